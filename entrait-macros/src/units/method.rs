//! The bounds and the bodies of `Impl<T>`'s impl. The run-time crate does the rest.
//!
//! ```text
//! impl<T: Within<Atomic>> Book for Impl<T>
//! where T::Unit: Opens<T, Error>, for<'u> Impl<T::Unit::State<&'u Impl<T>>>: Seats {
//!     fn book(&self, seat: u8) -> impl Future {
//!         fn run<D: Seats>(deps: &D, (seat,): (u8,)) -> impl Future + Send { book(deps, seat) }
//!         T::Unit::run(self, run, (seat,))
//!     }
//! }
//! ```

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Type, TypeParamBound, WherePredicate, parse_quote};

use super::obstacle::{ErrorType, error_of, is_generic};
use super::retry::{self, Repetition};
use crate::expand::add_on::AddOns;
use crate::expand::signature::{arguments, this};
use crate::expand::{calls, generics, needs};
use crate::model::{Method, Model};
use crate::syntax::generics::Generics;
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::{self, generated_at, local, near, spelling};
use crate::syntax::visit_mut::VisitMut;
use crate::syntax::{borrows, types};

/// `T::Unit`
fn unit(model: &Model, kind: &Type) -> TokenStream {
    let krate = &model.settings.krate;
    let app = &model.app;
    quote!(<#app as #krate::contexts::Within<#kind>>::Unit)
}

fn opens(model: &Model, method: &Method) -> TokenStream {
    let krate = &model.settings.krate;
    match (method.sig.is_async, model.settings.send) {
        (false, _) => quote!(#krate::contexts::OpensNow),
        (true, true) => quote!(#krate::contexts::Opens),
        (true, false) => quote!(#krate::contexts::OpensLocally),
    }
}

/// What the functions ask of their deps, and their other predicates.
fn split_needs<'a>(
    methods: impl IntoIterator<Item = &'a Method>,
) -> (Vec<TypeParamBound>, Vec<WherePredicate>) {
    let mut needs = Generics { params: Vec::new(), predicates: needs::of_functions(methods) };
    (needs.take_bounds_on(&types::self_ident()), needs.predicates)
}

pub fn needs(model: &Model, kind: &Type) -> Vec<WherePredicate> {
    let krate = &model.settings.krate;
    let app = &model.app;
    let unit = unit(model, kind);
    let (bounds, mut predicates) = split_needs(&model.methods);
    predicates.push(parse_quote!(#app: #krate::contexts::Within<#kind>));
    let mut seen = HashSet::new();
    let errors = model.methods.iter().filter_map(|method| opens_for(model, method, &unit));
    predicates.extend(errors.filter(|it| seen.insert(spelling(it))));
    if model.methods.is_empty() {
        return predicates;
    }
    if model.is_async() && model.settings.send {
        predicates.push(types::predicate(types::self_type(), [types::marker("Sync")]));
    }
    let deps: Type =
        parse_quote!(#krate::Impl<<#unit as #krate::contexts::Inside<#app>>::State<&'__unit Self>>);
    predicates.extend(bounds.into_iter().map(|bound| generics::for_any("'__unit", &deps, bound)));
    predicates
}

/// A constant that fails if the result is no `Result`, where its spelling does not tell.
fn check(model: &Model, Method { sig, .. }: &Method) -> TokenStream {
    match sig.output.as_ref().map(|it| error_of(model, sig, it)) {
        Some(ErrorType::HiddenIn(result)) if !is_generic(model, sig, &result) => {
            let span = near(result.span());
            let krate = generated_at(&model.settings.krate, result.span());
            quote_spanned!(span=> { <#result as #krate::contexts::Fallible>::CHECK })
        }
        _ => quote!(0),
    }
}

/// `T::Unit: Opens<T, Error>`, for every lifetime of the method's that the error has.
fn opens_for(model: &Model, method: &Method, unit: &TokenStream) -> Option<WherePredicate> {
    let sig = &method.sig;
    let app = &model.app;
    let found = error_of(model, sig, sig.output.as_ref()?);
    let is_hidden = matches!(found, ErrorType::HiddenIn(_));
    let (ErrorType::Written(mut error) | ErrorType::HiddenIn(mut error)) = found;
    let mentions = Mentions::of_type(&error);
    let own: Vec<_> =
        sig.generics.lifetimes().filter(|it| mentions.lifetimes.contains(it)).collect();
    let fresh =
        |it: &syn::Lifetime| types::lifetime(&format!("'__any_{}", tokens::plain(&it.ident)));
    borrows::rewriter(|it| it.filter(|it| own.contains(it)).map(fresh)).visit_type_mut(&mut error);
    if is_hidden {
        let krate = &model.settings.krate;
        let check = check(model, method);
        error = parse_quote!(<#error as #krate::contexts::Fallible<#check>>::Error);
    }
    let binder = own.into_iter().map(fresh);
    let opens = opens(model, method);
    Some(parse_quote!(for<#(#binder),*> #unit: #opens<#app, #error>))
}

pub fn call(model: &Model, method: &Method, kind: &Type, add_ons: AddOns) -> Option<TokenStream> {
    let sig = &method.sig;
    let app = &model.app;
    let this = this();
    let deps = local("__deps");
    let unit = unit(model, kind);
    let check = check(model, method);
    let call = calls::through_add_ons(model, method, method.function()?, &deps, add_ons);

    let (run, policy) = match Repetition::new(model, method, &unit, &check) {
        Some(Repetition { runner, policy }) => (runner, Some(quote!(#policy,))),
        None => {
            let opens = opens(model, method);
            let tuple = sig.is_async.then(|| quote!(_));
            (quote!(<#unit as #opens<#app, _>>::run::<#check, _, _, #tuple>), None)
        }
    };
    let again = policy.as_ref().map(|_| retry::arguments(model, sig));
    if !sig.is_async {
        return Some(quote!(#run(#policy #this, move |#deps| { #again #call })));
    }
    let names = arguments(sig, None);
    let (function, given) = attempt(model, method, &quote!(#again #call));
    let span = near(sig.ident.span());
    let mut future =
        quote_spanned!(span=> #run(#policy #this, __run::<_, #(#given),*>, (#(#names,)*)));
    if model.boxing().is_some() && model.settings.send {
        let krate = &model.settings.krate;
        future = quote!(#krate::__private::sendable(#future));
    }
    Some(quote_spanned!(span=> { #function #future }))
}

/// `__run`, and its generic arguments after the deps. `Send` is proved in this function of its own,
/// where the deps have no lifetime to lose track of.
fn attempt(model: &Model, method: &Method, body: &TokenStream) -> (TokenStream, Vec<Ident>) {
    let sig = &method.sig;
    let deps = local("__deps");
    let deps_type = format_ident!("__Deps");
    let (bounds, predicates) = split_needs([method]);
    let mut all = model.def.generics.clone();
    all.merge(sig.generics.clone());
    all.predicates.retain(|it| !Mentions::of_predicates([it]).has_self());
    all.predicates.extend(predicates);
    all.predicates.push(types::predicate(types::from_ident(deps_type.clone()), bounds));

    let params = generics::params(&all, &[deps_type]);
    let clause = generics::where_clause(&all.predicates);
    let names = arguments(sig, None);
    let types = sig.arg_types();
    let output = &sig.output;
    let lent = model.settings.retry.as_ref().map(|_| quote!(&mut));
    let send = model.settings.send.then(|| quote!(+ ::core::marker::Send));
    let function = quote_spanned! {near(sig.ident.span())=>
        #[inline]
        fn __run #params(#deps: &__Deps, (#(#names,)*): #lent (#(#types,)*))
            -> impl ::core::future::Future<Output = #output> #send #clause { #body }
    };
    (function, all.names().cloned().collect())
}
