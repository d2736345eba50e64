-- While this waits for a reader's open transaction, every running coordinator waits behind it.
{postgres_only}SET LOCAL lock_timeout = '1s';

-- The fields and values after 0.1.0 that a job uses.
CREATE TABLE job_features (
    job     BIGINT NOT NULL REFERENCES job_records ON DELETE CASCADE,
    feature TEXT NOT NULL,
    PRIMARY KEY (job, feature)
);

-- Those that the worker understands, each between two commas.
ALTER TABLE worker_records ADD COLUMN features TEXT NOT NULL DEFAULT '';
-- 1 once the banned worker's batches have been removed.
ALTER TABLE worker_records ADD COLUMN ban_applied INTEGER NOT NULL DEFAULT 0;
UPDATE worker_records SET ban_applied = 1 WHERE barred IS NOT NULL;
CREATE INDEX worker_records_ban_pending ON worker_records (id)
    WHERE barred IS NOT NULL AND ban_applied = 0;

CREATE TABLE capacity_limits (
    hash    TEXT PRIMARY KEY, -- of all that determines the limit
    message {bytes},          -- a CapacityLimit; NULL if the channel has none at this rate
    worker  BIGINT            -- who simulated it; it does not count once that worker is banned
);

-- A capacity limit that waits for a worker.
CREATE TABLE limit_requests (
    hash     TEXT PRIMARY KEY,
    job      BIGINT NOT NULL REFERENCES job_records ON DELETE CASCADE, -- one that has this limit
    rate     DOUBLE PRECISION NOT NULL,
    due_at   DOUBLE PRECISION NOT NULL, -- when a worker may take it
    attempts INTEGER NOT NULL DEFAULT 0
);

-- Postgres replaces a view in place, which keeps its grants and the users' views on top of it.
{sqlite_only}DROP VIEW jobs;
{sqlite_only}DROP VIEW levels;

-- The decoder's columns have a prefix, so that a join with `jobs` still has one `rule`.
CREATE {or_replace}VIEW levels AS
SELECT job, level, length, information_bits, rate, seed, matrix_hash,
       json_extract(decoder, '$.rule') AS decoder_rule,
       json_extract(decoder, '$.schedule') AS decoder_schedule,
       CAST(json_extract(decoder, '$.iterations') AS INTEGER) AS decoder_iterations,
       CAST(json_extract(decoder, '$.scale') AS DOUBLE PRECISION) AS decoder_scale,
       CAST(json_extract(decoder, '$.offset') AS DOUBLE PRECISION) AS decoder_offset,
       CAST(json_extract(decoder, '$.llr_limit') AS DOUBLE PRECISION) AS decoder_llr_limit,
       CAST(json_extract(decoder, '$.fixed_point.step') AS DOUBLE PRECISION) AS decoder_step,
       CAST(json_extract(decoder, '$.fixed_point.channel_bits') AS INTEGER) AS decoder_channel_bits,
       CAST(json_extract(decoder, '$.fixed_point.message_bits') AS INTEGER) AS decoder_message_bits,
       CAST(json_extract(decoder, '$.fixed_point.belief_bits') AS INTEGER) AS decoder_belief_bits,
       json_extract(decoder, '$.fixed_point.rounding') AS decoder_rounding,
       CAST(json_extract(decoder, '$.list') AS INTEGER) AS decoder_list,
       -- The two databases spell a flag in different ways.
       CASE CAST(json_extract(decoder, '$.adaptive') AS TEXT)
           WHEN 'true' THEN 1 WHEN '1' THEN 1 WHEN 'false' THEN 0 WHEN '0' THEN 0
       END AS decoder_adaptive,
       CASE CAST(json_extract(decoder, '$.early_stop') AS TEXT)
           WHEN 'true' THEN 1 WHEN '1' THEN 1 WHEN 'false' THEN 0 WHEN '0' THEN 0
       END AS decoder_early_stop,
       code, variant, base_graph, rv, fields,
       json_extract(fields, '$.crc') AS crc,
       CASE CAST(json_extract(fields, '$.systematic') AS TEXT)
           WHEN 'true' THEN 1 WHEN '1' THEN 1 WHEN 'false' THEN 0 WHEN '0' THEN 0
       END AS systematic,
       json_extract(fields, '$.construction') AS construction,
       CAST(json_extract(fields, '$.design_esn0_db') AS DOUBLE PRECISION) AS design_esn0_db,
       CAST(json_extract(fields, '$.design_erasure') AS DOUBLE PRECISION) AS design_erasure,
       json_extract(fields, '$.rate_matching') AS rate_matching,
       replace(json_extract(fields, '$.generators'), ' ', '') AS generators,
       -- With a prefix, since `jobs` has the `feedback` between levels.
       json_extract(fields, '$.feedback') AS code_feedback,
       json_extract(fields, '$.termination') AS termination,
       replace(json_extract(fields, '$.puncture_pattern'), ' ', '') AS puncture_pattern
