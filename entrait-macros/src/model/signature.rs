//! A method's signature: plain argument names, normalised generics, and an explicit receiver.

use proc_macro2::Span;
use quote::format_ident;
use syn::visit::Visit;
use syn::{FnArg, GenericParam, Ident, Lifetime, Pat, ReceiverKind, ReturnType, Type};

use crate::syntax::generics::Generics;
use crate::syntax::mentions::Mentions;
use crate::syntax::visit_mut::{self, VisitMut};
use crate::syntax::{tokens, types};

#[derive(Clone)]
pub struct Signature {
    pub is_unsafe: bool,
    pub abi: Option<syn::Abi>,
    pub is_async: bool,
    pub ident: Ident,
    pub generics: Generics,
    pub receiver: Option<Receiver>,
    pub args: Vec<Arg>,
    pub output: Option<Type>,
    /// The future captures the named lifetimes alone, and so not the receiver's.
    pub lists_captures: bool,
}

#[derive(Clone)]
pub enum Receiver {
    Value,
    Ref {
        lifetime: Option<Lifetime>,
        mutable: bool,
    },
    /// `self: Box<Self>` and the like.
    Typed(Box<Type>),
    /// A `&self` that elided lifetimes in the result do not come from.
    Detached,
}

#[derive(Clone)]
pub struct Arg {
    pub name: Ident,
    pub ty: Type,
}

impl Signature {
    pub fn new(written: &syn::Signature) -> Self {
        let mut taken = vec![written.ident.to_string()];
        let mut receiver = None;
        let mut args = Vec::new();
        for input in &written.inputs {
            match input {
                FnArg::Receiver(written) => receiver = Some(Receiver::written(written)),
                FnArg::Typed(typed) => {
                    let name = plain_name(&typed.pat, args.len(), &mut taken);
                    args.push(Arg { name, ty: (*typed.ty).clone() });
                }
            }
        }
        Self {
            is_unsafe: matches!(written.safety, syn::Safety::Unsafe(_)),
            abi: written.abi.clone(),
            is_async: written.asyncness.is_some(),
            ident: written.ident.clone(),
            generics: Generics::new(&written.generics),
            receiver,
            args,
            output: match &written.output {
                ReturnType::Default => None,
                ReturnType::Type(_, ty) => Some((**ty).clone()),
            },
            lists_captures: false,
        }
    }

    pub fn arg_types(&self) -> impl Iterator<Item = &Type> {
        self.args.iter().map(|arg| &arg.ty)
    }

    /// What the arguments and the result mention.
    pub fn mentions(&self) -> Mentions {
        Mentions::of_types(self.arg_types().chain(&self.output))
    }

    /// The same, and the predicates.
    pub fn all_mentions(&self) -> Mentions {
        let mut mentions = self.mentions();
        for predicate in &self.generics.predicates {
            mentions.visit_where_predicate(predicate);
        }
        mentions
    }

    /// Visits the arguments, the result and the predicates.
    pub fn rewrite(&mut self, visitor: &mut impl VisitMut) {
        let types = self.args.iter_mut().map(|arg| &mut arg.ty).chain(&mut self.output);
        for ty in types {
            visitor.visit_type_mut(ty);
        }
        for predicate in &mut self.generics.predicates {
            visitor.visit_where_predicate_mut(predicate);
        }
    }

    /// Gives each `impl Trait` argument a named type parameter. False if there was none.
    pub fn name_impl_arguments(&mut self) -> bool {
        struct Namer<'a>(&'a mut Generics);
        impl VisitMut for Namer<'_> {
            fn visit_type_mut(&mut self, ty: &mut Type) {
                visit_mut::visit_type_mut(self, ty);
                if let Type::ImplTrait(written) = ty {
                    let name = format_ident!("__Impl{}", self.0.params.len());
                    let bounds = std::mem::take(&mut written.bounds);
                    *ty = types::from_ident(name.clone());
                    self.0.params.push(GenericParam::Type(name.into()));
                    self.0.predicates.push(types::predicate(ty.clone(), bounds));
                }
            }
        }
        let before = self.generics.params.len();
        for arg in &mut self.args {
            Namer(&mut self.generics).visit_type_mut(&mut arg.ty);
        }
        self.generics.params.len() > before
    }
}

impl Receiver {
    pub const SHARED: Self = Self::Ref { lifetime: None, mutable: false };

    fn written(receiver: &syn::Receiver) -> Self {
        match &receiver.kind {
            ReceiverKind::Reference(_, lifetime, mutability) => {
                Self::Ref { lifetime: lifetime.clone(), mutable: mutability.is_some() }
            }
            ReceiverKind::Typed(_, ty) => Self::of_type((**ty).clone()),
            _ => Self::Value,
        }
    }

    /// The receiver `self: ty`, in its short form if it has one.
    pub fn of_type(ty: Type) -> Self {
        match types::peel(&ty) {
            Type::Reference(reference) if types::is_self(&reference.elem) => Self::Ref {
                lifetime: reference.lifetime.clone(),
                mutable: reference.mutability.is_some(),
            },
            ty if types::is_self(ty) => Self::Value,
            _ => Self::Typed(Box::new(ty)),
        }
    }

    /// Its type, in terms of `Self`.
    pub fn ty(&self) -> Type {
        match self {
            Self::Value => types::self_type(),
            Self::Ref { lifetime, mutable } => {
                types::reference(lifetime.clone(), *mutable, types::self_type())
            }
            Self::Typed(ty) => (**ty).clone(),
            Self::Detached => types::reference(None, false, types::self_type()),
        }
    }

    pub fn is_shared(&self) -> bool {
        matches!(self, Self::Ref { mutable: false, .. } | Self::Detached)
    }
}

/// The user's name for an argument, or one made up for a pattern. It resolves at `mixed_site`, so
/// it cannot shadow what the generated body calls.
fn plain_name(pattern: &Pat, index: usize, taken: &mut Vec<String>) -> Ident {
    if let Pat::Ident(binding) = pattern {
        let text = binding.ident.to_string();
        // A capital means a constant or a unit struct, which is a pattern too.
        if !text.starts_with(char::is_uppercase) && !taken.contains(&text) {
            taken.push(text);
            let span = Span::mixed_site().located_at(binding.ident.span());
            return tokens::respanned(&binding.ident, span);
        }
    }
    let mut text = format!("__arg{index}");
    while taken.contains(&text) {
        text.push('_');
    }
    let name = Ident::new(&text, Span::mixed_site());
    taken.push(text);
    name
}
