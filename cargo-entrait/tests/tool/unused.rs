//! `unused`, and `--fix`.

use crate::workspace::Workspace;

const PORTS: &str = "\
use entrait::*;
#[entrait] pub trait Clock { fn now(&self) -> u8; }
#[entrait] pub trait Mail { fn send(&self); }
#[entrait] pub trait Watch: Clock {}
#[entrait(port)] pub trait Repo { fn load(&self) -> u8; }
";

/// Checks the report, then that `--fix` gives `fixed`, and that nothing is left after that.
fn assert_fixes(code: &str, report: &[&str], fixed: &str) {
    let workspace = Workspace::new(&[("ports", PORTS), ("rules", code)]);
    let before = workspace.contents();
    let lines = workspace.entrait("unused").expect(1);
    assert_eq!(
        Vec::from_iter(lines.lines().map(|it| it.strip_prefix("rules/src/lib.rs:").unwrap())),
        report
    );
    assert_eq!(workspace.contents(), before);
    workspace.entrait("unused --fix --allow-no-vcs").expect(0);
    assert_eq!(workspace.read("rules/src/lib.rs"), fixed);
    assert_eq!(workspace.entrait("unused").expect(0), "");
}

#[test]
fn in_every_form() {
    let code = |[function, module, adapter, wrapper, cutting]: [&str; 5]| {
        format!(
            "use {{entrait::entrait as inject, ports::*}};
#[inject(pub Stamp)] fn stamp(deps: &{function}) -> u8 {{ deps.now() }}
#[inject(pub Post)] mod post {{ pub fn post<D{module} {{ }} }}
pub struct Sql;
#[inject] impl RepoImpl for Sql {{ fn load(&self, deps: &{adapter}) -> u8 {{ deps.now() }} }}
pub struct Cache;
#[inject] impl WrapRepo for Cache {{ fn load(&self, deps: &{wrapper}) -> u8 {{ Repo::load(deps) }} }}
pub struct Stub;
#[inject] impl WrapRepo for Stub {{ fn load(_: &{cutting}) -> u8 {{ 0 }} }}"
        )
    };
    assert_fixes(
        &code([
            "(impl Clock + Mail)",
            ": ports::Mail>(_: &D) where D: Clone",
            "(impl entrait::Param<u8> + Clock)",
            "(impl Repo + Mail)",
            "impl Repo",
        ]),
        &[
            "2:52: `stamp` does not need `Mail`",
            "3:47: `post` does not need `ports::Mail`",
            "3:76: `post` does not need `Clone`",
            "5:63: `load` does not need `entrait::Param<u8>`",
            "7:72: `load` does not need `Mail`",
            "9:53: `load` does not need `Repo`",
        ],
        &code(["impl Clock", ">(_: &D)", "impl Clock", "impl Repo", "impl Sized"]),
    );
}

#[test]
fn deps_that_are_passed_on_or_used_in_a_macro_or_another_build_are_used() {
    let code = r#"use {entrait::*, ports::*};
        fn helper(deps: &impl Mail) { deps.send() }
        macro_rules! time { ($deps:expr) => { $deps.now() } }
        #[entrait(pub A)] fn a(deps: &(impl Mail + Clock)) { helper(deps); println!("{}", time!(deps)) }
        #[entrait(pub B)] fn b(_deps: &impl Mail) { #[cfg(test)] _deps.send(); }
        #[cfg(any())] #[entrait(pub C)] fn c(deps: &impl Mail) { helper(deps) }
        #[entrait(pub D, no_deps)] fn d(_: &impl Mail) {}
        #[entrait(pub E)] fn e(deps: &(impl ParamRef<u8> + ParamRef<u16>)) -> (&u8, &u16) { (deps.param_ref(), deps.param_ref()) }"#;
    assert_eq!(
        Workspace::new(&[("ports", PORTS), ("rules", code)]).entrait("unused").expect(0),
        ""
    );
}

