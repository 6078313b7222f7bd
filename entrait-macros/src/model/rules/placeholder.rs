//! The result type of a method that only panics. Behind `impl Trait` it still needs one.

use crate::syntax::mentions::Mentions;
use crate::syntax::visit_mut::{self, VisitMut};
use syn::{Type, TypeParamBound, parse_quote};

use crate::model::signature::Signature;
use crate::syntax::types;

/// The traits that the run-time crate's `Absent` has.
const OFFERED: &[&str] = &[
    "Future",
    "Iterator",
    "IntoIterator",
    "DoubleEndedIterator",
    "ExactSizeIterator",
    "FusedIterator",
    "Clone",
    "Copy",
    "Debug",
    "Display",
    "ToString",
    "Error",
    "AsRef",
    "Deref",
    "Send",
    "Sync",
    "Unpin",
    "Sized",
];

/// The result with a concrete type for each `impl Trait`. `None` if we have none with the traits.
pub fn output(sig: &Signature, stand_in: Option<&Type>, krate: &syn::Path) -> Option<Type> {
    let output = sig.output.clone().unwrap_or_else(|| parse_quote!(()));
    filled(stand_in.map_or_else(|| output.clone(), |it| with_stand_in(&output, it)), krate)
}

/// The result, with `stand_in` for its `impl Trait`. With several, it stands for the whole result.
/// In `impl Future<Output = impl Trait>` it stands for the inner one.
pub fn with_stand_in(output: &Type, stand_in: &Type) -> Type {
    struct Fill<'a> {
        stand_in: &'a Type,
        count: usize,
    }
    impl VisitMut for Fill<'_> {
        fn visit_type_mut(&mut self, ty: &mut Type) {
            match ty {
                Type::ImplTrait(_) if !holds_opaque_output(ty) => {
                    *ty = self.stand_in.clone();
                    self.count += 1;
                }
                _ => visit_mut::visit_type_mut(self, ty),
            }
        }
    }
    let mut filled = output.clone();
    let mut fill = Fill { stand_in, count: 0 };
    fill.visit_type_mut(&mut filled);
    if fill.count > 1 { stand_in.clone() } else { filled }
}

fn holds_opaque_output(ty: &Type) -> bool {
    let Type::ImplTrait(opaque) = ty else { return false };
    let futures = opaque.bounds.iter().filter(|it| types::bound_is(it, &["Future"]));
    types::binding(futures).is_some_and(|it| Mentions::of_type(it).impl_trait)
}

/// [`output`] for any type.
pub fn filled(mut ty: Type, krate: &syn::Path) -> Option<Type> {
    let mut filler = Filler { krate, complete: true };
    filler.visit_type_mut(&mut ty);
    filler.complete.then_some(ty)
}

struct Filler<'a> {
    krate: &'a syn::Path,
    complete: bool,
}

impl VisitMut for Filler<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        let krate = self.krate;
        match ty {
            Type::Never(_) => *ty = parse_quote!(_),
            Type::ImplTrait(opaque) => {
                let traits =
                    opaque.bounds.iter().filter(|it| matches!(it, TypeParamBound::Trait(_)));
                let closure = traits.clone().filter_map(types::bound_name).find_map(|it| match &it
                    .arguments
                {
                    syn::PathArguments::Parenthesized(call)
                        if it.ident.to_string().starts_with("Fn") =>
                    {
                        Some(call)
                    }
                    _ => None,
                });
                *ty = match closure {
                    Some(call) => parse_quote!(fn #call),
                    None => {
                        self.complete &=
                            traits.clone().all(|bound| types::bound_is(bound, OFFERED));
                        let item =
                            types::binding(traits).cloned().unwrap_or_else(|| parse_quote!(()));
                        parse_quote!(#krate::__private::Absent<#item>)
                    }
                };
            }
            _ => {}
        }
    }

    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }
}
