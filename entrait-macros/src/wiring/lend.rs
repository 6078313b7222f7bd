//! What is behind a value's pointers, lent as a trait object or as a port's adapter.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Path, Type, parse_quote};

use super::fields::Holder;
use super::layers::{Layer, Role};
use super::select::{Home, Selection};
use crate::expand::generics::NONE;
use crate::syntax::borrows::Borrows;
use crate::syntax::errors::Errors;
use crate::syntax::generics::Generics;
use crate::syntax::tokens::{near, spelling};
use crate::syntax::types;

/// The options `provides`, `ref`, `wraps` and `observes` of one value.
#[derive(Clone, Default)]
pub struct Lending {
    pub ports: Vec<Path>,
    pub objects: Vec<Type>,
    /// As they are written.
    pub layers: Vec<(Role, Path)>,
}

impl Lending {
    pub fn is_empty(&self) -> bool {
        self.ports.is_empty() && self.objects.is_empty() && self.layers.is_empty()
    }

    /// The layers, for the value of this number.
    pub fn layers_of(&self, value: usize) -> Vec<Layer> {
        let layer = |(role, port): &(Role, Path)| Layer { role: *role, port: port.clone(), value };
        self.layers.iter().map(layer).collect()
    }
}

/// What is behind a type's `Box`, `Arc`, `Rc` and `&`.
pub struct Pointee {
    pub ty: Type,
    derefs: TokenStream,
    is_mutable: bool,
}

impl Pointee {
    /// Goes as far as it can, or up to `wanted`.
    pub fn of(mut ty: &Type, wanted: Option<&Type>) -> Self {
        let mut derefs = TokenStream::new();
        let mut is_mutable = true;
        let mut lifetime = None;
        while wanted.is_none_or(|it| spelling(it) != spelling(ty)) {
            let is_called = |name: &str| types::named(ty).is_some_and(|it| it.ident == name);
            // A `Pin` dereferences as the pointer in it does.
            let deref = (!is_called("Pin")).then(|| quote!(*));
            if let Type::Reference(reference) = types::peel(ty) {
                is_mutable &= reference.mutability.is_some();
                lifetime = reference.lifetime.as_ref();
                ty = &reference.elem;
            } else if let Some(pointee) = types::pointee(ty) {
                is_mutable &= is_called("Box");
                lifetime = None;
                ty = pointee;
            } else {
                break;
            }
            derefs.extend(deref);
        }
        let mut ty = types::peel(ty).clone();
        types::bound_object(&mut ty, &lifetime.map_or("'static".to_owned(), ToString::to_string));
        types::keep_together(&mut ty);
        Self { ty, derefs, is_mutable }
    }

    fn is_object(&self) -> bool {
        matches!(types::peel(&self.ty), Type::TraitObject(_))
    }
}

/// A trait object that a value is lent as: `ref = dyn Trait`.
pub struct Object {
    /// The value's number: the position of its field, or its key in a blueprint.
    pub value: usize,
    /// The field or constructor, for errors.
    pub lender: String,
    pub ty: Type,
}

impl Object {
    /// Adds it, unless another value is lent as the same type.
    pub fn add_to(self, objects: &mut Vec<Self>, errors: &mut Errors) {
        let spelt = spelling(&self.ty);
        match objects.iter().find(|other| spelling(&other.ty) == spelt) {
            Some(Self { lender, .. }) => {
                errors.on(&self.ty, format!("`{spelt}` is already lent by `{lender}`; remove one"))
            }
            None => objects.push(self),
        }
    }

