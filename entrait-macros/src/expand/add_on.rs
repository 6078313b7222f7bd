//! The seams at which a feature takes part in the basic expansion.
//!
//! Each has a default that does nothing.

use proc_macro2::{Ident, TokenStream};
use syn::WherePredicate;

use super::impl_block::ImplBlock;
use crate::model::{Adapter, Method, Model};
use crate::syntax::errors::Errors;

pub type AddOns = &'static [&'static dyn AddOn];

pub trait AddOn {
    /// Before anything is written: adjusts the model, and reports what was asked of it in vain.
    fn prepare(&self, _: &mut Model, _: &mut Errors) {}

    /// Writes its own items.
    fn add(&self, _: &Model, _: AddOns, _: &mut Items) {}

    /// An attribute for the trait.
    fn trait_attribute(&self, _: &Model) -> Option<TokenStream> {
        None
    }

    /// A supertrait and items for the trait.
    fn trait_additions(&self, _: &Model) -> Option<TraitAdditions> {
        None
    }

    /// An item for the trait's impl for `Impl<T>`.
    fn app_item(&self, _: &Model) -> Option<TokenStream> {
        None
    }

    /// What `Impl<T>` needs in place of the functions' own bounds, if they do not run on it.
    fn function_needs(&self, _: &Model) -> Option<Vec<WherePredicate>> {
        None
    }

    /// The call that a method of `Impl<T>` makes, in place of the one along its route.
    fn function_call(&self, _: &Model, _: &Method, _: AddOns) -> Option<TokenStream> {
        None
    }

    /// Wraps the `call` of a method's function, to which it passes the named deps.
    fn around_function(&self, _: &Model, _: &Method, _: &Ident, call: TokenStream) -> TokenStream {
        call
    }

    /// Wraps the `call` that a method of some `Impl<_>` makes.
    fn around_call(&self, _: &mut ImplBlock, _: &Method, call: TokenStream) -> TokenStream {
        call
    }

    /// Wraps an adapter's impl of its target trait. It is the one seam that an adapter has.
    fn around_adapter(&self, _: &Model, _: &Adapter, target_impl: TokenStream) -> TokenStream {
        target_impl
    }

    /// An item for a short port's selector, or for one of its impls.
    fn selector_item(&self, _: &Model, _: Chooser) -> Option<TokenStream> {
        None
    }

    /// The type and the value of a short port's constant, given the plain `value`.
    fn port_constant(&self, _: &Model, _value: &TokenStream) -> Option<(TokenStream, TokenStream)> {
        None
    }

    /// An item for the trait through which an app gives a trait object.
    fn provider_item(&self, _: &Model) -> Option<TokenStream> {
        None
    }

    /// A further note for the error when a type lacks a trait.
    fn note(&self, _: &Model, _: Lacking) -> Option<String> {
        None
    }
}

/// What an add-on puts into the trait. It sees to it that every impl has the supertrait.
pub struct TraitAdditions {
    pub supertrait: TokenStream,
    pub items: Option<TokenStream>,
}

/// Who answers for a selector. The others keep its defaults.
#[derive(Clone, Copy)]
#[cfg_attr(not(all(feature = "overrides", feature = "wiring")), expect(dead_code))]
pub enum Chooser<'a> {
    /// Nobody: this is the declaration.
    Default,
    /// An app, by this trait of its.
    App { picks: &'a TokenStream },
    /// A scope, by way of its parent, which is `<Parent as Selector>`.
    Scope { parent: &'a TokenStream },
}

/// Which trait an error is about.
#[derive(Clone, Copy)]
pub enum Lacking<'a> {
    /// What an app implements to have a leaf, or to give a trait object.
    Leaf,
    #[cfg_attr(not(feature = "wiring"), expect(dead_code))]
    Selector(&'a Ident),
    /// A port or a `dyn` leaf itself.
    Port,
    /// A port's target trait.
    Target,
}

/// What a model adds to the user's program.
#[derive(Default)]
pub struct Items {
    /// Items that users name.
    pub named: Vec<TokenStream>,
    /// Impls and their helpers, which go inside an anonymous constant.
    pub hidden: Vec<TokenStream>,
    /// The items of further constants around that one, innermost first.
    pub around: Vec<TokenStream>,
    /// For a module, what is re-exported beside it: names, or globs.
    pub exports: Vec<TokenStream>,
}
