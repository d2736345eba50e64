//! A connection to either database, and its transaction.

use std::time::Duration;

use sqlx::{AssertSqlSafe, Either, SqlSafeStr, Sqlite, any::AnyArguments, any::AnyRow};
use sqlx_core::any::AnyConnectionBackend;
use tokio::{task::coop::consume_budget, time::timeout};
use tokio_stream::StreamExt;

use super::{postgres, sqlite};
use crate::error::{Error, Result};

/// A machine that vanished sends no reset, so a statement would wait for ever. Transactions may be
/// long, and are limited by their round or request.
const LONE_STATEMENT_LIMIT: Duration = Duration::from_secs(60);

/// sqlx's `AnyPool` takes only a URL, and no URL can leave out a parameter that PgBouncer refuses.
#[derive(Clone)]
pub(super) enum Pool {
    Postgres(postgres::Pool),
    Sqlite(sqlite::Pool),
}

impl Pool {
    pub async fn acquire(&self) -> Result<Connection> {
        let session = match self {
            Self::Postgres(pool) => Session::Postgres(pool.acquire().await?),
            Self::Sqlite(pool) => Session::Sqlite(pool.acquire().await?),
        };
        Ok(Connection { session, in_transaction: false })
    }

    pub async fn close(&self) {
        match self {
            Self::Postgres(pool) => pool.close().await,
            Self::Sqlite(pool) => pool.close().await,
        }
    }
}

pub(super) enum Session {
    Postgres(postgres::Session),
    Sqlite(sqlx::pool::PoolConnection<Sqlite>),
}

/// Dropping it rolls back what was not committed.
pub(super) struct Connection {
    pub session: Session,
    in_transaction: bool,
}

pub(super) struct Statement {
    pub text: String,
    pub arguments: AnyArguments,
    /// Whether to keep it prepared.
    pub cache: bool,
}

type EachRow<'a> = &'a mut (dyn FnMut(AnyRow) -> sqlx::Result<()> + Send);

impl Connection {
    fn backend(&mut self) -> &mut dyn AnyConnectionBackend {
        match &mut self.session {
            Session::Postgres(session) => session.connection(),
            Session::Sqlite(connection) => &mut **connection,
        }
    }

    pub async fn begin(&mut self) -> Result<()> {
        let begin = match self.session {
            Session::Postgres(_) => postgres::BEGIN.as_str(),
            // A reader that turns into a writer would fail instead of waiting.
            Session::Sqlite(_) => "BEGIN IMMEDIATE",
        };
        self.in_transaction = true;
        Ok(self.backend().begin(Some(begin.into_sql_str())).await?)
    }

    pub async fn commit(&mut self) -> Result<()> {
        self.backend().commit().await?;
        self.in_transaction = false;
        Ok(())
    }

    pub async fn run(&mut self, statement: Statement, each: EachRow<'_>) -> Result<()> {
        let is_shared = match &self.session {
            Session::Postgres(session) if !self.in_transaction => session.is_shared(),
            _ => return self.fetch(statement, each).await,
        };
        let alone = async {
            if !is_shared {
                return self.fetch(statement, each).await;
            }
            // sqlx prepares and executes in two steps. Only a transaction keeps both on one server.
            self.begin().await?;
            self.fetch(statement, each).await?;
            self.commit().await
        };
        let ran = timeout(LONE_STATEMENT_LIMIT, alone).await.unwrap_or(Err(Error::Timeout));
        self.roll_back();
        ran
    }

    /// Rows are read as they arrive, so that a long answer takes turns with other tasks.
    async fn fetch(&mut self, statement: Statement, each: EachRow<'_>) -> Result<()> {
        let Statement { text, arguments, cache } = statement;
        let fetching = async {
            let text = AssertSqlSafe(text).into_sql_str();
            let mut steps = self.backend().fetch_many(text, cache, Some(arguments));
            while let Some(step) = steps.try_next().await? {
                if let Either::Right(row) = step {
                    each(row)?;
                    consume_budget().await;
                }
            }
            Ok(())
        };
        fetching.await.inspect_err(|error| self.learn_from(error))
    }

    /// A session that was read-only once may stay so, whatever becomes of the database.
    pub fn learn_from(&mut self, error: &Error) {
        if let Session::Postgres(session) = &mut self.session
            && error.is_read_only()
        {
            session.condemn();
        }
    }

    fn roll_back(&mut self) {
        let is_condemned = matches!(&self.session, Session::Postgres(it) if it.is_condemned());
        // PgBouncer closes its own connection to the server if a client leaves in a transaction.
        if !is_condemned && std::mem::take(&mut self.in_transaction) {
            self.backend().start_rollback();
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.roll_back();
    }
}
