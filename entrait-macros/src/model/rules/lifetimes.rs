//! Keeping the meaning of elided and hidden lifetimes when a receiver comes or goes, or a future is
//! spelt out.

use syn::{Lifetime, Type};

use crate::model::signature::{Receiver, Signature};
use crate::syntax::borrows::{Borrows, fill, namer, rewriter};
use crate::syntax::generics::Generics;
use crate::syntax::mentions::Mentions;
use crate::syntax::types;
use crate::syntax::visit_mut::{self, VisitMut};

/// `async fn` may elide a lifetime inside an `impl Trait` argument. The plain `fn` that it becomes
/// may not.
pub fn name_inside_impl_arguments(sig: &mut Signature) {
    struct Finder<'a>(&'a mut Generics);
    impl VisitMut for Finder<'_> {
        fn visit_type_impl_trait_mut(&mut self, node: &mut syn::TypeImplTrait) {
            namer(self.0).visit_type_impl_trait_mut(node);
        }
    }
    for arg in &mut sig.args {
        Finder(&mut sig.generics).visit_type_mut(&mut arg.ty);
    }
}

/// Spells `Fn(&str) -> &str` as `for<'a> Fn(&'a str) -> &'a str`, and `fn(..)` likewise. async-trait
/// would take the elided lifetimes for the method's own.
/// False if there were none.
pub fn bind_inside_callables(sig: &mut Signature) -> bool {
    struct Binder(Generics);
    impl Binder {
        fn bind<'a>(
            &mut self,
            binder: &mut Option<syn::BoundLifetimes>,
            inputs: impl Iterator<Item = &'a mut Type>,
            output: &mut syn::ReturnType,
        ) {
            let known = self.0.params.len();
            inputs.for_each(|ty| {
                rewriter(|it| it.is_none().then(|| self.0.fresh_lifetime("any"))).visit_type_mut(ty)
            });
            let new = self.0.params.get(known..).unwrap_or_default();
            if let Some(syn::GenericParam::Lifetime(first)) = new.first()
                && let syn::ReturnType::Type(_, ty) = output
            {
                fill(ty, &first.lifetime);
            }
            if !new.is_empty() {
                binder.get_or_insert_default().lifetimes.extend(new.iter().cloned());
            }
        }
    }
    impl VisitMut for Binder {
        fn visit_type_fn_ptr_mut(&mut self, node: &mut syn::TypeFnPtr) {
            visit_mut::visit_type_fn_ptr_mut(self, node);
            self.bind(
                &mut node.lifetimes,
                node.inputs.iter_mut().map(|it| &mut it.ty),
                &mut node.output,
            );
        }

        fn visit_trait_bound_mut(&mut self, node: &mut syn::TraitBound) {
            visit_mut::visit_trait_bound_mut(self, node);
            if let Some(syn::PathArguments::Parenthesized(call)) =
                node.path.segments.last_mut().map(|it| &mut it.arguments)
            {
                self.bind(
                    &mut node.lifetimes,
                    call.inputs.iter_mut().map(|it| &mut it.ty),
                    &mut call.output,
                );
            }
        }
    }
    let mut binder = Binder(Generics::default());
    for arg in &mut sig.args {
        binder.visit_type_mut(&mut arg.ty);
    }
    !binder.0.params.is_empty()
}

/// Names the `'_` of `Box<dyn Trait + '_>`, which async-trait overlooks when it bounds its box.
/// Behind a reference, the reference's lifetime does that.
pub fn name_object_bounds(sig: &mut Signature) {
    struct Finder<'a>(&'a mut Generics);
    impl VisitMut for Finder<'_> {
        fn visit_type_reference_mut(&mut self, _: &mut syn::TypeReference) {}

        fn visit_type_param_bound_mut(&mut self, bound: &mut syn::TypeParamBound) {
            match bound {
                syn::TypeParamBound::Lifetime(it) => namer(self.0).visit_lifetime_mut(it),
                other => visit_mut::visit_type_param_bound_mut(self, other),
            }
        }
    }
    for arg in &mut sig.args {
        Finder(&mut sig.generics).visit_type_mut(&mut arg.ty);
    }
}

/// `&Cache<V>` implies that `V` outlives the borrow, and `&self` does not. Inside `impl Trait`, a
/// result that borrows a `V` needs that said.
pub fn outlive_receiver(sig: &mut Signature, outer: &Generics) {
    let Some(output) = sig.output.as_ref().filter(|_| !outer.params.is_empty()) else { return };
    let mentions = Mentions::of_type(output);
    let borrows = Borrows::of([output]);
    let is_lent = match &sig.receiver {
        Some(Receiver::Ref { lifetime, .. }) => {
            borrows.elided > 0 || borrows.variables().any(|it| Some(it) == lifetime.as_ref())
        }
        _ => false,
    };
    let is_bounded = |name| {
        outer.bounds_on(name).iter().any(|it| matches!(it, syn::TypeParamBound::Lifetime(_)))
    };
    let names: Vec<_> =
        outer.types().filter(|name| mentions.has(name) && !is_bounded(name)).collect();
    if is_lent
        && (sig.is_async || mentions.impl_trait)
        && !names.is_empty()
        && let Some(lender) = name_lender(sig)
    {
        if let Some(output) = &mut sig.output {
            fill(output, &lender);
        }
        let outlives = |name: &syn::Ident| {
            types::predicate(
                types::from_ident(name.clone()),
                [syn::TypeParamBound::Lifetime(lender.clone())],
            )
        };
        sig.generics.predicates.extend(names.into_iter().map(outlives));
    }
}

