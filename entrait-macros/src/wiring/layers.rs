//! The options `wraps` and `observes`: the layers that an app puts before the adapters that it selects.
//!
//! ```text
//! Observes<At<0>, Wraps<Index, At<3>, Bottom>>
//! ```

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::Path;

use super::select::{self, Selection};
use crate::syntax::tokens::spelling;
use crate::syntax::types;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Wraps,
    Observes,
}

impl Role {
    pub const ALL: [Self; 2] = [Self::Wraps, Self::Observes];

    /// The option's name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wraps => "wraps",
            Self::Observes => "observes",
        }
    }

    /// The error for a value that is not the app's.
    pub fn misplaced(self) -> String {
        let name = self.name();
        format!(
            "`{name}` goes on a value of the app: a `#[singleton]`, or a field. A wrapper reads the values of a \
             request from its deps, as `ParamRef<Type>`"
        )
    }
}

/// One port of such an option.
#[derive(Clone)]
pub struct Layer {
    pub role: Role,
    pub port: Path,
    /// The value's number: the position of its field, or its key in a blueprint.
    pub value: usize,
}

impl Layer {
    /// The selections that may be for its port. Those of its name are, if there are any.
    pub fn candidates(&self, selections: &[Selection]) -> Vec<usize> {
        let named = self.namesakes(selections);
        match named.is_empty() {
            true => {
                (0..selections.len()).filter(|it| self.fits_arguments(&selections[*it])).collect()
            }
            false => named,
        }
    }

    pub fn namesakes(&self, selections: &[Selection]) -> Vec<usize> {
        let fits = |it: &Selection| self.is_namesake_of(it) && self.fits_arguments(it);
        (0..selections.len()).filter(|it| fits(&selections[*it])).collect()
    }

    pub fn is_namesake_of(&self, selection: &Selection) -> bool {
        let last = |path: &Path| path.segments.last().map(|it| it.ident.clone());
        last(&selection.name) == last(&self.port)
    }

    /// The condition that no selection is for the `port`.
    pub fn lacks_adapter(&self, port: &Ident, selections: &[Selection]) -> TokenStream {
        let selected = self.candidates(selections).into_iter().map(select::constant);
        quote!(true #(&& #port.number != #selected.number)*)
    }

    /// A layer that names no type arguments is for all.
    fn fits_arguments(&self, selection: &Selection) -> bool {
        let own = self.port.segments.last().map(types::type_arguments).unwrap_or_default();
        let selected = selection.arguments();
        own.is_empty() || own.into_iter().map(spelling).eq(selected.into_iter().map(spelling))
    }

    /// Each mistake that its port's constant may show: the condition, and the error.
    pub fn mistakes(&self, port: &Ident, selections: &[Selection]) -> Vec<(TokenStream, String)> {
        let name = spelling(&self.port);
        let option = self.role.name();
        let no_port = format!(
            "`{option}` takes a port, and `{name}` is none; declare it with `#[entrait(port)]`"
        );
        let no_adapter = format!(
            "this {option} `{name}`, and no adapter is beneath it; mark a value `provides({name})`, or add \
             `select({name} = YourAdapter)` to the app"
        );
        let mut mistakes = vec![
            (quote!(#port.number == 0), no_port),
            (self.lacks_adapter(port, selections), no_adapter),
        ];
        if self.role == Role::Observes {
            let unshared = format!(
                "`{name}` cannot be observed, since the observer is borrowed from the app during a call; move the \
                 methods that take `&mut self` or `self` to another port"
            );
            mistakes.push((quote!(!#port.is_shared), unshared));
        }
        mistakes
    }
}

/// The constant that holds the `Port` of a layer.
pub fn constant(index: usize) -> Ident {
    format_ident!("__LAYER_{index}")
}

/// The layers before one selection's adapter.
pub struct Stack {
    /// What the caller's state is asked, since a wrapper's deps see only a part of the list.
    pub question: TokenStream,
    pub list: TokenStream,
}

impl Stack {
    /// `None` if no layer can be for its port.
    pub fn new(
        krate: &Path,
        selections: &[Selection],
        index: usize,
        layers: &[Layer],
    ) -> Option<Self> {
        let private = quote!(#krate::__private);
        let selected = select::constant(index);
        let bits = bits(krate, index, selections.len());
        let mut list = None;
        for (number, layer) in layers.iter().enumerate().rev() {
            if !layer.candidates(selections).contains(&index) {
                continue;
            }
            let rest = list.unwrap_or_else(|| quote!(#private::Bottom));
            let place = Literal::usize_unsuffixed(layer.value);
            let first = match layer.role {
                Role::Wraps => quote!(#private::Wraps<#bits, #private::At<#place>, #rest>),
                Role::Observes => quote!(#private::Observes<#private::At<#place>, #rest>),
            };
            let port = constant(number);
            list = Some(
                quote!(<#first as #private::First<{ #port.number == #selected.number }>>::Kept),
            );
        }
        Some(Self { question: quote!(#private::Remaining<#bits>), list: list? })
    }
}

/// `index` as a type, with as many bits as any number below `count` needs.
fn bits(krate: &Path, index: usize, count: usize) -> TokenStream {
    let length = usize::BITS - (count - 1).leading_zeros();
    (0..length).fold(quote!(()), |others, bit| {
        let is_set = index >> bit & 1 == 1;
        quote!(#krate::__private::Bit<#is_set, #others>)
    })
}
