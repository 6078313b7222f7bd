//! A name that yields to an item of the user's.
//!
//! Only a name that comes by a glob yields. So the item is declared under a hidden name, and a module
//! offers it under the usual one. That is slow to resolve, and is done only where there may be a clash.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::model::Model;
use crate::syntax::tokens::generated_all;
use crate::syntax::visibility;

pub struct Offer<'a> {
    /// The module.
    pub holder: &'a Ident,
    pub hidden: &'a Ident,
    pub usual: &'a Ident,
    /// A macro to go by the same name. Inside a function, `super` does not reach the item, and the
    /// macro keeps the import valid. Its path starts two modules further in.
    pub name_macro: TokenStream,
}

impl Offer<'_> {
    pub fn expand(self, model: &Model) -> TokenStream {
        let Self { holder, hidden, usual, name_macro } = self;
        let vis = generated_all(&model.def.vis);
        let inner = generated_all(&visibility::nested(&model.def.vis));
        quote! {
            #[doc(hidden)]
            #vis mod #holder {
                mod around {
                    pub use super::super::*;
                    pub use #name_macro as #hidden;
                }
                #inner use self::around::#hidden as #usual;
            }
            #vis use #holder::*;
        }
    }
}
