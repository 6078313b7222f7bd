//! An adapter: its functions, and the impl of the target trait that calls them.
//!
//! ```text
//! impl RepoImpl for Sql { fn load(deps: &impl Pool) -> u8 { .. } }
//!
//! impl Sql { fn load(deps: &impl Pool) -> u8 { .. } }
//! impl<T> RepoImpl<T> for Sql where Impl<T>: Pool { fn load(deps: &Impl<T>) -> u8 { Self::load(deps) } }
//! ```

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{AttrStyle, Visibility, WherePredicate, parse_quote};

use super::add_on::AddOns;
use super::calls::{self, Callee};
use super::generics::{self, NONE};
use super::impl_block::ImplBlock;
use super::signature::{self, Async, Spelling};
use super::{inherited, needs, trait_def};
use crate::model::rules::attrs::Attrs;
use crate::model::rules::object::is_mutable;
use crate::model::rules::{send, target};
use crate::model::signature::Signature;
use crate::model::{Adapter, AssocConst, Home, Method, Model, WrittenImpl};
use crate::parse::item;
use crate::syntax::borrows::Borrows;
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::{self, near};
use crate::syntax::types;
use crate::syntax::visit_mut::VisitMut;

pub fn expand(model: &Model, adapter: &Adapter, add_ons: AddOns) -> TokenStream {
    let functions = match &adapter.home {
        Home::Inherent(written) => inherent(model, adapter, written),
        Home::Trait(written) => in_trait(model, adapter, written),
        Home::Module => TokenStream::new(),
    };
    let lints = &model.def.attrs.lints;
    let home = home(model, adapter, &types::self_type());
    let mut target_impl = target_impl(model, adapter, home.as_ref());
    for add_on in add_ons {
        target_impl = add_on.around_adapter(model, adapter, target_impl);
    }
    match inherited::aliases(model) {
        Some(aliases) => quote!(#functions #(#lints)* const _: () = { #aliases #target_impl };),
        None => quote!(#functions #(#lints)* #target_impl),
    }
}

/// The path before the name of one of the adapter's functions. `ty` is the adapter's type.
pub fn home(model: &Model, adapter: &Adapter, ty: &syn::Type) -> Option<TokenStream> {
    match &adapter.home {
        Home::Inherent(_) if types::is_self(ty) => Some(quote!(Self::)),
        Home::Inherent(_) => Some(quote!(<#ty>::)),
        Home::Trait(written) => {
            let name = tokens::generated(&model.def.ident);
            let arguments = generics::arguments(&written.generics, NONE);
            Some(quote!(<#ty as #name #arguments>::))
        }
        Home::Module => None,
    }
}

fn target_impl(model: &Model, adapter: &Adapter, home: Option<&TokenStream>) -> TokenStream {
    let mut block = ImplBlock::new(model, std::slice::from_ref(&model.app), &adapter.self_ty);
    block.trait_ref = Box::new(types::with_app(adapter.target.clone(), &model.app));
    block.span = near(adapter.span);
    if model.fault.is_none() {
        let mut seen = HashSet::new();
        for method in &model.methods {
            for mut need in needs::of_functions([method]) {
                model.retarget(Some(method)).visit_where_predicate_mut(&mut need);
                block.predicates.extend(seen.insert(tokens::spelling(&need)).then_some(need));
            }
        }
    }
    if adapter.dynamic && !model.def.generics.params.is_empty() {
        block.predicates.push(parse_quote!(Self: 'static));
    }
    if adapter.dynamic && model.boxing().is_some() && model.settings.send {
        block
            .predicates
            .extend(generics::conditional(vec![parse_quote!(Self: ::core::marker::Sync)]));
    }
    for item in &model.types {
        // The port's `where Self: 'a` is about the deps.
        let mut written = item.written.clone();
        model.retarget(None).visit_generics_mut(&mut written.generics);
        block.items.extend(quote!(#written));
    }
    for item in &model.consts {
        let mut written = item::Const { vis: Visibility::Inherited, ..item.written.clone() };
        if is_at_home(model, adapter, item) {
            written.ident = tokens::generated(&written.ident);
            let ident = &written.ident;
            written.attrs = item.attrs.lints.clone();
            written.value = Some(quote!(#home #ident));
        }
        block.items.extend(trait_def::constant(&written));
    }
    for method in &model.methods {
        let Some(function) = method.function() else { continue };
        let sig = target::signature(model, method);
        if let Some(fault) = &model.fault {
            block.faulty(method, &sig, fault.to_compile_error());
        } else {
            let deps = sig.args.first().map_or_else(signature::this, |deps| deps.name.clone());
            let state = function.takes_state.then(|| state(&mut block, method, &deps));
            let callee = Callee { home, state: state.as_ref() };
            block.forward(method, &sig, calls::to_function_at(callee, method, function, &deps));
        }
    }
    block.finish()
}

/// The adapter's own value. A `dyn` adapter is called on it, and another finds it by its type.
fn state(block: &mut ImplBlock, method: &Method, deps: &syn::Ident) -> TokenStream {
    let model = block.model;
    if model.is_dynamic() {
        return signature::this().into_token_stream();
    }
    let krate = &model.settings.krate;
    let app = &model.app;
    let (lends, function) = match is_mutable(method) {
        true => (quote!(#krate::__private::ParamMut<Self>), quote!(param_mut)),
        false => (quote!(#krate::__private::ParamRef<Self>), quote!(param_ref)),
    };
    block.predicates.push(parse_quote!(#app: #lends));
    block.predicates.extend(state_needs(model, &method.sig));
    quote!(<#app as #lends>::#function(#deps))
}

/// What a generic adapter must be for a method that takes its value.
pub fn state_needs(model: &Model, sig: &Signature) -> Vec<WherePredicate> {
    let mut needs = Vec::new();
    if model.def.generics.params.is_empty() {
        return needs;
    }
    // Nothing says that the value lives as long as the app that lends it.
    let output = Borrows::of(&sig.output);
    if sig.is_async || output.is_borrowed() || output.may_hide || sig.mentions().impl_trait {
        needs.push(parse_quote!(Self: 'static));
    }
    let receiver = sig.receiver.as_ref().filter(|_| sig.is_async && model.settings.send);
    needs.extend(receiver.and_then(|it| generics::on_self(&send::receiver_bounds(it))));
    needs
}

/// Whether a constant lives beside the functions, so that they can say `Self::NAME`.
fn is_at_home(model: &Model, adapter: &Adapter, constant: &AssocConst) -> bool {
    let (Home::Inherent(written) | Home::Trait(written)) = &adapter.home else { return false };
    let is_moved = |name: &syn::Ident| {
        model.def.generics.names().any(|it| it == name)
            && written.generics.names().all(|it| it != name)
    };
    let item::Const { ty, value, .. } = &constant.written;
    Mentions::of_type(ty).projections_of_self().next().is_none()
        && !tokens::any_word(quote!(#ty #value), |word, _, _| is_moved(word))
}

/// `impl head { items }`, with the attributes of the user's block.
fn home_impl(
    adapter: &Adapter,
    written: &WrittenImpl,
    head: &TokenStream,
    items: &TokenStream,
) -> TokenStream {
    let (outer, inner): (Vec<_>, Vec<_>) =
        written.attrs.iter().partition(|attr| matches!(attr.style, AttrStyle::Outer));
    let params = generics::params(&written.generics, NONE);
    let clause = generics::where_clause(&written.generics.predicates);
    quote_spanned!(near(adapter.span)=> #(#outer)* impl #params #head #clause { #(#inner)* #items })
}

fn constants<'a>(model: &'a Model, adapter: &'a Adapter) -> impl Iterator<Item = &'a item::Const> {
    model.consts.iter().filter(|it| is_at_home(model, adapter, it)).map(|it| &it.written)
}

fn inherent(model: &Model, adapter: &Adapter, written: &WrittenImpl) -> TokenStream {
    let constants = constants(model, adapter).map(trait_def::constant);
    let functions = written.functions.iter().map(trait_def::function);
    let self_ty = &adapter.self_ty;
    let opaque = &written.opaque;
    home_impl(adapter, written, &quote!(#self_ty), &quote!(#(#constants)* #(#functions)* #opaque))
}

fn in_trait(model: &Model, adapter: &Adapter, written: &WrittenImpl) -> TokenStream {
    let def = &model.def;
    let self_ty = &adapter.self_ty;
    let mut declared = TokenStream::new();
    let mut defined = TokenStream::new();
    // A trait's items share its visibility, and some attributes are for a declaration alone.
    let split = |attrs: &[syn::Attribute], name: &syn::Ident| {
        let declaration = trait_def::declaration_attrs(&Attrs::new(attrs), &def.vis, || {
            format!("The adapter's `{name}`.")
        })
        .into_token_stream();
        let is_declarative = |attr: &&syn::Attribute| {
            ["must_use", "deprecated"].iter().any(|it| attr.path().is_ident(it))
        };
        (declaration, attrs.iter().filter(|attr| !is_declarative(attr)).cloned().collect())
    };
    for constant in constants(model, adapter) {
        let (declaration, attrs) = split(&constant.attrs, &constant.ident);
        let ident = tokens::generated(&constant.ident);
        let ty = &constant.ty;
        declared.extend(quote!(#declaration const #ident: #ty;));
        defined.extend(trait_def::constant(&item::Const {
            attrs,
            vis: Visibility::Inherited,
            ..constant.clone()
        }));
    }
    for function in &written.functions {
        let (declaration, attrs) = split(&function.attrs, &function.sig.ident);
        // Whether its future is `Send` shows through, since calls name the adapter's type.
        let spelling =
            Spelling { style: Async::Keyword, captures: &[types::self_ident()], inputs: None };
        let sig = Signature::new(&function.sig);
        let head = signature::render(model, &sig, spelling);
        declared.extend(quote!(#declaration #head;));
        let sig = syn::Signature { constness: None, ..function.sig.clone() };
        defined.extend(trait_def::function(&item::Function {
            attrs,
            vis: Visibility::Inherited,
            sig,
            ..function.clone()
        }));
    }
    let docs = trait_def::docs(&def.attrs.docs, &def.vis, || {
        format!("The functions of the adapter `{}`.", tokens::spelling(self_ty))
    });
    let vis = tokens::generated_all(&def.vis);
    let name = tokens::generated(&def.ident);
    let lints = &def.attrs.lints;
    let params = generics::params(&written.generics, NONE);
    let arguments = generics::arguments(&written.generics, NONE);
    let clause = generics::where_clause(&written.generics.predicates);
    let definition = home_impl(adapter, written, &quote!(#name #arguments for #self_ty), &defined);
    quote!(#docs #(#lints)* #vis trait #name #params: ::core::marker::Sized #clause { #declared } #definition)
}
