//! Whether each item of a hand-written trait can be forwarded along the trait's route.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Type, TypeParamBound, WherePredicate};

use super::Lowering;
use crate::model::rules::conversion::{Conversion, Conversions, References};
use crate::model::signature::{Receiver, Signature};
use crate::model::{Declared, Model, Origin, Route};
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::spelling;
use crate::syntax::{errors, generics, types};

impl Lowering<'_> {
    pub(super) fn reach(&mut self, model: &mut Model) {
        match model.route {
            Route::Leaf => self.reach_app(model),
            Route::DynLeaf(_) | Route::DynPort { .. } => self.reach_object(model),
            _ => {}
        }
        if model.is_port() {
            self.fit_port(model);
        }
    }

    fn reach_app(&mut self, model: &mut Model) {
        // The ways out of a type that cannot cross are the same for the whole trait.
        let mut stuck: Vec<Type> = Vec::new();
        let own: Vec<_> = model.types.iter().map(|it| it.written.ident.clone()).collect();
        let may_inherit = model.def.supertraits.iter().any(types::may_have_types);
        for method in &mut model.methods {
            let Origin::Declared(declared) = &mut method.origin else { continue };
            let mentions = method.sig.all_mentions();
            let foreign =
                mentions.projections_of_self().find(|it| !may_inherit && !own.contains(it));
            if let Err(obstacle) = convert(&method.sig, foreign, declared) {
                let shares_receiver = method
                    .sig
                    .receiver
                    .as_ref()
                    .is_some_and(|it| Conversion::of(&it.ty(), References::Any).is_none());
                // Such as `fn map<F>(self, f: F) -> Map<Self, F> { .. }`, which is right for any `Self`.
                declared.keeps_default = declared.written.body.is_some() && !shares_receiver;
                match obstacle {
                    _ if declared.keeps_default => {}
                    Obstacle::Type(ty) => stuck.push(*ty),
                    Obstacle::Bound(error) => {
                        // No impl can repeat such a signature, so the error becomes its default body.
                        declared.written.body =
                            Some(Group::new(Delimiter::Brace, error.to_compile_error()));
                        declared.keeps_default = true;
                        declared.rewritten = true;
                        let sized = types::predicate(types::self_type(), [types::marker("Sized")]);
                        method.sig.generics.predicates.push(sized);
                        self.fail(error);
                    }
                }
            }
        }
        if let Some((first, others)) = stuck.split_first() {
            self.fail(cannot_cross(first, others));
        }
        for constant in &mut model.consts {
            // Taking a wrapper apart may run a destructor, which a constant cannot.
            match Conversion::of(&constant.written.ty, References::None) {
                Some(conversion @ (Conversion::None | Conversion::Value)) => {
                    constant.conversion = conversion
                }
                _ => {
                    let message = "a leaf can forward a constant of type `Self`, but none that holds a `Self`; make it a function";
                    self.fail_on(&constant.written.ty, message);
                }
            }
        }
    }

    fn reach_object(&mut self, model: &mut Model) {
        let is_port = matches!(model.route, Route::DynPort { .. });
        let advice = if is_port {
            let port = model.def.ident.unraw();
            format!("select the adapter statically, with `delegate_by = Delegate{port}`")
        } else {
            "remove `delegate_by`".to_owned()
        };
        let types = model.types.iter().map(|it| (&it.written.ident, "type"));
        let consts = model.consts.iter().map(|it| (&it.written.ident, "constant"));
        for (name, kind) in types.chain(consts) {
            self.fail_on(name, format!("a trait object cannot choose the associated {kind} `{name}`; remove it, or {advice}"));
        }
        let implies_sized = |it: &&_| types::bound_is(it, &["Sized", "Clone", "Copy", "Default"]);
        if !is_port && let Some(sized) = model.def.supertraits.iter().find(implies_sized) {
            let name = spelling(sized);
            self.fail_on(sized, format!("a trait that requires `{name}` cannot be a trait object; remove the bound, or {advice}"));
        }
        let this = types::self_ident();
        let mut reported_async = false;
        for method in &mut model.methods {
            let Origin::Declared(declared) = &mut method.origin else { continue };
            let sig = &mut method.sig;
            let name = &declared.written.sig.ident;
            let is_sized_only = sig.generics.has_bound(&this, "Sized");
            let error = match obstacle(sig, declared, is_port) {
                _ if is_sized_only && declared.written.body.is_some() => {
                    declared.keeps_default = true;
                    continue;
                }
                Some((tokens, reason)) => syn::Error::new_spanned(
                    tokens,
                    format!(
                        "`{name}` cannot be called through a trait object, since {reason}; give it a default \
                         body and `where Self: Sized`, or {advice}"
                    ),
                ),
                None if is_sized_only && !is_port => syn::Error::new_spanned(
                    name,
                    format!(
                        "`where Self: Sized` keeps `{name}` off the trait object; give it a default body, or remove the bound"
                    ),
                ),
                None if sig.is_async && self.settings.boxing.is_none() => syn::Error::new_spanned(
                    declared.written.sig.asyncness,
                    "an async method of a trait object must return a boxed future; add the option \
                     `async_trait`, or write `#[async_trait]` below the `#[entrait]` attribute",
                ),
                None => continue,
            };
            // One option mends every async method.
            let is_async_error = sig.is_async && error.to_string().contains("`async_trait`");
            if !is_async_error {
                self.fail(error);
            } else if !reported_async {
                self.fail_unboxed(error);
            }
            reported_async |= is_async_error;
            // The user's own `dyn Trait` then stays valid.
            sig.generics
                .predicates
                .push(types::predicate(types::self_type(), [types::marker("Sized")]));
            declared.rewritten = true;
        }
    }
}

