//! A function as the user wrote it in a wrapper: whether it can be one's, and which of the port's
//! associated types it names.

use syn::{Ident, Type, TypeParamBound, WherePredicate, parse_quote};

use super::items::{self, Rename};
use crate::model::rules::future::Future;
use crate::model::signature::{Receiver, Signature};
use crate::model::{Adapter, Function, Home, Method, Model, Origin};
use crate::syntax::borrows::Borrows;
use crate::syntax::mentions::Mentions;
use crate::syntax::types;
use crate::syntax::visit_mut::VisitMut;

pub struct Written {
    /// The port's types are those of the parameter in it, and its deps are bound to have the same.
    pub method: Method,
    /// What it asks of that parameter.
    pub item_bounds: Vec<WherePredicate>,
}

/// The error for what only an adapter can have.
pub fn stray_items(model: &Model, adapter: &Adapter) -> Option<syn::Error> {
    if adapter.dynamic {
        let message =
            "a wrapper is called statically, whichever adapter is beneath it; remove `ref`";
        return Some(syn::Error::new_spanned(&adapter.target, message));
    }
    let constant = &model.consts.first()?.written.ident;
    let message = "a port's constants are its adapter's; move this to a plain `impl` block";
    Some(syn::Error::new(constant.span(), message))
}

impl Written {
    pub fn new(model: &Model, adapter: &Adapter, port: &str, method: &Method) -> syn::Result<Self> {
        let name = &method.sig.ident;
        let refuse = |reason: &str| {
            let message = format!(
                "a wrapper cannot write `{name}`, {reason}; leave it out, and it passes through"
            );
            Err(syn::Error::new(name.span(), message))
        };
        let (Some(function), Some(_)) = (method.function(), &method.sig.receiver) else {
            let message = format!("`{name}` must take `deps: &impl {port}` or `&self` first");
            return Err(syn::Error::new(name.span(), message));
        };
        if function.takes_deps && !method.sig.is_async && Future::of(model, &method.sig).is_some() {
            let message =
                "a wrapper's deps last only as long as its call; write this as an `async fn`";
            return Err(syn::Error::new(name.span(), message));
        }
        if function.takes_deps && borrows_from_deps(adapter, method, function) {
            return refuse(
                "whose result borrows from the deps, which last only as long as the call",
            );
        }
        if method.sig.mentions().has_bare_self() {
            return refuse("which names the type of the deps");
        }
        Ok(Self::with_items(model, port, method, function))
    }

    fn with_items(model: &Model, port: &str, method: &Method, function: &Function) -> Self {
        let mut names: Vec<Ident> = Vec::new();
        for name in method.sig.all_mentions().projections_of_self() {
            names.extend((!names.contains(name)).then(|| name.clone()));
        }
        let mut rename = Rename { model, names: &names };
        let mut sig = method.sig.clone();
        let mut held = method.held.clone();
        let mut conditions = function.conditions.clone();
        let mut needs = function.needs.clone();
        sig.rewrite(&mut rename);
        for predicate in held.iter_mut().chain(&mut conditions) {
            rename.visit_where_predicate_mut(predicate);
        }
        for bound in &mut needs {
            rename.visit_type_param_bound_mut(bound);
        }
        let item_bounds = bind(model, port_among(&mut needs, port), &names);
        let function = Function {
            generic_args: function.generic_args.clone(),
            cyclic: Vec::new(),
            needs,
            conditions,
            ..*function
        };
        let origin = Origin::Function(function);
        let method = Method { attrs: method.attrs.clone(), sig, origin, held, stand_in: None };
        Self { method, item_bounds }
    }
}

/// The bound that is the wrapper's own port: by its name, or as the only one that can be.
fn port_among<'a>(bounds: &'a mut [TypeParamBound], port: &str) -> Option<&'a mut syn::Path> {
    let by_name = bounds.iter().position(|it| types::bound_is(it, &[port]));
    let is_sole = types::sole_trait(bounds).is_some();
    let sole = bounds.iter().position(types::may_have_types).filter(|_| is_sole);
    match &mut bounds[by_name.or(sole)?] {
        TypeParamBound::Trait(bound) => Some(&mut bound.path),
        _ => None,
    }
}

/// Ties the types of the deps' port to those of the parameter, and gives the bounds on the parameter.
fn bind(model: &Model, port: Option<&mut syn::Path>, names: &[Ident]) -> Vec<WherePredicate> {
    let parameter = items::parameter();
    let last = port.as_ref().and_then(|it| it.segments.last());
    let written =
        Vec::from_iter(last.map(types::bindings).unwrap_or_default().into_iter().cloned());
    let mut bounds = Vec::new();
    for binding in written.iter().filter(|it| it.generics.is_none()) {
        let bound = items::bound_to(model, &binding.ident, &binding.ty);
        bounds.push(parse_quote!(#parameter: #bound));
    }
    let unbound =
        Vec::from_iter(names.iter().filter(|name| written.iter().all(|it| it.ident != **name)));
    for name in &unbound {
        let bound = items::bound(model, name);
        bounds.push(parse_quote!(#parameter: #bound));
    }
    if let Some(port) = port {
        for name in unbound {
            let ty = items::named(model, name);
            types::push_argument(port, parse_quote!(#name = #ty));
        }
    }
    bounds
}

/// In the model, `&self` and the deps have one lifetime. Only the written signature tells them apart.
fn borrows_from_deps(adapter: &Adapter, method: &Method, function: &Function) -> bool {
    let written = written_signature(adapter, method).filter(|_| function.takes_state);
    let (deps, output) = match &written {
        Some(sig) => (sig.arg_types().next().cloned(), &sig.output),
        None => (method.sig.receiver.as_ref().map(Receiver::ty), &method.sig.output),
    };
    let borrows = Borrows::of(output);
    let lifetime = deps.as_ref().and_then(lifetime_of);
    let is_named = lifetime.is_some_and(|it| borrows.variables().any(|used| *used == it));
    let is_elided = borrows.elided > 0 && !function.takes_state;
    // `impl Trait` captures every lifetime.
    is_named || is_elided || Mentions::of_types(output).impl_trait
}

fn written_signature(adapter: &Adapter, method: &Method) -> Option<Signature> {
    let (Home::Inherent(written) | Home::Trait(written)) = &adapter.home else { return None };
    let function = written.functions.iter().find(|it| it.sig.ident == method.sig.ident)?;
    Some(Signature::new(&function.sig))
}

fn lifetime_of(ty: &Type) -> Option<syn::Lifetime> {
    match types::peel(ty) {
        Type::Reference(reference) => reference.lifetime.clone(),
        _ => None,
    }
}
