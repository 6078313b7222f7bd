//! Writing tokens straight into the stream that they end up in.
//!
//! Quoting one `TokenStream` in another takes several calls into the compiler, which cost more than
//! a handful of tokens does. So the pieces that every trait and method has are not streams, but
//! values that write themselves where they are quoted. Rarer pieces simply use `quote!`.

use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt};

/// `append!(out: a, b)` writes each piece to the stream `out`.
macro_rules! append {
    ($out:ident: $($piece:expr),*) => {{
        $(quote::ToTokens::to_tokens(&$piece, $out);)*
    }};
}
pub(super) use append;

/// A piece that runs `write` wherever it is quoted.
pub fn in_place(write: impl Fn(&mut TokenStream)) -> impl ToTokens {
    struct InPlace<F>(F);
    impl<F: Fn(&mut TokenStream)> ToTokens for InPlace<F> {
        fn to_tokens(&self, out: &mut TokenStream) {
            self.0(out);
        }
    }
    InPlace(write)
}

pub fn append_group(out: &mut TokenStream, delimiter: Delimiter, span: Span, inside: TokenStream) {
    let mut group = Group::new(delimiter, inside);
    group.set_span(span);
    out.append(group);
}

/// `#[inside]`
pub fn append_attribute(out: &mut TokenStream, span: Span, inside: TokenStream) {
    syn::Token![#](span).to_tokens(out);
    append_group(out, Delimiter::Bracket, span, inside);
}
