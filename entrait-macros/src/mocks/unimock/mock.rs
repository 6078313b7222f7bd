//! What unimock can do for a method, decided from its signature.
//!
//! When in doubt it does less: an argument is left out of matching, a result must come from
//! `answers`, or the real function runs. A mock never breaks the build.

use proc_macro2::TokenStream;
use syn::{Lifetime, Type, TypeParamBound, WherePredicate};

use crate::model::rules::callback::Callback;
use crate::model::rules::{placeholder, stand_in};
use crate::model::signature::{Receiver, Signature};
use crate::model::{Form, Method, Model, Route};
use crate::syntax::borrows::Borrows;
use crate::syntax::generics::Generics;
use crate::syntax::mentions::Mentions;
use crate::syntax::types;
use crate::syntax::variance::is_covariant;
use crate::syntax::visit_mut::VisitMut;

pub struct Mock {
    /// The path of its struct, if tests can name it.
    pub path: Option<TokenStream>,
    pub callback: Callback,
    /// The trait's and the method's type and const parameters, all `'static`.
    pub generics: Generics,
    pub inputs: Vec<Input>,
    pub output: Output,
    /// The method is a plain `fn` that returns `impl Future`.
    pub returns_future: Option<Sendable>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sendable {
    Yes,
    No,
}

/// How an argument reaches the matcher.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    /// A shared reference: the method keeps its own copy.
    Copied,
    /// A `&'a mut`, which the method needs again for all of `'a`.
    Reborrowed,
    /// One of those two ways with a `&mut`, unless the compiler finds a lifetime hidden behind it.
    Probed { reborrowed: bool },
    /// Lent by value, and handed back.
    Moved,
    /// Not at all. A matcher's inputs share one lifetime, which this type cannot be given.
    Blank,
}

/// One of unimock's output kinds, which decide what `returns` takes.
pub enum Output {
    Owning(Type),
    /// `&T`, borrowed from the mock.
    Lending(Type),
    /// `Option<&T>` and the like.
    Shallow(Type),
    /// A container or a tuple, with a kind for each of its arguments.
    Deep(Type, Vec<Self>),
    /// No stored value can be the result.
    Answered,
}

pub fn is_wanted(model: &Model) -> bool {
    model.settings.unimock.is_some() && model.fault.is_none() && !model.def.attrs.has("unimock")
}

/// Whether `Unimock` is given an impl that asks the mock.
pub fn mocks_trait(model: &Model) -> bool {
    let settings = &model.settings;
    let can_implement = || {
        stand_in::lacking(model).is_empty()
            && model.consts.iter().all(|it| it.written.value.is_some())
    };
    is_wanted(model)
        && match (&model.route, &model.def.form) {
            (Route::Alias | Route::Blanket | Route::Adapter(_), _) => false,
            (_, Form::Trait(_)) => can_implement(),
            _ if settings.v07 && settings.mock_api.is_none() => false,
            (Route::Concrete(_), _) => can_implement(),
            _ => true,
        }
}

impl Mock {
    pub fn new(model: &Model, method: &Method, path: Option<TokenStream>) -> Option<Self> {
        let mut sig = with_stand_ins(model, method);
        let returns_future = awaited(method, &mut sig);
        let mentions = sig.mentions();
        let is_never =
            sig.output.as_ref().is_some_and(|it| matches!(types::peel(it), Type::Never(_)));
        if is_never || mentions.has_self() || mentions.impl_trait || mentions.macro_call {
            return None;
        }
        if !holds_only_send(model, method) || method.function().is_some_and(has_higher_ranked_needs)
        {
            return None;
        }
        let generics = generics(model, method)?;
        // Whoever names the mock wants all of it, and can opt out if a type proves invariant.
        let trusted = model.settings.mock_api.is_some();
        let callback = Callback::new(model, &sig, true);
        if !callback.is_expressible(trusted) {
            return None;
        }
        let is_generic = |ty: &Type| generics.is_mentioned(&Mentions::of_type(ty));
        let inputs = (0..callback.args.len())
            .map(|index| input(&callback.args, index, trusted, is_generic))
            .collect();
        let lent = match (sig.receiver.as_ref()?, &callback.receiver) {
            (Receiver::Ref { mutable: false, .. }, Some(Type::Reference(it))) => {
                it.lifetime.as_ref()
            }
            _ => None,
        };
        let output = output(&callback.result, &callback, lent, trusted);
        Some(Self { path, callback, generics, inputs, output, returns_future })
    }
}

