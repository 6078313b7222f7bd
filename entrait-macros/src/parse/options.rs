//! The attribute's arguments, cut into words and values. What they mean is the model's business.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Ident, Token, Visibility};

use super::survey::Survey;
use crate::syntax::errors::Errors;
use crate::syntax::tokens::{self, is_punct};

/// `pub Foo`, `no_deps`, `?Send`, `crate = di` or `cycle(A, B)`.
pub struct Argument {
    pub vis: Visibility,
    /// Whether a `?` comes before the word.
    pub maybe: bool,
    pub word: Ident,
    pub value: Value,
}

pub enum Value {
    None,
    /// `= tokens`
    Assigned(TokenStream),
    /// `(tokens)`
    List(Group),
    /// Anything else after the word.
    Stray(TokenStream),
}

impl Argument {
    pub fn name(&self) -> String {
        format!("{}{}", if self.maybe { "?" } else { "" }, self.word)
    }

    pub fn span(&self) -> Span {
        self.word.span()
    }

    /// Whether the word can name an item: no keyword, and no `?` before it.
    pub fn is_identifier(&self) -> bool {
        // Asking syn is slow, and `Self` is the one keyword with a capital.
        let text = self.word.to_string();
        !self.maybe
            && ((text.starts_with(char::is_uppercase) && text != "Self")
                || syn::parse2::<Ident>(TokenTree::from(self.word.clone()).into()).is_ok())
    }

    /// Refuses a visibility before the option `name`.
    pub fn check_visibility(&self, name: &str) -> syn::Result<()> {
        if matches!(self.vis, Visibility::Inherited) {
            return Ok(());
        }
        let vis = tokens::spelling(&self.vis);
        let message = format!("`{name}` is an option and takes no visibility; remove `{vis}`");
        Err(syn::Error::new_spanned(&self.vis, message))
    }

    /// The error for a second use of the option `name`.
    pub fn twice(&self, name: &str) -> syn::Error {
        syn::Error::new(self.span(), format!("`{name}` is given twice; remove one"))
    }

    /// The error for a word that is no option. `advice` says which are.
    pub fn unknown(&self, advice: &str) -> syn::Error {
        syn::Error::new(self.span(), format!("unknown option `{}`; {advice}", self.name()))
    }

    /// The error for a word that is close to the option `meant`.
    pub fn misspelt(&self, meant: &str) -> syn::Error {
        self.unknown(&format!("did you mean `{meant}`?"))
    }

    /// The `value` of `name = value`, if it is a `T`.
    pub fn assigned<T: Parse>(&self) -> Option<T> {
        let Value::Assigned(value) = &self.value else { return None };
        syn::parse2(value.clone()).ok()
    }

    /// Its value as the flag `name`.
    pub fn flag(&self, name: &str) -> syn::Result<bool> {
        let value = match &self.value {
            Value::None => return Ok(true),
            Value::Stray(stray) => {
                return Err(syn::Error::new_spanned(
                    stray,
                    format!("expected a comma after `{name}`"),
                ));
            }
            Value::Assigned(_) | Value::List(_) => self.assigned::<syn::LitBool>(),
        };
        let message =
            format!("`{name}` is a flag: write `{name}`, `{name} = true` or `{name} = false`");
        value.map(|it| it.value).ok_or_else(|| syn::Error::new(self.span(), message))
    }
}

/// Reads each argument by itself, so that a broken one does not take the others with it.
pub fn arguments(tokens: TokenStream, survey: &mut Survey, errors: &mut Errors) -> Vec<Argument> {
    let trees = tokens::trees(tokens);
    let mut arguments = Vec::new();
    for piece in pieces(&trees) {
        if !piece.is_empty()
            && let Some(piece) = errors.check(survey.admit(piece))
        {
            let parsed = argument.parse2(piece.clone()).map_err(|_| {
                syn::Error::new_spanned(piece, "expected a name or an option, separated by commas")
            });
            arguments.extend(errors.check(parsed));
        }
    }
    arguments
}

/// Splits at the commas, but for those between the bars of a closure.
fn pieces(trees: &[TokenTree]) -> Vec<&[TokenTree]> {
    let mut pieces = Vec::new();
    let (mut start, mut end) = (0, 0);
    for part in tokens::split(trees, ',') {
        end += part.len();
        let bars = trees[start..end].iter().filter(|it| is_punct(Some(it), '|')).count();
        if bars % 2 == 0 || end + 1 >= trees.len() {
            pieces.push(&trees[start..end]);
            start = (end + 1).min(trees.len());
        }
        end = (end + 1).min(trees.len());
    }
    pieces
}

fn argument(input: ParseStream) -> syn::Result<Argument> {
    let vis = input.parse()?;
    let maybe = input.parse::<Option<Token![?]>>()?.is_some();
    let word = Ident::parse_any(input)?;
    let rest: Vec<TokenTree> = tokens::trees(input.parse()?);
    let value = match rest.as_slice() {
        [] => Value::None,
        [first, value @ ..] if is_punct(Some(first), '=') => Value::Assigned(tokens::stream(value)),
        [TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => {
            Value::List(list.clone())
        }
        stray => Value::Stray(tokens::stream(stray)),
    };
    Ok(Argument { vis, maybe, word, value })
}

/// What an `#[async_trait]` below our attribute says.
pub struct AsyncTrait {
    pub path: syn::Path,
    pub send: bool,
}

impl AsyncTrait {
    pub fn new(attribute: TokenStream) -> Option<Self> {
        let mut survey = Survey::default();
        match syn::parse2(survey.admit(&tokens::trees(attribute)).ok()?).ok()? {
            syn::Meta::Path(path) => Some(Self { path, send: true }),
            syn::Meta::List(list) => Some(Self { send: list.tokens.is_empty(), path: list.path }),
            syn::Meta::NameValue(_) => None,
        }
    }
}
