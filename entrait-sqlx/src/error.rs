//! The errors of this crate, and which errors are worth another attempt.

use std::error::Error;
use std::fmt;

use sqlx::error::{DatabaseError, ErrorKind};

/// Whether running the transaction again may help: a serialization failure, a deadlock or a busy file.
///
/// That also holds of the error that a [`Tx`](crate::Tx) gives after such a failure was ignored.
#[must_use]
pub fn is_conflict(error: &sqlx::Error) -> bool {
    let Some(error) = error.as_database_error() else { return false };
    #[cfg(feature = "postgres")]
    if let Some(error) = error.try_downcast_ref::<sqlx::postgres::PgDatabaseError>() {
        const SERIALIZATION_FAILURE: &str = "40001";
        const DEADLOCK_DETECTED: &str = "40P01";
        return matches!(error.code(), SERIALIZATION_FAILURE | DEADLOCK_DETECTED);
    }
    #[cfg(feature = "sqlite")]
    if let Some(error) = error.try_downcast_ref::<sqlx::sqlite::SqliteError>() {
        const SQLITE_BUSY: u32 = 5;
        const SQLITE_LOCKED: u32 = 6;
        // The low byte of a code is its kind.
        let kind = error.code().and_then(|code| code.parse::<u32>().ok()).map(|code| code & 0xff);
        return matches!(kind, Some(SQLITE_BUSY | SQLITE_LOCKED));
    }
    error.try_downcast_ref::<Refusal>().is_some_and(|it| it.is_conflict)
}

/// Why a transaction does not run a statement, or does not commit.
#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    message: String,
    is_conflict: bool,
}

impl Refusal {
    fn new(message: &str) -> Self {
        Self { message: message.to_owned(), is_conflict: false }
    }

    /// `cause` is the statement's error, if it is known.
    pub fn given_up(cause: Option<&sqlx::Error>) -> Self {
        const GIVEN_UP: &str =
            "the server has given up this transaction, so none of it can be stored";
        match cause {
            Some(cause) => Self {
                message: format!("{GIVEN_UP}; an earlier statement failed: {cause}"),
                is_conflict: is_conflict(cause),
            },
            None => Self::new(GIVEN_UP),
        }
    }

    pub fn side_by_side() -> Self {
        Self::new(
            "a nested transaction failed while other statements ran side by side with it, so it cannot \
             be undone alone and nothing is stored; run inner units one after the other",
        )
    }

    pub fn lent() -> Self {
        Self::new("the transaction's raw connection is borrowed; drop it before the next statement")
    }

    pub fn ended() -> Self {
        Self::new("the transaction that this one is nested in has ended")
    }

    pub fn inner_is_open() -> Self {
        Self::new("a transaction that is nested in this one is still open; commit or drop it first")
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Error for Refusal {}

impl DatabaseError for Refusal {
    fn message(&self) -> &str {
        &self.message
    }

    fn as_error(&self) -> &(dyn Error + Send + Sync + 'static) {
        self
    }

    fn as_error_mut(&mut self) -> &mut (dyn Error + Send + Sync + 'static) {
        self
    }

    fn into_error(self: Box<Self>) -> Box<dyn Error + Send + Sync + 'static> {
        self
    }

    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}
