-- While this waits for a writer's open transaction, every submission waits behind it.
{postgres_only}SET LOCAL lock_timeout = '1s';

-- A run that waits for a job. The job is cancelled when its last hold ends.
CREATE TABLE holds (
    job        BIGINT NOT NULL REFERENCES job_records ON DELETE CASCADE,
    holder     TEXT NOT NULL,
    expires_at DOUBLE PRECISION NOT NULL,
    PRIMARY KEY (job, holder)
);

-- A job that was cancelled for that reason alone. A new hold starts it again.
CREATE TABLE unheld_jobs (
    job BIGINT PRIMARY KEY REFERENCES job_records ON DELETE CASCADE
);
