//! The ways to open a staged unit, and how each changes below a further context.
//!
//! `U` names the unit. `L` names the context that it has when it is entered again, which holds the
//! values that have a `#[nest]` hook. `Wait` is [`Never`], [`ToBeginOrFinish`] or [`Always`].

use core::marker::PhantomData;

use super::joining::{Below, Joins, Names, Open};
use crate::wiring::scope::Scope;

/// What a function runs on when it is called from an `Impl<T>`.
pub trait Inside<T> {
    /// Whether a unit is opened, and is neither joined nor nested.
    const IS_OUTERMOST: bool;
    /// A child scope, or with no unit to open, the caller itself.
    type State<P>;
}

impl<T> Inside<T> for () {
    const IS_OUTERMOST: bool = false;
    type State<P> = T;
}

impl<T, U: Names, const IS_ASYNC: bool> Inside<T> for Open<U, IS_ASYNC> {
    const IS_OUTERMOST: bool = true;
    type State<P> = Scope<P, T, Self>;
}

/// No stage awaits.
pub struct Never;
/// Aborting does not await, so the function's error need not be `Send`.
pub struct ToBeginOrFinish;
/// Any stage may await.
pub struct Always;

/// Adds the context `L` to the caller's. Unless `IS_OUTERMOST`, the caller holds the unit's values.
pub struct Above<U, L, Wait, const IS_OUTERMOST: bool>(PhantomData<(U, L, Wait)>);

/// The caller's innermost context is an `L`, and a new one takes its place. So the type stays.
pub struct Beside<U, L, Wait>(PhantomData<(U, L, Wait)>);

/// The caller's innermost context holds the values, and none of them nests. Nothing is opened.
pub struct Joined<U, L>(PhantomData<(U, L)>);

/// A scope that has the context `L` on top.
pub type Topped<P, T, L> = Scope<P, T, Open<L, false>>;

impl<T, U, L: Names, Wait, const IS_OUTERMOST: bool> Inside<T> for Above<U, L, Wait, IS_OUTERMOST> {
    const IS_OUTERMOST: bool = IS_OUTERMOST;
    type State<P> = Topped<P, T, L>;
}

impl<T, U, L, Wait> Inside<T> for Beside<U, L, Wait> {
    const IS_OUTERMOST: bool = false;
    type State<P> = T;
}

impl<T, U, L> Inside<T> for Joined<U, L> {
    const IS_OUTERMOST: bool = false;
    type State<P> = T;
}

impl<U, L, Wait, C: Joins<U>, const IS_OUTERMOST: bool> Below<C>
    for Above<U, L, Wait, IS_OUTERMOST>
{
    type Unit = C::Or<Self>;
}

impl<U, L, Wait, C: Joins<U>> Below<C> for Beside<U, L, Wait> {
    type Unit = C::Or<Above<U, L, Wait, false>>;
}

// Under a unit of another kind, the joined one needs a context of its own to be the innermost again.
impl<U, L, C: Joins<U>> Below<C> for Joined<U, L> {
    type Unit = C::Or<Above<U, L, Never, false>>;
}
