//! Calls of cargo and rustc.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, thread};

use anyhow::{Context, Result};
use serde_json::Value;

use crate::process::output;

pub struct Toolchain {
    /// The benchmarks' workspace.
    pub root: PathBuf,
    /// Where the measured commands write.
    pub out: PathBuf,
    /// The compiler itself, not rustup's proxy.
    rustc: PathBuf,
}

impl Toolchain {
    pub fn find() -> Result<Self> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().context("no workspace")?;
        let sysroot = output(Command::new("rustc").args(["--print", "sysroot"]))?;
        let rustc = Path::new(sysroot.trim()).join("bin/rustc");
        let tools = Self { root: root.into(), out: root.join("target/measured"), rustc };
        tools.clear_out()?;
        Ok(tools)
    }

    pub fn clear_out(&self) -> Result<()> {
        if self.out.exists() {
            fs::remove_dir_all(&self.out)?;
        }
        Ok(fs::create_dir_all(&self.out)?)
    }

    pub fn describe_machine(&self) -> Result<String> {
        let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let model = info.lines().find_map(|it| it.strip_prefix("model name")?.split_once(": "));
        let model = model.map_or("Unknown processor", |(_, name)| name);
        let cores = thread::available_parallelism()?;
        let rustc = output(Command::new(&self.rustc).arg("-V"))?;
        let arch = env::consts::ARCH;
        let os = env::consts::OS;
        Ok(format!("{model}, {cores} cores, {arch} {os}, {}", rustc.trim()))
    }

    /// A cargo command for one package, so that no other package's features are on.
    pub fn cargo(&self, verb: &str, package: &str, features: &str) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.current_dir(&self.root);
        command.args([verb, "--quiet", "--locked", "-p", package, "--features", features]);
        command
    }

    /// Builds, unoptimised, the entrait that a package depends on, and gives its rlib.
    pub fn entrait(&self, package: &str, features: &str) -> Result<PathBuf> {
        self.library(package, features, "entrait")
    }

    /// The files in which rustc lists the sources of entrait's crates, built without features.
    pub fn source_lists(&self, package: &str) -> Result<Vec<PathBuf>> {
        let list = |name| {
            let library = self.library(package, "", name)?;
            let stem = library.file_stem().context("no file name")?.to_string_lossy();
            Ok(library.with_file_name(stem.trim_start_matches("lib")).with_extension("d"))
        };
        ["entrait", "entrait_impl", "entrait_macros"].into_iter().map(list).collect()
    }

    fn library(&self, package: &str, features: &str, name: &str) -> Result<PathBuf> {
        let mut build = self.cargo("build", package, features);
        output(build.arg("--message-format=json-render-diagnostics"))?
            .lines()
            .filter_map(|line| serde_json::from_str::<Value>(line).ok())
            .filter(|it| it["reason"] == "compiler-artifact" && it["target"]["name"] == name)
            .find_map(|it| it["filenames"][0].as_str().map(PathBuf::from))
            .with_context(|| format!("{package} did not build {name}"))
    }

    /// Writes a generated crate's source.
    pub fn source(&self, name: &str, code: &str) -> Result<PathBuf> {
        let folder = self.root.join("target/generated");
        fs::create_dir_all(&folder)?;
        let file = folder.join(name).with_extension("rs");
        fs::write(&file, code)?;
        Ok(file)
    }

    /// A rustc command for a crate that depends on `entrait`.
    pub fn rustc(&self, source: &Path, entrait: &Path) -> Command {
        let mut command = Command::new(&self.rustc);
        command.arg(source).arg("--edition=2024").arg("--out-dir").arg(&self.out);
        command.arg(format!("--extern=entrait={}", entrait.display()));
        command.arg(format!("-Ldependency={}", entrait.with_file_name("").display()));
        command
    }

    /// The same with the flags of cargo's `dev` profile.
    pub fn rustc_dev(&self, source: &Path, entrait: &Path, flags: &[&str]) -> Command {
        let mut command = self.rustc(source, entrait);
        command.args(["-Cembed-bitcode=no", "-Cdebuginfo=2"]).args(flags);
        command.arg(format!("-Cincremental={}", self.out.join("incremental").display()));
        command
    }

    /// The same as `cargo check` runs it.
    pub fn check(&self, source: &Path, entrait: &Path) -> Command {
        self.rustc_dev(source, &entrait.with_extension("rmeta"), &["--emit=dep-info,metadata"])
    }
}
