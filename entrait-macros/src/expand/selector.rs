//! The trait through which an app chooses its adapter for a port.
//!
//! ```text
//! trait DelegateRepo<T> { type Target: RepoImpl<T>; }
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{WherePredicate, parse_quote};

use super::add_on::AddOns;
use super::port::{self, with_app};
use super::{diagnostics, generics};
use crate::model::settings::Named;
use crate::model::{Model, Route};
use crate::syntax::types;

pub fn expand(model: &Model, target: &Named, selector: &Named, add_ons: AddOns) -> TokenStream {
    let doc = format!("Selects an app's adapter for `{}`.", model.def.ident);
    let diagnostic = diagnostics::for_selector(model, &selector.ident, add_ons);
    let target = with_app(model, target, &model.app);
    // The short form asks for the target trait where the port is used. Asked here, a scope's error
    // would stop at the selector, which it can have in two ways.
    let bound = if model.settings.port { quote!(?::core::marker::Sized) } else { target };
    let items = quote!(#[doc = "The adapter."] type Target: #bound;);
    port::declare(model, selector, &quote!(#[doc = #doc] #diagnostic), None, &items)
}

/// `impl<params> Selector<app> for chooser where predicates { type Target = adapter; }`
pub struct Selection<'a> {
    pub params: &'a [Ident],
    pub app: &'a dyn ToTokens,
    pub chooser: &'a dyn ToTokens,
    pub predicates: &'a [WherePredicate],
    pub adapter: &'a dyn ToTokens,
}

impl Selection<'_> {
    pub fn expand(self, model: &Model, selector: &Named) -> TokenStream {
        let Self { params, app, chooser, predicates, adapter } = self;
        let own = port::generics(model);
        let selector = with_app(model, selector, &app);
        let params = generics::params(&own, params);
        let clause = generics::where_clause(own.predicates.iter().chain(predicates));
        quote!(impl #params #selector for #chooser #clause { type Target = #adapter; })
    }
}

/// `__Served<T, E>`: what the impl of a short port asks of the app.
pub fn served(model: &Model) -> TokenStream {
    let name = format_ident!("__Served{}", model.def.ident, span = Span::call_site());
    let arguments = generics::arguments(&model.def.generics, &[&model.app]);
    quote!(#name #arguments)
}

/// That trait, which means that the app selects an adapter and that the adapter fits.
///
/// Its impl names the app late, so that an error says what the adapter lacks. In the port's own impl,
/// that would hide the adapter's associated types.
pub fn served_trait(model: &Model) -> Option<TokenStream> {
    let Route::Port { target, selector } = &model.route else { return None };
    if !model.settings.port {
        return None;
    }
    let krate = &model.settings.krate;
    let app = &model.app;
    let own = port::generics(model);
    let params = generics::params(&own, &[app]);
    let predicates = &own.predicates;
    let served = served(model);
    let name = served.clone().into_iter().next();

    let fits = with_app(model, target, app);
    let mut promise: syn::Path = syn::parse2(with_app(model, selector, app)).ok()?;
    types::push_argument(&mut promise, parse_quote!(Target: #fits));

    let late = quote!(<#app as #krate::__private::Late>::Is);
    let fits_late = with_app(model, target, &late);
    let selects = with_app(model, selector, app);
    Some(quote! {
        pub trait #name #params: #promise where #(#predicates),* {}
        impl #params #served for #app
        where #(#predicates,)* #app: #selects, <#app as #selects>::Target: #fits_late {}
    })
}
