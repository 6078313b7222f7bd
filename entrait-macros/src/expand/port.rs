//! What a port's target trait, its selector and their impls have in common. Both traits take the
//! app as their first parameter, before the port's own.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Type, parse_quote};

use super::generics;
use super::impl_block::{ImplBlock, trait_ref};
use crate::model::rules::{inherited, target};
use crate::model::settings::Named;
use crate::model::signature::Signature;
use crate::model::{AssocConst, Method, Model};
use crate::syntax::generics::Generics;
use crate::syntax::mentions::{self, Mentions};
use crate::syntax::visit_mut::VisitMut;
use crate::syntax::{borrows, tokens, types};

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
        // With a default body, the target trait's own declaration adds the bound.
        let is_required = method.default_body().is_none();
        if is_required && model.fault.is_none() && target::may_need_port(method) {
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

/// Gives an impl of [`adapter_impl`] the associated types and constants of `source`, which is
/// `<Type as Trait>`.
pub fn associated_from(block: &mut ImplBlock, source: &TokenStream) {
    let model = block.model;
    for item in &model.types {
        let mut written = item.written.clone();
        let lints = &item.attrs.lints;
        target::associated_type(model, &mut written);
        let ident = tokens::generated(&written.ident);
        let (params, arguments, clause) = written.generics.split_for_impl();
        block
            .items
            .extend(quote!(#(#lints)* type #ident #params = #source::#ident #arguments #clause;));
    }
    for item in &model.consts {
        let lints = &item.attrs.lints;
        let ident = tokens::generated(&item.written.ident);
        let mut ty = item.written.ty.clone();
        model.retarget(None).visit_type_mut(&mut ty);
        block.items.extend(quote!(#(#lints)* const #ident: #ty = #source::#ident;));
    }
}

/// [`methods`], for an impl of [`adapter_impl`].
pub fn methods_for<'a>(
    model: &'a Model,
    app: &'a Type,
) -> impl Iterator<Item = (&'a Method, Signature)> {
    methods(model).map(|(method, mut sig)| {
        sig.rewrite(&mut mentions::Replace::new(&model.app, app));
        (method, sig)
    })
}

/// The adapter through which entrait's own app `ty` fills a port, where the port's impl for every
/// value might cover `ty` itself. That impl is only for types that have a size.
pub fn apart_from_values(ty: &Type) -> Type {
    parse_quote!([#ty])
}

/// Declares a trait with the port's generics after the app's.
pub fn declare(
    model: &Model,
    name: &Named,
    attrs: &TokenStream,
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
    quote!(#(#lints)* #attrs #vis #unsafety trait #ident #params #supertrait #clause { #items })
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

/// What the target trait's method asks of the deps if it has a default body.
pub fn default_needs(model: &Model, method: &Method) -> Vec<syn::WherePredicate> {
    if method.default_body().is_none() {
        return Vec::new();
    }
    let deps = model.deps_type();
    let mut needs = vec![has_port(model, method, &deps)];
    needs.extend(needs_static_app(model, method).then(|| parse_quote!(#deps: 'static)));
    needs
}

/// What a future that holds the deps and the arguments needs, in the target trait's terms. That is
/// nothing unless the port boxes its futures.
#[cfg(feature = "wiring")]
pub fn boxed_needs(model: &Model, method: &Method) -> Vec<syn::WherePredicate> {
    let mut needs = if model.boxing().is_some() { method.held.clone() } else { Vec::new() };
    for need in &mut needs {
        model.retarget(Some(method)).visit_where_predicate_mut(need);
    }
    needs
}

/// `Impl<T>: Repo<Tx = Self::Tx>`: the deps have the port, and its types are this adapter's.
pub fn has_port(model: &Model, method: &Method, deps: &Type) -> syn::WherePredicate {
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
