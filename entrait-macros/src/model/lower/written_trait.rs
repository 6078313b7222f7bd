//! The trait forms: leaves, ports and aliases.

use quote::format_ident;
use syn::{Ident, Visibility};

use super::future::Holds;
use super::{Lowering, Members};
use crate::model::rules::attrs::Attrs;
use crate::model::rules::conversion::Conversions;
use crate::model::rules::default_body;
use crate::model::settings::{Delegation, Named};
use crate::model::signature::Signature;
use crate::model::{AssocType, Declared, Form, Method, Model, Origin, Route, Trait, WrittenTrait};
use crate::parse::item::{self, Block};
use crate::syntax::generics::Generics;
use crate::syntax::{source, tokens, types};

impl Lowering<'_> {
    pub fn written_trait(mut self, block: Block<syn::ItemTrait>) -> Model {
        let Block { header, braces, members } = block;
        let mut generics = Generics::new(&header.generics);
        let this = types::self_ident();
        let mut supertraits: Vec<_> = header.supertraits.iter().cloned().collect();
        supertraits.extend(generics.take_bounds_on(&this));
        // What a default body may take for granted.
        let mut known = generics.clone();
        known.predicates.push(types::predicate(types::self_type(), supertraits.iter().cloned()));

        let route = self.route(&header);
        self.is_leaf = matches!(route, Route::Leaf | Route::DynLeaf(_));
        if let Route::Alias = route
            && let Some(member) = members.first()
        {
            let message = "an alias only names its supertraits and can have no items; move them to a trait of their own";
            self.fail(syn::Error::new(member.span(), message));
        }
        let Members { functions, mut types, consts, opaque } = self.members(members);
        let methods = functions.into_iter().map(|written| self.declared(written, &known)).collect();
        bound_own_types(&mut generics, &mut types);
        let def = Trait {
            attrs: Attrs::new(&header.attrs),
            vis: header.vis.clone(),
            is_unsafe: header.unsafety.is_some(),
            ident: header.ident.clone(),
            generics,
            supertraits,
            form: Form::Trait(Box::new(WrittenTrait { header, braces, kept: Vec::new(), opaque })),
        };
        let mut model = Model { types, consts, ..self.model(def, methods, route) };
        self.reach(&mut model);
        model.fault.clone_from(&self.fault);
        model
    }

    /// A name that is missing has been reported, and the usual one stands in for it.
    fn route(&self, header: &syn::ItemTrait) -> Route {
        let settings = &self.settings;
        let usual = |ident| Named { vis: Visibility::Inherited, ident };
        let inherit = |mut named: Named, vis: &Visibility| {
            if matches!(named.vis, Visibility::Inherited) {
                named.vis = vis.clone();
            }
            named
        };
        let port = |target, selector| {
            let target = inherit(target, &header.vis);
            let public = Visibility::Public(Default::default());
            let selector = inherit(selector, if settings.v07 { &public } else { &target.vis });
            Route::Port { selector, target }
        };
        let usual_target = || usual(derived(&header.ident, "", "Impl"));
        let usual_selector = || usual(derived(&header.ident, "Delegate", ""));
        match (settings.name.clone(), settings.delegation.clone()) {
            _ if settings.alias => Route::Alias,
            _ if settings.port => port(usual_target(), usual_selector()),
            (None, Delegation::App) => Route::Leaf,
            (None, Delegation::Dyn(access)) => Route::DynLeaf(access),
            (Some(target), Delegation::Dyn(access)) => {
                Route::DynPort { target: inherit(target, &header.vis), access }
            }
            (Some(target), Delegation::App) => port(target, usual_selector()),
            (target, Delegation::Selector(selector)) => port(
                target.filter(|it| it.ident != selector.ident).unwrap_or_else(usual_target),
                selector,
            ),
        }
    }

    fn declared(&mut self, mut written: item::Function, known: &Generics) -> Method {
        let stand_in = self.stand_in(&mut written.attrs);
        let mut attrs = Attrs::new(&written.attrs);
        let inner = Attrs::new(&written.inner_attrs);
        attrs.lints.extend(inner.lints);
        let mut sig = Signature::new(&written.sig);
        let uses_self = default_body::uses_self(&written, &sig, known);
        let holds = Holds { receiver: uses_self, state: None };
        let held = self.future(&written, &mut sig, known, holds);
        if written.body.is_some() {
            let this = types::self_ident();
            let is_known = |single: &syn::WherePredicate| {
                let lone = Generics { params: Vec::new(), predicates: vec![single.clone()] };
                let name = lone
                    .bounds_on(&this)
                    .into_iter()
                    .find_map(types::bound_name)
                    .map(|it| it.ident.to_string());
                name.is_some_and(|name| known.has_bound(&this, &name))
            };
            let singles = crate::syntax::generics::singles(held.clone());
            sig.generics.predicates.extend(singles.into_iter().filter(|it| !is_known(it)));
        }
        let rewritten = sig.is_async;
        let declared = Declared {
            written,
            rewritten,
            conversions: Conversions::default(),
            needs: Vec::new(),
            uses_self,
            keeps_default: false,
        };
        let stand_in = self.for_result(stand_in, &sig);
        Method { attrs, sig, origin: Origin::Declared(Box::new(declared)), held, stand_in }
    }
}

/// A name that is made of the port's. It yields to a neighbour of that name, and then starts with `__`.
fn derived(port: &Ident, prefix: &str, suffix: &str) -> Ident {
    let name = format!("{prefix}{}{suffix}", tokens::plain(port));
    let escape = if source::has_neighbour(port, &name) { "__" } else { "" };
    format_ident!("{escape}{name}", span = tokens::near(port.span()))
}

/// `where Self::Id: Clone` is `type Id: Clone`, and only the latter holds in a target trait too.
fn bound_own_types(generics: &mut Generics, types: &mut [AssocType]) {
    generics.predicates.retain(|predicate| {
        let syn::WherePredicate::Type(predicate) = predicate else { return true };
        let name = tokens::spelling(&predicate.bounded_ty);
        let own = types
            .iter_mut()
            .map(|it| &mut it.written)
            .find(|it| name == format!("Self::{}", it.ident));
        let Some(own) = own.filter(|_| predicate.lifetimes.is_none()) else { return true };
        own.bounds.extend(predicate.bounds.iter().cloned());
        false
    });
}
