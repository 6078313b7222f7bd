//! The way of `#[entrait]` through the pipeline: which form it is on, then parse, lower and expand.

use crate::syntax::tokens;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;

use crate::expand::add_on::AddOns;
use crate::expand::{self, Expansion};
use crate::model::Model;
use crate::model::lower::{Lowering, functions, stand_in};
use crate::model::settings::{Context, Features, Flavor, Place, Settings};
use crate::parse::entry::{Entry, Kind};
use crate::parse::item::{Function, Module, Parser};
use crate::parse::options::{self, AsyncTrait};
use crate::pass::Pass;
use crate::syntax::errors::Errors;

pub fn run(
    flavor: Flavor,
    features: Features,
    add_ons: AddOns,
    args: TokenStream,
    item: TokenStream,
    parser: &mut Parser,
    errors: &mut Errors,
) -> Pass {
    let mut entry = Entry::whole(item);
    if is_copied_by_automock(&entry, errors) {
        return Pass { output: None, krate: crate::model::settings::default_crate(), debug: false };
    }
    let arguments = options::arguments(args, &mut parser.survey, errors);
    let Some(place) = place(&entry, flavor, errors) else {
        return Pass { output: None, krate: crate::model::settings::default_crate(), debug: false };
    };
    let async_trait = entry.take_attributes(&["async_trait"]).into_iter().find_map(AsyncTrait::new);
    let settings =
        Settings::new(arguments, &Context { flavor, features, place, async_trait }, errors);
    let krate = settings.krate.clone();
    let debug = settings.debug;
    let output = match place {
        Place::Function => function(&entry, settings, add_ons, parser, errors),
        Place::Module => module(&entry, settings, add_ons, parser, errors),
        Place::AdapterModule => adapter_module(&entry, settings, add_ons, parser, errors),
        Place::Trait | Place::Alias => {
            let block =
                errors.check(parser.block(&entry, |it: &mut syn::ItemTrait| &mut it.generics));
            block.map(|block| {
                let model = Lowering::new(settings, &parser.survey, errors).written_trait(block);
                finish(model, add_ons, errors).tokens
            })
        }
        Place::Adapter => {
            let block =
                errors.check(parser.block(&entry, |it: &mut syn::ItemImpl| &mut it.generics));

            // An impl that is no adapter keeps the boxing that it was meant to have.
            let boxing = settings.boxing.clone().filter(|_| block.is_some());
            let model = block.and_then(|block| {
                Lowering::new(settings, &parser.survey, errors).adapter_block(block)
            });
            match model {
                Some(model) => Some(finish(model, add_ons, errors).tokens),
                None => boxing
                    .map(|it| TokenStream::from_iter(vec![it.to_token_stream(), entry.tokens()])),
            }
        }
    };
    // Only a trait or an impl block can bear the `#[async_trait]` that was taken off.
    let is_block = matches!(entry.kind, Kind::Trait | Kind::Impl);
    Pass { output: output.or_else(|| (!is_block).then(|| entry.tokens())), krate, debug }
}

/// Above `#[entrait]`, `#[automock]` copies it to all that it generates, even to fields and statements.
fn is_copied_by_automock(entry: &Entry, errors: &mut Errors) -> bool {
    let is_its = |text: String| text.contains("automock");
    let is_copied = !matches!(entry.kind, Kind::Trait | Kind::Function)
        && entry.span().source_text().is_some_and(is_its);
    // Its other structs have the trait's name after an underscore.
    let is_inner = |word: &syn::Ident, _: &_, _| {
        word.to_string().starts_with("Mock") && word.to_string().contains('_')
    };
    if is_copied
        && entry.kind == Kind::Struct
        && !tokens::any_word(tokens::stream(entry.split_head().1), is_inner)
    {
        let message = "`#[automock]` goes below `#[entrait]`; swap the two, or write `#[entrait(mockall)]` alone";
        errors.at(Span::call_site(), message);
    }
    is_copied
}

fn finish(mut model: Model, add_ons: AddOns, errors: &mut Errors) -> Expansion {
    for add_on in add_ons {
        add_on.prepare(&mut model, errors);
    }
    expand::model(&model, add_ons)
}

