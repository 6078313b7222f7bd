//! The procedural macros of entrait. Depend on the `entrait` crate, which re-exports and documents
//! them.
//!
//! The crate is one pipeline: `parse` turns tokens into syntax, `model` validates that into one
//! description of a trait, and `expand` writes the description out.

#![forbid(unsafe_code)]

/// Stops a visitor at expressions. None of our rules concerns them, and each visitor that went on
/// would be compiled for all of Rust's syntax, in every user's build.
macro_rules! only_types {
    () => {
        fn visit_expr(&mut self, _: &syn::Expr) {}
    };
}

/// Declares each add-on's module, and lists the `AddOn` that the module has.
macro_rules! add_ons {
    ($($(#[$condition:meta])* $name:ident,)*) => {
        $($(#[$condition])* mod $name;)*
        const ADD_ONS: expand::add_on::AddOns = &[$($(#[$condition])* &$name::AddOn),*];
    };
}

add_ons! {
    mocks,
    values,
    #[cfg(feature = "overrides")] overrides,
    #[cfg(feature = "wiring")] scopes,
    #[cfg(feature = "wiring")] units,
}

mod attribute;
mod choice;
mod driver;
mod expand;
mod model;
mod parse;
mod pass;
mod syntax;
#[cfg(test)]
mod tests;
#[cfg(feature = "wiring")]
mod wiring;

use proc_macro::TokenStream;

use crate::driver::{Driver, Pipeline};
use crate::model::settings::{FeatureSet, Flavor};

fn driver() -> Driver {
    Driver { add_ons: ADD_ONS, diagnostics: syntax::source::allows_diagnostics() }
}

fn attribute(pipeline: Pipeline, set: u8, args: TokenStream, item: TokenStream) -> TokenStream {
    driver().expand(pipeline, FeatureSet(set), args.into(), item.into()).into()
}

/// Defines attributes. Each row is a `FeatureSet` and a name for each of the pipelines above it.
macro_rules! entry_points {
    (@row [$($pipeline:expr),*] $set:literal $($name:ident)*) => {$(
        /// Implemented in `entrait-macros`.
        #[proc_macro_attribute]
        pub fn $name(args: TokenStream, item: TokenStream) -> TokenStream {
            attribute($pipeline, $set, args, item)
        }
    )*};
    ($pipelines:tt $($set:literal: $($name:ident)*;)*) => {
        $(entry_points!(@row $pipelines $set $($name)*);)*
    };
}

const PLAIN: Pipeline = Pipeline::Entrait(Flavor::PLAIN);
const EXPORT: Pipeline = Pipeline::Entrait(Flavor::EXPORT);
const V07: Pipeline = Pipeline::Entrait(Flavor::V07);
const EXPORT_V07: Pipeline = Pipeline::Entrait(Flavor::EXPORT_V07);
const IMPL: Pipeline = Pipeline::Entrait(Flavor::IMPL);
const DYN_IMPL: Pipeline = Pipeline::Entrait(Flavor::DYN_IMPL);

entry_points! {
    [PLAIN, EXPORT, V07, EXPORT_V07, IMPL, DYN_IMPL]
    0: entrait entrait_export entrait_v07 entrait_export_v07 entrait_impl entrait_dyn_impl;
}

#[cfg(feature = "wiring")]
entry_points! {
    [Pipeline::Context, Pipeline::App, Pipeline::Blueprint]
    0: entrait_context entrait_app entrait_blueprint;
}

// The same attributes for the other sets of features. `choice.rs` says why.

#[cfg(feature = "feature-sets")]
entry_points! {
    [PLAIN, EXPORT, V07, EXPORT_V07]
    1: entrait_1 entrait_export_1 entrait_v07_1 entrait_export_v07_1;
    2: entrait_2 entrait_export_2 entrait_v07_2 entrait_export_v07_2;
    3: entrait_3 entrait_export_3 entrait_v07_3 entrait_export_v07_3;
    4: entrait_4 entrait_export_4 entrait_v07_4 entrait_export_v07_4;
    5: entrait_5 entrait_export_5 entrait_v07_5 entrait_export_v07_5;
    6: entrait_6 entrait_export_6 entrait_v07_6 entrait_export_v07_6;
    7: entrait_7 entrait_export_7 entrait_v07_7 entrait_export_v07_7;
    8: entrait_8 entrait_export_8 entrait_v07_8 entrait_export_v07_8;
    9: entrait_9 entrait_export_9 entrait_v07_9 entrait_export_v07_9;
    10: entrait_10 entrait_export_10 entrait_v07_10 entrait_export_v07_10;
    11: entrait_11 entrait_export_11 entrait_v07_11 entrait_export_v07_11;
    12: entrait_12 entrait_export_12 entrait_v07_12 entrait_export_v07_12;
    13: entrait_13 entrait_export_13 entrait_v07_13 entrait_export_v07_13;
    14: entrait_14 entrait_export_14 entrait_v07_14 entrait_export_v07_14;
    15: entrait_15 entrait_export_15 entrait_v07_15 entrait_export_v07_15;
    16: entrait_16 entrait_export_16 entrait_v07_16 entrait_export_v07_16;
    17: entrait_17 entrait_export_17 entrait_v07_17 entrait_export_v07_17;
    18: entrait_18 entrait_export_18 entrait_v07_18 entrait_export_v07_18;
    19: entrait_19 entrait_export_19 entrait_v07_19 entrait_export_v07_19;
    20: entrait_20 entrait_export_20 entrait_v07_20 entrait_export_v07_20;
    21: entrait_21 entrait_export_21 entrait_v07_21 entrait_export_v07_21;
    22: entrait_22 entrait_export_22 entrait_v07_22 entrait_export_v07_22;
    23: entrait_23 entrait_export_23 entrait_v07_23 entrait_export_v07_23;
}

#[cfg(feature = "feature-sets")]
entry_points! {
    [IMPL, DYN_IMPL]
    8: entrait_impl_8 entrait_dyn_impl_8;
    16: entrait_impl_16 entrait_dyn_impl_16;
}

#[cfg(feature = "wiring")]
entry_points! {
    [Pipeline::Blueprint]
    32: entrait_blueprint_32;
}

/// Gives the `entrait` crate the attributes for its features.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn for_features(_: TokenStream, item: TokenStream) -> TokenStream {
    choice::module(&item.into()).into()
}

/// The second pass of an attribute whose item has `cfg` inside.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn configured(args: TokenStream, item: TokenStream) -> TokenStream {
    driver().configured(args.into(), item.into()).into()
}

/// Renames a moved default body, after the user's attributes have seen it under its own name.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn renamed(name: TokenStream, item: TokenStream) -> TokenStream {
    expand::defaults::renamed(&name.into(), item.into()).into()
}

/// `assert_wired!`, given the path of the crate first.
#[doc(hidden)]
#[proc_macro]
pub fn wired(input: TokenStream) -> TokenStream {
    let wired = parse::wired::wired(input.into());
    wired.map_or_else(syn::Error::into_compile_error, |it| expand::wired::expand(&it)).into()
}
