//! The items that the attribute takes, parsed as far as their signatures.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream, Parser as _};
use syn::{Attribute, Ident, Signature, Token, Type, Visibility};

use super::cfg::Conditions;
use super::entry::{self, Contents, Entry, Kind};
use super::quick;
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

    /// Parses what follows the attributes and the visibility.
    fn declared<T>(
        &mut self,
        trees: &[TokenTree],
        rest: impl FnOnce(ParseStream) -> syn::Result<T>,
    ) -> syn::Result<Option<(Vec<Attribute>, Visibility, T)>> {
        let parts =
            |input: ParseStream| Ok((Attribute::parse_outer(input)?, input.parse()?, rest(input)?));
        let mut parts = parts.parse2(self.survey.admit(trees)?)?;
        Ok(self.conditions.keeps(&mut parts.0).then_some(parts))
    }

    fn inner_attrs(&mut self, trees: &[TokenTree]) -> syn::Result<Vec<Attribute>> {
        match &trees[..entry::inner_attributes(trees)] {
            [] => Ok(Vec::new()),
            attrs => Attribute::parse_inner.parse2(self.survey.admit(attrs)?),
        }
    }

    fn function_head(
        &mut self,
        entry: &Entry,
    ) -> syn::Result<Option<(Vec<Attribute>, Visibility, Signature)>> {
        let (front, rest) = entry.split_head();
        match (quick::signature(rest, &mut self.survey), quick::visibility(front)) {
            (Some(sig), Some(vis)) => Ok(Some((Vec::new(), vis, sig))),
            (Some(sig), None) => self.declared(front, |_| Ok(sig)),
            (None, _) => self.declared(entry.head(), Signature::parse),
        }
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
            let mut unfolded = vec![attr];
            if unfolded[0].path().is_ident("cfg_attr") && !self.conditions.keeps(&mut unfolded) {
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
        let Some((attrs, vis, mut sig)) = self.function_head(entry)? else { return Ok(None) };
        self.conditions.filter_signature(&mut sig);
        let body = entry.body().cloned();
        let statements = body.as_ref().and_then(|body| {
            let mut trees = body.stream().into_iter().peekable();
            tokens::is_punct(trees.peek(), '#').then(|| Vec::from_iter(trees))
        });
        // A half-typed attribute in the body is the compiler's to report.
        let mut inner_attrs = self.inner_attrs(&statements.unwrap_or_default()).unwrap_or_default();
        let kept = self.conditions.keeps(&mut inner_attrs);
        Ok(kept.then_some(Function { attrs, inner_attrs, vis, sig, body }))
    }

    pub fn module(&mut self, entry: &Entry) -> syn::Result<Option<Module>> {
        let name = |input: ParseStream| input.parse::<Token![mod]>().and_then(|_| input.parse());
        let Some((mut attrs, _, ident)) = self.declared::<Ident>(entry.head(), name)? else {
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
            Kind::Type => self.declared(&entry.trees, syn::TraitItemType::parse)?.map(
                |(attrs, _, mut item)| {
                    self.conditions.filter_generics(&mut item.generics);
                    Member::Type(syn::TraitItemType { attrs, ..item })
                },
            ),
            _ => Some(Member::Opaque(entry.tokens())),
        })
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
        Ok(declared.map(|(attrs, vis, (ident, ty))| Const { attrs, vis, ident, ty, value }))
    }
}

/// A `#[derive_impl(Target)]` type in an adapter module.
pub struct Derived {
    pub span: Span,
    pub target: syn::Path,
    pub ident: Ident,
    pub generics: syn::Generics,
}

impl Parser {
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

impl Module {
    /// Drops `use super::Name`. The trait `Name` is about to be defined in this module.
    pub fn forget_import(&mut self, name: &Ident) {
        /// False if nothing is left.
        fn prune(tree: &mut syn::UseTree, name: &Ident, depth: usize) -> bool {
            match tree {
                syn::UseTree::Path(path)
                    if depth == 0 && (path.ident == "super" || path.ident == "crate") =>
                {
                    prune(&mut path.tree, name, 1)
                }
                syn::UseTree::Name(leaf) => depth != 1 || leaf.ident != *name,
                syn::UseTree::Group(group) => {
                    let items = std::mem::take(&mut group.items).into_iter();
                    group.items = items
                        .filter_map(|mut it| prune(&mut it, name, depth).then_some(it))
                        .collect();
                    !group.items.is_empty()
                }
                _ => true,
            }
        }
        self.contents.entries.retain_mut(|entry| {
            if entry.kind == Kind::Use
                && tokens::any_word(entry.tokens(), |word, _, _| word == name)
                && let Ok(mut import) = Parser::default().parse::<syn::ItemUse>(&entry.trees)
            {
                let is_left = prune(&mut import.tree, name, 0);
                *entry = Entry::whole(quote!(#import));
                return is_left;
            }
            true
        });
    }
}
