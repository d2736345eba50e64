-- Times are seconds since 1970 by the database's clock. The tables are private; the views are stable.

CREATE TABLE job_records (
    id             {serial_key},
    name           TEXT NOT NULL,
    experiment     TEXT NOT NULL, -- resolved, as JSON
    engine_version INTEGER NOT NULL,
    priority       INTEGER NOT NULL,
    request        TEXT UNIQUE,   -- a hash of the request id, experiment and engine version
    submitted_at   DOUBLE PRECISION NOT NULL
);

CREATE TABLE matrices (
    hash      TEXT PRIMARY KEY,
    text      {bytes} NOT NULL,
    stored_at DOUBLE PRECISION NOT NULL
);

CREATE TABLE job_matrices (
    job    BIGINT NOT NULL REFERENCES job_records ON DELETE CASCADE,
    matrix TEXT NOT NULL REFERENCES matrices,
    PRIMARY KEY (job, matrix)
);
CREATE INDEX job_matrices_by_matrix ON job_matrices (matrix);

-- A sequence of batches, shared by every point that would simulate the same frames.
CREATE TABLE works (
    id   {serial_key},
    hash TEXT NOT NULL UNIQUE,
    task {bytes} NOT NULL, -- what a worker needs
    plan TEXT NOT NULL   -- that of its first point, to check tallies against
);

-- One SNR of one job: a stopping rule that reads its work's batches in order.
CREATE TABLE points (
    id               {serial_key},
    job              BIGINT NOT NULL REFERENCES job_records ON DELETE CASCADE,
    position         INTEGER NOT NULL,
    work             BIGINT NOT NULL REFERENCES works,
    plan             TEXT NOT NULL,
    esn0_db          DOUBLE PRECISION,
    ebn0_db          DOUBLE PRECISION,
    status           TEXT NOT NULL DEFAULT 'running'
        CHECK (status IN ('running', 'converged', 'budget', 'cancelled', 'failed')),
    -- What the stopping rule said. It becomes the status once no audit is open.
    ending           TEXT CHECK (ending IN ('converged', 'budget')),
    failure          TEXT,
    tally            {bytes},                     -- of the batches before next_batch
    frames           BIGINT NOT NULL DEFAULT 0,
    frames_expected  BIGINT NOT NULL DEFAULT 0,
    seconds          DOUBLE PRECISION NOT NULL DEFAULT 0,
    next_batch       BIGINT NOT NULL DEFAULT 0,
    next_frames      BIGINT,                    -- the size of next_batch; NULL after the ending
    offered          BIGINT NOT NULL DEFAULT 0, -- batches before this one are stored or leased
    horizon          BIGINT NOT NULL DEFAULT 0, -- batches from this one on are not worth running yet
    advanced_at      DOUBLE PRECISION NOT NULL DEFAULT 0,
    served_at        DOUBLE PRECISION NOT NULL DEFAULT 0,
    ended_at         DOUBLE PRECISION,
    UNIQUE (job, position),
    CHECK ((status = 'running') = (ended_at IS NULL))
);
CREATE INDEX points_by_work ON points (work);
CREATE INDEX points_running ON points (job) WHERE status = 'running';

CREATE TABLE estimates (
    point    BIGINT NOT NULL REFERENCES points ON DELETE CASCADE,
    position INTEGER NOT NULL,
    quantity TEXT NOT NULL,
    level    INTEGER,
    x        DOUBLE PRECISION,
    value    DOUBLE PRECISION,
    low      DOUBLE PRECISION,
    high     DOUBLE PRECISION,
    frames   BIGINT,
    errors   BIGINT,
    PRIMARY KEY (point, position)
);

CREATE TABLE worker_records (
    id              {serial_key},
    name            TEXT NOT NULL UNIQUE,
    threads         INTEGER NOT NULL,
    instruction_set TEXT NOT NULL,
    serves_all      INTEGER NOT NULL, -- 0 for one inside a command, which serves only that command's jobs
    joined_at       DOUBLE PRECISION NOT NULL,
    alive_until     DOUBLE PRECISION NOT NULL,
    batches         BIGINT NOT NULL DEFAULT 0,
    busy_seconds    DOUBLE PRECISION NOT NULL DEFAULT 0,
    barred          TEXT, -- why
    symbols_per_second DOUBLE PRECISION -- of one thread, on its latest batches
);

-- A budget can cut a batch short, so its size is part of its identity.
CREATE TABLE batches (
    work        BIGINT NOT NULL REFERENCES works ON DELETE CASCADE,
    number      BIGINT NOT NULL,
    frames      BIGINT NOT NULL,
    first_frame BIGINT NOT NULL,
    tally       {bytes} NOT NULL,
    worker      BIGINT NOT NULL,
    seconds     DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (work, number, frames)
);
CREATE INDEX batches_by_worker ON batches (worker);

-- A batch that has been handed out and has not come back.
CREATE TABLE leases (
    id            BIGINT PRIMARY KEY, -- random, so that none recurs after a restore from backup
    work          BIGINT NOT NULL REFERENCES works ON DELETE CASCADE,
    number        BIGINT NOT NULL,
    frames        BIGINT NOT NULL,
    first_frame   BIGINT NOT NULL,
    job           BIGINT NOT NULL, -- whose share of the workers it counts against
    -- 'alone' is held, and known to be the only batch that its worker is running.
    state         TEXT NOT NULL CHECK (state IN ('waiting', 'held', 'alone', 'dead')),
    worker        BIGINT,          -- the last to hold it
    expires_at    DOUBLE PRECISION NOT NULL,
    due_at        DOUBLE PRECISION, -- when another worker may be given it
    attempts      INTEGER NOT NULL DEFAULT 0,
    copies        INTEGER NOT NULL DEFAULT 0, -- how often it was overdue, and went to one more worker
    cause         TEXT,
    -- An audit has a first worker. A dispute also has the second, and what that one counted.
    first_worker  BIGINT,
    second_worker BIGINT,
    second_tally  {bytes},
    UNIQUE (work, number, frames)
);
CREATE INDEX leases_due ON leases (due_at);
CREATE INDEX leases_by_state ON leases (state, job);
