//! What the trait object of a `dyn` leaf or port must be.

use crate::model::signature::Receiver;
use crate::model::{Method, Model};

/// Whether calling `method` needs the object mutably.
pub fn is_mutable(method: &Method) -> bool {
    matches!(method.sig.receiver, Some(Receiver::Ref { mutable: true, .. }))
        && !method.keeps_default()
}

pub fn lends_mutably(model: &Model) -> bool {
    model.methods.iter().any(is_mutable)
}

/// Whether the object's type says `+ Sync`.
pub fn is_sync(model: &Model) -> bool {
    model.is_port() && model.is_async() && (model.settings.send || model.settings.v07)
}
