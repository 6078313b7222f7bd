//! What the feature `overrides` adds to a blueprint's app: a field for the fakes, and singletons that are
//! built only if they are needed.
//!
//! ```text
//! let needed2 = with.value2.is_some() || !(fakes.has(0)) || with.value3.is_none();
//! let built2 = Spared(if needed2 { Some(smtp()) } else { None });
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Type, parse_quote};

use super::holding::{Held, Holding, local};
use crate::syntax::tokens;
use crate::wiring::blueprint::graph::Key;
use crate::wiring::blueprint::sparing::{Spare, Taker};
use crate::wiring::faked;

fn needed(key: Key) -> Ident {
    local("__needed", key)
}

fn store() -> Ident {
    tokens::local("__fakes")
}

impl Holding<'_> {
    fn fakes_path(&self) -> TokenStream {
        let krate = self.krate;
        quote!(#krate::__private::fakes)
    }

    /// The type of a value's field.
    pub fn field_type(&self, Held { key, ty, .. }: &Held) -> Type {
        let fakes = self.fakes_path();
        if self.may_lack(*key) { parse_quote!(#fakes::Spared<#ty>) } else { (*ty).clone() }
    }

    /// The type of the field for the fakes, if it has that.
    pub fn store_type(&self) -> Option<Type> {
        let fakes = self.fakes_path();
        self.holds_fakes.then(|| parse_quote!(#fakes::Store))
    }

    /// What `build` starts with. `is_supplied` tells whether `App::with` was given a value.
    pub fn before_building(
        &self,
        supplied: Option<&Ident>,
        is_supplied: &dyn Fn(Key) -> TokenStream,
    ) -> Option<TokenStream> {
        let ty = self.store_type()?;
        let store = store();
        let field = faked::field();
        let Some(supplied) = supplied else {
            return Some(quote!(let #store = <#ty as ::core::default::Default>::default();));
        };
        let mut statements = quote!(let #store = #ty::new(#supplied.#field););
        for Spare { key, ports, takers } in &self.spares {
            let takes = takers.iter().map(|Taker { key, for_hook }| {
                let is_held = if self.may_lack(*key) {
                    needed(*key).into_token_stream()
                } else {
                    quote!(true)
                };
                let is_supplied = is_supplied(*key);
                if *for_hook { is_held } else { quote!(#is_held && !#is_supplied) }
            });
            let name = needed(*key);
            let is_supplied = is_supplied(*key);
            statements
                .extend(quote!(let #name = #is_supplied #(|| !#store.has(#ports))* #(|| #takes)*;));
        }
        Some(statements)
    }

    /// A singleton's `value`, as its local has it. Without `App::with`, every one is needed.
    pub fn if_needed(&self, key: Key, value: TokenStream, may_be_faked: bool) -> TokenStream {
        if !self.may_lack(key) {
            return value;
        }
        let fakes = self.fakes_path();
        let option = quote!(::core::option::Option);
        let needed = needed(key);
        match may_be_faked {
            true => {
                quote!(#fakes::Spared(if #needed { #option::Some(#value) } else { #option::None }))
            }
            false => quote!(#fakes::Spared(#option::Some(#value))),
        }
    }

    /// The `call` of a hook of the value at `place`, or `otherwise` if there is no value.
    pub fn if_built(
        &self,
        key: Key,
        place: &TokenStream,
        call: TokenStream,
        otherwise: &TokenStream,
    ) -> TokenStream {
        match self.may_lack(key) {
            true => quote!(if #place.0.is_some() { #call } else { #otherwise }),
            false => call,
        }
    }

    /// The finished app, which has these `fields` besides the fakes.
    pub fn new_app(&self, fields: &TokenStream) -> TokenStream {
        let Self { krate, ident, .. } = self;
        let (store, field) = (store(), faked::field());
        match self.holds_fakes {
            true => quote!(#store.heir().wrap(#ident { #field: #store, #fields })),
            false => quote!(#krate::Impl::new(#ident { #fields })),
        }
    }

    /// What `App::with` collects fakes in: the field, its first value, and the impl that lends it.
    pub fn supplied_fakes(&self) -> Option<[TokenStream; 3]> {
        let fakes = self.fakes_path();
        let field = faked::field();
        let list = quote!(#fakes::Vec<#fakes::Entry>);
        let lends = quote! {
            impl #fakes::Supplies for __Supplied { fn fakes(&mut self) -> &mut #list { &mut self.#field } }
        };
        self.holds_fakes.then(|| [quote!(#field: #list), quote!(#field: #fakes::Vec::new()), lends])
    }
}
