//! The impls that give an app the adapters that it selects.
//!
//! The macro sees only a name. What that names is found out by the compiler, through the constant
//! and the macro that a port has under its own name.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Path, Type};

use super::fields::Holder;
use super::select::{Selection, rivals};
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::{generated_at, near, spelling};
use crate::syntax::types;

/// The items of `Offers`, for what provides no shared port.
pub fn offers_nothing() -> TokenStream {
    quote!(
        type Or<__Outer: ?::core::marker::Sized> = __Outer;
    )
}

pub fn expand(holder: &Holder, selections: &[Selection]) -> TokenStream {
    let krate = holder.krate;
    let private = quote!(#krate::__private);
    let mut output = TokenStream::new();
    for (index, selection) in selections.iter().enumerate() {
        let port = constant(index);
        let import = selection.import();
        // The import hides the constant only if the name is a value too.
        let span = near(selection.name.span());
        output.extend(quote_spanned! {span=>
            const #port: #private::Port = { const __PORT: #private::Port = #private::Port::NONE; { use #import as __PORT; __PORT } };
        });
        let for_port = by_port(holder, selections, index);
        let for_other = by_other(holder, selection, &port);
        let is_provided = selection.value.is_some();
        let for_selector =
            if is_provided { for_other.clone() } else { by_selector(holder, selection) };
        // The name's own macro keeps the block for what it is. A name without one gets the last.
        output.extend(quote_spanned! {span=>
            const _: () = {
                use #private::for_other as __keep;
                const _: () = {
                    use #import as __keep;
                    const _: () = { __keep! { { #for_port } { #for_selector } { #for_other } } };
                };
            };
        });
    }
    output
}

/// The error for a name that is neither a port nor a selector.
fn by_other(holder: &Holder, selection: &Selection, port: &Ident) -> TokenStream {
    let name = spelling(&selection.name);
    let message = match selection.value {
        Some(_) => format!(
            "`{name}` is no port that a value can provide; declare it with `#[entrait(port)]`"
        ),
        None => format!(
            "`{name}` cannot be selected by its name; declare it with `#[entrait(port)]`, or name the selector that its `delegate_by` gives"
        ),
    };
    // It reads the constant first, and so stays silent about a name that is not found at all.
    let refused = refuse(holder, selection, &quote!(#message));
    quote!(const _: () = { let _ = #port.number + 1; #refused };)
}

fn refuse(holder: &Holder, selection: &Selection, message: &TokenStream) -> TokenStream {
    let span = near(selection.name.span());
    let krate = generated_at(holder.krate, span);
    quote_spanned!(span=> #krate::__private::refuse(#message);)
}

/// The constant that holds the `Port` of a selection.
pub fn constant(index: usize) -> Ident {
    format_ident!("__PORT_{index}")
}

/// The selector for every `T`, since the adapter may run on the app or on any of its scopes.
fn by_selector(holder: &Holder, Selection { name, adapter, .. }: &Selection) -> TokenStream {
    let krate = holder.krate;
    let app = format_ident!("__App");
    let span = name.span();
    let selector = types::with_app(name.clone(), &app);
    let select = quote_spanned!(near(adapter.span())=> #krate::__private::Select<#adapter>);
    let items = quote!(type Target = <#select as #selector>::Target;);
    holder.implement(&[app], &quote!(#selector), Some(quote!(#select: #selector)), &items, span)
}

/// The impl of `Picks`. A mistake makes its number fail to evaluate, so that no other error follows.
fn by_port(holder: &Holder, selections: &[Selection], index: usize) -> TokenStream {
    let selection = &selections[index];
    let port = constant(index);
    let span = near(selection.name.span());
    let fail = |message: TokenStream| refuse(holder, selection, &message);
    let mut checks = TokenStream::new();
    if let Some(value) = &selection.value {
        let probe = probe(holder, &selection.name, value);
        let unfit = fail(quote!(#port.refusal));
        checks.extend(quote!(if __keep!(is_unfit { #probe }) { #unfit }));
    }
    let mut number = quote!(#port.number);
    for (earlier, other) in selections[..index].iter().enumerate() {
        let other_port = constant(earlier);
        let is_same = quote!(#port.number == #other_port.number);
        if selection.is_rival(other) {
            // The first answers for all. No port has an even number.
            let unused = 2 * (index as u128 + 1);
            number = quote!(if #is_same { #unused } else { #number });
        } else if selection.has_arguments_of(other) {
            let message = selection.twice(other);
            let twice = fail(quote!(#message));
            checks.extend(quote!(if #is_same { #twice }));
        }
    }
    let picks = picks(holder, selections, index);
    quote_spanned!(span=> const CHOSEN_PORT: ::core::primitive::u128 = { #checks #number }; #picks)
}

fn picks(holder: &Holder, selections: &[Selection], index: usize) -> TokenStream {
    let krate = holder.krate;
    let private = quote!(#krate::__private);
    let selection = &selections[index];
    let mut params = vec![quote!(__Asker), quote!(__State), quote!(__Adapter)];
    let written = selection.arguments();
    let arguments = if written.is_empty() {
        // The choice holds for all.
        params.push(quote!(__Arguments));
        quote!(__Arguments)
    } else {
        quote!((#(*const #written,)*))
    };
    let adapter = &selection.adapter;
    let mut predicates = quote!(__Adapter: ?::core::marker::Sized, #adapter: #private::Itself<CHOSEN_PORT, Is = __Adapter>);
    let mut chosen = quote!(__Adapter);
    if !rivals(selections, index).is_empty() {
        let offers = quote!(#private::Offers<#private::At<#index>>);
        predicates.extend(quote!(, __State: #offers));
        chosen = quote!(<__State as #offers>::Or<__Adapter>);
    }
    holder.implement(
        &params,
        &quote!(#private::Picks<CHOSEN_PORT, #arguments, __Asker, *const __State>),
        Some(predicates),
        &quote!(type Adapter = #chosen;),
        selection.name.span(),
    )
}

/// Whether the value has the port itself. One that has the target trait needs no forwarding.
fn probe(holder: &Holder, port: &Path, value: &Type) -> TokenStream {
    let mut mentions = Mentions::of_type(value);
    mentions.visit_path(port);
    if holder.generics.is_mentioned(&mentions) || mentions.has_self() {
        return quote!(false);
    }
    quote! {{
        struct __Probe<__Value: ?::core::marker::Sized>(::core::marker::PhantomData<__Value>);
        trait __Lacks { const HAS: bool = false; }
        impl<__Value: ?::core::marker::Sized> __Lacks for __Probe<__Value> {}
        impl<__Value: ?::core::marker::Sized + #port> __Probe<__Value> { const HAS: bool = true; }
        <__Probe<#value>>::HAS
    }}
}
