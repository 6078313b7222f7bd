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
fn a_format_from_the_future() {
    use std::os::unix::fs::PermissionsExt;
    let workspace = Workspace::new(&[("rules", "")]);
    workspace.write(
        "rustdoc",
        "#!/bin/sh\nfor last; do :; done\necho '{\"format_version\": 999}' > \"$last/rules.json\"",
    );
    std::fs::set_permissions(workspace.path("rustdoc"), PermissionsExt::from_mode(0o755)).unwrap();
    let mut command = workspace.command(env!("CARGO_BIN_EXE_cargo-entrait"), "graph");
    Outcome::of(command.env("RUSTDOC", workspace.path("rustdoc")))
        .assert_refused("format version 999");
}
