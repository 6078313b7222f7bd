//! One function to one method, for the function, module and adapter forms alike.

use syn::{Ident, Type, TypeParamBound, WherePredicate};

use super::Lowering;
use super::deps_bounds::{Shown, generalize};
use crate::model::rules::attrs::Attrs;
use crate::model::rules::deps::{self, Deps};
use crate::model::rules::{lifetimes, send};
use crate::model::signature::{Receiver, Signature};
use crate::model::{Function, Method, Origin};
use crate::parse::item;
use crate::syntax::borrows::Borrows;
use crate::syntax::generics::{self, Generics};
use crate::syntax::mentions::{Mentions, Replace};
use crate::syntax::visit_mut::VisitMut;
use crate::syntax::{tokens, types};

/// Where a function stands.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    /// The trait that it becomes a method of. An adapter's functions have none.
    pub own: Option<&'a Ident>,
    pub module: Option<&'a Ident>,
    /// An adapter's generics.
    pub outer: &'a Generics,
    /// Whether its type and const parameters go on the trait.
    pub hoists: bool,
}

/// A method, and what it adds to its trait.
pub struct Lowered {
    pub method: Method,
    pub concrete: Option<Type>,
    pub generics: Generics,
    pub supertraits: Vec<TypeParamBound>,
}

impl Lowering<'_> {
    pub(super) fn function(&mut self, written: &item::Function, around: Surroundings) -> Lowered {
        let mut attrs = Attrs::new(written.attrs.iter().chain(&written.inner_attrs));
        let mut sig = Signature::new(&written.sig);
        let is_adapter = around.own.is_none();
        sig.is_unsafe |= attrs.has("target_feature");
        // A target trait's ABI is the port's. A function's own is no concern of its method.
        sig.abi = sig.abi.filter(|_| is_adapter);
        if let Some(variadic) = &written.sig.variadic {
            self.fail_on(variadic, "a method cannot be variadic; take a slice instead");
        }
        let params: Vec<Ident> = sig.generics.names().cloned().collect();
        let takes_state = self.is_block && sig.receiver.is_some();
        let deps = match takes_state && !self.state(written, &mut sig) {
            true => None,
            false => self.deps(written, &mut sig, is_adapter),
        };
        let mut function =
            Function { takes_deps: deps.is_some(), takes_state, ..Function::default() };
        let (deps_param, bounds, concrete) = match deps {
            Some(Deps::Generic { param, bounds }) => (param, bounds, None),
            Some(Deps::Concrete(ty)) => (None, Vec::new(), Some(*ty)),
            None => (None, Vec::new(), None),
        };
        function.generic_args = params
            .into_iter()
            .map(|it| Some(it).filter(|it| Some(it) != deps_param.as_ref()))
            .collect();

        let in_concrete = Mentions::of_types(&concrete);
        let mut generics = sig.generics.split_off(|param| {
            in_concrete.has_param(param) || (around.hoists && generics::name(param).is_some())
        });
        (generics.predicates, function.conditions) = std::mem::take(&mut generics.predicates)
            .into_iter()
            .partition(|predicate| generics.is_mentioned(&Mentions::of_predicates([predicate])));
        let shown = deps_param.is_some().then(|| Shown::new(&sig, &generics, &function, &bounds));
        if shown.as_ref().is_some_and(|shown| shown.in_bounded_type && !is_adapter) {
            sig.generics.predicates.extend(function.conditions.iter().cloned());
        }
        let is_sized = !bounds.iter().any(types::is_maybe_sized);
        self.place_bounds(bounds, &mut sig, &mut function, around);
        if !sig.generics.bounds_on(&types::self_ident()).is_empty() {
            // A bound on `D::Item` follows the bound on `D` that stayed on the method.
            let projects = |it: &mut WherePredicate| {
                Mentions::of_predicates([&*it]).projections_of_self().next().is_some()
            };
            sig.generics.predicates.extend(function.conditions.extract_if(.., projects));
        }
        let supertraits =
            shown.map(|shown| shown.supertraits(&function, is_sized)).unwrap_or_default();

        lifetimes::outlive_receiver(&mut sig, &generics);
        function.ignores_app = !is_adapter
            && concrete.is_none()
            && self.settings.boxing.is_none()
            && self.settings.within.is_none()
            && ignores_app(written, &sig, &generics, &function, deps_param.as_ref());

        let mut outer = around.outer.clone();
        outer.merge(generics.clone());
        let held = self.function_future(written, &mut sig, &outer, &function, concrete.as_ref());
        let stand_in = self.settings.mock_as.clone().or_else(|| self.stand_in(&mut attrs.others));
        let stand_in = self.for_result(stand_in, &sig);
        let method = Method { attrs, sig, origin: Origin::Function(function), held, stand_in };
        Lowered { method, concrete, generics, supertraits }
    }

    /// Gives the method its receiver. `None` if the function is not passed that.
    fn deps(
        &mut self,
        written: &item::Function,
        sig: &mut Signature,
        is_adapter: bool,
    ) -> Option<Deps> {
        let name = &written.sig.ident;
        if let Some(receiver) = written.sig.receiver().filter(|_| !self.is_block) {
            let advice = if is_adapter {
                "only an adapter that is written as an impl block has a value"
            } else {
                "it is not a method"
            };
            self.fail_on(
                receiver,
                format!("`{name}` cannot take `self`: {advice}; take `deps: &impl Bounds` first"),
            );
            if self.settings.no_deps || !deps::is_generic(sig) {
                return None;
            }
        }
        if is_adapter && !self.settings.no_deps && !deps::is_generic(sig) {
            // It stands for a method without a receiver, which a `dyn` port cannot have.
            if self.settings.dynamic {
                let message = format!(
                    "`{name}` must take its deps first: `deps: &impl Bounds`, or `_: &impl Sized` for none"
                );
                self.fail(syn::Error::new(name.span(), message));
                sig.receiver = Some(Receiver::SHARED);
            }
            return None;
        }
        let deps = if self.settings.no_deps { None } else { deps::take(sig, is_adapter) };
        match &deps {
            Some(Deps::Concrete(ty)) if Mentions::of_type(ty).impl_trait => {
                let message = "concrete deps cannot contain `impl Trait`; give the function a type parameter for it";
                self.fail_on(ty, message);
                return None;
            }
            Some(Deps::Generic { bounds, .. }) => {
                if let Some(bound) =
                    bounds.iter().find(|bound| Mentions::of_bound(bound).impl_trait)
                {
                    let message = "a bound of the deps cannot have `impl Trait` this deep; give the function a type parameter for it";
                    self.fail_on(bound, message);
                    return Some(Deps::Generic { param: None, bounds: Vec::new() });
                }
            }
            Some(Deps::Concrete(_)) => {}
            None => {
                if !self.settings.no_deps {
                    let message = format!(
                        "`{name}` has no first parameter to be its deps; add one such as `deps: &impl Bounds`, \
                         or add the option `no_deps`"
                    );
                    self.errors.at(name.span(), message);
                }
                let is_boxed = sig.is_async && self.settings.boxing.is_some();
                lifetimes::add_receiver(sig, !is_adapter && !is_boxed && !self.settings.mockall);
            }
        }
        deps
    }

    /// Sends each bound on the deps to the impl, so that callers need not repeat it, unless it
    /// involves the method's own parameters.
    fn place_bounds(
        &self,
        bounds: Vec<TypeParamBound>,
        sig: &mut Signature,
        function: &mut Function,
        around: Surroundings,
    ) {
        for mut bound in bounds.into_iter().filter(|bound| !types::is_maybe_sized(bound)) {
            let is_listed = |path: &syn::Path| {
                types::bound_name(&bound).map(|it| &it.ident)
                    == path.segments.last().map(|it| &it.ident)
            };
            let is_cyclic =
                around.own.is_some_and(|own| deps::is_own_trait(&bound, own, around.module))
                    || self.settings.cycle.iter().any(is_listed);
            let is_general = sig.generics.params.is_empty() || generalize(&mut bound, sig);
            match (is_cyclic, is_general) {
                (true, true) => function.cyclic.push(bound),
                (false, true) => function.needs.push(bound),
                (_, false) => {
                    sig.generics.predicates.push(types::predicate(types::self_type(), [bound]))
                }
            }
        }
    }

    /// What the future needs in order to be `Send`.
    fn function_future(
        &mut self,
        written: &item::Function,
        sig: &mut Signature,
        outer: &Generics,
        function: &Function,
        concrete: Option<&Type>,
    ) -> Vec<WherePredicate> {
        let state = concrete.zip(sig.receiver.as_ref()).map(|(concrete, receiver)| {
            let mut ty = receiver.ty();
            let this = types::self_ident();
            Replace::new(&this, concrete).visit_type_mut(&mut ty);
            ty
        });
        let holds_receiver = function.takes_deps && concrete.is_none() && !function.ignores_app;
        self.future(written, sig, outer, holds_receiver, state)
    }

    /// Applies the rules for `async fn`, and gives [`Method::held`].
    pub(super) fn future(
        &mut self,
        written: &item::Function,
        sig: &mut Signature,
        outer: &Generics,
        holds_receiver: bool,
        state: Option<Type>,
    ) -> Vec<WherePredicate> {
        let is_boxed = self.settings.boxing.is_some();
        if sig.is_async && !is_boxed {
            lifetimes::name_inside_impl_arguments(sig);
        }
        // A leaf's impls are the user's, and go through async-trait as they are written.
        if sig.is_async && is_boxed && !self.is_leaf {
            lifetimes::bind_inside_callables(sig);
            lifetimes::name_object_bounds(sig);
        }
        if !sig.is_async || !self.settings.send {
            return Vec::new();
        }
        if let Err(error) = send::check_async_closures(written) {
            self.fail(error);
        }
        let mut held = send::hold_arguments(sig, outer, state);
        if let Some(receiver) = sig.receiver.as_ref().filter(|_| holds_receiver || is_boxed) {
            held.push(types::predicate(types::self_type(), send::receiver_bounds(receiver)));
        }
        held
    }
}

