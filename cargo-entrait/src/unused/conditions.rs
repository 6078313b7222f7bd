//! Tells by names whether code under some `cfg` may need a function's bounds.
//!
//! No list of builds has every platform and every mix of features. A name may stand for several
//! items, so this errs towards keeping a bound.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::builds::Builds;
use super::contacts::{Contacts, Words, has_condition};
use super::outline::{Definition, Kind, Outline};
use super::source;

pub struct Conditions {
    /// The names that mean something else in some build.
    varying: Words,
    /// Those of them that change what a bound gives.
    varying_traits: Words,
    /// The traits that only some builds have an impl of.
    implemented: Words,
    /// What conditional code names, and the supertraits of that.
    mentioned: Words,
}

impl Conditions {
    pub fn read(builds: &Builds) -> Result<Self> {
        let usual = &builds.all[0].before;
        let mut compiled = HashSet::new();
        for unit in builds.workspace.invocations(usual)? {
            compiled.extend(source::own_files(&unit)?.into_iter().map(|(_, path)| path));
        }
        let mut files = BTreeSet::from_iter(compiled.iter().filter(|it| is_rust(it)).cloned());
        for package in &builds.workspace.metadata.packages {
            // What runs at build time is never among the compiled files, and has no deps.
            let is_macro = package.targets.iter().any(|it| it.is_proc_macro());
            if let Some(folder) = package.manifest_path.parent().filter(|_| !is_macro) {
                add_files(folder.as_std_path(), &mut files, &mut HashSet::new());
            }
        }
        let mut outline = Outline::default();
        for path in files {
            let text = fs::read_to_string(&path).unwrap_or_default();
            let Some(file) = source::parse(&text) else { continue };
            let is_conditional = !compiled.contains(&path);
            outline.add(&file, module_name(&path), is_conditional, usual.failures.is_empty());
        }
        Ok(Self::of(outline))
    }

    fn of(outline: Outline) -> Self {
        let definitions = &outline.definitions;
        let mut by_name = HashMap::<_, Vec<_>>::new();
        definitions.iter().for_each(|it| by_name.entry(&it.name).or_default().push(it));
        let is_conditional =
            |it: &&Definition| it.is_conditional || outline.conditional_globs.contains(&it.module);
        let mut varying = &outline.conditional_blankets | &outline.conditional_generics;
        let mut varying_traits = outline.conditional_blankets.clone();
        for (name, namesakes) in by_name {
            if namesakes.iter().any(is_conditional) && has_rivals(&namesakes)
                || namesakes.iter().any(|it| has_condition(&it.interface))
            {
                varying.insert(name.clone());
                if namesakes.iter().any(|it| matches!(it.kind, Kind::Trait | Kind::Rename)) {
                    varying_traits.insert(name.clone());
                }
            }
        }
        let of_traits =
            || definitions.iter().filter(|it| !matches!(it.kind, Kind::Callee | Kind::Module));
        grow(&mut varying, |known| users(definitions.iter(), known));
        grow(&mut varying_traits, |known| users(of_traits(), known));

        let mut mentioned = outline.conditional_words.clone();
        grow(&mut mentioned, |known| {
            let named = of_traits().filter(|it| known.contains(&it.name));
            named.flat_map(|it| &it.interface).cloned().collect()
        });
        Self { varying, varying_traits, implemented: outline.conditional_impls, mentioned }
    }

    pub fn may_need_bounds_of(&self, function: &Contacts) -> bool {
        let varying = if function.passes_deps_on { &self.varying } else { &self.varying_traits };
        function.has_conditional_use
            || !function.words.is_disjoint(varying)
            // With fewer bounds, the generated impl could overlap that one.
            || !function.trait_words.is_disjoint(&self.implemented)
            || function.shows_deps && !function.trait_words.is_disjoint(&self.mentioned)
    }
}

/// Whether one could stand in for another. Modules and imports often share a name, so of those only
/// neighbours count.
fn has_rivals(namesakes: &[&Definition]) -> bool {
    let mut scopes = HashSet::new();
    let has_neighbours = namesakes.iter().any(|it| it.is_conditional && !scopes.insert(it.scope));
    let items = namesakes.iter().filter(|it| !matches!(it.kind, Kind::Import | Kind::Module));
    has_neighbours || items.count() > 1
}

/// The names of the definitions that depend on one of the words.
fn users<'a>(definitions: impl Iterator<Item = &'a Definition>, words: &Words) -> Words {
    definitions.filter(|it| !it.interface.is_disjoint(words)).map(|it| it.name.clone()).collect()
}

/// Adds what follows from the words, until nothing more does.
fn grow(words: &mut Words, following: impl Fn(&Words) -> Words) {
    let mut before = 0;
    while before < words.len() {
        before = words.len();
        words.extend(following(words));
    }
}

