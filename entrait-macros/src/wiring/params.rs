//! A context's impls of the `Param` traits.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::fields::Holder;
use crate::syntax::tokens::local;

/// The eight `Param` traits, for whichever types the context has a `Field` for. A blanket impl in
/// the run-time crate would overlap with the ones for `Impl<T>`.
pub fn expand(holder: &Holder) -> TokenStream {
    let krate = holder.krate;
    let value = local("__value");
    let private = quote!(#krate::__private);
    let contexts = quote!(#krate::contexts);
    let option = quote!(::core::option::Option);
    let field = quote!(<Self as #private::Field<__Value>>);
    let has = quote!(Self: #private::Has<__Value>);
    let holds = quote!(Self: #private::Field<__Value>);
    let holds_slot = quote!(Self: #private::Field<__Value, Slot: #private::Slot<__Value>>);
    let emptied = quote!(type Transformed = #field::With<#contexts::Vacant>;);
    let table = [
        (
            quote!(Param),
            quote!(#has, __Value: ::core::clone::Clone),
            quote! {
                #[inline] fn param(&self) -> __Value { ::core::clone::Clone::clone(&#field::slot(self).0) }
            },
        ),
        (
            quote!(ParamRef),
            has.clone(),
            quote!(#[inline] fn param_ref(&self) -> &__Value { &#field::slot(self).0 }),
        ),
        (
            quote!(ParamMut),
            has.clone(),
            quote!(#[inline] fn param_mut(&mut self) -> &mut __Value { &mut #field::slot_mut(self).0 }),
        ),
        (
            quote!(ParamMaybeRef),
            holds_slot.clone(),
            quote! {
                #[inline] fn param_maybe_ref(&self) -> #option<&__Value> { #private::Slot::get(#field::slot(self)) }
            },
        ),
        (
            quote!(ParamMaybeMut),
            holds_slot,
            quote! {
                #[inline] fn param_maybe_mut(&mut self) -> #option<&mut __Value> { #private::Slot::get_mut(#field::slot_mut(self)) }
            },
        ),
        (
            quote!(ParamSet),
            holds.clone(),
            quote! {
                type Transformed = #field::With<#contexts::Set<__Value>>;
                #[inline] fn param_set(self, #value: __Value) -> Self::Transformed { #private::replace::<__Value, _, _>(self, #contexts::Set(#value)) }
            },
        ),
        (
            quote!(ParamRemove),
            holds,
            quote! {
                #emptied
                #[inline] fn param_remove(self) -> Self::Transformed { #private::replace::<__Value, _, _>(self, #contexts::Vacant) }
            },
        ),
        (
            quote!(ParamTake),
            has,
            quote! {
                #emptied
                #[inline] fn param_take(self) -> (Self::Transformed, __Value) {
                    let #value = #field::swap(self, #contexts::Vacant);
                    (#value.0, #value.1.0)
                }
            },
        ),
    ];
    let extra = [format_ident!("__Value")];
    let implement = |(name, bound, items)| {
        holder.implement(
            &extra,
            &quote!(#krate::#name<__Value>),
            Some(bound),
            &items,
            holder.ident.span(),
        )
    };
    table.into_iter().map(implement).collect()
}
