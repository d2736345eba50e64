--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: json_extract(jsonb, jsonpath); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.json_extract(jsonb, jsonpath) RETURNS text
    LANGUAGE sql IMMUTABLE
    AS $_$ SELECT jsonb_path_query_first($1, $2) #>> '{}' $_$;


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: _sqlx_migrations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public._sqlx_migrations (
    version bigint NOT NULL,
    description text NOT NULL,
    installed_on timestamp with time zone DEFAULT now() NOT NULL,
    success boolean NOT NULL,
    checksum bytea NOT NULL,
    execution_time bigint NOT NULL
);


--
-- Name: points; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.points (
    id bigint NOT NULL,
    job bigint NOT NULL,
    "position" integer NOT NULL,
    work bigint NOT NULL,
    plan text NOT NULL,
    esn0_db double precision,
    ebn0_db double precision,
    status text DEFAULT 'running'::text NOT NULL,
    ending text,
    failure text,
    tally bytea,
    frames bigint DEFAULT 0 NOT NULL,
    frames_expected bigint DEFAULT 0 NOT NULL,
    seconds double precision DEFAULT 0 NOT NULL,
    next_batch bigint DEFAULT 0 NOT NULL,
    next_frames bigint,
    offered bigint DEFAULT 0 NOT NULL,
    horizon bigint DEFAULT 0 NOT NULL,
    advanced_at double precision DEFAULT 0 NOT NULL,
    served_at double precision DEFAULT 0 NOT NULL,
    ended_at double precision,
    CONSTRAINT points_check CHECK (((status = 'running'::text) = (ended_at IS NULL))),
    CONSTRAINT points_ending_check CHECK ((ending = ANY (ARRAY['converged'::text, 'budget'::text]))),
    CONSTRAINT points_status_check CHECK ((status = ANY (ARRAY['running'::text, 'converged'::text, 'budget'::text, 'cancelled'::text, 'failed'::text])))
);


--
-- Name: backlog; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.backlog AS
 SELECT count(DISTINCT points.job) AS jobs,
    count(*) AS points,
    (COALESCE(sum(
        CASE
            WHEN (points.horizon > points.next_batch) THEN (points.horizon - points.next_batch)
            ELSE (1)::bigint
        END), (0)::numeric))::bigint AS batches
   FROM public.points
  WHERE (points.status = 'running'::text);


--
-- Name: batches; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.batches (
    work bigint NOT NULL,
    number bigint NOT NULL,
    frames bigint NOT NULL,
    first_frame bigint NOT NULL,
    tally bytea NOT NULL,
    worker bigint NOT NULL,
    seconds double precision NOT NULL
);


--
-- Name: estimates; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.estimates (
    point bigint NOT NULL,
    "position" integer NOT NULL,
    quantity text NOT NULL,
    level integer,
    x double precision,
    value double precision,
    low double precision,
    high double precision,
    frames bigint,
    errors bigint
);


--
-- Name: job_matrices; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.job_matrices (
    job bigint NOT NULL,
    matrix text NOT NULL
);


--
-- Name: job_records; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.job_records (
    id bigint NOT NULL,
    name text NOT NULL,
    experiment text NOT NULL,
    engine_version integer NOT NULL,
    priority integer NOT NULL,
    request text,
    submitted_at double precision NOT NULL
);


