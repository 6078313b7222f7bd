//! The layout that `docs/architecture.md` describes: what each folder may know of, and no circles.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};

/// Each folder may know of those before it. Any other folder is a feature's, and may know of all
/// of these, but of no other feature.
const CORE: [&str; 4] = ["syntax", "parse", "model", "expand"];

type Module = Vec<String>;

#[test]
fn a_folder_knows_only_the_core_below_it() {
    let graph = imports();
    let is_folder = |name: &String| graph.keys().any(|it| it.len() > 1 && it[0] == *name);
    let rank = |name: &String| CORE.iter().position(|it| it == name).unwrap_or(CORE.len());
    for (module, imported) in graph.iter().filter(|(it, _)| it.first().is_some_and(is_folder)) {
        for other in imported.iter().filter(|it| it.first() != module.first()) {
            let is_allowed = match other.first() {
                Some(name) if is_folder(name) => rank(name) < rank(&module[0]),
                Some(name) => name == "pass" && rank(&module[0]) == CORE.len(),
                None => false,
            };
            assert!(is_allowed, "{module:?} imports {other:?}");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut graph = imports();
    assert!(graph.len() > 50, "the sources were not found");
    // What is left when those that import nothing else are taken away, again and again.
    while let Some((free, _)) =
        graph.iter().find(|(_, to)| !to.iter().any(|it| graph.contains_key(it)))
    {
        graph.remove(&free.clone());
    }
    assert!(graph.is_empty(), "a circle is among {:?}", graph.keys());
}

/// Each file's module, and the other files that it names.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let mut files = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut files);
    let file_of = |mut path: Module| {
        while !files.contains_key(&path) {
            path.pop();
        }
        path
    };
    let imported = |(module, file): (&Module, &syn::File)| {
        let mut finder = Finder { module, prefix: Vec::new(), found: Vec::new() };
        finder.visit_file(file);
        let others = finder.found.into_iter().map(file_of).filter(|it| it != module);
        (module.clone(), others.collect())
    };
    files.iter().map(imported).collect()
}

fn read(folder: &Path, module: &[String], files: &mut BTreeMap<Module, syn::File>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut own = module.to_vec();
        own.extend((name != "mod" && name != "lib").then(|| name.to_owned()));
        if name == "tests" {
            continue;
        } else if path.is_dir() {
            read(&path, &own, files);
        } else {
            files.insert(own, syn::parse_file(&fs::read_to_string(&path).unwrap()).unwrap());
        }
    }
}

struct Finder<'a> {
    module: &'a Module,
    /// The path so far, inside a `use`.
    prefix: Vec<String>,
    found: Vec<Module>,
}

impl Finder<'_> {
    fn note(&mut self, path: Vec<String>) {
        let mut absolute = self.module.clone();
        if !["crate", "super", "self"].contains(&path[0].as_str()) || path.len() == 1 {
            return;
        }
        for segment in path {
            match segment.as_str() {
                "crate" => absolute.clear(),
                "super" => drop(absolute.pop()),
                "self" => {}
                _ => absolute.push(segment),
            }
        }
        self.found.push(absolute);
    }
}

impl Visit<'_> for Finder<'_> {
    /// An inline module is a file's tests.
    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}

    fn visit_use_path(&mut self, node: &syn::UsePath) {
        self.prefix.push(node.ident.to_string());
        visit::visit_use_path(self, node);
        self.prefix.pop();
    }

    fn visit_use_name(&mut self, node: &syn::UseName) {
        self.note([self.prefix.clone(), vec![node.ident.to_string()]].concat());
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.note(path.segments.iter().map(|it| it.ident.to_string()).collect());
        visit::visit_path(self, path);
    }
}
