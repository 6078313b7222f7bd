//! The rules for `async fn`, which functions and the methods of a written trait share.

use syn::{Type, WherePredicate};

use super::Lowering;
use crate::model::rules::{lifetimes, send};
use crate::model::signature::Signature;
use crate::parse::item;
use crate::syntax::generics::Generics;
use crate::syntax::types;

/// What a future holds besides the arguments.
pub struct Holds {
    /// The receiver, as `Self`.
    pub receiver: bool,
    /// The receiver's type, where the deps are concrete.
    pub state: Option<Type>,
}

impl Lowering<'_> {
    /// Applies the rules to `sig`, and gives what the future needs in order to be `Send`.
    pub(super) fn future(
        &mut self,
        written: &item::Function,
        sig: &mut Signature,
        outer: &Generics,
        holds: Holds,
    ) -> Vec<WherePredicate> {
        if !sig.is_async {
            return Vec::new();
        }
        let is_boxed = self.settings.boxing.is_some();
        if !is_boxed {
            lifetimes::name_inside_impl_arguments(sig);
        }
        // A leaf's impls are the user's, and go through async-trait as they are written.
        if is_boxed && !self.is_leaf {
            lifetimes::bind_inside_callables(sig);
            lifetimes::name_object_bounds(sig);
        }
        if !self.settings.send {
            return Vec::new();
        }
        if let Err(error) = send::check_async_closures(written) {
            self.fail(error);
        }
        let mut held = send::hold_arguments(sig, outer, holds.state);
        if let Some(receiver) = sig.receiver.as_ref().filter(|_| holds.receiver || is_boxed) {
            held.push(types::predicate(types::self_type(), send::receiver_bounds(receiver)));
        }
        held
    }
}
