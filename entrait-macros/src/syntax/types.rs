//! Reading and building types by their spelling.

use proc_macro2::Span;
use syn::punctuated::Punctuated;
use syn::{
    GenericArgument, Ident, Lifetime, Path, PathArguments, PathSegment, Token, Type,
    TypeParamBound, WherePredicate,
};

pub use super::standard::{PRIMITIVES, is_cell, is_container, is_lifetime_free};
use super::standard::{is_one_of, is_pointer};

/// False where the spelling shows that this is no `Result`, under whatever name.
#[cfg(feature = "wiring")]
pub fn may_be_result(ty: &Type) -> bool {
    match named(ty) {
        Some(last) => last.ident == "Result" || !is_lifetime_free(&last.ident),
        None => matches!(peel(ty), Type::Path(_) | Type::Macro(_)),
    }
}

/// The type inside any parentheses, and inside the invisible ones of `macro_rules!`.
pub fn peel(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(group) => &group.elem,
            Type::Paren(paren) => &paren.elem,
            _ => return ty,
        }
    }
}

pub fn peel_mut(ty: &mut Type) -> &mut Type {
    match ty {
        Type::Group(group) => peel_mut(&mut group.elem),
        Type::Paren(paren) => peel_mut(&mut paren.elem),
        _ => ty,
    }
}