#[test]
fn of_two_bounds_that_can_each_go_one_stays_and_callers_follow_their_callees() {
    let code = |[either, outer, inner]: [&str; 3]| {
        format!(
            "use {{entrait::*, ports::*}};
#[entrait(pub Either)] fn either(deps: &{either}) -> u8 {{ deps.now() }}
#[entrait(pub Outer)] fn outer(deps: &{outer}) {{ inner(deps) }}
#[entrait(pub Inner)] fn inner(deps: &{inner}) {{ helper(deps) }}
fn helper(deps: &impl Mail) {{ deps.send() }}"
        )
    };
    assert_fixes(
        &code(["(impl Watch + Clock)", "(impl Clock + Mail)", "(impl Mail + Clock)"]),
        &[
            "2:47: `either` does not need `Watch`",
            "3:45: `outer` does not need `Clock`",
            "4:52: `inner` does not need `Clock`",
        ],
        &code(["impl Clock", "impl Mail", "impl Mail"]),
    );
}

#[test]
fn a_mark_of_byte_order_line_ends_and_other_scripts_are_kept() {
    let code = |first, second| {
        format!(
            "\u{feff}#[entrait::entrait(pub A)] fn å(_: &impl {first}) {{}}\r\n// 茶\r\n#[entrait::entrait(pub B)]\r\n\
             fn b(/* 茶 */ deps: &{second}) {{\r\n    let _ = ports::Clock::now(deps);\r\n}}\r\n"
        )
    };
    assert_fixes(
        &code("ports::Mail", "(impl ports::Mail + ports::Clock)"),
        &["1:42: `å` does not need `ports::Mail`", "4:27: `b` does not need `ports::Mail`"],
        &code("Sized", "impl ports::Clock"),
    );
}

#[test]
fn a_bound_that_keeps_an_impl_apart_stays_here_and_in_a_later_crate() {
    let rules = "use {entrait::*, ports::*};
        #[entrait(pub Far)] fn far(_: &(impl Mail + Clock)) {}
        #[entrait(pub Near)] fn near(_: &impl Source) {}
        pub struct Fake;
        impl Near for Impl<Fake> { fn near(&self) {} }
        #[entrait(pub Shown)] fn shown<D: Mail + Source>(_: &D) -> Option<D::Item> { None }
        pub trait Source { type Item; }";
    // The trait of a function that shows its deps' type has their bounds as supertraits.
    let later = "pub fn send(deps: &impl rules::Shown) { ports::Mail::send(deps) }";
    let workspace = Workspace::new(&[("ports", PORTS), ("rules", rules), ("later", later)]);
    let report = workspace.entrait("unused").expect(1);
    assert_eq!(
        Vec::from_iter(report.lines().map(|it| it.split_once(' ').unwrap().1)),
        ["`far` does not need `Mail`", "`far` does not need `Clock`"]
    );
}

#[test]
fn fix_refuses_uncommitted_work() {
    let workspace =
        Workspace::new(&[("rules", "#[entrait::entrait(pub A)] fn a(_: &impl Clone) {}")]);
    workspace.entrait("unused --fix").assert_refused("--allow-no-vcs");
    workspace.run("git", "init").expect(0);
    workspace.entrait("unused --fix").assert_refused("--allow-dirty");
    assert!(workspace.read("rules/src/lib.rs").contains("Clone"));
    workspace.commit();
    workspace.entrait("unused --fix").expect(0);
    assert_eq!(workspace.run("git", "status --porcelain").expect(0), " M rules/src/lib.rs\n");
    workspace.entrait("unused --fix --allow-dirty").expect(0);
}

#[test]
fn a_fix_that_would_break_the_build_is_taken_back() {
    let code = "#![deny(unused_imports)]\nuse ports::Mail;\n#[entrait::entrait(pub A)] fn a(_: &impl Mail) {}";
    let workspace = Workspace::new(&[("ports", PORTS), ("rules", code)]);
    let before = workspace.contents();
    workspace.entrait("unused --fix --allow-no-vcs").assert_refused("unused import");
    assert_eq!(workspace.contents(), before);
}