/// `sig` with a future that borrows from the arguments alone.
pub fn without_receiver_capture(sig: &Signature) -> Signature {
    let mut sig = Signature { lists_captures: true, ..sig.clone() };
    for arg in &mut sig.args {
        namer(&mut sig.generics).visit_type_mut(&mut arg.ty);
    }
    sig
}

/// The first lifetime of `ty` that elision can pick, given a name if it had none.
pub fn name_first(ty: &mut Type, generics: &mut Generics, stem: &str) -> Option<Lifetime> {
    match types::peel_mut(ty) {
        Type::Reference(reference) => {
            let named = reference.lifetime.take().filter(|lifetime| lifetime.ident != "_");
            let lifetime = named.unwrap_or_else(|| generics.fresh_lifetime(stem));
            reference.lifetime = Some(lifetime.clone());
            Some(lifetime)
        }
        Type::ImplTrait(_) => None,
        ty => {
            let borrows = Borrows::of([&*ty]);
            if borrows.elided > 0 {
                let lifetime = generics.fresh_lifetime(stem);
                fill(ty, &lifetime);
                return Some(lifetime);
            }
            let is_declared = |it: &Lifetime| {
                it.ident == "static" || generics.lifetimes().any(|known| known == it)
            };
            borrows.named.into_iter().find(is_declared)
        }
    }
}

/// The lifetime that the result's elided ones stand for, given a name if it had none. `None` if no
/// input shows one.
pub fn name_lender(sig: &mut Signature) -> Option<Lifetime> {
    if let Some(receiver) = sig.receiver.as_mut().filter(|it| !matches!(it, Receiver::Detached)) {
        let mut ty = receiver.ty();
        if let Some(lifetime) = name_first(&mut ty, &mut sig.generics, "deps") {
            *receiver = Receiver::of_type(ty);
            return Some(lifetime);
        }
    }
    sig.args.iter_mut().find_map(|arg| name_first(&mut arg.ty, &mut sig.generics, "a"))
}

/// Gives a `no_deps` function the `&self` that every method has, without letting it capture the
/// result's elided lifetimes.
///
/// ```text
/// fn first(text: &str) -> &str     fn first<'a>(&self, text: &'a str) -> &'a str
/// fn parse(text: &str) -> Token    fn parse(self: Detached<'_, Self>, text: &str) -> Token
/// ```
///
/// `Token` may hide a lifetime, which cannot be named. Other macros read the signature by its
/// spelling, so `may_detach` is off where one is involved.
pub fn add_receiver(sig: &mut Signature, may_detach: bool) {
    let output = Borrows::of(&sig.output);
    let inputs = Borrows::of(sig.arg_types());
    let hidden_output = output.may_hide && (inputs.is_visible() || inputs.may_hide);
    let hidden_input = output.elided > 0 && !inputs.is_visible();
    if may_detach && (hidden_output || hidden_input) {
        sig.receiver = Some(Receiver::Detached);
        return;
    }
    if output.elided > 0
        && let Some(lender) = name_lender(sig)
        && let Some(output) = &mut sig.output
    {
        fill(output, &lender);
    }
    sig.receiver = Some(Receiver::SHARED);
}

/// `ty` with `lifetime` for the lifetimes that it may hide.
pub fn reveal(mut ty: Type, lifetime: &Lifetime, krate: &syn::Path) -> Type {
    types::keep_together(&mut ty);
    syn::parse_quote!(<fn(&#lifetime ()) -> #ty as #krate::__private::Returns>::Output)
}

/// In `&'static Label`, a lifetime that `Label` hides can only be `'static`. This says so.
pub fn reveal_behind_static(ty: &mut Type, krate: &syn::Path) {
    struct Finder<'a>(&'a syn::Path);
    impl VisitMut for Finder<'_> {
        fn visit_type_mut(&mut self, ty: &mut Type) {
            let forever = types::lifetime("'static");
            let is_forever = match &*ty {
                Type::Reference(reference) => reference.lifetime.as_ref() == Some(&forever),
                ty => types::named(ty)
                    .is_some_and(|it| types::lifetime_arguments(it).contains(&&forever)),
            };
            if is_forever && Borrows::of([&*ty]).may_hide {
                *ty = reveal(ty.clone(), &forever, self.0);
            } else {
                visit_mut::visit_type_mut(self, ty);
            }
        }
    }
    Finder(krate).visit_type_mut(ty);
}
