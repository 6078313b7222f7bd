//! After an error, a target trait's signatures are made valid, and made to match the other side's.

use syn::parse_quote;

use crate::model::Model;
use crate::model::signature::{Receiver, Signature};
use crate::syntax::borrows;
use crate::syntax::visit_mut::VisitMut;

pub fn mend_target(model: &Model, sig: &mut Signature) {
    if model.is_dynamic() && sig.is_async && model.boxing().is_none() {
        box_future(model, sig);
    }
}

/// What async-trait would have made of the signature. The user may not depend on it yet.
fn box_future(model: &Model, sig: &mut Signature) {
    if let Some(Receiver::Ref { lifetime: lifetime @ None, .. }) = &mut sig.receiver {
        *lifetime = Some(sig.generics.fresh_lifetime("a"));
    }
    sig.args
        .iter_mut()
        .for_each(|arg| borrows::namer(&mut sig.generics).visit_type_mut(&mut arg.ty));
    let inputs: Vec<_> = sig.generics.lifetimes().cloned().collect();
    let future = sig.generics.fresh_lifetime("future");
    sig.generics.predicates.extend(
        inputs.iter().map(|input| -> syn::WherePredicate { parse_quote!(#input: #future) }),
    );
    let output = sig.output.take().unwrap_or_else(|| parse_quote!(()));
    let send = model.settings.send.then(|| quote::quote!(+ ::core::marker::Send));
    sig.output = Some(
        parse_quote!(::core::pin::Pin<::std::boxed::Box<dyn ::core::future::Future<Output = #output> #send + #future>>),
    );
    sig.is_async = false;
}
