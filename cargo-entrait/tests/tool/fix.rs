//! `--fix` loses none of the user's work.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::os::unix::process::CommandExt;

use crate::workspace::{Outcome, Workspace};

const UNFIXED: &str = "#[entrait::entrait(pub A)] fn a(_: &impl Clone) {}\n";
const FIXED: &str = "#[entrait::entrait(pub A)] fn a(_: &impl Sized) {}\n";
const FILES: [&str; 3] = ["a/src/lib.rs", "b/src/lib.rs", "c/src/lib.rs"];

/// Fixes three crates, and runs the shell's `commands` as the check of the edited files starts.
fn fix_while(commands: &str) -> (Workspace, Outcome) {
    let workspace = Workspace::new(&[("a", UNFIXED), ("b", UNFIXED), ("c", UNFIXED)]);
    let cargo = env!("CARGO");
    let script =
        format!("if grep -q Sized c/src/lib.rs; then {commands}; fi\nexec '{cargo}' \"$@\"");
    let cargo = workspace.script("cargo", &script);
    let mut command = workspace.tool("unused --fix --allow-no-vcs");
    let outcome = Outcome::of(command.env("CARGO", cargo).process_group(0));
    (workspace, outcome)
}

#[test]
fn a_file_that_is_saved_during_the_last_check_is_kept_and_the_others_are_put_back() {
    for saved in ["does not compile", "// compiles"] {
        let (workspace, outcome) = fix_while(&format!("printf '{saved}' > b/src/lib.rs"));
        assert_eq!(FILES.map(|it| workspace.read(it)), [UNFIXED, saved, UNFIXED]);
        outcome.assert_refused("b/src/lib.rs");
    }
}

#[test]
fn a_file_that_cannot_be_put_back_does_not_hold_up_the_others() {
    let (workspace, outcome) = fix_while("rm -r a/src");
    assert_eq!(workspace.read("b/src/lib.rs"), UNFIXED);
    assert_eq!(workspace.read("c/src/lib.rs"), UNFIXED);
    outcome.assert_refused("a/src/lib.rs");
}

#[test]
fn a_signal_leaves_no_edit() {
    // The tool has a process group of its own. Ctrl-C signals all of it.
    for signal in ["kill -INT 0", "kill -HUP 0", "kill -TERM $PPID"] {
        let (workspace, outcome) = fix_while(signal);
        assert_eq!(FILES.map(|it| workspace.read(it)), [UNFIXED; 3]);
        outcome.assert_refused("interrupted");
    }
}

#[test]
fn a_file_keeps_its_owner_and_its_hard_links() {
    let workspace = Workspace::new(&[("rules", UNFIXED)]);
    let file = workspace.path("rules/src/lib.rs");
    fs::hard_link(&file, workspace.path("link")).unwrap();
    if fs::metadata(&file).unwrap().uid() == 0 {
        std::os::unix::fs::chown(&file, Some(1234), Some(1234)).unwrap();
    }
    let identity = || fs::metadata(&file).map(|it| (it.uid(), it.gid(), it.mode())).unwrap();
    let before = identity();
    workspace.entrait("unused --fix --allow-no-vcs").expect(0);
    assert_eq!((identity(), workspace.read("link").as_str()), (before, FIXED));
}

#[test]
fn a_file_is_replaced_whole_and_keeps_its_mode_owner_attributes_and_symbolic_links() {
    let workspace = Workspace::new(&[("rules", "")]);
    workspace.write("real/lib.rs", UNFIXED);
    let file = workspace.path("real/lib.rs");
    let link = workspace.path("rules/src/lib.rs");
    fs::remove_file(&link).unwrap();
    symlink(&file, &link).unwrap();
    fs::set_permissions(&file, PermissionsExt::from_mode(0o750)).unwrap();
    if fs::metadata(&file).unwrap().uid() == 0 {
        std::os::unix::fs::chown(&file, Some(1234), Some(1234)).unwrap();
    }
    // Not every file system has extended attributes.
    let _ = xattr::set(&file, "user.note", b"kept");
    let identity = || {
        let metadata = fs::metadata(&file).unwrap();
        (metadata.uid(), metadata.gid(), metadata.mode(), xattr::get(&file, "user.note").ok())
    };
    let before = identity();
    let old_file = fs::File::open(&file).unwrap();
    workspace.entrait("unused --fix --allow-no-vcs").expect(0);
    assert_eq!((identity(), workspace.read("real/lib.rs").as_str()), (before, FIXED));
    assert_eq!(fs::read_link(&link).unwrap(), file);
    assert_eq!(fs::read_dir(workspace.path("real")).unwrap().count(), 1);
    // Nothing was written into the old file, so there was no moment at which it was half done.
    assert_eq!(std::io::read_to_string(old_file).unwrap(), UNFIXED);
}

#[test]
fn what_git_ignores_or_does_not_show_is_refused() {
    let workspace = Workspace::new(&[("rules", UNFIXED)]);
    workspace.run("git", "init").expect(0);
    workspace.run("git", "config status.showUntrackedFiles no").expect(0);
    workspace.entrait("unused --fix").assert_refused("--allow-dirty");
    for ignored in ["*", "lib.rs"] {
        workspace.write(".git/info/exclude", ignored);
        workspace.commit();
        workspace.entrait("unused --fix").assert_refused("git ignores");
        workspace.entrait("unused --fix --allow-dirty").assert_refused("--allow-no-vcs");
    }
    assert_eq!(workspace.read("rules/src/lib.rs"), UNFIXED);
}

#[test]
fn a_file_outside_the_repository_is_judged_by_its_own() {
    let other = Workspace::empty();
    let name = other.path("").file_name().unwrap().to_str().unwrap().to_owned();
    let by_path = format!("#[path = \"../../../{name}/far.rs\"] pub mod far;");
    for code in ["pub mod far;", &by_path] {
        let workspace = Workspace::new(&[("rules", code)]);
        other.write("far.rs", UNFIXED);
        symlink(other.path("far.rs"), workspace.path("rules/src/far.rs")).unwrap();
        workspace.commit();
        workspace.entrait("unused --fix").assert_refused("--allow-no-vcs");
        other.run("git", "init").expect(0);
        workspace.entrait("unused --fix").assert_refused("--allow-dirty");
        assert_eq!(other.read("far.rs"), UNFIXED);
        other.commit();
        workspace.entrait("unused --fix").expect(0);
        assert_eq!(other.read("far.rs"), FIXED);
        fs::remove_dir_all(other.path(".git")).unwrap();
    }
}
