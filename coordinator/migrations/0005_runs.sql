-- While this waits for a reader's open transaction, every running coordinator waits behind it.
{postgres_only}SET LOCAL lock_timeout = '1s';
-- Otherwise SQLite alters no table while one of the user's own views is broken.
{sqlite_only}PRAGMA writable_schema = ON;

-- A coordinator vouches for its workers and their leases, so a heartbeat writes this one row.
CREATE TABLE coordinators (
    id             BIGINT PRIMARY KEY, -- random
    engine_version INTEGER NOT NULL,
    alive_since    DOUBLE PRECISION NOT NULL, -- without a break
    alive_until    DOUBLE PRECISION NOT NULL
);

-- Consecutive batches from one worker, packed. `number` and `frames` are those of the first. A batch
-- that a budget cuts short is a run of its own.
-- The new name also stops a 0.1.0 coordinator that is still running, which would misread a run.
ALTER TABLE batches RENAME TO runs;
ALTER TABLE runs RENAME COLUMN tally TO tallies;
ALTER TABLE runs ADD COLUMN batches INTEGER NOT NULL DEFAULT 1;
DROP INDEX batches_by_worker;
CREATE INDEX runs_by_worker ON runs (worker, work, number);

-- A lease is a run too. It does not expire while its keeper, a coordinator, is alive.
ALTER TABLE leases ADD COLUMN batches INTEGER NOT NULL DEFAULT 1;
ALTER TABLE leases ADD COLUMN threads INTEGER NOT NULL DEFAULT 1;
ALTER TABLE leases ADD COLUMN keeper BIGINT;
-- For an audit, the number of the stored run that it is a part of.
ALTER TABLE leases ADD COLUMN run BIGINT;
-- A lone worker's audits had no limit.
DELETE FROM leases WHERE id IN (
    SELECT id FROM (
        SELECT id, row_number() OVER (PARTITION BY first_worker ORDER BY id) AS place FROM leases
        WHERE first_worker IS NOT NULL AND second_worker IS NULL AND state = 'waiting') AS audits
    WHERE place > 100);
UPDATE leases SET run = number WHERE first_worker IS NOT NULL;
-- From then on a worker that failed it may try again. NULL while others have yet to try.
ALTER TABLE leases ADD COLUMN retry_at DOUBLE PRECISION;
-- When its usual attempts ran out. Only the workers that had joined by then may still try.
ALTER TABLE leases ADD COLUMN exhausted_at DOUBLE PRECISION;
CREATE INDEX leases_by_first_worker ON leases (first_worker) WHERE first_worker IS NOT NULL;

-- Who has failed a lease of one batch.
CREATE TABLE failures (
    lease   BIGINT NOT NULL REFERENCES leases ON DELETE CASCADE,
    worker  BIGINT NOT NULL,
    trusted INTEGER NOT NULL DEFAULT 0, -- 1 once the worker has shown since that it is sound
    cause   TEXT NOT NULL,
    PRIMARY KEY (lease, worker)
);
CREATE INDEX failures_by_worker ON failures (worker);

-- A worker is also alive while its keeper is.
ALTER TABLE worker_records ADD COLUMN keeper BIGINT;
CREATE INDEX worker_records_by_keeper ON worker_records (keeper) WHERE keeper IS NOT NULL;
-- 1 if its last outcome was a tally.
ALTER TABLE worker_records ADD COLUMN sound INTEGER NOT NULL DEFAULT 0;
-- The batches that it failed and another worker finished, since its last tally.
ALTER TABLE worker_records ADD COLUMN strikes INTEGER NOT NULL DEFAULT 0;
ALTER TABLE worker_records ADD COLUMN paused_until DOUBLE PRECISION NOT NULL DEFAULT 0;
ALTER TABLE worker_records ADD COLUMN last_failure TEXT;

-- A point's sum of its batches before next_batch, to go back to when a ban removes a later one.
CREATE TABLE checkpoints (
    point      BIGINT NOT NULL REFERENCES points ON DELETE CASCADE,
    next_batch BIGINT NOT NULL,
    tally      {bytes} NOT NULL,
    seconds    DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (point, next_batch)
);

-- 1 while it has gone back to a checkpoint, and its rows do not follow from its tally yet.
ALTER TABLE points ADD COLUMN rewound INTEGER NOT NULL DEFAULT 0;
CREATE INDEX points_rewound ON points (id) WHERE rewound = 1;

{sqlite_only}DROP VIEW backlog;
{sqlite_only}DROP VIEW workers;

-- Workers are of no use to a job that needs another engine version than the latest coordinator's.
CREATE {or_replace}VIEW backlog AS
SELECT count(DISTINCT job) AS jobs,
       count(*) FILTER (WHERE position >= 0) AS points, -- a search is at -1
       CAST(coalesce(sum(CASE WHEN horizon > next_batch THEN horizon - next_batch ELSE 1 END)
                     FILTER (WHERE position >= 0), 0) AS BIGINT) AS batches
FROM points p JOIN job_records j ON j.id = p.job
WHERE p.status = 'running' AND j.engine_version = coalesce(
    (SELECT engine_version FROM coordinators ORDER BY alive_until DESC LIMIT 1), j.engine_version);

CREATE {or_replace}VIEW workers AS
SELECT name,
       CASE WHEN barred IS NOT NULL THEN 'barred'
            WHEN alive_until <= {now} AND coalesce(keeper, 0) NOT IN
                (SELECT id FROM coordinators WHERE alive_until > {now}) THEN 'gone'
            WHEN paused_until > {now} THEN 'paused'
            WHEN id IN (SELECT worker FROM leases WHERE state IN ('held', 'alone')) THEN 'busy'
            ELSE 'idle'
       END AS status,
       threads,
       instruction_set,
       {timestamp}(joined_at{since_1970}) AS joined_at,
       batches,
       busy_seconds,
       threads * symbols_per_second AS symbols_per_second,
       coalesce(barred, CASE WHEN paused_until > {now} THEN
           'failed ' || strikes || ' batches that other workers finished: ' || last_failure END) AS note
FROM worker_records;

{sqlite_only}PRAGMA writable_schema = OFF;
