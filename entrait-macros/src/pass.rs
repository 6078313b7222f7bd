//! What each pipeline hands back to the driver.

use proc_macro2::TokenStream;

/// What a pass over an item comes to.
pub struct Pass {
    /// The user's item and what we add, or `None` if the item is to stand as it was written.
    pub output: Option<TokenStream>,
    pub krate: syn::Path,
    pub debug: bool,
}