/// The name that `ty` is, if it is one word.
pub fn as_ident(ty: &Type) -> Option<&Ident> {
    match peel(ty) {
        Type::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}

pub fn is_self(ty: &Type) -> bool {
    as_ident(ty).is_some_and(|ident| ident == "Self")
}

/// The last segment of a plain path: `Box<T>` in `std::boxed::Box<T>`.
pub fn named(ty: &Type) -> Option<&PathSegment> {
    match peel(ty) {
        Type::Path(path) if path.qself.is_none() => path.path.segments.last(),
        _ => None,
    }
}

/// What stands between the angle brackets of `segment`.
pub fn arguments(segment: &PathSegment) -> Vec<&GenericArgument> {
    match &segment.arguments {
        PathArguments::AngleBracketed(angled) => angled.args.iter().collect(),
        _ => Vec::new(),
    }
}

pub fn lifetime_arguments(segment: &PathSegment) -> Vec<&Lifetime> {
    let mut lifetimes = Vec::new();
    for argument in arguments(segment) {
        if let GenericArgument::Lifetime(lifetime) = argument {
            lifetimes.push(lifetime);
        }
    }
    lifetimes
}

pub fn type_arguments(segment: &PathSegment) -> Vec<&Type> {
    let mut types = Vec::new();
    for argument in arguments(segment) {
        if let GenericArgument::Type(ty) = argument {
            types.push(ty);
        }
    }
    types
}

/// The type arguments of the last segment.
pub fn type_arguments_mut(path: &mut Path) -> Vec<&mut Type> {
    let mut types = Vec::new();
    if let Some(last) = path.segments.last_mut()
        && let PathArguments::AngleBracketed(angled) = &mut last.arguments
    {
        for argument in &mut angled.args {
            if let GenericArgument::Type(ty) = argument {
                types.push(ty);
            }
        }
    }
    types
}

/// What a `Box`, `Rc`, `Arc` or `Pin` holds.
pub fn pointee(ty: &Type) -> Option<&Type> {
    let segment = named(ty).filter(|last| is_pointer(&last.ident))?;
    match type_arguments(segment)[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// The last segment of a trait bound's path.
pub fn bound_name(bound: &TypeParamBound) -> Option<&PathSegment> {
    match bound {
        TypeParamBound::Trait(bound) if bound.maybe.is_none() => bound.path.segments.last(),
        _ => None,
    }
}

pub fn bound_is(bound: &TypeParamBound, names: &[&str]) -> bool {
    bound_name(bound).is_some_and(|last| is_one_of(&last.ident, &[names]))
}

/// `?Sized`
pub fn is_maybe_sized(bound: &TypeParamBound) -> bool {
    matches!(bound, TypeParamBound::Trait(bound) if bound.maybe.is_some())
}

/// Whether an associated type can come from `bound`: it is no lifetime, and no standard trait that
/// has none.
pub fn may_have_types(bound: &TypeParamBound) -> bool {
    const PLAIN: &[&str] = &["Send", "Sync", "Sized", "Unpin", "Clone", "Copy", "Debug", "Default"];
    bound_name(bound).is_some() && !bound_is(bound, PLAIN)
}

/// The one bound that [`may_have_types`].
pub fn sole_trait(bounds: &[TypeParamBound]) -> Option<&syn::TraitBound> {
    let mut traits = bounds.iter().filter(|it| may_have_types(it));
    match (traits.next(), traits.next()) {
        (Some(TypeParamBound::Trait(only)), None) => Some(only),
        _ => None,
    }
}

/// The `X` of `Item = X` or the like, in any of the bounds.
pub fn binding<'a>(bounds: impl IntoIterator<Item = &'a TypeParamBound>) -> Option<&'a Type> {
    bounds.into_iter().find_map(|bound| Some(&bindings(bound_name(bound)?).first()?.ty))
}

/// Each `Item = X` among the segment's arguments.
pub fn bindings(segment: &PathSegment) -> Vec<&syn::AssocType> {
    let mut bindings = Vec::new();
    for argument in arguments(segment) {
        if let GenericArgument::AssocType(binding) = argument {
            bindings.push(binding);
        }
    }
    bindings
}

pub fn from_path(path: Path) -> Type {
    Type::Path(syn::TypePath { attrs: Vec::new(), qself: None, path })
}

pub fn from_ident(ident: Ident) -> Type {
    from_path(ident.into())
}

pub fn self_ident() -> Ident {
    Ident::new("Self", Span::call_site())
}

pub fn self_type() -> Type {
    from_ident(self_ident())
}

pub fn reference(lifetime: Option<Lifetime>, mutable: bool, elem: Type) -> Type {
    Type::Reference(syn::TypeReference {
        attrs: Vec::new(),
        and_token: Default::default(),
        lifetime,
        mutability: mutable.then(Default::default),
        elem: Box::new(elem),
    })
}

pub fn parenthesized(elem: Type) -> Type {
    Type::Paren(syn::TypeParen {
        attrs: Vec::new(),
        paren_token: Default::default(),
        elem: Box::new(elem),
    })
}

/// Puts `dyn A + B` in parentheses, for a place after `&`, `*const` or `->` where `+` ends a type.
pub fn keep_together(ty: &mut Type) {
    if let Type::TraitObject(object) = ty
        && (object.bounds.len() > 1 || object.bounds.trailing_punct())
    {
        *ty = parenthesized(ty.clone());
    }
}

pub fn lifetime(name: &str) -> Lifetime {
    Lifetime::new(name, Span::call_site())
}

/// `::core::marker::Send` and its neighbours.
pub fn marker(name: &str) -> TypeParamBound {
    let segment = |name| PathSegment::from(Ident::new(name, Span::call_site()));
    let segments = ["core", "marker", name].into_iter().map(segment).collect();
    TypeParamBound::Trait(syn::TraitBound {
        paren_token: None,
        lifetimes: None,
        modifiers: Default::default(),
        maybe: None,
        path: Path { leading_colon: Some(Default::default()), segments },
    })
}

pub fn predicate(ty: Type, bounds: impl IntoIterator<Item = TypeParamBound>) -> WherePredicate {
    WherePredicate::Type(syn::PredicateType {
        attrs: Vec::new(),
        lifetimes: None,
        bounded_ty: ty,
        colon_token: Default::default(),
        bounds: bounds.into_iter().collect(),
    })
}

/// Gives a trait object the lifetime bound `lifetime`, unless it has one.
pub fn bound_object(ty: &mut Type, lifetime: &str) {
    if let Type::TraitObject(object) = peel_mut(ty)
        && !object.bounds.iter().any(|bound| matches!(bound, TypeParamBound::Lifetime(_)))
    {
        object.bounds.push(TypeParamBound::Lifetime(self::lifetime(lifetime)));
    }
}

/// The generic arguments of a path's last segment, to add to.
fn arguments_mut(path: &mut Path) -> Option<&mut Punctuated<GenericArgument, Token![,]>> {
    let last = path.segments.last_mut()?;
    if last.arguments.is_none() {
        last.arguments = PathArguments::AngleBracketed(syn::AngleBracketedGenericArguments {
            colon2_token: None,
            lt_token: Default::default(),
            args: Punctuated::new(),
            gt_token: Default::default(),
        });
    }
    match &mut last.arguments {
        PathArguments::AngleBracketed(angled) => Some(&mut angled.args),
        _ => None,
    }
}

pub fn push_argument(path: &mut Path, argument: GenericArgument) {
    if let Some(arguments) = arguments_mut(path) {
        arguments.push(argument);
    }
}

/// `path` as `use` takes it.
#[cfg(feature = "wiring")]
pub fn without_arguments(path: &Path) -> Path {
    let mut path = path.clone();
    for segment in &mut path.segments {
        segment.arguments = PathArguments::None;
    }
    path
}

/// A target trait or a selector as the user named it, with the app after its lifetimes.
pub fn with_app(mut path: Path, app: &Ident) -> Path {
    if let Some(arguments) = arguments_mut(&mut path) {
        let lifetimes =
            arguments.iter().take_while(|it| matches!(it, GenericArgument::Lifetime(_))).count();
        arguments.insert(lifetimes, GenericArgument::Type(from_ident(app.clone())));
    }
    path
}
