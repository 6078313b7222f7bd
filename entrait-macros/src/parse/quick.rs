//! A short cut past syn's parser, for the signatures that most functions have.
//!
//! Users build macros without optimisation, and there syn's parser, which tries each alternative of
//! Rust's grammar in turn, is a third of an expansion's time. This reads paths, references, tuples,
//! slices, `impl` and `dyn` into the same tree as syn's. For anything else, and for every mistake,
//! it gives `None` and syn takes over, so it decides nothing. A test compares the two.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenTree};
use syn::punctuated::Punctuated;
use syn::{
    FnArg, GenericArgument, GenericParam, Generics, Lifetime, Pat, Path, PathArguments,
    PathSegment, ReturnType, Signature, Token, Type, TypeParamBound, Visibility, WherePredicate,
    token,
};

use super::survey::Survey;
use crate::syntax::{tokens, types};

/// Far below the survey's limit, which therefore need not be checked.
const MAX_DEPTH: usize = 16;

/// The signature that `trees` are, whole.
pub fn signature(trees: &[TokenTree], survey: &mut Survey) -> Option<Signature> {
    Reader::new(Vec::from(trees).into_iter(), survey, 0).whole(Reader::signature)
}

/// The visibility that `trees` are, if it is none or `pub`.
pub fn visibility(trees: &[TokenTree]) -> Option<Visibility> {
    match trees {
        [] => Some(Visibility::Inherited),
        [TokenTree::Ident(word)] if word == "pub" => {
            Some(Visibility::Public(Token![pub](word.span())))
        }
        _ => None,
    }
}

/// What a `+` after a bound means. Behind a `&`, as in `&dyn A + B`, it is no part of the type.
#[derive(Clone, Copy)]
enum Plus {
    Continues,
    Ends,
}

/// The token ahead. A word comes with its text, which is costly to ask for again.
enum Next {
    Word(Ident, String),
    Mark(char, Span, Spacing),
    Group(Group),
    Literal,
    End,
}

/// A method for one token leaves it in place if it is another, except `name`. After a `None` from any
/// other method, the reader is given up.
struct Reader<'a> {
    next: Next,
    rest: std::vec::IntoIter<TokenTree>,
    survey: &'a mut Survey,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn new(rest: std::vec::IntoIter<TokenTree>, survey: &'a mut Survey, depth: usize) -> Self {
        let mut reader = Self { next: Next::End, rest, survey, depth };
        reader.advance();
        reader
    }

    fn advance(&mut self) -> Next {
        let after = match self.rest.next() {
            Some(TokenTree::Ident(ident)) => {
                let text = ident.to_string();
                self.survey.note(&text);
                Next::Word(ident, text)
            }
            Some(TokenTree::Punct(it)) => Next::Mark(it.as_char(), it.span(), it.spacing()),
            Some(TokenTree::Group(group)) => Next::Group(group),
            Some(TokenTree::Literal(_)) => Next::Literal,
            None => Next::End,
        };
        std::mem::replace(&mut self.next, after)
    }

    /// What `read` gives, if it leaves no token over.
    fn whole<T>(mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let value = read(&mut self)?;
        matches!(self.next, Next::End).then_some(value)
    }

    fn inside(&mut self, group: &Group) -> Reader<'_> {
        Reader::new(tokens::trees(group.stream()).into_iter(), self.survey, self.depth)
    }

    fn mark(&mut self, wanted: char) -> Option<Span> {
        let Next::Mark(mark, span, _) = self.next else { return None };
        if mark != wanted {
            return None;
        }
        self.advance();
        Some(span)
    }

    /// `->` or `::`
    fn pair(&mut self, first: char, second: char) -> Option<[Span; 2]> {
        let Next::Mark(mark, _, Spacing::Joint) = self.next else { return None };
        if mark != first || !self.is_followed_by(second) {
            return None;
        }
        Some([self.mark(first)?, self.mark(second)?])
    }

    /// Whether the token after the next is `mark`.
    fn is_followed_by(&self, mark: char) -> bool {
        matches!(self.rest.as_slice(), [TokenTree::Punct(it), ..] if it.as_char() == mark)
    }

    /// A `:` that is not half of a `::`.
    fn colon(&mut self) -> Option<Token![:]> {
        let Next::Mark(':', _, Spacing::Alone) = self.next else { return None };
        Some(Token![:](self.mark(':')?))
    }

    fn keyword(&mut self, wanted: &str) -> Option<Span> {
        let Next::Word(ident, text) = &self.next else { return None };
        if text != wanted {
            return None;
        }
        let span = ident.span();
        self.advance();
        Some(span)
    }

    fn name(&mut self) -> Option<Ident> {
        match self.advance() {
            Next::Word(ident, text) if !is_reserved(&text) => Some(ident),
            _ => None,
        }
    }

    fn lifetime(&mut self) -> Option<Lifetime> {
        let Next::Mark('\'', apostrophe, Spacing::Joint) = self.next else { return None };
        let [TokenTree::Ident(ident), ..] = self.rest.as_slice() else { return None };
        let lifetime = Lifetime { apostrophe, ident: ident.clone() };
        self.advance();
        self.advance();
        Some(lifetime)
    }

    /// Elements between commas, up to a `>` or the end.
    fn list<T>(&mut self, element: fn(&mut Self) -> Option<T>) -> Option<Punctuated<T, Token![,]>> {
        let mut list = Punctuated::new();
        while !matches!(self.next, Next::End | Next::Mark('>', ..)) {
            list.push_value(element(self)?);
            let Some(comma) = self.mark(',') else { break };
            list.push_punct(Token![,](comma));
        }
        Some(list)
    }
}

