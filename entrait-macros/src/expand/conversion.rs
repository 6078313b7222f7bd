//! Expressions that take `Self` values out of `Impl`, and put them back.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::signature::this;
use crate::model::Model;
use crate::model::rules::conversion::Conversion;
use crate::syntax::tokens::local;

/// From `Impl<T>` to `T`.
pub fn unwrap(model: &Model, conversion: &Conversion, value: TokenStream) -> TokenStream {
    let krate = &model.settings.krate;
    convert(conversion, value, &|leaf, value| match leaf {
        Conversion::Ref { mutable: false } => quote!(&**#value),
        Conversion::Ref { mutable: true } => quote!(&mut **#value),
        _ => quote!(#krate::Impl::into_inner(#value)),
    })
}

/// From `T` to `Impl<T>`. `heir` is a `Heir` of the app that the value comes of.
pub fn wrap(
    model: &Model,
    conversion: &Conversion,
    heir: Option<&Ident>,
    value: TokenStream,
) -> TokenStream {
    let krate = &model.settings.krate;
    let this = this();
    convert(conversion, value, &|leaf, value| {
        let same = match leaf {
            Conversion::Ref { mutable: false } => quote!(same_ref),
            Conversion::Ref { mutable: true } => quote!(same_mut),
            _ if heir.is_some() => return quote!(#heir.wrap(#value)),
            _ => return quote!(#krate::Impl::new(#value)),
        };
        let address = local("__address");
        quote!({ let #address = ::core::ptr::from_ref(#value); #krate::__private::#same(#this, #address) })
    })
}

fn convert(
    conversion: &Conversion,
    value: TokenStream,
    leaf: &dyn Fn(&Conversion, TokenStream) -> TokenStream,
) -> TokenStream {
    let name = |index: usize| local(&format!("__value{index}"));
    let it = name(0);
    let inner = |conversion| convert(conversion, quote!(#it), leaf);
    match conversion {
        Conversion::None => value,
        Conversion::Value | Conversion::Ref { .. } => leaf(conversion, value),
        Conversion::Boxed(boxed) => {
            let converted = convert(boxed, quote!(*#value), leaf);
            quote!(::core::convert::From::from(#converted))
        }
        Conversion::Pinned(pointer) => {
            let converted = convert(pointer, quote!(::core::pin::Pin::into_inner(#value)), leaf);
            quote!(::core::pin::Pin::new(#converted))
        }
        Conversion::Option(some) => {
            let some = inner(some);
            let option = quote!(::core::option::Option);
            quote!(match #value { #option::Some(#it) => #option::Some(#some), #option::None => #option::None })
        }
        Conversion::Result(ok, error) => {
            let ok = inner(ok);
            let error = inner(error);
            let result = quote!(::core::result::Result);
            quote!(match #value { #result::Ok(#it) => #result::Ok(#ok), #result::Err(#it) => #result::Err(#error) })
        }
        Conversion::Vec(element) => {
            let element = inner(element);
            let iter = quote!(::core::iter);
            quote!(#iter::Iterator::collect(#iter::Iterator::map(#iter::IntoIterator::into_iter(#value), |#it| #element)))
        }
        Conversion::Array(element) => {
            let element = inner(element);
            quote!((#value).map(|#it| #element))
        }
        Conversion::Tuple(elements) => {
            let names: Vec<_> = (0..elements.len()).map(name).collect();
            let converted = elements
                .iter()
                .zip(&names)
                .map(|(element, name)| convert(element, quote!(#name), leaf));
            quote!(match #value { (#(#names,)*) => (#(#converted,)*) })
        }
    }
}
