//! How each argument of a mocked method reaches the matcher.

use syn::{Lifetime, Type};

use crate::syntax::borrows::Borrows;
use crate::syntax::generics::Generics;
use crate::syntax::mentions::Mentions;
use crate::syntax::types;
use crate::syntax::variance::{Unknown, is_covariant};

#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    /// A shared reference: the method keeps its own copy.
    Copied,
    /// A `&'a mut`, which the method needs again for all of `'a`.
    Reborrowed,
    /// One of those two ways with a `&mut`, unless the compiler finds a lifetime hidden behind it.
    Probed { reborrowed: bool },
    /// Lent by value, and handed back.
    Moved,
    /// Not at all. A matcher's inputs share one lifetime, which this type cannot be given.
    Blank,
}

/// The way of each of `args`. `generics` are the mock's.
pub fn of_arguments(args: &[Type], generics: &Generics, unknown: Unknown) -> Vec<Input> {
    let input = |(index, ty)| match types::peel(ty) {
        Type::Reference(it) if it.mutability.is_some() => mutable(ty, &it.elem, args, generics),
        _ if !is_covariant(ty, unknown) => Input::Blank,
        Type::Reference(_) => Input::Copied,
        _ => by_value(ty, args[..index].iter().chain(&args[index + 1..])),
    };
    args.iter().enumerate().map(input).collect()
}

/// `ty` is `&mut referent`, and one of `args`.
fn mutable(ty: &Type, referent: &Type, args: &[Type], generics: &Generics) -> Input {
    let behind = Borrows::of([referent]);
    if behind.is_borrowed() {
        return Input::Blank;
    }
    let may_hide = behind.may_hide && !matches!(types::peel(referent), Type::TraitObject(_));
    // Handed back, it would keep the others lent for as long as it is used.
    let reborrowed = args.iter().any(is_reborrowed);
    if may_hide && !generics.is_mentioned(&Mentions::of_type(ty)) {
        Input::Probed { reborrowed }
    } else if reborrowed {
        Input::Reborrowed
    } else {
        Input::Moved
    }
}

/// A value comes back with the shortest lifetime of all: not one that has a name, and not while
/// another argument is still lent for it.
fn by_value<'a>(ty: &Type, mut others: impl Iterator<Item = &'a Type> + Clone) -> Input {
    let borrows = Borrows::of([ty]);
    let is_cut_short =
        borrows.variables().next().is_some() && Borrows::of(others.clone()).is_borrowed();
    let is_blocked = borrows.is_borrowed() && others.any(is_reborrowed);
    if is_cut_short || is_blocked { Input::Blank } else { Input::Moved }
}

/// Whether `ty` is a `&'a mut`.
fn is_reborrowed(ty: &Type) -> bool {
    let Type::Reference(reference) = types::peel(ty) else { return false };
    let is_named = |lifetime: &Lifetime| lifetime.ident != "_" && lifetime.ident != "static";
    reference.mutability.is_some() && reference.lifetime.as_ref().is_some_and(is_named)
}
