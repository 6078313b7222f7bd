//! One unit of work, and the context that it has when a caller already holds its values.

use proc_macro2::Ident;
use quote::format_ident;
use syn::Type;

use crate::wiring::blueprint::expand::holding::Holding;
use crate::wiring::blueprint::graph::Key;
use crate::wiring::blueprint::read::HookKind;
use crate::wiring::select;
use crate::wiring::units::name;

pub struct Unit<'a> {
    pub scope: &'a Holding<'a>,
    pub kind: &'a Type,
    /// What it holds when it is entered again: the values that nest. `None` for a *plain* unit,
    /// which neither nests, aborts, keeps actions nor shares a port, and so needs no such context.
    pub again: Option<Holding<'a>>,
}

impl<'a> Unit<'a> {
    pub fn new(scope: &'a Holding<'a>) -> Option<Self> {
        let kind = scope.target.unit.as_ref()?;
        let selections = &scope.blueprint.app.selections;
        let is_plain = !scope
            .held
            .iter()
            .flat_map(|it| scope.hooks_of(it))
            .any(|it| it.hook.kind.needs_a_unit())
            && !scope.keeps_actions()
            && !select::shares_a_port(selections, scope.index);
        Some(Self { scope, kind, again: (!is_plain).then(|| again(scope)) })
    }

    pub fn name(&self) -> Ident {
        name(&self.scope.ident)
    }

    pub fn nests(&self) -> bool {
        self.scope.has_hook(HookKind::Nest)
    }

    pub fn separate_layer(&self) -> Option<&Holding<'a>> {
        self.again.as_ref().filter(|it| it.ident != self.scope.ident)
    }

    /// Whether the value is what the unit is for, and not merely something that it needs.
    pub fn owns(&self, key: Key) -> bool {
        let blueprint = self.scope.blueprint;
        let wholes = &blueprint.solution.wholes;
        let constructor = wholes[key].and_then(|whole| blueprint.constructor_of(whole));
        let has_hook = constructor.is_some_and(|it| !blueprint.hooks[it].is_empty());
        has_hook || self.scope.builds.iter().any(|built| wholes[*built] == wholes[key])
    }
}

/// If every value nests, this is the unit's own context, and its scope has one type at any depth.
fn again<'a>(scope: &Holding<'a>) -> Holding<'a> {
    let mut layer = scope.clone();
    layer.is_entered_again = true;
    layer.held.retain(|held| scope.hook(held, HookKind::Nest).is_some());
    if layer.held.is_empty() {
        // It joins, so its actions are the caller's.
        layer.actions_of.clear();
    }
    if layer.held.is_empty() || layer.held.len() < scope.held.len() {
        layer.ident =
            format_ident!("__Again{}", scope.ident, span = proc_macro2::Span::call_site());
    }
    layer
}
