//! The errors of this crate, and which errors are worth another attempt.

use std::error::Error;
use std::fmt;

use sqlx::error::{DatabaseError, ErrorKind};

use crate::backend;
use crate::script::Script;

/// Whether running the transaction again may help: a serialization failure, a deadlock, a busy file,
/// MySQL's lock timeout, or a prepared statement that a migration has made stale.
///
/// That also holds of the error that a [`Tx`](crate::Tx) gives after such a failure was ignored.
#[must_use]
pub fn is_conflict(error: &sqlx::Error) -> bool {
    let Some(error) = error.as_database_error() else { return false };
    backend::is_conflict(error)
        || error.try_downcast_ref::<Refusal>().is_some_and(|it| it.is_conflict)
}

/// Whether the server has had the last word, so that no exchange is left halfway.
pub(crate) fn is_answered<T>(result: &sqlx::Result<T>) -> bool {
    matches!(result, Ok(_) | Err(sqlx::Error::Database(_)))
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

    pub fn of_script_in_transaction(script: Script) -> Option<Self> {
        const ENDS: &str = "a `COMMIT` or `ROLLBACK` would end the transaction, so the SQL that has \
                            it was not run; leave it out, since the unit ends its own transaction";
        const COMMITS: &str = "the server commits before DDL, `BEGIN`, `LOCK TABLES`, `SET \
                               autocommit` and the like, which would end the transaction, so the SQL \
                               was not run; run it outside the unit";
        const MAY_COMMIT: &str = "a `CALL`, an `EXECUTE`, a compound statement or an unknown one may \
                                  commit, so the SQL was not run; if it never does, run it on \
                                  `connection()`";
        if script.ends_transaction {
            Some(Self::new(ENDS))
        } else if script.commits_implicitly {
            Some(Self::new(COMMITS))
        } else if script.may_commit {
            Some(Self::new(MAY_COMMIT))
        } else {
            script.copies.then(Self::copies)
        }
    }

    pub fn copies() -> Self {
        Self::new(
            "a `COPY` from or to the client cannot run as a statement; use `copy_in_raw` or \
             `copy_out_raw` on `connection()`",
        )
    }

    pub fn left_open() -> Self {
        Self::new("the SQL left a transaction open, so that was rolled back; use a unit of work")
    }

    pub fn still_running() -> Self {
        Self::new(
            "a statement or a `COPY` that was abandoned does not end, so none of this transaction \
             can be stored",
        )
    }

    pub fn out_of_step() -> Self {
        Self::new(
            "a `COPY` on the raw connection was not run to its end, or on MySQL a statement, so none \
             of this transaction can be stored; call `finish` or `abort` on it, or read all that it \
             gives",
        )
    }

    pub fn begin_failed() -> Self {
        Self::new(
            "a `begin` on the raw connection failed or was cancelled, and sqlx undid the work before \
             it, so none of this transaction can be stored",
        )
    }

    pub fn failed_while_lent() -> Self {
        Self::new(
            "the server has given up this transaction, so none of it can be stored; a statement on \
             the raw connection failed",
        )
    }

    pub fn ended_while_lent() -> Self {
        Self::new(
            "the server has given up this transaction, or it was ended through the raw connection, \
             so it cannot be stored whole",
        )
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
