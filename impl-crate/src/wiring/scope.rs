//! An app joined with a context, for the time of one request.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

use super::param::{
    Param, ParamMaybeMut, ParamMaybeRef, ParamMut, ParamRef, ParamRemove, ParamSet, ParamTake,
};
use super::store::{Handler, Stored};
use crate::app::{Heir, Impl};
#[cfg(feature = "overrides")]
use crate::fakes::store::Store;
use crate::ports::lend::Holds;

/// An app and a context together: `Impl<Scope<..>>` has all that `Impl<A>` has, and the values of
/// the context `C`. `P` is the pointer to the app.
// `A` is a parameter of its own so that a method which returns a borrow needs no `A: 'static`.
pub struct Scope<P, A, C> {
    // First, so that it is dropped before what may be the last pointer to the app.
    context: C,
    parent: P,
    app: OfApp<A>,
}

/// What a scope keeps of its app, besides the pointer.
struct OfApp<A> {
    ty: PhantomData<fn() -> A>,
    #[cfg(feature = "overrides")]
    fakes: Store,
}

impl<A> OfApp<A> {
    #[inline]
    fn new(app: &Impl<A>) -> Self {
        let _ = app;
        Self {
            ty: PhantomData,
            #[cfg(feature = "overrides")]
            fakes: Store::of(app),
        }
    }
}

impl<A> Clone for OfApp<A> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            ty: PhantomData,
            #[cfg(feature = "overrides")]
            fakes: self.fakes.clone(),
        }
    }
}

impl<P: Deref<Target = Impl<A>>, A, C> Scope<P, A, C> {
    /// Joins an app, behind `&`, `Arc`, `Rc` or any other pointer, with a context that says
    /// `parent = A`, or with the empty context `()`. The scope has the overrides that the app has now.
    #[inline]
    pub fn enter(app: P, context: C) -> Impl<Self>
    where
        C: ChildOf<A>,
    {
        Self::open(app, context)
    }

    /// The same with a unit's context, which no user enters and so is no `ChildOf`.
    #[inline]
    pub(super) fn open(app: P, context: C) -> Impl<Self> {
        let heir = Heir::of(&app);
        let of_app = OfApp::new(&app);
        heir.wrap(Self { context, parent: app, app: of_app })
    }

    // These take no `self`, so that they hide no method of the user's.

    /// The app that `scope` was entered from.
    #[inline]
    pub fn parent(scope: &Self) -> &Impl<A> {
        &scope.parent
    }

    /// The context of `scope`.
    #[inline]
    pub fn context(scope: &Self) -> &C {
        &scope.context
    }

    pub(super) fn pointer(scope: &Self) -> &P {
        &scope.parent
    }

    /// Takes `scope` apart, into the pointer to its app and its context.
    #[inline]
    pub fn leave(scope: Impl<Self>) -> (P, C) {
        let Self { context, parent, .. } = scope.into_inner();
        (parent, context)
    }
}

impl<P, A, C> Scope<P, A, C> {
    /// A scope with the same parent and overrides as `scope`, and another context.
    #[inline]
    pub(super) fn sibling(scope: impl Deref<Target = Impl<Self>>, context: C) -> Impl<Self>
    where
        P: Copy,
    {
        Heir::of(&scope).wrap(Self { context, parent: scope.parent, app: scope.app.clone() })
    }

    #[cfg(feature = "overrides")]
    #[inline]
    pub(crate) fn fakes(scope: &Self) -> &Store {
        &scope.app.fakes
    }

    #[inline]
    pub(super) fn into_context(scope: Impl<Self>) -> C {
        scope.into_inner().context
    }
}

/// A pointer to an app that lives for ever. Unlike a plain reference, it lets a scope detach.
pub struct Static<A: 'static>(pub &'static Impl<A>);

impl<A> Clone for Static<A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A> Copy for Static<A> {}

impl<A> Deref for Static<A> {
    type Target = Impl<A>;

    #[inline]
    fn deref(&self) -> &Impl<A> {
        self.0
    }
}

impl<A> AsRef<Impl<A>> for Static<A> {
    #[inline]
    fn as_ref(&self) -> &Impl<A> {
        self.0
    }
}

impl<P: Clone, A, C: Clone> Clone for Scope<P, A, C> {
    fn clone(&self) -> Self {
        Self { context: self.context.clone(), parent: self.parent.clone(), app: self.app.clone() }
    }
}

// Without bounds, so that a scope reaches the leaves that have `Debug` as a supertrait.
impl<P, A, C> fmt::Debug for Scope<P, A, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scope").finish_non_exhaustive()
    }
}

/// A context for scopes of the app `A`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a context for `{A}`",
    note = "declare it with `#[entrait_context(parent = {A})]`"
)]
pub trait ChildOf<A> {}

impl<A> ChildOf<A> for () {}

impl<A, F: Stored, C: ChildOf<A>> ChildOf<A> for Handler<'_, F, C> {}

/// Where a scope with this context finds an `X`, to read it in the way `How`.
///
/// A context implements it for each of its fields, and for whatever its parent has. Naming the
/// parent is what lets the compiler see that the two do not overlap.
pub trait Locate<A, X: ?Sized, How> {
    /// [`InContext`] or [`InApp`].
    type Place;
}

