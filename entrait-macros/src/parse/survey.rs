//! One look over the tokens that syn is about to parse.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::syntax::tokens::{self, before, is_punct};

/// syn, and our own passes over its trees, recurse once for each level. This many fit in the
/// compiler's stack when the macros are built without optimisation.
pub const MAX_NESTING: usize = 128;

#[derive(Default)]
pub struct Survey {
    /// The user has a use for the name `T`, or calls a macro that might.
    pub takes_t: bool,
}

/// What the tokens may be. In an expression, `+` and `=` nest too.
#[derive(Clone, Copy)]
enum Syntax {
    Type,
    Expression,
}

impl Survey {
    /// Checks that `trees` are safe to parse, and hands them on.
    pub fn admit(&mut self, trees: &[TokenTree]) -> syn::Result<TokenStream> {
        self.walk(trees, 0, Syntax::Type)?;
        Ok(tokens::stream(trees))
    }

    /// Takes note of a word that the user wrote.
    fn note(&mut self, word: &str) {
        self.takes_t |= matches!(word.as_bytes(), b"T" | b"r#T");
    }

    /// Nesting needs no brackets: `&&&T`, `fn() -> fn() -> T` and `1 + 1 + 1` are deep trees too.
    /// So each operator counts as a level until the next comma, which errs on the safe side.
    fn walk(&mut self, trees: &[TokenTree], outer: usize, syntax: Syntax) -> syn::Result<()> {
        let mut angles = Vec::new();
        let mut depth = outer;
        for (at, tree) in trees.iter().enumerate() {
            match tree {
                TokenTree::Ident(ident) => {
                    let word = ident.to_string();
                    self.note(&word);
                    if let "as" | "return" | "break" | "else" | "if" | "match" | "while" | "yield"
                    | "become" | "box" = word.as_str()
                    {
                        depth += 1;
                    }
                }
                TokenTree::Punct(punct) => match punct.as_char() {
                    '<' => {
                        depth += 1;
                        angles.push(depth);
                    }
                    '>' if is_punct(before(trees, at, 1), '-') => {}
                    '>' => depth = angles.pop().map_or(depth + 1, |inside| inside - 1),
                    // The commas between a closure's parameters end nothing.
                    '|' => {
                        depth += 1;
                        angles.push(depth);
                    }
                    ',' | ';' => depth = angles.last().copied().unwrap_or(outer),
                    '!' => {
                        self.takes_t = true;
                        depth += 1;
                    }
                    // Between bounds, which are a list.
                    '+' if matches!(syntax, Syntax::Type) => {}
                    // In `Item = T`, whose `<` was counted.
                    '=' if matches!(syntax, Syntax::Type) => {}
                    ':' | '\'' | '#' => {}
                    _ => depth += 1,
                },
                TokenTree::Group(group) if depth < MAX_NESTING => {
                    let inside = match group.delimiter() {
                        Delimiter::Bracket | Delimiter::Brace => Syntax::Expression,
                        _ => syntax,
                    };
                    self.walk(&tokens::trees(group.stream()), depth + 1, inside)?;
                    // `f()()()` and `a[0][0]`
                    depth += usize::from(matches!(before(trees, at, 1), Some(TokenTree::Group(_))));
                }
                TokenTree::Group(_) => depth += 1,
                TokenTree::Literal(_) => {}
            }
            if depth > MAX_NESTING {
                let message = format!(
                    "this is nested more than {MAX_NESTING} levels deep, which is entrait's limit; \
                     name a part of it with a type alias or a constant"
                );
                return Err(syn::Error::new(tree.span(), message));
            }
        }
        Ok(())
    }
}
