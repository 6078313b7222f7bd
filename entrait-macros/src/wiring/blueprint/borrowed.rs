//! The mistake of a unit that takes a value of its caller's as a parameter.
//!
//! The graph sees only that the unit lacks some input, which may be several constructors further down.
//! A unit has no inputs, so the error belongs at the parameter that leads there.

use std::collections::HashSet;

use super::graph::{Key, Lifecycle, Source};
use super::model::Blueprint;
use crate::wiring::select::Home;

impl Blueprint {
    /// `None` unless `scope` is a unit, and a parameter of its leads to the `missing` input.
    pub(super) fn taken_from_caller(&self, scope: usize, missing: Key) -> Option<syn::Error> {
        self.scopes[scope].unit.as_ref()?;
        let mut open = Vec::from_iter(self.graph.scopes[scope].builds.iter().rev().copied());
        let mut seen = HashSet::new();
        while let Some(key) = open.pop() {
            let Some(constructor) = self.constructor_of(key).filter(|it| seen.insert(*it)) else {
                continue;
            };
            for (need, key) in
                self.graph.constructors[constructor].needs.iter().map(|it| it.key).enumerate()
            {
                match self.caller_with(key).filter(|_| self.leads_to(key, missing)) {
                    Some(caller) => return Some(self.advice(constructor, need, scope, caller)),
                    None => open.push(key),
                }
            }
        }
        None
    }

    /// The first scope that holds the value and is no unit.
    fn caller_with(&self, key: Key) -> Option<usize> {
        let Home::Scopes(scopes) = self.home(key) else { return None };
        scopes.into_iter().find(|it| self.scopes[*it].unit.is_none())
    }

    fn leads_to(&self, key: Key, input: Key) -> bool {
        let mut open = vec![key];
        let mut seen = HashSet::new();
        while let Some(key) = open.pop() {
            if let Some(Source::Constructor(index)) =
                self.solution.sources[key].filter(|_| seen.insert(key))
            {
                open.extend(self.graph.constructors[index].needs.iter().map(|it| it.key));
            }
            if key == input {
                return true;
            }
        }
        false
    }

    fn advice(&self, constructor: usize, need: usize, unit: usize, caller: usize) -> syn::Error {
        let parameter = &self.parameters[constructor][need];
        let node = &self.graph.constructors[constructor];
        let function = &parameter.function;
        let name = &self.keys.names[parameter.key];
        let unit = &self.scopes[unit].name.ident;
        let caller = &self.scopes[caller].name.ident;
        let deps = format!("`deps: &impl ParamRef<{name}>`");
        let fix = if node.needs[need].for_hook {
            let owner = &self.constructors[constructor].call.ident;
            format!("let `{owner}` take {deps} first, and keep in its value what the hook needs")
        } else if node.lifecycle == Lifecycle::Scoped {
            format!("take {deps} first, in place of this parameter")
        } else {
            format!("make it `#[scoped]`, and take {deps} first, in place of this parameter")
        };
        let message = format!(
            "`{function}` runs in the unit `{unit}`, and `{name}` is a value of its caller, such as `{caller}`; {fix}"
        );
        syn::Error::new_spanned(&parameter.ty, message)
    }
}
