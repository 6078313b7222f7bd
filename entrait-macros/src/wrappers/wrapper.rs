//! `#[entrait] impl WrapRepo for Cache`: the impl that calls the wrapper's functions.
//!
//! ```text
//! impl<T, L: Wrapping<T, Value = Self>, Next, Types> WrapRepo<T, L, Next, Types> for Cache
//! where for<'a> Impl<Scope<&'a Impl<T>, T, Beneath<L>>>: Repo {
//!     fn load(deps: &Impl<T>) -> u8 { Self::load(L::value(deps), &beneath(deps)) }
//! }
//! ```

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Type, WherePredicate, parse_quote};

use super::written::{self, Written};
use super::{items, wrap_trait};
use crate::expand::calls::{self, Callee};
use crate::expand::impl_block::{ImplBlock, Location};
use crate::expand::signature::{self, Async, Spelling};
use crate::expand::{adapter, generics, needs};
use crate::model::rules::{lifetimes, target};
use crate::model::signature::{Arg, Signature};
use crate::model::{Adapter, Function, Method, Model};
use crate::syntax::mentions::{Mentions, Replace};
use crate::syntax::tokens::{self, generated_all, local, near};
use crate::syntax::types;
use crate::syntax::visit_mut::VisitMut;

/// Keeps the impl for a wrapper or `as_adapter`, by the macro that has the trait's name.
pub fn or_adapter(
    model: &Model,
    adapter: &Adapter,
    port: &str,
    as_adapter: &TokenStream,
) -> TokenStream {
    let krate = &model.settings.krate;
    let import = generated_all(&types::without_arguments(&adapter.target));
    let as_wrapper = expand(model, adapter, port);
    let message = format!(
        "`{port}` cannot be wrapped, since a wrapper's deps only share the caller's for one call; remove \
         `'static` from the port, and move the methods that take `&mut self` or `self` to another"
    );
    let refusal = syn::Error::new_spanned(&adapter.target, message).into_compile_error();
    let empty = block(model, adapter).finish();
    quote_spanned! {near(adapter.target.span())=>
        const _: () = {
            use #krate::__private::for_other as __keep;
            const _: () = {
                use #import as __keep;
                const _: () = { __keep! { { #as_wrapper } { #refusal #empty } { #as_adapter } } };
            };
        };
    }
}

/// The impl, as yet without a method.
fn block<'a>(model: &'a Model, adapter: &'a Adapter) -> ImplBlock<'a> {
    let params = wrap_trait::parameters(model);
    let target = params.iter().rfold(adapter.target.clone(), types::with_app);
    let next = wrap_trait::next();
    let mut block = ImplBlock::new(model, &params, &adapter.self_ty);
    block.trait_ref = Box::new(target);
    block.span = near(adapter.span);
    block.style = Async::Future;
    block.predicates.push(parse_quote!(#next: ?::core::marker::Sized));
    block
}

fn expand(model: &Model, adapter: &Adapter, port: &str) -> TokenStream {
    let mut block = block(model, adapter);
    if model.fault.is_some() {
        return block.finish();
    }
    let mut errors = Vec::from_iter(written::stray_items(model, adapter));
    let types = items::parameter();
    for item in model.types.iter().map(|it| &it.written) {
        let bound = item.default.as_ref().map(|(_, ty)| items::bound_to(model, &item.ident, ty));
        block.predicates.extend(bound.map(|bound| parse_quote!(#types: #bound)));
    }
    for method in model.methods.iter().filter(|_| !adapter.dynamic) {
        match Written::new(model, adapter, port, method) {
            Ok(written) => add_method(&mut block, adapter, &written),
            Err(error) => errors.push(error),
        }
    }
    let mut seen = HashSet::new();
    block.predicates.retain(|it| seen.insert(tokens::spelling(it)));
    let errors = errors.into_iter().map(syn::Error::into_compile_error);
    let wrapper = block.finish();
    quote!(#(#errors)* #wrapper)
}

fn add_method(block: &mut ImplBlock, adapter: &Adapter, written: &Written) {
    let model = block.model;
    let krate = &model.settings.krate;
    let app = &model.app;
    let layer = wrap_trait::layer();
    let method = &written.method;
    let Some(function) = method.function() else { return };
    let mut sig = target::signature(model, method);
    if sig.is_async {
        lifetimes::name_inside_impl_arguments(&mut sig);
    }
    let caller = sig.args.first().map_or_else(signature::this, |it| it.name.clone());

    block.predicates.extend(written.item_bounds.iter().cloned());
    block.predicates.extend(needs_beneath(model, method));
    let wrapping = quote!(#krate::__private::Wrapping);
    let state = function.takes_state.then(|| quote!(<#layer as #wrapping<#app>>::value(#caller)));
    if function.takes_state {
        block.predicates.push(parse_quote!(#layer: #wrapping<#app, Value = Self>));
        block.predicates.extend(adapter::state_needs(model, &method.sig));
    }

    let beneath = quote!(#krate::__private::beneath::<#layer, #app>(#caller));
    let body = if sig.is_async && function.takes_deps {
        let runner = Runner { model, adapter, written, function, sig: &sig };
        runner.call(state, &beneath)
    } else {
        let deps = local("__deps");
        let home = adapter::home(model, adapter, &types::self_type());
        let callee = Callee { home: home.as_ref(), state: state.as_ref() };
        let call = calls::to_function_at(callee, method, function, &deps);
        let scope = function.takes_deps.then(|| quote!(let #deps = &#beneath;));
        quote!(#scope #call)
    };
    block.method(method, &sig, Location::AsWritten, body);
}

/// What the function asks of its deps, said of the scope beneath the wrapper.
fn needs_beneath(model: &Model, method: &Method) -> Vec<WherePredicate> {
    const LIFETIME: &str = "'__beneath";
    let krate = &model.settings.krate;
    let app = &model.app;
    let layer = wrap_trait::layer();
    let lifetime = types::lifetime(LIFETIME);
    let scope: Type = parse_quote!(#krate::Scope<&#lifetime #krate::Impl<#app>, #app, #krate::__private::Beneath<#layer>>);
    let mut said = Vec::new();
    for mut need in crate::syntax::generics::singles(owned_needs(model, method)) {
        let is_about_deps = Mentions::of_predicates([&need]).has_self();
        model.retarget(Some(method)).visit_where_predicate_mut(&mut need);
        Replace::new(app, &scope).visit_where_predicate_mut(&mut need);
        match need {
            WherePredicate::Type(need) if is_about_deps => {
                let bounds = need.bounds.into_iter();
                said.extend(
                    bounds.map(|bound| generics::for_any(LIFETIME, &need.bounded_ty, bound)),
                );
            }
            other => said.push(other),
        }
    }
    said
}

/// The future of a wrapper owns its deps, where that of an adapter borrows them.
fn owned_needs(model: &Model, method: &Method) -> Vec<WherePredicate> {
    let mut needs = needs::of_functions([method]);
    let takes_deps = method.function().is_some_and(|it| it.takes_deps);
    if takes_deps && method.sig.is_async && model.settings.send {
        needs.push(types::predicate(types::self_type(), [types::marker("Send")]));
    }
    needs
}

/// The function that owns the deps while an async method runs. `Send` is proved there, where the deps
/// have no lifetime to lose track of.
struct Runner<'a> {
    model: &'a Model,
    adapter: &'a Adapter,
    written: &'a Written,
    function: &'a Function,
    /// As the impl has it.
    sig: &'a Signature,
}

impl Runner<'_> {
    fn call(&self, state: Option<TokenStream>, beneath: &TokenStream) -> TokenStream {
        let Self { model, adapter, written, function, .. } = self;
        let (deps, value) = (local("__deps"), local("__value"));
        let sig = self.signature(&deps, &value);
        let home = adapter::home(model, adapter, &adapter.self_ty);
        let value = function.takes_state.then(|| value.to_token_stream());
        let callee = Callee { home: home.as_ref(), state: value.as_ref() };
        let call = calls::to_function_at(callee, &written.method, function, &deps);
        let spelling = Spelling { style: Async::Future, captures: &[], inputs: None };
        let head = signature::render(model, &sig, spelling);

        let given =
            sig.generics.names().map(|it| if it == "__Deps" { quote!(_) } else { quote!(#it) });
        let mut arguments = signature::arguments(&written.method.sig, Some(beneath.clone()));
        arguments.splice(..0, state);
        let run = signature::call(&sig, &quote!(__run::<#(#given),*>), &arguments);
        quote_spanned! {near(sig.ident.span())=>
            #[inline] #head { async move { let #deps = &#deps; (#call).await } }
            #run
        }
    }

    fn signature(&self, deps: &Ident, value: &Ident) -> Signature {
        let Self { model, adapter, written, function, .. } = self;
        let deps_param = format_ident!("__Deps");
        let deps_type = types::from_ident(deps_param.clone());
        let types = items::parameter();
        let mut sig = self.sig.clone();
        sig.ident = format_ident!("__run", span = near(sig.ident.span()));
        sig.abi = None;

        // The wrapper's value lives as long as the caller's deps, whose place it takes.
        let caller = sig.args.remove(0);
        sig.args.insert(0, Arg { name: deps.clone(), ty: deps_type.clone() });
        if let Type::Reference(caller) = types::peel(&caller.ty)
            && function.takes_state
        {
            let ty = types::reference(caller.lifetime.clone(), false, adapter.self_ty.clone());
            sig.args.insert(0, Arg { name: value.clone(), ty });
        }

        let mut generics = model.def.generics.clone();
        generics.merge(std::mem::take(&mut sig.generics));
        generics.declare(parse_quote!(#deps_param));
        generics.declare(parse_quote!(#types));
        generics.predicates.extend(written.item_bounds.iter().cloned());
        generics
            .predicates
            .extend(generics::said_of(&deps_type, &owned_needs(model, &written.method)));
        if function.takes_state {
            let needs = adapter::state_needs(model, &written.method.sig);
            generics.predicates.extend(generics::said_of(&adapter.self_ty, &needs));
        }
        Signature { generics, ..sig }
    }
}
