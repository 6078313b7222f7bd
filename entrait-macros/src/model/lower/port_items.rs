//! What a port's items say of `Self`, where its target trait could not repeat that as it stands.
//!
//! In the target trait, `Self` becomes `Impl<T>` for any `T`. That type is not known to have the
//! port, its supertraits or its lifetime.

use quote::quote;
use syn::{Ident, TypeParamBound};

use super::Lowering;
use crate::model::{AssocConst, Form, Method, Model};
use crate::syntax::mentions::{Mentions, Replace};
use crate::syntax::tokens::{self, spelling};
use crate::syntax::{generics, types};

impl Lowering<'_> {
    pub(super) fn fit_port(&mut self, model: &mut Model) {
        keep_default_constants(model);
        let own_types = Vec::from_iter(model.types.iter().map(|it| it.written.ident.clone()));
        let may_inherit = model.def.supertraits.iter().any(types::may_have_types);
        let arguments = model.def.generics.params.iter().map(generics::argument);
        let name = &model.def.ident;
        let own_trait = spelling(&quote!(#name<#(#arguments),*>)).replace("<>", "");
        for method in &mut model.methods {
            forget_bound(method, &own_trait);
            if !may_inherit {
                qualify_foreign_types(method, &own_types);
            }
        }
        // A target trait has no supertraits, and a constant has no `where` clause to repeat them in.
        let inherits = |ty: &&syn::Type| !model.inherited_types(&Mentions::of_type(ty)).is_empty();
        if let Some(ty) = model.consts.iter().map(|it| &it.written.ty).find(inherits) {
            self.fail_on(ty, "a port's constant cannot have the associated type of a supertrait; make it a function");
        }
    }
}

/// A default that is about `Self` would be about the adapter in the target trait. So it stays the
/// port's own, and no adapter replaces it.
fn keep_default_constants(model: &mut Model) {
    let constants = model.consts.iter().map(|it| it.written.ident.clone());
    let own =
        Vec::from_iter(constants.chain(model.types.iter().map(|it| it.written.ident.clone())));
    let stays = |constant: &mut AssocConst| {
        let Some(value) = constant.written.value.clone() else { return false };
        constant.needs_static_self() || mentions_self(value, &own)
    };
    let Form::Trait(written) = &mut model.def.form else { return };
    for AssocConst { written: constant, .. } in model.consts.extract_if(.., stays) {
        written.kept.push(constant);
    }
}

/// Other than as `Self::ITEM`, for one of the `own` items.
fn mentions_self(value: proc_macro2::TokenStream, own: &[Ident]) -> bool {
    tokens::any_word(value, |word, trees, at| {
        let is_own = |name: &Ident| tokens::is_word(trees.get(at + 3), &name.to_string());
        let is_qualified = tokens::is_word(trees.get(at + 1), "as");
        word == "Self"
            && !is_qualified
            && !(tokens::is_path_separator(trees, at + 1) && own.iter().any(is_own))
    })
}

/// `where Self: Port` says nothing new, but in an impl it would hide what the associated types are.
fn forget_bound(method: &mut Method, own_trait: &str) {
    for predicate in &mut method.sig.generics.predicates {
        if let syn::WherePredicate::Type(predicate) = predicate
            && types::is_self(&predicate.bounded_ty)
        {
            let bounds = std::mem::take(&mut predicate.bounds).into_iter();
            predicate.bounds = bounds.filter(|it| spelling(it) != own_trait).collect();
        }
    }
}

/// `Self::Error` can only come from the method's own bound, such as `Self: TryInto<U>`. No alias
/// outside the method can say that, so the type names its trait.
fn qualify_foreign_types(method: &mut Method, own_types: &[Ident]) {
    let this = types::self_ident();
    let bounds: Vec<TypeParamBound> =
        method.sig.generics.bounds_on(&this).into_iter().cloned().collect();
    let Some(source) = types::sole_trait(&bounds) else { return };
    let is_about_method = method
        .sig
        .generics
        .is_mentioned(&Mentions::of_bound(&TypeParamBound::Trait(source.clone())));
    if is_about_method {
        let same = types::self_type();
        method.sig.rewrite(&mut Replace {
            qualifier: Some(source),
            except: own_types,
            ..Replace::new(&this, &same)
        });
    }
}
