//! A method as its target trait has it. Ports and adapters both come through here, so they agree.
//!
//! ```text
//! fn title(&self, fallback: &str) -> &str
//! fn title<'a>(deps: &'a Impl<T>, fallback: &str) -> &'a str
//! fn title<'a>(&'a self, deps: &'a Impl<T>, fallback: &str) -> &'a str    (dyn)
//! ```

use proc_macro2::Span;
use syn::visit::Visit;
use syn::{Ident, Type, TypeParamBound};

use super::inherited::{self, Alias};
use super::lifetimes;
use crate::model::signature::{Arg, Receiver, Signature};
use crate::model::{Method, Model};
use crate::syntax::borrows::{self, Borrows};
use crate::syntax::mentions::{self, Mentions, Replace};
use crate::syntax::visit_mut::VisitMut;
use crate::syntax::{tokens, types};

impl Model {
    /// `Impl<T>`
    pub fn deps_type(&self) -> Type {
        let mut path = self.settings.krate.clone();
        path.segments.push(Ident::new("Impl", Span::call_site()).into());
        types::from_path(types::with_app(path, &self.app))
    }

    /// The visitor that turns `Self` into `Impl<T>`, in `method` or outside any. The trait's own
    /// associated types stay on `Self`, since the target trait has them too.
    pub fn retarget<'a>(&'a self, method: Option<&'a Method>) -> impl VisitMut + 'a {
        Retarget { model: self, method }
    }
}

struct Retarget<'a> {
    model: &'a Model,
    method: Option<&'a Method>,
}

impl VisitMut for Retarget<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        let mentions = Mentions::of_type(ty);
        if !mentions.has_self() && mentions.captured.is_empty() {
            return;
        }
        let model = self.model;
        Inherit(self).visit_type_mut(ty);
        let own = model.types.iter().map(|it| it.written.ident.clone());
        let own: Vec<_> = own.filter(|it| model.declares_type(it)).collect();
        let this = types::self_ident();
        let deps = model.deps_type();
        Replace { except: &own, ..Replace::new(&this, &deps) }.visit_type_mut(ty);
    }
}

/// Puts its alias in the place of each inherited type.
struct Inherit<'a>(&'a Retarget<'a>);

impl VisitMut for Inherit<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        crate::syntax::visit_mut::visit_type_mut(self, ty);
        if let Type::Path(node) = &*ty
            && let Some(alias) = Alias::new(self.0.model, self.0.method, node)
        {
            *ty = alias.applied(self.0.model);
        }
    }
}

/// Whether a port's signature is well formed only under [`inherited::premises`].
fn needs_premises(model: &Model, sig: &Signature) -> bool {
    let def = &model.def;
    let says_more = def.supertraits.iter().any(types::may_have_types)
        || Mentions::of_predicates(&def.generics.predicates).has_self();
    !model.inherited_types(&sig.all_mentions()).is_empty()
        || (says_more && mentions::has_self_in_bounded_type(sig.arg_types().chain(&sig.output)))
}

pub fn signature(model: &Model, method: &Method) -> Signature {
    let mut sig = method.sig.clone();
    let lender = name_deps_lifetime(model, method, &mut sig);
    let premises = if method.declared().is_some() && needs_premises(model, &sig) {
        inherited::premises(model)
    } else {
        Vec::new()
    };
    if let Some(receiver) = sig.receiver.take() {
        let name = (0..)
            .map(|n| format!("{}deps", "_".repeat(n)))
            .find(|name| sig.args.iter().all(|it| it.name != name));
        let name = Ident::new(&name.unwrap_or_default(), Span::mixed_site());
        sig.args.insert(0, Arg { name, ty: receiver.ty() });
    }
    sig.rewrite(&mut model.retarget(Some(method)));
    for mut premise in premises {
        model.retarget(None).visit_where_predicate_mut(&mut premise);
        sig.generics.predicates.push(premise);
    }
    // Where the compiler points if the port has more parameters.
    if let [Arg { ty, .. }] = &mut sig.args[..]
        && method.sig.args.is_empty()
    {
        let span = tokens::near(sig.ident.span());
        *ty = syn::parse2(tokens::generated_at(ty, span)).unwrap_or_else(|_| ty.clone());
    }
    if model.is_dynamic() {
        sig.receiver = Some(Receiver::Ref { lifetime: lender, mutable: false });
    }
    // async-trait makes lifetimes early-bound, so a port's and an adapter's are matched by place.
    if sig.is_async && model.boxing().is_some() {
        for used in sig.mentions().lifetimes.iter().rev() {
            let place = sig.generics.lifetimes().position(|declared| declared == used);
            if let Some(place) = place {
                sig.generics.params[..=place].rotate_right(1);
            }
        }
    }
    if model.fault.is_some() {
        super::recovery::mend_target(model, &mut sig);
    }
    sig
}

