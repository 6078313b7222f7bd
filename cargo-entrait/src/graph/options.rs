//! Reads an app's options `wraps` and `observes` from its file.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::{LineColumn, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, Item, Token, UseTree};

use super::Role;
use super::cfg::{self, Cfg};

/// A line and a column, as rustdoc counts them.
type Position = (usize, usize);

/// One port of an option.
pub struct Written {
    pub role: Role,
    /// The segments of its path.
    pub port: Vec<String>,
    /// Where the field or the constructor is.
    pub holder: Range<Position>,
}

/// What a file says of one app.
#[derive(Default)]
pub struct Source {
    /// In the order of the source.
    pub options: Vec<Written>,
    /// The modules of which the modules around the app import all.
    pub globs: Vec<Vec<String>>,
    /// The paths that they import, by name.
    imports: HashMap<String, Vec<String>>,
    attribute: Position,
    cfg: Cfg,
}

fn range(syntax: &impl Spanned) -> Range<Position> {
    let position = |it: LineColumn| (it.line, it.column + 1);
    position(syntax.span().start())..position(syntax.span().end())
}

fn plain(ident: &syn::Ident) -> String {
    syn::ext::IdentExt::unraw(ident).to_string()
}

impl Source {
    /// Of the app whose attribute is at this place of the `text`.
    pub fn at(text: &str, attribute: Position, cfg: Cfg) -> Self {
        let mut source = Self { attribute, cfg, ..Self::default() };
        if let Ok(file) = syn::parse_file(text) {
            source.add_imports(&file.items);
            source.visit_file(&file);
        }
        source
    }

    /// The path, with its first segment as it is imported.
    pub fn imported(&self, path: &[String]) -> Vec<String> {
        let start = path.iter().take_while(|it| ["self", "super"].contains(&it.as_str())).count();
        match path.get(start).and_then(|first| self.imports.get(first)) {
            Some(imported) => [imported, &path[start + 1..]].concat(),
            None => path.to_vec(),
        }
    }

    fn add_imports(&mut self, items: &[Item]) {
        for item in items {
            if let Item::Use(import) = item {
                self.add_import(&[], &import.tree);
            }
        }
    }

    fn add_import(&mut self, before: &[String], tree: &UseTree) {
        let joined = |ident| [before, &[plain(ident)]].concat();
        let (name, path) = match tree {
            UseTree::Path(it) => return self.add_import(&joined(&it.ident), &it.tree),
            UseTree::Group(it) => {
                return it.items.iter().for_each(|it| self.add_import(before, it));
            }
            UseTree::Glob(_) => return self.globs.push(before.to_vec()),
            UseTree::Name(it) => (&it.ident, joined(&it.ident)),
            UseTree::Rename(it) => (&it.rename, joined(&it.ident)),
        };
        self.imports.insert(plain(name), self.imported(&path));
    }

    fn add_options(&mut self, attrs: &[Attribute], holder: &impl Spanned) {
        for attr in attrs {
            self.add_option(&Vec::from_iter(attr.meta.to_token_stream()), &range(holder));
        }
    }

    /// The `tokens` are an attribute, or one of its arguments.
    fn add_option(&mut self, tokens: &[TokenTree], holder: &Range<Position>) {
        let [.., TokenTree::Ident(name), TokenTree::Group(list)] = tokens else { return };
        let parts = cfg::parts(list.stream());
        let role = match (plain(name).as_str(), parts.first()) {
            ("wraps", _) => Role::Wraps,
            ("observes", _) => Role::Observes,
            ("cfg_attr", Some(condition)) if !self.cfg.holds(condition) => return,
            _ => return parts.iter().for_each(|it| self.add_option(it, holder)),
        };
        let ports = Punctuated::<syn::Path, Token![,]>::parse_terminated.parse2(list.stream());
        for port in ports.unwrap_or_default() {
            let port = port.segments.iter().map(|it| plain(&it.ident)).collect();
            self.options.push(Written { role, port, holder: holder.clone() });
        }
    }
}

impl Visit<'_> for Source {
    fn visit_item_struct(&mut self, item: &syn::ItemStruct) {
        if range(item).contains(&self.attribute) {
            item.fields.iter().for_each(|field| self.add_options(&field.attrs, field));
        }
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        let Some((_, items)) = &module.content else { return };
        if !range(module).contains(&self.attribute) {
            return;
        }
        self.add_imports(items);
        if !module.attrs.iter().any(|it| range(it).contains(&self.attribute)) {
            return visit::visit_item_mod(self, module);
        }
        for item in items {
            if let Item::Fn(function) = item {
                self.add_options(&function.attrs, function);
            }
        }
    }
}
