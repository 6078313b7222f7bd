//! `retry = policy`: what each attempt is given, and the call that repeats them.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Type, TypeReference};

use crate::model::signature::{Arg, Signature};
use crate::model::{Method, Model};
use crate::syntax::borrows::Borrows;
use crate::syntax::tokens::{generated_at, near};
use crate::syntax::types;

fn as_mutable(ty: &Type) -> Option<&TypeReference> {
    match types::peel(ty) {
        Type::Reference(reference) if reference.mutability.is_some() => Some(reference),
        _ => None,
    }
}

/// Shadows each argument with what one attempt gets.
pub fn arguments(model: &Model, sig: &Signature) -> TokenStream {
    // An async attempt has `&mut` of each argument, and a sync one has them in its closure.
    let place = sig.is_async.then(|| quote!(*));
    let again = |Arg { name, ty }: &Arg| {
        if as_mutable(ty).is_some() {
            return quote!(let #name = &mut *#place #name;);
        }
        let span = near(ty.span());
        let krate = generated_at(&model.settings.krate, span);
        let value = generated_at(&quote!(&#place #name), span);
        quote_spanned!(span=> let #name = #krate::__private::Repeatable::again(#value);)
    };
    sig.args.iter().map(again).collect()
}

/// The call that repeats a function.
pub struct Repetition {
    pub runner: TokenStream,
    /// Its first argument.
    pub policy: TokenStream,
}

impl Repetition {
    pub fn new(
        model: &Model,
        method: &Method,
        unit: &TokenStream,
        check: &TokenStream,
    ) -> Option<Self> {
        let written = model.settings.retry.as_ref()?;
        let krate = &model.settings.krate;
        let app = &model.app;
        let output = &method.sig.output;
        let error = quote!(<#output as #krate::contexts::Fallible<#check>>::Error);
        let later = quote!(run::<#check, #unit, #app, _, _, _>);
        let (policies, runner) = match (method.sig.is_async, model.settings.send) {
            (false, _) => (quote!(PolicyNow), quote!(retry_now::<#check, #unit, #app, _, _>)),
            (true, true) => (quote!(Policy), quote!(Repeats::<#error>::#later)),
            (true, false) => (quote!(LocalPolicy), quote!(RepeatsLocally::<#error>::#later)),
        };
        // Errors at one span count as one.
        let span = near(written.span());
        let checks = generated_at(&quote!(#krate::__private::#policies), span);
        let policy = quote_spanned! {span=> {
            let __policy = #written;
            #checks::<#error, _>::check(__policy)
        }};
        Some(Self { runner: quote!(#krate::__private::#runner), policy })
    }
}

/// A `&mut` can be reborrowed only for a shorter time, which its lifetime's other uses may forbid.
pub fn obstacle(sig: &Signature) -> Option<syn::Error> {
    sig.args.iter().find_map(|arg| {
        let reference = as_mutable(&arg.ty)?;
        let lifetime = reference.lifetime.as_ref()?;
        let uses = Borrows::of(sig.output.iter().chain([&*reference.elem]));
        let is_kept = lifetime.ident == "static" || uses.named.contains(lifetime);
        let message = format!(
            "`retry` lends this argument to each attempt in turn, so none can keep it for `{lifetime}`; \
             give the `&mut` a lifetime of its own, and return an owned value"
        );
        is_kept.then(|| syn::Error::new_spanned(&arg.ty, message))
    })
}
