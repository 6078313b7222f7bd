//! An app's choice of adapters: `select(Port = Adapter)`, and the ports that its values provide.

use proc_macro2::Ident;
use quote::format_ident;
use syn::parse::{Parse, ParseStream};
use syn::{Path, Token, Type};

use crate::syntax::errors::Errors;
use crate::syntax::tokens::spelling;
use crate::syntax::types;

#[derive(Clone)]
pub struct Selection {
    /// A port, or a selector.
    pub name: Path,
    pub adapter: Type,
    /// The value's type, if this comes of `provides`.
    pub value: Option<Type>,
    /// The value's number, likewise.
    pub provider: Option<usize>,
    pub home: Home,
}

/// Who holds an adapter.
#[derive(Clone, PartialEq)]
pub enum Home {
    App,
    /// These scopes of a blueprint.
    Scopes(Vec<usize>),
}

impl Home {
    pub fn is_in_scope(&self, scope: Option<usize>) -> bool {
        matches!((self, scope), (Self::Scopes(all), Some(scope)) if all.contains(&scope))
    }

    /// Whether the app, or some one scope, has both.
    fn overlaps(&self, other: &Self) -> bool {
        match self {
            Self::App => *other == Self::App,
            Self::Scopes(all) => all.iter().any(|scope| other.is_in_scope(Some(*scope))),
        }
    }
}

impl Parse for Selection {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let name = input.parse()?;
        input.parse::<Token![=]>()?;
        Ok(Self { name, adapter: input.parse()?, value: None, provider: None, home: Home::App })
    }
}

impl Selection {
    pub fn arguments(&self) -> Vec<&Type> {
        self.name.segments.last().map(types::type_arguments).unwrap_or_default()
    }

    pub fn has_arguments_of(&self, other: &Self) -> bool {
        let spelt = |it: &Self| Vec::from_iter(it.arguments().into_iter().map(spelling));
        spelt(self) == spelt(other)
    }

    /// Whether the two may be one port's adapters in different scopes. Their paths need not agree.
    pub fn is_rival(&self, other: &Self) -> bool {
        let last = |it: &Self| it.name.segments.last().map(|last| last.ident.clone());
        last(self) == last(other)
            && self.has_arguments_of(other)
            && !self.home.overlaps(&other.home)
    }

    /// The error for a second adapter of the port that `first` has.
    pub fn twice(&self, first: &Self) -> String {
        let name = spelling(&self.name);
        let verb = if self.value.is_some() { "provided" } else { "selected" };
        match &self.home {
            _ if !self.home.overlaps(&first.home) => format!(
                "`{name}` also has an adapter as `{}`; write the port's own name in both places",
                spelling(&first.name)
            ),
            Home::App => {
                format!(
                    "`{name}` is {verb} twice, and an app has one adapter for each port; remove one"
                )
            }
            Home::Scopes(_) => format!(
                "`{name}` is provided twice in one scope, which has one adapter for each port; remove one"
            ),
        }
    }
}

/// Leaves out each selection that repeats an earlier one by its spelling. The app's come first.
pub fn distinct(mut selections: Vec<Selection>, errors: &mut Errors) -> Vec<Selection> {
    selections.sort_by_key(|it| it.home != Home::App);
    let mut kept: Vec<Selection> = Vec::new();
    for selection in selections {
        let name = spelling(&selection.name);
        let is_same = |first: &&Selection| {
            spelling(&first.name) == name && selection.home.overlaps(&first.home)
        };
        match kept.iter().find(is_same) {
            Some(first) => errors.on(&selection.name, selection.twice(first)),
            None => kept.push(selection),
        }
    }
    kept
}

/// The other selections that may be for the same port, each in a scope of its own.
pub fn rivals(selections: &[Selection], index: usize) -> Vec<usize> {
    let others = (0..selections.len()).filter(|other| *other != index);
    others.filter(|other| selections[index].is_rival(&selections[*other])).collect()
}

/// Whether the scope provides a port that the app or another scope provides too.
pub fn shares_a_port(selections: &[Selection], scope: Option<usize>) -> bool {
    let mut own = (0..selections.len()).filter(|it| selections[*it].home.is_in_scope(scope));
    own.any(|it| !rivals(selections, it).is_empty())
}

/// The constant that holds the `Port` of a selection.
pub fn constant(index: usize) -> Ident {
    format_ident!("__PORT_{index}")
}

/// Whether any port has adapters in several scopes.
pub fn has_rivals(selections: &[Selection]) -> bool {
    (0..selections.len()).any(|it| !rivals(selections, it).is_empty())
}
