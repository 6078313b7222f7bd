//! Questions about raw tokens.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::editor::is_editor;

pub fn is_punct(tree: Option<&TokenTree>, wanted: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == wanted)
}

pub fn is_word(tree: Option<&TokenTree>, wanted: &str) -> bool {
    matches!(tree, Some(TokenTree::Ident(ident)) if ident == wanted)
}

pub fn group(tree: Option<&TokenTree>, delimiter: Delimiter) -> Option<&Group> {
    match tree {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

/// The token `back` places before the one at `at`.
pub fn before(trees: &[TokenTree], at: usize, back: usize) -> Option<&TokenTree> {
    trees.get(at.checked_sub(back)?)
}

/// Whether `::` starts at `at`.
pub fn is_path_separator(trees: &[TokenTree], at: usize) -> bool {
    matches!(trees.get(at), Some(TokenTree::Punct(p)) if p.as_char() == ':' && p.spacing() == Spacing::Joint)
        && is_punct(trees.get(at + 1), ':')
}

/// How many `<` are open after the token at `at`, given how many were before it.
pub fn open_angles(trees: &[TokenTree], at: usize, open: usize) -> usize {
    match trees.get(at) {
        Some(TokenTree::Punct(punct)) => match punct.as_char() {
            '<' => open + 1,
            '>' if !is_punct(before(trees, at, 1), '-') => open.saturating_sub(1),
            _ => open,
        },
        _ => open,
    }
}

/// Splits at each `separator` that is outside angle brackets.
pub fn split(trees: &[TokenTree], separator: char) -> Vec<&[TokenTree]> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut open = 0;
    for at in 0..trees.len() {
        open = open_angles(trees, at, open);
        if open == 0 && is_punct(trees.get(at), separator) {
            pieces.push(&trees[start..at]);
            start = at + 1;
        }
    }
    pieces.push(&trees[start..]);
    pieces
}

pub fn trees(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

pub fn stream(trees: &[TokenTree]) -> TokenStream {
    TokenStream::from_iter(trees.to_vec())
}

/// `tokens`, with each tree of its top level as `change` leaves it.
fn changed(tokens: TokenStream, change: impl Fn(&mut TokenTree)) -> TokenStream {
    let mut trees = trees(tokens);
    for tree in &mut trees {
        change(tree);
    }
    TokenStream::from_iter(trees)
}

/// `like`, with other contents.
pub fn refill(like: &Group, contents: TokenStream) -> Group {
    let mut group = Group::new(like.delimiter(), contents);
    group.set_span(like.span());
    group
}

type WordTest<'a> = dyn FnMut(&Ident, &[TokenTree], usize) -> bool + 'a;

/// Whether `test` holds for some identifier, however deep. It gets the identifier's neighbours and
/// its place among them.
pub fn any_word(
    tokens: TokenStream,
    mut test: impl FnMut(&Ident, &[TokenTree], usize) -> bool,
) -> bool {
    any_word_dyn(tokens, &mut test)
}

/// Not generic, and so compiled once.
fn any_word_dyn(tokens: TokenStream, test: &mut WordTest) -> bool {
    let mut pending = vec![tokens];
    while let Some(tokens) = pending.pop() {
        let trees = trees(tokens);
        for (at, tree) in trees.iter().enumerate() {
            match tree {
                TokenTree::Ident(ident) if test(ident, &trees, at) => return true,
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
        }
    }
    false
}

/// An identifier's text, without `r#`.
pub fn plain(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// A name of the user's, repeated in our code: a rename follows it, but lints do not fire on it.
pub fn generated(ident: &Ident) -> Ident {
    if is_editor() { ident.clone() } else { respanned(ident, near(ident.span())) }
}

/// `ident` with a span of ours. That has our edition, which reserves a word that 2021 leaves free.
pub fn respanned(ident: &Ident, span: Span) -> Ident {
    if ident == "gen" {
        return Ident::new_raw("gen", span);
    }
    let mut ident = ident.clone();
    ident.set_span(span);
    ident
}

/// A variable of ours, which the user's code can neither see nor shadow.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// A span for scaffolding whose errors should point at `span`. An editor would take such a token
/// for another use of the name that stands there.
pub fn near(span: Span) -> Span {
    if is_editor() { Span::call_site() } else { Span::call_site().located_at(span) }
}

/// Syntax as a person would type it, for messages and for comparing spellings.
pub fn spelling(tokens: &impl ToTokens) -> String {
    fn write(tokens: TokenStream, text: &mut String) {
        for tree in tokens {
            match tree {
                TokenTree::Group(group) => {
                    let (open, close) = match group.delimiter() {
                        Delimiter::Parenthesis => ("(", ")"),
                        Delimiter::Brace => ("{", "}"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::None => ("", ""),
                    };
                    text.push_str(open);
                    write(group.stream(), text);
                    text.push_str(close);
                }
                TokenTree::Punct(punct) => match punct.as_char() {
                    mark @ (',' | ';') => text.extend([mark, ' ']),
                    mark @ ('+' | '=') => text.extend([' ', mark, ' ']),
                    '-' if punct.spacing() == Spacing::Joint => text.push_str(" -"),
                    '>' if text.ends_with('-') => text.push_str("> "),
                    '>' if text.ends_with(", ") => {
                        text.truncate(text.len() - 2);
                        text.push('>');
                    }
                    mark => text.push(mark),
                },
                word => {
                    if text.ends_with(|last: char| last.is_alphanumeric() || last == '_') {
                        text.push(' ');
                    }
                    text.push_str(&word.to_string());
                }
            }
        }
    }
    let mut text = String::new();
    write(tokens.to_token_stream(), &mut text);
    text
}

/// A path or type of ours, moved to where the errors of its use should point.
pub fn generated_at(path: &impl ToTokens, span: Span) -> TokenStream {
    changed(path.to_token_stream(), |tree| tree.set_span(tree.span().located_at(span)))
}

/// [`generated`] for each token of a short piece of syntax.
pub fn generated_all(syntax: &impl ToTokens) -> TokenStream {
    changed(syntax.to_token_stream(), |tree| match tree {
        TokenTree::Ident(ident) => *ident = generated(ident),
        other => other.set_span(near(other.span())),
    })
}
