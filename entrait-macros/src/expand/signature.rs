//! Signatures and calls.

use std::borrow::Cow;

use proc_macro2::{Delimiter, Ident, Punct, Spacing, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote, quote_spanned};
use syn::{CapturedParam, Token, Type};

use super::generics::{self, NONE};
use super::in_place::{append, append_group, in_place};
use crate::model::Model;
use crate::model::rules::lifetimes;
use crate::model::signature::{Receiver, Signature};
use crate::syntax::tokens::near;
use crate::syntax::types;
use crate::syntax::visit_mut::VisitMut;

/// How an async method is spelt.
#[derive(Clone, Copy, PartialEq)]
pub enum Async {
    /// `fn .. -> impl Future<Output = ..> + Send`
    Future,
    /// `async fn`
    Keyword,
    /// `async fn`, for async-trait to box.
    Boxed,
}

impl Async {
    pub fn of(model: &Model) -> Self {
        if model.settings.boxing.is_some() { Self::Boxed } else { Self::Future }
    }
}

pub struct Spelling<'a> {
    pub style: Async,
    /// What `use<..>` lists in place of `Self`, with the trait's parameters.
    pub captures: &'a [Ident],
    /// The user's own receiver and patterns, where the user's body follows.
    pub inputs: Option<TokenStream>,
}

impl<'a> Spelling<'a> {
    pub fn new(model: &Model, captures: &'a [Ident]) -> Self {
        Self { style: Async::of(model), captures, inputs: None }
    }
}

/// The one `self` of generated code.
pub fn this() -> Ident {
    Ident::new("self", Span::call_site())
}

/// `sig` as the trait declares it.
pub fn as_declared<'a>(model: &Model, sig: &'a Signature) -> Cow<'a, Signature> {
    let mut sig = Cow::Borrowed(sig);
    if model.has_sized_methods {
        let sized = types::predicate(types::self_type(), [types::marker("Sized")]);
        sig.to_mut().generics.predicates.push(sized);
    }
    sig
}

/// Everything of a method before its body.
pub fn render(model: &Model, sig: &Signature, spelling: Spelling) -> impl ToTokens {
    in_place(move |out| write(out, model, sig, &spelling))
}

fn write(out: &mut TokenStream, model: &Model, sig: &Signature, spelling: &Spelling) {
    let style = sig.is_async.then_some(spelling.style);
    let span = near(sig.ident.span());
    if let Some(Async::Keyword | Async::Boxed) = style {
        append!(out: Token![async](span));
    }
    if sig.is_unsafe {
        append!(out: Token![unsafe](span));
    }
    append!(out: sig.abi, Token![fn](span), sig.ident, generics::params(&sig.generics, NONE));
    let inputs = spelling.inputs.clone().unwrap_or_else(|| inputs(model, sig));
    append_group(out, Delimiter::Parenthesis, span, inputs);
    let output = output(model, sig, style, spelling.captures);
    if style == Some(Async::Future) {
        append!(out: Token![->](span), future(model, sig, output, spelling.captures));
    } else if let Some(output) = output {
        append!(out: Token![->](span), output);
    }
    match style {
        Some(Async::Boxed) => append!(out: boxed_clause(model, sig)),
        _ => append!(out: generics::where_clause(&sig.generics.predicates)),
    }
}

