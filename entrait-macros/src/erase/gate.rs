//! Checks that each bound has `erase`, and declares `__Needs`, the trait that has them all.
//!
//! The compiler would give many errors for an object of the wrong traits, so the check comes before
//! any type does. An erased trait has a macro under its own name, which an import brings along. For
//! any other trait the import leaves the macro of the block around it in view, and that reports.
//!
//! ```text
//! const _: () = { use for_other as __Bound0; const _: () = { use Repo as __Bound0; const _: () = {
//!     __Bound0! { erase { trait __Needs: Repo {} } { compile_error!(..); } { trait __Needs {} } }
//! ```

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::spanned::Spanned;
use syn::{Path, PathArguments, TypeParamBound};

use super::once;
use super::shape::library;
use crate::expand::add_on::Items;
use crate::expand::needs;
use crate::model::{Model, Route};
use crate::syntax::generics::Generics;
use crate::syntax::tokens::{self, near, spelling};
use crate::syntax::types;

/// What `Erased` has without the option.
const BUILT_IN: &[&str] = &[
    "Send",
    "Sync",
    "Unpin",
    "UnwindSafe",
    "RefUnwindSafe",
    "Param",
    "ParamRef",
    "ParamMaybeRef",
    "OnCommit",
];
/// It has these too, since existing traits often have them as supertraits.
const FORMATTING: &[&str] = &["Debug", "Display"];

/// The trait's macro. A `port` declares its own.
pub fn name_macro(model: &Model) -> Option<TokenStream> {
    let kind = format_ident!("{}", model.name_macro.filter(|_| !model.settings.port)?);
    let krate = &model.settings.krate;
    let vis = tokens::generated_all(&model.def.vis);
    let name = tokens::respanned(&model.def.ident, near(model.def.ident.span()));
    Some(quote!(#[doc(hidden)] #vis use #krate::__private::#kind as #name;))
}

/// What the functions ask of their deps.
pub fn bounds(model: &Model) -> Vec<TypeParamBound> {
    let this = types::self_ident();
    let mut all = Generics { params: Vec::new(), predicates: needs::of_functions(&model.methods) };
    let mut bounds = all.take_bounds_on(&this);
    for method in &model.methods {
        bounds.extend(method.sig.generics.bounds_on(&this).into_iter().cloned());
        bounds.extend(method.function().into_iter().flat_map(|it| it.cyclic.iter().cloned()));
    }
    let mut seen = HashSet::new();
    bounds.retain(|it| !types::bound_is(it, &["Sized"]) && seen.insert(spelling(it)));
    bounds
}

/// The bounds that must hold of erased deps: the functions' own, or else the trait's supertraits.
pub fn required(model: &Model) -> Vec<TypeParamBound> {
    match model.route {
        Route::Functions => bounds(model),
        _ => model.def.supertraits.clone(),
    }
}

/// The trait of a bound that must have the option, as an import names it.
fn importable(bound: &TypeParamBound) -> Option<Path> {
    let TypeParamBound::Trait(written) = bound else { return None };
    if types::bound_is(bound, BUILT_IN) {
        return None;
    }
    let mut path = written.path.clone();
    path.segments.iter_mut().for_each(|it| it.arguments = PathArguments::None);
    Some(path)
}

pub fn expand(model: &Model, items: &mut Items) {
    let krate = &model.settings.krate;
    let erase = library(model);
    let mut bounds = required(model);
    let role = if matches!(model.route, Route::Functions) {
        "a bound of an erased function"
    } else {
        bounds.retain(|it| !types::bound_is(it, FORMATTING));
        "a supertrait of an erased trait"
    };
    let needs_with = |bounds: &[TypeParamBound], body: TokenStream| {
        once::is_needed(model).then(|| {
            quote! {
                trait __Needs: #(#bounds)+* {}
                impl<__Deps: #(#bounds)+*> __Needs for __Deps {}
                use #erase::#body as __body;
            }
        })
    };
    let sync = bounds.iter().find(|it| types::bound_is(it, &["Sync"]));
    let refused = needs_with(sync.map_or(&[], std::slice::from_ref), quote!(skip));
    let mut checked = needs_with(&bounds, quote!(keep));

    let paths: Vec<Path> = bounds.iter().filter_map(importable).collect();
    let mut imports = TokenStream::new();
    let mut fallbacks = TokenStream::new();
    for (index, path) in paths.iter().enumerate().rev() {
        let alias = format_ident!("__Bound{index}");
        let import = tokens::generated_all(path);
        let name = spelling(path);
        let message = format!(
            "`{name}` is {role}, but has no `erase`; add that option to its `#[entrait(..)]`, or remove `erase` here"
        );
        let error = syn::Error::new(path.span(), message).into_compile_error();
        imports.extend(quote!(use #import as #alias;));
        fallbacks.extend(quote!(use #krate::__private::for_other as #alias;));
        checked = Some(quote!(#alias! { erase { #checked } { #error } { #refused } }));
    }
    // Beside a macro call that waits for it, an import could not tell that there is no macro.
    if !paths.is_empty() {
        items.around.extend([imports, fallbacks]);
    }
    items.hidden.extend(checked);
}
