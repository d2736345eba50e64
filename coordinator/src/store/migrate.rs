//! Bringing the schema up to date.

use std::time::Duration;

use sqlx::{
    AssertSqlSafe, SqlSafeStr,
    migrate::{MigrateError, Migration, MigrationType, Migrator},
};

use super::{
    Store,
    connection::Session,
    sql::{Dialect, Sql},
};
use crate::error::{Error, Result};

/// In order. Each is written once, with the placeholders of [`Dialect::translate`]. A database
/// keeps the checksum of each translated text, so a released file or placeholder never changes.
const MIGRATIONS: [(&str, &str); 8] = [
    ("tables", include_str!("../../migrations/0001_tables.sql")),
    ("views", include_str!("../../migrations/0002_views.sql")),
    ("parameter views", include_str!("../../migrations/0003_parameter_views.sql")),
    ("features and limits", include_str!("../../migrations/0004_features_and_limits.sql")),
    ("runs", include_str!("../../migrations/0005_runs.sql")),
    ("holds", include_str!("../../migrations/0006_holds.sql")),
    ("studies", include_str!("../../migrations/0007_studies.sql")),
    ("failure classes", include_str!("../../migrations/0008_failure_classes.sql")),
];

impl Store {
    /// It only reads.
    pub(super) async fn is_up_to_date(&self) -> Result<bool> {
        let applied = self.applied().await?;
        let migrations = self.migrations(&applied);
        Ok(applied.iter().map(Vec::as_slice).eq(migrations.iter().map(|it| &*it.checksum)))
    }

    pub(super) async fn migrate(&self) -> Result<()> {
        let mut migrator = Migrator::with_migrations(self.migrations(&self.applied().await?));
        // Its lock belongs to the session, which a pooler hands on to other clients.
        migrator.set_locking(false);
        // SQLite has no lock for migrations: of two first runs in one folder, one loses a race.
        let mut retries = if self.dialect == Dialect::Sqlite { MIGRATIONS.len() } else { 0 };
        loop {
            match self.apply(&migrator).await {
                Err(Error::Migration(MigrateError::VersionMissing(_))) => {
                    let problem =
                        "a newer fadelab has upgraded this database; upgrade this one too";
                    return Err(Error::BadInput(format!("--database: {problem}")));
                }
                Err(error) if error.lacks_privilege() => {
                    return Err(Error::BadInput(format!(
                        "--database: {error}. The role needs USAGE and CREATE on its schema, and \
                         must own fadelab's tables"
                    )));
                }
                Err(error) if retries > 0 && !error.is_read_only() => retries -= 1,
                migrated => return migrated,
            }
            tokio::time::sleep(Duration::from_millis(200)).await;
        }
    }

    /// The checksums, in order.
    async fn applied(&self) -> Result<Vec<Vec<u8>>> {
        let query = "SELECT checksum FROM _sqlx_migrations ORDER BY version";
        match self.connection().await?.sql().all::<(Vec<u8>,)>(query, ()).await {
            Err(error) if error.is_transient() => Err(error),
            // A new database has no such table. After any other error, the migrator fails too.
            rows => Ok(rows.unwrap_or_default().into_iter().map(|(checksum,)| checksum).collect()),
        }
    }

    fn migrations(&self, applied: &[Vec<u8>]) -> Vec<Migration> {
        let migrations = (1..).zip(MIGRATIONS).map(|(version, (name, text))| {
            let [lf, crlf] = with_both_line_ends(self.dialect, version, name, text);
            // 0.1.0 took its checksums from the line ends that it was built with.
            if applied.iter().any(|checksum| **checksum == *crlf.checksum) { crlf } else { lf }
        });
        migrations.collect()
    }

    /// On Postgres, all in one transaction.
    async fn apply(&self, migrator: &Migrator) -> Result<()> {
        let mut handle = self.connection().await?;
        if self.dialect == Dialect::Postgres {
            handle.inner.begin().await?;
            lock(&mut handle.sql()).await?;
        }
        let migrated = match &mut handle.inner.session {
            Session::Postgres(session) => {
                migrator.run_direct(None, session.connection(), false).await
            }
            Session::Sqlite(connection) => {
                migrator.run_direct(None, &mut **connection, false).await
            }
        };
        migrated.map_err(Error::Migration).inspect_err(|error| handle.inner.learn_from(error))?;
        if self.dialect == Dialect::Postgres { handle.commit().await } else { Ok(()) }
    }
}

/// Until the transaction ends. The key is sqlx's, so that it also keeps out release 0.1.0.
async fn lock(sql: &mut Sql<'_>) -> Result<()> {
    sql.execute("SET LOCAL client_min_messages = warning", ()).await?;
    let name = sql.first("SELECT CAST(current_database() AS TEXT)", ()).await?;
    let (name,): (String,) = name.unwrap_or_default();
    let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(name.as_bytes());
    sql.execute("SELECT 1 FROM pg_advisory_xact_lock($1)", 0x3d32_ad9e * i64::from(checksum)).await
}

/// The migration with LF and with CRLF, whichever `text` has.
fn with_both_line_ends(
    dialect: Dialect,
    version: i64,
    name: &'static str,
    text: &str,
) -> [Migration; 2] {
    let lf = text.replace("\r\n", "\n");
    let crlf = lf.replace('\n', "\r\n");
    [lf, crlf].map(|text| {
        let text = AssertSqlSafe(dialect.translate(&text)).into_sql_str();
        Migration::new(version, name.into(), MigrationType::Simple, text, false)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_ends_of_a_checkout_change_no_checksum() {
        for (name, text) in MIGRATIONS {
            let checksums = |line_end: &str| {
                let text: String = text.lines().flat_map(|line| [line, line_end]).collect();
                with_both_line_ends(Dialect::Postgres, 1, name, &text).map(|it| it.checksum)
            };
            assert_eq!(checksums("\r\n"), checksums("\n"), "{name}");
        }
    }
}