fn is_rust(file: &Path) -> bool {
    file.extension().is_some_and(|it| it == "rs")
}

fn module_name(file: &Path) -> String {
    let named = file.parent().filter(|_| file.ends_with("mod.rs")).unwrap_or(file);
    named.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// Adds a package's Rust files, but none of a package or a target folder inside it.
fn add_files(folder: &Path, files: &mut BTreeSet<PathBuf>, seen: &mut HashSet<PathBuf>) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let Ok(path) = entry.path().canonicalize() else { continue };
        if path.is_dir() {
            let is_hidden = entry.file_name().to_string_lossy().starts_with('.');
            let is_foreign = ["Cargo.toml", "CACHEDIR.TAG"].iter().any(|it| path.join(it).exists());
            // Links can lead in a circle.
            if !is_hidden && !is_foreign && seen.insert(path.clone()) {
                add_files(&path, files, seen);
            }
        } else if is_rust(&path) {
            files.insert(path);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::functions;
    use super::*;

    /// Whether `f`, with this body, keeps its bounds beside the other code.
    fn keeps(body: &str, other: &str) -> bool {
        let code = format!("#[entrait(F)] fn f(deps: &(impl Watch + Mail)) {{ {body} }} {other}");
        let file = syn::parse_str(&code).unwrap();
        let mut outline = Outline::default();
        outline.add(&file, String::new(), false, true);
        let found = functions::find(&file, &["entrait".to_owned()]);
        Conditions::of(outline).may_need_bounds_of(&found[0].contacts)
    }

    const TWINS: &str = "#[cfg(a)] fn g(_: &impl Mail) {} #[cfg(not(a))] fn g<T>(_: &T) {}";

    #[test]
    fn what_differs_between_builds_keeps_the_bounds() {
        let modules = "mod x { pub fn g(_: &impl Mail) {} } mod y { pub fn g<T>(_: &T) {} }";
        for (body, other) in [
            ("g(deps)", TWINS),
            ("let d = deps.clone(); g(&d)", TWINS),
            ("m!(deps)", &format!("{TWINS} macro_rules! m {{ ($d:expr) => {{ g($d) }} }}")),
            ("h(deps)", &format!("{TWINS} use g as h;")),
            ("g(deps)", &format!("{modules} #[cfg(a)] use x::g; #[cfg(not(a))] use y::g;")),
            ("g(deps)", &format!("{modules} #[cfg(a)] use x::*; #[cfg(not(a))] use y::*;")),
            ("m!(deps)", "macro_rules! m { ($d:expr) => { #[cfg(a)] $d.send(); } }"),
            ("os::g(deps)", "#[cfg_attr(a, path = \"a.rs\")] mod os;"),
            (
                "g(deps)",
                "cfg_if! { if #[cfg(a)] { fn g(_: &impl Mail) {} } else { fn g<T>(_: T) {} } }",
            ),
            (
                "S.g(deps)",
                "impl S { #[cfg(a)] fn g(&self, _: &dyn Mail) {} #[cfg(b)] fn g<T>(&self, _: T) {} }",
            ),
            ("g(deps)", "#[cfg(a)] use outside::g; #[cfg(not(a))] fn g<T>(_: T) {}"),
            ("run(Job(deps))", "#[cfg(a)] impl<T: Mail> Run for Job<T> {}"),
            ("deps.ping()", "#[cfg(a)] impl<T: Mail> Ping for T { fn ping(&self) {} }"),
            ("deps.send()", "#[cfg(a)] trait Watch: Mail {} #[cfg(not(a))] trait Watch {}"),
            ("", "#[cfg(all(test, a))] mod tests { impl F for Impl<Fake> {} }"),
        ] {
            assert!(keeps(body, other), "{body} beside {other}");
        }
    }

    #[test]
    fn a_condition_that_the_deps_do_not_meet_keeps_nothing() {
        for (body, other) in [
            ("deps.g(); g(&1)", TWINS),
            ("h(deps)", &format!("{TWINS} fn h(d: &impl Mail) {{ g(d) }}")),
            ("g(deps)", "#[cfg(a)] fn g(_: &impl Watch) {} #[cfg(a)] use ports::Mail;"),
            ("g(deps)", "fn g<T>(_: T) {} #[cfg(test)] mod tests { fn g<T>(_: T) {} }"),
            ("g(deps); let _ = 1;", "#[cfg(a)] use A as _; use B as _;"),
            ("g(deps, 1)", "fn g(_: &impl Watch, cfg: u8) {}"),
            ("deps.now()", "#[cfg(a)] impl Watch for Quartz { fn now(&self) {} }"),
            ("", "#[cfg(a)] fn caller(deps: &impl F) { deps.f() }"),
        ] {
            assert!(!keeps(body, other), "{body} beside {other}");
        }
    }
}
