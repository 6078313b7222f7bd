//! `mock_as`: the type that a mock has for an associated type or an `impl Trait` result.

use syn::{GenericArgument, GenericParam, Type};

use crate::model::{AssocType, Model};
use crate::syntax::mentions::{self, Replace};
use crate::syntax::visit_mut::{self, VisitMut};
use crate::syntax::{borrows, errors, types};

/// Replaces `Self::Id` by its stand-in.
pub struct OfTypes<'a>(pub &'a [AssocType]);

impl VisitMut for OfTypes<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        if let Type::Path(node) = ty
            && let Some(used) = mentions::projection_of_self(node)
            && let Some(item) = self.0.iter().find(|it| it.written.ident == used.ident)
            && let Some(mut stand_in) = item.stand_in.clone()
        {
            for pair in item.written.generics.params.iter().zip(types::arguments(used)) {
                match pair {
                    (GenericParam::Lifetime(param), GenericArgument::Lifetime(given)) => {
                        borrows::rewriter(|it| {
                            (it == Some(&param.lifetime)).then(|| given.clone())
                        })
                        .visit_type_mut(&mut stand_in);
                    }
                    (GenericParam::Type(param), GenericArgument::Type(given)) => {
                        Replace::new(&param.ident, given).visit_type_mut(&mut stand_in);
                    }
                    _ => {}
                }
            }
            *ty = stand_in;
        }
    }
}

/// The items that keep a mock from having the trait, until they get a stand-in.
pub fn lacking(model: &Model) -> Vec<&syn::Ident> {
    let types = model.types.iter().filter(|it| it.stand_in.is_none()).map(|it| &it.written.ident);
    let methods = model.methods.iter().filter(|method| {
        method.default_body().is_none()
            && method.stand_in.is_none()
            && super::placeholder::output(&method.sig, None, &model.settings.krate).is_none()
    });
    types.chain(methods.map(|it| &it.sig.ident)).collect()
}

/// For the error when `mock` lacks the trait.
pub fn advice(model: &Model, mock: &str) -> Option<String> {
    let lacking = lacking(model);
    (!lacking.is_empty()).then(|| {
        format!(
            "if it is `{mock}`, name the type that it uses with `#[entrait(mock_as = Type)]` on {}",
            errors::list(lacking)
        )
    })
}
