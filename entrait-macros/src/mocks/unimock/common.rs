//! The body of the commonest kind of mocked method: one call of a generic function in the run-time
//! crate. The compiler checks that far faster than a body of its own.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Path, parse_quote};

use super::input::Input;
use super::mock::{Mock, conditions};
use super::output::Output;
use super::{answer, mock_fn};
use crate::expand::impl_block::{ImplBlock, Location};
use crate::expand::signature::{self, Async, this};
use crate::expand::{calls, generics};
use crate::model::signature::Receiver;
use crate::model::{Function, Method, Model};
use crate::syntax::borrows::Borrows;
use crate::syntax::tokens::local;

const MAX_ARGUMENTS: usize = 6;

pub fn applies(model: &Model, method: &Method, mock: &Mock) -> bool {
    let sig = &method.sig;
    // Without the feature, the run-time crate does not know unimock.
    model.settings.features.unimock
        && matches!(sig.receiver, Some(Receiver::Ref { lifetime: None, mutable: false }))
        && (model.settings.send || !sig.is_async)
        && sig.args.len() <= MAX_ARGUMENTS
        && mock.inputs.iter().all(|it| matches!(it, Input::Copied | Input::Moved))
        && matches!(mock.output, Output::Owning(_))
        && !Borrows::of(&sig.output).is_borrowed()
        && sig.generics.params.is_empty()
        && model.def.generics.params.is_empty()
        && mock.returns_future.is_none()
        && sig.generics.predicates.is_empty()
        && method.default_body().is_none()
        && method.attrs.track_caller.is_none()
        && method.function().is_none_or(|it| it.conditions.is_empty())
}

/// Adds the method, and gives what it needs beside the impl.
pub fn add(
    block: &mut ImplBlock,
    method: &Method,
    mock: &Mock,
    unimock: &Path,
) -> Option<TokenStream> {
    let model = block.model;
    let sig = &method.sig;
    let this = this();
    let krate = &model.settings.krate;
    let ty = mock_fn::ty(method, mock);
    let count = sig.args.len();
    let arguments = mock_fn::tupled(&signature::arguments(sig, None));
    let function = answer::real(model, method);
    let run = if sig.is_async { format_ident!("__run_async") } else { format_ident!("__run") };
    let real = match function.map(|it| answer::lacks(model, method, it)) {
        Some(lacks) => quote!(::core::option::Option::Some((#ty::#run, #lacks))),
        None => quote!(::core::option::Option::None),
    };
    let ask = match (sig.is_async, function) {
        (false, _) => quote!(ask_now::<#ty, #count, _, _, _>),
        (true, Some(_)) => quote!(ask_later::<#ty, #count, _, _, _, _>),
        (true, None) => quote!(ask_later::<#ty, #count, _, _, _, #krate::__private::Absent<_>>),
    };
    let style = Async::of(model);
    let call = quote!(#krate::__private::#ask(#this, #arguments, ::core::convert::identity, #real));
    // The matcher's inputs share one lifetime, and a future's type can name only those of the arguments.
    let borrows = Borrows::of(&mock.callback.args);
    let body = match sig.is_async && style == Async::Future && borrows.elided > 1 {
        true => quote!(async move { #call.await }),
        false => signature::finish(sig, style, call),
    };
    block.method(method, sig, Location::Caller, body);
    function.map(|function| runner(model, method, function, mock, &run, unimock))
}

/// The real function, if `Unimock` meets its bounds. If not, the path leads to a trait's function.
fn runner(
    model: &Model,
    method: &Method,
    function: &Function,
    mock: &Mock,
    run: &syn::Ident,
    unimock: &Path,
) -> TokenStream {
    let sig = &method.sig;
    let deps = local("__deps");
    let unimock = parse_quote!(#unimock::Unimock);
    let needs = generics::on_self(function.needs.iter().chain(&function.cyclic));
    let clause = generics::said_of(&unimock, &conditions(Vec::from_iter(needs)));
    let names = mock_fn::tupled(&signature::arguments(sig, None));
    let types = mock_fn::tupled(&Vec::from_iter(sig.arg_types().map(|ty| quote!(#ty))));
    let output = mock.callback.explicit_output(&model.settings.krate);
    let call = calls::to_function(method, function, &deps);
    let output = match sig.is_async {
        true => quote!(impl ::core::future::Future<Output = #output> + ::core::marker::Send),
        false => quote!(#output),
    };
    let lints = &method.attrs.lints;
    let lender = mock.callback.binder.first();
    let ty = mock_fn::ty(method, mock);
    quote! {
        #(#lints)*
        impl #ty where #(#clause),* {
            fn #run<#lender>(#deps: &#lender #unimock, #names: #types, _: &'static str) -> #output { #call }
        }
    }
}
