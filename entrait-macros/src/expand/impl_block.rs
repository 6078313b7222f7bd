//! What all impls of a model's trait, or of its target trait, have in common.

use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote, quote_spanned};
use syn::WherePredicate;

use super::generics::{self, NONE};
use super::in_place::{append, append_attribute, append_group, in_place};
use super::signature::{self, Async, Spelling};
use crate::model::rules::placeholder;
use crate::model::signature::Signature;
use crate::model::{Method, Model};
use crate::syntax::mentions;
use crate::syntax::tokens::{self, near};
use crate::syntax::visit_mut::{self, VisitMut};

pub struct ImplBlock<'a> {
    pub model: &'a Model,
    /// The impl's type parameters, other than the trait's.
    pub params: Vec<Ident>,
    pub trait_ref: Box<dyn ToTokens + 'a>,
    pub self_ty: Box<dyn ToTokens + 'a>,
    pub predicates: Vec<WherePredicate>,
    pub items: TokenStream,
    pub span: Span,
    /// Whether the methods that are added from now on are `#[track_caller]`.
    pub tracks_caller: bool,
    pub style: Async,
}

/// Where a panic in a generated method points.
#[derive(Clone, Copy)]
pub enum Location {
    /// At the caller, wherever `#[track_caller]` is allowed.
    Caller,
    /// At the caller only if the user's method is `#[track_caller]`.
    AsWritten,
}

/// `Repo<E>`
pub fn trait_ref(model: &Model) -> impl ToTokens {
    let ident = tokens::generated(&model.def.ident);
    let arguments = generics::arguments(&model.def.generics, NONE);
    in_place(move |out| append!(out: ident, arguments))
}

/// `Repo::load`, for messages at run time.
pub fn method_name(model: &Model, method: &Method) -> String {
    format!("{}::{}", tokens::plain(&model.def.ident), tokens::plain(&method.sig.ident))
}

impl<'a> ImplBlock<'a> {
    /// `impl<params> Trait for self_ty`
    pub fn new(model: &'a Model, params: &[Ident], self_ty: impl ToTokens + 'a) -> Self {
        Self {
            model,
            params: params.to_vec(),
            trait_ref: Box::new(trait_ref(model)),
            self_ty: Box::new(self_ty),
            predicates: model.def.generics.predicates.clone(),
            items: TokenStream::new(),
            span: Span::call_site(),
            tracks_caller: false,
            style: Async::of(model),
        }
    }

    /// Adds a method that gives `value`, which is a future if the method is async.
    pub fn forward(&mut self, method: &Method, sig: &Signature, value: TokenStream) {
        let style = self.style;
        let location = if self.tracks_caller { Location::Caller } else { Location::AsWritten };
        self.method(method, sig, location, signature::finish(sig, style, value));
    }

    /// Adds a method whose body is the `error` that has been reported.
    pub fn faulty(&mut self, method: &Method, sig: &Signature, error: TokenStream) {
        self.method(method, sig, Location::AsWritten, error);
    }

    pub fn method(
        &mut self,
        method: &Method,
        sig: &Signature,
        location: Location,
        body: TokenStream,
    ) {
        let style = self.style;
        let mut sig = std::borrow::Cow::Borrowed(sig);
        // `where Self: Display` is an error on a concrete type that lacks it.
        if self.params.is_empty() && !sig.generics.predicates.is_empty() {
            sig.to_mut().generics.predicates =
                generics::conditional(sig.generics.predicates.clone());
        }
        let can_track = sig.abi.is_none() && (!sig.is_async || style == Async::Future);
        let is_tracked =
            matches!(location, Location::Caller) || method.attrs.track_caller.is_some();
        let track_caller = (can_track && is_tracked).then(|| quote!(#[track_caller]));
        let spelling = Spelling { style, captures: &self.params, inputs: None };
        let head = signature::render(self.model, &sig, spelling);
        let out = &mut self.items;
        let span = near(sig.ident.span());
        out.append_all(&method.attrs.lints);
        append_attribute(out, span, quote_spanned!(span=> inline));
        append!(out: track_caller, head);
        append_group(out, Delimiter::Brace, span, body);
    }

    /// Adds a method that panics with `message`. False if its result type allows none.
    pub fn absent(&mut self, method: &Method, sig: &Signature, message: &str) -> bool {
        let krate = &self.model.settings.krate;
        let style = self.style;
        let Some(output) = placeholder::output(sig, method.stand_in.as_ref(), krate) else {
            return false;
        };
        let body = match sig.output.as_ref().map(crate::syntax::types::peel) {
            _ if sig.is_async && style == Async::Future => {
                quote!(#krate::__private::absent::<#krate::__private::Absent<#output>>(#message))
            }
            Some(syn::Type::Never(_)) => quote!(#krate::__private::absent(#message)),
            _ => quote!(#krate::__private::absent::<#output>(#message)),
        };
        self.method(method, sig, Location::Caller, body);
        true
    }

    /// Gives each associated type the value that `value` makes of its name and arguments.
    pub fn types(&mut self, value: impl Fn(TokenStream) -> TokenStream) {
        for item in &self.model.types {
            let lints = &item.attrs.lints;
            let ident = tokens::generated(&item.written.ident);
            let (params, arguments, clause) = item.written.generics.split_for_impl();
            let value = value(quote!(#ident #arguments));
            self.items.extend(quote!(#(#lints)* type #ident #params = #value #clause;));
        }
    }

    /// Takes every associated type and constant from `source`, which is `<Type as Trait>`. The
    /// predicates must be complete by now.
    pub fn associated_from(&mut self, source: &TokenStream) {
        // Said of `Self`, a bound on an associated type would depend on the impl that it guards.
        struct Resolve<'a>(&'a Model, &'a TokenStream);
        impl VisitMut for Resolve<'_> {
            fn visit_type_path_mut(&mut self, node: &mut syn::TypePath) {
                visit_mut::visit_type_path_mut(self, node);
                if let Some(item) = mentions::projection_of_self(node)
                    .filter(|it| self.0.own_type(&it.ident).is_some())
                {
                    let source = self.1;
                    *node = syn::parse_quote!(#source::#item);
                }
            }
        }
        self.predicates
            .iter_mut()
            .for_each(|it| Resolve(self.model, source).visit_where_predicate_mut(it));
        self.types(|name| quote!(#source::#name));
        // After an error, the error stands for them.
        for item in self.model.consts.iter().filter(|_| self.model.fault.is_none()) {
            let lints = &item.attrs.lints;
            let ident = tokens::generated(&item.written.ident);
            let ty = &item.written.ty;
            let value = super::conversion::wrap(
                self.model,
                &item.conversion,
                None,
                quote!(#source::#ident),
            );
            self.items.extend(quote!(#(#lints)* const #ident: #ty = #value;));
        }
    }

    pub fn finish(self) -> TokenStream {
        let Self { model, trait_ref, self_ty, span, .. } = &self;
        let boxing = model.boxing().filter(|_| self.style == Async::Boxed);
        let unsafety = model.def.is_unsafe.then(|| quote!(unsafe));
        let params = generics::params(&model.def.generics, &self.params);
        let clause = generics::where_clause(&self.predicates);
        let mut out =
            quote_spanned!(*span=> #boxing #unsafety impl #params #trait_ref for #self_ty #clause);
        append_group(&mut out, Delimiter::Brace, self.span, self.items);
        out
    }
}
