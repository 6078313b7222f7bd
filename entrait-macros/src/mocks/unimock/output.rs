//! How a mock stores a method's result.

use syn::{Lifetime, Type};

use crate::model::rules::callback::Callback;
use crate::syntax::borrows::Borrows;
use crate::syntax::types;
use crate::syntax::variance::{Unknown, is_covariant};

/// One of unimock's output kinds, which decide what `returns` takes.
pub enum Output {
    Owning(Type),
    /// `&T`, borrowed from the mock.
    Lending(Type),
    /// `Option<&T>` and the like.
    Shallow(Type),
    /// A container or a tuple, with a kind for each of its arguments.
    Deep(Type, Vec<Self>),
    /// No stored value can be the result.
    Answered,
}

/// What decides the kind of a result, and of each part of it.
pub struct Kinds<'a> {
    pub callback: &'a Callback,
    /// The lifetime of a `&self` receiver.
    pub lent: Option<&'a Lifetime>,
    pub unknown: Unknown,
}

impl Kinds<'_> {
    pub fn of(&self, ty: &Type) -> Output {
        if let Some(referent) = self.lent_referent(ty) {
            return Output::Lending(referent.clone());
        }
        if self.lent.is_some_and(|lent| Borrows::of([ty]).named.contains(lent))
            && let Some(kind) = self.of_container(ty)
        {
            return kind;
        }
        if is_covariant(ty, self.unknown) {
            Output::Owning(self.stored(ty))
        } else {
            Output::Answered
        }
    }

    /// For a tuple or a container that unimock can look into.
    fn of_container(&self, ty: &Type) -> Option<Output> {
        if let Type::Tuple(tuple) = types::peel(ty) {
            let parts: Vec<_> = tuple.elems.iter().collect();
            return if (1..=4).contains(&parts.len()) { self.deep(ty, &parts) } else { None };
        }
        let last = types::named(ty)?;
        if !["Option", "Result", "Vec"].iter().any(|name| last.ident == name) {
            return None;
        }
        let parts = types::type_arguments(last);
        let (first, rest) = parts.split_first()?;
        if self.lent_referent(first).is_some() && rest.iter().all(|ty| is_owned(ty)) {
            return Some(Output::Shallow(self.stored(ty)));
        }
        // `io::Result<..>` has an argument that we cannot give a kind.
        if last.ident == "Result" && parts.len() != 2 {
            return None;
        }
        self.deep(ty, &parts)
    }

    /// `None` unless each of the `parts` of `ty` can be stored.
    fn deep(&self, ty: &Type, parts: &[&Type]) -> Option<Output> {
        let kinds: Vec<_> = parts.iter().map(|part| self.of(part)).collect();
        let is_stored = !kinds.iter().any(|kind| matches!(kind, Output::Answered));
        is_stored.then(|| Output::Deep(ty.clone(), kinds))
    }

    /// The `T` of a `&T` that borrows from the receiver, and from nothing else.
    fn lent_referent<'t>(&self, ty: &'t Type) -> Option<&'t Type> {
        let Type::Reference(reference) = types::peel(ty) else { return None };
        let is_lent = reference.mutability.is_none() && reference.lifetime.as_ref()? == self.lent?;
        let referent = types::peel(&reference.elem);
        (is_lent && is_owned(referent)).then_some(referent)
    }

    fn stored(&self, ty: &Type) -> Type {
        self.callback.with_one_lifetime(ty, &types::lifetime("'static"))
    }
}

fn is_owned(ty: &Type) -> bool {
    !Borrows::of([ty]).is_borrowed()
}
