//! One function to one method, for the function, module and adapter forms alike.

use syn::{Ident, Type, TypeParamBound, WherePredicate};

use super::Lowering;
use super::deps_bounds::{Shown, generalize};
use super::future::Holds;
use crate::model::rules::attrs::Attrs;
use crate::model::rules::deps::{self, Deps};
use crate::model::rules::lifetimes;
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

impl Surroundings<'_> {
    fn is_adapter(&self) -> bool {
        self.own.is_none()
    }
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
        let is_adapter = around.is_adapter();
        sig.is_unsafe |= attrs.has("target_feature");
        // A target trait's ABI is the port's. A function's own is no concern of its method.
        sig.abi = sig.abi.filter(|_| is_adapter);
        if let Some(variadic) = &written.sig.variadic {
            self.fail_on(variadic, "a method cannot be variadic; take a slice instead");
        }
        let params: Vec<Ident> = sig.generics.names().cloned().collect();
        let takes_state = self.is_block && sig.receiver.is_some();
        let may_take_deps = !takes_state || self.state(written, &mut sig);
        let deps = if may_take_deps { self.deps(written, &mut sig, around) } else { None };
        let mut function =
            Function { takes_deps: deps.is_some(), takes_state, ..Function::default() };
        let (deps_param, bounds, concrete) = match deps {
            Some(Deps::Generic { param, bounds }) => (param, bounds, None),
            Some(Deps::Concrete(ty)) => (None, Vec::new(), Some(*ty)),
            None => (None, Vec::new(), None),
        };
        let unless_deps = |param| (Some(&param) != deps_param.as_ref()).then_some(param);
        function.generic_args = params.into_iter().map(unless_deps).collect();

        let in_concrete = Mentions::of_types(&concrete);
        let mut generics = sig.generics.split_off(|param| {
            in_concrete.has_param(param) || (around.hoists && generics::name(param).is_some())
        });
        function.conditions = take_conditions(&mut generics);
        let shown = deps_param.is_some().then(|| Shown::new(&sig, &generics, &function, &bounds));
        if shown.as_ref().is_some_and(|shown| shown.in_bounded_type && !is_adapter) {
            sig.generics.predicates.extend(function.conditions.iter().cloned());
        }
        self.place_bounds(bounds, &mut sig, &mut function, around);
        keep_projections_on_method(&mut sig, &mut function);
        let supertraits = shown.map(|shown| shown.supertraits(&function)).unwrap_or_default();

        lifetimes::outlive_receiver(&mut sig, &generics);
        function.ignores_app = !is_adapter
            && concrete.is_none()
            && self.settings.boxing.is_none()
            && self.settings.within.is_none()
            && sig.is_async
            && (!function.takes_deps
                || is_blind(written, &sig, &generics, &function, deps_param.as_ref()))
            && can_list_captures(&sig);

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
        around: Surroundings,
    ) -> Option<Deps> {
        let name = &written.sig.ident;
        let is_adapter = around.is_adapter();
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
        if !self.settings.no_deps {
            if is_adapter && !deps::is_generic(sig) {
                self.without_receiver(name, sig);
                return None;
            }
            if let Some(deps) = deps::take(sig, is_adapter) {
                return self.refuse_inner_impl_trait(deps);
            }
            let message = format!(
                "`{name}` has no first parameter to be its deps; add one such as `deps: &impl Bounds`, \
                 or add the option `no_deps`"
            );
            self.errors.at(name.span(), message);
        }
        let is_boxed = sig.is_async && self.settings.boxing.is_some();
        let may_detach = !is_adapter && !is_boxed && !self.settings.mockall;
        lifetimes::add_receiver(sig, may_detach);
        None
    }

    /// An adapter's function without deps stands for a method without a receiver, which a `dyn` port
    /// cannot have.
    fn without_receiver(&mut self, name: &Ident, sig: &mut Signature) {
        if self.settings.dynamic {
            let message = format!(
                "`{name}` must take its deps first: `deps: &impl Bounds`, or `_: &impl Sized` for none"
            );
            self.fail(syn::Error::new(name.span(), message));
            sig.receiver = Some(Receiver::SHARED);
        }
    }

    /// Reports an `impl Trait` inside the deps, and gives what is left of them.
    fn refuse_inner_impl_trait(&mut self, deps: Deps) -> Option<Deps> {
        match &deps {
            Deps::Concrete(ty) if Mentions::of_type(ty).impl_trait => {
                let message = "concrete deps cannot contain `impl Trait`; give the function a type parameter for it";
                self.fail_on(ty, message);
                None
            }
            Deps::Concrete(_) => Some(deps),
            Deps::Generic { bounds, .. } => {
                let Some(bound) = bounds.iter().find(|it| Mentions::of_bound(it).impl_trait) else {
                    return Some(deps);
                };
                let message = "a bound of the deps cannot have `impl Trait` this deep; give the function a type parameter for it";
                self.fail_on(bound, message);
                Some(Deps::Generic { param: None, bounds: Vec::new() })
            }
        }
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
            if !is_general {
                sig.generics.predicates.push(types::predicate(types::self_type(), [bound]));
            } else if is_cyclic {
                function.cyclic.push(bound);
            } else {
                function.needs.push(bound);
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
        let receiver = function.takes_deps && concrete.is_none() && !function.ignores_app;
        self.future(written, sig, outer, Holds { receiver, state })
    }
}

/// Takes out the predicates that mention none of the parameters. They concern the impl alone.
fn take_conditions(generics: &mut Generics) -> Vec<WherePredicate> {
    let (own, conditions) = std::mem::take(&mut generics.predicates)
        .into_iter()
        .partition(|predicate| generics.is_mentioned(&Mentions::of_predicates([predicate])));
    generics.predicates = own;
    conditions
}

/// A bound on `D::Item` follows a bound on `D` that stayed on the method.
fn keep_projections_on_method(sig: &mut Signature, function: &mut Function) {
    if sig.generics.bounds_on(&types::self_ident()).is_empty() {
        return;
    }
    let projects = |it: &mut WherePredicate| {
        Mentions::of_predicates([&*it]).projections_of_self().next().is_some()
    };
    sig.generics.predicates.extend(function.conditions.extract_if(.., projects));
}

/// Whether a function cannot tell what its deps are: it takes `_: &D` for any `D`.
fn is_blind(
    written: &item::Function,
    sig: &Signature,
    generics: &Generics,
    function: &Function,
    param: Option<&Ident>,
) -> bool {
    let Some(syn::FnArg::Typed(first)) = written.sig.inputs.first() else { return false };
    let is_in_body = |param| match &written.body {
        Some(body) => tokens::any_word(body.stream(), |word, _, _| word == param),
        None => true,
    };
    matches!(*first.pat, syn::Pat::Wild(_))
        && matches!(sig.receiver, Some(Receiver::Ref { lifetime: None, mutable: false }))
        && function.needs.iter().all(|bound| types::bound_is(bound, &["Sized"]))
        && function.cyclic.is_empty()
        && function.conditions.is_empty()
        && !Mentions::of_predicates(&generics.predicates).has_self()
        && !param.is_some_and(is_in_body)
}

/// A future that leaves out the app must list what it captures, and `impl Trait` has no name to list.
fn can_list_captures(sig: &Signature) -> bool {
    let mentions = sig.all_mentions();
    !mentions.has_self()
        && !mentions.impl_trait
        && !mentions.macro_call
        && Borrows::of(&sig.output).elided == 0
}
