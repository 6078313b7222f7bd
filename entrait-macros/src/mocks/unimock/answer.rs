//! The body of a mocked method: ask the mock, then return, answer, or run the real thing.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, Path, Type, WherePredicate, parse_quote};

use super::input::Input;
use super::mock::{Mock, Sendable};
use super::mock_fn::{self, tupled};
use super::output::Output;
use crate::expand::generics::{self, NONE};
use crate::expand::impl_block::{ImplBlock, Location, method_name};
use crate::expand::signature::{self, Async, Spelling, this};
use crate::expand::{calls, defaults};
use crate::model::signature::{Arg, Signature};
use crate::model::{Function, Method, Model, Route};
use crate::syntax::mentions::Replace;
use crate::syntax::tokens::{local, spelling};
use crate::syntax::types;

pub fn add(block: &mut ImplBlock, method: &Method, mock: &Mock, unimock: &Path) {
    let model = block.model;
    let sig = &method.sig;
    let this = this();
    let Handover { before, offered, returned, after } = handover(model, sig, mock, unimock);
    let ty = mock_fn::ty(method, mock);
    let output = local("__output");
    let next = local("__next");
    let inputs = local("__inputs");
    let stored = match mock.output {
        Output::Answered => quote!(match #output {}),
        _ => quote!(return #output),
    };
    let arguments = signature::passed_on(sig);
    // Left to auto-deref, a misspelt type in the signature would bring a second error here.
    let answered = quote!(::core::ops::Deref::deref(&#next)(#(#arguments),*));
    let finish = |call| signature::finish(sig, Async::Keyword, call);
    let real = real(model, method).map(|function| {
        let real = finish(real_function(model, method, function, mock));
        quote!(#unimock::private::Continuation::Unmock => #real,)
    });
    let default = method.default_body().filter(|_| method.stand_in.is_none()).map(|_| {
        let default = finish(defaults::call(model, method, &types::self_ident(), &arguments));
        quote!(#unimock::private::Continuation::CallDefaultImpl => #default,)
    });
    let mock_ref = if sig.receiver.as_ref().is_some_and(|it| it.is_shared()) {
        quote!(#this)
    } else {
        quote!(&#this)
    };
    let body = quote! {
        #before
        let (#next, #returned) = match #unimock::private::eval::<#ty>(#mock_ref, #offered) {
            #unimock::private::Eval::Return(#output) => #stored,
            #unimock::private::Eval::Continue(#next, #inputs) => (#next, #inputs),
        };
        #after
        match #next {
            #unimock::private::Continuation::Answer(#next) => #answered,
            #real
            #default
            #next => #next.report(#mock_ref),
        }
    };
    // As an `async fn`, a method that its function calls again would be a cycle for the compiler.
    let style = Async::of(model);
    let body = match mock.returns_future {
        Some(Sendable::Yes) => when_polled(model, sig, &body),
        Some(Sendable::No) => quote!(async move { #body }),
        None if sig.is_async && style == Async::Future => quote!(async move { #body }),
        None => body,
    };
    block.method(method, sig, Location::Caller, body);
}

/// The function that a spy runs. One that has a stand-in returns another type than its mock does.
pub fn real<'a>(model: &Model, method: &'a Method) -> Option<&'a Function> {
    method
        .function()
        .filter(|_| matches!(model.route, Route::Functions) && method.stand_in.is_none())
}

/// What a spy says if it cannot run that.
pub fn lacks(model: &Model, method: &Method, function: &Function) -> String {
    let bounds: Vec<_> = function.needs.iter().chain(&function.cyclic).map(spelling).collect();
    format!(
        "{} cannot run for real on Unimock, which lacks one of: {}",
        method_name(model, method),
        bounds.join(", ")
    )
}

/// A `Send` future that runs `body` when it is polled, if it can hold the arguments till then.
fn when_polled(model: &Model, sig: &Signature, body: &TokenStream) -> TokenStream {
    let krate = &model.settings.krate;
    let names = signature::arguments(sig, None);
    // The closure holds the receiver, so the test for `Send` takes in its type.
    let receiver = sig.receiver.iter().map(|it| it.ty());
    quote!({
        use #krate::__private::AtOnce as _;
        #krate::__private::Arguments((#(#names,)* #(::core::marker::PhantomData::<#receiver>,)*))
            .when_polled(move |(#(#names,)* _,)| { #body })
    })
}

/// The arguments on their way to the matcher and back.
struct Handover {
    before: TokenStream,
    offered: TokenStream,
    /// A pattern.
    returned: TokenStream,
    after: TokenStream,
}

fn handover(model: &Model, sig: &Signature, mock: &Mock, unimock: &Path) -> Handover {
    let krate = &model.settings.krate;
    let blank = quote!(#unimock::Impossible);
    let mut before = TokenStream::new();
    let mut after = TokenStream::new();
    let mut pass = |index: usize, Arg { name, ty }: &Arg, input: &Input| match input {
        Input::Moved => (quote!(#name), quote!(#name)),
        Input::Copied => (quote!(#name), quote!(_)),
        Input::Reborrowed => (quote!(&mut *#name), quote!(_)),
        Input::Blank => (blank.clone(), quote!(_)),
        Input::Probed { reborrowed } => {
            let matchable = mock_fn::matchable(model, ty);
            let way = quote!(<#matchable as #krate::__private::Shown<_, _>>);
            let kept = local(&format!("__kept{index}"));
            if *reborrowed {
                return (quote!(#way::split(&mut *#name, #blank).0), quote!(_));
            }
            before.extend(quote!(let (#name, #kept) = #way::split(#name, #blank);));
            after.extend(quote!(let #name = #way::join(#name, #kept);));
            (quote!(#name), quote!(#name))
        }
    };
    let pairs = sig.args.iter().zip(&mock.inputs).enumerate();
    let (offered, returned): (Vec<_>, Vec<_>) =
        pairs.map(|(index, (arg, input))| pass(index, arg, input)).unzip();
    Handover { before, offered: tupled(&offered), returned: tupled(&returned), after }
}

/// Calls the function if `Unimock` meets its bounds, and panics if not.
///
/// A mock must exist either way, so the bounds cannot go on the impl. They go on an inherent `run`,
/// and path resolution falls back to a trait's `run` where they do not hold.
fn real_function(model: &Model, method: &Method, function: &Function, mock: &Mock) -> TokenStream {
    let bounds = function.needs.iter().chain(&function.cyclic);
    if bounds.clone().next().is_none() && function.conditions.is_empty() {
        return calls::to_function(method, function, &this());
    }
    let deps = local("__deps");
    let deps_type = format_ident!("__Deps");
    let probe = format_ident!("__Real");
    let ty = types::from_ident(deps_type.clone());
    let sig = run_signature(method, function, &deps, &ty);

    let needs = generics::on_self(bounds.clone());
    let mut predicates = generics::said_of(&ty, needs.iter().chain(&function.conditions));
    predicates.extend(mock.generics.predicates.iter().cloned());
    let extra = [deps_type];
    let marker = generics::marker_struct(&probe, &mock.generics, &extra);
    let params = generics::params(&mock.generics, &extra);
    let arguments = generics::arguments(&mock.generics, &extra);
    let head = signature::render(
        model,
        &sig,
        Spelling { style: Async::Keyword, captures: NONE, inputs: None },
    );
    let call = signature::finish(&sig, Async::Keyword, calls::to_function(method, function, &deps));
    let track_caller = method.attrs.track_caller.as_ref().filter(|_| !sig.is_async);

    let krate = &model.settings.krate;
    let message = lacks(model, method, function);
    let ignored = sig.args.iter().map(|_| quote!(_: impl ::core::marker::Sized));
    let result: Type = if sig.is_async {
        parse_quote!(#krate::__private::Absent<__Result>)
    } else {
        parse_quote!(__Result)
    };
    let unsafety = sig.is_unsafe.then(|| quote!(unsafe));
    let chosen = generics::arguments(&mock.generics, &[types::self_ident()]);
    let receiver = function.takes_deps.then(|| this().into_token_stream());
    let passed = signature::arguments(&method.sig, receiver);
    let run = signature::call(&sig, &quote!(#probe::#chosen::run), &passed);
    quote!({
        #marker
        impl #params #probe #arguments where #(#predicates),* { #track_caller #head { #call } }
        trait __Otherwise {
            #[track_caller]
            #unsafety fn run<__Result>(#(#ignored),*) -> #result { #krate::__private::absent(#message) }
        }
        impl<__Any> __Otherwise for __Any {}
        #run
    })
}

/// The method as the probe's `run`, which takes `deps` of type `ty` in place of `self`. Its type
/// and const parameters are the probe's.
fn run_signature(method: &Method, function: &Function, deps: &Ident, ty: &Type) -> Signature {
    let mut sig = Signature { ident: format_ident!("run"), ..method.sig.clone() };
    if let Some(receiver) = sig.receiver.take().filter(|_| function.takes_deps) {
        sig.args.insert(0, Arg { name: deps.clone(), ty: receiver.ty() });
    }
    let relaxes_size = |predicate: &WherePredicate| match predicate {
        WherePredicate::Type(it) => it.bounds.iter().any(types::is_maybe_sized),
        _ => false,
    };
    sig.generics.params.retain(|param| matches!(param, GenericParam::Lifetime(_)));
    sig.generics.predicates.retain(|it| !relaxes_size(it));
    sig.rewrite(&mut Replace::new(&types::self_ident(), ty));
    sig
}
