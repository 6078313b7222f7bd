//! This program as Cargo's `RUSTC_WORKSPACE_WRAPPER`. After each check it runs rustdoc on the same
//! crate, and leaves the results beside the crate's metadata, where they stay as fresh as that is.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use super::invocation::Invocation;
use crate::rustdoc;

/// Set for the wrapper, to the names of the user's own variables. Those are not written to disk.
const INHERITED: &str = "CARGO_ENTRAIT_INHERITED";
const INVOCATION: &str = "invocation-1.json";

pub fn install(cargo: &mut Command) -> Result<()> {
    let names: Vec<_> = env::vars_os().filter_map(|(name, _)| name.into_string().ok()).collect();
    cargo.env("RUSTC_WORKSPACE_WRAPPER", env::current_exe()?).env(INHERITED, names.join("="));
    // On a hit, a cache such as sccache would give the compiler's outputs without running us. An
    // empty value also overrides Cargo's configuration, and makes nothing rebuild.
    cargo.env("RUSTC_WRAPPER", "");
    Ok(())
}

pub fn is_called() -> bool {
    env::var_os(INHERITED).is_some()
}

fn folder(metadata: &Path) -> PathBuf {
    metadata.with_extension("entrait")
}

fn read(metadata: &Path, name: &str) -> Result<Vec<u8>> {
    fs::read(folder(metadata).join(name)).context("its results are gone; run `cargo clean`")
}

pub fn invocation(metadata: &Path) -> Result<Invocation> {
    Ok(serde_json::from_slice(&read(metadata, INVOCATION)?)?)
}

pub fn docs(metadata: &Path, invocation: &Invocation) -> Result<rustdoc::Crate> {
    let name = invocation.values("--crate-name").next().unwrap_or_default();
    rustdoc::Crate::parse(&read(metadata, &format!("{name}.json"))?)
}

pub fn run() -> Result<ExitCode> {
    let mut arguments = env::args_os().skip(1);
    let rustc = PathBuf::from(arguments.next().context("the compiler is not named")?);
    let arguments: Vec<_> = arguments.collect();
    if !Command::new(&rustc).args(&arguments).status().context("cannot run the compiler")?.success()
    {
        return Ok(ExitCode::FAILURE);
    }
    let mut unfolded = Vec::new();
    for argument in arguments.iter().map(|it| it.to_string_lossy()) {
        match argument.strip_prefix('@') {
            Some(file) => unfolded.extend(fs::read_to_string(file)?.lines().map(str::to_owned)),
            None => unfolded.push(argument.into_owned()),
        }
    }
    let invocation =
        Invocation::new(rustc, env::current_dir()?, unfolded, cargos_variables().collect());
    if let Some(invocation) = invocation
        && let Some(folder) = invocation.metadata().as_deref().map(folder)
    {
        fs::create_dir_all(&folder)?;
        fs::write(folder.join(INVOCATION), serde_json::to_vec(&invocation)?)?;
        // Nothing reads the docs of a test.
        if !invocation.flags.iter().any(|(flag, _)| flag == "--test") {
            document(&invocation, &folder)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn cargos_variables() -> impl Iterator<Item = (String, String)> {
    let inherited: HashSet<_> =
        env::var(INHERITED).unwrap_or_default().split('=').map(str::to_owned).collect();
    let all = env::vars_os()
        .filter_map(|(name, value)| Some((name.into_string().ok()?, value.into_string().ok()?)));
    all.filter(move |(name, _)| {
        // Under `cargo run`, the user's have these names too.
        let is_per_crate = ["CARGO_PKG_", "CARGO_MANIFEST_", "CARGO_CRATE_", "OUT_DIR"]
            .iter()
            .any(|it| name.starts_with(it));
        let is_of_this_run =
            [INHERITED, "RUSTC_WORKSPACE_WRAPPER", "CARGO_MAKEFLAGS"].contains(&name.as_str());
        is_per_crate || !(inherited.contains(name) || is_of_this_run)
    })
}

fn document(invocation: &Invocation, folder: &Path) -> Result<()> {
    let beside =
        invocation.rustc.with_file_name("rustdoc").with_extension(env::consts::EXE_EXTENSION);
    let usual = if beside.is_absolute() && beside.exists() { beside } else { "rustdoc".into() };
    let mut rustdoc = Command::new(env::var_os("RUSTDOC").map_or(usual, PathBuf::from));
    invocation.apply(&mut rustdoc, |flag, value| match flag {
        "--crate-name" | "--crate-type" | "--edition" | "--cfg" | "--extern" | "--target"
        | "--sysroot" | "-L" => true,
        "-C" => {
            let option = value.replace('_', "-");
            ["debug-assertions", "panic", "target-"].iter().any(|it| option.starts_with(it))
        }
        _ => false,
    });
    rustdoc.args(["-Zunstable-options", "--output-format=json", "--cap-lints=allow"]);
    rustdoc.args(["--document-private-items", "--document-hidden-items"]);
    rustdoc.arg(&invocation.root).arg("-o").arg(folder).env("RUSTC_BOOTSTRAP", "1");
    let output = rustdoc.output().context("cannot run rustdoc")?;
    ensure!(output.status.success(), "rustdoc failed: {}", String::from_utf8_lossy(&output.stderr));
    Ok(())
}
