//! The impl for `Impl<T>`, which sends each call along the model's route.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Type, TypeParamBound, WherePredicate, parse_quote};

use super::add_on::AddOns;
use super::impl_block::{ImplBlock, trait_ref};
use super::signature::{self, this};
use super::{conversion, generics, inherited, port, provider, supertraits};
use crate::model::rules::conversion::{Conversion, Conversions};
use crate::model::rules::{lifetimes, target};
use crate::model::settings::Named;
use crate::model::{Function, Method, Model, Route};
use crate::syntax::borrows::Borrows;
use crate::syntax::generics::Generics;
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::{self, local, spelling};
use crate::syntax::types;

pub fn expand(model: &Model, add_ons: AddOns) -> TokenStream {
    let app = std::slice::from_ref(&model.app);
    let mut block = match &model.route {
        Route::Blanket | Route::Alias => ImplBlock::new(model, app, &model.app),
        _ => ImplBlock::new(model, app, model.deps_type()),
    };
    if let Some(fault) = &model.fault {
        return faulty(block, fault);
    }
    let mut direct = None;
    match &model.route {
        Route::Functions | Route::Blanket => {
            let elsewhere = add_ons.iter().find_map(|it| it.function_needs(model));
            block.predicates.extend(elsewhere.unwrap_or_else(|| function_needs(&model.methods)));
        }
        Route::Concrete(ty) => {
            if model.serves_one_impl() {
                return concrete(model, ty);
            }
            direct = Some(concrete(model, ty));
            to_app(&mut block, &model.app);
        }
        Route::Leaf => to_app(&mut block, &model.app),
        Route::DynLeaf(_) | Route::DynPort { .. } => to_object(&mut block),
        Route::Port { target, selector } => to_adapter(&mut block, target, selector),
        Route::Alias | Route::Adapter(_) => {
            let app = &model.app;
            let bounds = &model.def.supertraits;
            block.predicates.push(parse_quote!(#app: ?::core::marker::Sized #(+ #bounds)*));
        }
    }
    add_methods(&mut block, add_ons, |method| {
        add_ons
            .iter()
            .find_map(|it| it.function_call(model, method))
            .unwrap_or_else(|| call(model, method))
    });
    match (direct, block.finish()) {
        (Some(direct), forwarded) => quote!(#direct #forwarded),
        (None, only) => only,
    }
}

/// The methods of an impl for some `Impl<_>`. `call` gives each one's next step.
pub fn add_methods(block: &mut ImplBlock, add_ons: AddOns, call: impl Fn(&Method) -> TokenStream) {
    let model = block.model;
    for method in model.methods.iter().filter(|it| !it.keeps_default()) {
        let is_detached = method.function().is_some_and(|it| it.ignores_app)
            && !matches!(model.route, Route::Concrete(_));
        let detached = is_detached.then(|| lifetimes::without_receiver_capture(&method.sig));
        let mut value = call(method);
        for add_on in add_ons {
            value = add_on.around_call(block, method, value);
        }
        block.forward(method, detached.as_ref().unwrap_or(&method.sig), value);
    }
}

/// The reported error stands for each item. The compiler shows it once, and finds nothing more.
fn faulty(mut block: ImplBlock, fault: &syn::Error) -> TokenStream {
    let model = block.model;
    let error = fault.to_compile_error();
    // In a type's place the error counts as `()`, which would fail a bound. Such a type stays real.
    let is_bounded = model.types.iter().any(|it| !it.written.bounds.is_empty());
    match &model.route {
        Route::Port { target, selector } if is_bounded => to_adapter(&mut block, target, selector),
        _ if is_bounded => to_app(&mut block, &model.app),
        _ => {
            block.predicates.extend(generics::on_self(&model.def.supertraits));
            block.types(|_| error.clone());
        }
    }
    for item in &model.consts {
        let ident = &item.written.ident;
        let ty = &item.written.ty;
        block.items.extend(quote!(const #ident: #ty = #error;));
    }
    for method in model.methods.iter().filter(|it| !it.keeps_default()) {
        block.method(method, &method.sig, signature::Async::of(model), false, error.clone());
    }
    block.finish()
}

/// What the functions ask of their deps, each bound once.
pub fn function_needs<'a>(methods: impl IntoIterator<Item = &'a Method>) -> Vec<WherePredicate> {
    let mut bounds = Vec::new();
    let mut rest = Generics::default();
    let mut count = 0;
    for method in methods {
        count += 1;
        rest.predicates.extend(method.held.iter().cloned());
        if let Some(function) = method.function() {
            bounds.extend(function.needs.iter().cloned());
            rest.predicates.extend(function.conditions.iter().cloned());
        }
    }
    bounds.extend(rest.take_bounds_on(&types::self_ident()));
    if count > 1 {
        let mut seen = std::collections::HashSet::new();
        bounds.retain(|bound| seen.insert(spelling(bound)));
    }
    let on_self = (!bounds.is_empty()).then(|| types::predicate(types::self_type(), bounds));
    on_self.into_iter().chain(rest.predicates).collect()
}

/// Calls the function that `method` stands for. `home` is the path to it, and `deps` its deps.
pub fn call_function(
    method: &Method,
    function: &Function,
    home: Option<&TokenStream>,
    deps: &Ident,
) -> TokenStream {
    call_with_state(method, function, home, None, deps)
}

/// [`call_function`], for an adapter's function that may take `state` as its `self`.
pub fn call_with_state(
    method: &Method,
    function: &Function,
    home: Option<&TokenStream>,
    state: Option<TokenStream>,
    deps: &Ident,
) -> TokenStream {
    let sig = &method.sig;
    let ident = tokens::generated(&method.sig.ident);
    // A parameter that was added for mockall stands for `impl Trait`, and is inferred like it.
    let generic_args = function
        .generic_args
        .iter()
        .map(|it| it.as_ref().map_or_else(|| quote!(_), Ident::to_token_stream));
    let turbofish =
        function.generic_args.iter().any(Option::is_some).then(|| quote!(::<#(#generic_args),*>));
    let nothing = function.ignores_app.then(|| quote!(&()));
    let mut arguments: Vec<&dyn ToTokens> = Vec::new();
    if let Some(state) = &state {
        arguments.push(state);
    }
    match &nothing {
        _ if !function.takes_deps => {}
        Some(nothing) => arguments.push(nothing),
        None => arguments.push(deps),
    }
    for arg in &sig.args {
        arguments.push(&arg.name);
    }
    match (home, turbofish) {
        (None, None) => signature::call(sig, &ident, &arguments),
        (home, turbofish) => signature::call(sig, &quote!(#home #ident #turbofish), &arguments),
    }
}

/// The impl for the type of concrete deps.
fn concrete(model: &Model, ty: &Type) -> TokenStream {
    let mut block = ImplBlock::new(model, &[], ty);
    let needs = function_needs(&model.methods);
    // Whether the type itself is `Sync` shows when the future is checked.
    block.predicates.extend(
        needs
            .into_iter()
            .filter(|it| model.def.generics.is_mentioned(&Mentions::of_predicates([it]))),
    );
    for method in &model.methods {
        if let Some(function) = method.function() {
            block.forward(method, &method.sig, call_function(method, function, None, &this()));
        }
    }
    block.finish()
}

/// What a boxed future needs, since it holds the arguments while it awaits the next layer.
pub fn boxed_needs(model: &Model) -> Vec<WherePredicate> {
    let mut needs = Vec::new();
    for method in &model.methods {
        if model.settings.boxing.is_some() && !method.keeps_default() {
            needs.extend_from_slice(&method.held);
        }
    }
    needs
}

/// The bounds and associated items of an impl that forwards to the type parameter `inner`.
pub fn to_app(block: &mut ImplBlock, inner: &Ident) {
    let model = block.model;
    let leaf = trait_ref(block.model);
    let ty = types::from_ident(inner.clone());
    let on_self =
        model.def.generics.predicates.iter().filter(|it| Mentions::of_predicates([*it]).has_self());
    block.predicates.push(parse_quote!(#inner: #leaf));
    for declared in model.methods.iter().filter_map(Method::declared) {
        block.predicates.extend(generics::said_of(&ty, &declared.needs));
    }
    block.predicates.extend(generics::said_of(&ty, on_self));
    let boxed = boxed_needs(model);
    block.predicates.extend(generics::said_of(&ty, &boxed));
    block
        .predicates
        .extend(boxed.into_iter().filter(|it| Mentions::of_predicates([it]).has_bare_self()));
    block.predicates.extend(inherited::supertraits(model, inner));
    for item in model.types.iter().map(|it| &it.written).filter(|it| it.generics.params.is_empty())
    {
        let ident = &item.ident;
        let with_self = item.bounds.iter().filter(|it| Mentions::of_bound(it).has_bare_self());
        block
            .predicates
            .extend(with_self.map(|bound| parse_quote!(<#inner as #leaf>::#ident: #bound)));
    }
    block.associated_from(&quote!(<#inner as #leaf>));
}

fn to_object(block: &mut ImplBlock) {
    let model = block.model;
    let provider = provider::bound(block.model);
    let app = &model.app;
    block.predicates.push(parse_quote!(#app: #provider));
    block.predicates.extend(supertraits::predicates(model));
    block.predicates.extend(boxed_needs(model));
    // A reference to `dyn Repo<E>` lives no longer than `E`.
    let output = Borrows::of(model.methods.iter().filter_map(|it| it.sig.output.as_ref()));
    if model.is_port() {
        block.predicates.push(parse_quote!(#app: 'static));
    }
    if model.is_port()
        || output.is_borrowed()
        || model.def.supertraits.iter().any(|it| matches!(it, TypeParamBound::Lifetime(_)))
    {
        block.predicates.extend(model.def.generics.static_bounds());
    }
}

fn to_adapter(block: &mut ImplBlock, target_name: &Named, selector_name: &Named) {
    let model = block.model;
    let app = &model.app;
    let target = port::with_app(model, target_name, app);
    let selector = port::with_app(model, selector_name, app);
    let is_short = model.settings.port;
    if !(is_short && model.is_static()) {
        block.predicates.push(parse_quote!(#app: #selector));
    }
    if is_short {
        let served = port::served(model);
        block.predicates.push(parse_quote!(#app: #served));
    }
    block.predicates.extend(supertraits::predicates(model));
    block.predicates.extend(boxed_needs(model));
    if model.methods.iter().any(|method| port::needs_static_app(model, method)) {
        block.predicates.push(parse_quote!(#app: 'static));
    }
    // async-trait asks this of a provided function that mentions `Self`.
    let is_provided = |it: &Method| {
        it.sig.is_async
            && it.default_body().is_some()
            && it.sig.all_mentions().projections_of_self().next().is_some()
    };
    if model.settings.boxing.is_some() && model.methods.iter().any(is_provided) {
        block.predicates.push(parse_quote!(<#app as #selector>::Target: ::core::marker::Send));
    }
    let adapter = quote!(<<#app as #selector>::Target as #target>);
    for item in model.types.iter().map(|it| &it.written).filter(|it| it.generics.params.is_empty())
    {
        let name = &item.ident;
        let left = item.bounds.iter().filter(|it| target::is_left_to_port(it));
        block.predicates.extend(left.map(|bound| parse_quote!(#adapter::#name: #bound)));
    }
    block.associated_from(&adapter);
}

/// The next step of a call on `Impl<T>`. A future is not awaited.
fn call(model: &Model, method: &Method) -> TokenStream {
    let sig = &method.sig;
    let app = &model.app;
    let this = this();
    match (&model.route, method.function()) {
        (Route::Functions | Route::Blanket, Some(function)) => {
            call_function(method, function, None, &this)
        }
        (Route::Port { target, selector }, _) => {
            let target = port::with_app(model, target, app);
            let selector = port::with_app(model, selector, app);
            signature::call_method(
                sig,
                &quote!(<#app as #selector>::Target),
                &target,
                &signature::passed_on(sig),
            )
        }
        (Route::DynLeaf(_) | Route::DynPort { .. }, _) => {
            let state =
                conversion::unwrap(model, &Conversions::of_receiver(sig).receiver, quote!(#this));
            let mut arguments = signature::arguments(sig, model.is_port().then(|| quote!(#this)));
            arguments.insert(0, provider::get(model, method, app, &state));
            let object = provider::object(model, app);
            let object_trait = provider::object_trait(model, app);
            signature::call_method(sig, &object, &object_trait, &arguments)
        }
        _ => call_app(model, method),
    }
}

fn call_app(model: &Model, method: &Method) -> TokenStream {
    let sig = &method.sig;
    let this = this();
    let conversions = method
        .declared()
        .map_or_else(|| Conversions::of_receiver(sig), |it| it.conversions.clone());
    let receiver = sig
        .receiver
        .as_ref()
        .map(|_| conversion::unwrap(model, &conversions.receiver, quote!(#this)));
    let args = sig.args.iter().enumerate().map(|(index, arg)| {
        conversion::unwrap(
            model,
            conversions.args.get(index).unwrap_or(&Conversion::None),
            arg.name.to_token_stream(),
        )
    });
    let arguments: Vec<_> = receiver.into_iter().chain(args).collect();
    let call = signature::call_method(sig, &model.app, &trait_ref(model), &arguments);
    if conversions.output == Conversion::None {
        return call;
    }
    // A new app has the overrides of the receiver, or else of the first app among the arguments.
    let inputs = [(&this, &conversions.receiver)].into_iter();
    let mut inputs = inputs.chain(sig.args.iter().map(|arg| &arg.name).zip(&conversions.args));
    let parent = inputs.find(|(_, it)| it.is_one() && conversions.output.owns());
    let krate = &model.settings.krate;
    let app = &model.app;
    let heir = parent.map(|_| local("__heir"));
    let inherit =
        parent.map(|(name, _)| quote!(let #heir = #krate::__private::Heir::of::<#app>(&#name);));
    let wrap = |value| conversion::wrap(model, &conversions.output, heir.as_ref(), value);
    if !sig.is_async {
        let output = wrap(call);
        return quote!({ #inherit #output });
    }
    let future = local("__future");
    let output = wrap(quote!(#future.await));
    quote!({ #inherit let #future = #call; async move { #output } })
}
