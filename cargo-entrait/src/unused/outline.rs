//! What the workspace's files define, whether or not a build compiles it.

use std::mem;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::visit::{self, Visit};
use syn::{Attribute, Ident, ImplItem, Item, Type, UseTree};

use super::contacts::{Words, has_condition, words};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// It decides what a bound gives.
    Trait,
    /// A function, macro or type. It can need a bound only if it is given the deps.
    Callee,
    Module,
    /// `use a as b`
    Rename,
    /// `use a::b`, which defines nothing new.
    Import,
}

pub struct Definition {
    pub name: String,
    pub kind: Kind,
    /// The name of the module that it is in.
    pub module: String,
    /// Tells that module from others of its name.
    pub scope: usize,
    /// The words that its users depend on. A function's body has none of them.
    pub interface: Words,
    pub is_conditional: bool,
}

#[derive(Default)]
pub struct Outline {
    pub definitions: Vec<Definition>,
    /// The modules that only some builds import everything from.
    pub conditional_globs: Words,
    /// The traits that only some builds have an impl of.
    pub conditional_impls: Words,
    /// The traits and methods that only some builds give to any type.
    pub conditional_blankets: Words,
    /// All words of the code that only some builds have.
    pub conditional_words: Words,
    /// The traits, methods and types of the other generic impls that only some builds have.
    pub conditional_generics: Words,
    scopes: usize,
}

impl Outline {
    /// `are_tests_checked` says that the compiler has seen all code under a plain `cfg(test)`.
    pub fn add(
        &mut self,
        file: &syn::File,
        module: String,
        is_conditional: bool,
        are_tests_checked: bool,
    ) {
        let scope = self.new_scope();
        Reader { outline: self, module, scope, is_conditional, are_tests_checked }.visit_file(file);
    }

    fn new_scope(&mut self) -> usize {
        self.scopes += 1;
        self.scopes
    }
}

struct Reader<'a> {
    outline: &'a mut Outline,
    module: String,
    scope: usize,
    is_conditional: bool,
    are_tests_checked: bool,
}

/// An item's tokens start with its attributes.
fn attributes(item: &impl ToTokens) -> Vec<Attribute> {
    let leading = |input: syn::parse::ParseStream| {
        let attributes = Attribute::parse_outer(input)?;
        input.parse::<TokenStream>().map(|_| attributes)
    };
    syn::parse::Parser::parse2(leading, item.to_token_stream()).unwrap_or_default()
}

