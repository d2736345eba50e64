-- While this waits for a reader's open transaction, every running coordinator waits behind it.
{postgres_only}SET LOCAL lock_timeout = '1s';

-- Jobs that are handled as one. It goes with the last of them.
CREATE TABLE study_records (
    id      {serial_key},
    name    TEXT NOT NULL,
    request TEXT UNIQUE -- a hash of the request id and of all its jobs
);

ALTER TABLE job_records ADD COLUMN study BIGINT REFERENCES study_records;
ALTER TABLE job_records ADD COLUMN place INTEGER; -- among the jobs of its study
CREATE INDEX job_records_by_study ON job_records (study, place) WHERE study IS NOT NULL;

-- 1 if its SNRs were asked for as Eb/N0. No text inside the JSON has a bare quote.
ALTER TABLE job_records ADD COLUMN by_ebn0 INTEGER NOT NULL DEFAULT 0;
UPDATE job_records SET by_ebn0 = 1 WHERE {position}(experiment, '"ebn0_db":[') > 0;

CREATE TABLE job_parameters (
    job      BIGINT NOT NULL REFERENCES job_records ON DELETE CASCADE,
    position INTEGER NOT NULL,
    key      TEXT NOT NULL,
    value    TEXT NOT NULL,
    number   DOUBLE PRECISION,
    PRIMARY KEY (job, position)
);

CREATE VIEW parameters AS
SELECT job, key, value, number FROM job_parameters ORDER BY job, position;

CREATE VIEW study_jobs AS
SELECT s.id AS study, s.name AS study_name, j.id AS job
FROM study_records s JOIN job_records j ON j.study = s.id
ORDER BY s.id, j.place;
