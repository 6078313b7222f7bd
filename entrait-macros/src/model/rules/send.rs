//! The bounds that make a future `Send`: only for what it holds, and only as it holds it.
//!
//! ```text
//! async fn print(out: &mut impl Write, value: &V)
//!          ->    out: &mut (impl Write + Send), value: &V    where V: Sync
//! ```

use proc_macro2::Delimiter;
use syn::{Ident, PathArguments, Type, TypeParamBound, WherePredicate};

use crate::model::signature::{Receiver, Signature};
use crate::syntax::borrows::Borrows;
use crate::syntax::generics::Generics;
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::{self, group};
use crate::syntax::types;

#[derive(Clone, Copy, PartialEq)]
enum Need {
    Send,
    Sync,
    Both,
}

impl Need {
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Send => &["Send"],
            Self::Sync => &["Sync"],
            Self::Both => &["Send", "Sync"],
        }
    }

    /// Those of its bounds that are not among `present`.
    fn missing(self, present: Vec<&TypeParamBound>) -> Vec<TypeParamBound> {
        let mut missing = Vec::new();
        for name in self.names() {
            if !present.iter().any(|bound| types::bound_is(bound, &[name])) {
                missing.push(types::marker(name));
            }
        }
        missing
    }
}

struct Held<'a> {
    method: &'a Generics,
    outer: &'a Generics,
    predicates: Vec<WherePredicate>,
}

impl Held<'_> {
    fn is_generic(&self, name: &Ident) -> bool {
        name == "Self" || self.method.has_type(name) || self.outer.has_type(name)
    }

    fn require(&mut self, ty: &Type, need: Need) {
        let mut written = Vec::new();
        if let Some(name) = types::as_ident(ty) {
            written.extend(self.method.bounds_on(name));
            written.extend(self.outer.bounds_on(name));
        }
        let missing = need.missing(written);
        if !missing.is_empty() {
            self.predicates.push(types::predicate(ty.clone(), missing));
        }
    }

    fn hold(&mut self, ty: &mut Type, need: Need) {
        match types::peel_mut(ty) {
            Type::Reference(reference) => {
                self.hold(
                    &mut reference.elem,
                    if reference.mutability.is_some() { need } else { Need::Sync },
                );
                if !matches!(*reference.elem, Type::Paren(_))
                    && matches!(types::peel(&reference.elem), Type::ImplTrait(it) if it.bounds.len() > 1)
                {
                    *reference.elem = types::parenthesized((*reference.elem).clone());
                }
            }
            Type::ImplTrait(opaque) => {
                // After `Fn() -> X`, another bound could be read as a part of `X`.
                let last = opaque.bounds.last().and_then(types::bound_name);
                let is_open =
                    last.is_some_and(|it| matches!(it.arguments, PathArguments::Parenthesized(_)));
                for bound in need.missing(opaque.bounds.iter().collect()) {
                    opaque.bounds.insert(if is_open { 0 } else { opaque.bounds.len() }, bound);
                }
            }
            Type::Slice(slice) => self.hold(&mut slice.elem, need),
            Type::Array(array) => self.hold(&mut array.elem, need),
            Type::Tuple(tuple) => tuple.elems.iter_mut().for_each(|ty| self.hold(ty, need)),
            ty @ Type::Path(_) => self.hold_path(ty, need),
            _ => {}
        }
    }

    fn hold_path(&mut self, ty: &mut Type, need: Need) {
        let Type::Path(node) = &*ty else { return };
        let Some(first) = node.path.segments.first() else { return };
        let Some(last) = node.path.segments.last() else { return };
        let is_parameter = node.qself.is_some() || self.is_generic(&first.ident);
        if !is_parameter && last.arguments.is_none() {
            return;
        }
        let borrowed = Borrows::of([&*ty]).is_borrowed();
        let has_lifetime = !types::lifetime_arguments(last).is_empty();
        let (inner, is_known) = match last.ident.to_string().as_str() {
            "Arc" => (Need::Both, true),
            "Mutex" => (Need::Send, true),
            "RwLock" if need != Need::Send => (Need::Both, true),
            _ if has_lifetime => (Need::Both, false),
            _ => (need, types::is_lifetime_free(&last.ident)),
        };
        let mentions = Mentions::of_type(ty);
        // The user's own wrapper may need more than its arguments give, so it is asked for itself.
        if !is_known
            && !borrowed
            && !mentions.impl_trait
            && mentions.names().any(|it| self.is_generic(it))
        {
            self.require(ty, need);
        }
        if !is_parameter && let Type::Path(node) = ty {
            for ty in types::type_arguments_mut(&mut node.path) {
                self.hold(ty, inner);
            }
        }
    }
}

