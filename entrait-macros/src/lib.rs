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
    #[cfg(feature = "wiring")] wrappers,
    #[cfg(all(feature = "overrides", feature = "wiring"))] fakes,
    #[cfg(feature = "erase")] erase,
}

mod attribute;
mod driver;
mod entry_point;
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

use crate::driver::Driver;

fn driver() -> Driver {
    Driver { add_ons: ADD_ONS, diagnostics: syntax::source::allows_diagnostics() }
}

fn attribute(entry_point: &str, args: TokenStream, item: TokenStream) -> TokenStream {
    driver().expand(entry_point, args.into(), item.into()).into()
}

/// Defines attributes. Each one's name says what it does: see `entry_point.rs`.
macro_rules! entry_points {
    ($($name:ident)*) => {$(
        /// Implemented in `entrait-macros`.
        #[proc_macro_attribute]
        pub fn $name(args: TokenStream, item: TokenStream) -> TokenStream {
            attribute(stringify!($name), args, item)
        }
    )*};
}

include!("entry_point_list.rs");

/// Gives the `entrait` crate the attributes for its features.
#[doc(hidden)]
#[proc_macro_derive(ChooseAttributes)]
pub fn choose_attributes(features: TokenStream) -> TokenStream {
    let features = syn::parse(features);
    features.map_or_else(syn::Error::into_compile_error, |it| entry_point::chosen(&it)).into()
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
