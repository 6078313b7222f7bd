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
    let graph = imports("entrait-macros");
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
    let published = ["entrait", "entrait-macros", "impl-crate", "entrait-sqlx", "cargo-entrait"];
    let shop = ["domain", "memory", "server", "sqlite"].map(|it| format!("examples/shop/{it}"));
    let others = shop.iter().map(String::as_str).chain(["examples/tour", "benches/driver"]);
    let circles =
        published.into_iter().chain(others).map(|folder| (folder, in_circles(imports(folder))));
    let circles = Vec::from_iter(circles.filter(|(_, files)| !files.is_empty()));
    assert!(circles.is_empty(), "these files are in circles: {circles:?}");
}

/// What is left when the files that import none of the rest, or that none imports, are taken away again
/// and again.
fn in_circles(mut graph: BTreeMap<Module, BTreeSet<Module>>) -> Vec<Module> {
    let is_free = |graph: &BTreeMap<Module, BTreeSet<Module>>, file: &Module| {
        !graph[file].iter().any(|it| graph.contains_key(it))
            || !graph.values().any(|it| it.contains(file))
    };
    while let Some(free) = graph.keys().find(|it| is_free(&graph, it)).cloned() {
        graph.remove(&free);
    }
    graph.into_keys().collect()
}

/// Each file's module, and the other files that it names.
fn imports(folder: &str) -> BTreeMap<Module, BTreeSet<Module>> {
    let mut files = BTreeMap::new();
    read(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder).join("src"),
        &[],
        &mut files,
    );
    assert!(files.contains_key(&Module::new()), "{folder} has no root");
    let finders = Vec::from_iter(files.iter().map(|(module, file)| {
        let mut finder = Finder {
            module,
            files: &files,
            prefix: Vec::new(),
            imported: Vec::new(),
            found: Vec::new(),
            exports: Vec::new(),
        };
        finder.visit_file(file);
        finder
    }));
    let exports = BTreeMap::from_iter(finders.iter().flat_map(|it| it.exports.iter().cloned()));
    // A name that a module only passes on counts for the file that it comes from, if that is the crate's.
    let file_of = |mut path: Module| loop {
        match exports.get(&path) {
            _ if files.contains_key(&path) => return Some(path),
            Some(source) => path = source.clone()?,
            None => drop(path.pop()),
        }
    };
    let imported = |finder: &Finder| {
        let others =
            finder.found.iter().cloned().filter_map(file_of).filter(|it| it != finder.module);
        (finder.module.clone(), others.collect())
    };
    finders.iter().map(imported).collect()
}

fn read(folder: &Path, module: &[String], files: &mut BTreeMap<Module, syn::File>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut own = module.to_vec();
        let is_root = name == "lib" || (name == "main" && !folder.join("lib.rs").exists());
        own.extend((name != "mod" && !is_root).then(|| name.to_owned()));
        if name == "tests" {
            continue;
        } else if path.is_dir() {
            read(&path, &own, files);
        } else if path.extension().is_some_and(|it| it == "rs") {
            files.insert(own, syn::parse_file(&fs::read_to_string(&path).unwrap()).unwrap());
        }
    }
}

struct Finder<'a> {
    module: &'a Module,
    files: &'a BTreeMap<Module, syn::File>,
    /// The path so far, inside a `use`.
    prefix: Vec<String>,
    /// The names so far of that `use`, and where each is from.
    imported: Vec<(String, Option<Module>)>,
    found: Vec<Module>,
    /// Each name of a `pub use`, and where it is from.
    exports: Vec<(Module, Option<Module>)>,
}

impl Finder<'_> {
    /// `None` for a path that leads out of the crate.
    fn absolute(&self, path: Vec<String>) -> Option<Module> {
        let mut absolute = self.module.clone();
        let is_child = self.files.contains_key(&[&absolute[..], &path[..1]].concat());
        if path.len() == 1 || !(is_child || ["crate", "super", "self"].contains(&path[0].as_str()))
        {
            return None;
        }
        for segment in path {
            match segment.as_str() {
                "crate" => absolute.clear(),
                "super" => drop(absolute.pop()),
                "self" => {}
                _ => absolute.push(segment),
            }
        }
        Some(absolute)
    }
}

impl Visit<'_> for Finder<'_> {
    /// An inline module is a file's tests, or a list of names to pass on.
    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}

    fn visit_item_use(&mut self, node: &syn::ItemUse) {
        visit::visit_use_tree(self, &node.tree);
        for (name, source) in std::mem::take(&mut self.imported) {
            match node.vis {
                syn::Visibility::Inherited => self.found.extend(source),
                _ => self.exports.push(([&self.module[..], &[name]].concat(), source)),
            }
        }
    }

    fn visit_use_path(&mut self, node: &syn::UsePath) {
        self.prefix.push(node.ident.to_string());
        visit::visit_use_path(self, node);
        self.prefix.pop();
    }

    fn visit_use_name(&mut self, node: &syn::UseName) {
        let name = node.ident.to_string();
        let source = self.absolute([self.prefix.clone(), vec![name.clone()]].concat());
        self.imported.push((name, source));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let source = self.absolute(path.segments.iter().map(|it| it.ident.to_string()).collect());
        self.found.extend(source);
        visit::visit_path(self, path);
    }
}
