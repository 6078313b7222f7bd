//! A port that several values provide is served by the innermost scope that holds one of them.
//!
//! ```text
//! impl Offers<At<0>> for InTx { type Or<Outer> = Tx; }
//! impl<Port> Offers<Port> for Signed { type Or<Outer> = Outer; }
//! ```

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::holding::Holding;
use crate::wiring::picks;
use crate::wiring::select::{self, Selection};

/// The scopes' impls of `Offers`. They must stand in the same block as the app's selections.
pub fn expand(app: &Holding, scopes: &[&Holding]) -> TokenStream {
    let krate = app.krate;
    let private = quote!(#krate::__private);
    let selections = &app.target.selections;
    let layers = &app.blueprint.layers;
    let mut impls = TokenStream::new();
    if !picks::asks_scopes(selections, layers) {
        return impls;
    }
    let shared = (0..selections.len()).filter(|it| !select::rivals(selections, *it).is_empty());
    let shared = Vec::from_iter(shared);
    let passes = |scope: &Holding, question: TokenStream| {
        let offers = quote!(#private::Offers<#question>);
        scope.in_any_state(&quote!(__Port), &offers, &picks::offers_nothing())
    };
    for scope in scopes {
        if !select::shares_a_port(selections, scope.index) {
            impls.extend(passes(scope, quote!(__Port)));
            continue;
        }
        impls.extend(shared.iter().map(|port| offer(scope, selections, *port)));
        impls.extend(
            (!layers.is_empty()).then(|| passes(scope, quote!(#private::Remaining<__Port>))),
        );
    }
    impls
}

/// The scope's answer for the port of one selection.
fn offer(scope: &Holding, selections: &[Selection], port: usize) -> TokenStream {
    let krate = scope.krate;
    let private = quote!(#krate::__private);
    let asked = select::constant(port);
    let mut params = Vec::new();
    let mut predicates = Vec::new();
    let mut answer = quote!(__Outer);
    for index in select::rivals(selections, port).into_iter().chain([port]) {
        let Selection { adapter, home, .. } = &selections[index];
        if !home.is_in_scope(scope.index) {
            continue;
        }
        // A public scope can name a private adapter only in a bound.
        let param = format_ident!("__Adapter{index}");
        let provided = select::constant(index);
        let distinct = Literal::usize_unsuffixed(index);
        answer =
            quote!(<#param as #private::If<{ #provided.number == #asked.number }>>::Else<#answer>);
        predicates.push(quote!(#adapter: #private::Itself<#distinct, Is = #param>));
        params.push(param);
    }
    let ident = &scope.ident;
    let place = Literal::usize_unsuffixed(port);
    quote! {
        impl<#(#params: ?::core::marker::Sized),*> #private::Offers<#private::At<#place>> for #ident where #(#predicates),* {
            type Or<__Outer: ?::core::marker::Sized> = #answer;
        }
    }
}
