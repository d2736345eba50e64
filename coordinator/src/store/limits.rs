//! Capacity limits, and the requests for those that a worker must simulate.

use fadelab_common::CapacityLimit;
use fadelab_proto::{self as proto, Features};
use prost::Message;

use super::{Store, features, sql::signed};
use crate::error::{Error, Result};

/// What the database has of one limit.
pub(crate) enum LimitState {
    /// `None` if the channel has no limit at this rate.
    Found(Option<CapacityLimit>),
    /// With the seconds for which no worker has held it. They are negative while one does.
    Requested(f64),
    Missing,
}

const UPSERT: &str = "
    INSERT INTO capacity_limits (hash, message, worker) VALUES ($1, $2, $3)
    ON CONFLICT (hash) DO UPDATE SET message = $2, worker = $3";

fn encode(limit: CapacityLimit) -> Vec<u8> {
    proto::CapacityLimit::from(limit).encode_to_vec()
}

fn decode(bytes: Vec<u8>) -> Result<CapacityLimit> {
    let message = proto::CapacityLimit::decode(&*bytes).map_err(Error::internal)?;
    message.try_into().map_err(Error::internal)
}

impl Store {
    pub(crate) async fn limit(&self, hash: &str) -> Result<LimitState> {
        let mut connection = self.connection().await?;
        let (sql, hash) = (&mut connection.sql(), hash.to_owned());
        // The request is read first, so that a report between the two queries is not missed.
        let requested = "SELECT {now} - due_at FROM limit_requests WHERE hash = $1";
        let requested = sql.first(requested, (&hash,)).await?;
        let found = "
            SELECT message FROM capacity_limits c
            WHERE hash = $1 AND (SELECT barred FROM worker_records WHERE id = c.worker) IS NULL";
        let found: Option<(Option<Vec<u8>>,)> = sql.first(found, (&hash,)).await?;
        Ok(match (found, requested) {
            (Some((message,)), _) => LimitState::Found(message.map(decode).transpose()?),
            (None, Some((seconds,))) => LimitState::Requested(seconds),
            (None, None) => LimitState::Missing,
        })
    }

    /// Stores a limit that no worker was needed for.
    pub(crate) async fn put_limit(&self, hash: String, limit: Option<CapacityLimit>) -> Result<()> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        sql.execute("DELETE FROM limit_requests WHERE hash = $1", (&hash,)).await?;
        sql.execute(UPSERT, (&hash, limit.map(encode), None::<i64>)).await?;
        transaction.commit().await
    }

    pub(crate) async fn request_limit(&self, hash: String, job: u64, rate: f64) -> Result<()> {
        let insert = "
            INSERT INTO limit_requests (hash, job, rate, due_at) VALUES ($1, $2, $3, {now})
            ON CONFLICT DO NOTHING";
        self.connection().await?.sql().execute(insert, (hash, signed(job), rate)).await
    }

    /// Gives `worker` a request for `seconds`, or longer after each attempt. Returns its job.
    pub(crate) async fn take_limit_request(
        &self,
        worker: &str,
        understood: &Features,
        seconds: f64,
    ) -> Result<Option<u64>> {
        let take = "
            UPDATE limit_requests
            SET attempts = attempts + 1, due_at = {now} + $2 * (attempts + 1) * (attempts + 1)
            WHERE hash = (
                SELECT hash FROM limit_requests p WHERE due_at <= {now}
                  AND EXISTS (SELECT 1 FROM worker_records WHERE name = $1 AND barred IS NULL)
                  AND {understands}
                ORDER BY due_at LIMIT 1 {skip_locked_p})
            RETURNING job";
        let take = take.replace("{understands}", &features::suffice_for(understood, "p.job"));
        let values = (worker.to_owned(), seconds);
        let job: Option<(i64,)> = self.connection().await?.sql().first(&take, values).await?;
        Ok(job.map(|(job,)| job as u64))
    }

    /// Stores a worker's limit, if it is requested and the worker is not banned.
    pub(crate) async fn record_limit(
        &self,
        worker: String,
        hash: String,
        limit: CapacityLimit,
    ) -> Result<()> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let trusted = "SELECT id FROM worker_records WHERE name = $1 AND barred IS NULL";
        let Some((worker,)) = sql.first::<(i64,)>(trusted, (worker,)).await? else { return Ok(()) };
        let end = "DELETE FROM limit_requests WHERE hash = $1 AND rate = $2 RETURNING job";
        if sql.first::<(i64,)>(end, (&hash, limit.rate())).await?.is_some() {
            sql.execute(UPSERT, (&hash, encode(limit), worker)).await?;
        }
        transaction.commit().await
    }
}
