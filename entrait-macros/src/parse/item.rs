//! The items that the attribute takes, parsed as far as their signatures.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream, Parser as _};
use syn::{Attribute, Ident, Signature, Token, Type, Visibility};

use super::cfg::Conditions;
use super::entry::{self, Contents, Entry, Kind};
use super::survey::Survey;
use crate::syntax::tokens;

#[derive(Clone)]
pub struct Function {
    pub attrs: Vec<Attribute>,
    /// Those at the top of the body, where they also remain.
    pub inner_attrs: Vec<Attribute>,
    pub vis: Visibility,
    pub sig: Signature,
    pub body: Option<Group>,
}

pub struct Module {
    /// Outer and inner.
    pub attrs: Vec<Attribute>,
    #[cfg(feature = "wiring")]
    pub is_public: bool,
    pub ident: Ident,
    pub head: TokenStream,
    pub braces: Group,
    pub contents: Contents,
}

/// A trait or an impl block. `header` has no items of its own.
pub struct Block<Header> {
    pub header: Header,
    pub braces: Group,
    pub members: Vec<Member>,
}

pub enum Member {
    Function(Function),
    Const(Const),
    Type(syn::TraitItemType),
    /// A macro call, whose items we cannot see.
    Opaque(TokenStream),
}

impl Member {
    pub fn span(&self) -> Span {
        match self {
            Self::Function(function) => function.sig.ident.span(),
            Self::Const(constant) => constant.ident.span(),
            Self::Type(ty) => ty.ident.span(),
            Self::Opaque(tokens) => syn::spanned::Spanned::span(tokens),
        }
    }
}

#[derive(Clone)]
pub struct Const {
    pub attrs: Vec<Attribute>,
    pub vis: Visibility,
    pub ident: Ident,
    pub ty: Type,
    pub value: Option<TokenStream>,
}

/// A `#[derive_impl(Target)]` type in an adapter module.
pub struct Derived {
    pub span: Span,
    pub target: syn::Path,
    pub ident: Ident,
    pub generics: syn::Generics,
}

/// The `rest` of an item, with the attributes and the visibility before it.
struct Declaration<T> {
    attrs: Vec<Attribute>,
    vis: Visibility,
    rest: T,
}

/// Parses the parts of one item. `Ok(None)` stands for a part that is configured out.
#[derive(Default)]
pub struct Parser {
    pub conditions: Conditions,
    pub survey: Survey,
}

impl Parser {
    pub fn parse<T: Parse>(&mut self, trees: &[TokenTree]) -> syn::Result<T> {
        syn::parse2(self.survey.admit(trees)?)
    }

    /// Parses the attributes and the visibility, and leaves what follows to `rest`.
    fn declared<T>(
        &mut self,
        trees: &[TokenTree],
        rest: impl FnOnce(ParseStream) -> syn::Result<T>,
    ) -> syn::Result<Option<Declaration<T>>> {
        let declaration = |input: ParseStream| {
            let attrs = Attribute::parse_outer(input)?;
            let vis = input.parse()?;
            Ok(Declaration { attrs, vis, rest: rest(input)? })
        };
        let mut declaration = declaration.parse2(self.survey.admit(trees)?)?;
        Ok(self.conditions.keeps(&mut declaration.attrs).then_some(declaration))
    }

    fn inner_attrs(&mut self, trees: &[TokenTree]) -> syn::Result<Vec<Attribute>> {
        match &trees[..entry::inner_attributes(trees)] {
            [] => Ok(Vec::new()),
            attrs => Attribute::parse_inner.parse2(self.survey.admit(attrs)?),
        }
    }

    /// The inner attributes at the top of a function's body.
    fn body_attrs(&mut self, body: &Group) -> Vec<Attribute> {
        let mut trees = body.stream().into_iter().peekable();
        if !tokens::is_punct(trees.peek(), '#') {
            return Vec::new();
        }
        // A half-typed attribute in the body is the compiler's to report.
        self.inner_attrs(&Vec::from_iter(trees)).unwrap_or_default()
    }

