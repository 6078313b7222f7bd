//! The trait through which an app chooses its adapter for a port.
//!
//! ```text
//! trait DelegateRepo<T> { type Target: RepoImpl<T>; }
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{WherePredicate, parse_quote};

use super::add_on::{AddOns, Chooser};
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
    let added = added_items(model, Chooser::Default, add_ons);
    let items = quote!(#[doc = "The adapter."] type Target: #bound; #added);
    port::declare(model, selector, &quote!(#[doc = #doc] #diagnostic), None, &items)
}

pub fn added_items(model: &Model, chooser: Chooser, add_ons: AddOns) -> TokenStream {
    add_ons.iter().filter_map(|it| it.selector_item(model, chooser)).collect()
}

/// `impl<params> Selector<app> for chooser where predicates { type Target = adapter; }`
pub struct Selection<'a> {
    pub params: &'a [Ident],
    pub app: &'a dyn ToTokens,
    pub chooser: &'a dyn ToTokens,
    pub predicates: &'a [WherePredicate],
    pub adapter: &'a dyn ToTokens,
    pub added_items: TokenStream,
}

impl Selection<'_> {
    pub fn expand(self, model: &Model, selector: &Named) -> TokenStream {
        let Self { params, app, chooser, predicates, adapter, added_items } = self;
        let own = port::generics(model);
        let selector = with_app(model, selector, &app);
        let params = generics::params(&own, params);
        let clause = generics::where_clause(own.predicates.iter().chain(predicates));
        quote!(impl #params #selector for #chooser #clause { type Target = #adapter; #added_items })
    }
}

/// `__Served<app, E>`: what the impl of a short port asks of the app.
pub fn served(model: &Model, app: &impl ToTokens) -> TokenStream {
    let name = format_ident!("__Served{}", model.def.ident, span = Span::call_site());
    let arguments = generics::arguments(&model.def.generics, &[app]);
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
    let served = served(model, app);
    let name = served.clone().into_iter().next();

    let fits = with_app(model, target, app);
    let mut promise: syn::Path = syn::parse2(with_app(model, selector, app)).ok()?;
    types::push_argument(&mut promise, parse_quote!(Target: #fits));

    let late = quote!(<#app as #krate::__private::Late<'__question>>::Is);
    let fits_late = with_app(model, target, &late);
    let selects = with_app(model, selector, app);
    let chooser = format_ident!("__Chooser");
    let impl_params =
        generics::params(&own, &[quote!('__question), quote!(#app), quote!(#chooser)]);
    Some(quote! {
        pub trait #name #params: #promise where #(#predicates),* {}
        impl #impl_params #served for #chooser
        where #(#predicates,)* #chooser: #selects, <#chooser as #selects>::Target: #fits_late {}
    })
}
