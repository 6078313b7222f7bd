//! From each form to the model. Whatever is wrong with the input is reported here, so that
//! expansion cannot fail.

pub mod adapter;
mod deps_bounds;
mod function;
pub mod functions;
mod future;
mod namesakes;
mod port_items;
mod reach;
pub mod stand_in;
mod standalone;
mod state;
pub mod written_trait;

use proc_macro2::{Span, TokenStream};
use syn::Ident;

use super::rules::attrs::Attrs;
use super::rules::conversion::Conversion;
use super::settings::Settings;
use super::{AssocConst, AssocType, Method, Model, Route, Trait};
use crate::parse::item::{self, Member};
use crate::parse::survey::Survey;
use crate::syntax::errors::Errors;

/// What every form's lowering needs.
pub struct Lowering<'a> {
    pub settings: Settings,
    pub errors: &'a mut Errors,
    app: Ident,
    /// The item is a hand-written trait that the user implements.
    is_leaf: bool,
    /// The item is an adapter's impl block, whose functions may take `self`.
    is_block: bool,
    fault: Option<syn::Error>,
}

impl<'a> Lowering<'a> {
    pub fn new(settings: Settings, survey: &Survey, errors: &'a mut Errors) -> Self {
        let app = Ident::new(if survey.takes_t { "__App" } else { "T" }, Span::call_site());
        Self { settings, errors, app, is_leaf: false, is_block: false, fault: None }
    }

    /// Reports a mistake after which calls cannot be forwarded.
    fn fail(&mut self, error: syn::Error) {
        self.fault.get_or_insert_with(|| error.clone());
        self.errors.push(error);
    }

    fn fail_on(&mut self, tokens: impl quote::ToTokens, message: impl std::fmt::Display) {
        self.fail(syn::Error::new_spanned(tokens, message));
    }

    /// Reports futures that must be boxed, unless the user asked for that and was refused.
    fn fail_unboxed(&mut self, error: syn::Error) {
        match self.settings.refused_boxing.clone() {
            Some(reported) => self.fault = self.fault.take().or(Some(reported)),
            None => self.fail(error),
        }
    }

    fn model(&self, def: Trait, methods: Vec<Method>, route: Route) -> Model {
        Model {
            settings: self.settings.clone(),
            app: self.app.clone(),
            def,
            methods,
            types: Vec::new(),
            consts: Vec::new(),
            route,
            neighbours: TokenStream::new(),
            lends_defaults: false,
            has_sized_methods: false,
            name_macro: None,
            fault: self.fault.clone(),
        }
    }
}

/// The items of a trait or an impl block, by kind.
#[derive(Default)]
struct Members {
    functions: Vec<item::Function>,
    types: Vec<AssocType>,
    consts: Vec<AssocConst>,
    opaque: TokenStream,
}

impl Lowering<'_> {
    fn members(&mut self, members: Vec<Member>) -> Members {
        let mut sorted = Members::default();
        for member in members {
            match member {
                Member::Function(function) => sorted.functions.push(function),
                Member::Type(mut written) => {
                    let stand_in = self.stand_in(&mut written.attrs);
                    sorted.types.push(AssocType {
                        attrs: Attrs::new(&written.attrs),
                        written,
                        stand_in,
                    })
                }
                Member::Const(mut written) => {
                    if let Some(ty) = self.stand_in(&mut written.attrs) {
                        self.errors.on(ty, "`mock_as` names a type; remove it. A mock has a constant only if that has a default");
                    }
                    let attrs = Attrs::new(&written.attrs);
                    sorted.consts.push(AssocConst { attrs, written, conversion: Conversion::None });
                }
                Member::Opaque(tokens) => {
                    // An alias has been refused for having any item at all.
                    if !self.settings.alias {
                        let message = "entrait cannot see the items that this macro call makes; write them out, or \
                                       let the macro write the whole block with its attribute";
                        self.fail_on(&tokens, message);
                    }
                    sorted.opaque.extend(tokens);
                }
            }
        }
        sorted
    }
}
