//! The impls that give an app the adapters that it selects.
//!
//! The macro sees only a name. What that names is found out by the compiler, through the constant
//! and the macro that a port has under its own name.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Path, Type};

use super::faked::Faked;
use super::fields::Holder;
use super::layers::{self, Layer, Stack};
use super::select::{Selection, constant, has_rivals, rivals};
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::{generated_all, generated_at, near, spelling};
use crate::syntax::types;

/// The items of `Offers`, for what provides no shared port.
pub fn offers_nothing() -> TokenStream {
    quote!(
        type Or<__Outer: ?::core::marker::Sized> = __Outer;
    )
}

/// Whether the adapter of some port depends on the scope that calls it.
pub fn asks_scopes(selections: &[Selection], layers: &[Layer]) -> bool {
    !layers.is_empty() || has_rivals(selections)
}

/// All that an app says of its ports.
#[derive(Clone, Copy)]
pub struct Choices<'a> {
    pub selections: &'a [Selection],
    pub layers: &'a [Layer],
    /// The feature, under which each port's constant has a type of its own.
    pub overrides: bool,
    pub holds_fakes: bool,
}

pub fn expand(holder: &Holder, choices: Choices) -> TokenStream {
    let Choices { selections, layers, .. } = choices;
    let krate = holder.krate;
    let private = quote!(#krate::__private);
    let mut output = TokenStream::new();
    if asks_scopes(selections, layers) {
        let offers = quote!(#private::Offers<__Port>);
        let span = holder.ident.span();
        output.extend(holder.implement(&[quote!(__Port)], &offers, None, &offers_nothing(), span));
    }
    for (index, layer) in layers.iter().enumerate() {
        output.extend(checked_layer(holder, choices, layer, index));
    }
    for (index, selection) in selections.iter().enumerate() {
        let port = constant(index);
        let import = import(&selection.name);
        let span = near(selection.name.span());
        let value = port_of(holder, choices, &selection.name);
        output.extend(quote_spanned!(span=> const #port: #private::Port = #value;));
        let for_port = by_port(holder, choices, index);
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

/// The name as `use` takes it.
fn import(name: &Path) -> TokenStream {
    generated_all(&types::without_arguments(name))
}

/// The `Port` that `name` stands for. The import hides the constant only if the name is a value too.
fn port_of(holder: &Holder, choices: Choices, name: &Path) -> TokenStream {
    let plain = choices.overrides.then(|| quote!(.of_kind()));
    let krate = holder.krate;
    let port = quote!(#krate::__private::Port);
    let import = import(name);
    quote_spanned!(near(name.span())=> { const __PORT: #port = #port::NONE; { use #import as __PORT; __PORT #plain } })
}

/// The constant of a layer's port, which a mistake makes fail.
fn checked_layer(holder: &Holder, choices: Choices, layer: &Layer, index: usize) -> TokenStream {
    let selections = choices.selections;
    let krate = holder.krate;
    let private = quote!(#krate::__private);
    let span = near(layer.port.span());
    let name = layers::constant(index);
    let port = Ident::new("__port", span);
    let value = port_of(holder, choices, &layer.port);
    let checks = layer.mistakes(&port, selections).into_iter().map(|(condition, message)| {
        let refused = refuse(holder, &layer.port, &quote!(#message));
        quote_spanned!(span=> if #condition { #refused })
    });
    let mut output = quote_spanned!(span=> const #name: #private::Port = { let #port = #value; #(#checks)* #port };);
    let is_first =
        !choices.layers[..index].iter().any(|it| spelling(&it.port) == spelling(&layer.port));
    if is_first && !selections.iter().any(|it| layer.is_namesake_of(it)) {
        // Where nothing is beneath, this stands in for the adapter, so that no call reports that again.
        let unused = 2 * (selections.len() + index + 1) as u128;
        let is_bare = layer.lacks_adapter(&port, selections);
        let number = quote!({ let #port = #value; if #port.number != 0 && #is_bare { #port.number } else { #unused } });
        let params = [quote!(__Arguments), quote!(__Asker), quote!(__State)];
        let picks = quote!(#private::Picks<#number, __Arguments, __Asker, __State>);
        let adapter = quote!(type Adapter = #private::At<{ #name.refusal.len() }>;);
        output.extend(holder.implement(&params, &picks, None, &adapter, span));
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
    let refused = refuse(holder, &selection.name, &quote!(#message));
    quote!(const _: () = { let _ = #port.number + 1; #refused };)
}

fn refuse(holder: &Holder, name: &Path, message: &TokenStream) -> TokenStream {
    let span = near(name.span());
    let krate = generated_at(holder.krate, span);
    quote_spanned!(span=> #krate::__private::refuse(#message);)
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

/// The impl of `Picks`. A mistake makes a constant in its adapter's type fail, so that no other error follows.
fn by_port(holder: &Holder, choices: Choices, index: usize) -> TokenStream {
    let selections = choices.selections;
    let selection = &selections[index];
    let port = constant(index);
    let span = near(selection.name.span());
    let fail = |message: TokenStream| refuse(holder, &selection.name, &message);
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
        let is_rival = selection.is_rival(other);
        if is_rival || selection.has_arguments_of(other) {
            // The first answers for all. No port has an even number.
            let unused = 2 * (index as u128 + 1);
            number = quote!(if #is_same { #unused } else { #number });
        }
        if !is_rival && selection.has_arguments_of(other) {
            let message = selection.twice(other);
            let twice = fail(quote!(#message));
            checks.extend(quote!(if #is_same { #twice }));
        }
    }
    let picks = picks(holder, choices, index);
    quote_spanned! {span=>
        const CHECKED: ::core::primitive::u128 = { #checks 0 };
        const CHOSEN_PORT: ::core::primitive::u128 = #number;
        #picks
    }
}

fn picks(holder: &Holder, choices: Choices, index: usize) -> TokenStream {
    let Choices { selections, layers, holds_fakes, .. } = choices;
    let faked = holds_fakes.then_some(Faked { holder, selections, index, layers });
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
    let mut predicates = quote!(__Adapter: ?::core::marker::Sized, #adapter: #private::Itself<CHECKED, Is = __Adapter>);
    let mut chosen = quote!(__Adapter);
    if !rivals(selections, index).is_empty() {
        let offers = quote!(#private::Offers<#private::At<#index>>);
        predicates.extend(quote!(, __State: #offers));
        chosen = quote!(<__State as #offers>::Or<__Adapter>);
    }
    if let Some(Stack { question, list }) = Stack::new(krate, selections, index, layers) {
        let offers = quote!(#private::Offers<#question>);
        let remaining = quote!(<__State as #offers>::Or<#list>);
        predicates.extend(quote!(, __State: #offers, #remaining: #private::Layers));
        if let Some(faked) = &faked {
            chosen = faked.beneath_layers(&chosen);
        }
        chosen = quote!(<#remaining as #private::Layers>::Over<#chosen>);
    }
    let lookup = faked.as_ref().and_then(|it| it.lookup(&arguments));
    let mut output = holder.implement(
        &params,
        &quote!(#private::Picks<CHOSEN_PORT, #arguments, __Asker, *const __State>),
        Some(predicates),
        &quote!(type Adapter = #chosen; #lookup),
        selection.name.span(),
    );
    output.extend(faked.and_then(|it| it.acceptance(&quote!(CHOSEN_PORT))));
    output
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