    /// Removes the outer attributes that are `wanted`, also from inside a `cfg_attr`. Each of them
    /// has a word that `is_hint`, so an item without one is left as it is.
    pub fn take_attributes(
        &mut self,
        entry: &mut Entry,
        is_hint: &dyn Fn(&Ident) -> bool,
        wanted: &dyn Fn(&Attribute) -> bool,
    ) -> Vec<Attribute> {
        let (attributes, rest) = entry.split_attributes();
        let attributes = tokens::stream(attributes);
        if !tokens::any_word(attributes.clone(), |word, _, _| is_hint(word)) {
            return Vec::new();
        }
        let mut taken = Vec::new();
        let mut others = TokenStream::new();
        let Ok(written) = Attribute::parse_outer.parse2(attributes) else { return taken };
        for attr in written {
            let is_conditional = attr.path().is_ident("cfg_attr");
            let mut unfolded = vec![attr];
            if is_conditional && !self.conditions.keeps(&mut unfolded) {
                others.extend(quote!(#[cfg(any())]));
            }
            for attr in unfolded {
                if wanted(&attr) { taken.push(attr) } else { others.extend(quote!(#attr)) }
            }
        }
        *entry = Entry::whole(quote!(#others #(#rest)*));
        taken
    }

    pub fn function(&mut self, entry: &Entry) -> syn::Result<Option<Function>> {
        let Some(Declaration { attrs, vis, rest: mut sig }) =
            self.declared(entry.head(), Signature::parse)?
        else {
            return Ok(None);
        };
        self.conditions.filter_signature(&mut sig);
        let body = entry.body().cloned();
        let mut inner_attrs = body.as_ref().map(|body| self.body_attrs(body)).unwrap_or_default();
        let kept = self.conditions.keeps(&mut inner_attrs);
        Ok(kept.then_some(Function { attrs, inner_attrs, vis, sig, body }))
    }

    pub fn module(&mut self, entry: &Entry) -> syn::Result<Option<Module>> {
        let name = |input: ParseStream| input.parse::<Token![mod]>().and_then(|_| input.parse());
        let Some(Declaration { mut attrs, rest: ident, .. }) =
            self.declared::<Ident>(entry.head(), name)?
        else {
            return Ok(None);
        };
        let Some(braces) = entry.body().cloned() else {
            let message = format!(
                "a macro cannot read a module's file; write the module in place: `mod {ident} {{ .. }}`"
            );
            return Err(syn::Error::new(ident.span(), message));
        };
        let contents = Contents::new(braces.stream());
        attrs.extend(self.inner_attrs(&contents.inner_attributes)?);
        let head = tokens::stream(entry.head());
        Ok(Some(Module {
            attrs,
            #[cfg(feature = "wiring")]
            is_public: entry.is_visible(),
            ident,
            head,
            braces,
            contents,
        }))
    }

    /// Parses a trait's or an impl block's header, with its inner attributes, and its members.
    pub fn block<Header: Parse>(
        &mut self,
        entry: &Entry,
        generics: fn(&mut Header) -> &mut syn::Generics,
    ) -> syn::Result<Block<Header>> {
        let Some(braces) = entry.body().cloned() else {
            return Err(syn::Error::new(
                entry.span(),
                "expected a body in braces; for a trait alias, write `#[entrait(alias)] trait Name: A + B {}`",
            ));
        };
        let contents = Contents::new(braces.stream());
        let head = self.survey.admit(entry.head())?;
        let emptied = tokens::refill(&braces, self.survey.admit(&contents.inner_attributes)?);
        let mut header = syn::parse2(quote!(#head #emptied))?;
        self.conditions.filter_generics(generics(&mut header));
        let mut members = Vec::new();
        for entry in &contents.entries {
            members.extend(self.member(entry)?);
        }
        Ok(Block { header, braces, members })
    }

    fn member(&mut self, entry: &Entry) -> syn::Result<Option<Member>> {
        Ok(match entry.kind {
            Kind::Function => self.function(entry)?.map(Member::Function),
            Kind::Const => self.constant(entry)?.map(Member::Const),
            Kind::Type => self.associated_type(entry)?.map(Member::Type),
            _ => Some(Member::Opaque(entry.tokens())),
        })
    }

    fn associated_type(&mut self, entry: &Entry) -> syn::Result<Option<syn::TraitItemType>> {
        let declared = self.declared(&entry.trees, syn::TraitItemType::parse)?;
        let Some(Declaration { attrs, rest: mut item, .. }) = declared else { return Ok(None) };
        self.conditions.filter_generics(&mut item.generics);
        Ok(Some(syn::TraitItemType { attrs, ..item }))
    }

    fn constant(&mut self, entry: &Entry) -> syn::Result<Option<Const>> {
        let head = entry.head();
        let declaration = tokens::split(head, '=').first().copied().unwrap_or_default();
        let value = head.get(declaration.len() + 1..).map(tokens::stream);
        let typed = |input: ParseStream| {
            input.parse::<Token![const]>()?;
            let ident = input.parse()?;
            input.parse::<Token![:]>()?;
            Ok((ident, input.parse()?))
        };
        let declared = self.declared(declaration, typed)?;
        Ok(declared.map(|Declaration { attrs, vis, rest: (ident, ty) }| Const {
            attrs,
            vis,
            ident,
            ty,
            value,
        }))
    }

    /// Reads one `derive_impl(..)`, which was taken off `entry`.
    pub fn derived(
        &mut self,
        attribute: TokenStream,
        entry: &Entry,
    ) -> syn::Result<Option<Derived>> {
        const USAGE: &str = "name the target trait on the adapter's type: \
                             `#[derive_impl(super::RepoImpl)] pub struct Sql;`";
        let usage = || syn::Error::new_spanned(&attribute, USAGE);
        let list: syn::MetaList =
            self.parse(&tokens::trees(attribute.clone())).map_err(|_| usage())?;
        let target = list.parse_args().map_err(|_| usage())?;
        if entry.kind != Kind::Struct {
            return Err(usage());
        }
        let (mut attrs, ident, mut generics) = match self.parse(&entry.trees)? {
            syn::Item::Struct(it) => (it.attrs, it.ident, it.generics),
            syn::Item::Enum(it) => (it.attrs, it.ident, it.generics),
            _ => return Err(usage()),
        };
        self.conditions.filter_generics(&mut generics);
        let span = list.path.segments.last().map_or_else(Span::call_site, |last| last.ident.span());
        let derived = Derived { span, target, ident, generics };
        Ok(self.conditions.keeps(&mut attrs).then_some(derived))
    }
}
