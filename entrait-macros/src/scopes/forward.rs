//! What lets a scope reach a leaf or a port of its app.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Type, WherePredicate, parse_quote};

use super::{lasting, obstacle};
use crate::expand::add_on::AddOns;
use crate::expand::impl_block::{ImplBlock, trait_ref};
use crate::expand::selector::Selection;
use crate::expand::signature::{self, this};
use crate::expand::{app_impl, generics, inherited, needs, port, provider};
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
    let params = ["__Pointer", "__Parent", "__Context"].map(|name| format_ident!("{name}"));
    let [pointer, parent, context] = &params;
    let krate = &model.settings.krate;
    let this = this();
    let scope: Type = parse_quote!(#krate::Scope<#pointer, #parent, #context>);
    let points: WherePredicate =
        parse_quote!(#pointer: ::core::ops::Deref<Target = #krate::Impl<#parent>>);
    let parent_of = |scope: TokenStream| quote!(#krate::Scope::parent(#scope));
    match &model.route {
        Route::Leaf | Route::Concrete(_) => {
            // The supertraits would have to be leaves that a scope reaches.
            if inherited::is_generic(model) {
                return None;
            }
            let mut block = ImplBlock::new(model, &params, &scope);
            block.predicates.push(points);
            needs::forward_to_app(&mut block, parent);
            for method in model.methods.iter().filter(|it| !it.keeps_default()) {
                let sig = &method.sig;
                let app = parent_of(quote!(#this));
                let arguments =
                    signature::arguments(sig, sig.receiver.as_ref().map(|_| quote!(&**#app)));
                block.forward(
                    method,
                    sig,
                    signature::call_method(sig, parent, &trait_ref(model), &arguments),
                );
            }
            Some(block.finish())
        }
        Route::DynLeaf(_) => {
            let provider = provider::bound(model);
            let get = |scope: &syn::Ident, _| {
                let app = parent_of(quote!(#scope));
                quote!(<#parent as #provider>::get(&**#app))
            };
            Some(provider::implement(
                model,
                &params,
                &scope,
                &[points, parse_quote!(#parent: #provider)],
                get,
                None,
            ))
        }
        // The adapter was made for the app's type, so it runs on the app.
        Route::DynPort { .. } => {
            let port = trait_ref(model);
            let app = quote!(#krate::Impl<#parent>);
            let mut block = ImplBlock::new(model, &params, quote!(#krate::Impl<#scope>));
            block.predicates.extend([points, parse_quote!(#app: #port)]);
            let lasting = lasting::guard(model, &scope);
            block.predicates.extend(lasting.iter().map(|it| it.predicate.clone()));
            block.predicates.extend(generics::on_self(&model.def.supertraits));
            let boxed = needs::of_boxed_futures(model);
            block
                .predicates
                .extend(generics::said_of(&parse_quote!(#app), &boxed).into_iter().chain(boxed));
            app_impl::add_methods(&mut block, add_ons, |method| {
                let arguments =
                    signature::arguments(&method.sig, Some(parent_of(quote!(&**#this))));
                signature::call_method(&method.sig, &app, &port, &arguments)
            });
            Some(lasting.map(|it| it.items).into_iter().chain([block.finish()]).collect())
        }
        Route::Port { target, selector } => {
            let app = &model.app;
            let adapter = format_ident!("__Adapter");
            let selects = port::with_app(model, selector, app);
            let adapts = port::with_app(model, target, app);
            let all: Vec<_> = params.iter().chain([app]).cloned().collect();
            let inherited = quote!(<#parent as #selects>::Target);
            let lasting = lasting::guard(model, app);
            let mut predicates = vec![parse_quote!(#parent: #selects)];
            predicates.extend(lasting.iter().map(|it| it.predicate.clone()));
            let for_scope = Selection {
                params: &all,
                app,
                chooser: &scope,
                predicates: &predicates,
                adapter: &inherited,
            }
            .expand(model, selector);
            let is_adapter = (!model.settings.port).then(|| parse_quote!(#adapter: #adapts));
            let for_select = Selection {
                params: &[app.clone(), adapter.clone()],
                app,
                chooser: &quote!(#krate::__private::Select<#adapter>),
                predicates: is_adapter.as_slice(),
                adapter: &adapter,
            }
            .expand(model, selector);
            let guard = lasting.map(|it| it.items);
            Some(quote!(#guard #for_scope #for_select))
        }
        Route::Functions | Route::Blanket | Route::Alias | Route::Adapter(_) => None,
    }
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
