//! The future that a method gives, by `async fn` or by `-> impl Future`.

use syn::{Lifetime, Type, TypeParamBound};

use crate::model::Model;
use crate::model::signature::Signature;
use crate::syntax::types;

pub struct Future<'a> {
    pub output: Option<&'a Type>,
    pub is_send: bool,
    /// The lifetimes that it is said to outlive.
    pub outlives: Vec<&'a Lifetime>,
    /// Its bounds other than those, `Future` and `Send`.
    pub others: Vec<&'a TypeParamBound>,
}

impl<'a> Future<'a> {
    #[cfg_attr(not(any(feature = "wiring", feature = "erase")), expect(dead_code))]
    pub fn of(model: &Model, sig: &'a Signature) -> Option<Self> {
        if !sig.is_async {
            return Self::written(sig.output.as_ref()?);
        }
        let output = sig.output.as_ref();
        Some(Self {
            output,
            is_send: model.settings.send,
            outlives: Vec::new(),
            others: Vec::new(),
        })
    }

    /// `None` unless `ty` is `impl Future<Output = ..>`, with any further bounds.
    pub fn written(ty: &'a Type) -> Option<Self> {
        let Type::ImplTrait(opaque) = types::peel(ty) else { return None };
        let is_future = |bound: &&TypeParamBound| types::bound_is(bound, &["Future"]);
        let output = types::binding(opaque.bounds.iter().filter(is_future))?;
        let mut future =
            Self { output: Some(output), is_send: false, outlives: Vec::new(), others: Vec::new() };
        for bound in opaque.bounds.iter().filter(|it| !is_future(it)) {
            match bound {
                TypeParamBound::Lifetime(lifetime) => future.outlives.push(lifetime),
                _ if types::bound_is(bound, &["Send"]) => future.is_send = true,
                _ => future.others.push(bound),
            }
        }
        Some(future)
    }
}
