//! What the extractor `Scoped` needs of a scope.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::calls;
use super::construct::Construction;
use super::holding::{Holding, local};
use crate::syntax::tokens::{generated_at, near};
use crate::wiring::blueprint::read::{Axum, HookKind};

/// The inputs are extracted as nested pairs, since axum extracts tuples only up to a length.
pub fn expand(scope: &Holding, construction: &Construction, option: Axum) -> TokenStream {
    let krate = scope.krate;
    let ident = &scope.ident;
    let parent = scope.parent();
    let target = scope.target;
    let private = quote!(#krate::__private);
    let app = calls::app();
    let names: Vec<_> = (0..target.inputs.len()).map(|index| local("input", index)).collect();
    let inputs = target.inputs.iter().rev().fold(quote!(()), |rest, ty| quote!((#ty, #rest)));
    let pattern = names.iter().rev().fold(quote!(()), |rest, name| quote!((#name, #rest)));
    let awaited = construction.is_async().then(|| quote!(.await));
    let entered = quote!(Self::enter(#app, #(#names),*) #awaited);
    let result = scope.body(|| match target.error.as_ref().filter(|_| construction.is_fallible()) {
        Some(error) => {
            let span = near(error.span());
            let krate = generated_at(krate, error.span());
            quote_spanned!(span=> #entered.map_err(|__error| #krate::AxumScopeError::__respond(__error)))
        }
        None => quote!(::core::result::Result::Ok(#entered)),
    });
    let warning = cannot_finish(scope, option);
    quote_spanned! {near(option.span)=>
        #warning
        impl #krate::AxumScope for #ident {
            type App = #parent;
            type Inputs = #inputs;
            async fn enter_for_request(#app: #private::Arc<#krate::Impl<#parent>>, #pattern: Self::Inputs) -> #private::Entered<Self> { #result }
        }
    }
}

/// Has the compiler warn of a finish hook that nobody has promised to run.
fn cannot_finish(scope: &Holding, option: Axum) -> Option<TokenStream> {
    let is_lost = scope.has_hook(HookKind::Finish) && !option.handler_finishes;
    let span = near(option.span);
    let krate = generated_at(scope.krate, span);
    let warning = quote_spanned!(span=> const _: () = #krate::__private::Extractor::CANNOT_FINISH;);
    (is_lost && scope.blueprint.fault.is_none()).then_some(warning)
}
