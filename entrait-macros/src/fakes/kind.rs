//! The type that tells `fake(Repo, ..)` which port is meant, and leads from there to its twin.
//!
//! ```text
//! const Repo: Port<__FakeRepo>;
//! impl<F: Repo> Fakes<F, dyn __Twin> for __FakeRepo { .. }
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::twin;
use crate::expand::generics::{self, NONE};
use crate::expand::port;
use crate::model::Model;
use crate::syntax::tokens::{self, generated_all, near};

fn name(model: &Model) -> Ident {
    format_ident!("__Fake{}", model.def.ident, span = Span::call_site())
}

pub fn declare(model: &Model) -> TokenStream {
    let vis = generated_all(&model.def.vis);
    let name = name(model);
    quote!(#[doc(hidden)] #vis struct #name {})
}

/// The type and the value of the port's constant.
pub fn constant(
    model: &Model,
    plain: &TokenStream,
    is_fakeable: bool,
) -> (TokenStream, TokenStream) {
    let krate = &model.settings.krate;
    let name = name(model);
    let marked = is_fakeable.then(|| quote!(.fakeable()));
    (quote!(#krate::__private::Port<#name>), quote!(#plain #marked.of_kind()))
}

/// `(*const E,)`, as `Picks` has them.
pub fn arguments(model: &Model) -> TokenStream {
    let types = model.def.generics.types();
    quote!((#(*const #types,)*))
}

pub fn expand(model: &Model) -> TokenStream {
    let krate = &model.settings.krate;
    let fakes = quote!(#krate::__private::fakes);
    let name = name(model);
    let fake = twin::fake_type();
    let twin = twin::name(model);
    let own = port::generics(model);
    let predicates = &own.predicates;
    let arguments = arguments(model);

    let for_fake = generics::params(&own, &[&fake]);
    let needs = twin::needs(model);

    let params = generics::params(&own, NONE);
    let found = quote!(#fakes::Found<'_, Self>);
    let is_generic = own.types().next().is_some();
    let find = (!is_generic)
        .then(|| quote!(#[inline] fn find(store: &#fakes::Store) -> #found { store.find() }));

    let in_app = in_app(model);
    quote! {
        impl #for_fake #fakes::Fakes<#fake, dyn #twin> for #name where #(#needs),* {
            fn twin() -> #fakes::Arc<dyn #twin> { #fakes::Arc::new(#fakes::TwinOf::<#fake>::NEW) }
        }
        impl #params #fakes::Finds<#arguments> for dyn #twin where #(#predicates),* {
            #[inline] fn find_static(store: &#fakes::Store) -> #found where #arguments: 'static { store.find() }
            #find
        }
        #in_app
    }
}

/// Lets `App::with` take the twin. The trait between is there for its error, which names the port.
fn in_app(model: &Model) -> TokenStream {
    let krate = &model.settings.krate;
    let fakes = quote!(#krate::__private::fakes);
    let app = &model.app;
    let twin = twin::name(model);
    let own = port::generics(model);
    let predicates = &own.predicates;
    let params = generics::params(&own, &[app]);
    let arguments = arguments(model);
    let port = tokens::respanned(&model.def.ident, near(model.def.ident.span()));
    let takes = quote!(#fakes::TakesFake<{ #port.number }, __Arguments>);
    let message = format!("`{{Self}}` has no adapter of `{port}` for a fake to replace");
    let written = match own.types().next() {
        Some(_) => format!("{port}<YourType>"),
        None => port.to_string(),
    };
    let note = format!(
        "its blueprint must have `provides({written})` or `select({written} = YourAdapter)`"
    );
    let is_allowed = model.settings.features.diagnostics;
    let diagnostic = is_allowed
        .then(|| quote!(#[diagnostic::on_unimplemented(message = #message, note = #note)]));
    let quiet = is_allowed.then(|| quote!(#[diagnostic::do_not_recommend]));
    let index = quote!(const INDEX: ::core::primitive::usize);
    quote! {
        #diagnostic pub trait __HasPort<__Arguments> { #index; }
        #quiet impl<#app: #takes, __Arguments> __HasPort<__Arguments> for #app {
            #index = <#app as #takes>::INDEX;
        }
        impl #params #fakes::FakedIn<#app> for dyn #twin where #(#predicates,)* #app: __HasPort<#arguments> {
            #index = <#app as __HasPort<#arguments>>::INDEX;
        }
    }
}

/// An impl that never applies, so that the error says why.
pub fn refusal(model: &Model, obstacle: &str) -> TokenStream {
    let krate = &model.settings.krate;
    let fakes = quote!(#krate::__private::fakes);
    let name = name(model);
    let fake = twin::fake_type();
    let message = format!("`{}` cannot be faked: {obstacle}", model.def.ident);
    let is_allowed = model.settings.features.diagnostics;
    let diagnostic =
        is_allowed.then(|| quote!(#[diagnostic::on_unimplemented(message = #message)]));
    quote! {
        #diagnostic pub trait __CanBeFaked {}
        impl<#fake: ?::core::marker::Sized + __CanBeFaked> #fakes::Fakes<#fake, ()> for #name {
            fn twin() -> #fakes::Arc<()> { #fakes::Arc::new(()) }
        }
    }
}
