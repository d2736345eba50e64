//! Capacity limits and finite-length limits, and the requests for those that a worker must simulate.

use fadelab_proto::Features;
use prost::Message;

use super::{Store, features, limit_kinds::LimitKind, sql::signed};
use crate::error::{Error, Result};

/// What the database has of one limit.
pub(crate) enum LimitState<T> {
    /// `None` if the channel has no limit at this rate.
    Found(Option<T>),
    /// With the seconds for which no worker has held it. They are negative while one does.
    Requested(f64),
    Missing,
}

const UPSERT: &str = "
    INSERT INTO capacity_limits (hash, message, worker) VALUES ($1, $2, $3)
    ON CONFLICT (hash) DO UPDATE SET message = $2, worker = $3";

fn encode<K: LimitKind>(limit: K::Found) -> Vec<u8> {
    limit.into().encode_to_vec()
}

fn decode<K: LimitKind>(bytes: Vec<u8>) -> Result<K::Found> {
    let message = K::Message::decode(&*bytes).map_err(Error::internal)?;
    message.try_into().map_err(Error::internal)
}

impl Store {
    pub(crate) async fn limit<K: LimitKind>(&self, hash: &str) -> Result<LimitState<K::Found>> {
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
            (Some((message,)), _) => LimitState::Found(message.map(decode::<K>).transpose()?),
            (None, Some((seconds,))) => LimitState::Requested(seconds),
            (None, None) => LimitState::Missing,
        })
    }

    /// Stores a limit that no worker was needed for.
    pub(crate) async fn put_limit<K: LimitKind>(
        &self,
        hash: String,
        limit: Option<K::Found>,
    ) -> Result<()> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        sql.execute("DELETE FROM limit_requests WHERE hash = $1", (&hash,)).await?;
        sql.execute(UPSERT, (&hash, limit.map(encode::<K>), None::<i64>)).await?;
        transaction.commit().await
    }

    pub(crate) async fn request_limit(&self, hash: String, job: u64, rate: f64) -> Result<()> {
        let insert = "
            INSERT INTO limit_requests (hash, job, rate, due_at) VALUES ($1, $2, $3, {now})
            ON CONFLICT DO NOTHING";
        self.connection().await?.sql().execute(insert, (hash, signed(job), rate)).await
    }

    /// Gives `worker` a request for `seconds`, or longer after each attempt. Returns its job
    /// and its hash.
    pub(crate) async fn take_limit_request(
        &self,
        worker: &str,
        understood: &Features,
        seconds: f64,
    ) -> Result<Option<(u64, String)>> {
        let take = "
            UPDATE limit_requests
            SET attempts = attempts + 1, due_at = {now} + $2 * (attempts + 1) * (attempts + 1)
            WHERE hash = (
                SELECT hash FROM limit_requests p WHERE due_at <= {now}
                  AND EXISTS (SELECT 1 FROM worker_records WHERE name = $1 AND barred IS NULL)
                  AND {understands}
                ORDER BY due_at LIMIT 1 {skip_locked_p})
            RETURNING job, hash";
        let take = take.replace("{understands}", &features::suffice_for(understood, "p.job"));
        let values = (worker.to_owned(), seconds);
        let job: Option<(i64, String)> =
            self.connection().await?.sql().first(&take, values).await?;
        Ok(job.map(|(job, hash)| (job as u64, hash)))
    }

    /// Stores a worker's limit, if it is requested and the worker is not banned.
    pub(crate) async fn record_limit<K: LimitKind>(
        &self,
        worker: String,
        hash: String,
        rate: f64,
        limit: K::Found,
    ) -> Result<()> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let trusted = "SELECT id FROM worker_records WHERE name = $1 AND barred IS NULL";
        let Some((worker,)) = sql.first::<(i64,)>(trusted, (worker,)).await? else { return Ok(()) };
        let end = "DELETE FROM limit_requests WHERE hash = $1 AND rate = $2 RETURNING job";
        if sql.first::<(i64,)>(end, (&hash, rate)).await?.is_some() {
            sql.execute(UPSERT, (&hash, encode::<K>(limit), worker)).await?;
        }
        transaction.commit().await
    }
}
