//! The user's flags, compiler wrapper and links.

use crate::workspace::{Outcome, Workspace};

const CODE: &str = "#[entrait::entrait(pub A)] fn a(_: &impl Clone) {}\n";

#[test]
fn flags_in_their_long_form() {
    let workspace = Workspace::new(&[("rules", CODE)]);
    let run = |arguments| {
        let flags = "--codegen opt-level=0 --diagnostic-width 80";
        Outcome::of(workspace.tool(arguments).env("RUSTFLAGS", flags))
    };
    assert!(run("graph --format dot").expect(0).contains("rules::A"));
    assert!(run("unused").expect(1).contains("`a` does not need `Clone`"));
}

#[cfg(unix)]
#[test]
fn a_cache_that_gives_the_compilers_outputs_and_no_others() {
    let workspace = Workspace::new(&[("rules", CODE)]);
    let cache = workspace.script("cache", "case $1 in *cargo-entrait) shift;; esac\nexec \"$@\"");
    for variable in ["RUSTC_WRAPPER", "CARGO_BUILD_RUSTC_WRAPPER"] {
        workspace.write("rules/src/lib.rs", &CODE.replace("pub A", &format!("pub {variable}")));
        let graph = Outcome::of(workspace.tool("graph --format dot").env(variable, &cache));
        assert!(graph.expect(0).contains(&format!("rules::{variable}")));
    }
}

#[cfg(unix)]
#[test]
fn the_copy_stays_in_its_folder_when_a_path_climbs_out_of_a_link() {
    let workspace = Workspace::new(&[("rules", "")]);
    // From the link's own place, this many steps lead just out of the copy's folder.
    let steps = workspace.path("rules/src").components().count() + 1;
    let real = "deep/".repeat(steps);
    let include = format!("pub const TEXT: &str = include_str!(\"{}text\");", "../".repeat(steps));
    workspace.write(&format!("{real}lib.rs"), &format!("{CODE}{include}"));
    workspace.write("text", "included");
    std::fs::remove_dir_all(workspace.path("rules/src")).unwrap();
    std::os::unix::fs::symlink(workspace.path(&real), workspace.path("rules/src")).unwrap();
    let temporary = Workspace::empty();
    temporary.write("text", "unrelated");
    let report = Outcome::of(workspace.tool("unused").env("TMPDIR", temporary.path("")));
    assert!(report.expect(1).contains("`a` does not need `Clone`"));
    assert_eq!(temporary.read("text"), "unrelated");
}

/// The macro stands in for `sqlx::query!` with `DATABASE_URL=sqlite:dev.db`.
#[test]
fn a_macro_that_opens_a_relative_path() {
    let query =
        "#[proc_macro] pub fn query(it: proc_macro::TokenStream) -> proc_macro::TokenStream {
        std::fs::read(\"dev.db\").unwrap();
        it
    }";
    let code = format!("{CODE}database::query! {{}}");
    let workspace = Workspace::new(&[("database", query), ("rules", &code)]);
    let manifest = workspace.read("database/Cargo.toml");
    workspace.write("database/Cargo.toml", &(manifest + "[lib]\nproc-macro = true"));
    workspace.write("dev.db", "");
    workspace.entrait("unused --fix --allow-no-vcs").expect(0);
    assert_eq!(workspace.read("rules/src/lib.rs"), code.replace("Clone", "Sized"));
}
