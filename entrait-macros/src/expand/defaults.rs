//! Default bodies that cannot stay where they were written.
//!
//! A body is written against `Self: Trait`, so it moves to a helper trait that every `Self: Trait`
//! has. There it is still a method, untouched, and an `async fn` is still an `async fn`, with its
//! own order of drops and its own coercions.
//!
//! ```text
//! async fn twice(&self) -> u8 { body }
//!
//! fn twice(&self) -> impl Future<Output = u8> + Send where Self: Sync {
//!     trait __Body: Trait { async fn twice(&self) -> u8 { body } }
//!     impl<S: Trait> __Body for S {}
//!     <Self as __Body>::twice(self)
//! }
//! ```

use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::generics::{self, NONE};
use super::impl_block::trait_ref;
use super::signature::{self, Async, Spelling};
use crate::model::signature::Signature;
use crate::model::{Declared, Method, Model};
use crate::syntax::{tokens, types};

/// The trait `name`, with `methods`, for every type that has the model's trait.
fn helper(model: &Model, name: &Ident, methods: &TokenStream) -> TokenStream {
    let def = &model.def.generics;
    let this = format_ident!("__Self");
    let lints = &model.def.attrs.lints;
    let supertrait = trait_ref(model);
    let params = generics::params(def, NONE);
    let arguments = generics::arguments(def, NONE);
    let impl_params = generics::params(def, &[&this]);
    let predicates = &def.predicates;
    let clause = generics::where_clause(predicates);
    quote! {
        #(#lints)* trait #name #params: #supertrait #clause { #methods }
        #(#lints)* impl #impl_params #name #arguments for #this
        where #this: ?::core::marker::Sized + #supertrait, #(#predicates),* {}
    }
}

fn shared_trait(model: &Model) -> Ident {
    format_ident!("__{}Defaults", model.def.ident, span = Span::call_site())
}

/// The helper is in scope beside the trait, so its methods need other names.
fn shared_signature(model: &Model, method: &Method) -> Signature {
    let ident = format_ident!(
        "__default_{}",
        method.sig.ident,
        span = tokens::near(method.sig.ident.span())
    );
    Signature { ident, abi: None, ..signature::as_declared(model, &method.sig).into_owned() }
}

/// The helper trait through which other impls run the default bodies.
pub fn shared(model: &Model) -> Option<TokenStream> {
    model.shares_defaults().then(|| {
        let methods = model.methods.iter().filter_map(|method| {
            let declared = method.declared().filter(|it| it.written.body.is_some())?;
            let lints = &method.attrs.lints;
            let track_caller = &method.attrs.track_caller;
            let provided =
                provided(model, method, declared, &shared_signature(model, method), Async::Future);
            Some(quote!(#(#lints)* #track_caller #provided))
        });
        helper(model, &shared_trait(model), &quote!(#(#methods)*))
    })
}

/// Runs the default body of `method` for `ty`. Only valid if the model shares its defaults.
pub fn call(
    model: &Model,
    method: &Method,
    ty: &impl ToTokens,
    arguments: &[TokenStream],
) -> TokenStream {
    let name = shared_trait(model);
    let generics = generics::arguments(&model.def.generics, NONE);
    signature::call_method(
        &shared_signature(model, method),
        ty,
        &quote!(#name #generics),
        arguments,
    )
}

/// The signature and body that a provided method has in the user's trait.
pub fn in_trait(model: &Model, method: &Method, declared: &Declared) -> TokenStream {
    let sig = &signature::as_declared(model, &method.sig);
    let style = Async::of(model);
    let this = types::self_ident();
    if !model.shares_defaults() {
        return provided(model, method, declared, sig, style);
    }
    let body =
        signature::finish(sig, style, call(model, method, &this, &signature::passed_on(sig)));
    let captures = [this];
    let head = signature::render(model, sig, Spelling::new(model, &captures));
    quote!(#head { #body })
}

/// A method `sig` that runs the user's body.
fn provided(
    model: &Model,
    method: &Method,
    declared: &Declared,
    sig: &Signature,
    style: Async,
) -> TokenStream {
    let others = &method.attrs.others;
    let body = &declared.written.body;
    let this = [types::self_ident()];
    let with_body = |sig: &Signature, style| {
        // An attribute such as `instrument` reads the method's name, so ours is given after it.
        let krate = &model.settings.krate;
        let name = &sig.ident;
        let is_renamed = !others.is_empty() && *name != method.sig.ident;
        let rename = is_renamed.then(|| quote!(#[#krate::__private::renamed(#name)]));
        let ident = if is_renamed { tokens::generated(&method.sig.ident) } else { name.clone() };
        let sig = Signature { ident, ..sig.clone() };
        let inputs = Some(written_inputs(declared, &sig));
        let head = signature::render(model, &sig, Spelling { style, captures: &this, inputs });
        quote!(#(#others)* #rename #head #body)
    };
    if !sig.is_async || style != Async::Future {
        return with_body(sig, style);
    }
    let mut inner =
        Signature { ident: tokens::generated(&method.sig.ident), abi: None, ..sig.clone() };
    let has_name =
        |body: &Group| tokens::any_word(body.stream(), |word, _, _| *word == inner.ident);
    if body.as_ref().is_some_and(has_name) {
        inner.ident = format_ident!("__{}", inner.ident, span = tokens::near(inner.ident.span()));
    }
    if !declared.uses_self {
        inner.receiver = None;
    }
    let name = format_ident!("__Body");
    let generics = generics::arguments(&model.def.generics, NONE);
    let helper = helper(model, &name, &with_body(&inner, Async::Keyword));
    let call = signature::call_method(
        &inner,
        &this[0],
        &quote!(#name #generics),
        &signature::passed_on(&inner),
    );
    let head = signature::render(model, sig, Spelling { style, captures: &this, inputs: None });
    quote!(#head { #helper #call })
}

/// The user's receiver and patterns, with the types of `sig`.
fn written_inputs(declared: &Declared, sig: &Signature) -> TokenStream {
    let mut types = sig.arg_types();
    let inputs = declared.written.sig.inputs.iter().filter_map(|input| match input {
        syn::FnArg::Receiver(receiver) => sig.receiver.as_ref().map(|_| receiver.to_token_stream()),
        syn::FnArg::Typed(syn::PatType { attrs, pat, .. }) => {
            types.next().map(|ty| quote!(#(#attrs)* #pat: #ty))
        }
    });
    quote!(#(#inputs),*)
}

/// The function `item` under the name `name`.
pub fn renamed(name: &TokenStream, item: TokenStream) -> TokenStream {
    let mut trees = tokens::trees(item);
    if let Some(keyword) = trees.iter().position(|it| tokens::is_word(Some(it), "fn"))
        && keyword + 1 < trees.len()
    {
        trees.splice(keyword + 1..keyword + 2, name.clone());
    }
    trees.into_iter().collect()
}
