//! Reading the domain's checked values from rows.

use shop_domain::Invalid;
use sqlx::{Decode, Row, Sqlite, Type, sqlite::SqliteRow};

/// Reads a column as `Raw`, then checks it. A value that fails is a decoding error.
pub(crate) fn checked<'r, Raw, T>(row: &'r SqliteRow, column: &str) -> sqlx::Result<T>
where
    Raw: Decode<'r, Sqlite> + Type<Sqlite>,
    T: TryFrom<Raw, Error = Invalid>,
{
    T::try_from(row.try_get(column)?).map_err(sqlx::Error::decode)
}
