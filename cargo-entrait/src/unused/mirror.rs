//! A copy of the workspace's source files, in which the compiler is called as Cargo called it.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};
use cargo_metadata::diagnostic::{Diagnostic, DiagnosticLevel};
use tempfile::TempDir;

use super::edit::{self, Edit};
use super::source::{Id, Removed, Sources};
use crate::build::invocation::Invocation;

/// A function, by the number of its file and its own.
pub type Position = (usize, usize);

pub fn place(id: &Id) -> Position {
    (id.file, id.function)
}

pub struct Mirror<'a> {
    units: &'a [Invocation],
    sources: &'a Sources,
    folder: TempDir,
    /// What stands for the root of the file system.
    root: PathBuf,
    /// The metadata files that were made here, by name. Other units are given these.
    rebuilt: HashSet<String>,
}

impl<'a> Mirror<'a> {
    pub fn new(units: &'a [Invocation], sources: &'a Sources) -> Result<Self> {
        let folder = TempDir::new()?;
        // The copy has no links, so a `..` can lead higher here than it does in the workspace.
        let mut root = folder.path().join("copy");
        root.extend(std::iter::repeat_n("_", most_steps_up(units, sources)));
        Ok(Self { units, sources, folder, root, rebuilt: HashSet::new() })
    }

    /// Where the copy of a unit's file is.
    fn copy_of(&self, unit: usize, file: &Path) -> PathBuf {
        let path = self.units[unit].folder.join(file);
        let inside =
            path.components().filter(|it| !matches!(it, Component::Prefix(_) | Component::RootDir));
        self.root.join(PathBuf::from_iter(inside))
    }

    fn out(&self) -> PathBuf {
        self.folder.path().join("out")
    }

    fn rebuilt_extern(&self, value: &str) -> Option<String> {
        let (name, path) = value.split_once('=')?;
        let file = Path::new(path).file_name()?.to_str().filter(|it| self.rebuilt.contains(*it))?;
        Some(format!("{name}={}", self.out().join(file).display()))
    }

    /// Whether the unit differs from what Cargo built, in its files or its dependencies.
    pub fn differs(&self, unit: usize, removed: &Removed) -> bool {
        let edited: HashSet<_> = removed.iter().map(|id| id.file).collect();
        self.sources.of_units[unit]
            .iter()
            .any(|(_, number)| number.is_some_and(|it| edited.contains(&it)))
            || self.units[unit].values("--extern").any(|it| self.rebuilt_extern(it).is_some())
    }

    fn metadata_name(&self, unit: usize) -> String {
        format!("lib{}.rmeta", self.units[unit].stem().unwrap_or_default())
    }

    pub fn has_dependents(&self, unit: usize) -> bool {
        let name = self.metadata_name(unit);
        self.units.iter().any(|other| other.values("--extern").any(|it| it.ends_with(&name)))
    }

    /// The earlier units that the unit names as its dependencies.
    pub fn dependencies(&self, unit: usize) -> impl Iterator<Item = usize> {
        (0..unit).filter(move |earlier| {
            let name = self.metadata_name(*earlier);
            self.units[unit].values("--extern").any(|it| it.ends_with(&name))
        })
    }

    /// From now on, other units are checked against the unit as Cargo built it.
    pub fn withdraw(&mut self, unit: usize) {
        self.rebuilt.remove(&self.metadata_name(unit));
    }

    /// From now on, other units are checked against the unit as it was last checked.
    pub fn publish(&mut self, unit: usize) {
        self.rebuilt.insert(self.metadata_name(unit));
    }

    fn compile(
        &self,
        unit: usize,
        edits: &HashMap<usize, Vec<Edit>>,
        emit: &str,
    ) -> Result<Output> {
        let invocation = &self.units[unit];
        for (file, number) in &self.sources.of_units[unit] {
            let copy = self.copy_of(unit, file);
            fs::create_dir_all(copy.parent().context("a file has no folder")?)?;
            match number.map(|it| (&self.sources.all[it].text, edits.get(&it))) {
                Some((text, edits)) => {
                    fs::write(&copy, edit::apply(text, edits.map_or(&[], Vec::as_slice)))?
                }
                None if invocation.folder.join(file).is_file() => {
                    fs::write(&copy, fs::read(invocation.folder.join(file))?)?
                }
                None => {}
            }
        }
        let mut rustc = Command::new(&invocation.rustc);
        fs::create_dir_all(self.out())?;
        invocation.apply(&mut rustc, |flag, value| match flag {
            "--emit"
            | "--out-dir"
            | "--json"
            | "--error-format"
            | "--cap-lints"
            | "--remap-path-prefix" => false,
            "--extern" => self.rebuilt_extern(value).is_none(),
            "-C" => !value.starts_with("incremental"),
            _ => true,
        });
        for rebuilt in invocation.values("--extern").filter_map(|it| self.rebuilt_extern(it)) {
            rustc.arg("--extern").arg(rebuilt);
        }
        rustc
            .args(["--error-format=json", "--cap-lints=allow", "--emit", emit, "--out-dir"])
            .arg(self.out());
        rustc.arg(format!("-Ldependency={}", self.out().display()));
        // It runs where Cargo ran it, since a macro may open a relative path such as `sqlite:dev.db`.
        rustc
            .arg(self.copy_of(unit, &invocation.root))
            .current_dir(&invocation.folder)
            .output()
            .context("cannot run the compiler")
    }

