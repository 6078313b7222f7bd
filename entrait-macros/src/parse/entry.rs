//! Cuts a run of items apart without parsing them.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use crate::syntax::tokens::{self, before, group, is_punct, is_word};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Function,
    Module,
    Trait,
    Impl,
    Struct,
    Const,
    Type,
    Use,
    Other,
}

/// One item, with its attributes.
pub struct Entry {
    pub kind: Kind,
    pub trees: Vec<TokenTree>,
    /// Where the outer attributes end.
    attributes: usize,
    /// Where the keyword that gives the kind stands.
    keyword: usize,
    /// The compiler's own stream, while `trees` still say the same.
    written: Option<TokenStream>,
}

/// What is between the braces of a module, trait or impl block.
pub struct Contents {
    pub inner_attributes: Vec<TokenTree>,
    pub entries: Vec<Entry>,
}

impl Contents {
    pub fn new(tokens: TokenStream) -> Self {
        let trees = flatten(tokens);
        let (inner_attributes, mut rest) = trees.split_at(inner_attributes(&trees));
        let mut entries = Vec::new();
        while !rest.is_empty() {
            let entry = Entry::first(rest);
            rest = &rest[entry.trees.len()..];
            entries.push(entry);
        }
        Self { inner_attributes: inner_attributes.to_vec(), entries }
    }
}

impl Entry {
    /// The item that an attribute macro was given.
    pub fn whole(tokens: TokenStream) -> Self {
        let trees = flatten(tokens.clone());
        let Start { kind, attributes, keyword } = locate(&trees);
        Self { kind, trees, attributes, keyword, written: Some(tokens) }
    }

    fn first(trees: &[TokenTree]) -> Self {
        let Start { kind, attributes, keyword } = locate(trees);
        let mut open = 0;
        let end = (keyword..trees.len()).find(|&at| {
            open = tokens::open_angles(trees, at, open);
            let is_braces = group(trees.get(at), Delimiter::Brace).is_some();
            is_punct(trees.get(at), ';')
                || match kind {
                    Kind::Const | Kind::Type | Kind::Use => false,
                    Kind::Other => is_braces && !is_word(trees.get(keyword), "static"),
                    _ => is_braces && open == 0 && !is_macro_call(trees, at),
                }
        });
        let trees = trees[..end.map_or(trees.len(), |end| end + 1)].to_vec();
        Self { kind, trees, attributes, keyword, written: None }
    }

    pub fn tokens(&self) -> TokenStream {
        self.written.clone().unwrap_or_else(|| tokens::stream(&self.trees))
    }

    pub fn span(&self) -> Span {
        self.trees.get(self.keyword).map_or_else(Span::call_site, TokenTree::span)
    }

    pub fn body(&self) -> Option<&Group> {
        group(self.trees.last(), Delimiter::Brace)
    }

    /// Everything before the body or the closing `;`.
    pub fn head(&self) -> &[TokenTree] {
        let closed = self.body().is_some() || is_punct(self.trees.last(), ';');
        &self.trees[..self.trees.len() - usize::from(closed)]
    }

    /// Its outer attributes, and the rest.
    pub fn split_attributes(&self) -> (&[TokenTree], &[TokenTree]) {
        self.trees.split_at(self.attributes)
    }

    /// The head, cut after the attributes and the visibility.
    pub fn split_head(&self) -> (&[TokenTree], &[TokenTree]) {
        let head = self.head();
        let mut at = self.attributes;
        if is_word(head.get(at), "pub") {
            at += 1 + usize::from(group(head.get(at + 1), Delimiter::Parenthesis).is_some());
        }
        head.split_at(at.min(head.len()))
    }

    /// Whether it can be named from outside its module.
    pub fn is_visible(&self) -> bool {
        is_word(self.trees.get(self.attributes), "pub")
            && group(self.trees.get(self.attributes + 1), Delimiter::Parenthesis)
                .is_none_or(|scope| !is_word(scope.stream().into_iter().last().as_ref(), "self"))
    }

