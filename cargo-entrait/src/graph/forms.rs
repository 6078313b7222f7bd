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
    /// The kind of the unit of work that a function or a module opens.
    pub within: Option<&'a Type>,
    /// It has the shape of an alias without the attribute, and may have nothing to do with deps.
    pub is_lookalike: bool,
}

fn is_ours(docs: &Crate, path: &Path, name: &str) -> bool {
    let defined = docs.path(path.id).unwrap_or_default();
    defined.starts_with("entrait_impl::") && defined.rsplit("::").next() == Some(name)
}

pub fn is_impl(docs: &Crate, ty: &Type) -> bool {
    ty.resolved_path.as_ref().is_some_and(|it| is_ours(docs, it, "Impl"))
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

/// The `Kind` of `impl<T: Within<Kind>> Trait for Impl<T>`. A function's own bounds are on `Impl<T>`.
fn unit_kind<'a>(docs: &Crate, of: &'a Impl) -> Option<&'a Type> {
    let app = of.r#for.resolved_path.as_ref()?.types().next()?.generic.as_ref()?;
    let bounds = of.generics.traits_of(|it| it.generic.as_ref() == Some(app), |it| it == app);
    let within = bounds.into_iter().find(|it| is_ours(docs, it, "Within"))?;
    within.types().next()
}

impl<'a> Neighbours<'a> {
    fn form(&self, item: &'a Item, declared: &'a Trait) -> Option<Form<'a>> {
        let docs = self.docs;
        let name = item.name.as_deref()?;
        let main =
            || docs.impls(declared).filter(|(_, it)| is_impl(docs, &it.r#for) || is_blanket(it));
        let form = |kind| Form {
            kind,
            declared: item,
            written: item,
            needs: declared.supertraits(),
            filled_by: Vec::new(),
            within: None,
            is_lookalike: false,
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
            let within = main().find_map(|(_, it)| unit_kind(docs, it));
            return Some(Form { within, ..functions });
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
        // An attribute stands before its trait, and an impl that is written by hand usually after it.
        let start = |item: &Item| item.span.as_ref().map(|it| it.begin);
        let is_lookalike = main().all(|(it, _)| start(it) > start(item));
        is_alias.then(|| Form { is_lookalike, ..form(Kind::Alias) })
    }

    /// The function or the module, if each method has a function beside the trait.
    fn functions(&self, item: &'a Item, declared: &'a Trait) -> Option<Form<'a>> {
        let mut needs = Vec::new();
        let mut last = None;
        for method in self.docs.items(&declared.items) {
            let written = *self.functions.get(method.name.as_deref()?)?;
            let method = method.inner.function.as_ref()?;
            let function = written.inner.function.as_ref()?;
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
        Some(Form {
            kind,
            declared: item,
            written,
            needs,
            filled_by: Vec::new(),
            within: None,
            is_lookalike: false,
        })
    }

    /// A module's attribute stands before it, and a function's inside it. From `macro_rules!` they
    /// have one span.
    fn is_on_module(&self, item: &Item) -> bool {
        let Some(attribute) = &item.span else { return false };
        let Some(module) = &self.module.span else { return false };
        let is_of_function =
            || item.docs.as_ref().is_some_and(|it| it.starts_with("The function `"));
        self.module.id != self.docs.root
            && attribute.filename == module.filename
            && (attribute.begin < module.begin || (attribute == module && !is_of_function()))
    }
}