    /// Those of the functions that are not configured out. Each asks for a variable of its own, and
    /// the compiler lists the variables as soon as it has expanded the macros.
    pub fn compiled(&self, unit: usize, functions: &[Position]) -> Result<HashSet<Position>> {
        let name = |(file, function): &Position| format!("ENTRAIT_{file}_{function}");
        let mut edits = HashMap::<_, Vec<_>>::new();
        for place in functions {
            let at = self.sources.all[place.0].functions[place.1].body;
            edits
                .entry(place.0)
                .or_default()
                .push((at..at, format!("let _ = option_env!({:?});", name(place))));
        }
        edits.values_mut().for_each(|it| it.sort_by_key(|(range, _)| range.start));
        let output = self.compile(unit, &edits, "dep-info")?;
        ensure!(output.status.success(), self.failure(&output));
        let list = fs::read_to_string(
            self.out().join(self.units[unit].stem().unwrap_or_default() + ".d"),
        )?;
        let asked: HashSet<_> =
            list.lines().filter_map(|it| it.strip_prefix("# env-dep:")).collect();
        Ok(functions.iter().filter(|it| asked.contains(name(it).as_str())).copied().collect())
    }

    fn failure(&self, output: &Output) -> String {
        let first = errors(output)
            .next()
            .map_or_else(|| String::from_utf8_lossy(&output.stderr).into_owned(), |it| it.message);
        format!("a copy of the workspace's source files does not compile: {first}")
    }

    /// Fails unless the unit compiles without the bounds.
    pub fn require(&self, unit: usize, removed: &Removed) -> Result<()> {
        let output = self.compile(unit, &self.edits(unit, removed), "metadata")?;
        ensure!(output.status.success(), self.failure(&output));
        Ok(())
    }

    fn edits(&self, unit: usize, removed: &Removed) -> HashMap<usize, Vec<Edit>> {
        let files = self.sources.of_units[unit].iter().filter_map(|(_, number)| *number);
        files.map(|file| (file, self.sources.edits(file, removed))).collect()
    }

    /// Checks the unit without the bounds. If it does not compile, gives the functions with errors.
    pub fn check(&self, unit: usize, removed: &Removed) -> Result<Result<(), HashSet<Position>>> {
        let edits = self.edits(unit, removed);
        let output = self.compile(unit, &edits, "metadata")?;
        if output.status.success() {
            return Ok(Ok(()));
        }
        let files = self.sources.of_units[unit]
            .iter()
            .filter_map(|(file, number)| Some((self.copy_of(unit, file), (*number)?)));
        let files: HashMap<_, _> =
            files.map(|(copy, file)| (copy, (file, edit::ends(&edits[&file])))).collect();
        let mut blamed = HashSet::new();
        for primary in errors(&output).flat_map(|it| it.spans).filter(|it| it.is_primary) {
            // In a macro, the error is that of the function which called it.
            for span in
                std::iter::successors(Some(&primary), |it| Some(&it.expansion.as_ref()?.span))
            {
                let Some((file, ends)) = files.get(Path::new(&span.file_name)) else { continue };
                let edited = span.byte_start as usize;
                let earlier_edits = &ends[..ends.partition_point(|(end, _)| *end <= edited)];
                let (after, original) = earlier_edits.last().copied().unwrap_or_default();
                let at = original + edited - after;
                let functions = &self.sources.all[*file].functions;
                let earlier = &functions[..functions.partition_point(|it| it.range.start <= at)];
                let innermost = earlier.iter().rposition(|it| it.range.contains(&at));
                blamed.extend(innermost.map(|function| (*file, function)));
            }
        }
        Ok(Err(blamed))
    }
}

/// The most `..` in the path of any file that is copied.
fn most_steps_up(units: &[Invocation], sources: &Sources) -> usize {
    let mut most = 0;
    for (unit, files) in units.iter().zip(&sources.of_units) {
        for (file, _) in files {
            let path = unit.folder.join(file);
            most = most.max(path.components().filter(|it| *it == Component::ParentDir).count());
        }
    }
    most
}

fn errors(output: &Output) -> impl Iterator<Item = Diagnostic> {
    let lines = output.stderr.split(|it| *it == b'\n');
    lines
        .filter_map(|it| serde_json::from_slice::<Diagnostic>(it).ok())
        .filter(|it| it.level == DiagnosticLevel::Error)
}