/// Whether an async function cannot tell what its deps are: it has none, or `_: &D` for any `D`.
fn ignores_app(
    written: &item::Function,
    sig: &Signature,
    generics: &Generics,
    function: &Function,
    param: Option<&Ident>,
) -> bool {
    let is_blind = || {
        let is_unnamed = matches!(written.sig.inputs.first(), Some(syn::FnArg::Typed(it)) if matches!(*it.pat, syn::Pat::Wild(_)));
        let in_body = |param| {
            written
                .body
                .as_ref()
                .is_none_or(|body| tokens::any_word(body.stream(), |word, _, _| word == param))
        };
        is_unnamed
            && matches!(sig.receiver, Some(Receiver::Ref { lifetime: None, mutable: false }))
            && function.needs.iter().all(|bound| types::bound_is(bound, &["Sized"]))
            && function.cyclic.is_empty()
            && function.conditions.is_empty()
            && !Mentions::of_predicates(&generics.predicates).has_self()
            && !param.is_some_and(in_body)
    };
    // What the future captures must be listed, and `impl Trait` has no name to list.
    let can_list = || {
        let mentions = sig.all_mentions();
        !mentions.has_self()
            && !mentions.impl_trait
            && !mentions.macro_call
            && Borrows::of(&sig.output).elided == 0
    };
    sig.is_async && (!function.takes_deps || is_blind()) && can_list()
}
