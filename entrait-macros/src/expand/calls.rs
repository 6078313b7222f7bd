//! The call that a generated method makes: to its function, or along the model's route.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::add_on::AddOns;
use super::impl_block::trait_ref;
use super::signature::{self, this};
use super::{conversion, port, provider};
use crate::model::rules::conversion::{Conversion, Conversions};
use crate::model::signature::Signature;
use crate::model::{Function, Method, Model, Route};
use crate::syntax::tokens::{self, local};

/// The next step of a call on `Impl<T>`. A future is not awaited.
pub fn along_route(model: &Model, method: &Method, add_ons: AddOns) -> TokenStream {
    let sig = &method.sig;
    match (&model.route, method.function()) {
        (Route::Functions | Route::Blanket, Some(function)) => {
            through_add_ons(model, method, function, &this(), add_ons)
        }
        (Route::Port { target, selector }, _) => {
            let app = &model.app;
            let target = port::with_app(model, target, app);
            let selector = port::with_app(model, selector, app);
            let adapter = quote!(<#app as #selector>::Target);
            signature::call_method(sig, &adapter, &target, &signature::passed_on(sig))
        }
        (Route::DynLeaf(_) | Route::DynPort { .. }, _) => to_object(model, method),
        _ => to_app(model, method),
    }
}

/// Calls the function that `method` stands for, with `deps` as its deps.
pub fn to_function(method: &Method, function: &Function, deps: &Ident) -> TokenStream {
    to_function_at(Callee::default(), method, function, deps)
}

/// [`to_function`], as the add-ons would have it.
pub fn through_add_ons(
    model: &Model,
    method: &Method,
    function: &Function,
    deps: &Ident,
    add_ons: AddOns,
) -> TokenStream {
    let mut call = to_function(method, function, deps);
    for add_on in add_ons {
        call = add_on.around_function(model, method, deps, call);
    }
    call
}

/// How an adapter's function is reached. A free function needs neither part.
#[derive(Clone, Copy, Default)]
pub struct Callee<'a> {
    /// The path before its name, such as `Self::`.
    pub home: Option<&'a TokenStream>,
    /// The adapter's value, if the function takes that as `self`.
    pub state: Option<&'a TokenStream>,
}

pub fn to_function_at(
    Callee { home, state }: Callee,
    method: &Method,
    function: &Function,
    deps: &Ident,
) -> TokenStream {
    let sig = &method.sig;
    let nothing = function.ignores_app.then(|| quote!(&()));
    let mut arguments: Vec<&dyn ToTokens> = Vec::new();
    if let Some(state) = state {
        arguments.push(state);
    }
    if function.takes_deps {
        match &nothing {
            Some(nothing) => arguments.push(nothing),
            None => arguments.push(deps),
        }
    }
    for arg in &sig.args {
        arguments.push(&arg.name);
    }

    let ident = tokens::generated(&sig.ident);
    let turbofish = turbofish(function);
    // Most callees are a bare name, which needs no stream of its own.
    if home.is_none() && turbofish.is_none() {
        return signature::call(sig, &ident, &arguments);
    }
    signature::call(sig, &quote!(#home #ident #turbofish), &arguments)
}

/// `::<_, E>`, unless every parameter is inferred.
fn turbofish(function: &Function) -> Option<TokenStream> {
    // A parameter that was added for mockall stands for `impl Trait`, and is inferred like it.
    let arguments = function.generic_args.iter().map(|it| match it {
        Some(name) => name.to_token_stream(),
        None => quote!(_),
    });
    function.generic_args.iter().any(Option::is_some).then(|| quote!(::<#(#arguments),*>))
}

/// Calls the trait object that the app gives. A port's object takes the deps too.
fn to_object(model: &Model, method: &Method) -> TokenStream {
    let sig = &method.sig;
    let app = &model.app;
    let this = this();
    let state = conversion::unwrap(model, &Conversions::of_receiver(sig).receiver, quote!(#this));
    let deps = model.is_port().then(|| quote!(#this));
    let mut arguments = signature::arguments(sig, deps);
    arguments.insert(0, provider::get(model, method, app, &state));
    let object = provider::object(model, app);
    let object_trait = provider::object_trait(model, app);
    signature::call_method(sig, &object, &object_trait, &arguments)
}

/// Calls the same method on `T`. Each `Impl<T>` is unwrapped on the way in, and each `T` wrapped
/// on the way out.
fn to_app(model: &Model, method: &Method) -> TokenStream {
    let sig = &method.sig;
    let conversions = match method.declared() {
        Some(declared) => &declared.conversions,
        None => &Conversions::of_receiver(sig),
    };
    let mut arguments = Vec::new();
    if sig.receiver.is_some() {
        let this = this().into_token_stream();
        arguments.push(conversion::unwrap(model, &conversions.receiver, this));
    }
    for (index, arg) in sig.args.iter().enumerate() {
        let way_in = conversions.args.get(index).unwrap_or(&Conversion::None);
        arguments.push(conversion::unwrap(model, way_in, arg.name.to_token_stream()));
    }
    let call = signature::call_method(sig, &model.app, &trait_ref(model), &arguments);
    if conversions.output == Conversion::None {
        return call;
    }
    with_wrapped_output(model, sig, conversions, call)
}

fn with_wrapped_output(
    model: &Model,
    sig: &Signature,
    conversions: &Conversions,
    call: TokenStream,
) -> TokenStream {
    let krate = &model.settings.krate;
    let app = &model.app;
    let parent = parent(sig, conversions);
    let heir = parent.as_ref().map(|_| local("__heir"));
    let inherit =
        parent.map(|name| quote!(let #heir = #krate::__private::Heir::of::<#app>(&#name);));
    let wrap = |value| conversion::wrap(model, &conversions.output, heir.as_ref(), value);
    if !sig.is_async {
        let output = wrap(call);
        return quote!({ #inherit #output });
    }
    let future = local("__future");
    let output = wrap(quote!(#future.await));
    quote!({ #inherit let #future = #call; async move { #output } })
}

/// The input whose overrides a new app has: the receiver, or else the first app among the arguments.
fn parent(sig: &Signature, conversions: &Conversions) -> Option<Ident> {
    if !conversions.output.owns() {
        return None;
    }
    if conversions.receiver.is_one() {
        return Some(this());
    }
    let (arg, _) = sig.args.iter().zip(&conversions.args).find(|(_, it)| it.is_one())?;
    Some(arg.name.clone())
}
