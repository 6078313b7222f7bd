//! Finds the traits that the attribute has marked, and what each of them needs.

use std::collections::HashMap;

use anyhow::Result;

use super::Kind;
use super::mark::Mark;
use crate::rustdoc::{Crate, Impl, Item, Path, Trait, Type};

pub struct Form<'a> {
    pub kind: Kind,
    pub declared: &'a Item,
    /// The item that the user wrote.
    pub written: &'a Item,
    pub needs: Vec<&'a Path>,
    /// The traits that a port's adapters implement.
    pub filled_by: Vec<&'a Item>,
    /// The trait that a port's wrappers implement.
    pub wrapped_by: Option<&'a Item>,
    /// The kind of the unit of work that a function or a module opens.
    pub within: Option<&'a Type>,
    /// It has the shape of an alias without the attribute, and may have nothing to do with deps.
    pub is_lookalike: bool,
}

pub fn is_ours(docs: &Crate, path: &Path, name: &str) -> bool {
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
    /// The traits of wrappers, likewise.
    wrappers: HashMap<&'a str, &'a Item>,
}

pub fn all(docs: &Crate) -> Result<Vec<Form<'_>>> {
    let mut forms = Vec::new();
    for module in docs.local_items() {
        let Some(contents) = &module.inner.module else { continue };
        let mut neighbours = Neighbours {
            docs,
            module,
            functions: HashMap::new(),
            targets: HashMap::new(),
            wrappers: HashMap::new(),
        };
        let mut traits = Vec::new();
        for item in docs.items(&contents.items) {
            if let (Some(name), Some(_)) = (&item.name, &item.inner.function) {
                neighbours.functions.insert(name, item);
            }
            let Some(declared) = &item.inner.r#trait else { continue };
            match Mark::of(item)? {
                Some(Mark::TargetOf(port)) => _ = neighbours.targets.insert(port, item),
                Some(Mark::WrapperOf(port)) => _ = neighbours.wrappers.insert(port, item),
                mark => traits.push((item, declared, mark)),
            }
        }
        for (item, declared, mark) in traits {
            forms.extend(neighbours.form(item, declared, mark));
        }
    }
    Ok(forms)
}

/// Whether the trait is made as an alias is: of supertraits alone, and for any type that has them.
fn is_like_alias(docs: &Crate, declared: &Trait) -> bool {
    declared.items.is_empty()
        && !declared.bounds.is_empty()
        && docs.impls(declared).any(|(_, it)| it.r#for.generic.is_some())
}

/// The `Kind` of `impl<T: Within<Kind>> Trait for Impl<T>`. A function's own bounds are on `Impl<T>`.
fn unit_kind<'a>(docs: &Crate, of: &'a Impl) -> Option<&'a Type> {
    let app = of.r#for.resolved_path.as_ref()?.types().next()?.generic.as_ref()?;
    let bounds = of.generics.traits_of(|it| it.generic.as_ref() == Some(app), |it| it == app);
    let within = bounds.into_iter().find(|it| is_ours(docs, it, "Within"))?;
    within.types().next()
}

impl<'a> Neighbours<'a> {
    fn form(&self, item: &'a Item, declared: &'a Trait, mark: Option<Mark>) -> Option<Form<'a>> {
        let plain = |kind| Form {
            kind,
            declared: item,
            written: item,
            needs: declared.supertraits(),
            filled_by: Vec::new(),
            wrapped_by: item.name.as_deref().and_then(|it| self.wrappers.get(it).copied()),
            within: None,
            is_lookalike: false,
        };
        let Some(mark) = mark else {
            let lookalike = Form { is_lookalike: true, ..plain(Kind::Alias) };
            return is_like_alias(self.docs, declared).then_some(lookalike);
        };
        let target = self.targets.get(item.name.as_deref()?).copied();
        Some(match mark {
            Mark::Function => {
                let method = self.docs.items(&declared.items).next()?;
                let written = self.function_of(method)?;
                self.with_bodies(declared, Form { written, ..plain(Kind::Function) })
            }
            Mark::Module => {
                self.with_bodies(declared, Form { written: self.module, ..plain(Kind::Module) })
            }
            Mark::Alias => plain(Kind::Alias),
            Mark::Leaf => plain(Kind::Leaf),
            Mark::Port => Form { filled_by: vec![target?], ..plain(Kind::Port) },
            Mark::PortForValues => Form { filled_by: vec![target?, item], ..plain(Kind::Port) },
            Mark::TargetOf(_) | Mark::WrapperOf(_) => return None,
        })
    }

    fn function_of(&self, method: &Item) -> Option<&'a Item> {
        self.functions.get(method.name.as_deref()?).copied()
    }

    /// The bounds that the function behind a method has on its deps.
    fn needs_of(&self, method: &Item) -> Option<Vec<&'a Path>> {
        let function = self.function_of(method)?.inner.function.as_ref()?;
        let method = method.inner.function.as_ref()?;
        // With `no_deps`, the method has one parameter more.
        let has_deps = method.sig.inputs.len() == function.sig.inputs.len();
        function.deps().filter(|_| has_deps)
    }

    /// Adds what the functions of a trait need, and the unit of work that they open.
    fn with_bodies(&self, declared: &'a Trait, form: Form<'a>) -> Form<'a> {
        let docs = self.docs;
        let methods = docs.items(&declared.items);
        let needs = methods.filter_map(|method| self.needs_of(method)).flatten().collect();
        let mut for_apps = docs.impls(declared).filter(|(_, it)| is_impl(docs, &it.r#for));
        let within = for_apps.find_map(|(_, it)| unit_kind(docs, it));
        Form { needs, within, ..form }
    }
}
