//! Variance, as far as spelling tells.

use syn::Type;
use syn::visit::Visit;

use super::borrows::Borrows;
use super::types;

/// What is assumed of a type of the user's that has a lifetime.
#[derive(Clone, Copy)]
pub enum Unknown {
    Covariant,
    Invariant,
}

/// Whether a value of type `ty` with longer lifetimes can stand in for one with shorter.
pub fn is_covariant(ty: &Type, unknown: Unknown) -> bool {
    let is_fixed = |ty| !Borrows::of([ty]).is_borrowed();
    match types::peel(ty) {
        ty if is_fixed(ty) => true,
        Type::Reference(it) if it.mutability.is_none() => is_covariant(&it.elem, unknown),
        Type::Reference(it) => {
            is_fixed(&it.elem) && !matches!(types::peel(&it.elem), Type::TraitObject(_))
        }
        Type::Slice(slice) => is_covariant(&slice.elem, unknown),
        Type::Array(array) => is_covariant(&array.elem, unknown),
        Type::Tuple(tuple) => tuple.elems.iter().all(|ty| is_covariant(ty, unknown)),
        Type::TraitObject(object) => object.bounds.iter().all(|bound| {
            let mut borrows = Borrows::default();
            borrows.visit_type_param_bound(bound);
            matches!(bound, syn::TypeParamBound::Lifetime(_)) || !borrows.is_borrowed()
        }),
        ty => types::named(ty).is_some_and(|last| {
            let is_standard = types::is_container(&last.ident)
                || ["Rc", "Arc", "Cow", "Chars", "Arguments"].iter().any(|name| last.ident == name);
            !types::is_cell(&last.ident)
                && (is_standard || matches!(unknown, Unknown::Covariant))
                && types::type_arguments(last).into_iter().all(|ty| is_covariant(ty, unknown))
        }),
    }
}
