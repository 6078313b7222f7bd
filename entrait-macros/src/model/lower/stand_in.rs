//! Reads `#[entrait(mock_as = Type)]` on the items of a trait or a module.

use syn::parse::ParseStream;
use syn::{Attribute, Ident, Meta, Token, Type};

use super::Lowering;
use crate::model::signature::Signature;
use crate::syntax::mentions::Mentions;

/// Whether it is ours, and gives no trait a name. Any other is left to the compiler.
pub fn is_mark(attr: &Attribute) -> bool {
    let Meta::List(list) = &attr.meta else { return false };
    let is_ours = list.path.segments.last().is_some_and(|last| last.ident == "entrait");
    is_ours && list.tokens.clone().into_iter().next().is_some_and(|it| it.to_string() == "mock_as")
}

impl Lowering<'_> {
    /// Takes the attribute off.
    pub(super) fn stand_in(&mut self, attrs: &mut Vec<Attribute>) -> Option<Type> {
        let value = |input: ParseStream| {
            let _: Ident = input.parse()?;
            let _: Token![=] = input.parse()?;
            let ty: Type = input.parse()?;
            input.parse::<Option<Token![,]>>().map(|_| ty)
        };
        let mut found = None;
        for attr in attrs.extract_if(.., |attr| is_mark(attr)) {
            match attr.parse_args_with(value) {
                Ok(_) if found.is_some() => {
                    self.errors.on(attr, "`mock_as` is given twice; remove one")
                }
                Ok(ty) => found = Some(ty),
                Err(_) => self.errors.on(attr, "write `#[entrait(mock_as = Type)]`"),
            }
        }
        found
    }

    /// `stand_in`, if the result has an `impl Trait` for it.
    pub(super) fn for_result(&mut self, stand_in: Option<Type>, sig: &Signature) -> Option<Type> {
        let stand_in = stand_in?;
        if Mentions::of_types(&sig.output).impl_trait {
            return Some(stand_in);
        }
        let message = format!(
            "`mock_as` names the type of an `impl Trait` result, and `{}` has none; remove it",
            sig.ident
        );
        self.errors.on(stand_in, message);
        None
    }
}
