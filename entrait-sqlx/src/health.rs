//! What is known of a transaction between two statements.

use crate::error::Refusal;

pub(crate) enum Health {
    Sound,
    /// A statement failed, or its end was not seen. The refusal is for the case that the server has
    /// given up, if the statement's error is known.
    Doubtful(Option<Refusal>),
    /// The raw connection was handed out, and anything may have been done on it.
    Lent,
    /// The work cannot go on. Rolling back to a savepoint may mend that.
    GivenUp(Refusal),
    /// Nothing can.
    Lost(Refusal),
}
