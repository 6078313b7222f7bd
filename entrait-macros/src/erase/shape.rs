//! A method as a trait object offers it.
//!
//! There `self` is a handle that lives no longer than the call. What the result borrows from the deps
//! has the lifetime `'__deps`, which is a parameter of the trait.
//!
//! ```text
//! async fn name(&self, key: &str) -> &str
//! fn __erased_name<'call>(&self, args: Args<'call, (&'__deps (),), (&str,)>) -> Boxed<'call, &'__deps str>
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{GenericParam, Lifetime, Type, WherePredicate, parse_quote};

use crate::expand::generics;
use crate::expand::signature::{arguments, this};
use crate::model::rules::future::Future;
use crate::model::rules::lifetimes;
use crate::model::signature::{Receiver, Signature};
use crate::model::{Method, Model, Route};
use crate::syntax::borrows::{self, Borrows};
use crate::syntax::tokens::{local, near};
use crate::syntax::types;

/// The lifetime of the handle, and of a future. The compiler shows this name if a type in a function's
/// result hides a lifetime of the deps.
const CALL: &str = "'erase_needs_the_lifetime_written_in_the_result";

pub fn deps_lifetime() -> Lifetime {
    types::lifetime("'__deps")
}

/// The future that a method gives, if a box can stand for it.
pub fn boxable_future<'a>(model: &Model, sig: &'a Signature) -> Option<Future<'a>> {
    let future = Future::of(model, sig)?;
    let can_outlive = |it: &&Lifetime| it.ident != "static" && !holds_others(model, sig);
    (future.others.is_empty() && future.outlives.iter().all(can_outlive)).then_some(future)
}

pub fn has_send_future(model: &Model) -> bool {
    let mut futures = model.methods.iter().filter_map(|it| boxable_future(model, &it.sig));
    futures.any(|it| it.is_send)
}

/// Whether a future would hold more that may be borrowed than the deps.
fn holds_others(model: &Model, sig: &Signature) -> bool {
    Borrows::of(sig.arg_types()).is_borrowed() || !model.def.generics.params.is_empty()
}

/// Whether `ty` has a standard type whose lifetime is left out. No spelling tells that of other types.
fn hides_lifetime(ty: &Type) -> bool {
    const BORROWING: &[&str] = &[
        "Cow",
        "Ref",
        "RefMut",
        "MutexGuard",
        "RwLockReadGuard",
        "RwLockWriteGuard",
        "Iter",
        "Chars",
    ];
    let Some(last) = types::named(ty) else { return false };
    let is_borrowing = BORROWING.iter().any(|name| last.ident == name);
    (is_borrowing && types::lifetime_arguments(last).is_empty())
        || types::type_arguments(last).into_iter().any(hides_lifetime)
}

/// Whether the result may borrow from the deps.
fn borrows_deps(sig: &Signature) -> bool {
    let Some(output) = &sig.output else { return false };
    let Some(Receiver::Ref { lifetime, .. }) = &sig.receiver else { return false };
    let borrows = Borrows::of([output]);
    let is_named = borrows.variables().any(|it| Some(it) == lifetime.as_ref());
    let may_outlive = borrows.variables().next().is_some() && !sig.generics.predicates.is_empty();
    borrows.elided > 0
        || is_named
        || may_outlive
        || matches!(types::peel(output), Type::ImplTrait(_))
        || hides_lifetime(output)
}

/// Whether the method's function is compiled once. It is given erased deps that end with the call, so
/// a function whose result borrows from them stays generic.
pub fn runs_once(model: &Model, method: &Method) -> bool {
    model.settings.erase.is_some()
        && matches!(model.route, Route::Functions)
        && method.function().is_some_and(|it| it.takes_deps && !it.ignores_app)
        && !borrows_deps(&method.sig)
}

pub struct Shape<'a> {
    model: &'a Model,
    method: &'a Method,
    pub future: Option<Future<'a>>,
}

impl<'a> Shape<'a> {
    pub fn new(model: &'a Model, method: &'a Method) -> Self {
        Self { model, method, future: boxable_future(model, &method.sig) }
    }

    pub fn name(&self) -> Ident {
        let ident = &self.method.sig.ident;
        format_ident!("__erased_{}", ident, span = near(ident.span()))
    }

    /// Whether the call waits for the first poll. A function's future borrows its deps from the handle.
    fn is_lazy(&self) -> bool {
        runs_once(self.model, self.method) || holds_others(self.model, &self.method.sig)
    }

