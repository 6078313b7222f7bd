//! Whether a default body has a use for its receiver. A future that does not hold `&self` is `Send`
//! whatever `Self` is.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;

use crate::model::signature::{Receiver, Signature};
use crate::parse::item::Function;
use crate::syntax::borrows::Borrows;
use crate::syntax::generics::Generics;
use crate::syntax::{tokens, types};

/// `known` is what the body may take for granted.
pub fn uses_self(written: &Function, sig: &Signature, known: &Generics) -> bool {
    let Some(body) = &written.body else { return true };
    // A receiver that is owned is dropped with the future, and one that lends is needed too.
    if !matches!(sig.receiver, Some(Receiver::Ref { lifetime: None, .. }))
        || (sig.is_async && Borrows::of(&sig.output).elided > 0)
    {
        return true;
    }
    let this = types::self_ident();
    let is_debug = known.has_bound(&this, "Debug") || sig.generics.has_bound(&this, "Debug");
    let reads_self = |attr: &syn::Attribute| {
        let has = |name: &str| tokens::any_word(attr.to_token_stream(), |word, _, _| word == name);
        // tracing's attribute records every parameter that it is not told to skip.
        let records_all = is_debug && has("instrument") && !has("skip_all");
        !attr.path().is_ident("doc") && (records_all || names_self(attr.to_token_stream()))
    };
    names_self(body.stream()) || written.attrs.iter().any(reads_self)
}

/// As a word, or as `{self}` in a format string.
fn names_self(tokens: TokenStream) -> bool {
    let mut pending = vec![tokens];
    while let Some(tokens) = pending.pop() {
        for tree in tokens {
            match tree {
                TokenTree::Ident(word) if word == "self" => return true,
                TokenTree::Literal(text) if formats_self(&text.to_string()) => return true,
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
        }
    }
    false
}

fn formats_self(text: &str) -> bool {
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    let text = text.replace("{{", "");
    text.split("{self").skip(1).any(|rest| !rest.starts_with(is_word))
}
