//! A port's target trait and selector.
//!
//! ```text
//! trait Repo { fn load(&self) -> u8; }
//!
//! trait RepoImpl<T> { fn load(deps: &Impl<T>) -> u8; }
//! trait DelegateRepo<T> { type Target: RepoImpl<T>; }
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Type, parse_quote};

use super::add_on::AddOns;
use super::impl_block::{ImplBlock, trait_ref};
use super::signature::{self, Async, Spelling};
use super::{defaults, diagnostics, generics, mark, trait_def};
use crate::model::rules::{inherited, target};
use crate::model::settings::Named;
use crate::model::signature::Signature;
use crate::model::{AssocConst, Method, Model, Route};
use crate::parse::item;
use crate::syntax::generics::Generics;
use crate::syntax::mentions::{self, Mentions};
use crate::syntax::tokens::{self, near};
use crate::syntax::visit_mut::VisitMut;
use crate::syntax::{borrows, types};

pub fn traits(model: &Model, add_ons: AddOns) -> Option<TokenStream> {
    match &model.route {
        Route::Port { target, selector } => {
            let target_trait = target_trait(model, target, add_ons);
            let selector = selector_trait(model, target, selector, add_ons);
            Some(quote!(#target_trait #selector))
        }
        Route::DynPort { target, .. } => Some(target_trait(model, target, add_ons)),
        _ => None,
    }
}

/// `RepoImpl<app, E>` or `DelegateRepo<app, E>`
pub fn with_app(model: &Model, name: &Named, app: &impl ToTokens) -> TokenStream {
    let ident = tokens::generated(&name.ident);
    let arguments = generics::arguments(&model.def.generics, &[app]);
    quote!(#ident #arguments)
}

/// The port's generics, less the predicates on `Self`, which only the port's impl needs.
pub fn generics(model: &Model) -> Generics {
    let mut generics = model.def.generics.clone();
    generics.predicates.retain(|predicate| !Mentions::of_predicates([predicate]).has_self());
    for param in &mut generics.params {
        model.retarget(None).visit_generic_param_mut(param);
    }
    if model.is_port() && model.consts.iter().any(AssocConst::needs_static_self) {
        let app = &model.app;
        generics.predicates.push(parse_quote!(#app: 'static));
    }
    generics
}

/// The methods that the target trait has.
pub fn methods(model: &Model) -> impl Iterator<Item = (&Method, Signature)> {
    model.methods.iter().filter(|it| !it.keeps_default()).map(|method| {
        let mut sig = target::signature(model, method);
        if method.default_body().is_none() && model.fault.is_none() && target::may_need_port(method)
        {
            sig.generics.predicates.push(has_port(model, method, &model.deps_type()));
        }
        (method, sig)
    })
}

/// An impl of the target trait for `adapter`. In the model's terms the app is `T`; here it is `app`.
pub fn adapter_impl<'a>(
    model: &'a Model,
    target: &Named,
    params: &[Ident],
    app: &Type,
    adapter: impl ToTokens + 'a,
) -> ImplBlock<'a> {
    let block = ImplBlock::new(model, params, adapter);
    let mut predicates = generics(model).predicates;
    for predicate in &mut predicates {
        mentions::Replace::new(&model.app, app).visit_where_predicate_mut(predicate);
    }
    ImplBlock { trait_ref: Box::new(with_app(model, target, app)), predicates, ..block }
}

/// The adapter through which entrait's own app `ty` fills a port, where the port's impl for every
/// value might cover `ty` itself. That impl is only for types that have a size.
pub fn apart_from_values(ty: &Type) -> Type {
    parse_quote!([#ty])
}

/// [`methods`], for an impl of [`adapter_impl`].
pub fn methods_for<'a>(
    model: &'a Model,
    app: &'a Type,
) -> impl Iterator<Item = (&'a Method, Signature)> {
    methods(model).map(|(method, mut sig)| {
        sig.rewrite(&mut crate::syntax::mentions::Replace::new(&model.app, app));
        (method, sig)
    })
}

/// Declares a trait with the port's generics after the app's.
fn declare(
    model: &Model,
    name: &Named,
    head: &TokenStream,
    unsafety: Option<TokenStream>,
    items: &TokenStream,
) -> TokenStream {
    let vis = tokens::generated_all(&name.vis);
    let ident = tokens::generated(&name.ident);
    let lints = &model.def.attrs.lints;
    let generics = generics(model);
    let params = generics::declaration(&generics, &[&model.app]);
    let clause = generics::where_clause(&generics.predicates);
    // It lets `fn as_ref(&self) -> &dyn RepoImpl<Self>` be written without a lifetime.
    let supertrait = model.is_dynamic().then(|| quote!(: 'static));
    quote!(#(#lints)* #head #vis #unsafety trait #ident #params #supertrait #clause { #items })
}

fn target_trait(model: &Model, target: &Named, add_ons: AddOns) -> TokenStream {
    let port = &model.def.ident;
    let app = &model.app;
    let doc =
        format!("What an adapter for `{port}` implements. `{app}` is the app that it runs in.");
    let diagnostic = diagnostics::for_target(model, &target.ident, add_ons);
    let boxing = model.boxing();
    let fallback = |item: &Ident| format!("Stands for `{port}::{item}`.");
    let mut items = TokenStream::new();
    for item in &model.types {
        let mut written = syn::TraitItemType {
            attrs: Vec::new(),
            ident: tokens::generated(&item.written.ident),
            ..item.written.clone()
        };
        written.type_token.span = near(written.type_token.span);
        target::associated_type(model, &mut written);
        let attrs =
            trait_def::declaration_attrs(&item.attrs, &target.vis, || fallback(&written.ident));
        items.extend(quote!(#attrs #written));
    }
    // Such a constant has been refused.
    let inherits =
        |it: &&AssocConst| !model.inherited_types(&Mentions::of_type(&it.written.ty)).is_empty();
    for item in model.consts.iter().filter(|it| !inherits(it)) {
        let mut written = item::Const {
            attrs: Vec::new(),
            ident: tokens::generated(&item.written.ident),
            ..item.written.clone()
        };
        model.retarget(None).visit_type_mut(&mut written.ty);
        trait_def::declaration_attrs(&item.attrs, &target.vis, || fallback(&written.ident))
            .to_tokens(&mut items);
        items.extend(trait_def::constant(&written));
    }
    for (method, sig) in methods(model) {
        trait_def::declaration_attrs(&method.attrs, &target.vis, || fallback(&method.sig.ident))
            .to_tokens(&mut items);
        items.extend(target_method(model, method, sig));
    }
    let unsafety = model.def.is_unsafe.then(|| quote!(unsafe));
    let mark = mark::of_target(model);
    declare(model, target, &quote!(#[doc = #doc] #mark #diagnostic #boxing), unsafety, &items)
}

fn target_method(model: &Model, method: &Method, mut sig: Signature) -> TokenStream {
    if model.fault.is_some() && model.is_dynamic() {
        sig.generics.predicates.push(parse_quote!(Self: ::core::marker::Sized));
    }
    let body = method.default_body().map(|_| {
        if let Some(fault) = &model.fault {
            return fault.to_compile_error();
        }
        let deps = model.deps_type();
        sig.generics.predicates.push(has_port(model, method, &deps));
        sig.generics
            .predicates
            .extend(needs_static_app(model, method).then(|| parse_quote!(#deps: 'static)));
        let call = defaults::call(model, method, &deps, &signature::arguments(&sig, None));
        signature::finish(&sig, Async::of(model), call)
    });
    let captures = [types::self_ident(), model.app.clone()];
    let head = signature::render(model, &sig, Spelling::new(model, &captures));
    let span = near(sig.ident.span());
    body.map_or_else(
        || quote_spanned!(span=> #head;),
        |body| quote_spanned!(span=> #head { #body }),
    )
}

/// The trait's own associated types that have no parameters.
pub fn plain_types(model: &Model) -> impl Iterator<Item = &syn::TraitItemType> {
    model.types.iter().map(|it| &it.written).filter(|it| it.generics.params.is_empty())
}

/// The port's own associated types in a signature, with their arguments.
fn used_types<'a>(model: &Model, method: &'a Method) -> Vec<&'a syn::PathSegment> {
    let found = inherited::in_method(method).0;
    let mut used: Vec<_> = found.into_iter().filter_map(mentions::projection_of_self).collect();
    let mut seen = std::collections::HashSet::new();
    used.retain(|item| {
        model.own_type(&item.ident).is_some() && seen.insert(tokens::spelling(item))
    });
    used
}

/// [`has_port`] speaks of a generic associated type for every lifetime, and the compiler can
/// prove its `where Self: 'a` for every lifetime only of a `'static` type.
pub fn needs_static_app(model: &Model, method: &Method) -> bool {
    method.default_body().is_some()
        && used_types(model, method)
            .iter()
            .filter_map(|it| model.own_type(&it.ident))
            .any(|it| it.generics.where_clause.is_some())
}

/// `Impl<T>: Repo<Tx = Self::Tx>`: the deps have the port, and its types are this adapter's.
fn has_port(model: &Model, method: &Method, deps: &Type) -> syn::WherePredicate {
    let port = trait_ref(model);
    let mut bound: syn::TraitBound = parse_quote!(#port);
    let mut items = Vec::from_iter(used_types(model, method).into_iter().cloned());
    if target::may_need_port(method) {
        // An alias can stand for any of them.
        let others =
            plain_types(model).filter(|it| items.iter().all(|used| used.ident != it.ident));
        items.extend(Vec::from_iter(others.map(|it| tokens::generated(&it.ident).into())));
    }
    for mut item in items {
        let mut binder = Generics::default();
        let stem = tokens::plain(&item.ident).to_lowercase();
        borrows::rewriter(|_| Some(binder.fresh_lifetime(&stem))).visit_path_segment_mut(&mut item);
        if !binder.params.is_empty() {
            bound.lifetimes.get_or_insert_default().lifetimes.extend(binder.params);
        }
        types::push_argument(&mut bound.path, parse_quote!(#item = Self::#item));
    }
    types::predicate(deps.clone(), [syn::TypeParamBound::Trait(bound)])
}

fn selector_trait(model: &Model, target: &Named, selector: &Named, add_ons: AddOns) -> TokenStream {
    let doc = format!("Selects an app's adapter for `{}`.", model.def.ident);
    let diagnostic = diagnostics::for_selector(model, &selector.ident, add_ons);
    let target = with_app(model, target, &model.app);
    // The short form asks for the target trait where the port is used. Asked here, a scope's error
    // would stop at the selector, which it can have in two ways.
    let bound = if model.settings.port { quote!(?::core::marker::Sized) } else { target };
    let items = quote!(#[doc = "The adapter."] type Target: #bound;);
    declare(model, selector, &quote!(#[doc = #doc] #diagnostic), None, &items)
}

/// `impl<params> Selector<app> for chooser { type Target = adapter; }`
pub fn select(
    model: &Model,
    selector: &Named,
    params: &[Ident],
    app: &impl ToTokens,
    chooser: &impl ToTokens,
    predicates: &[syn::WherePredicate],
    adapter: &impl ToTokens,
) -> TokenStream {
    let own = generics(model);
    let selector = with_app(model, selector, app);
    let params = generics::params(&own, params);
    let clause = generics::where_clause(own.predicates.iter().chain(predicates));
    quote!(impl #params #selector for #chooser #clause { type Target = #adapter; })
}

/// `__Served<T, E>`: what the impl of a short port asks of the app.
pub fn served(model: &Model) -> TokenStream {
    let name = format_ident!("__Served{}", model.def.ident, span = Span::call_site());
    let arguments = generics::arguments(&model.def.generics, &[&model.app]);
    quote!(#name #arguments)
}

/// That trait, which means that the app selects an adapter and that the adapter fits.
///
/// Its impl names the app late, so that an error says what the adapter lacks, or why a unit cannot
/// have a `'static` port. In the port's own impl, that would hide the adapter's associated types.
pub fn served_trait(model: &Model) -> Option<TokenStream> {
    let (Route::Port { target, selector }, true) = (&model.route, model.settings.port) else {
        return None;
    };
    let krate = &model.settings.krate;
    let app = &model.app;
    let own = generics(model);
    let params = generics::params(&own, &[app]);
    let predicates = &own.predicates;
    let served = served(model);
    let name = served.clone().into_iter().next();

    let fits = with_app(model, target, app);
    let mut promise: syn::Path = syn::parse2(with_app(model, selector, app)).ok()?;
    types::push_argument(&mut promise, parse_quote!(Target: #fits));

    let late = quote!(<#app as #krate::__private::Late>::Is);
    let fits_late = with_app(model, target, &late);
    let selects = if model.is_static() {
        with_app(model, selector, &late)
    } else {
        with_app(model, selector, app)
    };
    Some(quote! {
        pub trait #name #params: #promise where #(#predicates),* {}
        impl #params #served for #app
        where #(#predicates,)* #app: #selects, <#app as #selects>::Target: #fits_late {}
    })
}