/// async-trait bounds a method's own parameters by the box's lifetime, but not those around it.
fn boxed_clause(model: &Model, sig: &Signature) -> impl ToTokens {
    let mentions = sig.mentions();
    let outer = model.def.generics.types().filter(|name| mentions.has(name) || mentions.has_self());
    let outer = outer.chain(Some(&model.app).filter(|app| mentions.has(app)));
    let mut predicates: Vec<_> =
        sig.generics.predicates.iter().map(ToTokens::to_token_stream).collect();
    for name in outer {
        predicates.push(quote!(#name: 'async_trait));
    }
    generics::where_clause(predicates)
}

fn inputs(model: &Model, sig: &Signature) -> TokenStream {
    let this = this();
    let krate = &model.settings.krate;
    let mut inputs = match &sig.receiver {
        None => TokenStream::new(),
        Some(Receiver::Value) => quote!(#this),
        Some(Receiver::Ref { lifetime, mutable: false }) => quote!(&#lifetime #this),
        Some(Receiver::Ref { lifetime, mutable: true }) => quote!(&#lifetime mut #this),
        Some(Receiver::Typed(ty)) => quote!(#this: #ty),
        Some(Receiver::Detached) => quote!(#this: #krate::__private::Detached<'_, Self>),
    };
    for (index, arg) in sig.args.iter().enumerate() {
        if index > 0 || sig.receiver.is_some() {
            inputs.append(Punct::new(',', Spacing::Alone));
        }
        arg.name.to_tokens(&mut inputs);
        inputs.append(Punct::new(':', Spacing::Alone));
        arg.ty.to_tokens(&mut inputs);
    }
    inputs
}

fn output(
    model: &Model,
    sig: &Signature,
    style: Option<Async>,
    captures: &[Ident],
) -> Option<Type> {
    let mut output = sig.output.clone();
    if let Some(ty) = &mut output {
        Captures { model, captures }.visit_type_mut(ty);
        if matches!(style, Some(Async::Future | Async::Boxed))
            && matches!(types::peel(ty), Type::Never(_))
        {
            *ty = lifetimes::reveal(ty.clone(), &types::lifetime("'static"), &model.settings.krate);
        }
    }
    output
}

fn future(model: &Model, sig: &Signature, output: Option<Type>, captures: &[Ident]) -> TokenStream {
    let unit = output.is_none().then(|| quote!(()));
    let send = model.settings.send.then(|| quote!(+ ::core::marker::Send));
    let listed = sig.lists_captures.then(|| {
        let names = captures.iter().chain(model.def.generics.names()).chain(sig.generics.names());
        let lifetimes = sig.generics.lifetimes();
        quote!(+ use<#(#lifetimes,)* #(#names),*>)
    });
    quote_spanned!(near(sig.ident.span())=> impl ::core::future::Future<Output = #output #unit> #send #listed)
}

/// A `use<..>` must list every type parameter in scope, and those differ between a function, its
/// trait and each impl.
struct Captures<'a> {
    model: &'a Model,
    captures: &'a [Ident],
}

impl VisitMut for Captures<'_> {
    fn visit_precise_capture_mut(&mut self, capture: &mut syn::PreciseCapture) {
        let added: Vec<_> = self.captures.iter().chain(self.model.def.generics.names()).collect();
        let written = std::mem::take(&mut capture.params).into_iter();
        let kept = written.filter(
            |it| !matches!(it, CapturedParam::Ident(it) if it == "Self" || added.contains(&it)),
        );
        capture.params = kept.collect();
        for name in added {
            capture.params.push(CapturedParam::Ident(name.clone()));
        }
    }
}

/// The names of the arguments, after `first`.
pub fn arguments(sig: &Signature, first: Option<TokenStream>) -> Vec<TokenStream> {
    first.into_iter().chain(sig.args.iter().map(|arg| arg.name.to_token_stream())).collect()
}

/// `self` if the method has it, and the names of its arguments.
pub fn passed_on(sig: &Signature) -> Vec<TokenStream> {
    arguments(sig, sig.receiver.as_ref().map(|_| this().into_token_stream()))
}

/// Calls a function that has the safety of `sig`. A future is not awaited.
pub fn call(sig: &Signature, callee: &dyn ToTokens, arguments: &[impl ToTokens]) -> TokenStream {
    let call = quote_spanned!(near(sig.ident.span())=> #callee(#(#arguments),*));
    if sig.is_unsafe { quote!(unsafe { #call }) } else { call }
}

/// Calls the method of the same name that `ty` has from `trait_ref`.
pub fn call_method(
    sig: &Signature,
    ty: &dyn ToTokens,
    trait_ref: &dyn ToTokens,
    arguments: &[TokenStream],
) -> TokenStream {
    let ident = crate::syntax::tokens::generated(&sig.ident);
    let turbofish = generics::turbofish(&sig.generics);
    call(sig, &quote!(<#ty as #trait_ref>::#ident #turbofish), arguments)
}

/// `value`, awaited if it is the future of a method that is spelt `async fn`.
pub fn finish(sig: &Signature, style: Async, value: TokenStream) -> TokenStream {
    if sig.is_async && style != Async::Future { quote!((#value).await) } else { value }
}
