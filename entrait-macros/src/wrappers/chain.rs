//! The impl of a port's target trait for a chain of layers. It is the wrapper that observers share.
//!
//! ```text
//! impl<T, L: Layer<T>, A> RepoImpl<T> for Chain<L, A> {
//!     fn load(deps: &Impl<T>) -> u8 {
//!         Watch::new(L::observer(deps), "Repo", "load").call(|| L::Wrapper::load(L::state(deps)), judge)
//!     }
//! }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Type, WherePredicate, parse_quote};

use super::{items, reach, wrap_trait};
use crate::expand::impl_block::ImplBlock;
use crate::expand::{generics, needs, port, selector, signature};
use crate::model::settings::Named;
use crate::model::signature::Signature;
use crate::model::{Method, Model};
use crate::syntax::mentions::Replace;
use crate::syntax::tokens::{self, local, plain};
use crate::syntax::types;
use crate::syntax::visit_mut::VisitMut;

/// The types and traits that the impl is written with.
struct Parts<'a> {
    model: &'a Model,
    /// `<L as Layer<T>>`
    layer: TokenStream,
    /// The state of the deps that a call goes on with.
    state: Type,
    /// The adapter that stands for all that lies beneath.
    next: Type,
    /// `RepoImpl<State>`
    adapts: TokenStream,
    /// `WrapRepo<State, L, Next, Types>`
    wraps: TokenStream,
}