impl Reader<'_> {
    fn is_condition(&self, attribute: &Attribute) -> bool {
        let Ok(list) = attribute.meta.require_list() else { return false };
        let is_checked = self.are_tests_checked && list.tokens.to_string() == "test";
        let hides_a_cfg = list.path.is_ident("cfg_attr") && words(&list.tokens).contains("cfg");
        list.path.is_ident("cfg") && !is_checked || hides_a_cfg
    }

    fn under(
        &mut self,
        is_conditional: bool,
        syntax: &impl ToTokens,
        read: impl FnOnce(&mut Self),
    ) {
        let outer = self.is_conditional;
        if is_conditional && !outer {
            self.outline.conditional_words.extend(words(syntax));
        }
        self.is_conditional |= is_conditional;
        read(self);
        self.is_conditional = outer;
    }

    fn define(&mut self, name: &Ident, kind: Kind, interface: Words) {
        // These stand in a `use` where a name would, and all functions may have them as words.
        if name == "_" || name == "self" {
            return;
        }
        self.outline.definitions.push(Definition {
            name: name.unraw().to_string(),
            kind,
            module: self.module.clone(),
            scope: self.scope,
            interface,
            is_conditional: self.is_conditional,
        });
    }

    /// A function that takes only plain types cannot be given the deps.
    fn define_function(&mut self, sig: &syn::Signature, outer: &syn::Generics) {
        let mut interface = words(&sig.inputs);
        let has_params = sig.generics.type_params().chain(outer.type_params()).next().is_some();
        if has_params || interface.contains("impl") || interface.contains("dyn") {
            interface.extend(bounds(&sig.generics).into_iter().chain(bounds(outer)));
            self.define(&sig.ident, Kind::Callee, interface);
        }
    }

    fn import(&mut self, tree: &UseTree, path: &[String]) {
        let longer = |last: &Ident| [path, &[last.unraw().to_string()]].concat();
        match tree {
            UseTree::Path(it) => self.import(&it.tree, &longer(&it.ident)),
            UseTree::Group(it) => it.items.iter().for_each(|tree| self.import(tree, path)),
            UseTree::Name(it) => {
                self.define(&it.ident, Kind::Import, path.iter().cloned().collect())
            }
            UseTree::Rename(it) => {
                self.define(&it.rename, Kind::Rename, Words::from_iter(longer(&it.ident)))
            }
            UseTree::Glob(_) if self.is_conditional => {
                self.outline.conditional_globs.extend(path.last().cloned())
            }
            UseTree::Glob(_) => {}
        }
    }

    fn read_impl(&mut self, block: &syn::ItemImpl) {
        let methods = block.items.iter().filter_map(|item| match item {
            ImplItem::Fn(method) => Some(method),
            _ => None,
        });
        let Some(name) = block.trait_.as_ref().and_then(|(path, _)| path.segments.last()) else {
            for method in methods {
                let is_conditional = method.attrs.iter().any(|it| self.is_condition(it));
                self.under(is_conditional, method, |it| {
                    it.define_function(&method.sig, &block.generics)
                });
            }
            return;
        };
        if !self.is_conditional {
            return;
        }
        let name = name.ident.unraw().to_string();
        let mut ty = &*block.self_ty;
        while let Type::Reference(reference) = ty {
            ty = &reference.elem;
        }
        let is_param =
            |param: &syn::TypeParam| matches!(ty, Type::Path(it) if it.path.is_ident(&param.ident));
        let given = methods.map(|it| it.sig.ident.unraw().to_string()).chain([name.clone()]);
        if block.generics.type_params().any(is_param) {
            self.outline.conditional_blankets.extend(given);
        } else if block.generics.type_params().next().is_some() {
            let of_type = &words(ty) - &words(&block.generics);
            self.outline.conditional_generics.extend(given.chain(of_type));
        }
        self.outline.conditional_impls.insert(name);
    }

    /// Reads the items that a macro such as `cfg_if!` holds between braces.
    fn read_arguments(&mut self, tokens: TokenStream) {
        if let Ok(file) = syn::parse2::<syn::File>(tokens.clone()) {
            return self.visit_file(&file);
        }
        for tree in tokens {
            if let TokenTree::Group(group) = tree {
                self.read_arguments(group.stream());
            }
        }
    }

    fn read_item(&mut self, item: &Item) {
        match item {
            Item::Fn(it) => self.define_function(&it.sig, &syn::Generics::default()),
            Item::Impl(it) => self.read_impl(it),
            Item::Use(it) => self.import(&it.tree, &[]),
            Item::Type(it) => self.define(&it.ident, Kind::Callee, words(&it.ty)),
            Item::Struct(it) => self.define(&it.ident, Kind::Callee, bounds(&it.generics)),
            Item::Trait(it) => {
                let interface = &words(&it.supertraits) | &bounds(&it.generics);
                self.define(&it.ident, Kind::Trait, interface);
            }
            Item::Macro(syn::ItemMacro { ident: Some(name), mac, .. }) => {
                self.define(name, Kind::Callee, words(&mac.tokens));
            }
            // The macro may put a condition of its own on them.
            Item::Macro(it) => {
                self.under(true, it, |reader| reader.read_arguments(it.mac.tokens.clone()))
            }
            Item::Mod(it) => {
                let is_chosen =
                    it.attrs.iter().map(words).any(|it| has_condition(&it) && it.contains("path"));
                let interface = Words::from_iter(is_chosen.then(|| "cfg".to_owned()));
                self.define(&it.ident, Kind::Module, interface);
                let outer = mem::replace(&mut self.module, it.ident.unraw().to_string());
                let outer_scope = mem::replace(&mut self.scope, self.outline.new_scope());
                visit::visit_item_mod(self, it);
                self.scope = outer_scope;
                self.module = outer;
                return;
            }
            _ => {}
        }
        visit::visit_item(self, item);
    }
}

fn bounds(generics: &syn::Generics) -> Words {
    &words(generics) | &words(&generics.where_clause)
}

impl Visit<'_> for Reader<'_> {
    fn visit_file(&mut self, file: &syn::File) {
        let is_conditional =
            self.is_conditional || file.attrs.iter().any(|it| self.is_condition(it));
        let outer = mem::take(&mut self.is_conditional);
        self.under(is_conditional, file, |it| visit::visit_file(it, file));
        self.is_conditional = outer;
    }

    fn visit_item(&mut self, item: &Item) {
        let is_conditional = attributes(item).iter().any(|it| self.is_condition(it));
        self.under(is_conditional, item, |it| it.read_item(item));
    }

    fn visit_block(&mut self, block: &syn::Block) {
        let inside = words(block);
        if has_condition(&inside) {
            self.outline.conditional_words.extend(inside);
        }
        // Of the items in a body, only an impl has an effect outside it.
        for statement in &block.stmts {
            if let syn::Stmt::Item(item @ Item::Impl(_)) = statement {
                self.visit_item(item);
            }
        }
    }
}
