//! `docs/expansions.md` and `snapshots.md` store the snapshots: each `text` block there is the
//! expansion of the last entrait item in the `rust` block before it. `UPDATE_EXPANSIONS=1` rewrites them.

use std::{env, fs};

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Attribute, Item, Meta, parse_quote};

use super::harness::DRIVER;
use crate::{expand, parse};

#[test]
fn the_manual_shows_the_main_expansions() {
    compare(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/expansions.md"));
}

#[test]
fn the_other_expansions_are_as_pinned() {
    compare(concat!(env!("CARGO_MANIFEST_DIR"), "/src/tests/snapshots.md"));
}

fn compare(path: &str) {
    let page = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let sections: Vec<_> = page.split("\n## ").collect();
    let (introduction, forms) = sections.split_first().unwrap();
    assert!(!forms.is_empty(), "the page has no sections");
    let fresh: Vec<_> = forms.iter().map(|form| refreshed(form)).collect();
    if env::var_os("UPDATE_EXPANSIONS").is_some() {
        return fs::write(path, format!("{introduction}\n## {}", fresh.join("\n## "))).unwrap();
    }
    for (shown, fresh) in forms.iter().zip(&fresh) {
        assert!(
            shown == fresh,
            "{path} is out of date; run this test with UPDATE_EXPANSIONS=1 and review \
             the diff. The section should be:\n\n## {fresh}"
        );
    }
}

/// The section with today's expansion in its `text` block.
fn refreshed(section: &str) -> String {
    let (_, input, _) = around_block(section, "rust");
    let (before, _, after) = around_block(section, "text");
    let file = syn::parse_file(input).unwrap();
    let output = file.items.into_iter().rev().find_map(expansion).expect("an entrait item");
    let output =
        if section.contains("hidden items are left out") { without_hidden(output) } else { output };
    format!("{before}```text\n{}```{after}", printed(output))
}

/// The traits of an expansion, and its impl for `Impl<T>`, which comes first in the anonymous constant.
fn without_hidden(output: TokenStream) -> TokenStream {
    let file: syn::File = syn::parse2(output).unwrap();
    let shown = file.items.into_iter().filter_map(|item| match item {
        Item::Trait(it) => Some(it.into_token_stream()),
        Item::Const(it) if it.ident == "_" => match *it.expr {
            syn::Expr::Block(inner) => inner.block.stmts.first().map(ToTokens::to_token_stream),
            _ => None,
        },
        _ => None,
    });
    shown.collect()
}

/// What is before, inside and after the first fenced block of a language.
fn around_block<'a>(section: &'a str, language: &str) -> (&'a str, &'a str, &'a str) {
    let parts = section.split_once(&format!("```{language}\n")).and_then(|(before, rest)| {
        rest.split_once("```").map(|(inside, after)| (before, inside, after))
    });
    parts.unwrap_or_else(|| panic!("no `{language}` block in:\n{section}"))
}

/// What the item expands to, if it is one of ours.
fn expansion(mut item: Item) -> Option<TokenStream> {
    let attrs = match &mut item {
        Item::Fn(it) => &mut it.attrs,
        Item::Impl(it) => &mut it.attrs,
        Item::Mod(it) => &mut it.attrs,
        Item::Trait(it) => &mut it.attrs,
        Item::Macro(it) if it.mac.path.is_ident("assert_wired") => {
            let input = &it.mac.tokens;
            let wired = parse::wired::wired(quote!(entrait #input)).unwrap();
            return Some(expand::wired::expand(&wired));
        }
        _ => return None,
    };
    let name = |attr: &Attribute| attr.path().to_token_stream().to_string();
    let attr = attrs.remove(attrs.iter().position(|it| name(it).starts_with("entrait"))?);
    let args = match &attr.meta {
        Meta::List(list) => list.tokens.clone(),
        _ => TokenStream::new(),
    };
    Some(DRIVER.expand(&name(&attr), args, item.into_token_stream()))
}

fn printed(output: TokenStream) -> String {
    let mut file = syn::parse2(output).unwrap();
    ElideMessages.visit_file_mut(&mut file);
    let text = prettyplease::unparse(&file);
    assert!(!text.contains("compile_error"), "the input is rejected:\n{text}");
    // The tool's marks tell a reader nothing.
    text.split_inclusive('\n').filter(|line| !line.contains("<!-- entrait ")).collect()
}

struct ElideMessages;

impl VisitMut for ElideMessages {
    fn visit_attribute_mut(&mut self, attr: &mut Attribute) {
        if attr.path().segments.last().is_some_and(|it| it.ident == "on_unimplemented") {
            *attr = parse_quote!(#[diagnostic::on_unimplemented(..)]);
        }
    }
}
