//! Takes the marks off a blueprint's functions: `#[singleton]`, `#[stop]` and the others.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Attribute;

use super::functions::Constructor;
use super::hook::Hook;
use super::hook_kind::HookKind;
use crate::parse::entry::{Contents, Entry, Kind};
use crate::parse::item::{Module, Parser};
use crate::syntax::errors::Errors;
use crate::syntax::tokens;
use crate::wiring::blueprint::graph::Lifecycle;
use crate::wiring::options::Options;

#[derive(Default)]
pub struct Functions {
    pub constructors: Vec<Constructor>,
    pub hooks: Vec<Hook>,
}

#[derive(Clone, Copy)]
enum Role {
    Constructor(Lifecycle),
    Hook(HookKind),
}

/// Each mark's name, meaning and options.
const MARKS: [(&str, Role, &[&str]); 8] = [
    (
        "singleton",
        Role::Constructor(Lifecycle::Singleton),
        &["provides", "wraps", "observes", "ref", "fallible"],
    ),
    ("scoped", Role::Constructor(Lifecycle::Scoped), &["provides", "fallible"]),
    ("transient", Role::Constructor(Lifecycle::Transient), &["fallible"]),
    ("view", Role::Constructor(Lifecycle::View), &["provides", "wraps", "observes", "ref"]),
    hook(HookKind::Stop),
    hook(HookKind::Finish),
    hook(HookKind::Abort),
    hook(HookKind::Nest),
];

const fn hook(kind: HookKind) -> (&'static str, Role, &'static [&'static str]) {
    (kind.name(), Role::Hook(kind), &[])
}

pub fn functions(module: &mut Module, parser: &mut Parser, errors: &mut Errors) -> Functions {
    let mut functions = Functions::default();
    for entry in &mut module.contents.entries {
        refuse_nested(entry, parser, errors);
        let mut marks = take(entry, parser).into_iter();
        let Some(Mark { written, name, role, known }) = marks.next() else { continue };
        for again in marks {
            errors.on(again.written, "a constructor has one lifecycle; remove this one");
        }
        if entry.kind != Kind::Function {
            let what = if matches!(role, Role::Hook(_)) { "takes" } else { "returns" };
            errors.on(
                written,
                format!("`#[{name}]` goes on a function that {what} the value; remove it here"),
            );
            continue;
        }
        let arguments = match &tokens::trees(written.clone())[1..] {
            [] => TokenStream::new(),
            [TokenTree::Group(list)] if !known.is_empty() => list.stream(),
            _ => {
                let usage =
                    known.first().map(|it| format!("but options in parentheses, such as `{it}`"));
                errors.on(
                    written,
                    format!("`#[{name}]` takes no arguments {}", usage.unwrap_or_default())
                        .trim_end(),
                );
                TokenStream::new()
            }
        };
        let mut options = Options::read(arguments, known, parser, errors);
        let Some(function) = errors.check(parser.function(entry)).flatten() else { continue };
        match role {
            Role::Constructor(lifecycle) => {
                functions.constructors.extend(Constructor::new(
                    &function,
                    lifecycle,
                    &mut options,
                    errors,
                ));
            }
            Role::Hook(kind) => functions.hooks.extend(Hook::new(&function, kind, errors)),
        }
    }
    functions
}

/// A mark as it is written, with its row of [`MARKS`].
struct Mark {
    written: TokenStream,
    name: &'static str,
    role: Role,
    known: &'static [&'static str],
}

/// Removes an item's marks, also those inside a `cfg_attr`.
fn take(entry: &mut Entry, parser: &mut Parser) -> Vec<Mark> {
    let row = |word: &syn::Ident| MARKS.into_iter().find(|(name, ..)| word == name);
    let row_of = |attr: &Attribute| attr.path().get_ident().and_then(row);
    let taken =
        parser.take_attributes(entry, &|word| row(word).is_some(), &|attr| row_of(attr).is_some());
    let mark = |attr: &Attribute| {
        let (name, role, known) = row_of(attr)?;
        Some(Mark { written: attr.meta.to_token_stream(), name, role, known })
    };
    taken.iter().filter_map(mark).collect()
}

/// A mark further in is reported, and removed so that the compiler does not report it too.
fn refuse_nested(entry: &mut Entry, parser: &mut Parser, errors: &mut Errors) {
    let place = match entry.kind {
        Kind::Impl => "an `impl` block",
        Kind::Trait => "a trait",
        Kind::Module => "an inner module",
        _ => return,
    };
    let is_blueprint = |word: &syn::Ident, _: &_, _| word == "entrait_blueprint";
    let Some(body) =
        entry.body().filter(|_| !tokens::any_word(tokens::stream(entry.head()), is_blueprint))
    else {
        return;
    };
    let mut contents = Contents::new(body.stream());
    let before: Vec<_> = contents.entries.iter().map(|it| it.tokens().to_string()).collect();
    for inner in &mut contents.entries {
        for Mark { written, name, role, .. } in take(inner, parser) {
            let what = if matches!(role, Role::Hook(_)) { "hook" } else { "constructor" };
            let message = format!(
                "a {what} is a free function directly in the blueprint's module, and this is in {place}; \
                 put `#[{name}]` on such a function, and let it call this one"
            );
            errors.on(written, message);
        }
    }
    if contents.entries.iter().map(|it| it.tokens().to_string()).ne(before) {
        let inside = contents.entries.iter().flat_map(|it| &it.trees);
        let body =
            tokens::refill(body, contents.inner_attributes.iter().chain(inside).cloned().collect());
        let head = entry.head();
        *entry = Entry::whole(quote!(#(#head)* #body));
    }
}
