//! Finds the functions that take deps, and where their bounds are written.

use std::collections::HashSet;
use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, FnArg, Pat, Token, Type, TypeParamBound, WherePredicate};

use super::contacts::Contacts;

pub const ATTRIBUTES: [&str; 4] = ["entrait", "entrait_export", "entrait_impl", "entrait_dyn_impl"];

/// Offsets are bytes of the file.
pub struct Function {
    pub name: String,
    /// With its attributes.
    pub range: Range<usize>,
    pub lines: Range<usize>,
    /// Where a statement can go first.
    pub body: usize,
    pub bounds: Vec<Bound>,
    pub lists: Vec<List>,
    /// The methods that the body calls on the deps.
    pub methods: HashSet<String>,
    /// The words of the body that follow no dot, such as the functions that it calls.
    pub words: HashSet<String>,
    /// Part of the body may be configured out, and need a bound in another build.
    pub has_conditions: bool,
    pub contacts: Contacts,
}

pub struct Bound {
    pub range: Range<usize>,
    /// Its last segment.
    pub name: String,
    /// The `+` after it.
    pub plus: Option<Range<usize>>,
}

/// Bounds that are written together.
pub struct List {
    /// Of the function's bounds.
    pub bounds: Range<usize>,
    pub place: Written,
}

pub enum Written {
    /// `impl A + B`, and the parentheses around it.
    Opaque(Option<[Range<usize>; 2]>),
    /// `D: A + B` among the generics. The range is all that follows `D`.
    Param(Range<usize>),
    /// In a `where` clause: the predicate with its comma, and the keyword if no other type has one.
    Clause(Range<usize>, Option<Range<usize>>),
}

fn range(syntax: &impl Spanned) -> Range<usize> {
    syntax.span().byte_range()
}

/// The names under which a file imports one of our attributes.
pub fn renames(file: &syn::File) -> Vec<String> {
    struct Renames(Vec<String>);
    impl Visit<'_> for Renames {
        fn visit_use_rename(&mut self, node: &syn::UseRename) {
            self.0.extend(
                ATTRIBUTES.iter().any(|it| node.ident == it).then(|| node.rename.to_string()),
            );
        }
    }
    let mut renames = Renames(Vec::new());
    renames.visit_file(file);
    renames.0
}

pub fn find(file: &syn::File, attributes: &[String]) -> Vec<Function> {
    let mut finder = Finder { attributes, functions: Vec::new() };
    finder.visit_file(file);
    finder.functions.sort_by_key(|it| it.range.start);
    finder.functions.dedup_by_key(|it| it.range.start);
    finder.functions
}

struct Finder<'a> {
    attributes: &'a [String],
    functions: Vec<Function>,
}

impl Finder<'_> {
    /// Whether the item has an attribute of ours, and that gives its functions deps.
    fn takes_deps(&self, attrs: &[Attribute]) -> bool {
        attrs.iter().any(|attr| {
            let words = Body::of(attr.meta.to_token_stream(), None).words;
            let is_ours = |name: &String| match attr.path().is_ident("cfg_attr") {
                true => words.contains(name),
                false => attr.path().segments.last().is_some_and(|last| last.ident == name),
            };
            self.attributes.iter().any(is_ours) && !words.contains("no_deps")
        })
    }

    /// `owner` has the attributes that make the function's trait.
    fn add(
        &mut self,
        owner: &[Attribute],
        whole: &impl ToTokens,
        sig: &syn::Signature,
        block: &syn::Block,
    ) {
        self.functions.extend(Function::new(owner, whole, sig, block));
    }
}

impl Visit<'_> for Finder<'_> {
    fn visit_item_fn(&mut self, item: &syn::ItemFn) {
        if self.takes_deps(&item.attrs) || item.attrs.iter().any(|it| it.path().is_ident("scoped"))
        {
            self.add(&item.attrs, item, &item.sig, &item.block);
        }
        visit::visit_item_fn(self, item);
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        let items = module.content.iter().flat_map(|(_, items)| items);
        for item in items.filter(|_| self.takes_deps(&module.attrs)).collect::<Vec<_>>() {
            match item {
                syn::Item::Fn(it) if !matches!(it.vis, syn::Visibility::Inherited) => {
                    self.add(&module.attrs, it, &it.sig, &it.block)
                }
                _ => {}
            }
        }
        visit::visit_item_mod(self, module);
    }

    fn visit_item_impl(&mut self, block: &syn::ItemImpl) {
        if self.takes_deps(&block.attrs) {
            for item in &block.items {
                if let syn::ImplItem::Fn(it) = item {
                    self.add(&block.attrs, it, &it.sig, &it.block);
                }
            }
        }
        visit::visit_item_impl(self, block);
    }
}

