//! The trait itself: a new one for functions, or the user's with its async methods spelt out.
//!
//! ```text
//! async fn load(deps: &impl Db, id: u32) -> User { .. }
//! trait Load { fn load(&self, id: u32) -> impl Future<Output = User> + Send; }
//! ```

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote, quote_spanned};
use syn::{AttrStyle, Attribute, Token, TypeParamBound, Visibility};

use super::add_on::{AddOns, TraitAdditions};
use super::generics::{self, NONE};
use super::in_place::{append, append_attribute, in_place};
use super::signature::{self, Spelling};
use super::{defaults, diagnostics, mark};
use crate::model::rules::attrs::Attrs;
use crate::model::{Declared, Form, Method, Model, WrittenTrait};
use crate::parse::item;
use crate::syntax::tokens::{self, near};
use crate::syntax::types;

pub fn expand(model: &Model, add_ons: AddOns) -> TokenStream {
    let diagnostic = diagnostics::for_trait(model, add_ons);
    let boxing = model.boxing();
    let ours = in_place(|out| {
        mark::of_trait(model).to_tokens(out);
        diagnostic.to_tokens(out);
        out.append_all(add_ons.iter().filter_map(|add_on| add_on.trait_attribute(model)));
        boxing.to_tokens(out);
    });
    let added: Vec<_> = add_ons.iter().filter_map(|add_on| add_on.trait_additions(model)).collect();
    match &model.def.form {
        Form::Trait(written) => rewritten(model, written, &ours, &added),
        _ => generated(model, &ours, &added),
    }
}

/// The user's docs. A public item without any gets `fallback`, since `missing_docs` asks for them.
pub fn docs(docs: &[Attribute], vis: &Visibility, fallback: impl Fn() -> String) -> impl ToTokens {
    in_place(move |out| match (docs, vis) {
        ([], Visibility::Public(_)) => {
            let text = fallback();
            append_attribute(out, Span::call_site(), quote!(doc = #text));
        }
        _ => out.append_all(docs),
    })
}

fn generated(model: &Model, ours: &dyn ToTokens, added: &[TraitAdditions]) -> TokenStream {
    let def = &model.def;
    let vis = visibility(&def.vis);
    let ident = tokens::generated(&def.ident);
    let lints = &def.attrs.lints;
    let supertraits = supertraits(&def.supertraits, added);
    let docs = docs(&def.attrs.docs, &def.vis, || match (&def.form, model.methods.first()) {
        (Form::Function, Some(method)) => {
            format!("The function `{}`, as a dependency.", method.sig.ident)
        }
        _ => "The functions of this module, as a dependency.".to_owned(),
    });
    let params = generics::params(&def.generics, NONE);
    let clause = generics::where_clause(&def.generics.predicates);
    let this = [types::self_ident()];
    let methods = in_place(|out| {
        for Method { attrs, sig, .. } in &model.methods {
            let attrs = declaration_attrs(attrs, &def.vis, || {
                format!("Calls the function `{}`.", sig.ident)
            });
            let sig = signature::as_declared(model, sig);
            let head = signature::render(model, &sig, Spelling::new(model, &this));
            append!(out: attrs, head, Token![;](near(sig.ident.span())));
        }
        out.append_all(added.iter().map(|it| &it.items));
    });
    quote!(#docs #(#lints)* #ours #vis trait #ident #params #supertraits #clause { #methods })
}

/// `: A + B`, or nothing.
fn supertraits<'a>(
    own: impl IntoIterator<Item = &'a TypeParamBound>,
    added: &[TraitAdditions],
) -> Option<TokenStream> {
    let mut all: Vec<_> = own.into_iter().map(ToTokens::to_token_stream).collect();
    all.extend(added.iter().map(|it| it.supertrait.clone()));
    (!all.is_empty()).then(|| quote!(: #(#all)+*))
}

/// The visibility of an item of ours.
fn visibility(vis: &Visibility) -> impl ToTokens {
    in_place(move |out| match vis {
        Visibility::Inherited => {}
        Visibility::Public(word) => append!(out: Token![pub](near(word.span))),
        _ => append!(out: tokens::generated_all(vis)),
    })
}

/// The attributes of a method in a trait that we declare.
pub fn declaration_attrs(
    attrs: &Attrs,
    vis: &Visibility,
    fallback: impl Fn() -> String,
) -> impl ToTokens {
    let docs = docs(&attrs.docs, vis, fallback);
    in_place(move |out| {
        docs.to_tokens(out);
        out.append_all(&attrs.declaration);
        attrs.track_caller.to_tokens(out);
        out.append_all(&attrs.lints);
    })
}

fn rewritten(
    model: &Model,
    written: &WrittenTrait,
    ours: &dyn ToTokens,
    added: &[TraitAdditions],
) -> TokenStream {
    let syn::ItemTrait { attrs, vis, unsafety, trait_token, ident, generics, .. } = &written.header;
    let supertraits = supertraits(&written.header.supertraits, added);
    let shares_defaults = model.shares_defaults();
    // A lint that the user expects in a default body fires where that body now is.
    let attrs = attrs.iter().filter(|attr| !(shares_defaults && attr.path().is_ident("expect")));
    let (outer, inner): (Vec<_>, Vec<_>) =
        attrs.partition(|attr| matches!(attr.style, AttrStyle::Outer));
    let lints = model.def.attrs.lints.iter().filter(|_| shares_defaults);
    let types = model.types.iter().map(|it| &it.written);
    let consts = model.consts.iter().map(|it| &it.written).chain(&written.kept).map(constant);
    let methods = model.methods.iter().filter_map(|method| {
        let declared = method.declared()?;
        let is_moved = shares_defaults && declared.written.body.is_some();
        Some(if declared.rewritten || is_moved || model.has_sized_methods {
            redeclared(model, method, declared)
        } else {
            function(&declared.written)
        })
    });
    let added_items = added.iter().map(|it| &it.items);
    let opaque = &written.opaque;
    let clause = &generics.where_clause;
    let body = tokens::refill(
        &written.braces,
        quote!(#(#inner)* #(#types)* #(#consts)* #(#methods)* #(#added_items)* #opaque),
    );
    quote!(#(#outer)* #(#lints)* #ours #vis #unsafety #trait_token #ident #generics #supertraits #clause #body)
}

fn redeclared(model: &Model, method: &Method, declared: &Declared) -> TokenStream {
    let attrs = declaration_attrs(&method.attrs, &Visibility::Inherited, String::new);
    if declared.written.body.is_some() {
        let provided = defaults::in_trait(model, method, declared);
        return quote!(#attrs #provided);
    }
    let others = &method.attrs.others;
    let this = [types::self_ident()];
    let sig = signature::as_declared(model, &method.sig);
    let head = signature::render(model, &sig, Spelling::new(model, &this));
    quote!(#attrs #(#others)* #head;)
}

/// A function as the user wrote it.
pub fn function(function: &item::Function) -> TokenStream {
    let item::Function { attrs, vis, sig, body, .. } = function;
    let body = body
        .as_ref()
        .map_or_else(|| quote_spanned!(sig.ident.span()=> ;), ToTokens::to_token_stream);
    quote!(#(#attrs)* #vis #sig #body)
}

/// A constant as the user wrote it.
pub fn constant(constant: &item::Const) -> TokenStream {
    let item::Const { attrs, vis, ident, ty, value } = constant;
    let value = value.iter();
    quote_spanned!(ident.span()=> #(#attrs)* #vis const #ident: #ty #(= #value)*;)
}