/// What keeps a leaf's method from being called on `T`.
enum Obstacle {
    Type(Box<Type>),
    Bound(syn::Error),
}

/// Works out how a leaf's method is called on `T`. `foreign` is an associated type of `Self` that
/// neither the trait nor a supertrait can have.
fn convert(
    sig: &Signature,
    foreign: Option<&syn::Ident>,
    declared: &mut Declared,
) -> Result<(), Obstacle> {
    let conversions = Conversions::of(sig).map_err(Obstacle::Type)?;
    if let Some(item) = foreign.filter(|_| {
        sig.generics.bounds_on(&types::self_ident()).into_iter().any(types::may_have_types)
    }) {
        let message = format!(
            "`{item}` comes from this method's own bound on `Self`, so `Impl<T>` and `T` may each have another; \
             make that bound a supertrait, or give the method a default body"
        );
        return Err(Obstacle::Bound(syn::Error::new_spanned(item, message)));
    }
    let mut needs = Vec::new();
    for single in generics::singles(sig.generics.predicates.clone()) {
        let mentions = Mentions::of_predicates([&single]);
        let is_implied = matches!(&single, WherePredicate::Type(it)
            if it.bounds.iter().all(|bound| matches!(bound, TypeParamBound::Lifetime(_)) || types::bound_is(bound, &["Sized"])));
        if is_implied || !mentions.has_bare_self() {
            continue;
        }
        if sig.generics.is_mentioned(&mentions) {
            let message = "this bound ties `Self` to the method's own parameters, so it says nothing of the app \
                           inside `Impl`; give the method a default body, or move the parameter to the trait";
            return Err(Obstacle::Bound(syn::Error::new_spanned(single, message)));
        }
        needs.push(single);
    }
    if conversions.pins() {
        needs.push(types::predicate(types::self_type(), [types::marker("Unpin")]));
    }
    declared.conversions = conversions;
    declared.needs = needs;
    Ok(())
}

fn cannot_cross(first: &Type, others: &[Type]) -> syn::Error {
    let mut names = vec![spelling(first)];
    for name in others.iter().map(spelling) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    let message = format!(
        "a leaf cannot forward {} between `Impl<T>` and `T`; use `Self`, `&Self`, `&mut Self`, `Box<Self>` \
         or `Self::Item`, or make the trait a port, whose adapters are given the `Impl<T>` itself",
        errors::list(names),
    );
    syn::Error::new_spanned(first, message)
}

/// What keeps a method off a trait object, apart from being async.
fn obstacle(
    sig: &Signature,
    declared: &Declared,
    is_port: bool,
) -> Option<(TokenStream, &'static str)> {
    let written = &declared.written.sig;
    let find = |test: fn(&Mentions) -> bool| {
        sig.arg_types().chain(&sig.output).find(|ty| test(&Mentions::of_type(ty)))
    };
    let receiver = written.receiver().to_token_stream();
    match sig.receiver {
        None => return Some((written.ident.to_token_stream(), "it has no `self`")),
        Some(Receiver::Ref { mutable: true, .. }) if is_port => {
            return Some((
                receiver,
                "the app cannot lend itself mutably while it lends the adapter",
            ));
        }
        Some(Receiver::Ref { .. }) => {}
        Some(_) => return Some((receiver, "the app only lends the object")),
    }
    if let Some(param) = sig.generics.names().next() {
        return Some((param.to_token_stream(), "it is generic"));
    }
    if let Some(ty) = find(|it| it.impl_trait) {
        return Some((ty.to_token_stream(), "it has `impl Trait` in its signature"));
    }
    if !is_port && let Some(ty) = find(Mentions::has_bare_self) {
        return Some((ty.to_token_stream(), "it mentions `Self`"));
    }
    None
}
