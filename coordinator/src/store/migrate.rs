//! Bringing the schema up to date.

use std::time::Duration;

use sqlx::{
    AssertSqlSafe, SqlSafeStr,
    migrate::{MigrateError, Migration, MigrationType, Migrator},
};

use super::{Store, sql::Dialect};
use crate::error::{Error, Result};

/// In order. Each is written once, with the placeholders of [`Dialect::translate`]. A database
/// keeps the checksum of each translated text, so a released file or placeholder never changes.
const MIGRATIONS: [(&str, &str); 6] = [
    ("tables", include_str!("../../migrations/0001_tables.sql")),
    ("views", include_str!("../../migrations/0002_views.sql")),
    ("parameter views", include_str!("../../migrations/0003_parameter_views.sql")),
    ("features and limits", include_str!("../../migrations/0004_features_and_limits.sql")),
    ("runs", include_str!("../../migrations/0005_runs.sql")),
    ("holds", include_str!("../../migrations/0006_holds.sql")),
];

impl Store {
    pub(super) async fn migrate(&self) -> Result<()> {
        // A new database has no such table. After any other error, the migrator fails too.
        let applied = "SELECT checksum FROM _sqlx_migrations";
        let applied: Vec<(Vec<u8>,)> =
            self.connection().await?.sql().all(applied, ()).await.unwrap_or_default();
        let migrations = (1..).zip(MIGRATIONS).map(|(version, (name, text))| {
            let [lf, crlf] = with_both_line_ends(self.dialect, version, name, text);
            // 0.1.0 took its checksums from the line ends that it was built with.
            if applied.iter().any(|(checksum,)| **checksum == *crlf.checksum) { crlf } else { lf }
        });
        let migrator = Migrator::with_migrations(migrations.collect());
        // SQLite has no lock for migrations: of two first runs in one folder, one loses a race.
        let mut retries = if self.dialect == Dialect::Sqlite { MIGRATIONS.len() } else { 0 };
        loop {
            match migrator.run(&self.pool).await.map_err(Error::Migration) {
                Err(Error::Migration(MigrateError::VersionMissing(_))) => {
                    let problem =
                        "a newer fadelab has upgraded this database; upgrade this one too";
                    return Err(Error::BadInput(format!("--database: {problem}")));
                }
                Err(error) if retries > 0 && !error.is_read_only() => retries -= 1,
                migrated => return migrated,
            }
            tokio::time::sleep(Duration::from_millis(200)).await;
        }
    }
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
