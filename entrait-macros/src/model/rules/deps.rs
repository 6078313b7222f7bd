//! The first parameter: what kind of deps it is, and the receiver that it becomes.

use proc_macro2::Span;
use syn::{GenericParam, Ident, Lifetime, Type, TypeParamBound};

use super::lifetimes;
use crate::model::signature::{Receiver, Signature};
use crate::syntax::borrows::{self, Borrows};
use crate::syntax::mentions::{Mentions, Replace};
use crate::syntax::visit_mut::VisitMut;
use crate::syntax::{generics, types};

pub enum Deps {
    /// `&impl Bounds`, or a type parameter.
    Generic {
        param: Option<Ident>,
        bounds: Vec<TypeParamBound>,
    },
    Concrete(Box<Type>),
}

/// Whether the first argument is `impl Bounds` or a type parameter, behind any pointers.
pub fn is_generic(sig: &Signature) -> bool {
    let Some(mut ty) = sig.arg_types().next() else { return false };
    loop {
        ty = match (types::peel(ty), types::pointee(ty)) {
            (Type::Reference(reference), _) => &reference.elem,
            (_, Some(pointee)) => pointee,
            (Type::ImplTrait(_), _) => return true,
            _ => return types::as_ident(ty).is_some_and(|name| sig.generics.has_type(name)),
        }
    }
}

/// Makes the first argument the receiver, and every mention of generic deps `Self`.
pub fn take(sig: &mut Signature, is_adapter: bool) -> Option<Deps> {
    if sig.args.is_empty() {
        return None;
    }
    let generic = is_generic(sig);
    let mut ty = sig.args.remove(0).ty;
    let core = if generic { take_generic(&mut ty) } else { take_concrete(&mut ty) };
    sig.receiver = Some(Receiver::of_type(ty));
    Some(match core {
        Type::ImplTrait(opaque) => {
            let mut bounds: Vec<_> = opaque.bounds.into_iter().collect();
            for bound in &mut bounds {
                Constrain.visit_type_param_bound_mut(bound);
            }
            if sig.is_async {
                let mut namer = borrows::namer(&mut sig.generics);
                for bound in &mut bounds {
                    namer.visit_type_param_bound_mut(bound);
                }
            }
            Deps::Generic { param: None, bounds }
        }
        core => match types::as_ident(&core).filter(|_| generic) {
            Some(param) => parameter(sig, param, is_adapter),
            None => Deps::Concrete(Box::new(concrete(sig, core))),
        },
    })
}

/// `Key = impl Display` cannot stand in a `where` clause. `Key: Display` can.
struct Constrain;

impl VisitMut for Constrain {
    fn visit_generic_argument_mut(&mut self, argument: &mut syn::GenericArgument) {
        crate::syntax::visit_mut::visit_generic_argument_mut(self, argument);
        if let syn::GenericArgument::AssocType(syn::AssocType { ident, generics, ty, .. }) =
            &*argument
            && let Type::ImplTrait(syn::TypeImplTrait { bounds, .. }) = types::peel(ty)
        {
            let ident = ident.clone();
            let generics = generics.clone();
            let bounds = bounds.clone();
            *argument = syn::GenericArgument::Constraint(syn::Constraint {
                ident,
                generics,
                colon_token: Default::default(),
                bounds,
            });
        }
    }
}

/// Swaps `Self` for what is behind all references and pointers.
fn take_generic(ty: &mut Type) -> Type {
    let is_pointer = types::pointee(ty).is_some();
    match types::peel_mut(ty) {
        Type::Reference(reference) => take_generic(&mut reference.elem),
        Type::Path(node) if is_pointer => {
            let pointee = types::type_arguments_mut(&mut node.path).into_iter().next();
            pointee.map_or_else(types::self_type, take_generic)
        }
        core => std::mem::replace(core, types::self_type()),
    }
}

/// Swaps `Self` for what is behind one reference at most: in `&Arc<Config>`, that is `Arc<Config>`.
fn take_concrete(ty: &mut Type) -> Type {
    let core = match types::peel_mut(ty) {
        Type::Reference(reference) => types::peel_mut(&mut reference.elem),
        ty => ty,
    };
    std::mem::replace(core, types::self_type())
}

fn parameter(sig: &mut Signature, param: &Ident, is_adapter: bool) -> Deps {
    let mut bounds = sig.generics.take_bounds_on(param);
    sig.generics.params.retain(|other| generics::name(other) != Some(param));
    let this = types::self_type();
    let written = bounds.clone();
    // `Self::Item` resolves by itself where the bound becomes a supertrait, or an adapter's alias has
    // it. Neither can if it is about the function's own parameters, and then the path is qualified.
    let is_shown = sig.mentions().projected.iter().any(|(base, _)| base == param);
    let qualifier = types::sole_trait(&written).filter(|bound| {
        let mentions = Mentions::of_bound(&TypeParamBound::Trait((*bound).clone()));
        let resolves = (is_adapter || is_shown) && !sig.generics.is_mentioned(&mentions);
        bound.lifetimes.is_none() && !mentions.has(param) && !resolves
    });
    let mut replace = Replace { qualifier, ..Replace::new(param, &this) };
    sig.rewrite(&mut replace);
    for bound in &mut bounds {
        replace.visit_type_param_bound_mut(bound);
    }
    Deps::Generic { param: Some(param.clone()), bounds }
}

/// Settles the lifetimes inside a concrete type, which moves to the head of an impl.
fn concrete(sig: &mut Signature, mut ty: Type) -> Type {
    let borrows = Borrows::of([&ty]);
    // `fn name(config: Config<'_>) -> &str`: no receiver's lifetime can stand for this one.
    if matches!(sig.receiver, Some(Receiver::Value))
        && let Some(output) = sig.output.as_mut().filter(|it| Borrows::of([&**it]).elided > 0)
        && let Some(lender) = lifetimes::name_first(&mut ty, &mut sig.generics, "deps")
    {
        borrows::fill(output, &lender);
    }
    let mut elsewhere = sig.all_mentions().lifetimes;
    if let Some(receiver) = &sig.receiver {
        elsewhere.extend(Mentions::of_type(&receiver.ty()).lifetimes);
    }
    let is_alone = |lifetime: &Lifetime| {
        !elsewhere.contains(lifetime)
            && borrows.variables().filter(|it| *it == lifetime).count() == 1
    };
    let alone: Vec<Lifetime> =
        sig.generics.lifetimes().filter(|it| is_alone(it)).cloned().collect();
    sig.generics.params.retain(
        |param| !matches!(param, GenericParam::Lifetime(it) if alone.contains(&it.lifetime)),
    );
    let anonymous = Lifetime::new("'_", Span::call_site());
    borrows::rewriter(|it| it.filter(|it| alone.contains(it)).map(|_| anonymous.clone()))
        .visit_type_mut(&mut ty);
    types::bound_object(&mut ty, "'_");
    ty
}

/// Whether `bound` names the trait `own`, as far as spelling tells: by its name alone, or through
/// a path that leads to where it is defined.
pub fn is_own_trait(bound: &TypeParamBound, own: &Ident, module: Option<&Ident>) -> bool {
    let TypeParamBound::Trait(bound) = bound else { return false };
    let mut segments = bound.path.segments.iter().rev().map(|segment| &segment.ident);
    segments.next() == Some(own)
        && bound.path.leading_colon.is_none()
        && match segments.collect::<Vec<_>>()[..] {
            [] => true,
            [only] => only == "self" || only == "crate" || (only == "super" && module.is_some()),
            [parent, ..] => Some(parent) == module,
        }
}
