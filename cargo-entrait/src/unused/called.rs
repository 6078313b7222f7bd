//! The bounds that are plainly used: the body calls a method that no other bound can give it.
//!
//! The compiler would say the same. But for each missing method it searches every trait for one to
//! suggest, which takes time by the square of the crate's size.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::functions::Function;
use crate::build::Unit;
use crate::rustdoc::Crate;

struct Known {
    methods: Vec<String>,
    supertraits: Vec<String>,
    /// It has an impl for any type that meets some bounds, which other bounds may be.
    is_blanket: bool,
}

/// The traits of the workspace, by path.
pub struct Traits(HashMap<String, Known>);

/// The bounds of a function's deps: each one's name as it is written, and its path.
type Resolved = Vec<(String, Option<String>)>;

/// The functions of one crate, by their file and name, each with its line.
pub struct Resolutions<'a>(HashMap<(&'a Path, &'a str), Vec<(usize, Resolved)>>);

impl<'a> Resolutions<'a> {
    pub fn new(docs: &'a Crate) -> Self {
        let mut functions = HashMap::<_, Vec<_>>::new();
        for item in docs.local_items() {
            if let Some(function) = &item.inner.function
                && let Some(span) = &item.span
                && let Some(name) = &item.name
                && let Some(bounds) = function.deps().filter(|it| !it.is_empty())
            {
                let resolved =
                    bounds.iter().map(|it| (it.name().to_owned(), docs.path(it.id))).collect();
                functions
                    .entry((&*span.filename, name.as_str()))
                    .or_default()
                    .push((span.begin.0, resolved));
            }
        }
        Self(functions)
    }
}

impl Traits {
    pub fn new(units: &[Unit]) -> Self {
        let mut traits = HashMap::new();
        for Unit { docs, .. } in units {
            for item in docs.local_items() {
                let Some(declared) = &item.inner.r#trait else { continue };
                let Some(path) = docs.path(item.id) else { continue };
                let known = Known {
                    methods: docs.items(&declared.items).filter_map(|it| it.name.clone()).collect(),
                    supertraits: declared
                        .supertraits()
                        .iter()
                        .map(|it| docs.path(it.id).unwrap_or_default())
                        .collect(),
                    is_blanket: docs.impls(declared).any(|(_, it)| it.r#for.generic.is_some()),
                };
                traits.insert(path, known);
            }
        }
        Self(traits)
    }

    /// The methods that a bound gives for certain, and no other way does. `None` if we cannot tell.
    fn methods(&self, path: &str) -> Option<HashSet<&str>> {
        let mut methods = HashSet::new();
        let mut pending = vec![path];
        while let Some(path) = pending.pop() {
            match self.0.get(path) {
                Some(known) => {
                    methods.extend(
                        known.methods.iter().filter(|_| !known.is_blanket).map(String::as_str),
                    );
                    pending.extend(known.supertraits.iter().map(String::as_str));
                }
                None => methods.extend(outside_methods(path)?),
            }
        }
        Some(methods)
    }

    /// The names of the function's bounds that are plainly used.
    pub fn used<'a>(
        &self,
        resolutions: &'a Resolutions,
        file: &'a Path,
        function: &'a Function,
    ) -> Option<Vec<&'a str>> {
        let all = resolutions.0.get(&(file, function.name.as_str()))?;
        let (_, bounds) = all.iter().find(|(line, _)| function.lines.contains(line))?;
        let given: Vec<_> =
            bounds.iter().map(|(_, path)| self.methods(path.as_ref()?)).collect::<Option<_>>()?;
        let only_giver = |method: &String| {
            let mut givers =
                bounds.iter().zip(&given).filter(|(_, methods)| methods.contains(method.as_str()));
            let ((name, _), _) = givers.next().filter(|_| givers.next().is_none())?;
            (bounds.iter().filter(|(other, _)| other == name).count() == 1).then_some(name.as_str())
        };
        Some(function.methods.iter().filter_map(only_giver).collect())
    }
}

/// Of the traits outside the workspace that deps often have.
fn outside_methods(path: &str) -> Option<&'static [&'static str]> {
    Some(match (path.split("::").next()?, path.rsplit("::").next()?) {
        ("entrait_impl", "Param") => &["param"],
        ("entrait_impl", "ParamRef") => &["param_ref", "param_of"],
        ("entrait_impl", "ParamMut") => &["param_mut"],
        ("entrait_impl", "ParamMaybeRef") => &["param_maybe_ref"],
        ("entrait_impl", "Detach") => &["detach"],
        // Without the bound the call would still compile, and clone the reference.
        ("core", "Clone" | "Copy") => &["clone"],
        ("core" | "alloc" | "std", _) => &[],
        _ => return None,
    })
}
