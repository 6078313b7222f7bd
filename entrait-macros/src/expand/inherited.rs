//! The helpers through which the compiler finds the trait of an inherited associated type.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericArgument, GenericParam, TypeParamBound, WherePredicate, parse_quote};

use super::generics::{self, NONE};
use super::impl_block::trait_ref;
use crate::model::Model;
use crate::model::rules::inherited::{self, Alias};
use crate::syntax::mentions::{Mentions, Replace};
use crate::syntax::types;
use crate::syntax::visit_mut::VisitMut;

/// The type aliases that a target trait, or an adapter's impl of one, is written with.
pub fn aliases(model: &Model) -> Option<TokenStream> {
    let aliases = inherited::aliases(model);
    let items = aliases.iter().map(|it| alias(model, it));
    (!aliases.is_empty()).then(|| quote!(#(#items)*))
}

fn alias(model: &Model, Alias { name, item, bounds }: &Alias) -> TokenStream {
    let deps = format_ident!("__Deps");
    let mut all = model.def.generics.clone();
    let mut arguments = Vec::new();
    for (index, argument) in types::arguments(item).into_iter().enumerate() {
        let ident = format_ident!("__Argument{index}");
        let param: GenericParam = match argument {
            GenericArgument::Lifetime(_) => GenericParam::Lifetime(syn::LifetimeParam::new(
                types::lifetime(&format!("'__item{index}")),
            )),
            GenericArgument::Const(_) => parse_quote!(const #ident: usize),
            _ => parse_quote!(#ident),
        };
        arguments.push(generics::argument(&param));
        all.declare(param);
    }
    let mut bounds = bounds.clone();
    let this = types::self_ident();
    let deps_type = types::from_ident(deps.clone());
    for bound in &mut bounds {
        Replace::new(&this, &deps_type).visit_type_param_bound_mut(bound);
    }
    let own = (!model.is_adapter()).then(|| trait_ref(model)).into_iter();
    let params = generics::params(&all, &[&deps]);
    let item = &item.ident;
    let mut value = quote!(#deps::#item<#(#arguments),*>);
    // An alias must use each of its type parameters.
    let outer: Vec<_> = model.def.generics.types().collect();
    if !outer.is_empty() {
        let krate = &model.settings.krate;
        value = quote!(<#value as #krate::__private::Mentioning<(#(*const #outer,)*)>>::Itself);
    }
    quote!(type #name #params where #deps: #(#own +)* #(#bounds)+* = #value;)
}

fn helper_name(model: &Model) -> Ident {
    format_ident!("__{}Supertraits", model.def.ident, span = Span::call_site())
}

/// Whether the leaf passes on a generic associated type of a supertrait. No bound can tie those of
/// two types together, so the supertraits must be leaves themselves.
pub fn is_generic(model: &Model) -> bool {
    let mut items =
        inherited::forwarded(model).into_iter().filter_map(|it| it.path.segments.last());
    items.any(|it| !it.arguments.is_none())
}

fn needs_helper(model: &Model) -> bool {
    !model.def.supertraits.is_empty()
        && !is_generic(model)
        && inherited::forwarded(model).iter().any(|it| it.qself.is_none())
}

/// One trait for all of a leaf's supertraits, on which any of their types can be bound.
pub fn supertraits_helper(model: &Model) -> Option<TokenStream> {
    needs_helper(model).then(|| {
        let def = &model.def;
        let name = helper_name(model);
        let this = format_ident!("__Self");
        let params = generics::params(&def.generics, NONE);
        let arguments = generics::arguments(&def.generics, NONE);
        let impl_params = generics::params(&def.generics, &[&this]);
        let supertraits = &def.supertraits;
        let clause = generics::where_clause(&def.generics.predicates);
        let premises =
            generics::said_of(&types::from_ident(this.clone()), &inherited::premises(model));
        let on_others =
            def.generics.predicates.iter().filter(|it| !Mentions::of_predicates([*it]).has_self());
        quote! {
            trait #name #params: #(#supertraits)+* #clause {}
            impl #impl_params #name #arguments for #this where #(#premises,)* #(#on_others),* {}
        }
    })
}

/// `Self: Supertraits`, for an impl that forwards to `inner`. Such a bound hides what their
/// associated types are, so those that are passed on are tied to `inner`'s.
pub fn supertraits(model: &Model, inner: &Ident) -> Option<WherePredicate> {
    let mut bounds = model.def.supertraits.clone();
    if is_generic(model) {
        bounds.retain(|it| !types::may_have_types(it));
        return generics::on_self(&bounds);
    }
    if bounds.is_empty() {
        return None;
    }
    let name = helper_name(model);
    let arguments = generics::arguments(&model.def.generics, NONE);
    let this = types::self_ident();
    let inner = types::from_ident(inner.clone());
    for node in inherited::forwarded(model) {
        let mut source: syn::Path = match node.qself {
            Some(_) => node.path.clone(),
            None => parse_quote!(#name #arguments::Item),
        };
        source.segments.pop();
        source.segments.pop_punct();
        let mut theirs = syn::Type::Path(node.clone());
        Replace::new(&this, &inner).visit_type_mut(&mut theirs);
        let item = node.path.segments.last().to_token_stream();
        if !source.segments.is_empty() && !is_bound(&model.def.supertraits, &item.to_string()) {
            types::push_argument(&mut source, parse_quote!(#item = #theirs));
            bounds.push(parse_quote!(#source));
        }
    }
    generics::on_self(&bounds)
}

/// Whether some supertrait is written with `item = ..`.
fn is_bound(supertraits: &[TypeParamBound], item: &str) -> bool {
    let binds = |name| types::bindings(name).iter().any(|it| it.ident == item);
    supertraits.iter().any(|it| types::bound_name(it).is_some_and(binds))
}