/// Names the receiver's lifetime if the result may borrow from it, and says so in the result where
/// elision no longer would.
fn name_deps_lifetime(
    model: &Model,
    method: &Method,
    sig: &mut Signature,
) -> Option<syn::Lifetime> {
    let receiver = Borrows::of([&sig.receiver.as_ref()?.ty()]);
    let output = Borrows::of(&sig.output);
    // async-trait takes no hidden lifetimes, and compares the number of named ones.
    let hidden = output.may_hide && !(sig.is_async && model.boxing().is_some());
    // A function whose result hides a lifetime has just one among its inputs, as the target has.
    let ambiguous =
        hidden && method.declared().is_some() && Borrows::of(sig.arg_types()).is_visible();
    let is_needed =
        output.elided > 0 || ambiguous || (model.is_dynamic() && (hidden || receiver.elided == 0));
    if !receiver.is_visible() || !is_needed {
        return None;
    }
    let lender = lifetimes::name_lender(sig)?;
    if let Some(output) = &mut sig.output {
        borrows::fill(output, &lender);
        if ambiguous && !model.is_dynamic() {
            Reveal { lender: &lender, krate: &model.settings.krate }.visit_type_mut(output);
        }
    }
    Some(lender)
}

/// Reveals the hidden lifetimes in the largest parts of a type that are free of `impl Trait`.
struct Reveal<'a> {
    lender: &'a syn::Lifetime,
    krate: &'a syn::Path,
}

impl VisitMut for Reveal<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        if Mentions::of_type(ty).impl_trait {
            crate::syntax::visit_mut::visit_type_mut(self, ty);
        } else if Borrows::of([&*ty]).may_hide {
            *ty = lifetimes::reveal(ty.clone(), self.lender, self.krate);
        }
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }
}

/// Whether a method's signature may be well formed only if `Impl<T>` has the port itself, as that of
/// `fn next(&self) -> ErrorOf<Self>` is.
pub fn may_need_port(method: &Method) -> bool {
    let sig = &method.sig;
    let has_self = |ty: &&Type| Mentions::of_type(ty).has_bare_self();
    let is_about_self = |predicate: &syn::WherePredicate| match predicate {
        syn::WherePredicate::Type(it) => {
            it.bounds.iter().any(|it| Mentions::of_bound(it).has_bare_self())
        }
        _ => false,
    };
    mentions::has_self_in_bounded_type(sig.arg_types().chain(&sig.output).filter(has_self))
        || sig.generics.predicates.iter().any(is_about_self)
}

fn bound_arguments(bound: &TypeParamBound) -> Vec<&Type> {
    types::bound_name(bound).map(types::type_arguments).unwrap_or_default()
}

/// Whether a bound of an associated type may be well formed only for an `Impl<T>` that has the port.
/// The target trait goes without it, and the port's impl asks for it.
pub fn is_left_to_port(bound: &TypeParamBound) -> bool {
    let holds_self = |ty: &Type| {
        Mentions::of_type(ty).has_bare_self()
            && (mentions::has_self_in_bounded_type([ty]) || mentions::has_self_behind_static(ty))
    };
    bound_arguments(bound).into_iter().any(holds_self)
}

/// Makes a port's associated type the target trait's.
pub fn associated_type(model: &Model, item: &mut syn::TraitItemType) {
    if item.generics.params.is_empty() {
        let bounds = std::mem::take(&mut item.bounds).into_iter();
        item.bounds = bounds.filter(|it| !is_left_to_port(it)).collect();
    }
    let mut mentions = Mentions::default();
    mentions.visit_trait_item_type(item);
    if !model.inherited_types(&mentions).is_empty() {
        item.generics.make_where_clause().predicates.extend(inherited::premises(model));
    }
    model.retarget(None).visit_trait_item_type_mut(item);
}