FROM (
    SELECT j.id AS job,
           CAST(l.key + 1 AS INTEGER) AS level,
           CAST(json_extract(l.value, '$.length') AS INTEGER) AS length,
           CAST(round(CAST(json_extract(l.value, '$.length') AS INTEGER)
               * CAST(json_extract(l.value, '$.rate') AS DOUBLE PRECISION)) AS INTEGER)
               AS information_bits,
           CAST(json_extract(l.value, '$.rate') AS DOUBLE PRECISION) AS rate,
           CAST(json_extract(l.value, '$.seed') AS NUMERIC) AS seed,
           json_extract(l.value, '$.matrix_hash') AS matrix_hash,
           json_extract(l.value, '$.code') AS code,
           json_extract(l.value, '$.variant') AS variant,
           CAST(l.value AS {json}) AS fields,
           CAST(json_extract(l.value, '$.base_graph') AS INTEGER) AS base_graph,
           CAST(json_extract(l.value, '$.rv') AS INTEGER) AS rv,
           CAST(CASE WHEN json_extract(l.value, '$.matrix_hash') IS NOT NULL
                       OR json_extract(l.value, '$.code') IS NOT NULL
                       OR CAST(json_extract(l.value, '$.rate') AS DOUBLE PRECISION) NOT IN (0, 1)
                     THEN coalesce(json_extract(l.value, '$.decoder'), shared.value)
                END AS {json}) AS decoder
    FROM job_records j, {decoder_of_j} AS shared, {levels_of_j} AS l
) AS parsed;

