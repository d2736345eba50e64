-- Stable views of what was asked for, and of who works. docs/results.md describes each column.

{define_json_extract}

CREATE VIEW levels AS
SELECT j.id AS job,
       CAST(l.key + 1 AS INTEGER) AS level,
       CAST(json_extract(l.value, '$.length') AS INTEGER) AS length,
       CAST(round(CAST(json_extract(l.value, '$.length') AS INTEGER)
           * CAST(json_extract(l.value, '$.rate') AS DOUBLE PRECISION)) AS INTEGER)
           AS information_bits,
       CAST(json_extract(l.value, '$.rate') AS DOUBLE PRECISION) AS rate,
       CAST(json_extract(l.value, '$.seed') AS NUMERIC) AS seed,
       json_extract(l.value, '$.matrix_hash') AS matrix_hash
FROM job_records j, {levels_of_j} AS l;

CREATE VIEW jobs AS
WITH parsed AS (
    SELECT id, name, priority, engine_version, submitted_at, CAST(experiment AS {json}) AS e
    FROM job_records
)
SELECT id AS job,
       name,
       (SELECT CASE WHEN count(*) FILTER (WHERE status = 'running') > 0 THEN 'running'
                    WHEN count(*) FILTER (WHERE status = 'failed') > 0 THEN 'failed'
                    WHEN count(*) FILTER (WHERE status = 'cancelled') > 0 THEN 'cancelled'
                    ELSE 'done' END
        FROM points WHERE job = parsed.id) AS status,
       priority,
       {timestamp}(submitted_at{since_1970}) AS submitted_at,
       (SELECT CASE WHEN count(ended_at) = count(*) THEN {timestamp}(max(ended_at){since_1970}) END
        FROM points WHERE job = parsed.id) AS ended_at,
       engine_version,
       CAST(coalesce(json_extract(e, '$.seed'), '0') AS NUMERIC) AS seed,
       CASE WHEN json_extract(e, '$.ber') IS NOT NULL THEN 'ber'
            WHEN json_extract(e, '$.information_rate') IS NOT NULL THEN 'information_rate'
            WHEN json_extract(e, '$.pilot_utility') IS NOT NULL THEN 'pilot_utility'
            WHEN json_extract(e, '$.estimator_exit') IS NOT NULL THEN 'estimator_exit'
            WHEN json_extract(e, '$.decoder_exit') IS NOT NULL THEN 'decoder_exit'
            WHEN json_extract(e, '$.error_exponent') IS NOT NULL THEN 'error_exponent'
            WHEN json_extract(e, '$.llr_distribution') IS NOT NULL THEN 'llr_distribution'
       END AS measure,

       CASE WHEN json_extract(e, '$.channel.gauss_markov') IS NOT NULL THEN 'gauss_markov'
            WHEN json_extract(e, '$.channel.markov') IS NOT NULL THEN 'markov'
            WHEN json_extract(e, '$.channel.gilbert_elliott') IS NOT NULL THEN 'gilbert_elliott'
            WHEN json_extract(e, '$.channel.awgn') IS NOT NULL THEN 'awgn'
            WHEN json_extract(e, '$.channel.rayleigh') IS NOT NULL THEN 'rayleigh'
            WHEN json_extract(e, '$.channel.clarke') IS NOT NULL THEN 'clarke'
       END AS channel,
       CAST(json_extract(e, '$.channel.gauss_markov.alpha') AS DOUBLE PRECISION) AS alpha,
       CAST(json_extract(e, '$.channel.gauss_markov.quantizer_levels') AS INTEGER)
           AS quantizer_levels,
       CAST(json_extract(e, '$.channel.gilbert_elliott.good_to_bad') AS DOUBLE PRECISION)
           AS good_to_bad,
       CAST(json_extract(e, '$.channel.gilbert_elliott.bad_to_good') AS DOUBLE PRECISION)
           AS bad_to_good,
       CAST(json_extract(e, '$.channel.gilbert_elliott.good_error') AS DOUBLE PRECISION)
           AS good_error,
       CAST(json_extract(e, '$.channel.gilbert_elliott.bad_error') AS DOUBLE PRECISION)
           AS bad_error,
       CAST(json_extract(e, '$.channel.clarke.doppler') AS DOUBLE PRECISION) AS doppler,

       CASE WHEN json_extract(e, '$.receiver_model.gauss_markov') IS NOT NULL THEN 'gauss_markov'
            WHEN json_extract(e, '$.receiver_model.markov') IS NOT NULL THEN 'markov'
            WHEN json_extract(e, '$.receiver_model.gilbert_elliott') IS NOT NULL
                THEN 'gilbert_elliott'
            WHEN json_extract(e, '$.receiver_model.awgn') IS NOT NULL THEN 'awgn'
       END AS receiver_model,
       CAST(json_extract(e, '$.receiver_model.gauss_markov.alpha') AS DOUBLE PRECISION)
           AS model_alpha,
       CAST(json_extract(e, '$.receiver_model.gauss_markov.quantizer_levels') AS INTEGER)
           AS model_quantizer_levels,

       CASE WHEN json_extract(e, '$.interleaver.rectangular') IS NOT NULL THEN 'rectangular'
            WHEN json_extract(e, '$.interleaver.binary_weighted') IS NOT NULL THEN 'binary_weighted'
            WHEN json_extract(e, '$.interleaver.psam') IS NOT NULL THEN 'psam'
            WHEN json_extract(e, '$.interleaver.pattern') IS NOT NULL THEN 'pattern'
            WHEN json_extract(e, '$.interleaver.random') IS NOT NULL THEN 'random'
       END AS interleaver,
       CAST(coalesce((SELECT max(level) FROM levels WHERE job = parsed.id),
                     (SELECT max(s.level) FROM points p JOIN estimates s ON s.point = p.id
                      WHERE p.job = parsed.id AND p.position = 0),
                     1) AS INTEGER) AS levels,
       CAST(json_extract(e, '$.interleaver.binary_weighted.repeats') AS INTEGER) AS repeats,
       CAST(json_extract(e, '$.interleaver.psam.period') AS INTEGER) AS period,

       (SELECT sum(length) FROM levels WHERE job = parsed.id) AS frame_length,
       (SELECT CAST(sum(information_bits) AS DOUBLE PRECISION) / sum(length)
        FROM levels WHERE job = parsed.id) AS rate,
       json_extract(e, '$.ber.feedback') AS feedback,
       CAST(json_extract(e, '$.ber.rounds') AS INTEGER) AS rounds,
       coalesce(json_extract(e, '$.ber.decoder.rule'),
                json_extract(e, '$.decoder_exit.decoder.rule')) AS rule,
       coalesce(json_extract(e, '$.ber.decoder.schedule'),
                json_extract(e, '$.decoder_exit.decoder.schedule')) AS schedule,
       CAST(coalesce(json_extract(e, '$.ber.decoder.iterations'),
                     json_extract(e, '$.decoder_exit.decoder.iterations')) AS INTEGER)
           AS iterations,
       CAST(json_extract(e, '$.stop.confidence') AS DOUBLE PRECISION) AS confidence,
       e AS experiment
FROM parsed;

CREATE VIEW workers AS
SELECT name,
       CASE WHEN barred IS NOT NULL THEN 'barred'
            WHEN alive_until <= {now} THEN 'gone'
            WHEN id IN (SELECT worker FROM leases WHERE state IN ('held', 'alone')) THEN 'busy'
            ELSE 'idle'
       END AS status,
       threads,
       instruction_set,
       {timestamp}(joined_at{since_1970}) AS joined_at,
       batches,
       busy_seconds,
       threads * symbols_per_second AS symbols_per_second,
       barred AS note
FROM worker_records;