pub fn with_stand_ins(model: &Model, method: &Method) -> Signature {
    let mut sig = method.sig.clone();
    if let (Some(output), Some(stand_in)) = (&mut sig.output, &method.stand_in) {
        *output = placeholder::with_stand_in(output, stand_in);
    }
    if !model.types.is_empty() {
        sig.rewrite(&mut stand_in::OfTypes(&model.types));
    }
    sig
}

/// Makes `R` of a hand-written `-> impl Future<Output = R>`.
fn awaited(method: &Method, sig: &mut Signature) -> Option<Sendable> {
    method.declared().filter(|it| it.written.body.is_none() && !sig.is_async)?;
    let Type::ImplTrait(opaque) = types::peel(sig.output.as_ref()?) else { return None };
    opaque.bounds.iter().all(|bound| types::bound_is(bound, &["Future", "Send"])).then_some(())?;
    let is_send = opaque.bounds.iter().any(|bound| types::bound_is(bound, &["Send"]));
    sig.output = Some(types::binding(&opaque.bounds)?.clone());
    Some(if is_send { Sendable::Yes } else { Sendable::No })
}

/// A mock's future holds the arguments. A function's does too, but a hand-written impl need not.
fn holds_only_send(model: &Model, method: &Method) -> bool {
    use syn::visit::{self, Visit};
    struct Local(bool);
    impl Visit<'_> for Local {
        only_types!();

        fn visit_type(&mut self, ty: &Type) {
            self.0 |= match ty {
                Type::Ptr(_) => true,
                Type::TraitObject(it) => {
                    !it.bounds.iter().any(|it| types::bound_is(it, &["Send", "Sync"]))
                }
                _ => types::named(ty).is_some_and(|it| {
                    ["Rc", "Cell", "RefCell"].iter().any(|name| it.ident == name)
                }),
            };
            visit::visit_type(self, ty);
        }
    }
    let mut local = Local(false);
    if method.sig.is_async
        && method.declared().is_some()
        && model.settings.send
        && model.boxing().is_none()
    {
        for ty in method.sig.arg_types() {
            local.visit_type(ty);
        }
    }
    !local.0
}

/// Whether `Unimock` meets such a bound can depend on lifetimes, which the probe for the real
/// function does not see.
fn has_higher_ranked_needs(function: &crate::model::Function) -> bool {
    function
        .needs
        .iter()
        .any(|it| matches!(it, TypeParamBound::Trait(it) if it.lifetimes.is_some()))
}

/// A mock is found by its `TypeId`. The trait's parameters can be made `'static` on the impl, but
/// the method's must be so already.
fn generics(model: &Model, method: &Method) -> Option<Generics> {
    let is_static =
        |it: &TypeParamBound| matches!(it, TypeParamBound::Lifetime(it) if it.ident == "static");
    let own = &method.sig.generics;
    if !own.types().all(|name| own.bounds_on(name).into_iter().any(is_static)) {
        return None;
    }
    let mut all = model.def.generics.clone();
    all.merge(own.clone());
    all.predicates
        .iter_mut()
        .for_each(|it| stand_in::OfTypes(&model.types).visit_where_predicate_mut(it));
    let on_self = all.take_bounds_on(&types::self_ident());
    if on_self.iter().any(|bound| {
        own.is_mentioned(&Mentions::of_bound(bound)) && types::bound_name(bound).is_some()
    }) {
        return None;
    }
    let mut kept = all.split_off(|param| crate::syntax::generics::name(param).is_some());
    let only_outlives = |predicate: &WherePredicate| match predicate {
        WherePredicate::Type(it) => {
            it.bounds.iter().all(|it| matches!(it, TypeParamBound::Lifetime(_)))
        }
        _ => true,
    };
    if !all.predicates.iter().all(only_outlives)
        || Mentions::of_predicates(&kept.predicates).has_self()
    {
        return None;
    }
    let statics = kept.static_bounds();
    kept.predicates.extend(statics);
    Some(kept)
}

