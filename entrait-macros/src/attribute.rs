//! The way of `#[entrait]` through the pipeline: which form it is on, then parse, lower and expand.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;

use crate::expand::{self, Expansion};
use crate::model::Model;
use crate::model::lower::{Lowering, functions, stand_in};
use crate::model::settings::{Bearer, Context, Flavor, Settings};
use crate::parse::entry::{Entry, Kind};
use crate::parse::item::{Function, Module};
use crate::parse::options::{self, AsyncTrait};
use crate::pass::{Outcome, Pass};
use crate::syntax::errors::Errors;
use crate::syntax::tokens;

pub fn run(pass: &mut Pass, flavor: Flavor, args: TokenStream, item: TokenStream) -> Outcome {
    let mut entry = Entry::whole(item);
    if is_copied_by_automock(&entry, &mut pass.errors) {
        return Outcome::untouched();
    }
    let arguments = options::arguments(args, &mut pass.parser.survey, &mut pass.errors);
    let Some(bearer) = bearer(&entry, flavor, &mut pass.errors) else {
        return Outcome::untouched();
    };
    let async_trait = entry.take_attributes(&["async_trait"]).into_iter().find_map(AsyncTrait::new);
    let context = Context { flavor, features: pass.features, bearer, async_trait };
    let settings = Settings::new(arguments, &context, &mut pass.errors);
    let krate = settings.krate.clone();
    let debug = settings.debug;
    let output = match bearer {
        Bearer::Function => function(pass, &entry, settings),
        Bearer::Module => module(pass, &entry, settings),
        Bearer::AdapterModule => adapter_module(pass, &entry, settings),
        Bearer::Trait | Bearer::Alias => written_trait(pass, &entry, settings),
        Bearer::Adapter => adapter_block(pass, &entry, settings),
    };
    // Only a trait or an impl block can bear the `#[async_trait]` that was taken off.
    let is_block = matches!(entry.kind, Kind::Trait | Kind::Impl);
    let output = output.or_else(|| (!is_block).then(|| entry.tokens()));
    Outcome { output, krate, debug }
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

fn lowering(pass: &mut Pass, settings: Settings) -> Lowering<'_> {
    Lowering::new(settings, &pass.parser.survey, &mut pass.errors)
}

fn finish(pass: &mut Pass, mut model: Model) -> Expansion {
    for add_on in pass.add_ons {
        add_on.prepare(&mut model, &mut pass.errors);
    }
    expand::model(&model, pass.add_ons)
}

/// An impl block is taken for an adapter even under an adapter module's attribute.
fn bearer(entry: &Entry, flavor: Flavor, errors: &mut Errors) -> Option<Bearer> {
    let message = match (entry.kind, flavor.adapter_module) {
        (Kind::Function, false) => return Some(Bearer::Function),
        (Kind::Module, false) => return Some(Bearer::Module),
        (Kind::Trait, false) => return Some(Bearer::Trait),
        (Kind::Impl, false) => return Some(Bearer::Adapter),
        (Kind::Module, true) => return Some(Bearer::AdapterModule),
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
    (entry.kind == Kind::Impl).then_some(Bearer::Adapter)
}

fn function(pass: &mut Pass, entry: &Entry, settings: Settings) -> Option<TokenStream> {
    let function = pass.errors.check(pass.parser.function(entry))??;
    if let Some(receiver) = function.sig.receiver() {
        let message = "`#[entrait]` cannot add a trait beside a method; make this a free function that takes \
                       `deps: &impl Bounds` or `state: &Type`, or put the attribute on a trait";
        pass.errors.on(receiver, message);
        return None;
    }
    let name = functions::name(&settings, &function.sig.ident, &mut pass.errors)?;
    let model = lowering(pass, settings).lone_function(name, &function, entry);
    let mut output = entry.tokens();
    output.extend([finish(pass, model).tokens]);
    Some(output)
}

/// The functions directly in the module that are not private.
fn visible_functions(pass: &mut Pass, module: &Module) -> Vec<Function> {
    let entries = &module.contents.entries;
    let visible = entries.iter().filter(|it| it.kind == Kind::Function && it.is_visible());
    visible.filter_map(|entry| pass.errors.check(pass.parser.function(entry))?).collect()
}

fn module(pass: &mut Pass, entry: &Entry, settings: Settings) -> Option<TokenStream> {
    let mut module = pass.errors.check(pass.parser.module(entry))??;
    let name = functions::name(&settings, &module.ident, &mut pass.errors)?;
    module.forget_import(&name.ident);
    let functions = visible_functions(pass, &module);
    for entry in module.contents.entries.iter_mut().filter(|it| it.kind == Kind::Function) {
        pass.parser.take_attributes(entry, &|word| word == "mock_as", &stand_in::is_mark);
    }
    let model = lowering(pass, settings).module(name.clone(), &module, &functions);
    let Expansion { tokens, exports } = finish(pass, model);
    let mut output = expand::module::with_items(&module, &tokens);
    if name.ident != module.ident {
        for export in &exports {
            output.extend(expand::module::export(&module, &name.vis, export));
        }
    }
    Some(output)
}

fn written_trait(pass: &mut Pass, entry: &Entry, settings: Settings) -> Option<TokenStream> {
    let parsed = pass.parser.block(entry, |it: &mut syn::ItemTrait| &mut it.generics);
    let block = pass.errors.check(parsed)?;
    let model = lowering(pass, settings).written_trait(block);
    Some(finish(pass, model).tokens)
}

fn adapter_block(pass: &mut Pass, entry: &Entry, settings: Settings) -> Option<TokenStream> {
    let parsed = pass.parser.block(entry, |it: &mut syn::ItemImpl| &mut it.generics);
    let block = pass.errors.check(parsed)?;
    let boxing = settings.boxing.clone();
    if let Some(model) = lowering(pass, settings).adapter_block(block) {
        return Some(finish(pass, model).tokens);
    }
    // An impl that is no adapter keeps the boxing that it was meant to have.
    let mut output = boxing?.into_token_stream();
    output.extend([entry.tokens()]);
    Some(output)
}

fn adapter_module(pass: &mut Pass, entry: &Entry, settings: Settings) -> Option<TokenStream> {
    let mut module = pass.errors.check(pass.parser.module(entry))??;
    let mut adapters = Vec::new();
    let mut is_marked = false;
    for entry in &mut module.contents.entries {
        for attribute in entry.take_attributes(&["derive_impl"]) {
            is_marked = true;
            adapters.extend(pass.errors.check(pass.parser.derived(attribute, entry)).flatten());
        }
    }
    if !is_marked {
        let message = "this module has no adapter type; add one that names the target trait: \
                       `#[derive_impl(super::RepoImpl)] pub struct Sql;`";
        pass.errors.at(module.ident.span(), message);
    }
    let functions = visible_functions(pass, &module);
    let mut items = TokenStream::new();
    for derived in adapters {
        let model = lowering(pass, settings.clone()).adapter_module(derived, &functions);
        items.extend(finish(pass, model).tokens);
    }
    Some(expand::module::with_items(&module, &items))
}
