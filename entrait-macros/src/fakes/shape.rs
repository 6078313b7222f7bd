//! Which ports can be faked, and how a twin has each of their methods.

use syn::{Lifetime, Type, WherePredicate};

use crate::model::rules::future::Future;
use crate::model::rules::lifetimes;
use crate::model::signature::{Receiver, Signature};
use crate::model::{Method, Model};
use crate::syntax::borrows::{self, Borrows};
use crate::syntax::{generics, types};

/// Why the port cannot be faked. What is listed here could not be stopped on its way to the real adapter.
pub fn obstacle(model: &Model) -> Option<String> {
    if !model.settings.overrides {
        return Some("it has `overrides = false`; remove that".to_owned());
    }
    if model.def.generics.lifetimes().next().is_some() {
        return Some("it has a lifetime parameter; move that to its methods".to_owned());
    }
    let types = model.types.iter().map(|it| &it.written.ident);
    if let Some(name) = types.chain(model.consts.iter().map(|it| &it.written.ident)).next() {
        return Some(format!(
            "`{name}` is a part of the app's type; give the test an app of its own"
        ));
    }
    let takes_other = |it: &&Method| !it.sig.receiver.as_ref().is_some_and(Receiver::is_shared);
    let method = model.methods.iter().filter(|it| !it.keeps_default()).find(takes_other)?;
    Some(format!(
        "`{}` does not take `&self`, and a fake is shared; move it to another port",
        method.sig.ident
    ))
}

/// A method that a twin can have.
pub struct Callable {
    /// Without a receiver, and with the output of the future if it gives one. No lifetime is elided in that.
    pub sig: Signature,
    /// How long the fake is borrowed.
    pub lender: Lifetime,
    pub future: Option<Sendable>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sendable {
    Yes,
    No,
}

impl Callable {
    pub fn new(model: &Model, method: &Method) -> Option<Self> {
        let mut sig = method.sig.clone();
        let future = Future::of(model, &method.sig);
        if let Some(future) = &future {
            if !can_stand_for(model, &method.sig, future) {
                return None;
            }
            sig.output = future.output.cloned();
        }
        sig.generics.predicates = generics::singles(std::mem::take(&mut sig.generics.predicates));
        sig.generics.predicates.retain(|it| !holds_of_every_fake(it));
        let mentions = sig.all_mentions();
        let is_generic = sig.generics.names().next().is_some() || mentions.impl_trait;
        let names_the_box = mentions.lifetimes.iter().any(|it| it.ident == "async_trait");
        let never_returns =
            sig.output.as_ref().is_some_and(|it| matches!(types::peel(it), Type::Never(_)));
        if is_generic
            || mentions.has_self()
            || mentions.macro_call
            || names_the_box
            || (never_returns && future.is_some())
        {
            return None;
        }

        let lender = lifetimes::name_lender(&mut sig)?;
        if let Some(mut output) = sig.output.take() {
            borrows::fill(&mut output, &lender);
            let may_hide = Borrows::of([&output]).may_hide;
            sig.output = Some(if may_hide {
                lifetimes::reveal(output, &lender, &model.settings.krate)
            } else {
                output
            });
        }
        let future = future.map(|it| if it.is_send { Sendable::Yes } else { Sendable::No });
        Some(Self {
            sig: Signature { receiver: None, is_async: false, abi: None, ..sig },
            lender,
            future,
        })
    }
}

/// Whether a box that holds the arguments has all that the future is said to have.
fn can_stand_for(model: &Model, sig: &Signature, future: &Future) -> bool {
    let arguments = Borrows::of(sig.arg_types());
    let holds_others =
        arguments.is_borrowed() || arguments.may_hide || !model.def.generics.params.is_empty();
    future.others.is_empty() && future.outlives.iter().all(|it| it.ident == "_" && !holds_others)
}

fn holds_of_every_fake(predicate: &WherePredicate) -> bool {
    let WherePredicate::Type(predicate) = predicate else { return false };
    types::is_self(&predicate.bounded_ty)
        && predicate.bounds.iter().all(|it| types::bound_is(it, &["Sized", "Send", "Sync"]))
}
