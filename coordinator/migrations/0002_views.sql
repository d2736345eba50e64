CREATE VIEW results AS
SELECT j.id AS job, j.name, p.esn0_db, p.ebn0_db, e.quantity, e.level, e.x,
       e.value, e.low, e.high, e.frames, e.errors, p.status
FROM job_records j
JOIN points p ON p.job = j.id
JOIN estimates e ON e.point = p.id
ORDER BY j.id, p.position, e.position;

-- One row. `batches` is how many threads could be busy now; it is 0 only when nothing runs.
CREATE VIEW backlog AS
SELECT count(DISTINCT job) AS jobs,
       count(*) AS points,
       CAST(coalesce(sum(CASE WHEN horizon > next_batch THEN horizon - next_batch ELSE 1 END), 0)
            AS BIGINT) AS batches
FROM points
WHERE status = 'running';
