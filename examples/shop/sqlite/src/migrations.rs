//! The schema, compiled into the program.

use sqlx::migrate::{Migration, MigrationType, Migrator};
use sqlx::{AssertSqlSafe, SqlSafeStr, SqlitePool};

/// Add new files at the end, and never edit one that has run: sqlx compares checksums.
const FILES: &[(&str, &str)] = &[
    ("products", include_str!("../migrations/0001_products.sql")),
    ("orders", include_str!("../migrations/0002_orders.sql")),
];

/// Brings the schema up to date.
pub(crate) async fn migrate(pool: &SqlitePool) -> sqlx::Result<()> {
    let stored = stored_checksums(pool).await?;
    let migrations =
        (1..).zip(FILES).map(|(version, (name, sql))| migration(version, name, sql, &stored));
    let migrator = Migrator::with_migrations(migrations.collect());
    if stored.len() >= FILES.len() {
        // This only compares checksums, so it need not wait for a writer.
        return Ok(migrator.run(pool).await?);
    }
    // sqlx takes no lock on SQLite, so two processes would both run each migration.
    let mut transaction = pool.begin_with("BEGIN IMMEDIATE").await?;
    migrator.run(&mut *transaction).await?;
    transaction.commit().await
}

async fn stored_checksums(pool: &SqlitePool) -> sqlx::Result<Vec<Vec<u8>>> {
    let table = sqlx::query("SELECT 1 FROM sqlite_schema WHERE name = '_sqlx_migrations'");
    if table.fetch_optional(pool).await?.is_none() {
        return Ok(Vec::new());
    }
    sqlx::query_scalar("SELECT checksum FROM _sqlx_migrations").fetch_all(pool).await
}

/// The checksum is that of the text with LF line ends, whatever the checkout has. A file that already
/// has the one for CRLF keeps it.
fn migration(version: i64, name: &'static str, sql: &str, stored: &[Vec<u8>]) -> Migration {
    let with_line_ends = |end| {
        let text = AssertSqlSafe(sql.replace("\r\n", "\n").replace('\n', end));
        Migration::new(version, name.into(), MigrationType::Simple, text.into_sql_str(), false)
    };
    let crlf = with_line_ends("\r\n");
    if stored.iter().any(|it| **it == *crlf.checksum) { crlf } else { with_line_ends("\n") }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Database;

    fn with_crlf(sql: &str) -> String {
        sql.replace("\r\n", "\n").replace('\n', "\r\n")
    }

    #[test]
    fn a_checkout_with_crlf_has_the_same_checksums() {
        for (name, sql) in FILES {
            let checksum = |sql: &str| migration(1, name, sql, &[]).checksum;
            assert_eq!(checksum(&with_crlf(sql)), checksum(&sql.replace('\r', "")));
        }
    }

    #[tokio::test]
    async fn a_file_whose_checksums_are_those_of_crlf_opens() {
        let folder = tempfile::TempDir::new().unwrap();
        let path = folder.path().join("shop.db");
        let options = sqlx::sqlite::SqliteConnectOptions::new().filename(&path);
        let pool = SqlitePool::connect_with(options.create_if_missing(true)).await.unwrap();
        let as_they_are = (1..).zip(FILES).map(|(version, &(name, sql))| {
            let text = AssertSqlSafe(with_crlf(sql)).into_sql_str();
            Migration::new(version, name.into(), MigrationType::Simple, text, false)
        });
        Migrator::with_migrations(as_they_are.collect()).run(&pool).await.unwrap();
        pool.close().await;

        Database::open(&path).await.unwrap();
    }
}
