//! An app's choice of adapters: `select(Port = Adapter)`, and the ports that its values provide.
//!
//! The macro sees only a name. What that names is found out by the compiler, through the constant
//! and the macro that a port has under its own name.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Path, Token, Type};

use super::fields::Holder;
use crate::syntax::errors::Errors;
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::{generated_all, generated_at, near, spelling};
use crate::syntax::types;

#[derive(Clone)]
pub struct Selection {
    /// A port, or a selector.
    pub name: Path,
    pub adapter: Type,
    /// The value's type, if this comes of `provides`.
    pub value: Option<Type>,
}

impl Parse for Selection {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let name = input.parse()?;
        input.parse::<Token![=]>()?;
        Ok(Self { name, adapter: input.parse()?, value: None })
    }
}

impl Selection {
    fn is_selector(&self) -> bool {
        let last = self.name.segments.last().map(|it| it.ident.to_string()).unwrap_or_default();
        let port = last.strip_prefix("Delegate");
        self.value.is_none() && port.is_some_and(|it| it.starts_with(char::is_uppercase))
    }

    fn arguments(&self) -> Vec<&Type> {
        self.name.segments.last().map(types::type_arguments).unwrap_or_default()
    }

    /// The name as `use` takes it.
    fn import(&self) -> TokenStream {
        let mut path = self.name.clone();
        path.segments.iter_mut().for_each(|it| it.arguments = syn::PathArguments::None);
        generated_all(&path)
    }

    fn twice(&self) -> String {
        let verb = if self.value.is_some() { "provided" } else { "selected" };
        format!(
            "`{}` is {verb} twice, and an app has one adapter for each port; remove one",
            spelling(&self.name)
        )
    }
}

/// Leaves out each selection that repeats an earlier one by its spelling.
pub fn distinct(mut selections: Vec<Selection>, errors: &mut Errors) -> Vec<Selection> {
    let mut seen: Vec<(String, bool)> = Vec::new();
    selections.retain(|it| {
        let (name, is_selector) = (spelling(&it.name), it.is_selector());
        // `DelegateRepo` is taken for the selector of `Repo`.
        let is_same = |(other, was_selector): &(String, bool)| match (is_selector, was_selector) {
            (true, false) => name.replacen("Delegate", "", 1) == *other,
            (false, true) => other.replacen("Delegate", "", 1) == name && it.value.is_some(),
            _ => name == *other,
        };
        let is_new = !seen.iter().any(is_same);
        if !is_new {
            errors.on(&it.name, it.twice());
        }
        seen.push((name, is_selector));
        is_new
    });
    selections
}

pub fn expand(holder: &Holder, selections: &[Selection]) -> TokenStream {
    let private = {
        let krate = holder.krate;
        quote!(#krate::__private)
    };
    let mut output = TokenStream::new();
    for (index, selection) in selections.iter().enumerate() {
        if selection.is_selector() {
            output.extend(by_selector(holder, selection));
            continue;
        }
        let (port, import) = (constant(index), selection.import());
        // The import hides the constant only if the name is a value too.
        let span = near(selection.name.span());
        output.extend(quote_spanned! {span=>
            const #port: #private::Port = { const __PORT: #private::Port = #private::Port::NONE; { use #import as __PORT; __PORT } };
        });
        let for_port = by_port(holder, selections, index);
        let (name, is_provided) = (spelling(&selection.name), selection.value.is_some());
        let message = match is_provided {
            true => format!(
                "`{name}` is no port that a value can provide; declare it with `#[entrait(port)]`"
            ),
            false => format!(
                "`{name}` cannot be selected by its name; declare it with `#[entrait(port)]`, or name the selector that its `delegate_by` gives"
            ),
        };
        // It reads the constant first, and so stays silent about a name that is not found at all.
        let refused = refuse(holder, selection, &quote!(#message));
        let for_other = quote!(const _: () = { let _ = #port.number + 1; #refused };);
        let for_selector =
            if is_provided { for_other.clone() } else { by_selector(holder, selection) };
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

fn refuse(holder: &Holder, selection: &Selection, message: &TokenStream) -> TokenStream {
    let span = near(selection.name.span());
    let krate = generated_at(holder.krate, span);
    quote_spanned!(span=> #krate::__private::refuse(#message);)
}

fn constant(index: usize) -> Ident {
    format_ident!("__PORT_{index}")
}

/// The selector for every `T`, since the adapter may run on the app or on any of its scopes.
fn by_selector(holder: &Holder, Selection { name, adapter, .. }: &Selection) -> TokenStream {
    let (krate, app, span) = (holder.krate, format_ident!("__App"), name.span());
    let selector = types::with_app(name.clone(), &app);
    let select = quote_spanned!(near(adapter.span())=> #krate::__private::Select<#adapter>);
    let items = quote!(type Target = <#select as #selector>::Target;);
    holder.implement(&[app], &quote!(#selector), Some(quote!(#select: #selector)), &items, span)
}

/// The impl of `Picks`. A mistake makes its number fail to evaluate, so that no other error follows.
fn by_port(holder: &Holder, selections: &[Selection], index: usize) -> TokenStream {
    let (krate, selection, port) = (holder.krate, &selections[index], constant(index));
    let (private, span) = (quote!(#krate::__private), near(selection.name.span()));
    let fail = |message: TokenStream| refuse(holder, selection, &message);
    let mut checks = TokenStream::new();
    if let Some(value) = &selection.value {
        let (probe, unfit) = (probe(holder, &selection.name, value), fail(quote!(#port.refusal)));
        checks.extend(quote!(if __keep!(is_unfit { #probe }) { #unfit }));
    }
    let spelt = |it: &Selection| Vec::from_iter(it.arguments().into_iter().map(spelling));
    for (earlier, other) in selections[..index].iter().enumerate() {
        if !other.is_selector() && spelt(other) == spelt(selection) {
            let (other, message) = (constant(earlier), selection.twice());
            let twice = fail(quote!(#message));
            checks.extend(quote!(if #port.number == #other.number { #twice }));
        }
    }
    // Without arguments, the choice holds for all.
    let (mut params, arguments) = (vec![format_ident!("__Asker")], selection.arguments());
    params.extend(arguments.is_empty().then(|| format_ident!("__Arguments")));
    let arguments =
        params.get(1).map_or_else(|| quote!((#(*const #arguments,)*)), |any| quote!(#any));
    params.push(format_ident!("__Adapter"));
    let adapter = &selection.adapter;
    let picks = holder.implement(
        &params,
        &quote!(#private::Picks<CHOSEN_PORT, #arguments, __Asker>),
        Some(quote!(__Adapter: ?::core::marker::Sized, #adapter: #private::Itself<CHOSEN_PORT, Is = __Adapter>)),
        &quote!(type Adapter = __Adapter;),
        span,
    );
    quote_spanned!(span=> const CHOSEN_PORT: ::core::primitive::u128 = { #checks #port.number }; #picks)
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
