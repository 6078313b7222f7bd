//! Actions that wait until a unit's work is stored.

use core::ops::Deref;

use super::joining::{Names, Open};
use crate::app::Impl;
use crate::wiring::scope::Scope;
use crate::wiring::store::{Handler, Stored};

/// Deps that can put off an action until the unit of work around the caller has finished.
///
/// The unit needs the option `on_commit`. Outside a unit, and on mocks, an action runs at once. So
/// it does on a fake of your own, after `impl OnCommit for Fake {}`.
///
/// Actions are kept in memory. One is lost if the process dies just after the commit.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `OnCommit`",
    note = "if `{Self}` is a type parameter or `impl Trait`, add `OnCommit` to its bounds\n\
            if it is an app or a fake, add `impl entrait::units::OnCommit for {Self} {{}}`, which runs each action at once"
)]
pub trait OnCommit: TakesBoxed {
    /// Runs `action` once the outermost unit has finished, after the actions that came before it.
    /// It never runs if that unit fails, or the nested unit that added it.
    #[inline]
    fn on_commit(&self, action: impl FnOnce() + Send + 'static)
    where
        Self: Sized,
    {
        action();
    }
}

/// How erased deps reach [`OnCommit`], whose method no trait object can have.
pub trait TakesBoxed {
    #[cfg(feature = "erase")]
    #[doc(hidden)]
    fn __on_commit_boxed(&self, action: alloc::boxed::Box<dyn FnOnce() + Send>);
}

impl<T: OnCommit> TakesBoxed for T {
    #[cfg(feature = "erase")]
    fn __on_commit_boxed(&self, action: alloc::boxed::Box<dyn FnOnce() + Send>) {
        self.on_commit(action);
    }
}

impl OnCommit for () {}

#[cfg(feature = "unimock")]
impl OnCommit for unimock::Unimock {}

#[cfg(feature = "overrides")]
impl OnCommit for crate::Stub {}

impl<T: OnCommit> OnCommit for Impl<T> {
    #[inline]
    fn on_commit(&self, action: impl FnOnce() + Send + 'static) {
        T::on_commit(self, action);
    }
}

impl<P, A, C: Defers<Self>> OnCommit for Scope<P, A, C> {
    #[inline]
    fn on_commit(&self, action: impl FnOnce() + Send + 'static) {
        C::defer(self, action);
    }
}

/// A context that knows what becomes of an action in its scope `S`.
#[diagnostic::on_unimplemented(
    message = "this unit of work does not keep the actions of `OnCommit`",
    note = "add `on_commit` to its scope in the blueprint: `scope(Name, unit = Kind, .., on_commit)`"
)]
pub trait Defers<S> {
    /// Keeps the action, or outside a unit runs it.
    #[inline]
    fn defer(_scope: &S, action: impl FnOnce() + Send + 'static) {
        action();
    }
}

impl<P: Deref<Target = Impl<A>>, A: OnCommit> Defers<Scope<P, A, ()>> for () {
    #[inline]
    fn defer(scope: &Scope<P, A, ()>, action: impl FnOnce() + Send + 'static) {
        Scope::parent(scope).on_commit(action);
    }
}

impl<S, F: Stored, C: Defers<S>> Defers<S> for Handler<'_, F, C> {
    #[inline]
    fn defer(scope: &S, action: impl FnOnce() + Send + 'static) {
        C::defer(scope, action);
    }
}

impl<S, U: Names<Context: Defers<S>>, const IS_ASYNC: bool> Defers<S> for Open<U, IS_ASYNC> {
    #[inline]
    fn defer(scope: &S, action: impl FnOnce() + Send + 'static) {
        U::Context::defer(scope, action);
    }
}

/// Declares the module `$name`, with the list in which a unit keeps its actions.
///
/// The list needs a lock, and so `std`. Declared in the crate whose blueprint says `on_commit`, it
/// asks that of no other user.
#[doc(hidden)]
#[macro_export]
macro_rules! __declare_actions {
    ($name:ident) => {
        #[doc(hidden)]
        pub mod $name {
            extern crate std;

            use self::std::prelude::v1::{Box, FnOnce, Send, Vec};
            use self::std::sync::{Mutex, MutexGuard, PoisonError};

            type Action = Box<dyn FnOnce() + Send>;

            pub struct Actions(Mutex<Vec<Action>>);

            impl Actions {
                #[inline]
                pub(super) const fn none() -> Self {
                    Self(Mutex::new(Vec::new()))
                }

                #[inline]
                pub(super) fn add(&self, action: impl FnOnce() + Send + 'static) {
                    self.lock().push(Box::new(action));
                }

                /// Ends an outermost unit.
                #[inline]
                pub(super) fn run(self) {
                    for action in self.into_vec() {
                        action();
                    }
                }

                /// Ends a nested unit.
                #[inline]
                pub(super) fn pass_to(self, outer: &Self) {
                    outer.lock().append(&mut self.into_vec());
                }

                // No action runs under the lock, so a panic cannot leave the list half changed.
                fn lock(&self) -> MutexGuard<'_, Vec<Action>> {
                    self.0.lock().unwrap_or_else(PoisonError::into_inner)
                }

                fn into_vec(self) -> Vec<Action> {
                    self.0.into_inner().unwrap_or_else(PoisonError::into_inner)
                }
            }
        }
    };
}
