//! Whether a scope can reach a trait that its app has.

use crate::model::rules::conversion::Conversion;
use crate::model::signature::Receiver;
use crate::model::{Model, Route};

/// Why a scope cannot forward the model's trait to its app, and what to do.
pub fn obstacle(model: &Model) -> Option<String> {
    if !matches!(
        model.route,
        Route::Leaf | Route::Concrete(_) | Route::DynLeaf(_) | Route::DynPort { .. }
    ) {
        return None;
    }
    if model.serves_one_impl() {
        return Some(
            "its function takes one app's `Impl`; let it take `deps: &impl Bounds`".to_owned(),
        );
    }
    if model.is_port() && !model.def.generics.params.is_empty() {
        return Some("it is a generic `dyn` port; select its adapter statically".to_owned());
    }
    if let Some(constant) = model.consts.iter().find(|it| it.conversion != Conversion::None) {
        return Some(format!(
            "`{}` is a `Self`, and a scope is not its app; move it to another trait",
            constant.written.ident
        ));
    }
    model.methods.iter().filter(|method| !method.keeps_default()).find_map(|method| {
        let name = &method.sig.ident;
        let mentions = method.sig.mentions();
        let takes = match &method.sig.receiver {
            Some(Receiver::Ref { mutable: true, .. }) => "`&mut self`",
            Some(Receiver::Value | Receiver::Typed(_)) => "more than `&self`",
            _ if mentions.has_bare_self() || (model.is_port() && mentions.has_self()) => {
                return Some(format!("`{name}` mentions `Self`, and a scope is not its app; move it to another trait"));
            }
            _ => return None,
        };
        Some(format!(
            "`{name}` takes {takes}, and a scope only shares its app; take `&self` and use interior \
             mutability, or keep the value in the context and ask for `ParamMut`"
        ))
    })
}