impl Function {
    fn new(
        owner: &[Attribute],
        whole: &impl ToTokens,
        sig: &syn::Signature,
        block: &syn::Block,
    ) -> Option<Self> {
        let deps = sig.inputs.iter().find_map(|input| match input {
            FnArg::Typed(typed) => Some(typed),
            FnArg::Receiver(_) => None,
        })?;
        let variable = match &*deps.pat {
            Pat::Ident(binding) => Some(binding.ident.to_string()),
            _ => None,
        };
        let body = Body::of(block.to_token_stream(), variable.as_deref());
        let contacts = Contacts::of(owner, whole.to_token_stream(), sig, deps, block);
        let whole = whole.span();
        let mut function = Self {
            name: syn::ext::IdentExt::unraw(&sig.ident).to_string(),
            range: whole.byte_range(),
            lines: whole.start().line..whole.end().line + 1,
            body: block
                .stmts
                .first()
                .map_or_else(|| range(&block.brace_token.span.close()), range)
                .start,
            bounds: Vec::new(),
            lists: Vec::new(),
            methods: if body.is_rebound { HashSet::new() } else { body.methods },
            has_conditions: body.words.contains("cfg") || body.words.contains("cfg_attr"),
            words: body.words,
            contacts,
        };
        function.add_lists(&deps.ty, None, &sig.generics);
        Some(function).filter(|it| !it.bounds.is_empty())
    }

    fn add_lists(
        &mut self,
        ty: &Type,
        parentheses: Option<[Range<usize>; 2]>,
        generics: &syn::Generics,
    ) {
        match ty {
            Type::Reference(it) => self.add_lists(&it.elem, None, generics),
            Type::Paren(it) => {
                let span = it.paren_token.span;
                self.add_lists(
                    &it.elem,
                    Some([span.open().byte_range(), span.close().byte_range()]),
                    generics,
                );
            }
            Type::ImplTrait(it) => self.add_list(&it.bounds, Written::Opaque(parentheses)),
            Type::Path(it) => {
                let Some(param) =
                    generics.type_params().find(|param| it.path.is_ident(&param.ident))
                else {
                    return;
                };
                self.add_list(
                    &param.bounds,
                    Written::Param(range(&param.ident).end..range(param).end),
                );
                let Some(clause) = &generics.where_clause else { return };
                let is_on_deps =
                    |ty: &Type| matches!(ty, Type::Path(it) if it.path.is_ident(&param.ident));
                let is_alone = clause
                    .predicates
                    .iter()
                    .all(|it| matches!(it, WherePredicate::Type(it) if is_on_deps(&it.bounded_ty)));
                for pair in clause.predicates.pairs() {
                    if let WherePredicate::Type(predicate) = pair.value()
                        && is_on_deps(&predicate.bounded_ty)
                    {
                        self.add_list(
                            &predicate.bounds,
                            Written::Clause(
                                range(&pair),
                                is_alone.then(|| range(&clause.where_token)),
                            ),
                        );
                    }
                }
            }
            _ => {}
        }
    }

    fn add_list(&mut self, bounds: &Punctuated<TypeParamBound, Token![+]>, place: Written) {
        let start = self.bounds.len();
        for pair in bounds.pairs() {
            let name = match pair.value() {
                TypeParamBound::Trait(it) => {
                    it.path.segments.last().map(|last| last.ident.to_string())
                }
                _ => None,
            };
            self.bounds.push(Bound {
                range: range(pair.value()),
                name: name.unwrap_or_default(),
                plus: pair.punct().map(range),
            });
        }
        self.lists.extend(
            (start < self.bounds.len()).then_some(List { bounds: start..self.bounds.len(), place }),
        );
    }
}

/// What a body's tokens show, those in macro calls too.
#[derive(Default)]
struct Body {
    words: HashSet<String>,
    methods: HashSet<String>,
    /// Another variable may have the name of the deps.
    is_rebound: bool,
}

impl Body {
    fn of(tokens: TokenStream, deps: Option<&str>) -> Self {
        let mut body = Self::default();
        let mut pending = vec![tokens];
        while let Some(tokens) = pending.pop() {
            let mut before = [String::new(), String::new(), String::new()];
            for tree in tokens {
                let text = match tree {
                    TokenTree::Group(group) => {
                        pending.push(group.stream());
                        String::new()
                    }
                    TokenTree::Ident(word) => syn::ext::IdentExt::unraw(&word).to_string(),
                    other => other.to_string(),
                };
                match before.each_ref().map(String::as_str) {
                    [owner, receiver, "."] if Some(receiver) == deps && owner != "." => {
                        _ = body.methods.insert(text.clone())
                    }
                    [_, _, "."] => {}
                    [_, _, binder] => {
                        body.is_rebound |=
                            Some(text.as_str()) == deps && ["let", "for", "|"].contains(&binder);
                        body.words.insert(text.clone());
                    }
                }
                before.rotate_left(1);
                before[2] = text;
            }
        }
        body
    }
}