    /// The signature with `'__deps` for the receiver's lifetime, and a result that elides nothing.
    fn explicit(&self) -> Signature {
        let mut sig = self.method.sig.clone();
        if let Some(future) = &self.future {
            sig.output = future.output.cloned();
        }
        sig.generics.predicates.retain(|it| matches!(it, WherePredicate::Lifetime(_)));

        let lender = match sig.receiver.clone() {
            Some(Receiver::Ref { lifetime: Some(own), .. }) if own.ident != "_" => {
                let is_own = |it: &GenericParam| matches!(it, GenericParam::Lifetime(it) if it.lifetime == own);
                sig.generics.params.retain(|it| !is_own(it));
                sig.rewrite(&mut borrows::rewriter(|it| (it == Some(&own)).then(deps_lifetime)));
                deps_lifetime()
            }
            Some(Receiver::Detached) => {
                lifetimes::name_lender(&mut sig).unwrap_or_else(|| types::lifetime("'static"))
            }
            _ => deps_lifetime(),
        };
        let mut output = sig.output.take().unwrap_or_else(|| parse_quote!(()));
        borrows::fill(&mut output, &lender);
        // A function with two lifetimes among its parameters can elide none in its result.
        let has_two = runs_once(self.model, self.method) && holds_others(self.model, &sig);
        let may_hide = Borrows::of([&output]).may_hide && !has_two;
        if may_hide || matches!(types::peel(&output), Type::Never(_)) {
            output = lifetimes::reveal(output, &lender, &self.model.settings.krate);
        }
        Signature { output: Some(output), ..sig }
    }

    /// Everything before the body.
    pub fn head(&self) -> TokenStream {
        let sig = self.explicit();
        let erase = library(self.model);
        let name = self.name();
        let this = this();
        let lints = &self.method.attrs.lints;
        let types = sig.arg_types();
        let output = &sig.output;
        let clause = generics::where_clause(&sig.generics.predicates);
        let own = sig.generics.lifetimes();
        let call = types::lifetime(CALL);
        let Some(future) = &self.future else {
            let names = arguments(&sig, None);
            let track_caller = &self.method.attrs.track_caller;
            return quote! {
                #(#lints)* #track_caller fn #name<#call #(, #own)*>(&#call #this #(, #names: #types)*) -> #output #clause
            };
        };
        let outer = &self.model.def.generics;
        let held_lifetimes = outer.lifetimes().chain(sig.generics.lifetimes());
        let held_types = outer.types();
        let held = quote!((&'__deps (), #(&#held_lifetimes (),)* #(*const #held_types,)*));
        let args = local("__args");
        let lent = self.is_lazy().then_some(&call);
        let boxed = if future.is_send { quote!(Boxed) } else { quote!(LocalBoxed) };
        quote! {
            #(#lints)* fn #name<#call #(, #own)*>(&#lent #this, #args: #erase::Args<#call, #held, (#(#types,)*)>)
                -> #erase::#boxed<#call, #output> #clause
        }
    }

    /// A body that gives `value`, which may use the arguments, and is a future if the method gives one.
    pub fn body(&self, value: &TokenStream) -> TokenStream {
        if self.future.is_none() {
            return value.clone();
        }
        let erase = library(self.model);
        let names = arguments(&self.method.sig, None);
        let args = local("__args");
        quote!(let (#(#names,)*) = #args.0; #erase::Box::pin(#value))
    }

    /// Calls the method on `handle`, which is a box. `owner` is the trait or the type that has it.
    pub fn call(&self, owner: &TokenStream, handle: &TokenStream) -> TokenStream {
        let sig = &self.method.sig;
        let erase = library(self.model);
        let name = self.name();
        let names = arguments(sig, None);
        let Some(future) = &self.future else {
            return quote!(#owner::#name(&*#handle #(, #names)*));
        };
        if !self.is_lazy() {
            return quote!(#owner::#name(&*#handle, #erase::Args::new((#(#names,)*))));
        }
        let later = if future.is_send { quote!(later) } else { quote!(later_locally) };
        quote!(#erase::#later(#handle, (#(#names,)*), #owner::#name))
    }
}

/// The run-time crate's module.
pub fn library(model: &Model) -> TokenStream {
    let krate = &model.settings.krate;
    quote!(#krate::__private::erase)
}
