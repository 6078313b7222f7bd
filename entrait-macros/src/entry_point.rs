//! The attributes, and how each one learns the features of the `entrait` that it is used through.
//!
//! Cargo builds this crate once, and `entrait` once for the host and once for the target. All that
//! an attribute knows of its side is which function was called. So there is a function for each set
//! of features, with a name that says them: `entrait_export_with_unimock_and_wiring`. Each build of
//! `entrait` re-exports its own under the usual names.
//!
//! A test writes the list of those functions, `entry_point_list.rs`, from [`ATTRIBUTES`].

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::attribute;
use crate::model::settings::Flavor;
use crate::pass::{Outcome, Pass};
#[cfg(feature = "wiring")]
use crate::wiring;

pub struct Attribute {
    pub name: &'static str,
    /// The features that change what it generates.
    pub heeds: &'static [&'static str],
    /// Takes the attribute's arguments and its item.
    pub run: fn(&mut Pass, TokenStream, TokenStream) -> Outcome,
}

const OF_TRAITS: &[&str] =
    &["unimock", "overrides", "wiring", "async_trait", "use_async_trait", "erase"];
const OF_ADAPTERS: &[&str] = &["async_trait", "use_async_trait"];

pub const ATTRIBUTES: &[Attribute] = &[
    Attribute {
        name: "entrait",
        heeds: OF_TRAITS,
        run: |pass, args, item| attribute::run(pass, Flavor::PLAIN, args, item),
    },
    Attribute {
        name: "entrait_export",
        heeds: OF_TRAITS,
        run: |pass, args, item| attribute::run(pass, Flavor::EXPORT, args, item),
    },
    Attribute {
        name: "entrait_v07",
        heeds: OF_TRAITS,
        run: |pass, args, item| attribute::run(pass, Flavor::V07, args, item),
    },
    Attribute {
        name: "entrait_export_v07",
        heeds: OF_TRAITS,
        run: |pass, args, item| attribute::run(pass, Flavor::EXPORT_V07, args, item),
    },
    Attribute {
        name: "entrait_impl",
        heeds: OF_ADAPTERS,
        run: |pass, args, item| attribute::run(pass, Flavor::IMPL, args, item),
    },
    Attribute {
        name: "entrait_dyn_impl",
        heeds: OF_ADAPTERS,
        run: |pass, args, item| attribute::run(pass, Flavor::DYN_IMPL, args, item),
    },
    #[cfg(feature = "wiring")]
    Attribute { name: "entrait_context", heeds: &[], run: wiring::run_context },
    #[cfg(feature = "wiring")]
    Attribute { name: "entrait_app", heeds: &["overrides"], run: wiring::run_app },
    #[cfg(feature = "wiring")]
    Attribute {
        name: "entrait_blueprint",
        heeds: &["overrides", "axum"],
        run: wiring::blueprint::run,
    },
];

impl Attribute {
    /// The name of its function for a build in which these features are on.
    pub fn entry_point(&self, on: &[&str]) -> String {
        let mut name = self.name.to_owned();
        let mut joint = "_with_";
        for feature in self.heeds.iter().filter(|it| on.contains(it)) {
            name = format!("{name}{joint}{feature}");
            joint = "_and_";
        }
        name
    }
}

/// What the name of a function says.
pub struct EntryPoint<'a> {
    pub attribute: &'static Attribute,
    pub features: Vec<&'a str>,
}

impl<'a> EntryPoint<'a> {
    pub fn named(name: &'a str) -> Option<Self> {
        let (attribute, features) = name.split_once("_with_").unwrap_or((name, ""));
        let attribute = ATTRIBUTES.iter().find(|it| it.name == attribute)?;
        Some(Self { attribute, features: features.split("_and_").collect() })
    }
}

/// The module `chosen` of `entrait`. The enum has a variant for each feature that is on.
pub fn chosen(features: &syn::ItemEnum) -> TokenStream {
    let names: Vec<String> = features.variants.iter().map(|it| it.ident.to_string()).collect();
    let on: Vec<&str> = names.iter().map(String::as_str).collect();
    let imports = ATTRIBUTES.iter().map(|attribute| {
        let usual = format_ident!("{}", attribute.name);
        let entry_point = format_ident!("{}", attribute.entry_point(&on));
        quote!(pub use ::entrait_macros::#entry_point as #usual;)
    });
    // The other side may have `wiring`, and then there are attributes that this one has no use for.
    quote!(#[allow(unused_imports)] mod chosen { #(#imports)* })
}
