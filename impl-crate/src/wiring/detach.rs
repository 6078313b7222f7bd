//! Owned deps, for a task that outlives its caller.

use core::ops::Deref;

use super::scope::Scope;
use crate::app::{Heir, Impl};

/// Deps that can give others for a task to own: `deps: &impl Detach<Detached: Confirm>`.
///
/// A scope can if its app is behind an `Arc`, or another pointer that is `AsRef` of the app and
/// `Clone + Send + Sync + 'static`. A unit of work can if its caller can. In `main`,
/// `Scope::enter(arc, ())` is such a scope.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot detach, since it does not share ownership of its app",
    label = "this starts a task",
    note = "enter the scope from an `Arc`: `Name::enter(Arc::clone(&app), ..)`, or \
            `Scope::enter(Arc::clone(&app), ())` where there is no scope\n\
            if it is a type parameter or `impl Trait`, add `Detach` to its bounds"
)]
pub trait Detach {
    /// All that the app has, overrides included, and none of the request's values.
    type Detached: Detach<Detached = Self::Detached> + Clone + Send + Sync + 'static;

    /// Deps to move into a task, on any executor.
    fn detach(&self) -> Self::Detached;
}

// `AsRef` is what sets an `Arc` apart from a reference, whose lifetime no impl can ask about.
#[diagnostic::do_not_recommend]
impl<P, A: 'static, C> Detach for Impl<Scope<P, A, C>>
where
    P: AsRef<Impl<A>> + Deref<Target = Impl<A>> + Clone + Send + Sync + 'static,
{
    type Detached = Impl<Scope<P, A, ()>>;

    #[inline]
    fn detach(&self) -> Self::Detached {
        Heir::of(self).wrap(Scope::enter(Scope::pointer(self).clone(), ()).into_inner())
    }
}

#[diagnostic::do_not_recommend]
impl<A, C> Detach for Impl<Scope<&Impl<A>, A, C>>
where
    Impl<A>: Detach,
{
    type Detached = <Impl<A> as Detach>::Detached;

    #[inline]
    fn detach(&self) -> Self::Detached {
        Scope::parent(self).detach()
    }
}

macro_rules! as_a_clone {
    ($($(#[$condition:meta])* $Mock:ty;)*) => {$(
        $(#[$condition])*
        #[diagnostic::do_not_recommend]
        impl Detach for $Mock {
            type Detached = Self;

            fn detach(&self) -> Self {
                Clone::clone(self)
            }
        }
    )*};
}

as_a_clone! {
    #[cfg(feature = "unimock")] unimock::Unimock;
    #[cfg(feature = "unimock")] Impl<unimock::Unimock>;
    #[cfg(feature = "overrides")] Impl<crate::Stub>;
}