/// Adds to `sig` what its own type parameters and `impl Trait` arguments need, and gives the rest:
/// what `Self` and the `outer` parameters need. `also` is a further value that the future holds.
pub fn hold_arguments(
    sig: &mut Signature,
    outer: &Generics,
    also: Option<Type>,
) -> Vec<WherePredicate> {
    let mut held = Held { method: &sig.generics, outer, predicates: Vec::new() };
    for arg in &mut sig.args {
        held.hold(&mut arg.ty, Need::Send);
    }
    if let Some(mut ty) = also {
        held.hold(&mut ty, Need::Send);
    }
    for name in sig.generics.types().chain(outer.types()) {
        // The result of a closure argument: in no argument's type, but there to be awaited.
        if sig.generics.has_bound(name, "Future") || outer.has_bound(name, "Future") {
            held.require(&types::from_ident(name.clone()), Need::Send);
        }
    }
    // A method's own parameter is bounded only if it is passed in, since callers must repeat it.
    let inputs = held.predicates.len();
    if let Some(mut ty) = sig.output.clone() {
        held.hold(&mut ty, Need::Send);
    }
    let mut rest = Vec::new();
    for (index, predicate) in held.predicates.into_iter().enumerate() {
        let mentions = Mentions::of_predicates([&predicate]);
        if !sig.generics.is_mentioned(&mentions) {
            rest.push(predicate);
        } else if index < inputs {
            sig.generics.predicates.push(predicate);
        }
    }
    rest
}

/// What `Self` must be for a future that holds the receiver.
pub fn receiver_bounds(receiver: &Receiver) -> Vec<TypeParamBound> {
    match receiver {
        Receiver::Typed(ty) => {
            let none = Generics::default();
            let mut held = Held { method: &none, outer: &none, predicates: Vec::new() };
            held.hold(&mut (**ty).clone(), Need::Send);
            let mut generics = Generics { params: Vec::new(), predicates: held.predicates };
            generics.take_bounds_on(&types::self_ident())
        }
        receiver if receiver.is_shared() => vec![types::marker("Sync")],
        _ => vec![types::marker("Send")],
    }
}

/// Refuses an `AsyncFn` argument that the body awaits: no bound can make its future `Send`.
pub fn check_async_closures(written: &crate::parse::item::Function) -> syn::Result<()> {
    let generics = &written.sig.generics;
    for input in &written.sig.inputs {
        let syn::FnArg::Typed(typed) = input else { continue };
        let ty = match types::peel(&typed.ty) {
            Type::Reference(reference) => types::peel(&reference.elem),
            ty => ty,
        };
        let is_async_fn = |bound: &TypeParamBound| {
            types::bound_is(bound, &["AsyncFn", "AsyncFnMut", "AsyncFnOnce"])
        };
        let is_closure = match (ty, types::as_ident(ty)) {
            (Type::ImplTrait(opaque), _) => opaque.bounds.iter().any(is_async_fn),
            (_, Some(name)) if generics.type_params().any(|param| param.ident == *name) => {
                Generics::new(generics).bounds_on(name).into_iter().any(is_async_fn)
            }
            _ => false,
        };
        if is_closure
            && let syn::Pat::Ident(binding) = &*typed.pat
            && let Some(body) = &written.body
            && tokens::any_word(body.stream(), |word, trees, at| {
                *word == binding.ident
                    && group(trees.get(at + 1), Delimiter::Parenthesis).is_some()
                    && tokens::is_word(trees.get(at + 3), "await")
            })
        {
            let message = "the future of an async closure cannot be required to be `Send`; add the \
                           option `?Send`, or take `F: Fn(..) -> Fut` with `Fut: Future`";
            return Err(syn::Error::new_spanned(&typed.ty, message));
        }
    }
    Ok(())
}
