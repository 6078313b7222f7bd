//! Two values of one type under different names, which only the compiler can see.
//!
//! Each value's impls hold only if no earlier value has its type. So they never conflict, and the
//! one error is ours.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Path, Type};

use crate::syntax::borrows::Borrows;
use crate::syntax::generics::Generics;
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::near;

/// Each value is compared with each other, so beyond this many the compiler's own errors must do.
const MAX_COMPARED: usize = 64;

pub struct Repeats {
    /// They must stand in the same block as the impls that have a guard.
    pub checks: TokenStream,
    /// For each type, a predicate with its comma, or nothing.
    pub guards: Vec<TokenStream>,
}

impl Repeats {
    pub fn new(krate: &Path, generics: &Generics, types: &[&Type]) -> Self {
        let mut checks = TokenStream::new();
        let mut guards = vec![TokenStream::new(); types.len()];
        let contexts = quote!(#krate::contexts);
        let private = quote!(#krate::__private);
        let mut earlier = Vec::new();
        let compared = if (2..=MAX_COMPARED).contains(&types.len()) { types } else { &[] };
        for (index, ty) in compared.iter().enumerate() {
            if !can_be_aliased(ty, generics) {
                continue;
            }
            let alias = format_ident!("__Type{index}");
            let span = near(ty.span());
            let repeat = format_ident!("__REPEAT_{index}");
            let verdict = format_ident!("__Verdict{index}", span = span);
            checks.extend(quote_spanned! {span=>
                type #alias = #ty;
                const #repeat: ::core::primitive::usize = if false #(| #private::Alike::<#earlier, #alias>::SAME)* { #index } else { 0 };
                type #verdict = #contexts::At<#repeat>;
                const _: () = { const fn distinct<__Value: #contexts::OwnType<#alias>>() {} distinct::<#verdict>() };
            });
            // Inside a repeat's impl the compiler takes its guard for true, which makes the others false.
            guards[index] = quote!(for<'__if> __Here: #private::Verdict<Is = #verdict>,);
            earlier.push(alias);
        }
        Self { checks: quote!(use #private::MayDiffer as _; pub struct __Here; #checks), guards }
    }
}

/// Whether the type means the same outside the struct and its impls.
fn can_be_aliased(ty: &Type, generics: &Generics) -> bool {
    let mentions = Mentions::of_type(ty);
    !generics.is_mentioned(&mentions) && !mentions.has_self() && Borrows::of([ty]).elided == 0
}
