//! What lets a scope reach a leaf or a port of its app.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Type, WherePredicate, parse_quote};

use super::obstacle;
use crate::expand::add_on::{AddOns, Chooser};
use crate::expand::impl_block::{ImplBlock, trait_ref};
use crate::expand::selector::{Selection, added_items};
use crate::expand::signature::{self, this};
use crate::expand::{app_impl, generics, inherited, lasting, needs, port, provider};
use crate::model::settings::Named;
use crate::model::{Model, Route};
use crate::syntax::tokens;

pub fn expand(model: &Model, add_ons: AddOns) -> Option<TokenStream> {
    if !model.settings.features.wiring
        || model.fault.is_some()
        || matches!(model.route, Route::Functions)
        || obstacle::obstacle(model).is_some()
    {
        return None;
    }
    match &model.route {
        // The supertraits would have to be leaves that a scope reaches.
        Route::Leaf | Route::Concrete(_) if inherited::is_generic(model) => None,
        Route::Leaf | Route::Concrete(_) => Some(leaf(model)),
        Route::DynLeaf(_) => Some(dyn_leaf(model)),
        Route::DynPort { .. } => Some(dyn_port(model, add_ons)),
        Route::Port { target, selector } => Some(static_port(model, target, selector, add_ons)),
        Route::Functions | Route::Blanket | Route::Alias | Route::Adapter(_) => None,
    }
}

/// Every scope at once, as an impl names it.
struct AnyScope {
    params: [Ident; 3],
    /// The parameter that stands for the scope's app.
    parent: Ident,
    scope: Type,
}

impl AnyScope {
    fn new(model: &Model) -> Self {
        let krate = &model.settings.krate;
        let params = ["__Pointer", "__Parent", "__Context"].map(|name| format_ident!("{name}"));
        let [pointer, parent, context] = &params;
        let scope = parse_quote!(#krate::Scope<#pointer, #parent, #context>);
        Self { parent: parent.clone(), params, scope }
    }

    /// That the scope's pointer leads to its app.
    fn points(&self, model: &Model) -> WherePredicate {
        let krate = &model.settings.krate;
        let [pointer, parent, _] = &self.params;
        parse_quote!(#pointer: ::core::ops::Deref<Target = #krate::Impl<#parent>>)
    }
}

fn parent_of(model: &Model, scope: TokenStream) -> TokenStream {
    let krate = &model.settings.krate;
    quote!(#krate::Scope::parent(#scope))
}

fn leaf(model: &Model) -> TokenStream {
    let any = AnyScope::new(model);
    let mut block = ImplBlock::new(model, &any.params, &any.scope);
    block.predicates.push(any.points(model));
    needs::forward_to_app(&mut block, &any.parent);
    let app = parent_of(model, this().into_token_stream());
    for method in model.methods.iter().filter(|it| !it.keeps_default()) {
        let sig = &method.sig;
        let receiver = sig.receiver.as_ref().map(|_| quote!(&**#app));
        let arguments = signature::arguments(sig, receiver);
        let call = signature::call_method(sig, &any.parent, &trait_ref(model), &arguments);
        block.forward(method, sig, call);
    }
    block.finish()
}

fn dyn_leaf(model: &Model) -> TokenStream {
    let any = AnyScope::new(model);
    let parent = &any.parent;
    let provider = provider::bound(model);
    let predicates = [any.points(model), parse_quote!(#parent: #provider)];
    let get = |scope: &Ident, _| {
        let app = parent_of(model, quote!(#scope));
        quote!(<#parent as #provider>::get(&**#app))
    };
    provider::implement(model, &any.params, &any.scope, &predicates, get, None)
}

/// The adapter was made for the app's type, so it runs on the app.
fn dyn_port(model: &Model, add_ons: AddOns) -> TokenStream {
    let any = AnyScope::new(model);
    let AnyScope { params, parent, scope } = &any;
    let krate = &model.settings.krate;
    let this = this();
    let port = trait_ref(model);
    let app = quote!(#krate::Impl<#parent>);
    let mut block = ImplBlock::new(model, params, quote!(#krate::Impl<#scope>));
    block.predicates.extend([any.points(model), parse_quote!(#app: #port)]);
    block.predicates.extend(lasting::predicate(model, scope));
    block.predicates.extend(generics::on_self(&model.def.supertraits));
    let boxed = needs::of_boxed_futures(model);
    block
        .predicates
        .extend(generics::said_of(&parse_quote!(#app), &boxed).into_iter().chain(boxed));
    app_impl::add_methods(&mut block, add_ons, |method| {
        let arguments = signature::arguments(&method.sig, Some(parent_of(model, quote!(&**#this))));
        signature::call_method(&method.sig, &app, &port, &arguments)
    });
    block.finish()
}

/// A scope selects what its app does, and `Select<Adapter>` selects that adapter.
fn static_port(model: &Model, target: &Named, selector: &Named, add_ons: AddOns) -> TokenStream {
    let AnyScope { params, parent, scope } = AnyScope::new(model);
    let krate = &model.settings.krate;
    let app = &model.app;
    let adapter = format_ident!("__Adapter");
    let selects = port::with_app(model, selector, app);
    let adapts = port::with_app(model, target, app);
    let all: Vec<_> = params.iter().chain([app]).cloned().collect();
    let of_parent = quote!(<#parent as #selects>);
    let inherited = quote!(#of_parent::Target);
    let for_scope = Selection {
        params: &all,
        app,
        chooser: &scope,
        predicates: &[parse_quote!(#parent: #selects)],
        adapter: &inherited,
        added_items: added_items(model, Chooser::Scope { parent: &of_parent }, add_ons),
    }
    .expand(model, selector);
    let is_adapter = (!model.settings.port).then(|| parse_quote!(#adapter: #adapts));
    let for_select = Selection {
        params: &[app.clone(), adapter.clone()],
        app,
        chooser: &quote!(#krate::__private::Select<#adapter>),
        predicates: is_adapter.as_slice(),
        adapter: &adapter,
        added_items: TokenStream::new(),
    }
    .expand(model, selector);
    quote!(#for_scope #for_select)
}

/// Tells `select(..)` that this name is a selector's, however it is imported.
pub fn mark_selector(model: &Model) -> Option<TokenStream> {
    let Route::Port { selector, .. } = &model.route else { return None };
    let krate = &model.settings.krate;
    let vis = tokens::generated_all(&selector.vis);
    let name = tokens::respanned(&selector.ident, tokens::near(selector.ident.span()));
    // That of a short port stands for the port itself, and is marked along with it.
    (model.settings.features.wiring && !model.settings.port)
        .then(|| quote!(#[doc(hidden)] #vis use #krate::__private::for_selector as #name;))
}