--
-- Name: job_records_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.job_records ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.job_records_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: levels; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.levels AS
 SELECT j.id AS job,
    ((l.key + 1))::integer AS level,
    (public.json_extract(l.value, '$."length"'::jsonpath))::integer AS length,
    (round((((public.json_extract(l.value, '$."length"'::jsonpath))::integer)::double precision * (public.json_extract(l.value, '$."rate"'::jsonpath))::double precision)))::integer AS information_bits,
    (public.json_extract(l.value, '$."rate"'::jsonpath))::double precision AS rate,
    (public.json_extract(l.value, '$."seed"'::jsonpath))::numeric AS seed,
    public.json_extract(l.value, '$."matrix_hash"'::jsonpath) AS matrix_hash
   FROM public.job_records j,
    LATERAL ( SELECT (jsonb_array_elements.ordinality - 1) AS key,
            jsonb_array_elements.value
           FROM jsonb_array_elements(((j.experiment)::jsonb #> '{ber,levels}'::text[])) WITH ORDINALITY jsonb_array_elements(value, ordinality)) l;


--
-- Name: jobs; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.jobs AS
 WITH parsed AS (
         SELECT job_records.id,
            job_records.name,
            job_records.priority,
            job_records.engine_version,
            job_records.submitted_at,
            (job_records.experiment)::jsonb AS e
           FROM public.job_records
        )
 SELECT parsed.id AS job,
    parsed.name,
    ( SELECT
                CASE
                    WHEN (count(*) FILTER (WHERE (points.status = 'running'::text)) > 0) THEN 'running'::text
                    WHEN (count(*) FILTER (WHERE (points.status = 'failed'::text)) > 0) THEN 'failed'::text
                    WHEN (count(*) FILTER (WHERE (points.status = 'cancelled'::text)) > 0) THEN 'cancelled'::text
                    ELSE 'done'::text
                END AS "case"
           FROM public.points
          WHERE (points.job = parsed.id)) AS status,
    parsed.priority,
    to_timestamp(parsed.submitted_at) AS submitted_at,
    ( SELECT
                CASE
                    WHEN (count(points.ended_at) = count(*)) THEN to_timestamp(max(points.ended_at))
                    ELSE NULL::timestamp with time zone
                END AS "case"
           FROM public.points
          WHERE (points.job = parsed.id)) AS ended_at,
    parsed.engine_version,
    (COALESCE(public.json_extract(parsed.e, '$."seed"'::jsonpath), '0'::text))::numeric AS seed,
        CASE
            WHEN (public.json_extract(parsed.e, '$."ber"'::jsonpath) IS NOT NULL) THEN 'ber'::text
            WHEN (public.json_extract(parsed.e, '$."information_rate"'::jsonpath) IS NOT NULL) THEN 'information_rate'::text
            WHEN (public.json_extract(parsed.e, '$."pilot_utility"'::jsonpath) IS NOT NULL) THEN 'pilot_utility'::text
            WHEN (public.json_extract(parsed.e, '$."estimator_exit"'::jsonpath) IS NOT NULL) THEN 'estimator_exit'::text
            WHEN (public.json_extract(parsed.e, '$."decoder_exit"'::jsonpath) IS NOT NULL) THEN 'decoder_exit'::text
            WHEN (public.json_extract(parsed.e, '$."error_exponent"'::jsonpath) IS NOT NULL) THEN 'error_exponent'::text
            WHEN (public.json_extract(parsed.e, '$."llr_distribution"'::jsonpath) IS NOT NULL) THEN 'llr_distribution'::text
            ELSE NULL::text
        END AS measure,
        CASE
            WHEN (public.json_extract(parsed.e, '$."channel"."gauss_markov"'::jsonpath) IS NOT NULL) THEN 'gauss_markov'::text
            WHEN (public.json_extract(parsed.e, '$."channel"."markov"'::jsonpath) IS NOT NULL) THEN 'markov'::text
            WHEN (public.json_extract(parsed.e, '$."channel"."gilbert_elliott"'::jsonpath) IS NOT NULL) THEN 'gilbert_elliott'::text
            WHEN (public.json_extract(parsed.e, '$."channel"."awgn"'::jsonpath) IS NOT NULL) THEN 'awgn'::text
            WHEN (public.json_extract(parsed.e, '$."channel"."rayleigh"'::jsonpath) IS NOT NULL) THEN 'rayleigh'::text
            WHEN (public.json_extract(parsed.e, '$."channel"."clarke"'::jsonpath) IS NOT NULL) THEN 'clarke'::text
            ELSE NULL::text
        END AS channel,
    (public.json_extract(parsed.e, '$."channel"."gauss_markov"."alpha"'::jsonpath))::double precision AS alpha,
    (public.json_extract(parsed.e, '$."channel"."gauss_markov"."quantizer_levels"'::jsonpath))::integer AS quantizer_levels,
    (public.json_extract(parsed.e, '$."channel"."gilbert_elliott"."good_to_bad"'::jsonpath))::double precision AS good_to_bad,
    (public.json_extract(parsed.e, '$."channel"."gilbert_elliott"."bad_to_good"'::jsonpath))::double precision AS bad_to_good,
    (public.json_extract(parsed.e, '$."channel"."gilbert_elliott"."good_error"'::jsonpath))::double precision AS good_error,
    (public.json_extract(parsed.e, '$."channel"."gilbert_elliott"."bad_error"'::jsonpath))::double precision AS bad_error,
    (public.json_extract(parsed.e, '$."channel"."clarke"."doppler"'::jsonpath))::double precision AS doppler,
        CASE
            WHEN (public.json_extract(parsed.e, '$."receiver_model"."gauss_markov"'::jsonpath) IS NOT NULL) THEN 'gauss_markov'::text
            WHEN (public.json_extract(parsed.e, '$."receiver_model"."markov"'::jsonpath) IS NOT NULL) THEN 'markov'::text
            WHEN (public.json_extract(parsed.e, '$."receiver_model"."gilbert_elliott"'::jsonpath) IS NOT NULL) THEN 'gilbert_elliott'::text
            WHEN (public.json_extract(parsed.e, '$."receiver_model"."awgn"'::jsonpath) IS NOT NULL) THEN 'awgn'::text
            ELSE NULL::text
        END AS receiver_model,
    (public.json_extract(parsed.e, '$."receiver_model"."gauss_markov"."alpha"'::jsonpath))::double precision AS model_alpha,
    (public.json_extract(parsed.e, '$."receiver_model"."gauss_markov"."quantizer_levels"'::jsonpath))::integer AS model_quantizer_levels,
        CASE
            WHEN (public.json_extract(parsed.e, '$."interleaver"."rectangular"'::jsonpath) IS NOT NULL) THEN 'rectangular'::text
            WHEN (public.json_extract(parsed.e, '$."interleaver"."binary_weighted"'::jsonpath) IS NOT NULL) THEN 'binary_weighted'::text
            WHEN (public.json_extract(parsed.e, '$."interleaver"."psam"'::jsonpath) IS NOT NULL) THEN 'psam'::text
            WHEN (public.json_extract(parsed.e, '$."interleaver"."pattern"'::jsonpath) IS NOT NULL) THEN 'pattern'::text
            WHEN (public.json_extract(parsed.e, '$."interleaver"."random"'::jsonpath) IS NOT NULL) THEN 'random'::text
            ELSE NULL::text
        END AS interleaver,
    COALESCE(( SELECT max(levels.level) AS max
           FROM public.levels
          WHERE (levels.job = parsed.id)), ( SELECT max(s.level) AS max
           FROM (public.points p
             JOIN public.estimates s ON ((s.point = p.id)))
          WHERE ((p.job = parsed.id) AND (p."position" = 0))), 1) AS levels,
    (public.json_extract(parsed.e, '$."interleaver"."binary_weighted"."repeats"'::jsonpath))::integer AS repeats,
    (public.json_extract(parsed.e, '$."interleaver"."psam"."period"'::jsonpath))::integer AS period,
    ( SELECT sum(levels.length) AS sum
           FROM public.levels
          WHERE (levels.job = parsed.id)) AS frame_length,
    ( SELECT ((sum(levels.information_bits))::double precision / (sum(levels.length))::double precision)
           FROM public.levels
          WHERE (levels.job = parsed.id)) AS rate,
    public.json_extract(parsed.e, '$."ber"."feedback"'::jsonpath) AS feedback,
    (public.json_extract(parsed.e, '$."ber"."rounds"'::jsonpath))::integer AS rounds,
    COALESCE(public.json_extract(parsed.e, '$."ber"."decoder"."rule"'::jsonpath), public.json_extract(parsed.e, '$."decoder_exit"."decoder"."rule"'::jsonpath)) AS rule,
    COALESCE(public.json_extract(parsed.e, '$."ber"."decoder"."schedule"'::jsonpath), public.json_extract(parsed.e, '$."decoder_exit"."decoder"."schedule"'::jsonpath)) AS schedule,
    (COALESCE(public.json_extract(parsed.e, '$."ber"."decoder"."iterations"'::jsonpath), public.json_extract(parsed.e, '$."decoder_exit"."decoder"."iterations"'::jsonpath)))::integer AS iterations,
    (public.json_extract(parsed.e, '$."stop"."confidence"'::jsonpath))::double precision AS confidence,
    parsed.e AS experiment
   FROM parsed;


--
-- Name: leases; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.leases (
    id bigint NOT NULL,
    work bigint NOT NULL,
    number bigint NOT NULL,
    frames bigint NOT NULL,
    first_frame bigint NOT NULL,
    job bigint NOT NULL,
    state text NOT NULL,
    worker bigint,
    expires_at double precision NOT NULL,
    due_at double precision,
    attempts integer DEFAULT 0 NOT NULL,
    copies integer DEFAULT 0 NOT NULL,
    cause text,
    first_worker bigint,
    second_worker bigint,
    second_tally bytea,
    CONSTRAINT leases_state_check CHECK ((state = ANY (ARRAY['waiting'::text, 'held'::text, 'alone'::text, 'dead'::text])))
);


--
-- Name: matrices; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.matrices (
    hash text NOT NULL,
    text bytea NOT NULL,
    stored_at double precision NOT NULL
);


--
-- Name: points_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.points ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.points_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: results; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.results AS
 SELECT j.id AS job,
    j.name,
    p.esn0_db,
    p.ebn0_db,
    e.quantity,
    e.level,
    e.x,
    e.value,
    e.low,
    e.high,
    e.frames,
    e.errors,
    p.status
   FROM ((public.job_records j
     JOIN public.points p ON ((p.job = j.id)))
     JOIN public.estimates e ON ((e.point = p.id)))
  ORDER BY j.id, p."position", e."position";


--
-- Name: worker_records; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.worker_records (
    id bigint NOT NULL,
    name text NOT NULL,
    threads integer NOT NULL,
    instruction_set text NOT NULL,
    serves_all integer NOT NULL,
    joined_at double precision NOT NULL,
    alive_until double precision NOT NULL,
    batches bigint DEFAULT 0 NOT NULL,
    busy_seconds double precision DEFAULT 0 NOT NULL,
    barred text,
    symbols_per_second double precision
);


--
-- Name: worker_records_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.worker_records ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.worker_records_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: workers; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.workers AS
 SELECT worker_records.name,
        CASE
            WHEN (worker_records.barred IS NOT NULL) THEN 'barred'::text
            WHEN (worker_records.alive_until <= date_part('epoch'::text, statement_timestamp())) THEN 'gone'::text
            WHEN (worker_records.id IN ( SELECT leases.worker
               FROM public.leases
              WHERE (leases.state = ANY (ARRAY['held'::text, 'alone'::text])))) THEN 'busy'::text
            ELSE 'idle'::text
        END AS status,
    worker_records.threads,
    worker_records.instruction_set,
    to_timestamp(worker_records.joined_at) AS joined_at,
    worker_records.batches,
    worker_records.busy_seconds,
    ((worker_records.threads)::double precision * worker_records.symbols_per_second) AS symbols_per_second,
    worker_records.barred AS note
   FROM public.worker_records;


--
-- Name: works; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.works (
    id bigint NOT NULL,
    hash text NOT NULL,
    task bytea NOT NULL,
    plan text NOT NULL
);


--
-- Name: works_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.works ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.works_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Data for Name: _sqlx_migrations; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public._sqlx_migrations (version, description, installed_on, success, checksum, execution_time) FROM stdin;
1	tables	2026-12-21 17:28:28.999972+00	t	\\x8199b58af79190184d363a6096010761e4ca821367ada8c7cdc92b0f6c770f4f6437af52ae11302b91d29c256d3916b2	63343984
2	views	2026-12-21 17:28:29.079355+00	t	\\x069c7bc89f96667e8448c0fb904e808d4d72925f37331381d476e63196f1e87a14f2da393d343b32f5317231c96a73f7	12608441
3	parameter views	2026-12-21 17:28:29.092198+00	t	\\x9e01f9dd019633a4f5f3d005b2426361477b2cf6dc628817a234e8e45d9eeaf64bf063fbbba18bfc4aa585419ab5681f	13513579
\.


--
-- Data for Name: batches; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.batches (work, number, frames, first_frame, tally, worker, seconds) FROM stdin;
2	0	48	0	\\x30124a00b219fef0099a18e6e2063800cc05e053940bf8c7014800e613b2ff05860d86f80110000103050607080a0c0d0f1112131415	1	0.04077553
1	0	48	0	\\x30120800be02a27fbc078c8801060050c408a403881c0800ee01ba469804bc2d0401131c1e	1	0.021208384
1	1	16	48	\\x1012040062c214bc02b82c020012a2018c018409040050e40cb001b40f023839	1	0.00815083
3	0	3776	0	\\xc01d0cb805fc02b008c40fbc8501e4ea0ab805fc02b008c40fbc8501e4ea0a10010423283d40444b70747a85019d01aa01ab01b801	1	0.016908919
4	0	3776	0	\\xc01d0c2016283c8840c47b2016283c8840c47b10b303f4048a05b80bb20c820dca0de60e8310e511e711fc119913fe148118ef1a	1	0.007880733
4	1	3776	3776	\\xc01d0c2a18468a01b441fc95012a18468a01b441fc950110f91d851ea12084258227a429b129b429c1299e2ae52ab12bcc2ce72cd32dfb31	1	0.007684575
5	0	32	0	\\x201eeed1cfb7b505e2d0fba894a493fbe33abddff18a02f6fadcc4b5a49bef03eb8ec4dfd6849dbd12a0fc87d1cc05ecb082f3f78bf9f8df3ebddff18a02f6fadcc4b5a49bef038fa0b1faf1d99f9513acd7d4f6e705f0df91f6b8dea6c1d2439dfac65fce8cb3dcdcfbddba08dbb89ba8ee90d01782d8e3c6ef05eea99680c7ffeced83459dfac65fce8cb3dcdcfbddba0881ccedbbecc1971dd09492d7ce05a4cfd7a7bfd6f2d58d3febac9cb501e8f2d2ea8793ebcb049dcea3c8c1de8ec80a98eaf58bde05acfad7abea89c8d7ea41ebac9cb501e8f2d2ea8793ebcb04f5acabd2fefb9b810b00	1	0.027393917
5	1	32	32	\\x201e82dda1b9b905aaf9ad9fe3f8d4f4ba3bbd9dc54ca2fb9fdda4f6a9f906e6d5bcad9ab08d7a82c5fffdce05aae4d5ac89beefd3963fbd9dc54ca2fb9fdda4f6a9f906baae8e919cc4c26e84f4febeee05e0e3fcdcf2c594b7eb44d8828fe20380aeeb819c87c9a6068cc8f9ceaaf8deaa33b8a6b6b4f505bc8abe92af8cd28f8d46d8828fe20380aeeb819c87c9a606c8b18780ac979ecd33c6a890fcd30586a1ecbd99c5bfc08640d0f2e4ca01a88eacf7bff7b6cc0498b1ed86e4e6bdf217e2f59a99e205b6fee3979f9de7b4ca42d0f2e4ca01a88eacf7bff7b6cc04baef85a9afe087fd1700	1	0.027171
6	0	48	0	\\x300af097b0e3f6068cc3c0dac6ecfac68540dae4b29d03b6b784aaddf983d50390c4b6ea9ad191c621cae6a2f98707a292cdcb88f59381c642dae4b29d03b6b784aaddf983d503fcddec96afb6e5aa2200	1	0.023781621
6	1	48	48	\\x300adc95a58cf906c8bbf39cb5d699e6b140b4d7fbba01a0b4b98e90bae6930480ffc8a9c6abcfff1194ecbde28607e0c9f58eecfdf3e2b042b4d7fbba01a0b4b98e90bae6930490beebde82f6a3a41200	1	0.024250821
7	0	16	0	\\x10140000efc0c48501c4e8b7e48b8196ff0100fcd6caafc401e8f896a790b8e0c2ba09efc0c48501c4e8b7e48b8196ff01a7d8f9febb98baf004d497b5b79602fcffa6b1a082c39bf912c4cab23ad0c1f4cccf86d38101d0f8bbd89badfef204a8d1bde0aa02909dfed0da80aa8ae715c4cab23ad0c1f4cccf86d381019cf6ddaf8aa585880500	1	0.025067092
7	1	16	16	\\x10140000b9b38409feacc7e1f1ccf2970500f4b1e7d5be01a4a6b3b1a09bc397fc08b9b38409feacc7e1f1ccf29705bea6a38a9ea2f07d9ce8edf09202c8aaeba487e8d0ffbd12fda4c5b20386e8bfe1f485d6dc02b9b4f291a5be99951bd4d3dce9a702f4e7c091c5daefbcb115fda4c5b20386e8bfe1f485d6dc02d79ab5aafbceb0bb1d00	1	0.022265387
7	2	16	32	\\x10140000c3ba9e92019c99b7db84b581b4030084cddcfac201a494b2f0e583b1eaaf09c3ba9e92019c99b7db84b581b403f197b8fbb49e9af603b0c7a7989402f4efeb82e19eb593d412ecf4ab8001f096d686d29dc6e101f0d9bbcfe7b9ec9c0bf691a895a8029e80a4d69fd082b0ba15ecf4ab8001f096d686d29dc6e101e8948f87eef382860c00	1	0.018496858
7	3	16	48	\\x10140000b5ffa4598a8bf292add1c1c30400a6fece87c201e2808db385d4838ca409b5ffa4598a8bf292add1c1c304f3fd9bf5d8c8e29001968ad4ab9302a6dcecf7ac91d8ffc312f3ddf359a8a39289c3f2ec5ae3fde8e58ccae99d05a09fa7d7a702d4d385dbb7c78ea4ae15f3ddf359a8a39289c3f2ec5afdd9c7859ae7d8d20500	1	0.024403387
8	0	288	0	\\xa0020afce6c6918202a881f3f0c7e0a6ae9903000000ccaccaaf8832a88d96fdcbfc96cbb7e20500000000	1	0.022973655
9	0	16	0	\\x10be010000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac9270000000b6cef0b0028ed78c8883ac927000beddd78749e6ea989fad8785fda601b6cef0b0028ed78c8883ac9270c29dc1a6af81f2de0592c0c9ac76b2c68bc5f0b3e094b603b6cef0b0028ed78c8883ac9270d49ec49bbda9bfa7090000b6cef0b0028ed78c8883ac927000bc9a9e9f0bd4fbb5edbbf79afa03b6cef0b0028ed78c8883ac9270dee8e3a2dfdef870f69089e615d2ebe8aeabdcb2ee0eb6cef0b0028ed78c8883ac9270c6d2ba838ac880db01fa99d4da1f96cbe090c2fbd5b91fb6cef0b0028ed78c8883ac927090849fb9e3e4d3be028cd3d4822980a4b9b9c192cbd134b6cef0b0028ed78c8883ac92708acef1998f8faa9c0386d0a7e331bab1b387e3dac8c04db6cef0b0028ed78c8883ac9270a6e3b8dd8d8ab7f40398dfb7813ab0b29f84bfa9f3a269b6cef0b0028ed78c8883ac9270bcd4b7bdafb3aac70488c3c1e141848895c5b1eb94a48701b6cef0b0028ed78c8883ac9270b8d3fdf797acb09505beddd78749e6ea989fad8785fda601b6cef0b0028ed78c8883ac9270c29dc1a6af81f2de05948de5f74fd8a1b2edd19bb1f1c701b6cef0b0028ed78c8883ac927082ac8bf6aaba95a406dcf8b2b556f4c6dec98acdddcee901b6cef0b0028ed78c8883ac9270e89b9fece098bee506f2e8e8c35ceeccf388b2e8e6ea8b02b6cef0b0028ed78c8883ac927096f29da7c9948da307c8e290a662e8ab81c3d0eeb1a2ae02b6cef0b0028ed78c8883ac9270ccc3d8cb9484a1dd07b2d398df6796a3de92f9aaa4d8d002b6cef0b0028ed78c8883ac9270de829e859ca896940880aad5f16ca0979a9a97e4baf4f202b6cef0b0028ed78c8883ac9270f4cfe3b6a1cc87c808969583e071f6e19bb1d6ff9ee39403b6cef0b0028ed78c8883ac9270c88cb491adc98df90892c0c9ac76b2c68bc5f0b3e094b603b6cef0b0028ed78c8883ac9270d49ec49bbda9bfa70900	1	0.025806379
9	1	16	16	\\x10be010000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e401000000f5e0ce8e02f6df95eb85dfe3e40100cecc83d447d6a9d98288ed88e5a001f5e0ce8e02f6df95eb85dfe3e401879fdbdb82a5eb8a04dedcf08074c6dbd2e1f7eb8ebca503f5e0ce8e02f6df95eb85dfe3e401b1e5d9affee1fcc9060000f5e0ce8e02f6df95eb85dfe3e401008cdaef840b94c1bce3f0b4a4e803f5e0ce8e02f6df95eb85dfe3e401b78fbe929e8e9251b88dc2b215c0facf8ea8c5bbaa0ef5e0ce8e02f6df95eb85dfe3e401bfd2f1c5fc9f899d01e0fc878f1fb09ededf98dee9a81ef5e0ce8e02f6df95eb85dfe3e4019be9cabad79a97e4019cfa92a028c0daf9e3d3f3bcdd32f5e0ce8e02f6df95eb85dfe3e401a5848b98a0b8e9a602b683fcea30ced9c0acecc8ebd64af5e0ce8e02f6df95eb85dfe3e4019587eaf0a2c4a9e502c28ea9f4389af69aeb8fcad9b465f5e0ce8e02f6df95eb85dfe3e401f5978aa5f0d1fd9f0394e2d1c040ccf3b5f388e3d5a58201f5e0ce8e02f6df95eb85dfe3e40197ffacf3fbe688d703cecc83d447d6a9d98288ed88e5a001f5e0ce8e02f6df95eb85dfe3e401879fdbdb82a5eb8a04f08da4b24ec08d86f48bde82b9c001f5e0ce8e02f6df95eb85dfe3e401c5f1c38f85dfc2bb04c2adf7de5482f4d1c4d2a381f1e001f5e0ce8e02f6df95eb85dfe3e401c5ef94b9fdcdaae904a8d39fdd5ac8f0f7a7b99cb6e48102f5e0ce8e02f6df95eb85dfe3e401c3d18ddabc94bc9405b0f8a1b060f4e19bb9e09dbcf1a202f5e0ce8e02f6df95eb85dfe3e401fdbd9cc3abe48ebd05f082e7da65a0d8cc9df79892fcc302f5e0ce8e02f6df95eb85dfe3e401e998e590e289b8e305c4f2bedf6ac8fb9b90f7ddb5ede402f5e0ce8e02f6df95eb85dfe3e401f594eb9adb87cc8706929ae1c06ffabcdeaffababcb28503f5e0ce8e02f6df95eb85dfe3e4018bf8fc9af59cdda906dedcf08074c6dbd2e1f7eb8ebca503f5e0ce8e02f6df95eb85dfe3e401b1e5d9affee1fcc90600	1	0.029918433
9	2	16	32	\\x10be010000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd701000000ecdaaa9901a8abdcb6d1d4abd70100f0eda6af48dcbfa3b4ce86b1ffa301ecdaaa9901a8abdcb6d1d4abd701a4ccbfd2f4b39e9c03bad4e28f759affcfe990cc89cdad03ecdaaa9901a8abdcb6d1d4abd701a4e9f684f6ebd19d050000ecdaaa9901a8abdcb6d1d4abd70100d6f0ad930b96eeae818c9ea6f203ecdaaa9901a8abdcb6d1d4abd701d2b0a48084e08f3f96f6bece15de99e1fc8d8afbcf0eecdaaa9901a8abdcb6d1d4abd701a4f0e586d0a0be7afabccbb71fd687c997c5b8edf71eecdaaa9901a8abdcb6d1d4abd701e097cbabe1ccaab201a8ebacd428c4fcd1b0adb297e133ecdaaa9901a8abdcb6d1d4abd701d0c6f389eee4f1e6019cc183aa31cc9da4cb9c8bf5974cecdaaa9901a8abdcb6d1d4abd701e2adf3a9a9f2ae9802f4dbbcbd3994cfb98bf688e2b967ecdaaa9901a8abdcb6d1d4abd701e0f1a5bcd099fbc602ba89979341c2dff785f5b0d0f38401ecdaaa9901a8abdcb6d1d4abd701cccab2fff2abeef202f0eda6af48dcbfa3b4ce86b1ffa301ecdaaa9901a8abdcb6d1d4abd701a4ccbfd2f4b39e9c03b4f4d7954ffce19e8480a9fca1c401ecdaaa9901a8abdcb6d1d4abd701a8c6b583c3fa9fc303c499f4c955c8fafea090baf3a9e501ecdaaa9901a8abdcb6d1d4abd701e2ad97a6d2a686e803becba3cf5bdefab2c4b5dbe2ed8602ecdaaa9901a8abdcb6d1d4abd70190d58ec799b6e38a048898f0a861b89881a4efe192cba802ecdaaa9901a8abdcb6d1d4abd701e69da187ae92c8ab0488c9c7d96690818ffce9e3c0a5ca02ecdaaa9901a8abdcb6d1d4abd701b4eadfe7fc92c4ca048c94fee36b94f6f583cab9b6e5eb02ecdaaa9901a8abdcb6d1d4abd701ecd8c0988c90e6e704c2d7cfca7096ddb68282f7e0f78c03ecdaaa9901a8abdcb6d1d4abd701a2c7e8ebace0bb8305bad4e28f759affcfe990cc89cdad03ecdaaa9901a8abdcb6d1d4abd701a4e9f684f6ebd19d0500	1	0.02077465
9	3	16	48	\\x10be010000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f000000d7989e16f8bdfebc87d0c65f00ded2caab4882c2de87b789b8e3a301d7989e16f8bdfebc87d0c65fddd2b8d681a69c04a2d0ab9375aa949af4d0ce9dc6ad03d7989e16f8bdfebc87d0c65fa5aadfdce88da7050000d7989e16f8bdfebc87d0c65f0092ece1910bc6b2d1a09882fcf003d7989e16f8bdfebc87d0c65fdba9c1ffdbb974da93d9cb15feccb5dae587abcb0ed7989e16f8bdfebc87d0c65f9dc5ca9296c6d501e8d9f9b31ff8e5fbcf859eedee1ed7989e16f8bdfebc87d0c65fb7f6b8a3dacda602d69898d0289ae7cfba9fd5b5d333d7989e16f8bdfebc87d0c65fdd9be8c7a3afea029ad0d0a5318e9dcfc3a6e0c4854cd7989e16f8bdfebc87d0c65fbfcda7e7de8ca30398f18bb939d8dee590c2c9a8a367d7989e16f8bdfebc87d0c65fadfbc697a8d6d203f2b6848f41eaefbd9abdecf6d98401d7989e16f8bdfebc87d0c65fdf8fb0b0bad2fa03ded2caab4882c2de87b789b8e3a301d7989e16f8bdfebc87d0c65fddd2b8d681a69c04a4dec6924fac84e9858684f284c401d7989e16f8bdfebc87d0c65f818ddb85d1d9b8048aacbfc755c689ebd880e1eb8ce501d7989e16f8bdfebc87d0c65f8fa1d1ca97dfd004b8a6d9cd5be8effeaba6a1f1d18602d7989e16f8bdfebc87d0c65fbde1a89dbd94e504f2f39ba86182ffe9b19ffcc5b1a802d7989e16f8bdfebc87d0c65fcf99bbffb8c8f604cea7f2d96686a0efcad2859f8fca02d7989e16f8bdfebc87d0c65f93f5ebbeb4bc8505e6d9aee56bbac091daf4b2bbd3eb02d7989e16f8bdfebc87d0c65fe9d199d380a79205aaef8acd70b6acbef8ba89fcea8c03d7989e16f8bdfebc87d0c65ff5b2ed92a3b59d05a2d0ab9375aa949af4d0ce9dc6ad03d7989e16f8bdfebc87d0c65fa5aadfdce88da70500	1	0.019201249
10	0	16	0	\\x101480808080800480808080808080808040afcdef2ee4e18f8ba9de94f708ffffffffffd5f9ed0580808080800480808080808080808040afcdef2ee4e18f8ba9de94f708ffffffffffd5f9ed05b8cda9e622acede1f0fcdfe48127e4ebc34ac09d8ca6cda7c78e068bd58dd9fceb89dd01828cc0fec701eafbe5f2dec58390f409e4ebc34ac09d8ca6cda7c78e06bdafdccdb6a5e58e0600	1	0.010071092
10	1	16	16	\\x101480808080800480808080808080808040e0e3e5e0018493e886eb8cfddd038080808080bcdc8c1c80808080800480808080808080808040e0e3e5e0018493e886eb8cfddd038080808080bcdc8c1cd88da5ae239094d29fb3b3c5ee279984810ef6cfc7c2dcd4ada503d9909cc78ea7d4ca01e68bc3cec70196c990c6e9e0d2bce9099984810ef6cfc7c2dcd4ada503e7c192edcda394a50600	1	0.009946508
10	2	16	32	\\x1014808080808004808080808080808080408190eaec01d2cda4d9d8cf9e8a05ffffffff9f80a2cd1d808080808004808080808080808080408190eaec01d2cda4d9d8cf9e8a05ffffffff9f80a2cd1db691e9ed228a8cd0ede3f7a49527f3d0ea5f80b6c38ff9c9d0e705a7fcdccaa0b6cca303c880f78fc9019c8385af888f90ecfd09f3d0ea5f80b6c38ff9c9d0e705d987f5af9cf1f0e00c00	1	0.013494113
10	3	16	48	\\x101480808080800480808080808080808040dfe4a9b305f8a0cd8cc88ffcad06ffffffffffcb9cb55680808080800480808080808080808040dfe4a9b305f8a0cd8cc88ffcad06ffffffffffcb9cb556fe85a0ff23b684aad8cc86a4db29b39788b801e4c0dbb480e5c1e805b3edabb183ddb584049ca69cbbcc01b4f7bcfea1a0dfb8a70ab39788b801e4c0dbb480e5c1e805bdebc6c7ccfbd4d21000	1	0.008884306
11	0	160	0	\\xa0010c2c008c09b08f02bc0cb8502c008c09b08f02bc0cb85010080c181f22243e3f414243505152576d	1	0.042246398
11	1	160	160	\\xa0010c3600e807a4c601b40c90513600e807a4c601b40c905110a501ac01b701bf01c301c601c801c901dd01e201e501e801f001f501f601f801	1	0.015537376
11	6	160	960	\\xa0010c4002920a9efd019e0daa5a4002920a9efd019e0daa5a10c807cd07cf07d007db07dc07dd07e507f207f507fc07ff078108820883088408	1	0.03717178
12	2	160	320	\\xa0010c3200a407e0a1018a0caa4c3200a407e0a1018a0caa4c10c002ca02d202d402e302e702ea02ee02ef02f002f502f902fb02fd0289038a03	1	0.015645899
11	2	160	320	\\xa0010c2800aa05f276820cb2482800aa05f276820cb24810c602c702cc02d502da02dd02e202e702f902fc02840385038a0393039b03a203	1	0.036093096
11	5	160	800	\\xa0010c2e00fa0692a201e60b9e492e00fa0692a201e60b9e4910a406b106b206bd06d906da06e206e706e806eb06f306f406fa06820784078807	1	0.019179558
12	0	160	0	\\xa0010c3200e608a2e901e20cc6543200e608a2e901e20cc654100407090a0d0e1618191f212a2e313334	1	0.050486696
12	3	160	480	\\xa0010c2800de07c2cf01960cfe4b2800de07c2cf01960cfe4b10e203e303e703ee03fa03fd0381048e04920494049804aa04b504ba04cc04d304	1	0.011593377
12	6	160	960	\\xa0010c3200aa09aa8302d40cd8513200aa09aa8302d40cd85110c107c807ca07d007d107d307dc07de07e507ea07f307850887089108a008a208	1	0.036022663
11	3	160	480	\\xa0010c280090089cef01e20cee52280090089cef01e20cee5210f803870495049c04a304a804aa04b404b604bb04bc04cb04cc04cd04d204e204	1	0.040956569
11	4	160	640	\\xa0010c3600dc0bdce3028a0d92583600dc0bdce3028a0d925810820584058a058d058e05a305a605b205c005c205c705c805da05dc05dd05e105	1	0.019874531
12	1	160	160	\\xa0010c3600bc0880da018e0dea573600bc0880da018e0dea5710a301a501ab01b001b201b901cb01d001da01eb01ee01f301f401f801fd018302	1	0.030984403
12	4	160	640	\\xa0010c2c00c00794bb01980c944c2c00c00794bb01980c944c10840589058a05940595059a05a505b705b805bb05c205d205d505db05e205e905	1	0.046644269
12	5	160	800	\\xa0010c3002b808ec8802b40ce04f3002b808ec8802b40ce04f10a006a106ab06af06b106b206b306bf06dc06e106e406ef06f206f70682078507	1	0.028538794
\.


--
-- Data for Name: estimates; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.estimates (point, "position", quantity, level, x, value, low, high, frames, errors) FROM stdin;
2	0	ber	\N	\N	0.1209077380952381	0.09730174117202742	0.14787644812540013	48	1625
2	1	ber	2	\N	0.09322916666666667	0.0670115834650755	0.12542906362206446	48	358
2	2	ber	3	\N	0.13197916666666668	0.10623431176260244	0.1613169357619047	48	1267
2	3	fer	\N	\N	0.7708333333333334	0.6268797526841398	0.8796698331742163	48	37
2	4	fer	2	\N	0.5833333333333334	0.43213171134073963	0.7238725761355359	48	28
2	5	fer	3	\N	0.75	0.6040406899728826	0.8636277225793992	48	36
2	6	undetected_fer	\N	\N	0	0	0.07397278534728026	48	0
2	7	undetected_fer	2	\N	0	0	0.07397278534728026	48	0
2	8	undetected_fer	3	\N	0	0	0.07397278534728026	48	0
2	9	iterations	\N	\N	32.270833333333336	29.048981747460072	35.492684919206596	48	\N
2	10	iterations	2	\N	14.875	12.815276532460093	16.934723467539907	48	\N
2	11	iterations	3	\N	17.395833333333332	15.755605045879019	19.036061620787645	48	\N
4	0	ber	\N	\N	0.0018207097457627118	0.0012159110215187834	0.002620361287142083	7552	55
4	1	ber	1	\N	0.0018207097457627118	0.0012159110215187834	0.002620361287142083	7552	55
4	2	fer	\N	\N	0.004899364406779661	0.0034518807388437584	0.0067468656634415815	7552	37
4	3	fer	1	\N	0.004899364406779661	0.0034518807388437584	0.0067468656634415815	7552	37
4	4	undetected_fer	\N	\N	0.0030455508474576272	0.0019315674850749734	0.0045663380693161506	7552	23
4	5	undetected_fer	1	\N	0.0030455508474576272	0.0019315674850749734	0.0045663380693161506	7552	23
4	6	iterations	\N	\N	1.0971927966101696	1.0728744169400026	1.1215111762803365	7552	\N
4	7	iterations	1	\N	1.0971927966101696	1.0728744169400026	1.1215111762803365	7552	\N
1	0	ber	\N	\N	0.011607142857142858	0.0022085061105072373	0.03476377181782632	64	208
1	1	ber	2	\N	0.0095703125	0.0006951873360631264	0.040200715371546854	64	49
1	2	ber	3	\N	0.012421875	0.002471453844569425	0.036477367835154165	64	159
1	3	fer	\N	\N	0.09375	0.035187332870818565	0.19296910444834448	64	6
1	4	fer	2	\N	0.0625	0.01729002738105547	0.15236347342269693	64	4
1	5	fer	3	\N	0.09375	0.035187332870818565	0.19296910444834448	64	6
1	6	undetected_fer	\N	\N	0	0	0.056009089386636665	64	0
1	7	undetected_fer	2	\N	0	0	0.056009089386636665	64	0
1	8	undetected_fer	3	\N	0	0	0.056009089386636665	64	0
1	9	iterations	\N	\N	9.9375	7.5983516837982785	12.276648316201722	64	\N
1	10	iterations	2	\N	4.375	3.24583746008239	5.50416253991761	64	\N
1	11	iterations	3	\N	5.5625	4.122644755824947	7.002355244175053	64	\N
3	0	ber	\N	\N	0.03548728813559322	0.031643293668646905	0.03965590295015972	3776	536
3	1	ber	1	\N	0.03548728813559322	0.031643293668646905	0.03965590295015972	3776	536
3	2	fer	\N	\N	0.09216101694915255	0.08312097349526719	0.10183784654085012	3776	348
3	3	fer	1	\N	0.09216101694915255	0.08312097349526719	0.10183784654085012	3776	348
3	4	undetected_fer	\N	\N	0.05031779661016949	0.04356339347134982	0.05777847486356847	3776	190
3	5	undetected_fer	1	\N	0.05031779661016949	0.04356339347134982	0.05777847486356847	3776	190
3	6	iterations	\N	\N	2.2621822033898304	2.1243321614112656	2.4000322453683953	3776	\N
3	7	iterations	1	\N	2.2621822033898304	2.1243321614112656	2.4000322453683953	3776	\N
9	0	e0	1	0.5	0	0	2.3434029696835868e-05	64	\N
9	1	e0	1	1	0	0	2.3434029696835868e-05	64	\N
9	2	e0	2	0.5	0.21940890929111015	0.21793812697928255	0.2208811925496389	64	\N
9	3	e0	2	1	0.3741248303152361	0.37141001243676774	0.3768447664850383	64	\N
9	4	exponent	1	0.1	0	0	0	64	\N
9	5	exponent	2	0.1	0.27412483031523605	0.27141001243676766	0.2768447664850383	64	\N
7	0	exit	1	0	0	0	7.71411418809205e-05	64	\N
7	1	exit	1	0.5	0.37979463553709997	0.37127645936381876	0.3883128117103812	64	\N
7	2	exit	2	0	0.5408356171201901	0.5368544355953968	0.5448167986449834	64	\N
7	3	exit	2	0.5	0.5806618014527778	0.5773460597989654	0.5839775431065902	64	\N
5	0	rate	\N	\N	0.7043168613408036	0.7021918232820381	0.7064418993995691	64	\N
5	1	rate	1	\N	0.6805575365459418	0.676399739127575	0.6847153339643085	64	\N
5	2	rate	2	\N	0.7281016510033107	0.724869251550306	0.7313340504563154	64	\N
5	3	capacity	\N	\N	0.7187928979045913	0.7172493778868816	0.7203364179223011	64	\N
5	4	capacity	1	\N	0.7024205780342391	0.6995296612966431	0.7053114947718351	64	\N
5	5	capacity	2	\N	0.7352146532537288	0.7326559526650102	0.7377733538424475	64	\N
8	0	decoder_exit	\N	0.4	0.028009671664525133	0.02277108459515551	0.03324825873389475	288	\N
8	1	decoder_exit	\N	0.6	0.695352834783585	0.6491919127473389	0.7415137568198311	288	\N
6	0	pilot_utility	\N	0.1	0.5764658830610253	0.5743604509465168	0.5785713151755338	96	\N
6	1	pilot_utility	\N	0.5	0.5864431175284656	0.5845095118891561	0.588376723167775	96	\N
10	0	llr_cdf	1	0	1	0.999953293018783	1	64	\N
10	1	llr_cdf	1	4	1	0.999953293018783	1	64	\N
10	2	llr_cdf	2	0	0.06850614762905158	0.0672462829948299	0.06976601226327325	64	\N
10	3	llr_cdf	2	4	0.3919227028183608	0.38703959774423086	0.3968058078924907	64	\N
11	0	ber	\N	\N	0.01690625	0.014368073747951165	0.019757414750147	1120	3787
11	1	ber	2	\N	0.01690625	0.014368073747951165	0.019757414750147	1120	3787
11	2	fer	\N	\N	0.15267857142857144	0.13210142990368237	0.17509829533516144	1120	171
11	3	fer	2	\N	0.15267857142857144	0.13210142990368237	0.17509829533516144	1120	171
11	4	undetected_fer	\N	\N	0.0008928571428571428	2.2604930204963816e-05	0.004964540578725219	1120	1
11	5	undetected_fer	2	\N	0.0008928571428571428	2.2604930204963816e-05	0.004964540578725219	1120	1
11	6	iterations	\N	\N	5.015178571428572	4.8528898831923035	5.17746725966484	1120	\N
11	7	iterations	2	\N	5.015178571428572	4.8528898831923035	5.17746725966484	1120	\N
12	0	ber	\N	\N	0.016441964285714285	0.013955778843054762	0.01923734263089149	1120	3683
12	1	ber	2	\N	0.016441964285714285	0.013955778843054762	0.01923734263089149	1120	3683
12	2	fer	\N	\N	0.15	0.12958233831387606	0.17227481511322823	1120	168
12	3	fer	2	\N	0.15	0.12958233831387606	0.17227481511322823	1120	168
12	4	undetected_fer	\N	\N	0.0008928571428571428	2.2604930204963816e-05	0.004964540578725219	1120	1
12	5	undetected_fer	2	\N	0.0008928571428571428	2.2604930204963816e-05	0.004964540578725219	1120	1
12	6	iterations	\N	\N	4.992857142857143	4.83201371988126	5.1537005658330255	1120	\N
12	7	iterations	2	\N	4.992857142857143	4.83201371988126	5.1537005658330255	1120	\N
\.


--
-- Data for Name: job_matrices; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.job_matrices (job, matrix) FROM stdin;
2	3613d687dfae59fe35e1f97945965cc882e51635cd072af568838583be1761d2
\.


--
-- Data for Name: job_records; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.job_records (id, name, experiment, engine_version, priority, request, submitted_at) FROM stdin;
1	Three levels, α = 0.97	{"name":"Three levels, α = 0.97","seed":"1","esn0_db":[2.0,5.0],"channel":{"gauss_markov":{"alpha":0.974679,"quantizer_levels":4}},"interleaver":{"binary_weighted":{"levels":3,"repeats":2}},"stop":{"confidence":0.95,"frame_errors":"20","max_frames":"64"},"ber":{"levels":[{"length":100,"rate":0.0},{"length":200,"rate":0.4,"seed":"0","degrees":[{"degree":2,"fraction":0.3648},{"degree":3,"fraction":0.4868},{"degree":8,"fraction":0.1484}]},{"length":400,"rate":0.5,"seed":"0","degrees":[{"degree":2,"fraction":0.3587},{"degree":3,"fraction":0.4899},{"degree":9,"fraction":0.1514}]}],"feedback":"decisions","rounds":2,"decoder":{"rule":"sum_product","schedule":"layered","iterations":10}}}	1	0	0577c273e9b062c8a2188d20125c222c865116842f814c231d4bd1419af79ac6	1797874109.168351
2	Hamming (7, 4)	{"name":"Hamming (7, 4)","ebn0_db":[2.0,5.0],"channel":{"awgn":{}},"stop":{"confidence":0.95,"frame_errors":"30","max_symbols":"1000000000"},"ber":{"levels":[{"length":7,"rate":0.5714285714285714,"matrix_hash":"3613d687dfae59fe35e1f97945965cc882e51635cd072af568838583be1761d2"}],"feedback":"decisions","rounds":1,"decoder":{"rule":"min_sum","scale":0.8,"offset":0.0,"schedule":"flooding","iterations":20}}}	1	0	8e1fa0d0091fe4b852980aed398ae1ada216982cf03040513833dcfb2e34df5d	1797874109.472438
3	Information rate	{"name":"Information rate","channel":{"gilbert_elliott":{"good_to_bad":0.02,"bad_to_good":0.1,"good_error":0.01,"bad_error":0.3}},"interleaver":{"rectangular":{"levels":2}},"stop":{"confidence":0.95,"half_width":0.01,"max_symbols":"1000000000"},"information_rate":{}}	1	0	8e380ef5f6c0a09f78b0a5da8d87bb4b029cf8d9b175d353d1bb10951efb7bcd	1797874109.764222
4	Pilot utility	{"name":"Pilot utility","esn0_db":[3.0],"channel":{"markov":{"states":[{"re":1.0,"im":0.0,"next":[0.9,0.1],"noise_scale":1.0},{"re":0.0,"im":0.5,"next":[0.3,0.7],"noise_scale":4.0}]}},"stop":{"confidence":0.95,"half_width":0.02,"max_symbols":"1000000000"},"pilot_utility":{"fractions":[0.1,0.5]}}	1	0	25f315f8ea3242004bc4f1d02e1aab084174c72c3ceb5a4fdb066a52bfdf547a	1797874109.987423
5	Estimator EXIT	{"name":"Estimator EXIT","esn0_db":[3.0],"channel":{"gauss_markov":{"alpha":0.974679,"quantizer_levels":4}},"interleaver":{"psam":{"period":5}},"stop":{"confidence":0.95,"half_width":0.02,"max_symbols":"1000000000"},"estimator_exit":{"priors":[0.0,0.5],"prior_model":"erasure"}}	1	0	0ff5469ad7fb4219b2650e4947d47555e827264bdd1c73d00d55560ac8ab0f6f	1797874110.179399
6	Decoder EXIT	{"name":"Decoder EXIT","channel":{"rayleigh":{}},"stop":{"confidence":0.95,"half_width":0.05,"max_symbols":"1000000000"},"decoder_exit":{"code":{"length":256,"rate":0.5,"seed":"0","degrees":[{"degree":2,"fraction":0.3595},{"degree":3,"fraction":0.4695},{"degree":8,"fraction":0.171}]},"decoder":{"rule":"sum_product","schedule":"layered","iterations":5},"priors":[0.4,0.6]}}	1	0	e757e904c1c31a977e8eb415085e4faa51773b892d83e615e93e1baf6f08fc8c	1797874110.49608
7	Error exponent	{"name":"Error exponent","esn0_db":[3.0],"channel":{"gauss_markov":{"alpha":0.974679,"quantizer_levels":4}},"interleaver":{"random":{"weights":[0.25,0.75]}},"stop":{"confidence":0.95,"half_width":0.02,"max_symbols":"1000000000"},"error_exponent":{"rho":[0.5,1.0],"rates":[0.1]}}	1	0	abdd5f0c57b102e36ef1651b02d024c31ce7f31641d83120a78b6b69595dde48	1797874110.603635
8	LLR distribution	{"name":"LLR distribution","esn0_db":[6.0],"channel":{"clarke":{"doppler":0.01}},"interleaver":{"pattern":{"order":[1,2,2]}},"stop":{"confidence":0.95,"half_width":0.02,"max_symbols":"1000000000"},"receiver_model":{"gauss_markov":{"alpha":0.98,"quantizer_levels":4}},"llr_distribution":{"llrs":[0.0,4.0],"prior":0.0,"prior_model":"gaussian"}}	1	0	c704b2ff59964290b58851eb124b04a5044afb84c87a3017935be8a76465c193	1797874110.847773
9	Cancelled	{"name":"Cancelled","seed":"2","esn0_db":[5.0],"channel":{"gauss_markov":{"alpha":0.974679,"quantizer_levels":4}},"interleaver":{"psam":{"period":5}},"stop":{"confidence":0.95,"frame_errors":"600","max_symbols":"1000000000"},"ber":{"levels":[{"length":100,"rate":0.0},{"length":400,"rate":0.5,"seed":"0","degrees":[{"degree":2,"fraction":0.3587},{"degree":3,"fraction":0.4899},{"degree":9,"fraction":0.1514}]}],"feedback":"decisions","rounds":1,"decoder":{"rule":"sum_product","schedule":"layered","iterations":10}}}	1	0	6fef672447b8b90d98861ca68ae657342ce999750df9752b2448ddaec6fd9e2f	1797874111.043955
10	Interrupted	{"name":"Interrupted","seed":"3","esn0_db":[5.0],"channel":{"gauss_markov":{"alpha":0.974679,"quantizer_levels":4}},"interleaver":{"psam":{"period":5}},"stop":{"confidence":0.95,"frame_errors":"600","max_symbols":"1000000000"},"ber":{"levels":[{"length":100,"rate":0.0},{"length":400,"rate":0.5,"seed":"0","degrees":[{"degree":2,"fraction":0.3587},{"degree":3,"fraction":0.4899},{"degree":9,"fraction":0.1514}]}],"feedback":"decisions","rounds":1,"decoder":{"rule":"sum_product","schedule":"layered","iterations":10}}}	1	0	709b2f646fe3d2e602cfacfa679b543a663dfae839e38a93a95639d286c262a5	1797874112.735922
\.


--
-- Data for Name: leases; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.leases (id, work, number, frames, first_frame, job, state, worker, expires_at, due_at, attempts, copies, cause, first_worker, second_worker, second_tally) FROM stdin;
8772847659329843004	12	7	160	1120	10	held	1	1797874128.182381	1797874115.2766306	0	0	\N	\N	\N	\N
\.


--
-- Data for Name: matrices; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.matrices (hash, text, stored_at) FROM stdin;
3613d687dfae59fe35e1f97945965cc882e51635cd072af568838583be1761d2	\\x3720330a3320340a312031203220312032203220330a34203420340a310a320a3120320a330a3120330a3220330a31203220330a312033203520370a322033203620370a342035203620370a	1797874109.473091
\.


--
-- Data for Name: points; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.points (id, job, "position", work, plan, esn0_db, ebn0_db, status, ending, failure, tally, frames, frames_expected, seconds, next_batch, next_frames, offered, horizon, advanced_at, served_at, ended_at) FROM stdin;
1	1	1	1	{"work_id":"317f5b2ea41cb439e3267166b0c693dd9b365eeb3c3eaba7613ed92b8a8e7bba","esn0_db":5.0,"ebn0_db":8.979400086720375,"batches":{"group":16,"smallest":3,"largest":626,"budget":64,"frame_length":700},"statistics":{"ErrorRates":{"confidence":0.95,"targets":{"frame_errors":20,"relative_half_width":null,"fer_below":null},"payloads":[{"level":null,"bits":280,"most_iterations":40},{"level":2,"bits":80,"most_iterations":20},{"level":3,"bits":200,"most_iterations":20}]}}}	5	8.979400086720375	budget	budget	\N	\\x40120c00a003e49301f809c4b401080062e609b0048c250c00be029e53c805f03c0601131c1e3839	64	64	0.029359214	2	\N	2	2	1797874109.403424	1797874109.378181	1797874109.404739
2	1	0	2	{"work_id":"7ac9e083bddc09222767ffb90320277f35985917bca0fbbbe70bc1a3ebd7b22c","esn0_db":2.0,"ebn0_db":5.979400086720376,"batches":{"group":16,"smallest":3,"largest":626,"budget":64,"frame_length":700},"statistics":{"ErrorRates":{"confidence":0.95,"targets":{"frame_errors":20,"relative_half_width":null,"fer_below":null},"payloads":[{"level":null,"bits":280,"most_iterations":40},{"level":2,"bits":80,"most_iterations":20},{"level":3,"bits":200,"most_iterations":20}]}}}	2	5.979400086720376	converged	converged	\N	\\x30124a00b219fef0099a18e6e2063800cc05e053940bf8c7014800e613b2ff05860d86f80110000103050607080a0c0d0f1112131415	48	48	0.04077553	1	\N	1	1	1797874109.307864	1797874109.223461	1797874109.310585
6	4	0	6	{"work_id":"98784d9465ca3d9a545fb27d1eaa93e9ec469337d172be358fb1ea59a822084b","esn0_db":3.0,"ebn0_db":null,"batches":{"group":16,"smallest":3,"largest":664,"budget":240384,"frame_length":4160},"statistics":{"Means":{"confidence":0.95,"half_width":0.02,"symbols":[4096.0,4096.0],"totals":[],"lines":[{"quantity":"PilotUtility","level":null,"x":0.1,"column":0},{"quantity":"PilotUtility","level":null,"x":0.5,"column":1}],"scales":1,"rare_states":[]}}}	3	\N	converged	converged	\N	\\x600accadd5efef0dd4feb3f7fbc294adb780018ebcaed804d6ebbdb8edb3eae80790c3ff93e1fce0c533ded2e0db8e0e82dcc2daf4f287e4f684018ebcaed804d6ebbdb8edb3eae8078c9cd8f5b1ac89cf3400	96	96	0.048032441999999995	2	\N	2	2	1797874110.094893	1797874110.06354	1797874110.103309
4	2	1	4	{"work_id":"32539ade8dbc31a244a5e65bc7f651a5d6998296c48cb1e0f481ae39a5c59df3","esn0_db":2.5696195131370554,"ebn0_db":5.0,"batches":{"group":16,"smallest":236,"largest":47205,"budget":142857142,"frame_length":7},"statistics":{"ErrorRates":{"confidence":0.95,"targets":{"frame_errors":30,"relative_half_width":null,"fer_below":null},"payloads":[{"level":null,"bits":4,"most_iterations":20},{"level":1,"bits":4,"most_iterations":20}]}}}	2.5696195131370554	5	converged	converged	\N	\\x803b0c4a2e6ec601bc8101c091024a2e6ec601bc8101c0910210b303f4048a05b80bb20c820dca0de60e8310e511e711fc119913fe148118ef1a	7552	7552	0.015565308	2	\N	2	2	1797874109.692387	1797874109.663567	1797874109.693179
5	3	0	5	{"work_id":"f4213d58ac8c6f547415b6d260446d07e6b54badfc35e9efa72b48fb2fd4eeb4","esn0_db":null,"ebn0_db":null,"batches":{"group":16,"smallest":2,"largest":410,"budget":229779,"frame_length":4352},"statistics":{"Means":{"confidence":0.95,"half_width":0.01,"symbols":[2048.0,2048.0,2048.0,2048.0,4096.0,4096.0],"totals":[[[0,0.5],[2,0.5]],[[1,0.5],[3,0.5]]],"lines":[{"quantity":"Rate","level":null,"x":null,"column":4},{"quantity":"Rate","level":1,"x":null,"column":0},{"quantity":"Rate","level":2,"x":null,"column":2},{"quantity":"Capacity","level":null,"x":null,"column":5},{"quantity":"Capacity","level":1,"x":null,"column":1},{"quantity":"Capacity","level":2,"x":null,"column":3}],"scales":1,"rare_states":[]}}}	\N	\N	converged	converged	\N	\\x401ef0aef1f0ee0a8ccaa9c8f79ce8ef9e76fbfcb6d70298f6fca1da9ac5e80a85b987b2bcd48fc311a2c187cf9b0b9695d89f81cae8ccf67dfbfcb6d70298f6fca1da9ac5e80ad5f1a2e9d595dda612b0cbd3b5d60bd0c38ed3aba4bbf8bd8801ba88c88203ceba9edef882a7e10eb08fdea6bce78e9333bafe99fbe40baab4d492f68bbffd908b01ba88c88203ceba9edef882a7e10ec6e599c4bfd586b03396bda2d3a20baaf0c3e5d89bb296947fe4c5c8159081ffe1c78aa29809fae2c9bea288afaa0dfadf90a5c00be2f8bbc389a7af8cb58401e4c5c8159081ffe1c78aa29809c4c2dad6b0e4ebfb0c00	64	64	0.054564917000000004	2	\N	2	2	1797874109.911807	1797874109.859396	1797874109.912857
3	2	0	3	{"work_id":"26a03010b44db68012fb7333ddd9befa8071de0aa2256a97cc7121969ab72137","esn0_db":-0.4303804868629446,"ebn0_db":2.0,"batches":{"group":16,"smallest":236,"largest":47205,"budget":142857142,"frame_length":7},"statistics":{"ErrorRates":{"confidence":0.95,"targets":{"frame_errors":30,"relative_half_width":null,"fer_below":null},"payloads":[{"level":null,"bits":4,"most_iterations":20},{"level":1,"bits":4,"most_iterations":20}]}}}	-0.4303804868629446	2	converged	converged	\N	\\xc01d0cb805fc02b008c40fbc8501e4ea0ab805fc02b008c40fbc8501e4ea0a10010423283d40444b70747a85019d01aa01ab01b801	3776	3776	0.016908919	1	\N	1	1	1797874109.571534	1797874109.499276	1797874109.572752
7	5	0	7	{"work_id":"3b3c3a6966e401ad13ac775a09e750090a0a9dcf54ef347203654a55187b131d","esn0_db":3.0,"ebn0_db":null,"batches":{"group":16,"smallest":1,"largest":176,"budget":229568,"frame_length":4356},"statistics":{"Means":{"confidence":0.95,"half_width":0.02,"symbols":[820.0,820.0,3280.0,3280.0],"totals":[],"lines":[{"quantity":"Exit","level":1,"x":0.0,"column":0},{"quantity":"Exit","level":1,"x":0.5,"column":1},{"quantity":"Exit","level":2,"x":0.0,"column":2},{"quantity":"Exit","level":2,"x":0.5,"column":3}],"scales":1,"rare_states":[]}}}	3	\N	converged	converged	\N	\\x40140000a3ae8cfa02e8b9a8b4afd4cb8e0f009ad4dd87880692b489fc9babd8d08a25a3ae8cfa02e8b9a8b4afd4cb8e0fcfc7aae5abddc6f908b6d19eecd008def6ead0b59aa1aecf4ac1c3dad102eee39cbed99cdc9a06dddfe3cfaea198a31092d6e9b6a209f6d8e893f7f2aa9b8156c1c3dad102eee39cbed99cdc9a06d1e98ff99c9d81801200	64	64	0.090232724	4	\N	4	4	1797874110.397389	1797874110.363291	1797874110.398182
8	6	0	8	{"work_id":"67aadc7ee19dadd8880fb92c9816e477148002c47c5599432fb9ca79707c54e2","esn0_db":null,"ebn0_db":null,"batches":{"group":16,"smallest":18,"largest":3658,"budget":3906250,"frame_length":256},"statistics":{"Means":{"confidence":0.95,"half_width":0.05,"symbols":[256.0,256.0],"totals":[],"lines":[{"quantity":"DecoderExit","level":null,"x":0.4,"column":0},{"quantity":"DecoderExit","level":null,"x":0.6,"column":1}],"scales":1,"rare_states":[]}}}	\N	\N	converged	converged	\N	\\xa0020afce6c6918202a881f3f0c7e0a6ae9903000000ccaccaaf8832a88d96fdcbfc96cbb7e20500000000	288	288	0.022973655	1	\N	1	1	1797874110.559537	1797874110.51538	1797874110.560343
11	9	0	11	{"work_id":"d37c907c3d56a2d155689ef04416e6dc96e04afa0ff69ab718b32c5c48553b76","esn0_db":5.0,"ebn0_db":8.979400086720375,"batches":{"group":16,"smallest":10,"largest":2148,"budget":2000000,"frame_length":500},"statistics":{"ErrorRates":{"confidence":0.95,"targets":{"frame_errors":600,"relative_half_width":null,"fer_below":null},"payloads":[{"level":null,"bits":200,"most_iterations":10},{"level":2,"bits":200,"most_iterations":10}]}}}	5	8.979400086720375	cancelled	\N	\N	\\xe0080cd60202963beebe0ce257c2b804d60202963beebe0ce257c2b80410080c181f22243e3f414243505152576d	1120	3930	0.211059308	7	160	8	19	1797874111.566313	1797874111.579237	1797874112.607816
9	7	0	9	{"work_id":"78977565aa2d27365bd32b22494857d879b26674e86522815c495a4742b9861a","esn0_db":3.0,"ebn0_db":null,"batches":{"group":16,"smallest":1,"largest":313,"budget":229779,"frame_length":4352},"statistics":{"Means":{"confidence":0.95,"half_width":0.02,"symbols":[4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0],"totals":[],"lines":[{"quantity":"E0","level":1,"x":0.5,"column":0},{"quantity":"E0","level":1,"x":1.0,"column":1},{"quantity":"E0","level":2,"x":0.5,"column":19},{"quantity":"E0","level":2,"x":1.0,"column":20},{"quantity":"Exponent","level":1,"x":0.1,"column":2},{"quantity":"Exponent","level":2,"x":0.1,"column":21}],"scales":1,"rare_states":[]}}}	3	\N	converged	converged	\N	\\x40be010000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b05000000d4afaea501a4a0fde6e1afe88b0500daeaccb6a1029a96f4ddba84f7c48f05d4afaea501a4a0fde6e1afe88b0580f8ecc69fea88ec04ccc1c8d0d403bcb5c884caba96e4b60dd4afaea501a4a0fde6e1afe88b05a0f88194cca5edf5070000d4afaea501a4a0fde6e1afe88b0500b0d19dc92cc4ddf2f2d0cce1c50fd4afaea501a4a0fde6e1afe88b059ce08891e9f6815e9ea8e3b256eecccf94c7b394b43ad4afaea501a4a0fde6e1afe88b058cabe4b1c782e0b601bcada1d57d94d783d8a5b09ac97bd4afaea501a4a0fde6e1afe88b059cbce68693c9c08a02a6d1acc7a2019ee2d488e28dd5e3ce01d4afaea501a4a0fde6e1afe88b05d6f4f1c3b98cc8d902f2e4f79dc501e2c5e7c2928feeb4b002d4afaea501a4a0fde6e1afe88b05b2bc9aafb5ab99a403e6baa9ece501b6d6d98b87c6d7b49d03d4afaea501a4a0fde6e1afe88b05f8b28cbde7a4d5ea03c8e5aec48402fcca80d9ecebb1979304d4afaea501a4a0fde6e1afe88b058c8fd3d3d49e9bad04daeaccb6a1029a96f4ddba84f7c48f05d4afaea501a4a0fde6e1afe88b0580f8ecc69fea88ec04dceda7d2bc02c095c0ebe3a6a2d19006d4afaea501a4a0fde6e1afe88b05e2f3a1e497fcb9a705ecebdda5d60284bf9a88ee8bbef69407d4afaea501a4a0fde6e1afe88b05f4b8d08e9e92c9df0590ae85beee02fca79da1c781f18e9b08d4afaea501a4a0fde6e1afe88b05a494f6f6e8a1cf9406f2e6bea7850396a588d2bfeac690a209d4afaea501a4a0fde6e1afe88b05e489a290dee9e3c606f8c6b9ed9a03cc9ca9f7acad9689a90ad4afaea501a4a0fde6e1afe88b0594dfac9d82f59cf606b68ac19aaf03b6c9bd88cdaee29aaf0bd4afaea501a4a0fde6e1afe88b0580c29fe1d1ad8fa30794f6beb8c203bca8efdb8dbbb8f8b30cd4afaea501a4a0fde6e1afe88b05e8a8b2cfc1d7cecd07ccc1c8d0d403bcb5c884caba96e4b60dd4afaea501a4a0fde6e1afe88b05a0f88194cca5edf50700	64	64	0.095700711	4	\N	4	4	1797874110.823794	1797874110.791483	1797874110.825517
12	10	0	12	{"work_id":"2c3436b8beba0db743a48d02632ad8658afa0b5e90207824642e1d4f093d1e2c","esn0_db":5.0,"ebn0_db":8.979400086720375,"batches":{"group":16,"smallest":10,"largest":2148,"budget":2000000,"frame_length":500},"statistics":{"ErrorRates":{"confidence":0.95,"targets":{"frame_errors":600,"relative_half_width":null,"fer_below":null},"payloads":[{"level":null,"bits":200,"most_iterations":10},{"level":2,"bits":200,"most_iterations":10}]}}}	5	8.979400086720375	running	\N	\N	\\xe0080cd00202c639eefb0bb057a4b204d00202c639eefb0bb057a4b204100407090a0d0e1618191f212a2e313334	1120	4000	0.219916101	7	160	8	19	1797874113.179972	1797874113.182092	\N
10	8	0	10	{"work_id":"a554b944979bf319d860d2b4c4aa5fb6a5809add68d3b49a2105de8410e66efa","esn0_db":6.0,"ebn0_db":null,"batches":{"group":16,"smallest":1,"largest":313,"budget":229673,"frame_length":4354},"statistics":{"Means":{"confidence":0.95,"half_width":0.02,"symbols":[1366.0,1366.0,2732.0,2732.0],"totals":[],"lines":[{"quantity":"LlrCdf","level":1,"x":0.0,"column":0},{"quantity":"LlrCdf","level":1,"x":4.0,"column":1},{"quantity":"LlrCdf","level":2,"x":0.0,"column":2},{"quantity":"LlrCdf","level":2,"x":4.0,"column":3}],"scales":1,"rare_states":[]}}}	6	\N	converged	converged	\N	\\x40148080808080108080808080808080808002b1de9dee05b2e3e9f7b4caac8d18ffffffff9fe6dbe35d8080808080108080808080808080808002b1de9dee05b2e3e9f7b4caac8d18ffffffff9fe6dbe35dc4f2d7818d01fc91aed6e091f3e09f01dd80b0db019ae4f2aca3ab878415c1cfb29cafa6e0cf0accbe9698a506d0bfb8e6f2d5c5f18228dd80b0db019ae4f2aca3ab878415bde4aab2edb5bfe72900	64	64	0.042396019	4	\N	4	4	1797874110.942906	1797874110.916655	1797874110.946722
\.


--
-- Data for Name: worker_records; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.worker_records (id, name, threads, instruction_set, serves_all, joined_at, alive_until, batches, busy_seconds, barred, symbols_per_second) FROM stdin;
1	old	1	avx2	1	1797874109.144352	1797874127.801317	37	0.8874848480000002	\N	2220824.151729149
\.


--
-- Data for Name: works; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.works (id, hash, task, plan) FROM stdin;
1	317f5b2ea41cb439e3267166b0c693dd9b365eeb3c3eaba7613ed92b8a8e7bba	\\x10011a0800000000000014402a0d0a0b09af22a3039230ef3f1004320612040803100252a2010a0b08641100000000000000000a3508c801119a9999999999d93f1800220b080211d42b6519e258d73f220b080311d656ec2fbb27df3f220b080811adfa5c6dc5fec23f0a3508900311000000000000e03f1800220b08021114d044d8f0f4d63f220b08031198dd9387855adf3f220b080911a9a44e401361c33f12096465636973696f6e73180222180a0b73756d5f70726f6475637422076c617965726564280a	{"work_id":"317f5b2ea41cb439e3267166b0c693dd9b365eeb3c3eaba7613ed92b8a8e7bba","esn0_db":5.0,"ebn0_db":8.979400086720375,"batches":{"group":16,"smallest":3,"largest":626,"budget":64,"frame_length":700},"statistics":{"ErrorRates":{"confidence":0.95,"targets":{"frame_errors":20,"relative_half_width":null,"fer_below":null},"payloads":[{"level":null,"bits":280,"most_iterations":40},{"level":2,"bits":80,"most_iterations":20},{"level":3,"bits":200,"most_iterations":20}]}}}
2	7ac9e083bddc09222767ffb90320277f35985917bca0fbbbe70bc1a3ebd7b22c	\\x10011a0800000000000000402a0d0a0b09af22a3039230ef3f1004320612040803100252a2010a0b08641100000000000000000a3508c801119a9999999999d93f1800220b080211d42b6519e258d73f220b080311d656ec2fbb27df3f220b080811adfa5c6dc5fec23f0a3508900311000000000000e03f1800220b08021114d044d8f0f4d63f220b08031198dd9387855adf3f220b080911a9a44e401361c33f12096465636973696f6e73180222180a0b73756d5f70726f6475637422076c617965726564280a	{"work_id":"7ac9e083bddc09222767ffb90320277f35985917bca0fbbbe70bc1a3ebd7b22c","esn0_db":2.0,"ebn0_db":5.979400086720376,"batches":{"group":16,"smallest":3,"largest":626,"budget":64,"frame_length":700},"statistics":{"ErrorRates":{"confidence":0.95,"targets":{"frame_errors":20,"relative_half_width":null,"fer_below":null},"payloads":[{"level":null,"bits":280,"most_iterations":40},{"level":2,"bits":80,"most_iterations":20},{"level":3,"bits":200,"most_iterations":20}]}}}
3	26a03010b44db68012fb7333ddd9befa8071de0aa2256a97cc7121969ab72137	\\x1a08086dfa985a8bdbbf2a0222005285010a4d080711922449922449e23f32403336313364363837646661653539666533356531663937393435393635636338383265353136333563643037326166353638383338353833626531373631643212096465636973696f6e73180122270a076d696e5f73756d119a9999999999e93f1900000000000000002208666c6f6f64696e672814	{"work_id":"26a03010b44db68012fb7333ddd9befa8071de0aa2256a97cc7121969ab72137","esn0_db":-0.4303804868629446,"ebn0_db":2.0,"batches":{"group":16,"smallest":236,"largest":47205,"budget":142857142,"frame_length":7},"statistics":{"ErrorRates":{"confidence":0.95,"targets":{"frame_errors":30,"relative_half_width":null,"fer_below":null},"payloads":[{"level":null,"bits":4,"most_iterations":20},{"level":1,"bits":4,"most_iterations":20}]}}}
4	32539ade8dbc31a244a5e65bc7f651a5d6998296c48cb1e0f481ae39a5c59df3	\\x1a085fb2e0ac948e04402a0222005285010a4d080711922449922449e23f32403336313364363837646661653539666533356531663937393435393635636338383265353136333563643037326166353638383338353833626531373631643212096465636973696f6e73180122270a076d696e5f73756d119a9999999999e93f1900000000000000002208666c6f6f64696e672814	{"work_id":"32539ade8dbc31a244a5e65bc7f651a5d6998296c48cb1e0f481ae39a5c59df3","esn0_db":2.5696195131370554,"ebn0_db":5.0,"batches":{"group":16,"smallest":236,"largest":47205,"budget":142857142,"frame_length":7},"statistics":{"ErrorRates":{"confidence":0.95,"targets":{"frame_errors":30,"relative_half_width":null,"fer_below":null},"payloads":[{"level":null,"bits":4,"most_iterations":20},{"level":1,"bits":4,"most_iterations":20}]}}}
5	f4213d58ac8c6f547415b6d260446d07e6b54badfc35e9efa72b48fb2fd4eeb4	\\x2a261a24097b14ae47e17a943f119a9999999999b93f197b14ae47e17a843f21333333333333d33f32040a0208025a00	{"work_id":"f4213d58ac8c6f547415b6d260446d07e6b54badfc35e9efa72b48fb2fd4eeb4","esn0_db":null,"ebn0_db":null,"batches":{"group":16,"smallest":2,"largest":410,"budget":229779,"frame_length":4352},"statistics":{"Means":{"confidence":0.95,"half_width":0.01,"symbols":[2048.0,2048.0,2048.0,2048.0,4096.0,4096.0],"totals":[[[0,0.5],[2,0.5]],[[1,0.5],[3,0.5]]],"lines":[{"quantity":"Rate","level":null,"x":null,"column":4},{"quantity":"Rate","level":1,"x":null,"column":0},{"quantity":"Rate","level":2,"x":null,"column":2},{"quantity":"Capacity","level":null,"x":null,"column":5},{"quantity":"Capacity","level":1,"x":null,"column":1},{"quantity":"Capacity","level":2,"x":null,"column":3}],"scales":1,"rare_states":[]}}}
6	98784d9465ca3d9a545fb27d1eaa93e9ec469337d172be358fb1ea59a822084b	\\x1a0800000000000008402a60125e0a2d09000000000000f03f1100000000000000001a10cdccccccccccec3f9a9999999999b93f21000000000000f03f0a2d09000000000000000011000000000000e03f1a10333333333333d33f666666666666e63f21000000000000104062120a109a9999999999b93f000000000000e03f	{"work_id":"98784d9465ca3d9a545fb27d1eaa93e9ec469337d172be358fb1ea59a822084b","esn0_db":3.0,"ebn0_db":null,"batches":{"group":16,"smallest":3,"largest":664,"budget":240384,"frame_length":4160},"statistics":{"Means":{"confidence":0.95,"half_width":0.02,"symbols":[4096.0,4096.0],"totals":[],"lines":[{"quantity":"PilotUtility","level":null,"x":0.1,"column":0},{"quantity":"PilotUtility","level":null,"x":0.5,"column":1}],"scales":1,"rare_states":[]}}}
7	3b3c3a6966e401ad13ac775a09e750090a0a9dcf54ef347203654a55187b131d	\\x1a0800000000000008402a0d0a0b09af22a3039230ef3f100432041a0208056a1b0a100000000000000000000000000000e03f120765726173757265	{"work_id":"3b3c3a6966e401ad13ac775a09e750090a0a9dcf54ef347203654a55187b131d","esn0_db":3.0,"ebn0_db":null,"batches":{"group":16,"smallest":1,"largest":176,"budget":229568,"frame_length":4356},"statistics":{"Means":{"confidence":0.95,"half_width":0.02,"symbols":[820.0,820.0,3280.0,3280.0],"totals":[],"lines":[{"quantity":"Exit","level":1,"x":0.0,"column":0},{"quantity":"Exit","level":1,"x":0.5,"column":1},{"quantity":"Exit","level":2,"x":0.0,"column":2},{"quantity":"Exit","level":2,"x":0.5,"column":3}],"scales":1,"rare_states":[]}}}
8	67aadc7ee19dadd8880fb92c9816e477148002c47c5599432fb9ca79707c54e2	\\x2a022a0072630a3508800211000000000000e03f1800220b080211355eba490c02d73f220b0803113f355eba490cde3f220b08081117d9cef753e3c53f12180a0b73756d5f70726f6475637422076c61796572656428051a109a9999999999d93f333333333333e33f	{"work_id":"67aadc7ee19dadd8880fb92c9816e477148002c47c5599432fb9ca79707c54e2","esn0_db":null,"ebn0_db":null,"batches":{"group":16,"smallest":18,"largest":3658,"budget":3906250,"frame_length":256},"statistics":{"Means":{"confidence":0.95,"half_width":0.05,"symbols":[256.0,256.0],"totals":[],"lines":[{"quantity":"DecoderExit","level":null,"x":0.4,"column":0},{"quantity":"DecoderExit","level":null,"x":0.6,"column":1}],"scales":1,"rare_states":[]}}}
9	78977565aa2d27365bd32b22494857d879b26674e86522815c495a4742b9861a	\\x1a0800000000000008402a0d0a0b09af22a3039230ef3f100432142a120a10000000000000d03f000000000000e83f7a1c0a10000000000000e03f000000000000f03f12080000000000000000	{"work_id":"78977565aa2d27365bd32b22494857d879b26674e86522815c495a4742b9861a","esn0_db":3.0,"ebn0_db":null,"batches":{"group":16,"smallest":1,"largest":313,"budget":229779,"frame_length":4352},"statistics":{"Means":{"confidence":0.95,"half_width":0.02,"symbols":[4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0,4096.0],"totals":[],"lines":[{"quantity":"E0","level":1,"x":0.5,"column":0},{"quantity":"E0","level":1,"x":1.0,"column":1},{"quantity":"E0","level":2,"x":0.5,"column":19},{"quantity":"E0","level":2,"x":1.0,"column":20},{"quantity":"Exponent","level":1,"x":0.1,"column":2},{"quantity":"Exponent","level":2,"x":0.1,"column":21}],"scales":1,"rare_states":[]}}}
10	a554b944979bf319d860d2b4c4aa5fb6a5809add68d3b49a2105de8410e66efa	\\x1a0800000000000018402a0b3209097b14ae47e17a843f320722050a03010202420d0a0b095c8fc2f5285cef3f10048201250a10000000000000000000000000000010401100000000000000001a08676175737369616e	{"work_id":"a554b944979bf319d860d2b4c4aa5fb6a5809add68d3b49a2105de8410e66efa","esn0_db":6.0,"ebn0_db":null,"batches":{"group":16,"smallest":1,"largest":313,"budget":229673,"frame_length":4354},"statistics":{"Means":{"confidence":0.95,"half_width":0.02,"symbols":[1366.0,1366.0,2732.0,2732.0],"totals":[],"lines":[{"quantity":"LlrCdf","level":1,"x":0.0,"column":0},{"quantity":"LlrCdf","level":1,"x":4.0,"column":1},{"quantity":"LlrCdf","level":2,"x":0.0,"column":2},{"quantity":"LlrCdf","level":2,"x":4.0,"column":3}],"scales":1,"rare_states":[]}}}
11	d37c907c3d56a2d155689ef04416e6dc96e04afa0ff69ab718b32c5c48553b76	\\x10021a0800000000000014402a0d0a0b09af22a3039230ef3f100432041a020805526b0a0b08641100000000000000000a3508900311000000000000e03f1800220b08021114d044d8f0f4d63f220b08031198dd9387855adf3f220b080911a9a44e401361c33f12096465636973696f6e73180122180a0b73756d5f70726f6475637422076c617965726564280a	{"work_id":"d37c907c3d56a2d155689ef04416e6dc96e04afa0ff69ab718b32c5c48553b76","esn0_db":5.0,"ebn0_db":8.979400086720375,"batches":{"group":16,"smallest":10,"largest":2148,"budget":2000000,"frame_length":500},"statistics":{"ErrorRates":{"confidence":0.95,"targets":{"frame_errors":600,"relative_half_width":null,"fer_below":null},"payloads":[{"level":null,"bits":200,"most_iterations":10},{"level":2,"bits":200,"most_iterations":10}]}}}
12	2c3436b8beba0db743a48d02632ad8658afa0b5e90207824642e1d4f093d1e2c	\\x10031a0800000000000014402a0d0a0b09af22a3039230ef3f100432041a020805526b0a0b08641100000000000000000a3508900311000000000000e03f1800220b08021114d044d8f0f4d63f220b08031198dd9387855adf3f220b080911a9a44e401361c33f12096465636973696f6e73180122180a0b73756d5f70726f6475637422076c617965726564280a	{"work_id":"2c3436b8beba0db743a48d02632ad8658afa0b5e90207824642e1d4f093d1e2c","esn0_db":5.0,"ebn0_db":8.979400086720375,"batches":{"group":16,"smallest":10,"largest":2148,"budget":2000000,"frame_length":500},"statistics":{"ErrorRates":{"confidence":0.95,"targets":{"frame_errors":600,"relative_half_width":null,"fer_below":null},"payloads":[{"level":null,"bits":200,"most_iterations":10},{"level":2,"bits":200,"most_iterations":10}]}}}
\.


--
-- Name: job_records_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.job_records_id_seq', 10, true);


--
-- Name: points_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.points_id_seq', 12, true);


--
-- Name: worker_records_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.worker_records_id_seq', 3, true);


--
-- Name: works_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.works_id_seq', 12, true);


--
-- Name: _sqlx_migrations _sqlx_migrations_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);


--
-- Name: batches batches_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_pkey PRIMARY KEY (work, number, frames);


--
-- Name: estimates estimates_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.estimates
    ADD CONSTRAINT estimates_pkey PRIMARY KEY (point, "position");


--
-- Name: job_matrices job_matrices_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.job_matrices
    ADD CONSTRAINT job_matrices_pkey PRIMARY KEY (job, matrix);


--
-- Name: job_records job_records_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.job_records
    ADD CONSTRAINT job_records_pkey PRIMARY KEY (id);


--
-- Name: job_records job_records_request_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.job_records
    ADD CONSTRAINT job_records_request_key UNIQUE (request);


--
-- Name: leases leases_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.leases
    ADD CONSTRAINT leases_pkey PRIMARY KEY (id);


--
-- Name: leases leases_work_number_frames_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.leases
    ADD CONSTRAINT leases_work_number_frames_key UNIQUE (work, number, frames);


--
-- Name: matrices matrices_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.matrices
    ADD CONSTRAINT matrices_pkey PRIMARY KEY (hash);


--
-- Name: points points_job_position_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.points
    ADD CONSTRAINT points_job_position_key UNIQUE (job, "position");


--
-- Name: points points_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.points
    ADD CONSTRAINT points_pkey PRIMARY KEY (id);


--
-- Name: worker_records worker_records_name_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.worker_records
    ADD CONSTRAINT worker_records_name_key UNIQUE (name);


--
-- Name: worker_records worker_records_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.worker_records
    ADD CONSTRAINT worker_records_pkey PRIMARY KEY (id);


--
-- Name: works works_hash_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.works
    ADD CONSTRAINT works_hash_key UNIQUE (hash);


--
-- Name: works works_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.works
    ADD CONSTRAINT works_pkey PRIMARY KEY (id);


--
-- Name: batches_by_worker; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX batches_by_worker ON public.batches USING btree (worker);


--
-- Name: job_matrices_by_matrix; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX job_matrices_by_matrix ON public.job_matrices USING btree (matrix);


--
-- Name: leases_by_state; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX leases_by_state ON public.leases USING btree (state, job);


--
-- Name: leases_due; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX leases_due ON public.leases USING btree (due_at);


--
-- Name: points_by_work; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX points_by_work ON public.points USING btree (work);


--
-- Name: points_running; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX points_running ON public.points USING btree (job) WHERE (status = 'running'::text);


--
-- Name: batches batches_work_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_work_fkey FOREIGN KEY (work) REFERENCES public.works(id) ON DELETE CASCADE;


--
-- Name: estimates estimates_point_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.estimates
    ADD CONSTRAINT estimates_point_fkey FOREIGN KEY (point) REFERENCES public.points(id) ON DELETE CASCADE;


--
-- Name: job_matrices job_matrices_job_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.job_matrices
    ADD CONSTRAINT job_matrices_job_fkey FOREIGN KEY (job) REFERENCES public.job_records(id) ON DELETE CASCADE;


--
-- Name: job_matrices job_matrices_matrix_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.job_matrices
    ADD CONSTRAINT job_matrices_matrix_fkey FOREIGN KEY (matrix) REFERENCES public.matrices(hash);


--
-- Name: leases leases_work_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.leases
    ADD CONSTRAINT leases_work_fkey FOREIGN KEY (work) REFERENCES public.works(id) ON DELETE CASCADE;


--
-- Name: points points_job_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.points
    ADD CONSTRAINT points_job_fkey FOREIGN KEY (job) REFERENCES public.job_records(id) ON DELETE CASCADE;


--
-- Name: points points_work_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.points
    ADD CONSTRAINT points_work_fkey FOREIGN KEY (work) REFERENCES public.works(id);


--
-- PostgreSQL database dump complete
--