impl<A, X: ?Sized, How, F: Stored, C: Locate<A, X, How>> Locate<A, X, How> for Handler<'_, F, C> {
    type Place = C::Place;
}

/// A place for [`Locate`].
pub struct InContext;
/// A place for [`Locate`].
pub struct InApp;

/// For one reading trait: its `How`, the trait that reads from either place, and the scope's impl.
macro_rules! read {
    ($How:ident, $Read:ident, $Param:ident::$method:ident -> $Output:ty $(, ?$Sized:ident)?) => {
        /// A way to read, for [`Locate`].
        pub struct $How;

        impl<A, X: ?Sized> Locate<A, X, $How> for () {
            type Place = InApp;
        }

        /// Reads from one of the two places.
        pub trait $Read<A, C, X $(: ?$Sized)?> {
            /// The value.
            fn read<'a>(app: &'a A, context: &'a C) -> $Output;
        }

        impl<A, C: $Param<X>, X $(: ?$Sized)?> $Read<A, C, X> for InContext {
            #[inline]
            fn read<'a>(_: &'a A, context: &'a C) -> $Output {
                context.$method()
            }
        }

        impl<A: $Param<X>, C, X $(: ?$Sized)?> $Read<A, C, X> for InApp {
            #[inline]
            fn read<'a>(app: &'a A, _: &'a C) -> $Output {
                app.$method()
            }
        }

        impl<X $(: ?$Sized)?, P: Deref<Target = Impl<A>>, A, C> $Param<X> for Scope<P, A, C>
        where
            C: Locate<A, X, $How>,
            C::Place: $Read<A, C, X>,
        {
            #[inline]
            #[allow(clippy::needless_lifetimes, reason = "two of the three outputs name it")]
            fn $method<'a>(&'a self) -> $Output {
                C::Place::read(&**self.parent, &self.context)
            }
        }
    };
}

read!(ByClone, ReadClone, Param::param -> X);
read!(ByRef, ReadRef, ParamRef::param_ref -> &'a X, ?Sized);
read!(ByMaybeRef, ReadMaybeRef, ParamMaybeRef::param_maybe_ref -> Option<&'a X>);

/// A way to read, for [`Locate`].
pub struct ByPlace;

impl<A, Place> Locate<A, Place, ByPlace> for () {
    type Place = InApp;
}

/// Reads a provided value from one of the two places.
pub trait ReadPlace<A, C, Place> {
    /// The value's type.
    type Value: ?Sized;

    /// The value.
    fn read<'a>(app: &'a A, context: &'a C) -> &'a Self::Value;
}

impl<A, C: Holds<Place>, Place> ReadPlace<A, C, Place> for InContext {
    type Value = C::Value;

    #[inline]
    fn read<'a>(_: &'a A, context: &'a C) -> &'a C::Value {
        C::get(context)
    }
}

impl<A: Holds<Place>, C, Place> ReadPlace<A, C, Place> for InApp {
    type Value = A::Value;

    #[inline]
    fn read<'a>(app: &'a A, _: &'a C) -> &'a A::Value {
        A::get(app)
    }
}

impl<Place, P: Deref<Target = Impl<A>>, A, C> Holds<Place> for Scope<P, A, C>
where
    C: Locate<A, Place, ByPlace>,
    C::Place: ReadPlace<A, C, Place>,
{
    type Value = <C::Place as ReadPlace<A, C, Place>>::Value;

    #[inline]
    fn get(this: &Self) -> &Self::Value {
        C::Place::read(&**this.parent, &this.context)
    }
}

impl<X, P, A, C: ParamMut<X>> ParamMut<X> for Scope<P, A, C> {
    #[inline]
    fn param_mut(&mut self) -> &mut X {
        self.context.param_mut()
    }
}

impl<X, P, A, C: ParamMaybeMut<X>> ParamMaybeMut<X> for Scope<P, A, C> {
    #[inline]
    fn param_maybe_mut(&mut self) -> Option<&mut X> {
        self.context.param_maybe_mut()
    }
}

impl<X, P, A, C: ParamSet<X>> ParamSet<X> for Scope<P, A, C> {
    type Transformed = Scope<P, A, C::Transformed>;

    #[inline]
    fn param_set(self, value: X) -> Self::Transformed {
        Scope { context: self.context.param_set(value), parent: self.parent, app: self.app }
    }
}

impl<X, P, A, C: ParamRemove<X>> ParamRemove<X> for Scope<P, A, C> {
    type Transformed = Scope<P, A, C::Transformed>;

    #[inline]
    fn param_remove(self) -> Self::Transformed {
        Scope { context: self.context.param_remove(), parent: self.parent, app: self.app }
    }
}

impl<X, P, A, C: ParamTake<X>> ParamTake<X> for Scope<P, A, C> {
    type Transformed = Scope<P, A, C::Transformed>;

    #[inline]
    fn param_take(self) -> (Self::Transformed, X) {
        let (context, value) = self.context.param_take();
        (Scope { context, parent: self.parent, app: self.app }, value)
    }
}

/// Selects `Adapter` for whichever port it is asked about.
///
/// `select(DelegateRepo = Sql)` does not name the target trait that `Sql` must implement. Each port
/// implements its selector for this type under that bound, and the app defers to it.
pub struct Select<Adapter>(PhantomData<Adapter>);