    /// Removes the outer attributes whose path ends in one of `names`, and gives what is between
    /// their brackets.
    pub fn take_attributes(&mut self, names: &[&str]) -> Vec<TokenStream> {
        let mut taken = Vec::new();
        let mut at = 0;
        while at < self.attributes {
            let inside = group(self.trees.get(at + 1), Delimiter::Bracket).map(Group::stream);
            match inside.filter(|inside| is_named(inside, names)) {
                Some(inside) => {
                    taken.push(inside);
                    self.trees.drain(at..at + 2);
                    self.attributes -= 2;
                    self.keyword -= 2;
                    self.written = None;
                }
                None => at += 2,
            }
        }
        taken
    }
}

fn is_named(attribute: &TokenStream, names: &[&str]) -> bool {
    let mut trees = tokens::trees(attribute.clone());
    if let Some(fragment) = group(trees.first(), Delimiter::None) {
        trees = tokens::trees(fragment.stream());
    }
    let path = trees
        .iter()
        .take_while(|tree| matches!(tree, TokenTree::Ident(_)) || is_punct(Some(tree), ':'));
    let last = path.last();
    names.iter().any(|name| is_word(last, name))
}

/// How many of the leading tokens are inner attributes.
pub fn inner_attributes(trees: &[TokenTree]) -> usize {
    let is_attribute = |three: &&[TokenTree]| {
        is_punct(three.first(), '#')
            && is_punct(three.get(1), '!')
            && group(three.get(2), Delimiter::Bracket).is_some()
    };
    trees.chunks(3).take_while(is_attribute).count() * 3
}

/// How an item begins.
struct Start {
    kind: Kind,
    /// Where its attributes end.
    attributes: usize,
    /// Where its keyword stands.
    keyword: usize,
}

/// Reads the first item up to its keyword.
fn locate(trees: &[TokenTree]) -> Start {
    let mut at = 0;
    while is_punct(trees.get(at), '#') && group(trees.get(at + 1), Delimiter::Bracket).is_some() {
        at += 2;
    }
    let attributes = at;
    let kind = loop {
        let Some(TokenTree::Ident(word)) = trees.get(at) else { break Kind::Other };
        let next = trees.get(at + 1);
        at += match word.to_string().as_str() {
            "fn" => break Kind::Function,
            "mod" => break Kind::Module,
            "trait" => break Kind::Trait,
            "impl" => break Kind::Impl,
            "struct" | "enum" => break Kind::Struct,
            "type" => break Kind::Type,
            "use" => break Kind::Use,
            "const" if !["fn", "async", "unsafe", "extern"].iter().any(|w| is_word(next, w)) => {
                break Kind::Const;
            }
            "pub" if group(next, Delimiter::Parenthesis).is_some() => 2,
            "extern" if matches!(next, Some(TokenTree::Literal(_))) => 2,
            "extern" if group(next, Delimiter::None).is_some() => 2,
            "pub" | "const" | "async" | "unsafe" | "extern" => 1,
            _ => break Kind::Other,
        };
    };
    Start { kind, attributes, keyword: at }
}

/// `name! { .. }` as a type, rather than the body after `-> !`.
fn is_macro_call(trees: &[TokenTree], braces: usize) -> bool {
    is_punct(before(trees, braces, 1), '!')
        && matches!(before(trees, braces, 2), Some(TokenTree::Ident(_)))
}

/// Opens the invisible groups in which `macro_rules!` passes an `$item`, a `$block` or a `$vis`.
fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    let mut pending = vec![tokens.into_iter()];
    while let Some(current) = pending.last_mut() {
        match current.next() {
            None => drop(pending.pop()),
            Some(TokenTree::Group(group)) if is_structural(&group) => {
                pending.push(group.stream().into_iter());
            }
            Some(tree) => flat.push(tree),
        }
    }
    flat
}

fn is_structural(fragment: &Group) -> bool {
    let mut fragment = fragment.clone();
    while fragment.delimiter() == Delimiter::None {
        let inside = tokens::trees(fragment.stream());
        match inside.last() {
            _ if is_word(inside.first(), "pub") || is_punct(inside.last(), ';') => return true,
            Some(TokenTree::Group(last)) if last.delimiter() == Delimiter::Brace => return true,
            Some(TokenTree::Group(last)) => fragment = last.clone(),
            last => return last.is_none(),
        }
    }
    false
}
