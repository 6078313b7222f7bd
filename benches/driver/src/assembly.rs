//! Compares the machine code of calls through entrait with that of plain functions.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Result, ensure};

use crate::process::output;
use crate::service;
use crate::toolchain::Toolchain;

/// How many instructions differ, over the calls through 3 and through 8 layers.
pub fn differing_instructions(tools: &Toolchain) -> Result<usize> {
    let entrait = tools.entrait("bench-current", "")?;
    let ours = listing(tools, "current/src/layers.rs", &entrait)?;
    let plain = listing(tools, "runtime/src/plain.rs", &entrait)?;
    let mut count = 0;
    for name in ["call_3", "call_8"] {
        let ours = instructions(&ours, name)?;
        let plain = instructions(&plain, name)?;
        count += differences(&ours, &plain);
    }
    Ok(count)
}

/// How many instructions of a call to a provided value differ from a call on the field, and how
/// many conditional jumps a call through `OneOf` has.
pub fn provided_values(tools: &Toolchain) -> Result<(usize, usize)> {
    let listing =
        listing(tools, "runtime/src/values.rs", &tools.entrait("bench-current", "wiring")?)?;
    let provided = instructions(&listing, "8provided")?;
    let field = instructions(&listing, "12on_the_field")?;
    let is_branch = |line: &&str| {
        (line.starts_with('j') && !line.starts_with("jmp"))
            || ["b.", "cb", "tb"].iter().any(|it| line.starts_with(it))
    };
    let branches = instructions(&listing, "6chosen")?.into_iter().filter(is_branch).count();
    Ok((differences(&provided, &field), branches))
}

/// How many instructions of a call that the innermost adapter serves differ from a call on its value.
pub fn innermost_adapter(tools: &Toolchain) -> Result<usize> {
    let entrait = tools.entrait("bench-current", "wiring")?;
    let listing = listing(tools, "runtime/src/innermost.rs", &entrait)?;
    let served = instructions(&listing, "6served")?;
    let direct = instructions(&listing, "12on_the_value")?;
    Ok(differences(&served, &direct))
}

/// How many instructions differ from a trait by hand: in a call to a port without layers, and in calls
/// beneath wrappers that pass through and an observer that does nothing.
pub fn wrapped_ports(tools: &Toolchain) -> Result<(usize, usize)> {
    let entrait = tools.entrait("bench-current", "wiring")?;
    let listing = listing(tools, "wrappers/src/layers.rs", &entrait)?;
    let by_hand = instructions(&listing, "12call_by_hand")?;
    let differing = |name: &str| -> Result<usize> {
        let ours = instructions(&listing, &format!("{}{name}", name.len()))?;
        Ok(differences(&ours, &by_hand))
    };
    let bare = differing("call_bare")?;
    let mut layered = 0;
    for name in ["call_forwarded", "call_left_out", "call_observed", "call_stacked"] {
        layered += differing(name)?;
    }
    Ok((bare, layered))
}

/// How many instructions of a small service's release build differ with `erase`. Functions may come in
/// another order, so each kind of instruction is counted.
pub fn erased(tools: &Toolchain) -> Result<usize> {
    let entrait = tools.entrait("bench-current", "erase")?;
    let mut surplus = HashMap::<String, isize>::new();
    for (option, sign) in [(", erase", 1), ("", -1)] {
        let code = service::program(20, |_| option.to_owned(), "Impl::new(())");
        let source = tools.source("released", &code)?;
        let flags = ["-Copt-level=3", "-Ccodegen-units=1", "--emit=asm=-"];
        let listing = output(tools.rustc(&source, &entrait).args(flags))?;
        let operations = listing.lines().filter_map(|it| it.strip_prefix('\t')?.split('\t').next());
        for operation in operations.filter(|it| !it.starts_with('.')) {
            *surplus.entry(operation.to_owned()).or_default() += sign;
        }
    }
    ensure!(!surplus.is_empty(), "the assembly has no instructions");
    Ok(surplus.values().map(|it| it.unsigned_abs()).sum())
}

fn differences(ours: &[&str], plain: &[&str]) -> usize {
    let line = |lines: &[&str], i: usize| lines.get(i).map(|it| with_local_label(it));
    (0..ours.len().max(plain.len())).filter(|&i| line(ours, i) != line(plain, i)).count()
}

/// A jump's label, as in `jne .LBB2_3`, has the number of its function first. This leaves that out.
fn with_local_label(line: &str) -> String {
    let Some((jump, label)) = line.split_once("LBB") else { return line.to_owned() };
    format!("{jump}LBB{}", label.trim_start_matches(|it: char| it.is_ascii_digit()))
}

fn listing(tools: &Toolchain, file: &str, entrait: &Path) -> Result<String> {
    let flags = ["--crate-type=lib", "-Copt-level=3", "--emit=asm=-"];
    output(tools.rustc(&tools.root.join(file), entrait).args(flags))
}

/// A function's lines without labels and directives. One that equals another is an alias of that.
fn instructions<'a>(listing: &'a str, function: &str) -> Result<Vec<&'a str>> {
    let mut aliases = listing.lines().filter_map(|line| {
        line.split_once(" = ").or_else(|| line.trim().strip_prefix(".set ")?.split_once(", "))
    });
    let function = aliases.find(|(alias, _)| alias.contains(function)).map_or(function, |it| it.1);
    let lines: Vec<_> = listing
        .lines()
        .map(str::trim)
        .skip_while(|line| !(line.ends_with(':') && line.contains(function)))
        .take_while(|line| *line != ".cfi_endproc")
        .filter(|line| !line.starts_with('.') && !line.ends_with(':'))
        .collect();
    ensure!(!lines.is_empty(), "`{function}` is not in the assembly");
    Ok(lines)
}
