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

/// The reference to the object that a provider gives.
#[derive(Clone, Copy)]
pub enum Getter {
    Shared,
    Mutable,
}

impl Getter {
    /// Those that the model's methods need.
    fn all(model: &Model) -> &'static [Self] {
        if lends_mutably(model) { &[Self::Shared, Self::Mutable] } else { &[Self::Shared] }
    }

    fn head(self, object: &TokenStream, app: &Ident) -> TokenStream {
        match self {
            Self::Shared => quote!(fn get(#app: &Self) -> &(#object)),
            Self::Mutable => quote!(fn get_mut(#app: &mut Self) -> &mut (#object)),
        }
    }

    /// The standard trait through which a user's app gives this reference.
    fn standard_trait(self, access: Access, object: &TokenStream) -> TokenStream {
        match (access, self) {
            (Access::AsRef, Self::Shared) => quote!(::core::convert::AsRef<#object>),
            (Access::AsRef, Self::Mutable) => quote!(::core::convert::AsMut<#object>),
            (Access::Borrow, Self::Shared) => quote!(::core::borrow::Borrow<#object>),
            (Access::Borrow, Self::Mutable) => quote!(::core::borrow::BorrowMut<#object>),
        }
    }

    fn standard_method(self, access: Access) -> TokenStream {
        match (access, self) {
            (Access::AsRef, Self::Shared) => quote!(as_ref),
            (Access::AsRef, Self::Mutable) => quote!(as_mut),
            (Access::Borrow, Self::Shared) => quote!(borrow),
            (Access::Borrow, Self::Mutable) => quote!(borrow_mut),
        }
    }
}

/// An impl that makes `ty` a provider. `body` is given the name of each getter's parameter.
pub fn implement(
    model: &Model,
    params: &[Ident],
    ty: &impl ToTokens,
    predicates: &[WherePredicate],
    body: impl Fn(&Ident, Getter) -> TokenStream,
    more_items: Option<TokenStream>,
) -> TokenStream {
    let app = local("__app");
    let object = object(model, &quote!(Self));
    let mut getters = TokenStream::new();
    for &getter in Getter::all(model) {
        let head = getter.head(&object, &app);
        let body = body(&app, getter);
        getters.extend(quote!(#[inline] #head { #body }));
    }
    let own = port::generics(model);
    let bound = bound(model);
    let params = generics::params(&own, params);
    let clause = generics::where_clause(own.predicates.iter().chain(predicates));
    quote!(impl #params #bound for #ty #clause { #getters #more_items })
}

pub fn expand(model: &Model, add_ons: AddOns) -> Option<TokenStream> {
    let (Route::DynLeaf(access) | Route::DynPort { access, .. }) = model.route else { return None };
    if model.fault.is_some() {
        return None;
    }
    let own = port::generics(model);
    let name = name(model);
    let diagnostic = diagnostics::for_provider(model, access, add_ons);
    let params = generics::params(&own, generics::NONE);
    let clause = generics::where_clause(&own.predicates);
    let object = object(model, &quote!(Self));
    let heads = Getter::all(model).iter().map(|it| it.head(&object, &local("__app")));
    let quiet =
        model.settings.features.diagnostics.then(|| quote!(#[diagnostic::do_not_recommend]));
    let for_apps = for_apps(model, access);
    let more = add_ons.iter().filter_map(|add_on| add_on.provider_item(model));
    Some(quote! {
        #diagnostic
        trait #name #params: ::core::marker::Sized #clause { #(#more)* #(#heads;)* }
        #quiet
        #for_apps
    })
}

/// The impl for every app that is `AsRef` or `Borrow` of the object.
fn for_apps(model: &Model, access: Access) -> TokenStream {
    let app = &model.app;
    let object = object(model, app);
    let bounds = Getter::all(model).iter().map(|getter| {
        let bound = getter.standard_trait(access, &object);
        syn::parse_quote!(#bound)
    });
    let predicate = types::predicate(types::from_ident(app.clone()), bounds);
    let body = |reference: &Ident, getter: Getter| {
        let bound = getter.standard_trait(access, &object);
        let method = getter.standard_method(access);
        quote!(<#app as #bound>::#method(#reference))
    };
    implement(model, std::slice::from_ref(app), app, &[predicate], body, None)
}