fn input(args: &[Type], index: usize, trusted: bool, is_generic: impl Fn(&Type) -> bool) -> Input {
    let ty = &args[index];
    match types::peel(ty) {
        Type::Reference(it) if it.mutability.is_some() => {
            let behind = Borrows::of([&*it.elem]);
            let may_hide =
                behind.may_hide && !matches!(types::peel(&it.elem), Type::TraitObject(_));
            // Handed back, it would keep the others lent for as long as it is used.
            let reborrowed = args.iter().any(is_reborrowed);
            match () {
                () if behind.is_borrowed() => Input::Blank,
                () if may_hide && !is_generic(ty) => Input::Probed { reborrowed },
                () if reborrowed => Input::Reborrowed,
                () => Input::Moved,
            }
        }
        _ if !is_covariant(ty, trusted) => Input::Blank,
        Type::Reference(_) => Input::Copied,
        _ => {
            // It comes back with the shortest lifetime of all: not one that has a name, and not
            // while another argument is still lent for it.
            let others =
                args.iter().enumerate().filter(|(other, _)| *other != index).map(|(_, ty)| ty);
            let borrows = Borrows::of([ty]);
            let is_cut_short =
                borrows.variables().next().is_some() && Borrows::of(others.clone()).is_borrowed();
            let is_blocked = borrows.is_borrowed() && others.into_iter().any(is_reborrowed);
            if is_cut_short || is_blocked { Input::Blank } else { Input::Moved }
        }
    }
}

fn is_reborrowed(ty: &Type) -> bool {
    let is_named = |lifetime: &Lifetime| lifetime.ident != "_" && lifetime.ident != "static";
    matches!(types::peel(ty), Type::Reference(it) if it.mutability.is_some() && it.lifetime.as_ref().is_some_and(is_named))
}

/// `lent` is the lifetime of a `&self` receiver.
fn output(ty: &Type, callback: &Callback, lent: Option<&Lifetime>, trusted: bool) -> Output {
    let stored = |ty: &Type| callback.with_one_lifetime(ty, &types::lifetime("'static"));
    let is_owned = |ty: &Type| !Borrows::of([ty]).is_borrowed();
    let lent_elem = |ty: &Type| match types::peel(ty) {
        Type::Reference(it)
            if it.mutability.is_none() && lent.is_some() && it.lifetime.as_ref() == lent =>
        {
            Some(types::peel(&it.elem).clone()).filter(is_owned)
        }
        _ => None,
    };
    if let Some(elem) = lent_elem(ty) {
        return Output::Lending(elem);
    }
    if lent.is_some_and(|lent| Borrows::of([ty]).named.contains(lent)) {
        let (parts, is_shallow) = match (types::peel(ty), types::named(ty)) {
            (Type::Tuple(tuple), _) if tuple.elems.len() <= 4 => {
                (tuple.elems.iter().collect(), false)
            }
            (_, Some(last))
                if ["Option", "Result", "Vec"].iter().any(|name| last.ident == name) =>
            {
                (types::type_arguments(last), true)
            }
            _ => (Vec::new(), false),
        };
        if let Some((first, rest)) = parts.split_first() {
            if is_shallow && lent_elem(first).is_some() && rest.iter().all(|ty| is_owned(ty)) {
                return Output::Shallow(stored(ty));
            }
            // `io::Result<..>` has an argument that we cannot give a kind.
            let is_whole =
                parts.len() == 2 || types::named(ty).is_none_or(|last| last.ident != "Result");
            let kinds: Vec<_> =
                parts.iter().map(|ty| output(ty, callback, lent, trusted)).collect();
            if is_whole && !kinds.iter().any(|kind| matches!(kind, Output::Answered)) {
                return Output::Deep(ty.clone(), kinds);
            }
        }
    }
    if is_covariant(ty, trusted) { Output::Owning(stored(ty)) } else { Output::Answered }
}

/// Predicates for an impl on `Unimock`. That it is `Send` and `Sync` is left unsaid: as a condition,
/// it would have the compiler prove it anew, field by field, for each impl.
pub fn conditions(predicates: Vec<WherePredicate>) -> Vec<WherePredicate> {
    let is_known = |predicate: &WherePredicate| {
        let WherePredicate::Type(it) = predicate else { return false };
        types::is_self(&it.bounded_ty)
            && it.bounds.iter().all(|it| types::bound_is(it, &["Send", "Sync", "Sized"]))
    };
    let mut singles = crate::expand::generics::conditional(predicates);
    singles.retain(|it| !is_known(it));
    singles
}
