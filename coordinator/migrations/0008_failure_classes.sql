-- While this waits for a reader's open transaction, every running coordinator waits behind it.
{postgres_only}SET LOCAL lock_timeout = '1s';

-- What the failures of a rare-event point are stuck on, the largest class first.
CREATE TABLE class_shares (
    point      BIGINT NOT NULL REFERENCES points ON DELETE CASCADE,
    position   INTEGER NOT NULL,
    bits       INTEGER, -- both are NULL for failures without a small set
    odd_checks INTEGER,
    share      DOUBLE PRECISION NOT NULL,
    samples    BIGINT NOT NULL,
    frame      BIGINT NOT NULL,
    PRIMARY KEY (point, position)
);

CREATE VIEW failure_classes AS
SELECT p.job, p.esn0_db, p.ebn0_db, c.bits, c.odd_checks, c.share, c.samples, c.frame
FROM points p JOIN class_shares c ON c.point = p.id
ORDER BY p.job, p.position, c.position;
