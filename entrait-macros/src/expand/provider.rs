//! How an app gives the trait object of a `dyn` leaf or port.
//!
//! A private trait stands between `Impl<T>` and `AsRef` or `Borrow`. It lets the error name the
//! impl to write, and lets entrait's own apps give an object without being `AsRef` of it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::WherePredicate;

use super::add_on::AddOns;
use super::impl_block::trait_ref;
use super::{diagnostics, generics, port};
use crate::model::rules::object::{is_mutable, is_sync, lends_mutably};
use crate::model::settings::Access;
use crate::model::{Method, Model, Route};
use crate::syntax::tokens::local;
use crate::syntax::types;

fn name(model: &Model) -> Ident {
    format_ident!("__Provides{}", model.def.ident, span = Span::call_site())
}

pub fn bound(model: &Model) -> TokenStream {
    let name = name(model);
    let arguments = generics::arguments(&model.def.generics, generics::NONE);
    quote!(#name #arguments)
}

/// The trait that the object has, for the app `app`.
pub fn object_trait(model: &Model, app: &impl ToTokens) -> TokenStream {
    match &model.route {
        Route::DynPort { target, .. } => port::with_app(model, target, app),
        _ => trait_ref(model).into_token_stream(),
    }
}

/// `dyn Trait + 'static`, for the app `app`.
pub fn object(model: &Model, app: &impl ToTokens) -> TokenStream {
    let object = object_trait(model, app);
    let sync = is_sync(model).then(|| quote!(+ ::core::marker::Sync));
    quote!(dyn #object #sync + 'static)
}

/// The object on which `method` is called. `app` is a reference to a `ty`.
pub fn get(model: &Model, method: &Method, ty: &impl ToTokens, app: &TokenStream) -> TokenStream {
    let bound = bound(model);
    let getter = if is_mutable(method) { quote!(get_mut) } else { quote!(get) };
    quote!(<#ty as #bound>::#getter(#app))
}

/// The heads of `get` and, if it is needed, `get_mut`. Their parameter is `app`.
fn getters(model: &Model, app: &Ident) -> (TokenStream, Option<TokenStream>) {
    let object = object(model, &quote!(Self));
    (
        quote!(fn get(#app: &Self) -> &(#object)),
        lends_mutably(model).then(|| quote!(fn get_mut(#app: &mut Self) -> &mut (#object))),
    )
}

/// An impl that makes `ty` a provider. `body` is given the name of the reference, and whether it
/// is mutable.
pub fn implement(
    model: &Model,
    params: &[Ident],
    ty: &impl ToTokens,
    predicates: &[WherePredicate],
    body: impl Fn(&Ident, bool) -> TokenStream,
    more_items: Option<TokenStream>,
) -> TokenStream {
    let app = local("__app");
    let (get, get_mut) = getters(model, &app);
    let shared = body(&app, false);
    let get_mut = get_mut.map(|head| (head, body(&app, true)));
    let get_mut = get_mut.map(|(head, body)| quote!(#[inline] #head { #body }));
    let own = port::generics(model);
    let bound = bound(model);
    let params = generics::params(&own, params);
    let clause = generics::where_clause(own.predicates.iter().chain(predicates));
    quote!(impl #params #bound for #ty #clause { #[inline] #get { #shared } #get_mut #more_items })
}

pub fn expand(model: &Model, add_ons: AddOns) -> Option<TokenStream> {
    let (Route::DynLeaf(access) | Route::DynPort { access, .. }, None) =
        (&model.route, &model.fault)
    else {
        return None;
    };
    let own = port::generics(model);
    let app = &model.app;
    let name = name(model);
    let diagnostic = diagnostics::for_provider(model, *access, add_ons);
    let params = generics::params(&own, generics::NONE);
    let clause = generics::where_clause(&own.predicates);
    let (get, get_mut) = getters(model, &local("__app"));
    let get_mut = get_mut.iter();
    let quiet =
        model.settings.features.diagnostics.then(|| quote!(#[diagnostic::do_not_recommend]));

    let object = object(model, app);
    let standard = |mutable| match (access, mutable) {
        (Access::AsRef, false) => (quote!(::core::convert::AsRef<#object>), quote!(as_ref)),
        (Access::AsRef, true) => (quote!(::core::convert::AsMut<#object>), quote!(as_mut)),
        (Access::Borrow, false) => (quote!(::core::borrow::Borrow<#object>), quote!(borrow)),
        (Access::Borrow, true) => (quote!(::core::borrow::BorrowMut<#object>), quote!(borrow_mut)),
    };
    let kinds = [false].into_iter().chain(lends_mutably(model).then_some(true));
    let bounds = kinds.map(|mutable| standard(mutable).0).map(|bound| syn::parse_quote!(#bound));
    let predicates = [types::predicate(types::from_ident(app.clone()), bounds)];
    let for_apps = implement(
        model,
        std::slice::from_ref(app),
        app,
        &predicates,
        |reference, mutable| {
            let (bound, method) = standard(mutable);
            quote!(<#app as #bound>::#method(#reference))
        },
        None,
    );
    let more = add_ons.iter().filter_map(|add_on| add_on.provider_item(model));
    Some(quote! {
        #diagnostic
        trait #name #params: ::core::marker::Sized #clause { #(#more)* #get; #(#get_mut;)* }
        #quiet
        #for_apps
    })
}
