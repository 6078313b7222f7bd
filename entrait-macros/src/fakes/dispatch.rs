//! The look for a fake before each call.
//!
//! ```text
//! impl<T, A: RepoImpl<T>> RepoImpl<T> for OrFake<A> {
//!     fn load(deps: &Impl<T>) -> u8 {
//!         match T::__fake(deps) { Some((twin, fake)) => twin.load(fake), None => A::load(deps) }
//!     }
//! }
//! ```

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::parse_quote;

use super::shape::Callable;
use super::{kind, twin};
use crate::expand::add_on::Chooser;
use crate::expand::impl_block::method_name;
use crate::expand::{port, selector, signature};
use crate::model::settings::Named;
use crate::model::{Method, Model};
use crate::syntax::tokens::{generated, local};
use crate::syntax::types;

/// The selector's function that gives the fake.
pub fn question(model: &Model, chooser: Chooser) -> TokenStream {
    let krate = &model.settings.krate;
    let fakes = quote!(#krate::__private::fakes);
    let arguments = kind::arguments(model);
    let asked = local("__asked");
    let (hidden, body) = match chooser {
        Chooser::Default => {
            (Some(quote!(#[doc(hidden)])), quote!(let _ = #asked; ::core::option::Option::None))
        }
        Chooser::App { picks } => (None, quote!(<Self as #picks>::fake(#asked))),
        Chooser::Scope { parent } => (None, quote!(#parent::__fake(#asked.passed_on()))),
    };
    quote! {
        #hidden #[inline]
        fn __fake<__Object>(#asked: #fakes::Asked<'_, Self>) -> #fakes::Found<'_, __Object>
        where Self: ::core::marker::Sized, __Object: ?::core::marker::Sized + #fakes::Finds<#arguments> { #body }
    }
}

/// What a method of `Impl<T>` calls.
pub fn call(model: &Model, method: &Method, target: &Named, selector: &Named) -> TokenStream {
    let krate = &model.settings.krate;
    let app = &model.app;
    let selects = port::with_app(model, selector, app);
    let adapter = quote!(#krate::__private::fakes::OrFake<<#app as #selects>::Target, #krate::__private::fakes::Outermost>);
    let adapts = port::with_app(model, target, app);
    signature::call_method(&method.sig, &adapter, &adapts, &signature::passed_on(&method.sig))
}

pub fn adapter(model: &Model, target: &Named, selector: &Named) -> TokenStream {
    let krate = &model.settings.krate;
    let private = quote!(#krate::__private);
    let app = &model.app;
    let real = format_ident!("__Adapter");
    let position = format_ident!("__Position");
    let params = [app.clone(), real.clone(), position.clone()];
    let or_fake = quote!(#private::fakes::OrFake<#real, #position>);
    let mut block =
        port::adapter_impl(model, target, &params, &types::from_ident(app.clone()), or_fake);
    // A stub's panic points at the caller.
    block.tracks_caller = true;

    let selects = port::with_app(model, selector, app);
    let served = selector::served(model, app);
    block.predicates.extend([
        parse_quote!(#real: ?::core::marker::Sized),
        parse_quote!(#position: #private::fakes::Position),
        parse_quote!(#app: #selects),
        parse_quote!(#private::Just<#real>: #served),
    ]);
    let real = quote!(<#private::Just<#real> as #selects>::Target);
    let adapts = port::with_app(model, target, app);
    let twin = twin::name(model);
    for (method, mut sig) in port::methods(model) {
        let arguments = signature::arguments(&sig, None);
        let Some(deps) = arguments.first() else { continue };
        let asked = quote!(#private::fakes::Asked::new(&**#deps, #position::IS_BENEATH));
        let found = quote!(<#app as #selects>::__fake::<dyn #twin>(#asked));
        let call = signature::call_method(&sig, &real, &adapts, &arguments);
        block.predicates.extend(port::boxed_needs(model, method));
        sig.generics.predicates.extend(port::default_needs(model, method));
        block.forward(method, &sig, choice(model, method, &found, call));
    }
    block.finish()
}

/// Calls the fake that is `found`, or else the `real` adapter.
fn choice(
    model: &Model,
    method: &Method,
    found: &TokenStream,
    mut real: TokenStream,
) -> TokenStream {
    let krate = &model.settings.krate;
    let private = quote!(#krate::__private);
    let Some(callable) = Callable::new(model, method) else {
        let name = method_name(model, method);
        return quote!({ if #found.is_some() { #private::fakes::cannot_call(#name) } #real });
    };
    let (object, value) = (local("__twin"), local("__fake"));
    let twin = twin::name(model);
    let ident = generated(&method.sig.ident);
    let callee = quote!(<dyn #twin as #twin>::#ident);
    let arguments = signature::arguments(&method.sig, Some(quote!(#value)));
    let faked = if callable.future.is_some() {
        let (passed, future) = (local("__arguments"), local("__future"));
        let lasting = quote!(#private::fakes::Lasting::new(#passed.take()));
        let call = signature::call(&method.sig, &callee, &[quote!(&*#object), lasting]);
        real = quote!(#private::Either::Right(#real));
        quote! {{
            let #passed = #private::fakes::Passing::new((#(#arguments,)*));
            #private::Either::Left(#private::fakes::begun(async move {
                let #future = #call;
                #private::fakes::pause().await;
                #future.await
            }))
        }}
    } else {
        signature::call(&method.sig, &callee, &[quote!(&*#object), quote!(#(#arguments),*)])
    };
    quote! {
        match #found {
            ::core::option::Option::Some((#object, #value)) => #faked,
            ::core::option::Option::None => #real,
        }
    }
}
