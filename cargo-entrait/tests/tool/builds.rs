//! A bound stays if any build needs it, and not only the chosen one.

use crate::workspace::Workspace;

const PORTS: &str = "#[entrait::entrait] pub trait Mail { fn send(&self); }";
/// In each test this one can go.
const SPARE: &str = "#[entrait::entrait(pub Spare)] fn spare(_: &impl Clone) {}\n";
/// Its trait has `Mail` as a supertrait, since the signature shows the deps' type.
const SHOWN: &str = "pub trait Source { type Item; }
    #[entrait::entrait(pub Shown)] fn shown<D: ports::Mail + Source>(_: &D) -> Option<D::Item> { None }\n";
const NEEDS_SHOWN: &str = "pub fn send(deps: &impl rules::Shown) { ports::Mail::send(deps) }";

/// Fixes, checks that only the spare bound went, and gives the messages.
fn fix(workspace: &Workspace, arguments: &str) -> String {
    let before = workspace.read("rules/src/lib.rs");
    let outcome = workspace.entrait(&format!("unused --fix --allow-no-vcs {arguments}"));
    assert_eq!((outcome.code, outcome.out.lines().count()), (0, 1), "{outcome:?}");
    assert_eq!(workspace.read("rules/src/lib.rs"), before.replace("Clone", "Sized"));
    outcome.err
}

#[test]
fn another_platform_or_mix_of_features() {
    let code = r#"use {entrait::*, ports::*};
        #[cfg(target_os = "redox")] mod os;
        #[cfg(not(target_os = "redox"))] mod os { pub fn notify<T>(_: &T) {} }
        #[entrait(pub Inner)] fn inner(deps: &impl Mail) { os::notify(deps) }
        #[entrait(pub Outer)] fn outer(deps: &impl Mail) { inner(deps) }
        macro_rules! audit { ($deps:expr) => { #[cfg(all(feature = "extra", not(debug_assertions)))] $deps.send(); } }
        #[entrait(pub Audited)] fn audited(_deps: &impl Mail) { audit!(_deps); }"#;
    let workspace = Workspace::new(&[("ports", PORTS), ("rules", &format!("{SPARE}{code}"))]);
    workspace.write("rules/src/os.rs", "pub fn notify(deps: &impl ports::Mail) { deps.send() }");
    assert_eq!(fix(&workspace, ""), "removed 1 bound\n");
}

#[test]
fn a_feature_that_is_off_or_on_by_default() {
    // No name tells of these conditions, so only the compiler can.
    let code = r#"use {entrait::*, ports::*};
        macro_rules! need { ($name:ident, $($bound:tt)*) => { fn $name(_: &impl $($bound)*) {} } }
        #[cfg(feature = "extra")] need!(on, Mail);
        #[cfg(not(feature = "extra"))] need!(on, Sized);
        #[cfg(feature = "usual")] need!(off, Sized);
        #[cfg(not(feature = "usual"))] need!(off, Mail);
        #[entrait(pub A)] fn a(deps: &impl Mail) { on(deps) }
        #[entrait(pub B)] fn b(deps: &impl Mail) { off(deps) }"#;
    let workspace = Workspace::new(&[("ports", PORTS), ("rules", &format!("{SPARE}{code}"))]);
    let features = "[features]\ndefault = ['usual']\nusual = []";
    let manifest = workspace.read("rules/Cargo.toml").replace("[features]", features);
    workspace.write("rules/Cargo.toml", &manifest);
    assert_eq!(fix(&workspace, ""), "removed 1 bound\n");
}

#[test]
fn a_dependent_that_is_not_chosen_even_beside_one_that_is_broken() {
    let rules = format!("{SPARE}{SHOWN}");
    let crates = [("ports", PORTS), ("rules", &rules), ("later", NEEDS_SHOWN), ("broken", "}")];
    let messages = fix(&Workspace::new(&crates), "-p rules");
    assert!(messages.starts_with("warning: the target `broken` "), "{messages}");
}

#[test]
fn a_test_even_beside_one_that_is_broken() {
    let workspace = Workspace::new(&[("ports", PORTS), ("rules", &format!("{SPARE}{SHOWN}"))]);
    workspace.write("rules/tests/broken.rs", "const A: u8 = ();");
    workspace.write("rules/tests/sound.rs", NEEDS_SHOWN);
    let warning = "warning: the test `broken` does not compile, so it and what depends on it are \
        not checked: rules/tests/broken.rs:1:15: mismatched types";
    assert_eq!(fix(&workspace, ""), format!("{warning}\nremoved 1 bound\n"));
}

#[test]
fn the_last_check_has_the_tests_even_if_one_is_broken() {
    let code = "#![cfg_attr(test, deny(unused_imports))]
        use std::fmt::Debug;
        #[entrait::entrait(pub A)] fn a(_: &impl Debug) {}";
    let workspace = Workspace::new(&[("rules", code)]);
    workspace.write("rules/tests/broken.rs", "const A: u8 = ();");
    workspace.entrait("unused --fix --allow-no-vcs").assert_refused("unused import");
    assert_eq!(workspace.read("rules/src/lib.rs"), code);
}
