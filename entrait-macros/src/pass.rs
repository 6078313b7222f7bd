//! What the driver hands to the code of an attribute, and what it gets back.

use proc_macro2::TokenStream;

use crate::expand::add_on::AddOns;
use crate::model::settings::{Features, default_crate};
use crate::parse::item::Parser;
use crate::syntax::errors::Errors;

/// One pass of an attribute over its item.
pub struct Pass {
    pub features: Features,
    pub add_ons: AddOns,
    pub parser: Parser,
    pub errors: Errors,
}

/// What a pass comes to.
pub struct Outcome {
    /// The user's item and what we add, or `None` if the item is to stand as it was written.
    pub output: Option<TokenStream>,
    pub krate: syn::Path,
    pub debug: bool,
}

impl Outcome {
    /// For an item that was refused before its options were read.
    pub fn untouched() -> Self {
        Self { output: None, krate: default_crate(), debug: false }
    }
}