/// An impl block is taken for an adapter even under an adapter module's attribute.
fn place(entry: &Entry, flavor: Flavor, errors: &mut Errors) -> Option<Place> {
    let message = match (entry.kind, flavor.adapter_module) {
        (Kind::Function, false) => return Some(Place::Function),
        (Kind::Module, false) => return Some(Place::Module),
        (Kind::Trait, false) => return Some(Place::Trait),
        (Kind::Impl, false) => return Some(Place::Adapter),
        (Kind::Module, true) => return Some(Place::AdapterModule),
        (_, false) => {
            "`#[entrait]` goes on a function, a module, a trait or an adapter's impl block; remove it here"
        }
        (Kind::Impl, true) if flavor.dynamic => {
            "`#[entrait_dyn_impl]` goes on a module; on an impl block, write `#[entrait(ref)]`"
        }
        (Kind::Impl, true) => {
            "`#[entrait_impl]` goes on a module; on an impl block, write `#[entrait]`"
        }
        (_, true) => {
            "this attribute goes on a module that holds an adapter's type and functions; remove it here"
        }
    };
    errors.at(Span::call_site(), message);
    (entry.kind == Kind::Impl).then_some(Place::Adapter)
}

fn function(
    entry: &Entry,
    settings: Settings,
    add_ons: AddOns,
    parser: &mut Parser,
    errors: &mut Errors,
) -> Option<TokenStream> {
    let function = errors.check(parser.function(entry))??;
    if let Some(receiver) = function.sig.receiver() {
        let message = "`#[entrait]` cannot add a trait beside a method; make this a free function that takes \
                       `deps: &impl Bounds` or `state: &Type`, or put the attribute on a trait";
        errors.on(receiver, message);
        return None;
    }
    let name = functions::name(&settings, &function.sig.ident, errors)?;
    let model =
        Lowering::new(settings, &parser.survey, errors).lone_function(name, &function, entry);
    Some(TokenStream::from_iter(vec![entry.tokens(), finish(model, add_ons, errors).tokens]))
}

/// The functions directly in the module that are not private.
fn visible_functions(module: &Module, parser: &mut Parser, errors: &mut Errors) -> Vec<Function> {
    let entries =
        module.contents.entries.iter().filter(|it| it.kind == Kind::Function && it.is_visible());
    entries.filter_map(|entry| errors.check(parser.function(entry))?).collect()
}

fn module(
    entry: &Entry,
    settings: Settings,
    add_ons: AddOns,
    parser: &mut Parser,
    errors: &mut Errors,
) -> Option<TokenStream> {
    let mut module = errors.check(parser.module(entry))??;
    let name = functions::name(&settings, &module.ident, errors)?;
    module.forget_import(&name.ident);
    let functions = visible_functions(&module, parser, errors);
    for entry in module.contents.entries.iter_mut().filter(|it| it.kind == Kind::Function) {
        parser.take_attributes(entry, &|word| word == "mock_as", &stand_in::is_mark);
    }
    let model =
        Lowering::new(settings, &parser.survey, errors).module(name.clone(), &module, &functions);
    let Expansion { tokens, exports } = finish(model, add_ons, errors);
    let mut output = expand::module::with_items(&module, &tokens);
    if name.ident != module.ident {
        for export in &exports {
            output.extend(expand::module::export(&module, &name.vis, export));
        }
    }
    Some(output)
}

fn adapter_module(
    entry: &Entry,
    settings: Settings,
    add_ons: AddOns,
    parser: &mut Parser,
    errors: &mut Errors,
) -> Option<TokenStream> {
    let mut module = errors.check(parser.module(entry))??;
    let mut adapters = Vec::new();
    let mut is_marked = false;
    for entry in &mut module.contents.entries {
        for attribute in entry.take_attributes(&["derive_impl"]) {
            is_marked = true;
            adapters.extend(errors.check(parser.derived(attribute, entry)).flatten());
        }
    }
    if !is_marked {
        let message = "this module has no adapter type; add one that names the target trait: \
                       `#[derive_impl(super::RepoImpl)] pub struct Sql;`";
        errors.at(module.ident.span(), message);
    }
    let functions = visible_functions(&module, parser, errors);
    let mut items = TokenStream::new();
    for derived in adapters {
        let model = Lowering::new(settings.clone(), &parser.survey, errors)
            .adapter_module(derived, &functions);
        items.extend(finish(model, add_ons, errors).tokens);
    }
    Some(expand::module::with_items(&module, &items))
}
