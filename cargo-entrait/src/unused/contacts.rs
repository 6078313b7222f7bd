//! The names through which code elsewhere can have a say in a function's bounds.

use std::collections::HashSet;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Attribute, Block, FnArg, PatType, Signature};

pub type Words = HashSet<String>;

/// All identifiers, at any depth. A variable named `cfg` is left out, since it is no condition.
pub fn words(syntax: &impl ToTokens) -> Words {
    let is_call = |next: &TokenTree| match next {
        TokenTree::Group(it) => it.delimiter() == Delimiter::Parenthesis,
        other => other.to_string() == "!",
    };
    let mut words = Words::new();
    let mut pending = vec![syntax.to_token_stream()];
    while let Some(tokens) = pending.pop() {
        let mut trees = tokens.into_iter().peekable();
        while let Some(tree) = trees.next() {
            match tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(word) if word != "cfg" || trees.peek().is_some_and(is_call) => {
                    words.insert(word.unraw().to_string());
                }
                _ => {}
            }
        }
    }
    words
}

pub fn has_condition(words: &Words) -> bool {
    ["cfg", "cfg_attr", "cfg_if", "cfg_select"].iter().any(|it| words.contains(*it))
}

pub struct Contacts {
    /// The words of the function's parameters, generics, result and body.
    pub words: Words,
    /// The words of the attributes that make its trait, and so the trait's name.
    pub trait_words: Words,
    /// The body does more with the deps than call their methods, so what it calls may need a bound.
    pub passes_deps_on: bool,
    /// The signature shows the deps' type, which makes their bounds supertraits.
    pub shows_deps: bool,
    /// An attribute or a parameter that only some builds have may name the deps.
    pub has_conditional_use: bool,
}

impl Contacts {
    pub fn of(
        owner: &[Attribute],
        whole: TokenStream,
        sig: &Signature,
        deps: &PatType,
        block: &Block,
    ) -> Self {
        let in_type = words(&deps.ty);
        let params = sig.generics.type_params().map(|it| it.ident.unraw().to_string());
        let types: Words = params.filter(|it| in_type.contains(it)).collect();
        let names = &words(&deps.pat) | &types;

        let others = sig.inputs.iter().filter(|it| matches!(it, FnArg::Typed(_))).skip(1);
        let shown: Words = others.flat_map(words).chain(words(&sig.output)).collect();
        let mut attributes = whole.into_iter().filter_map(|tree| match tree {
            TokenTree::Group(it) if it.delimiter() == Delimiter::Bracket => Some(words(&it)),
            _ => None,
        });
        // A macro can name a type parameter without being given it.
        let passes_deps_on = !types.is_empty() || passes_on(block.to_token_stream(), &names);
        let parts = [
            words(&sig.inputs),
            words(&sig.generics),
            words(&sig.generics.where_clause),
            words(&sig.output),
            words(block),
        ];
        let shows_deps = !shown.is_disjoint(&types);
        let is_in_attribute = attributes.any(|it| has_condition(&it) && !it.is_disjoint(&names));
        Self {
            words: parts.into_iter().flatten().collect(),
            trait_words: owner.iter().flat_map(words).collect(),
            passes_deps_on,
            shows_deps,
            has_conditional_use: is_in_attribute || shows_deps && has_condition(&shown),
        }
    }
}

/// Whether one of the names is given to a macro, or stands anywhere but before a method. What
/// `clone` and the like give has the bounds too.
fn passes_on(body: TokenStream, names: &Words) -> bool {
    let is_punct =
        |tree: &TokenTree, sign| matches!(tree, TokenTree::Punct(it) if it.as_char() == sign);
    let gives_deps = |method: &TokenTree| {
        ["clone", "to_owned", "borrow", "into", "detach"].contains(&method.to_string().as_str())
    };
    let trees = Vec::from_iter(body);
    trees.iter().enumerate().any(|(at, tree)| match tree {
        TokenTree::Group(group) if at > 0 && is_punct(&trees[at - 1], '!') => {
            !words(group).is_disjoint(names)
        }
        TokenTree::Group(group) => passes_on(group.stream(), names),
        TokenTree::Ident(word) if names.contains(&word.unraw().to_string()) => {
            !matches!(&trees[at + 1..], [dot, method, ..] if is_punct(dot, '.') && !gives_deps(method))
        }
        _ => false,
    })
}
