//! `FooOverrides`, and the look for an override before each call.
//!
//! ```text
//! trait ClockOverrides { fn override_now(self, closure: impl Fn() -> u64 + ..) -> Self; }
//! fn now(&self) -> u64 { match find(self, &NOW) { Some(closure) => closure(), None => .. } }
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::shape::Override;
use crate::expand::impl_block::{ImplBlock, method_name};
use crate::expand::signature;
use crate::model::{Method, Model, Route};
use crate::syntax::borrows::{self, Borrows};
use crate::syntax::generics::Generics;
use crate::syntax::tokens::{self, local, near};
use crate::syntax::visit_mut::VisitMut;

fn key(model: &Model, method: &Method) -> Ident {
    let name = tokens::plain(&model.def.ident);
    let method = tokens::plain(&method.sig.ident);
    format_ident!("__OVERRIDE_{}_{name}_{method}", name.len(), span = Span::call_site())
}

fn methods(model: &Model) -> impl Iterator<Item = (&Method, Override)> {
    model.methods.iter().filter_map(|method| Some((method, Override::new(model, method)?)))
}

/// `for<..> Fn(args) -> output + Send + Sync`
fn bounds(shape: &Override, output: &TokenStream) -> TokenStream {
    let binder = &shape.callback.binder;
    let args = &shape.callback.args;
    quote!((for<#(#binder),*> ::core::ops::Fn(#(#args),*) -> #output) + ::core::marker::Send + ::core::marker::Sync)
}

/// What the stored closure returns.
fn stored_output(model: &Model, method: &Method, shape: &Override) -> TokenStream {
    let krate = &model.settings.krate;
    let output = shape.callback.explicit_output(krate);
    let lifetime =
        shape.borrowing_future.as_ref().map_or_else(|| quote!('static), |it| quote!(#it));
    match (method.sig.is_async, model.settings.send) {
        (false, _) => quote!(#output),
        (true, true) => quote!(#krate::__private::BoxFuture<#lifetime, #output>),
        (true, false) => quote!(#krate::__private::LocalBoxFuture<#lifetime, #output>),
    }
}

/// Whether the user's closure returns a future of any type, which we box.
fn takes_any_future(method: &Method, shape: &Override) -> bool {
    method.sig.is_async && shape.borrowing_future.is_none()
}

fn head(model: &Model, method: &Method, shape: &Override) -> TokenStream {
    let name = format_ident!("override_{}", method.sig.ident, span = near(method.sig.ident.span()));
    let closure = local("closure");
    let lints = &method.attrs.lints;
    let (future, output) = if takes_any_future(method, shape) {
        let output = shape.callback.explicit_output(&model.settings.krate);
        let send = model.settings.send.then(|| quote!(+ ::core::marker::Send));
        (
            quote!(<__Future: ::core::future::Future<Output = #output> #send + 'static>),
            quote!(__Future),
        )
    } else {
        (TokenStream::new(), stored_output(model, method, shape))
    };
    let bounds = bounds(shape, &output);
    quote!(#(#lints)* fn #name #future(self, #closure: impl 'static + #bounds) -> Self)
}

/// Whether the run-time crate's `Boxing` covers the closure, which spares the compiler one of ours.
fn is_common(model: &Model, method: &Method, shape: &Override) -> bool {
    const MAX_ARGUMENTS: usize = 6;
    takes_any_future(method, shape) && model.settings.send && method.sig.args.len() <= MAX_ARGUMENTS
}

/// The bounds of the trait object as which the closure is stored.
fn stored_type(model: &Model, method: &Method, shape: &Override) -> TokenStream {
    if !is_common(model, method, shape) {
        return bounds(shape, &stored_output(model, method, shape));
    }
    let krate = &model.settings.krate;
    let mut named = Generics::default();
    let mut args = shape.callback.args.clone();
    for ty in &mut args {
        borrows::rewriter(|written| written.is_none().then(|| named.fresh_lifetime("elided")))
            .visit_type_mut(ty);
    }
    let binder = shape.callback.binder.iter().chain(named.lifetimes());
    let output = shape.callback.explicit_output(krate);
    quote!(for<#(#binder),*> #krate::__private::Boxing<(#(#args,)*), #output>)
}

/// The user's `closure`, made to fit [`stored_type`].
fn stored_closure(model: &Model, method: &Method, shape: &Override) -> TokenStream {
    let closure = local("closure");
    if is_common(model, method, shape) || !takes_any_future(method, shape) {
        return quote!(#closure);
    }
    let krate = &model.settings.krate;
    let args: Vec<_> =
        (0..method.sig.args.len()).map(|index| local(&format!("__arg{index}"))).collect();
    quote!(move |#(#args),*| #krate::__private::Box::pin(#closure(#(#args),*)))
}

/// The trait, its impl for the guard, and a key for each method.
pub fn declaration(model: &Model, name: &Ident) -> TokenStream {
    let def = &model.def;
    let krate = &model.settings.krate;
    let mut keys = TokenStream::new();
    let mut items = TokenStream::new();
    for (method, shape) in methods(model) {
        let key = key(model, method);
        let lints = def.attrs.lints.iter().chain(&method.attrs.lints);
        let ty = stored_type(model, method, &shape);
        let stored = stored_closure(model, method, &shape);
        keys.extend(quote! {
            #(#lints)* static #key: #krate::__private::Method<dyn 'static + #ty> = #krate::__private::Method::KEY;
        });
        let doc = format!("Runs `closure` in place of `{}`.", method_name(model, method));
        let head = head(model, method, &shape);
        items.extend(quote! {
            #[doc = #doc] #[must_use = "the overrides end when the guard is dropped"]
            #head { Self::__set(self, &#key, #krate::__private::Box::new(#stored)) }
        });
    }
    let vis = tokens::generated_all(&def.vis);
    let lints = &def.attrs.lints;
    let doc =
        format!("Adds the methods of `{}` to the guard that `Impl::overrides` gives.", def.ident);
    quote! {
        #keys
        #[doc = #doc] #(#lints)* #vis trait #name: #krate::__private::Guard { #items }
        impl #name for #krate::Overrides {}
    }
}

/// `call`, unless the method is overridden. The choice is made before any future exists, so that
/// the future holds no more than the real one does.
pub fn around(block: &mut ImplBlock, method: &Method, call: TokenStream) -> TokenStream {
    let model = block.model;
    // A stub's panic points at the caller.
    block.tracks_caller = !matches!(model.route, Route::Functions);
    let Some(shape) = Override::new(model, method) else { return call };
    let krate = &model.settings.krate;
    let key = key(model, method);
    let this = signature::this();
    let closure = local("__closure");
    let future = local("__future");
    let args = signature::arguments(&method.sig, None);
    let mut replaced = quote!(#closure(#(#args),*));
    let mut real = call;
    if method.sig.is_async {
        // A future's output type is exact. Awaiting it lets `'static` shorten to what the method has.
        if is_common(model, method, &shape) {
            replaced = quote!(#krate::__private::call_override(#closure, (#(#args,)*), ::core::convert::identity));
        } else if shape.callback.outlives || Borrows::of([&shape.callback.output]).may_hide {
            replaced = quote!({ let #future = #replaced; async move { #future.await } });
        }
        replaced = quote!(#krate::__private::Either::Left(#replaced));
        real = quote!(#krate::__private::Either::Right(#real));
    }
    let choice = quote! {
        match #krate::__private::find(&#this, &#key) {
            ::core::option::Option::Some(#closure) => #replaced,
            ::core::option::Option::None => #real,
        }
    };
    // A closure would lose the caller's location, and two futures would have two types.
    if method.sig.is_async || block.tracks_caller || method.attrs.track_caller.is_some() {
        return choice;
    }
    quote! {
        if #krate::__private::is_layered(&#this) { #krate::__private::rarely(move || #choice) } else { #real }
    }
}
