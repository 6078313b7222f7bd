//! A user's module, with what was generated for it added at the end.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Visibility;

use crate::parse::item::Module;
use crate::syntax::{source, tokens};

pub fn with_items(module: &Module, items: &TokenStream) -> TokenStream {
    let contents = &module.contents;
    let mut written = contents.inner_attributes.clone();
    for entry in &contents.entries {
        written.extend_from_slice(&entry.trees);
    }
    let mut inside = TokenStream::from_iter(written);
    items.to_tokens(&mut inside);
    let head = &module.head;
    let braces = tokens::refill(&module.braces, inside);
    quote!(#head #braces)
}

/// Makes an item of the module available beside it.
pub fn export(module: &Module, vis: &Visibility, name: &dyn ToTokens) -> TokenStream {
    let is_deprecated = module.attrs.iter().any(|attr| attr.path().is_ident("deprecated"));
    let allow = is_deprecated.then(|| quote!(#[allow(deprecated)]));
    let vis = tokens::generated_all(vis);
    // A bare name that a macro gives is ambiguous if a glob import has it too.
    let here = source::is_in_a_module(&module.ident).then(|| quote!(self::));
    let module = tokens::generated(&module.ident);
    quote!(#allow #vis use #here #module::#name;)
}