/// The grammar, with one method for each rule.
impl Reader<'_> {
    fn signature(&mut self) -> Option<Signature> {
        let asyncness = self.keyword("async").map(token::Async);
        let fn_token = Token![fn](self.keyword("fn")?);
        let ident = self.name()?;
        let mut generics = Generics::default();
        if let Some(open) = self.mark('<') {
            generics.lt_token = Some(Token![<](open));
            generics.params = self.list(Self::parameter)?;
            generics.gt_token = Some(Token![>](self.mark('>')?));
        }
        let Next::Group(group) = self.advance() else { return None };
        let Delimiter::Parenthesis = group.delimiter() else { return None };
        let inputs = self.inside(&group).whole(Reader::inputs)?;
        let output = match self.pair('-', '>') {
            Some(arrow) => ReturnType::Type(Token![->](arrow), Box::new(self.ty(Plus::Continues)?)),
            None => ReturnType::Default,
        };
        if let Some(span) = self.keyword("where") {
            let where_token = Token![where](span);
            let predicates = self.list(Self::predicate)?;
            generics.where_clause = Some(syn::WhereClause { where_token, predicates });
        }
        Some(Signature {
            constness: None,
            asyncness,
            safety: syn::Safety::Default,
            abi: None,
            fn_token,
            ident,
            generics,
            paren_token: token::Paren(group.delim_span()),
            inputs,
            variadic: None,
            output,
        })
    }

    fn parameter(&mut self) -> Option<GenericParam> {
        if let Some(lifetime) = self.lifetime() {
            return Some(GenericParam::Lifetime(syn::LifetimeParam::new(lifetime)));
        }
        let mut param = syn::TypeParam::from(self.name()?);
        if let Some(colon) = self.colon() {
            param.colon_token = Some(colon);
            param.bounds = self.bounds(Plus::Continues)?;
        }
        Some(GenericParam::Type(param))
    }

    fn predicate(&mut self) -> Option<WherePredicate> {
        Some(WherePredicate::Type(syn::PredicateType {
            attrs: Vec::new(),
            lifetimes: None,
            bounded_ty: types::from_path(self.path()?),
            colon_token: self.colon()?,
            bounds: self.bounds(Plus::Continues)?,
        }))
    }

    fn inputs(&mut self) -> Option<Punctuated<FnArg, Token![,]>> {
        let inputs = self.list(Self::input)?;
        let is_misplaced = inputs.iter().skip(1).any(|it| matches!(it, FnArg::Receiver(_)));
        (!is_misplaced).then_some(inputs)
    }

    fn input(&mut self) -> Option<FnArg> {
        if let Some(and) = self.mark('&') {
            return self.receiver(Token![&](and)).map(FnArg::Receiver);
        }
        let attrs = Vec::new();
        let pat = match self.keyword("_") {
            Some(span) => Pat::Wild(syn::PatWild { attrs, underscore_token: Token![_](span) }),
            None => Pat::Ident(syn::PatIdent {
                attrs,
                by_ref: None,
                mutability: self.keyword("mut").map(token::Mut),
                ident: self.name()?,
                subpat: None,
            }),
        };
        let pat = Box::new(pat);
        let colon_token = self.colon()?;
        let ty = Box::new(self.ty(Plus::Continues)?);
        Some(FnArg::Typed(syn::PatType { attrs: Vec::new(), pat, colon_token, ty }))
    }

    /// What follows the `&` of `&'a mut self`.
    fn receiver(&mut self, and: Token![&]) -> Option<syn::Receiver> {
        let lifetime = self.lifetime();
        let mutability = self.keyword("mut").map(token::Mut);
        let kind = syn::ReceiverKind::Reference(and, lifetime, mutability);
        let self_token = Token![self](self.keyword("self")?);
        Some(syn::Receiver { attrs: Vec::new(), mutability: None, self_token, kind })
    }

    fn ty(&mut self, plus: Plus) -> Option<Type> {
        let attrs = Vec::new();
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return None;
        }
        let ty = if let Some(and) = self.mark('&') {
            Type::Reference(syn::TypeReference {
                attrs,
                and_token: Token![&](and),
                lifetime: self.lifetime(),
                mutability: self.keyword("mut").map(token::Mut),
                elem: Box::new(self.ty(Plus::Ends)?),
            })
        } else if let Next::Group(_) = self.next {
            self.bracketed()?
        } else if let Some(span) = self.keyword("impl") {
            let impl_token = Token![impl](span);
            let bounds = self.trait_first(plus)?;
            Type::ImplTrait(syn::TypeImplTrait { attrs, impl_token, bounds })
        } else if let Some(span) = self.keyword("dyn") {
            let dyn_token = Some(Token![dyn](span));
            let bounds = self.trait_first(plus)?;
            Type::TraitObject(syn::TypeTraitObject { attrs, dyn_token, bounds })
        } else {
            types::from_path(self.path()?)
        };
        self.depth -= 1;
        Some(ty)
    }

    /// `(A, B)`, `(A)` or `[A]`
    fn bracketed(&mut self) -> Option<Type> {
        let Next::Group(group) = self.advance() else { return None };
        let attrs = Vec::new();
        let span = group.delim_span();
        let mut elems = self.inside(&group).whole(|it| it.list(|it| it.ty(Plus::Continues)))?;
        let only = if elems.len() == 1 && !elems.trailing_punct() { elems.pop() } else { None };
        Some(match (group.delimiter(), only.map(Box::new)) {
            (Delimiter::Parenthesis, None) => {
                Type::Tuple(syn::TypeTuple { attrs, paren_token: token::Paren(span), elems })
            }
            (Delimiter::Parenthesis, Some(elem)) => {
                Type::Paren(syn::TypeParen { attrs, paren_token: token::Paren(span), elem })
            }
            (Delimiter::Bracket, Some(elem)) => {
                Type::Slice(syn::TypeSlice { attrs, bracket_token: token::Bracket(span), elem })
            }
            _ => return None,
        })
    }

    /// The bounds of a type, which may not be lifetimes alone.
    fn trait_first(&mut self, plus: Plus) -> Option<Punctuated<TypeParamBound, Token![+]>> {
        let Next::Word(..) = self.next else { return None };
        self.bounds(plus)
    }

    fn bounds(&mut self, plus: Plus) -> Option<Punctuated<TypeParamBound, Token![+]>> {
        let mut bounds = Punctuated::new();
        loop {
            bounds.push_value(match self.lifetime() {
                Some(lifetime) => TypeParamBound::Lifetime(lifetime),
                None => TypeParamBound::Trait(syn::TraitBound {
                    paren_token: None,
                    lifetimes: None,
                    modifiers: Default::default(),
                    maybe: None,
                    path: self.path()?,
                }),
            });
            let Plus::Continues = plus else { return Some(bounds) };
            let Some(span) = self.mark('+') else { return Some(bounds) };
            bounds.push_punct(Token![+](span));
        }
    }

    fn path(&mut self) -> Option<Path> {
        let leading_colon = self.pair(':', ':').map(token::PathSep);
        let mut segments = Punctuated::new();
        loop {
            let Next::Word(ident, text) = self.advance() else { return None };
            let arguments = match text.as_bytes() {
                b"Self" | b"crate" | b"super" => PathArguments::None,
                _ if is_reserved(&text) => return None,
                _ => self.arguments()?,
            };
            segments.push_value(PathSegment { ident, arguments });
            match self.pair(':', ':') {
                Some(separator) => segments.push_punct(Token![::](separator)),
                None => return Some(Path { leading_colon, segments }),
            }
        }
    }

    fn arguments(&mut self) -> Option<PathArguments> {
        let Some(open) = self.mark('<') else { return Some(PathArguments::None) };
        Some(PathArguments::AngleBracketed(syn::AngleBracketedGenericArguments {
            colon2_token: None,
            lt_token: Token![<](open),
            args: self.list(Self::argument)?,
            gt_token: Token![>](self.mark('>')?),
        }))
    }

    fn argument(&mut self) -> Option<GenericArgument> {
        if let Some(lifetime) = self.lifetime() {
            return Some(GenericArgument::Lifetime(lifetime));
        }
        if !self.is_followed_by('=') {
            return Some(GenericArgument::Type(self.ty(Plus::Continues)?));
        }
        Some(GenericArgument::AssocType(syn::AssocType {
            ident: self.name()?,
            generics: None,
            eq_token: Token![=](self.mark('=')?),
            ty: self.ty(Plus::Continues)?,
        }))
    }
}

/// Whether syn may take the word for something other than a name. Unlike strings, bytes are matched
/// without a call for each candidate.
#[rustfmt::skip]
fn is_reserved(word: &str) -> bool {
    matches!(
        word.as_bytes(),
        b"_" | b"Self" | b"abstract" | b"as" | b"async" | b"await" | b"become" | b"box" | b"break"
            | b"builtin" | b"const" | b"continue" | b"crate" | b"do" | b"dyn" | b"else" | b"enum"
            | b"extern" | b"false" | b"final" | b"fn" | b"for" | b"gen" | b"if" | b"impl" | b"in"
            | b"let" | b"loop" | b"macro" | b"match" | b"mod" | b"move" | b"mut" | b"override"
            | b"priv" | b"pub" | b"ref" | b"return" | b"self" | b"static" | b"struct" | b"super"
            | b"trait" | b"true" | b"try" | b"type" | b"typeof" | b"unsafe" | b"unsized" | b"use"
            | b"virtual" | b"where" | b"while" | b"yield"
    )
}