CREATE {or_replace}VIEW jobs AS
WITH records AS (
    SELECT id, name, priority, engine_version, submitted_at, CAST(experiment AS {json}) AS e
    FROM job_records
), parsed AS (
    SELECT records.*,
           CASE coalesce(json_extract(e, '$.modulation.name'), CAST({points_of_e} AS TEXT))
               WHEN 'qpsk' THEN 2 WHEN '8psk' THEN 3 WHEN '16qam' THEN 4 WHEN '64qam' THEN 6
               WHEN '256qam' THEN 8 WHEN '4' THEN 2 WHEN '8' THEN 3 WHEN '16' THEN 4 WHEN '32' THEN 5
               WHEN '64' THEN 6 WHEN '128' THEN 7 WHEN '256' THEN 8 WHEN '512' THEN 9
               WHEN '1024' THEN 10 WHEN '2048' THEN 11 WHEN '4096' THEN 12 ELSE 1
           END AS bits_per_symbol
    FROM records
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
       abs(engine_version) AS engine_version,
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
            WHEN json_extract(e, '$.channel.rician') IS NOT NULL THEN 'rician'
            WHEN json_extract(e, '$.channel.bsc') IS NOT NULL THEN 'bsc'
            WHEN json_extract(e, '$.channel.bec') IS NOT NULL THEN 'bec'
            WHEN json_extract(e, '$.channel.isi') IS NOT NULL THEN 'isi'
            WHEN json_extract(e, '$.channel.phase_noise') IS NOT NULL THEN 'phase_noise'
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
            WHEN json_extract(e, '$.receiver_model.bsc') IS NOT NULL THEN 'bsc'
            WHEN json_extract(e, '$.receiver_model.isi') IS NOT NULL THEN 'isi'
            WHEN json_extract(e, '$.receiver_model.phase_noise') IS NOT NULL THEN 'phase_noise'
            WHEN json_extract(e, '$.receiver_model.lmmse') IS NOT NULL THEN 'lmmse'
       END AS receiver_model,
       CAST(coalesce(json_extract(e, '$.receiver_model.gauss_markov.alpha'),
                     json_extract(e, '$.receiver_model.lmmse.alpha')) AS DOUBLE PRECISION)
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

       (SELECT sum(length) / bits_per_symbol FROM levels WHERE job = parsed.id) AS frame_length,
       (SELECT CAST(sum(information_bits) AS DOUBLE PRECISION) / (sum(length) / bits_per_symbol)
        FROM levels WHERE job = parsed.id) AS rate,
       json_extract(e, '$.ber.feedback') AS feedback,
       CAST(json_extract(e, '$.ber.rounds') AS INTEGER) AS rounds,
       -- What all coded levels share, and NULL where they differ.
       CASE WHEN id NOT IN (SELECT job FROM job_features WHERE feature = 'Level.decoder')
            THEN coalesce(json_extract(e, '$.ber.decoder.rule'),
                          json_extract(e, '$.decoder_exit.decoder.rule'))
            ELSE (SELECT CASE count(DISTINCT decoder_rule) WHEN 1 THEN min(decoder_rule) END
                  FROM levels WHERE job = parsed.id)
       END AS rule,
       CASE WHEN id NOT IN (SELECT job FROM job_features WHERE feature = 'Level.decoder')
            THEN coalesce(json_extract(e, '$.ber.decoder.schedule'),
                          json_extract(e, '$.decoder_exit.decoder.schedule'))
            ELSE (SELECT CASE count(DISTINCT decoder_schedule) WHEN 1 THEN min(decoder_schedule) END
                  FROM levels WHERE job = parsed.id)
       END AS schedule,
       CASE WHEN id NOT IN (SELECT job FROM job_features WHERE feature = 'Level.decoder')
            THEN CAST(coalesce(json_extract(e, '$.ber.decoder.iterations'),
                               json_extract(e, '$.decoder_exit.decoder.iterations')) AS INTEGER)
            ELSE (SELECT CASE count(DISTINCT decoder_iterations) WHEN 1 THEN min(decoder_iterations) END
                  FROM levels WHERE job = parsed.id)
       END AS iterations,
       CAST(json_extract(e, '$.stop.confidence') AS DOUBLE PRECISION) AS confidence,
       e AS experiment,
       CASE WHEN id NOT IN (SELECT job FROM job_features WHERE feature = 'Level.decoder')
            THEN CAST(coalesce(json_extract(e, '$.ber.decoder.scale'),
                               json_extract(e, '$.decoder_exit.decoder.scale')) AS DOUBLE PRECISION)
            ELSE (SELECT CASE count(DISTINCT coalesce(decoder_scale, -1)) WHEN 1 THEN min(decoder_scale) END
                  FROM levels WHERE job = parsed.id AND decoder_rule IS NOT NULL)
       END AS scale,
       CASE WHEN id NOT IN (SELECT job FROM job_features WHERE feature = 'Level.decoder')
            THEN CAST(coalesce(json_extract(e, '$.ber.decoder.offset'),
                               json_extract(e, '$.decoder_exit.decoder.offset')) AS DOUBLE PRECISION)
            ELSE (SELECT CASE count(DISTINCT coalesce(decoder_offset, -1)) WHEN 1 THEN min(decoder_offset) END
                  FROM levels WHERE job = parsed.id AND decoder_rule IS NOT NULL)
       END AS "offset",
       CASE WHEN id NOT IN (SELECT job FROM job_features WHERE feature = 'Level.decoder')
            THEN CAST(coalesce(json_extract(e, '$.ber.decoder.llr_limit'),
                               json_extract(e, '$.decoder_exit.decoder.llr_limit')) AS DOUBLE PRECISION)
            ELSE (SELECT CASE count(DISTINCT coalesce(decoder_llr_limit, -1)) WHEN 1 THEN min(decoder_llr_limit) END
                  FROM levels WHERE job = parsed.id AND decoder_rule IS NOT NULL)
       END AS llr_limit,
       CASE WHEN json_extract(e, '$.modulation') IS NULL THEN 'bpsk'
            ELSE coalesce(json_extract(e, '$.modulation.name'), 'points')
       END AS modulation,
       bits_per_symbol,
       json_extract(e, '$.modulation.demapper') AS demapper,
       json_extract(e, '$.modulation.interleave') AS interleave,
       CASE WHEN coalesce(json_extract(e, '$.channel.rayleigh'), json_extract(e, '$.channel.rician')) IS NOT NULL
            THEN CAST(coalesce(json_extract(e, '$.channel.rayleigh.block'),
                               json_extract(e, '$.channel.rician.block'), '1') AS INTEGER)
       END AS block,
       CAST(json_extract(e, '$.channel.rician.k_db') AS DOUBLE PRECISION) AS k_db,
       CAST(json_extract(e, '$.channel.bsc.error') AS DOUBLE PRECISION) AS error,
       CAST(json_extract(e, '$.channel.bec.erasure') AS DOUBLE PRECISION) AS erasure,
       CASE WHEN id NOT IN (SELECT job FROM job_features WHERE feature = 'Level.decoder')
            THEN CAST(coalesce(json_extract(e, '$.ber.decoder.fixed_point.step'),
                               json_extract(e, '$.decoder_exit.decoder.fixed_point.step')) AS DOUBLE PRECISION)
            ELSE (SELECT CASE count(DISTINCT coalesce(decoder_step, -1)) WHEN 1 THEN min(decoder_step) END
                  FROM levels WHERE job = parsed.id AND decoder_rule IS NOT NULL)
       END AS step,
       CASE WHEN id NOT IN (SELECT job FROM job_features WHERE feature = 'Level.decoder')
            THEN CAST(coalesce(json_extract(e, '$.ber.decoder.fixed_point.channel_bits'),
                               json_extract(e, '$.decoder_exit.decoder.fixed_point.channel_bits')) AS INTEGER)
            ELSE (SELECT CASE count(DISTINCT coalesce(decoder_channel_bits, -1)) WHEN 1 THEN min(decoder_channel_bits) END
                  FROM levels WHERE job = parsed.id AND decoder_rule IS NOT NULL)
       END AS channel_bits,
       CASE WHEN id NOT IN (SELECT job FROM job_features WHERE feature = 'Level.decoder')
            THEN CAST(coalesce(json_extract(e, '$.ber.decoder.fixed_point.message_bits'),
                               json_extract(e, '$.decoder_exit.decoder.fixed_point.message_bits')) AS INTEGER)
            ELSE (SELECT CASE count(DISTINCT coalesce(decoder_message_bits, -1)) WHEN 1 THEN min(decoder_message_bits) END
                  FROM levels WHERE job = parsed.id AND decoder_rule IS NOT NULL)
       END AS message_bits,
       CASE WHEN id NOT IN (SELECT job FROM job_features WHERE feature = 'Level.decoder')
            THEN CAST(coalesce(json_extract(e, '$.ber.decoder.fixed_point.belief_bits'),
                               json_extract(e, '$.decoder_exit.decoder.fixed_point.belief_bits')) AS INTEGER)
            ELSE (SELECT CASE count(DISTINCT coalesce(decoder_belief_bits, -1)) WHEN 1 THEN min(decoder_belief_bits) END
                  FROM levels WHERE job = parsed.id AND decoder_rule IS NOT NULL)
       END AS belief_bits,
       CASE WHEN id NOT IN (SELECT job FROM job_features WHERE feature = 'Level.decoder')
            THEN coalesce(json_extract(e, '$.ber.decoder.fixed_point.rounding'),
                          json_extract(e, '$.decoder_exit.decoder.fixed_point.rounding'))
            ELSE (SELECT CASE count(DISTINCT coalesce(decoder_rounding, '')) WHEN 1 THEN min(decoder_rounding) END
                  FROM levels WHERE job = parsed.id AND decoder_rule IS NOT NULL)
       END AS rounding,
       CAST(json_extract(e, '$.ber.passes') AS INTEGER) AS passes,
       replace(json_extract(e, '$.channel.isi.taps'), ' ', '') AS taps,
       CAST(json_extract(e, '$.channel.phase_noise.step_degrees') AS DOUBLE PRECISION) AS step_degrees,
       CAST(json_extract(e, '$.receiver_model.lmmse.doppler') AS DOUBLE PRECISION) AS model_doppler,
       replace(json_extract(e, '$.receiver_model.isi.taps'), ' ', '') AS model_taps,
       CAST(json_extract(e, '$.receiver_model.phase_noise.step_degrees') AS DOUBLE PRECISION)
           AS model_step_degrees,
       CAST(json_extract(e, '$.receiver_model.phase_noise.phases') AS INTEGER) AS model_phases,
       CASE WHEN json_extract(e, '$.ber') IS NOT NULL
            THEN coalesce(json_extract(e, '$.ber.method'), 'plain')
       END AS method,
       CASE WHEN id NOT IN (SELECT job FROM job_features WHERE feature = 'Level.decoder')
            THEN CAST(json_extract(e, '$.ber.decoder.list') AS INTEGER)
            ELSE (SELECT CASE count(DISTINCT decoder_list) WHEN 1 THEN min(decoder_list) END
                  FROM levels WHERE job = parsed.id)
       END AS list
FROM parsed;
