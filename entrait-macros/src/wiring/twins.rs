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

pub struct Twins {
    /// They must stand in the same block as the impls that have a guard.
    pub checks: TokenStream,
    /// For each type, a predicate with its comma, or nothing.
    pub guards: Vec<TokenStream>,
}

impl Twins {
    pub fn new(krate: &Path, generics: &Generics, types: &[&Type]) -> Self {
        let (mut checks, mut guards) = (TokenStream::new(), vec![TokenStream::new(); types.len()]);
        let (contexts, private) = (quote!(#krate::contexts), quote!(#krate::__private));
        let mut earlier = Vec::new();
        for (index, ty) in types.iter().enumerate().filter(|_| types.len() <= MAX_COMPARED) {
            let mentions = Mentions::of_type(ty);
            if generics.is_mentioned(&mentions)
                || mentions.has_self()
                || Borrows::of([*ty]).elided > 0
            {
                continue;
            }
            let (alias, is_first) =
                (format_ident!("__Type{index}"), format_ident!("__IS_FIRST_{index}"));
            let first = format_ident!("__First{index}", span = near(ty.span()));
            checks.extend(quote!(type #alias = #ty;));
            if !earlier.is_empty() {
                checks.extend(quote_spanned! {near(ty.span())=>
                    const #is_first: ::core::primitive::bool = !(#(#private::Twins::<#earlier, #alias>::SAME)|*);
                    type #first = __IsFirst<#is_first>;
                    const _: () = { const fn distinct<__Value: #contexts::OwnType<#alias>>() {} distinct::<#first>() };
                });
                guards[index] = quote!(for<'__if> #first: #contexts::OwnType<()>,);
            }
            earlier.push(alias);
        }
        let checks = if earlier.len() > 1 {
            quote! {
                use #private::MayDiffer as _;
                pub struct __IsFirst<const IS: ::core::primitive::bool>;
                impl<__Value: ?::core::marker::Sized> #contexts::OwnType<__Value> for __IsFirst<true> {}
                #checks
            }
        } else {
            quote!()
        };
        Self { checks, guards }
    }
}
