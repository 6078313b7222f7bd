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
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Path, PathArguments, TypeParamBound};

use super::once;
use super::shape::library;
use crate::expand::add_on::Items;
use crate::expand::needs;
use crate::model::{Model, Route};
use crate::syntax::generics::Generics;
use crate::syntax::tokens::{self, near, spelling};
use crate::syntax::{source, types};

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

const SUPERTRAIT: &str = "a supertrait of an erased trait";

fn lacks_option(path: &Path, role: &str) -> String {
    let name = spelling(path);
    format!(
        "`{name}` is {role}, but has no `erase`; add that option to its `#[entrait(..)]`, or remove `erase` here"
    )
}

/// The errors for the supertraits that stand beside the trait, and are seen to lack the option. The
/// trait's own macro cannot wait for theirs, so only this keeps its users from adding more errors.
pub fn unerased_neighbours(model: &Model) -> Vec<syn::Error> {
    let bounds = model.def.supertraits.iter().filter(|it| !types::bound_is(it, FORMATTING));
    let lacks_it = |path: &Path| {
        path.get_ident()
            .is_some_and(|name| source::has_neighbour_without(&model.def.ident, name, "erase"))
    };
    let paths = bounds.filter_map(importable).filter(lacks_it);
    paths.map(|path| syn::Error::new(path.span(), lacks_option(&path, SUPERTRAIT))).collect()
}

pub fn expand(model: &Model, items: &mut Items) {
    let krate = &model.settings.krate;
    let erase = library(model);
    let mut bounds = required(model);
    let role = if matches!(model.route, Route::Functions) {
        "a bound of an erased function"
    } else {
        bounds.retain(|it| !types::bound_is(it, FORMATTING));
        SUPERTRAIT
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
        let message = lacks_option(path, role);
        // It reads the name first, and so stays silent about one that is not found at all.
        let refuse = tokens::generated_at(&quote!(#krate::__private::refuse), path.span());
        let error = quote_spanned!(near(path.span())=> const _: () = { let _ = &#alias; #refuse(#message) };);
        imports.extend(quote!(use #import as #alias;));
        fallbacks
            .extend(quote!(use #krate::__private::for_other as #alias; const #alias: () = ();));
        checked = Some(quote!(#alias! { erase { #checked } { #error } { #refused } }));
    }
    // Beside a macro call that waits for it, an import could not tell that there is no macro.
    if !paths.is_empty() {
        items.around.extend([imports, fallbacks]);
    }
    items.hidden.extend(checked);
}
