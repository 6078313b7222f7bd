//! How the `entrait` crate picks the entry points that know its features.
//!
//! Cargo builds this crate once, and `entrait` once for the host and once for the target. All that
//! an attribute knows of the side that it is used on is which function was called. So there is one
//! for each set of features, and each build of `entrait` re-exports its own under the usual names.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::model::settings::FeatureSet;

/// The module `chosen`. `item` bears a `#[doc = "feature"]` for each feature that is on.
pub fn module(item: &TokenStream) -> TokenStream {
    let text = item.to_string();
    let is_on = |name: &str| text.contains(&format!("\"{name}\""));
    let on = FeatureSet::NAMES.iter().filter(|(name, _)| is_on(name));
    let set: u8 = on.map(|(_, value)| value).sum();

    let mut attributes = vec![
        ("entrait", FeatureSet::OF_TRAITS),
        ("entrait_export", FeatureSet::OF_TRAITS),
        ("entrait_v07", FeatureSet::OF_TRAITS),
        ("entrait_export_v07", FeatureSet::OF_TRAITS),
        ("entrait_impl", FeatureSet::OF_ADAPTERS),
        ("entrait_dyn_impl", FeatureSet::OF_ADAPTERS),
    ];
    if is_on("wiring") {
        attributes.push(("entrait_blueprint", FeatureSet::OF_BLUEPRINTS));
    }
    let mut imports = TokenStream::new();
    for (name, concerns) in attributes {
        let usual = format_ident!("{name}");
        let entry_point = match set & concerns {
            0 => usual.clone(),
            set => format_ident!("{name}_{set}"),
        };
        imports.extend(quote!(pub use ::entrait_macros::#entry_point as #usual;));
    }
    quote!(mod chosen { #imports })
}
