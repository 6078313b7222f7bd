//! Tells from what the attribute generated which form it was on.
//!
//! All that one attribute generates has that attribute's span.

use std::collections::HashMap;

use super::Kind;
use crate::rustdoc::{Crate, Impl, Item, Path, Trait, Type};

pub struct Form<'a> {
    pub kind: Kind,
    pub declared: &'a Item,
    /// The item that the user wrote.
    pub written: &'a Item,
    pub needs: Vec<&'a Path>,
    /// The traits that a port's adapters implement.
    pub filled_by: Vec<&'a Item>,
}

pub fn is_impl(docs: &Crate, ty: &Type) -> bool {
    let path = ty.resolved_path.as_ref().and_then(|it| docs.path(it.id));
    path.is_some_and(|it| it.starts_with("entrait_impl::") && it.ends_with("::Impl"))
}

/// The items of one module that a trait in it may belong with.
struct Neighbours<'a> {
    docs: &'a Crate,
    module: &'a Item,
    functions: HashMap<&'a str, &'a Item>,
    /// By the name of their port.
    targets: HashMap<&'a str, &'a Item>,
}

pub fn all(docs: &Crate) -> Vec<Form<'_>> {
    let mut forms = Vec::new();
    for module in docs.local_items() {
        let Some(contents) = &module.inner.module else { continue };
        let items = || docs.items(&contents.items);
        let functions = items().filter(|it| it.inner.function.is_some());
        let neighbours = Neighbours {
            docs,
            module,
            functions: functions.filter_map(|it| Some((it.name.as_deref()?, it))).collect(),
            targets: items().filter_map(|it| Some((port_of(it)?, it))).collect(),
        };
        forms
            .extend(items().filter_map(|item| neighbours.form(item, item.inner.r#trait.as_ref()?)));
    }
    forms
}

/// The docs of a target trait name its port.
fn port_of(item: &Item) -> Option<&str> {
    let (port, _) = item.docs.as_ref()?.strip_prefix("What an adapter for `")?.split_once('`')?;
    Some(port.trim_start_matches("r#"))
}

/// Whether the impl is for any type. Those of a port's own machinery name it with underscores.
fn is_blanket(of: &Impl) -> bool {
    of.r#for.generic.as_ref().is_some_and(|name| name == "__App" || !name.starts_with("__"))
}

impl<'a> Neighbours<'a> {
    fn form(&self, item: &'a Item, declared: &'a Trait) -> Option<Form<'a>> {
        let (docs, name) = (self.docs, item.name.as_deref()?);
        let main =
            || docs.impls(declared).filter(|(_, it)| is_impl(docs, &it.r#for) || is_blanket(it));
        let form = |kind| Form {
            kind,
            declared: item,
            written: item,
            needs: declared.supertraits(),
            filled_by: Vec::new(),
        };
        if let Some(target) = self.targets.get(name) {
            let mut impls = docs.impls(target.inner.r#trait.as_ref()?);
            let takes_values = impls.any(|(_, it)| it.r#for.generic.as_deref() == Some("__Value"));
            return Some(Form {
                filled_by: [*target].into_iter().chain(takes_values.then_some(item)).collect(),
                ..form(Kind::Port)
            });
        }
        if main().any(|(it, _)| it.span == item.span)
            && let Some(functions) = self.functions(item, declared)
        {
            return Some(functions);
        }
        let forwards = |of: &Impl| {
            let bounds = of.generics.traits_of(|it| it.generic.is_some(), |_| true);
            bounds.iter().any(|it| it.id == item.id || it.name().starts_with("__Provides"))
        };
        if main().any(|(_, it)| !is_blanket(it) && forwards(it)) {
            return Some(form(Kind::Leaf));
        }
        let is_alias = declared.items.is_empty()
            && !declared.bounds.is_empty()
            && main().any(|(_, it)| is_blanket(it));
        is_alias.then(|| form(Kind::Alias))
    }

    /// The function or the module, if each method has a function beside the trait.
    fn functions(&self, item: &'a Item, declared: &'a Trait) -> Option<Form<'a>> {
        let (mut needs, mut last) = (Vec::new(), None);
        for method in self.docs.items(&declared.items) {
            let written = *self.functions.get(method.name.as_deref()?)?;
            let (method, function) =
                (method.inner.function.as_ref()?, written.inner.function.as_ref()?);
            // With `no_deps`, the method has one parameter more.
            if method.sig.inputs.len() == function.sig.inputs.len() {
                needs.extend(function.deps().unwrap_or_default());
            }
            last = Some(written);
        }
        let (kind, written) = if self.is_on_module(item) {
            (Kind::Module, self.module)
        } else {
            (Kind::Function, last?)
        };
        Some(Form { kind, declared: item, written, needs, filled_by: Vec::new() })
    }

    /// A module's attribute stands before it, and a function's inside it. From `macro_rules!` they
    /// have one span.
    fn is_on_module(&self, item: &Item) -> bool {
        let (Some(attribute), Some(module)) = (&item.span, &self.module.span) else { return false };
        let is_of_function =
            || item.docs.as_ref().is_some_and(|it| it.starts_with("The function `"));
        self.module.id != self.docs.root
            && attribute.filename == module.filename
            && (attribute.begin < module.begin || (attribute == module && !is_of_function()))
    }
}
