//! What lets an app select a port by its own name. Types, values and macros have separate
//! namespaces, so an import of the trait brings along a constant and a macro of that name.
//!
//! ```text
//! const Repo: Port = Port::new("where it is");
//! impl<T, App: Picks<{ Repo.number }>> DelegateRepo<T> for App { type Target = App::Adapter; }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::parse_quote;

use crate::expand::add_on::{AddOns, Chooser};
use crate::expand::selector::{Selection, added_items};
use crate::model::Model;
use crate::model::settings::Named;
use crate::syntax::tokens::{self, near};

/// The port's name, but not as a second definition of it that an editor would offer.
fn name(model: &Model) -> Ident {
    tokens::respanned(&model.def.ident, near(model.def.ident.span()))
}

/// The port's selector gets the two as well, so that `select` takes either name for the port.
pub fn declare(
    model: &Model,
    selector: &Named,
    refusal: Option<&str>,
    add_ons: AddOns,
) -> TokenStream {
    let krate = &model.settings.krate;
    let vis = tokens::generated_all(&model.def.vis);
    let name = name(model);
    let text = name.to_string();
    let refusal = refusal.unwrap_or_default();
    let place = quote!(
        ::core::concat!(::core::module_path!(), #text, ::core::line!(), ":", ::core::column!())
    );
    // `provides` may name a generic port without its arguments, which is no bound to test a value by.
    let is_fit = refusal.is_empty() || !model.def.generics.params.is_empty();
    let own_kind = if is_fit { "for_port" } else { "for_unfit_port" };
    let kind = format_ident!("{}", model.name_macro.unwrap_or(own_kind));
    let selector = tokens::respanned(&selector.ident, near(selector.ident.span()));
    let is_shared = model.is_shared();
    let value = quote!(#krate::__private::Port::new(#place, ::core::option_env!("CARGO_PKG_VERSION"), #refusal, #is_shared));
    let replaced = add_ons.iter().find_map(|it| it.port_constant(model, &value));
    let (ty, value) = replaced.unwrap_or_else(|| (quote!(#krate::__private::Port), value));
    quote! {
        #[doc(hidden)] #vis const #name: #ty = #value;
        #[doc(hidden)] #vis use #krate::__private::#kind as #name;
        #[doc(hidden)] #vis const #selector: #ty = #name;
        #[doc(hidden)] #vis use #krate::__private::#kind as #selector;
    }
}

pub fn selector(model: &Model, selector: &Named, add_ons: AddOns) -> TokenStream {
    let krate = &model.settings.krate;
    let name = name(model);
    let chooser = format_ident!("__Chooser");
    let arguments = model.def.generics.types();
    let app = &model.app;
    // Behind a pointer, no type of another crate can be the one that lets it implement `Picks`.
    let picks = quote! {
        #krate::__private::Picks<{ #name.number }, (#(*const #arguments,)*), __Asker, *const #app>
    };
    let selection = Selection {
        params: &[app.clone(), chooser.clone()],
        app,
        chooser: &chooser,
        predicates: &[parse_quote!(#chooser: #picks)],
        adapter: &quote!(<#chooser as #picks>::Adapter),
        added_items: added_items(model, Chooser::App { picks: &picks }, add_ons),
    }
    .expand(model, selector);
    // The error stops at the selector, and does not show the number.
    let quiet =
        model.settings.features.diagnostics.then(|| quote!(#[diagnostic::do_not_recommend]));
    quote!(pub struct __Asker; #quiet #selection)
}
