//! The [`Outcome`] of a result of any type.
//!
//! A macro cannot tell a `Result` behind an alias, nor whether its error has `Debug`. The lookup of a
//! method can: `Returned::new(&result).__outcome()` takes the first of three methods that applies, along
//! a chain of `Deref`.

use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::ops::Deref;

use super::observer::Outcome;

/// Has the method if `R` is a `Result` whose error has `Debug`.
pub struct Returned<'a, R>(AnyResult<'a, R>);

/// Has the method if `R` is a `Result`.
pub struct AnyResult<'a, R>(&'a R);

/// Always has the method.
pub struct NoResult;

impl<'a, R> Returned<'a, R> {
    /// Starts the lookup.
    #[inline]
    pub fn new(result: &'a R) -> Self {
        Self(AnyResult(result))
    }
}

impl<'a, T, E: Debug> Returned<'a, Result<T, E>> {
    /// Shows the error.
    #[inline]
    pub fn __outcome(&self) -> Outcome<'a> {
        match self.0.0 {
            Ok(_) => Outcome::Ok,
            Err(error) => Outcome::Err(error),
        }
    }
}

impl<'a, R> Deref for Returned<'a, R> {
    type Target = AnyResult<'a, R>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, T, E> AnyResult<'a, Result<T, E>> {
    /// Shows the name of the error's type.
    #[inline]
    pub fn __outcome(&self) -> Outcome<'a> {
        match self.0 {
            Ok(_) => Outcome::Ok,
            Err(_) => Outcome::Err(&TypeName::<E>(PhantomData)),
        }
    }
}

impl<R> Deref for AnyResult<'_, R> {
    type Target = NoResult;

    #[inline]
    fn deref(&self) -> &NoResult {
        &NoResult
    }
}

impl NoResult {
    /// Nothing has failed.
    #[inline]
    pub fn __outcome(&self) -> Outcome<'static> {
        Outcome::Ok
    }
}

/// The same for a type that is spelt so that it is no `Result`.
#[inline]
pub fn never_fails<R>(_: &R) -> Outcome<'_> {
    Outcome::Ok
}

struct TypeName<E>(PhantomData<E>);

impl<E> Debug for TypeName<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(core::any::type_name::<E>())
    }
}