    /// `AsRef` and `Borrow`. `place` is the value, in terms of `self`, and `ty` is its type.
    pub fn expand(&self, holder: &Holder, place: &TokenStream, ty: &Type) -> TokenStream {
        let derefs = Pointee::of(ty, Some(&self.ty)).derefs;
        let span = self.ty.span();
        let mut object = self.ty.clone();
        types::bound_object(&mut object, "'static");
        let value = quote_spanned!(near(span)=> &#derefs #place);
        let ways = [
            (quote!(::core::convert::AsRef), quote!(as_ref)),
            (quote!(::core::borrow::Borrow), quote!(borrow)),
        ];
        let implement = |(way, method)| {
            let items = quote!(#[inline] fn #method(&self) -> &(#object) { #value });
            holder.implement(NONE, &quote!(#way<#object>), None, &items, span)
        };
        ways.into_iter().map(implement).collect()
    }
}

/// A value that provides ports, and how they find it.
pub struct Provider {
    /// The value's number: the position of its field, or its key in a blueprint.
    pub value: usize,
    pointee: Pointee,
    /// Its number, if it cannot be found by its type.
    place: Option<Literal>,
}

impl Provider {
    /// `others` are the types, and the provided pointees, of all other values. `None` hides this one.
    pub fn new(ty: &Type, number: usize, others: Option<&[String]>, generics: &Generics) -> Self {
        let pointee = Pointee::of(ty, None);
        let is_found = others.is_some_and(|it| !it.contains(&spelling(&pointee.ty)))
            && types::named(&pointee.ty)
                .is_some_and(|it| it.ident != "str" && !generics.has_type(&it.ident))
            && !Borrows::of([&pointee.ty]).is_borrowed();
        Self {
            value: number,
            pointee,
            place: (!is_found).then(|| Literal::usize_unsuffixed(number)),
        }
    }

    /// Lets the layers of a value find it by its number, unless one of the `providers` does.
    pub fn add_for_layers(ty: &Type, number: usize, providers: &mut Vec<Self>) {
        if !providers.iter().any(|it| it.value == number && it.place.is_some()) {
            providers.push(Self::new(ty, number, None, &Generics::default()).shared());
        }
    }

    /// The type by which a scope's context finds it, unless that is the value's own.
    pub fn key(&self, krate: &Path) -> Option<Type> {
        match &self.place {
            Some(number) => Some(parse_quote!(#krate::__private::At<#number>)),
            None => (!self.pointee.derefs.is_empty()).then(|| self.pointee.ty.clone()),
        }
    }

    pub fn selections(&self, krate: &Path, ports: &[Path], home: &Home) -> Vec<Selection> {
        let value = &self.pointee.ty;
        let is_object = self.pointee.is_object();
        let adapter = match &self.place {
            Some(number) => {
                parse_quote!(#krate::__private::Provided<#value, #krate::__private::At<#number>, #is_object>)
            }
            None => value.clone(),
        };
        let select = |name: &Path| Selection {
            name: name.clone(),
            adapter: adapter.clone(),
            value: Some(value.clone()),
            provider: Some(self.value),
            home: home.clone(),
        };
        ports.iter().map(select).collect()
    }

    /// For a value that its holder cannot change.
    pub fn shared(mut self) -> Self {
        self.pointee.is_mutable = false;
        self
    }

    /// The impls that lend it. `place` leads from the holder to the value.
    pub fn expand(
        &self,
        holder: &Holder,
        place: &dyn Fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        match &self.place {
            Some(number) => self.by_number(holder, number, &place(quote!(this))),
            None => self.by_type(holder, &place(quote!(self))),
        }
    }

    fn by_type(&self, holder: &Holder, in_self: &TokenStream) -> TokenStream {
        let krate = holder.krate;
        let Pointee { ty, derefs, is_mutable } = &self.pointee;
        let lend = |name, items| {
            holder.implement(NONE, &quote!(#krate::__private::#name<#ty>), None, &items, ty.span())
        };
        let shared = quote!(#[inline] fn param_ref(&self) -> &#ty { &#derefs #in_self });
        let mutable =
            quote!(#[inline] fn param_mut(&mut self) -> &mut #ty { &mut #derefs #in_self });
        // The value's own type has `ParamRef` already.
        let shared = (!derefs.is_empty()).then(|| lend(quote!(ParamRef), shared));
        let mutable = is_mutable.then(|| lend(quote!(ParamMut), mutable));
        quote!(#shared #mutable)
    }

    fn by_number(&self, holder: &Holder, number: &Literal, in_this: &TokenStream) -> TokenStream {
        let krate = holder.krate;
        let Pointee { ty, derefs, is_mutable } = &self.pointee;
        let private = quote!(#krate::__private);
        let value = [format_ident!("__Value")];
        let itself = quote!(<#ty as #private::Itself>);
        let named = quote!(__Value: ?::core::marker::Sized, #ty: #private::Itself<Is = __Value>);
        let lend = |name, items| {
            holder.implement(
                &value,
                &quote!(#private::#name<#private::At<#number>>),
                Some(named.clone()),
                &items,
                ty.span(),
            )
        };
        let shared = quote! {
            type Value = __Value;
            #[inline] fn get(this: &Self) -> &__Value { #itself::get(&#derefs #in_this) }
        };
        let mutable = quote!(#[inline] fn get_mut(this: &mut Self) -> &mut __Value { #itself::get_mut(&mut #derefs #in_this) });
        let shared = lend(quote!(Holds), shared);
        let mutable = is_mutable.then(|| lend(quote!(HoldsMut), mutable));
        quote!(#shared #mutable)
    }
}
