//! The bound that an async function puts on its app or scope.

/// `Sync`, under a name that has advice. On a method call, the compiler does not look for the field
/// that is to blame.
#[diagnostic::on_unimplemented(
    message = "`{Self}` holds a value that is not `Sync`, so an async function cannot share it",
    note = "`entrait::assert_wired!(Name: Trait)` names the value, given the scope or app and this function's trait\n\
            let a scope take only the parts that it needs, such as a request's headers, or give the function `?Send`"
)]
pub trait SyncDeps: Sync {}

impl<T: Sync + ?Sized> SyncDeps for T {}
