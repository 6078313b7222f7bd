//! A port's impl for `OneOf`.
//!
//! ```text
//! impl<A: Repo, B: Repo> Repo for OneOf<A, B> {
//!     fn load(&self) -> u8 { match self { First(it) => A::load(it), Second(it) => B::load(it) } }
//! }
//! ```

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Path, Type, TypeParamBound, parse_quote};

use super::obstacle;
use crate::expand::impl_block::{ImplBlock, trait_ref};
use crate::expand::{generics, signature};
use crate::model::rules::future::Future;
use crate::model::signature::Receiver;
use crate::model::{Method, Model};
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::{self, local, spelling};
use crate::syntax::types;

const AUTO: &[&str] = &["Send", "Sync", "Sized"];
const ITERATORS: &[&str] =
    &["Iterator", "DoubleEndedIterator", "ExactSizeIterator", "FusedIterator"];
const DERIVED: &[&str] = &["Clone", "Copy", "Debug", "Unpin"];

/// The impl, or why there is none.
pub fn expand(model: &Model) -> Result<TokenStream, String> {
    if let Some(reason) = items_obstacle(model) {
        return Err(reason);
    }
    let krate = &model.settings.krate;
    let port = trait_ref(model);
    let params = [format_ident!("__First"), format_ident!("__Second")];
    let [first, second] = &params;
    let mut block = ImplBlock::new(model, &params, quote!(#krate::OneOf<#first, #second>));
    let mut agrees: Path = parse_quote!(#port);
    for name in model.types.iter().map(|it| tokens::generated(&it.written.ident)) {
        types::push_argument(&mut agrees, parse_quote!(#name = <#first as #port>::#name));
    }
    block.predicates.extend([parse_quote!(#first: #port), parse_quote!(#second: #agrees)]);
    block.predicates.extend(generics::on_self(&model.def.supertraits));

    let written = model.def.generics.predicates.iter();
    let on_self = written.filter(|it| Mentions::of_predicates([*it]).has_self());
    let mut needs: Vec<_> = on_self.cloned().collect();
    for method in &model.methods {
        match method_obstacle(model, method) {
            Some(_) if method.default_body().is_some() && method.sig.receiver.is_some() => continue,
            Some(reason) => return Err(reason),
            None => {}
        }
        needs.extend(obstacle::bounds_on_self(method));
        needs.extend(method.held.iter().filter(|_| model.boxing().is_some()).cloned());
        block.forward(method, &method.sig, choice(model, method, &params)?);
    }
    for side in &params {
        block.predicates.extend(generics::said_of(&types::from_ident(side.clone()), &needs));
    }
    block.associated_from(&quote!(<#first as #port>));
    Ok(block.finish())
}

fn items_obstacle(model: &Model) -> Option<String> {
    if let Some(constant) = model.consts.first() {
        let name = &constant.written.ident;
        return Some(format!("the constant `{name}` cannot be chosen at run time"));
    }
    if let Some(generic) = model.types.iter().find(|it| !it.written.generics.params.is_empty()) {
        let name = &generic.written.ident;
        return Some(format!("no bound can say that both sides have the same `{name}`"));
    }
    obstacle::in_items(model)
}

fn method_obstacle(model: &Model, method: &Method) -> Option<String> {
    let name = &method.sig.ident;
    match method.sig.receiver {
        None => Some(format!("`{name}` has no `self` to choose by")),
        Some(Receiver::Typed(_)) => Some(format!("`{name}` takes `self` behind a pointer")),
        Some(_) => obstacle::in_signature(model, method),
    }
}

fn choice(model: &Model, method: &Method, params: &[syn::Ident; 2]) -> Result<TokenStream, String> {
    let krate = &model.settings.krate;
    let sig = &method.sig;
    let it = local("__it");
    let mut arms = TokenStream::new();
    for (param, variant) in params.iter().zip([quote!(First), quote!(Second)]) {
        let side = Side { krate, variant: quote!(#krate::OneOf::#variant) };
        let arguments = signature::arguments(sig, Some(quote!(#it)));
        let call = signature::call_method(sig, param, &trait_ref(model), &arguments);
        let value = match sig.is_async {
            true => side.future(sig.output.as_ref(), &call),
            false => side.result(sig.output.as_ref(), &call),
        };
        let value = value.map_err(|ty| {
            format!(
                "`{}` returns `{ty}`, and only futures and iterators can be chosen between; return a named type or a `Box`",
                sig.ident
            )
        })?;
        let variant = &side.variant;
        arms.extend(quote!(#variant(#it) => #value,));
    }
    let this = signature::this();
    Ok(quote!(match #this { #arms }))
}

/// Gives one side's result the type that both sides' have. An error is the `impl Trait` in the way.
struct Side<'a> {
    krate: &'a Path,
    variant: TokenStream,
}

impl Side<'_> {
    fn result(&self, ty: Option<&Type>, value: &TokenStream) -> Result<TokenStream, String> {
        let is_opaque = |ty: &Type| Mentions::of_type(ty).impl_trait;
        let Some(ty) = ty.filter(|it| is_opaque(it)) else { return Ok(value.clone()) };
        let is_kept = |it: &&TypeParamBound| {
            !matches!(it, TypeParamBound::Trait(_)) || types::bound_is(it, AUTO)
        };
        if let Some(future) = Future::written(ty).filter(|it| it.others.iter().all(is_kept)) {
            return self.future(future.output, value);
        }
        if let Type::ImplTrait(opaque) = types::peel(ty) {
            let traits =
                || opaque.bounds.iter().filter(|it| matches!(it, TypeParamBound::Trait(_)));
            let are_all = |names: &[&[&str]]| {
                traits().all(|it| names.iter().any(|names| types::bound_is(it, names)))
            };
            let bound = types::binding(traits());
            let variant = &self.variant;
            let has = |names| traits().any(|it| types::bound_is(it, names));
            if has(ITERATORS)
                && are_all(&[ITERATORS, AUTO, DERIVED])
                && bound.is_some_and(|it| !is_opaque(it))
            {
                return Ok(quote!(#variant(#value)));
            }
        } else if let Some(last) =
            types::named(ty).filter(|it| it.ident == "Option" || it.ident == "Result")
            && let [inner, rest @ ..] = &types::type_arguments(last)[..]
            && !rest.iter().any(|it| is_opaque(it))
        {
            let it = local("__value");
            let inner = self.result(Some(inner), &quote!(#it))?;
            return Ok(quote!((#value).map(|#it| #inner)));
        }
        Err(spelling(ty))
    }

    fn future(&self, output: Option<&Type>, future: &TokenStream) -> Result<TokenStream, String> {
        let krate = self.krate;
        let variant = &self.variant;
        let it = local("__future");
        let future = match output.filter(|it| Mentions::of_type(it).impl_trait) {
            Some(output) => {
                let output = self.result(Some(output), &quote!(#it.await))?;
                quote!({ let #it = #future; async move { #output } })
            }
            None => future.clone(),
        };
        Ok(quote!(#krate::__private::either(#variant(#future))))
    }
}
