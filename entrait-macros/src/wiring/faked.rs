//! What an app that can hold fakes adds to each of its selections.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::spanned::Spanned;

use super::fields::Holder;
use super::layers::{self, Layer};
use super::select::{self, Selection};
use crate::expand::generics::NONE;
use crate::syntax::borrows::Borrows;

/// The field in which the app holds its fakes.
pub fn field() -> Ident {
    format_ident!("fakes")
}

/// One selection of such an app.
pub struct Faked<'a> {
    pub holder: &'a Holder<'a>,
    pub selections: &'a [Selection],
    pub index: usize,
    pub layers: &'a [Layer],
}

impl Faked<'_> {
    /// The port's type arguments, unless they may not be `'static`.
    fn arguments(&self) -> Option<TokenStream> {
        let written = self.selections[self.index].arguments();
        let is_static = !Borrows::of(written.iter().copied()).is_borrowed();
        is_static.then(|| quote!((#(*const #written,)*)))
    }

    /// The item of `Picks` that finds the fake. `arguments` are that impl's.
    pub fn lookup(&self, arguments: &TokenStream) -> Option<TokenStream> {
        self.arguments()?;
        let krate = self.holder.krate;
        let fakes = quote!(#krate::__private::fakes);
        let selected = select::constant(self.index);
        let is_candidate =
            |it: &usize| self.layers[*it].candidates(self.selections).contains(&self.index);
        let layers = (0..self.layers.len()).filter(is_candidate).map(layers::constant);
        let is_wrapped = quote!(false #(|| #layers.number == #selected.number)*);
        let is_written = !self.selections[self.index].arguments().is_empty();
        let find = if is_written { quote!(find_static) } else { quote!(find) };
        let field = field();
        Some(quote! {
            #[inline]
            fn fake<__Twin>(__asked: #fakes::Asked<'_, Self>) -> #fakes::Found<'_, __Twin>
            where __Twin: ?::core::marker::Sized + #fakes::Finds<#arguments> {
                __Twin::#find(__asked.store(|__app| &__app.#field, #is_wrapped)?)
            }
        })
    }

    /// The `adapter`, as the last wrapper calls it.
    pub fn beneath_layers(&self, adapter: &TokenStream) -> TokenStream {
        let krate = self.holder.krate;
        let private = quote!(#krate::__private);
        let selected = select::constant(self.index);
        let or_fake = quote!(#private::fakes::OrFake<#adapter, #private::fakes::Innermost>);
        quote!(<#or_fake as #private::If<{ #selected.is_fakeable }>>::Else<#adapter>)
    }

    /// Lets `App::with` take the fake. `number` is the port's.
    pub fn acceptance(&self, number: &TokenStream) -> Option<TokenStream> {
        let krate = self.holder.krate;
        let arguments = self.arguments()?;
        let index = self.index;
        let takes = quote!(#krate::__private::fakes::TakesFake<#number, #arguments>);
        let items = quote!(const INDEX: ::core::primitive::usize = #index;);
        let span = self.selections[index].name.span();
        Some(self.holder.implement(NONE, &takes, None, &items, span))
    }
}
