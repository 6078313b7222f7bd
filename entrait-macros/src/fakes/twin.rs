//! The object-safe trait through which a call reaches a fake of any type.
//!
//! ```text
//! trait __Twin { fn load<'a>(&self, fake: &'a dyn Any, id: u32) -> &'a str; }
//! impl<F: Repo> __Twin for TwinOf<F> { fn load(..) { F::load(Self::fake(fake), id) } }
//! ```
//!
//! The fake is not its `self`, since `&'a dyn __Twin<E>` would ask that `E` outlives `'a`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Type, WherePredicate, parse_quote};

use super::shape::{Callable, Sendable};
use crate::expand::generics::{self, NONE};
use crate::expand::impl_block::trait_ref;
use crate::expand::port;
use crate::expand::signature::{self, Async, Spelling};
use crate::model::signature::{Arg, Receiver, Signature};
use crate::model::{Method, Model};
use crate::syntax::tokens::{local, near};
use crate::syntax::types;

/// The type parameter that stands for the fake.
pub fn fake_type() -> Ident {
    format_ident!("__Fake")
}

/// `__Twin<E>`
pub fn name(model: &Model) -> TokenStream {
    let arguments = generics::arguments(&model.def.generics, NONE);
    quote!(__Twin #arguments)
}

/// What a fake and the port's parameters must be.
pub fn needs(model: &Model) -> Vec<WherePredicate> {
    let fake = types::from_ident(fake_type());
    let port = trait_ref(model);
    let mut needs =
        vec![parse_quote!(#fake: #port + ::core::marker::Send + ::core::marker::Sync + 'static)];
    let this = types::self_ident();
    let is_sized = model.has_sized_methods
        || model.methods.iter().any(|it| it.sig.generics.has_bound(&this, "Sized"));
    needs.extend((!is_sized).then(|| parse_quote!(#fake: ?::core::marker::Sized)));
    needs.extend(generics::said_of(&fake, &model.def.generics.predicates));
    needs.extend(model.def.generics.static_bounds());
    needs
}

pub fn expand(model: &Model) -> TokenStream {
    let krate = &model.settings.krate;
    let fake = fake_type();
    let mut declared = TokenStream::new();
    let mut defined = TokenStream::new();
    for method in model.methods.iter().filter(|it| !it.keeps_default()) {
        let Some(callable) = Callable::new(model, method) else { continue };
        let lints = &method.attrs.lints;
        let sig = signature(model, &callable);
        let spelling = Spelling { style: Async::Future, captures: &[], inputs: None };
        let head = signature::render(model, &sig, spelling).into_token_stream();
        let body = body(model, method, &callable);
        let span = near(sig.ident.span());
        declared.extend(quote_spanned!(span=> #(#lints)* #head;));
        defined.extend(quote_spanned!(span=> #(#lints)* #head { #body }));
    }
    let own = port::generics(model);
    let params = generics::params(&own, NONE);
    let clause = generics::where_clause(&own.predicates);
    let impl_params = generics::params(&own, &[&fake]);
    let needs = needs(model);
    let twin = name(model);
    quote! {
        pub trait __Twin #params: ::core::marker::Send + ::core::marker::Sync #clause { #declared }
        impl #impl_params #twin for #krate::__private::fakes::TwinOf<#fake> where #(#needs),* { #defined }
    }
}

fn signature(model: &Model, Callable { sig, lender, future }: &Callable) -> Signature {
    let krate = &model.settings.krate;
    let private = quote!(#krate::__private);
    let mut sig = Signature { receiver: Some(Receiver::SHARED), ..sig.clone() };
    let value: Type = parse_quote!(&#lender #private::fakes::Value);
    let Some(sendable) = future else {
        sig.args.insert(0, Arg { name: local("__fake"), ty: value });
        return sig;
    };
    let call = sig.generics.fresh_lifetime("call");
    let types = sig.arg_types();
    let ty = parse_quote!(#private::fakes::Lasting<#call, (#value, #(#types,)*)>);
    sig.args = vec![Arg { name: local("__arguments"), ty }];
    let output = sig.output.map_or_else(|| quote!(()), ToTokens::into_token_stream);
    let boxed = if *sendable == Sendable::Yes { quote!(BoxFuture) } else { quote!(LocalBoxFuture) };
    Signature { output: Some(parse_quote!(#private::#boxed<#call, #output>)), ..sig }
}

fn body(model: &Model, method: &Method, callable: &Callable) -> TokenStream {
    let krate = &model.settings.krate;
    let value = local("__fake");
    let arguments = signature::arguments(&method.sig, Some(quote!(Self::fake(#value))));
    let call = signature::call_method(&method.sig, &fake_type(), &trait_ref(model), &arguments);
    if callable.future.is_none() {
        return call;
    }
    let given = local("__arguments");
    let names = signature::arguments(&method.sig, None);
    quote!(let (#value, #(#names,)*) = #given.0; #krate::__private::Box::pin(#call))
}
