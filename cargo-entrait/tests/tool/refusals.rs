//! Bad input gets one message, and changes nothing.

use crate::workspace::{Outcome, Workspace};

fn assert_both_refuse(workspace: &Workspace, words: &str) {
    let before = workspace.contents();
    for command in ["graph -o graph.html", "unused", "unused --fix --allow-no-vcs"] {
        workspace.entrait(command).assert_refused(words);
    }
    assert_eq!(workspace.contents(), before);
}

#[test]
fn no_manifest() {
    assert_both_refuse(&Workspace::empty(), "could not find `Cargo.toml`");
}

#[test]
fn no_entrait() {
    let workspace = Workspace::empty();
    workspace.write("Cargo.toml", "[package]\nname = 'plain'\nedition = '2024'");
    workspace.write("src/lib.rs", "");
    assert_both_refuse(&workspace, "depends on entrait");
}

#[test]
fn a_workspace_that_does_not_compile() {
    let workspace = Workspace::new(&[(
        "rules",
        "#[entrait::entrait(pub A)] fn a(_: &impl Clone) -> u8 { () }",
    )]);
    assert_both_refuse(&workspace, "does not compile: rules/src/lib.rs:1:57: mismatched types");
}

#[cfg(unix)]
#[test]
fn the_rust_version_is_blamed_only_for_a_format_that_is_not_known() {
    for (version, words) in [(999, "format version 999"), (57, "missing field `root`")] {
        let workspace = Workspace::new(&[("rules", "")]);
        let json = format!("{{\"format_version\": {version}}}");
        let script = format!("for last; do :; done\necho '{json}' > \"$last/rules.json\"");
        let rustdoc = workspace.script("rustdoc", &script);
        let outcome = Outcome::of(workspace.tool("graph").env("RUSTDOC", rustdoc));
        outcome.assert_refused(words);
        assert_eq!(outcome.err.contains("use Rust"), version == 999);
    }
}

#[test]
fn a_mark_from_a_later_entrait() {
    let workspace =
        Workspace::new(&[("rules", "/// <!-- entrait 2: port -->\npub trait Store {}")]);
    workspace.entrait("graph").assert_refused("marked `Store` as \"port\" in version 2");
}
