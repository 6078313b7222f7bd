//! `Stub` as an app: it has every leaf, is the adapter of every port, and panics when called.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Type, parse_quote};

use super::shape::{self, Override};
use crate::expand::impl_block::{ImplBlock, method_name, trait_ref};
use crate::expand::selector::Selection;
use crate::expand::{generics, port, provider};
use crate::model::rules::{placeholder, target};
use crate::model::settings::Named;
use crate::model::signature::Signature;
use crate::model::{Method, Model, Route};
use crate::syntax::mentions::Mentions;
use crate::syntax::visit_mut::VisitMut;
use crate::syntax::{tokens, types};

/// `None` if the model has no stub, or some item can have no placeholder.
pub fn expand(model: &Model) -> Option<TokenStream> {
    if model.serves_one_impl() {
        return None;
    }
    let krate = &model.settings.krate;
    let app = std::slice::from_ref(&model.app);
    let stub: Type = parse_quote!(#krate::Stub);
    let lend_itself = |object_trait: TokenStream| {
        let mut predicates = generics::conditional(vec![parse_quote!(#stub: #object_trait)]);
        predicates.extend(model.def.generics.static_bounds());
        provider::implement(
            model,
            &[],
            &stub,
            &predicates,
            |app, _| quote!(#app),
            Some(quote!(
                const IS_STUB: bool = true;
            )),
        )
    };
    match &model.route {
        Route::Leaf | Route::Concrete(_) => leaf(model, &stub),
        Route::DynLeaf(_) => {
            let leaf = leaf(model, &stub)?;
            let provider = lend_itself(trait_ref(model).into_token_stream());
            Some(quote!(#leaf #provider))
        }
        Route::DynPort { target, .. } => {
            let adapter = adapter(model, target, &stub, &stub)?;
            let provider = lend_itself(port::with_app(model, target, &stub));
            Some(quote!(#adapter #provider))
        }
        Route::Port { target, selector } => {
            // Any crate could implement a generic port for `Stub`, and so make it a value.
            let may_be_value = model.settings.port && model.def.generics.types().next().is_some();
            let chosen = if may_be_value { port::apart_from_values(&stub) } else { stub.clone() };
            let adapter = adapter(model, target, &stub, &chosen)?;
            let is_adapter = port::with_app(model, target, &model.app);
            let selection = Selection {
                params: app,
                app: &model.app,
                chooser: &stub,
                predicates: &[parse_quote!(#chosen: #is_adapter)],
                added_items: TokenStream::new(),
                adapter: &chosen,
            }
            .expand(model, selector);
            Some(quote!(#adapter #selection))
        }
        _ => None,
    }
}

fn message(model: &Model, method: &Method) -> String {
    let name = method_name(model, method);
    let ident = tokens::plain(&method.sig.ident);
    match Override::new(model, method) {
        Some(_) => format!("{name} was called on a Stub; give it a body with `override_{ident}`"),
        None => format!(
            "{name} was called on a Stub, and its signature cannot be overridden; use an app that implements it"
        ),
    }
}

/// What [`before_object`] asks of the trait through which an app gives an object.
pub fn provider_item(model: &Model) -> Option<TokenStream> {
    shape::applies(model).then(|| {
        quote!(
            const IS_STUB: bool = false;
        )
    })
}

/// A call through a trait object forgets its caller, so a stub panics before it.
pub fn before_object(block: &ImplBlock, method: &Method, call: TokenStream) -> TokenStream {
    let model = block.model;
    if !model.is_dynamic() || !block.params.contains(&model.app) {
        return call;
    }
    let krate = &model.settings.krate;
    let app = &model.app;
    let provider = provider::bound(model);
    let message = message(model, method);
    quote!({ if <#app as #provider>::IS_STUB { #krate::__private::absent::<()>(#message); } #call })
}

fn leaf(model: &Model, stub: &Type) -> Option<TokenStream> {
    // A bound on the impl cannot mention the impl's own associated types.
    let supertraits = generics::on_self(&model.def.supertraits);
    if Mentions::of_predicates(supertraits.iter().chain(&model.def.generics.predicates))
        .projections_of_self()
        .next()
        .is_some()
    {
        return None;
    }
    let mut block = ImplBlock::new(model, &[], stub);
    block.predicates.extend(supertraits);
    fill(block, stub, &types::self_type(), model.methods.iter().map(|it| (it, it.sig.clone())))
}

fn adapter(model: &Model, target: &Named, stub: &Type, adapter: &Type) -> Option<TokenStream> {
    let app = types::from_ident(model.app.clone());
    fill(
        port::adapter_impl(model, target, std::slice::from_ref(&model.app), &app, adapter),
        stub,
        &model.deps_type(),
        port::methods(model),
    )
}

/// `deps` is what the trait's `Self` is in this impl.
fn fill<'a>(
    mut block: ImplBlock,
    stub: &Type,
    deps: &Type,
    methods: impl Iterator<Item = (&'a Method, Signature)>,
) -> Option<TokenStream> {
    let model = block.model;
    for item in &model.types {
        let mut written = item.written.clone();
        let lints = &item.attrs.lints;
        if model.is_port() {
            target::associated_type(model, &mut written);
        }
        // What a supertrait's type is for any app cannot be said on this impl.
        let is_inherited = |bound| !model.inherited_types(&Mentions::of_bound(bound)).is_empty();
        if item.written.bounds.iter().any(is_inherited) {
            return None;
        }
        let value = match &item.stand_in {
            Some(stand_in) => stand_in.clone(),
            None => associated_type(&mut block, &written, stub)?,
        };
        let ident = tokens::generated(&written.ident);
        let (params, _, clause) = written.generics.split_for_impl();
        block.items.extend(quote!(#(#lints)* type #ident #params = #value #clause;));
    }
    for item in model.consts.iter().filter(|it| it.written.value.is_none()) {
        let ident = tokens::generated(&item.written.ident);
        let mut ty = item.written.ty.clone();
        if model.is_port() {
            model.retarget(None).visit_type_mut(&mut ty);
        }
        let message = format!("a Stub has no value for {}::{ident}", model.def.ident);
        block.items.extend(quote!(const #ident: #ty = ::core::panic!(#message);));
    }
    for (method, sig) in methods {
        // A default body is all that a method which cannot be overridden could run.
        if method.default_body().is_some() && Override::new(model, method).is_none() {
            continue;
        }
        if !block.absent(method, &sig, &message(model, method)) {
            return None;
        }
        if model.settings.boxing.is_some() {
            let held = method
                .held
                .iter()
                .filter(|it| Mentions::of_predicates([*it]).projections_of_self().next().is_none());
            block.predicates.extend(generics::said_of(deps, held));
        }
    }
    block.predicates = generics::conditional(std::mem::take(&mut block.predicates));
    Some(block.finish())
}

/// A type with the bounds of `item`. What must hold for that is added to `block`.
fn associated_type(block: &mut ImplBlock, item: &syn::TraitItemType, stub: &Type) -> Option<Type> {
    let bounds: Vec<_> = item.bounds.iter().filter(|it| !types::is_maybe_sized(it)).collect();
    if types::binding(bounds.iter().copied()).is_some() {
        return placeholder::filled(parse_quote!(impl #(#bounds)+*), &block.model.settings.krate);
    }
    let traits: Vec<_> =
        bounds.into_iter().filter(|it| types::bound_name(it).is_some()).cloned().collect();
    let own = crate::syntax::generics::Generics::new(&item.generics);
    let is_plain = |bound| {
        let mentions = Mentions::of_bound(bound);
        !mentions.has_self() && !own.is_mentioned(&mentions)
    };
    if !traits.iter().all(is_plain) {
        return None;
    }
    block.predicates.push(types::predicate(stub.clone(), traits));
    Some(stub.clone())
}
