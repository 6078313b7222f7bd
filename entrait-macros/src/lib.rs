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
    (mut) => {
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
    };
}

mod attribute;
mod driver;
mod expand;
mod mocks;
mod model;
#[cfg(feature = "overrides")]
mod overrides;
mod parse;
mod pass;
#[cfg(feature = "wiring")]
mod scopes;
mod source;
mod syntax;
#[cfg(test)]
mod tests;

#[cfg(feature = "wiring")]
mod wiring;

use proc_macro::TokenStream;

use crate::model::settings::Features;

fn features() -> Features {
    Features { diagnostics: source::allows_diagnostics(), ..Features::ENABLED }
}

fn attribute(name: &str, args: TokenStream, item: TokenStream) -> TokenStream {
    driver::expand(name, features(), args.into(), item.into()).into()
}

/// Implemented in `entrait-macros`.
#[proc_macro_attribute]
pub fn entrait(args: TokenStream, item: TokenStream) -> TokenStream {
    attribute("entrait", args, item)
}

/// Implemented in `entrait-macros`.
#[proc_macro_attribute]
pub fn entrait_export(args: TokenStream, item: TokenStream) -> TokenStream {
    attribute("entrait_export", args, item)
}

/// Implemented in `entrait-macros`.
#[proc_macro_attribute]
pub fn entrait_v07(args: TokenStream, item: TokenStream) -> TokenStream {
    attribute("entrait_v07", args, item)
}

/// Implemented in `entrait-macros`.
#[proc_macro_attribute]
pub fn entrait_export_v07(args: TokenStream, item: TokenStream) -> TokenStream {
    attribute("entrait_export_v07", args, item)
}

/// Implemented in `entrait-macros`.
#[proc_macro_attribute]
pub fn entrait_impl(args: TokenStream, item: TokenStream) -> TokenStream {
    attribute("entrait_impl", args, item)
}

/// Implemented in `entrait-macros`.
#[proc_macro_attribute]
pub fn entrait_dyn_impl(args: TokenStream, item: TokenStream) -> TokenStream {
    attribute("entrait_dyn_impl", args, item)
}

/// Implemented in `entrait-macros`.
#[cfg(feature = "wiring")]
#[proc_macro_attribute]
pub fn entrait_context(args: TokenStream, item: TokenStream) -> TokenStream {
    attribute("entrait_context", args, item)
}

/// Implemented in `entrait-macros`.
#[cfg(feature = "wiring")]
#[proc_macro_attribute]
pub fn entrait_app(args: TokenStream, item: TokenStream) -> TokenStream {
    attribute("entrait_app", args, item)
}

/// Implemented in `entrait-macros`.
#[cfg(feature = "wiring")]
#[proc_macro_attribute]
pub fn entrait_blueprint(args: TokenStream, item: TokenStream) -> TokenStream {
    attribute("entrait_blueprint", args, item)
}

/// The second pass of an attribute whose item has `cfg` inside.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn configured(args: TokenStream, item: TokenStream) -> TokenStream {
    driver::configured(features(), args.into(), item.into()).into()
}

/// `assert_wired!`, given the path of the crate first.
#[doc(hidden)]
#[proc_macro]
pub fn wired(input: TokenStream) -> TokenStream {
    let wired = parse::wired::wired(input.into());
    wired.map_or_else(syn::Error::into_compile_error, |it| expand::wired::expand(&it)).into()
}
