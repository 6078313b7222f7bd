//! The workspace's files, with the functions in each.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::edit::{self, Edit};
use super::functions::{self, ATTRIBUTES, Function};
use crate::build::invocation::Invocation;

/// One bound, by the numbers of its file, of its function there, and its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Id {
    pub file: usize,
    pub function: usize,
    pub bound: usize,
}

pub type Removed = BTreeSet<Id>;

pub struct Source {
    /// With no link or `..` in it.
    pub path: PathBuf,
    pub text: String,
    pub functions: Vec<Function>,
}

#[derive(Default)]
pub struct Sources {
    pub all: Vec<Source>,
    /// For each unit, the files that it reads: as the compiler names them, and their number if we
    /// may edit them.
    pub of_units: Vec<Vec<(PathBuf, Option<usize>)>>,
    /// By the file's real path.
    numbers: HashMap<PathBuf, Option<usize>>,
}

/// The files of a unit that a copy needs, each as the compiler names it and by its real path.
pub fn own_files(invocation: &Invocation) -> Result<Vec<(PathBuf, PathBuf)>> {
    let package =
        invocation.variables.get("CARGO_MANIFEST_DIR").filter(|_| invocation.root.is_absolute());
    let generated = invocation.variables.get("OUT_DIR");
    let mut files = Vec::new();
    for file in invocation.files()? {
        // Any other file is named by its full path, and so is read in place.
        let is_own = file.is_relative() || package.is_some_and(|it| file.starts_with(it));
        if is_own && !generated.is_some_and(|it| file.starts_with(it)) {
            let path = invocation.folder.join(&file).canonicalize();
            let path = path.with_context(|| format!("cannot find {}", file.display()))?;
            files.push((file, path));
        }
    }
    Ok(files)
}

/// A byte order mark and a `#!` line become spaces, so that offsets stay as they are.
pub fn parse(text: &str) -> Option<syn::File> {
    let code = text.trim_start_matches('\u{feff}');
    let is_script = code.strip_prefix("#!").is_some_and(|rest| !rest.trim_start().starts_with('['));
    let code = if is_script { &code[code.find('\n')?..] } else { code };
    syn::parse_str(&(" ".repeat(text.len() - code.len()) + code)).ok()
}

impl Sources {
    pub fn read(units: &[Invocation]) -> Result<Self> {
        let mut sources = Self::default();
        let mut parsed = Vec::new();
        for invocation in units {
            let mut files = Vec::new();
            for (file, path) in own_files(invocation)? {
                let number = *sources.numbers.entry(path.clone()).or_insert_with(|| {
                    let text = fs::read_to_string(&path)
                        .ok()
                        .filter(|_| path.extension().is_some_and(|it| it == "rs"))?;
                    parsed.push(parse(&text)?);
                    sources.all.push(Source { path, text, functions: Vec::new() });
                    Some(sources.all.len() - 1)
                });
                files.push((file, number));
            }
            sources.of_units.push(files);
        }
        let attributes = Vec::from_iter(
            parsed.iter().flat_map(functions::renames).chain(ATTRIBUTES.map(String::from)),
        );
        for (source, file) in sources.all.iter_mut().zip(&parsed) {
            source.functions = functions::find(file, &attributes);
        }
        Ok(sources)
    }

    /// Adds a unit of another build. The files that only such units read are not edited.
    pub fn add_unit(&mut self, invocation: &Invocation) -> Result<()> {
        let numbered = |(file, path)| (file, self.numbers.get(&path).copied().flatten());
        let files = own_files(invocation)?.into_iter().map(numbered).collect();
        self.of_units.push(files);
        Ok(())
    }

    pub fn function(&self, id: Id) -> &Function {
        &self.all[id.file].functions[id.function]
    }

    /// What removes these bounds from one file.
    pub fn edits(&self, file: usize, removed: &Removed) -> Vec<Edit> {
        let first = |file| Id { file, function: 0, bound: 0 };
        let functions: BTreeSet<_> =
            removed.range(first(file)..first(file + 1)).map(|id| id.function).collect();
        let source = &self.all[file];
        let edits = |function| {
            edit::removing(&source.text, &source.functions[function], &|bound| {
                removed.contains(&Id { file, function, bound })
            })
        };
        functions.into_iter().flat_map(edits).collect()
    }

    /// The file, line, column and message for a bound that can go.
    pub fn describe(&self, id: Id, root: &Path) -> (String, usize, usize, String) {
        let source = &self.all[id.file];
        let function = self.function(id);
        let range = function.bounds[id.bound].range.clone();
        let line = function.lines.start
            + source.text[function.range.start..range.start].matches('\n').count();
        let before = source.text[..range.start]
            .rsplit('\n')
            .next()
            .unwrap_or_default()
            .trim_start_matches('\u{feff}');
        let root = root.canonicalize().unwrap_or_else(|_| root.to_owned());
        let file = source.path.strip_prefix(root).unwrap_or(&source.path).display().to_string();
        let bound = Vec::from_iter(source.text[range].split_whitespace()).join(" ");
        (
            file,
            line,
            before.chars().count() + 1,
            format!("`{}` does not need `{bound}`", function.name),
        )
    }
}
