//! A method as a closure that stands in for it, in a mock or an override.

use syn::{Lifetime, Type, parse_quote};

use super::lifetimes;
use crate::model::Model;
use crate::model::signature::{Receiver, Signature};
use crate::syntax::borrows::{self, Borrows};
use crate::syntax::mentions::Mentions;
use crate::syntax::types;
use crate::syntax::variance::{Unknown, is_covariant};
use crate::syntax::visit_mut::VisitMut;

pub struct Callback {
    /// The lifetimes of the inputs, for a `for<..>`.
    pub binder: Vec<Lifetime>,
    /// In terms of `Self`. `None` if the closure is not given it.
    pub receiver: Option<Type>,
    pub args: Vec<Type>,
    /// What the method returns, with no lifetime visibly elided.
    pub result: Type,
    /// What the closure returns: the result, with `'static` for what it has no input to borrow from.
    pub output: Type,
    /// Whether that differs from the result, so that the result must be covariant.
    pub outlives: bool,
    /// What a lifetime that is hidden in the output stands for.
    pub lender: Lifetime,
    /// The lifetimes that the trait and the method declare.
    pub declared: Vec<Lifetime>,
    /// No closure type says what the method does with its lifetimes.
    is_opaque: bool,
}

/// Which of the method's inputs the closure is given.
#[derive(Clone, Copy)]
pub enum Given {
    #[cfg_attr(not(feature = "overrides"), expect(dead_code))]
    Arguments,
    ReceiverAndArguments,
}

impl Callback {
    pub fn new(model: &Model, sig: &Signature, given: Given) -> Self {
        let mut sig = sig.clone();
        let borrows = Borrows::of(&sig.output);
        let may_borrow = borrows.elided > 0 || (borrows.may_hide && can_elide(&sig));
        let lender = if may_borrow { lifetimes::name_lender(&mut sig) } else { None };
        let forever = types::lifetime("'static");
        let mut result = sig.output.clone().unwrap_or_else(|| parse_quote!(()));
        borrows::fill(&mut result, lender.as_ref().unwrap_or(&forever));

        let receiver = match given {
            Given::Arguments => None,
            Given::ReceiverAndArguments => sig.receiver.as_ref().map(Receiver::ty),
        };
        let declared: Vec<_> =
            model.def.generics.lifetimes().chain(sig.generics.lifetimes()).cloned().collect();
        let inputs = Mentions::of_types(sig.arg_types().chain(&receiver)).lifetimes;
        let binder: Vec<_> = declared.iter().filter(|it| inputs.contains(it)).cloned().collect();

        let mut output = result.clone();
        let mut outlives = borrows.elided > 0 && lender.is_none();
        borrows::rewriter(|lifetime| {
            let is_unbound =
                lifetime.is_some_and(|it| declared.contains(it) && !binder.contains(it));
            outlives |= is_unbound;
            is_unbound.then(|| forever.clone())
        })
        .visit_type_mut(&mut output);
        let lender = lender.filter(|it| binder.contains(it)).unwrap_or(forever);
        let is_opaque = (!binder.is_empty() && !sig.mentions().qualified.is_empty())
            // async-trait is about to change what these mean.
            || (sig.is_async && model.boxing().is_some() && lifetimes::bind_inside_callables(&mut sig));
        let args = sig.args.into_iter().map(|arg| arg.ty).collect();
        Self { binder, receiver, args, result, output, outlives, lender, declared, is_opaque }
    }

    /// Whether the closure can really stand in.
    pub fn is_expressible(&self, unknown: Unknown) -> bool {
        !self.is_opaque && (!self.outlives || is_covariant(&self.result, unknown))
    }

    /// The output, in a spelling that is valid wherever the binder is in scope.
    pub fn explicit_output(&self, krate: &syn::Path) -> Type {
        if Borrows::of([&self.output]).may_hide
            || matches!(types::peel(&self.output), Type::Never(_))
        {
            lifetimes::reveal(self.output.clone(), &self.lender, krate)
        } else {
            self.output.clone()
        }
    }

    /// `ty` with `lifetime` for each one that is declared or elided.
    pub fn with_one_lifetime(&self, ty: &Type, lifetime: &Lifetime) -> Type {
        let mut ty = ty.clone();
        borrows::rewriter(|it| {
            it.is_none_or(|it| self.declared.contains(it)).then(|| lifetime.clone())
        })
        .visit_type_mut(&mut ty);
        ty
    }
}

/// Whether the result could have an elided lifetime. Among several arguments, none would be its own.
fn can_elide(sig: &Signature) -> bool {
    let has_lifetime = |ty: &&Type| Borrows::of([*ty]).is_borrowed();
    !matches!(sig.receiver, None | Some(Receiver::Detached | Receiver::Value))
        || sig.arg_types().filter(has_lifetime).count() < 2
}