pub fn expand(model: &Model, target: &Named, selector: &Named, wrap_trait: &Ident) -> TokenStream {
    let krate = &model.settings.krate;
    let private = quote!(#krate::__private);
    let app = &model.app;
    let layer = wrap_trait::layer();
    let adapter = format_ident!("__Adapter");
    let beneath = quote!(#private::Just<<#layer as #private::Layers>::Next<#adapter>>);
    let may_leave = reach::may_leave(model);
    let as_layer = quote!(<#layer as #private::Layer<#app, #may_leave>>);
    let (state, stays) = match may_leave {
        true => (parse_quote!(#as_layer::State), None),
        false => (types::from_ident(app.clone()), Some(quote!(State = #app))),
    };
    let adapts = port::with_app(model, target, &state);
    let served = selector::served(model, &state);
    let selects = port::with_app(model, selector, &state);
    let next = parse_quote!(<#beneath as #selects>::Target);
    let (marker, item_types) = item_types(model, target, &state, &next);
    let arguments = [state.to_token_stream(), quote!(#layer), quote!(#next), item_types];
    let arguments = generics::arguments(&model.def.generics, &arguments);
    let wraps = quote!(#wrap_trait #arguments);

    let params = [app.clone(), layer.clone(), adapter.clone()];
    let chain = quote!(#private::Chain<#layer, #adapter>);
    let mut block =
        port::adapter_impl(model, target, &params, &types::from_ident(app.clone()), chain);
    block.predicates.extend([
        parse_quote!(#adapter: ?::core::marker::Sized),
        parse_quote!(#layer: #private::Layers + #private::Layer<#app, #may_leave, #stays>),
        parse_quote!(#beneath: #served),
        parse_quote!(#as_layer::Wrapper: #wraps),
    ]);
    let parts = Parts { model, layer: as_layer, state, next, adapts, wraps };
    for (method, sig) in port::methods(model) {
        parts.add_method(&mut block, method, sig);
    }
    parts.add_needs(&mut block);
    let Parts { next, adapts, .. } = &parts;
    port::associated_from(&mut block, &quote!(<#next as #adapts>));
    let chain = block.finish();
    quote!(#marker #chain)
}

/// What gives a wrapper the port's associated types: its items, and the type.
fn item_types(
    model: &Model,
    target: &Named,
    state: &Type,
    beneath: &Type,
) -> (TokenStream, TokenStream) {
    if model.types.is_empty() || !reach::has_plain_types(model) {
        return (TokenStream::new(), quote!(()));
    }
    let next = wrap_trait::next();
    let name = format_ident!("__TypesOf");
    let own = port::generics(model);
    let extra = [model.app.clone(), next.clone()];
    let marker = generics::marker_struct(&name, &own, &extra);
    let params = generics::params(&own, &extra);
    let arguments = generics::arguments(&own, &extra);
    let predicates = &own.predicates;
    let adapts = port::with_app(model, target, &model.app);
    let mut items = marker;
    for item in &model.types {
        let ident = tokens::generated(&item.written.ident);
        let bound = items::bound(model, &ident);
        items.extend(quote! {
            impl #params #bound for #name #arguments where #next: ?::core::marker::Sized + #adapts, #(#predicates),* {
                type Is = <#next as #adapts>::#ident;
            }
        });
    }
    let applied = generics::arguments(&own, &[state, beneath]);
    (items, quote!(#name #applied))
}

impl Parts<'_> {
    fn add_method(&self, block: &mut ImplBlock, method: &Method, mut sig: Signature) {
        let Self { model, layer, next, adapts, wraps, .. } = self;
        let mut arguments = signature::arguments(&sig, None);
        let deps = arguments.first().filter(|_| method.sig.receiver.is_some()).cloned();
        let deps = deps.filter(|_| model.is_shared());
        if let Some(deps) = &deps {
            arguments[0] = quote!(#layer::state(#deps));
        }
        let mut call = match reach::is_writable(model, method) {
            true => signature::call_method(&sig, &quote!(#layer::Wrapper), wraps, &arguments),
            false => signature::call_method(&sig, next, adapts, &arguments),
        };
        if let Some(deps) = &deps {
            call = self.observed(method, deps, &call);
        }
        sig.generics.predicates.extend(port::default_needs(model, method));
        block.forward(method, &sig, call);
    }

    fn observed(&self, method: &Method, deps: &TokenStream, call: &TokenStream) -> TokenStream {
        let Self { model, layer, .. } = self;
        let krate = &model.settings.krate;
        let private = quote!(#krate::__private);
        let port = plain(&model.def.ident);
        let name = plain(&method.sig.ident);
        let watch = quote!(#private::Watch::new(#layer::observer(#deps), #port, #name));
        let future = reach::observable_future(model, method);
        let output = future.as_ref().map_or(method.sig.output.as_ref(), |it| it.output);
        let result = local("__result");
        let judge = match output.is_some_and(types::may_be_result) {
            true => quote!(|#result| #private::Returned::new(#result).__outcome()),
            false => quote!(#private::never_fails),
        };
        match future {
            None => quote!(#watch.call(move || #call, #judge)),
            Some(future) if future.is_send && method.sig.is_async && model.boxing().is_some() => {
                quote!(#private::sendable(#watch.future(#call, #judge)))
            }
            Some(_) => quote!(#watch.future(#call, #judge)),
        }
    }

    /// What the futures need in order to be `Send`.
    fn add_needs(&self, block: &mut ImplBlock) {
        let Self { model, layer, state, next, adapts, .. } = self;
        let krate = &model.settings.krate;
        let mut futures = model.methods.iter().filter_map(|it| reach::observable_future(model, it));
        if futures.any(|it| it.is_send) {
            let sends = quote!(#krate::observers::Observer<State: ::core::marker::Send>);
            block.predicates.push(parse_quote!(#layer::Observer: ::core::marker::Sync + #sends));
        }
        if model.boxing().is_some() && model.methods.iter().any(needs::needs_send_adapter) {
            block.predicates.push(parse_quote!(#next: ::core::marker::Send));
        }
        // In the impl's own bounds, `Self::Item` would depend on the impl.
        let this = types::self_ident();
        let qualifier = parse_quote!(#adapts);
        let mut of_next = Replace { qualifier: Some(&qualifier), ..Replace::new(&this, next) };
        for (method, _) in port::methods(model) {
            for mut need in port::boxed_needs(model, method) {
                let mut of_state: WherePredicate = need.clone();
                Replace::new(&model.app, state).visit_where_predicate_mut(&mut of_state);
                of_next.visit_where_predicate_mut(&mut need);
                of_next.visit_where_predicate_mut(&mut of_state);
                block.predicates.extend([need, of_state]);
            }
        }
    }
}
