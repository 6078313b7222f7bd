//! Reading the domain's checked numbers from rows.

use shop_domain::Invalid;
use sqlx::{Row, sqlite::SqliteRow};

/// Reads a column, then checks it. A value that fails is a decoding error.
pub(crate) fn checked<T: TryFrom<i64, Error = Invalid>>(
    row: &SqliteRow,
    column: &str,
) -> sqlx::Result<T> {
    T::try_from(row.try_get(column)?).map_err(sqlx::Error::decode)
}
