//! Connections to Postgres, directly or through a pooler, that outlive a failover.

use std::{
    sync::{Arc, LazyLock, Mutex},
    time::{Duration, Instant},
};

use sqlx::{
    ConnectOptions, Connection, PgConnection, PgPool, Postgres, Row,
    pool::PoolConnection,
    postgres::{PgConnectOptions, PgPoolOptions},
};
use tokio::time::timeout;

use super::pools;
use crate::{
    error::{Error, Result},
    tasks::spawn,
};

const REQUEST_CONNECTIONS: u32 = 8;
const CONNECT_LIMIT: Duration = Duration::from_secs(10);
/// A connection that answers no ping for this long is taken to lead to a machine that has gone.
const PING_LIMIT: Duration = Duration::from_secs(5);

/// The time limit frees the locks of a coordinator that froze. The tables of a queue grow and
/// shrink faster than their statistics, so the planner is kept to the indexes.
const SETTINGS: [(&str, &str); 4] = [
    ("idle_in_transaction_session_timeout", "15000"),
    ("enable_seqscan", "off"),
    ("enable_bitmapscan", "off"),
    ("jit", "off"),
];

/// One round trip. The settings end with the transaction, so no other client of a pooler gets them.
pub(super) static BEGIN: LazyLock<String> = LazyLock::new(|| {
    let settings = SETTINGS.map(|(name, value)| format!("; SET LOCAL {name} = {value}"));
    format!("BEGIN ISOLATION LEVEL READ COMMITTED{}", settings.concat())
});

/// No such role, wrong password, no such database, no right to connect.
const WRONG_DATABASE: [&str; 4] = ["28000", "28P01", "3D000", "42501"];
/// PgBouncer gives all its errors the code of a broken connection. Waiting cures none of these.
const POOLER_REFUSALS: [(&str, &str); 5] = [
    ("statement pooling", ": set PgBouncer's pool_mode to transaction or session"),
    ("unsupported startup parameter", ": remove it, or add it to ignore_startup_parameters"),
    ("no such database", ""),
    ("no such user", ""),
    ("authentication failed", ""),
];

#[derive(Clone)]
pub(super) struct Pool {
    connections: PgPool,
    cutoff: Cutoff,
    /// Whether a pooler may give our sessions on the server to other clients too.
    is_shared: bool,
}

/// Connections that were made before this moment may lead to the wrong server, and are not used.
#[derive(Clone, Default)]
struct Cutoff(Arc<Mutex<Option<Instant>>>);

impl Cutoff {
    fn move_to_now(&self) {
        *self.0.lock().unwrap() = Some(Instant::now());
    }

    fn allows(&self, age: Duration) -> bool {
        self.0.lock().unwrap().is_none_or(|cutoff| age < cutoff.elapsed())
    }

    /// One silent connection stands for all, or each would take its own time to be found out.
    async fn unless_silent<T>(&self, ping: impl Future<Output = T>) -> Option<T> {
        timeout(PING_LIMIT, ping).await.inspect_err(|_| self.move_to_now()).ok()
    }
}

impl Pool {
    pub async fn connect(url: &str) -> Result<Self> {
        let options: PgConnectOptions = url.parse().map_err(explain)?;
        // PgBouncer refuses that parameter. Numbers travel in binary, so it has no effect.
        let options = options.disable_statement_logging().extra_float_digits(None);
        // The pool would hide the cause of a refused connection behind a timeout.
        let probed = timeout(CONNECT_LIMIT, is_shared(&options)).await;
        let is_shared = probed.map_err(|_| Error::Timeout)?.map_err(explain)?;
        let options = match is_shared {
            // A statement with a name would stay behind in the server's session.
            true => options.statement_cache_capacity(0),
            // For the statements outside transactions.
            false => options.options(SETTINGS),
        };
        let cutoff = Cutoff::default();
        let pool = PgPoolOptions::new()
            .max_connections(pools::FOR_SCHEDULER)
            .acquire_timeout(CONNECT_LIMIT)
            .test_before_acquire(false)
            .before_acquire({
                let cutoff = cutoff.clone();
                move |connection, about| {
                    let cutoff = cutoff.clone();
                    Box::pin(async move {
                        Ok(cutoff.allows(about.age)
                            && matches!(
                                cutoff.unless_silent(connection.ping()).await,
                                Some(Ok(()))
                            ))
                    })
                }
            });
        Ok(Self { connections: pool.connect_lazy_with(options), cutoff, is_shared })
    }

    pub fn for_requests(&self) -> Self {
        Self { connections: pools::beside(&self.connections, REQUEST_CONNECTIONS), ..self.clone() }
    }

    pub async fn acquire(&self) -> Result<Session> {
        let connection = self.connections.acquire().await?;
        let (cutoff, is_shared) = (self.cutoff.clone(), self.is_shared);
        Ok(Session { connection, cutoff, is_shared, is_condemned: false })
    }

    pub async fn close(&self) {
        self.connections.close().await;
    }
}

/// A session that the server started for us has our name as its default. A pooler starts its
/// sessions by itself, and sets a client's name afterwards.
async fn is_shared(options: &PgConnectOptions) -> sqlx::Result<bool> {
    const DEFAULT_NAME: &str =
        "BEGIN; SET LOCAL application_name TO DEFAULT; SHOW application_name";
    let name = format!("fadelab-{:016x}", fastrand::u64(..));
    let mut connection = options.clone().application_name(&name).connect().await?;
    let default: String =
        sqlx::raw_sql(DEFAULT_NAME).fetch_one(&mut connection).await?.try_get(0)?;
    sqlx::raw_sql("ROLLBACK").execute(&mut connection).await?;
    connection.close().await?;
    Ok(default != name)
}

/// Tells a wrong URL from a database that is away.
fn explain(error: sqlx::Error) -> Error {
    let problem = match &error {
        sqlx::Error::Configuration(_) => Some(error.to_string()),
        sqlx::Error::Database(cause) => match cause.code().as_deref() {
            Some(code) if WRONG_DATABASE.contains(&code) => Some(cause.message().to_owned()),
            Some("08P01") => POOLER_REFUSALS
                .iter()
                .find(|(words, _)| cause.message().contains(words))
                .map(|(_, advice)| format!("{}{advice}", cause.message())),
            _ => None,
        },
        _ => None,
    };
    problem.map_or(error.into(), |problem| Error::BadInput(format!("--database: {problem}")))
}

/// A connection that is out of the pool.
pub(super) struct Session {
    connection: PoolConnection<Postgres>,
    cutoff: Cutoff,
    is_shared: bool,
    is_condemned: bool,
}

impl Session {
    pub fn connection(&mut self) -> &mut PgConnection {
        &mut self.connection
    }

    pub fn is_shared(&self) -> bool {
        self.is_shared
    }

    /// Gives up this connection and all others of the pool.
    pub fn condemn(&mut self) {
        self.is_condemned = true;
        self.cutoff.move_to_now();
    }

    pub fn is_condemned(&self) -> bool {
        self.is_condemned
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        if self.is_condemned {
            return self.connection.close_on_drop();
        }
        // The pool pings a connection that returns, and by itself would wait for ever.
        let (returning, cutoff) = (self.connection.return_to_pool(), self.cutoff.clone());
        spawn(async move { cutoff.unless_silent(returning).await });
    }
}
