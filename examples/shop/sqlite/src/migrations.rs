//! The schema, compiled into the program.

use sqlx::SqlStr;
use sqlx::migrate::{Migration, MigrationType, Migrator};

/// Add new files at the end, and never edit one that has run: sqlx compares checksums.
const FILES: &[(&str, &str)] = &[
    ("products", include_str!("../migrations/0001_products.sql")),
    ("orders", include_str!("../migrations/0002_orders.sql")),
];

/// What `sqlx::migrate!()` gives, without the build time of sqlx's macros.
pub(crate) fn migrator() -> Migrator {
    let migrations = (1..).zip(FILES).map(|(version, &(name, sql))| {
        let sql = SqlStr::from_static(sql);
        Migration::new(version, name.into(), MigrationType::Simple, sql, false)
    });
    Migrator::with_migrations(migrations.collect())
}
