//! `graph`

use serde_json::{Value, json};

use crate::workspace::Workspace;

const RULES: &str = "\
use entrait::*;
pub struct User;
pub struct Atomic;
#[entrait]
pub trait Clock { fn now(&self) -> u8; }
#[entrait(port)]
pub trait Repo { fn load(&self); }
#[entrait(MailImpl, delegate_by = ref)]
pub trait Mail: Clock { fn send(&self); }
#[entrait(pub Stamp, within = Atomic)]
fn stamp(_: &(impl Clock + Repo + ParamRef<User> + Param<Vec<u8>> + Send)) -> Result<(), ()> { Ok(()) }
#[entrait(pub Billing)]
mod billing {
    use super::Stamp as Renamed;
    pub fn bill<D>(_: &D) where D: Renamed + entrait::Detach<Detached: super::Mail> {}
}
#[entrait(alias)]
pub trait All: Billing + Clock {}
macro_rules! make { ($name:ident) => { #[entrait(pub $name, cycle(Odd))] fn even(_: &impl Odd) {} } }
make!(Even);
#[entrait(pub Odd)]
fn odd(_: &impl Even) {}
#[cfg(feature = \"extra\")]
#[entrait(pub Extra, no_deps)]
fn extra(_: &impl Clock) {}
pub trait Plain {}
";

const OUTSIDE: &str = "\
use entrait::*;
use rules::{Clock as Time, *};
struct Sql;
impl Repo for Sql { fn load(&self) {} }
struct Smtp;
#[entrait(ref)]
impl MailImpl for Smtp { fn send(_: &impl Time) {} }
";

fn workspace() -> Workspace {
    let workspace = Workspace::new(&[("rules", RULES), ("outside", OUTSIDE)]);
    workspace.write(
        "outside/src/main.rs",
        "#[entrait::entrait(Run)]\nfn run(_: &impl rules::All) {}\nfn main() {}",
    );
    workspace
}

/// The nodes and the edges, each as a line of text.
fn graph(workspace: &Workspace, arguments: &str) -> [Vec<String>; 2] {
    let json: Value = serde_json::from_str(
        &workspace.entrait(&format!("graph --format json {arguments}")).expect(0),
    )
    .unwrap();
    assert_eq!(json["version"], 1);
    let lines = |list: &str, fields: &[&str]| {
        let line = |it: &Value| {
            Vec::from_iter(fields.iter().map(|field| it[field].to_string().replace('"', "")))
                .join(" ")
        };
        json[list].as_array().unwrap().iter().map(line).collect()
    };
    [lines("nodes", &["path", "kind", "file", "line"]), lines("edges", &["from", "to"])]
}

#[test]
fn every_form_is_found_across_crates_under_the_name_that_defines_it() {
    let [nodes, edges] = graph(&workspace(), "");
    let expected = [
        "alloc::vec::Vec<u8> param null null",
        "outside::Run function outside/src/main.rs 2",
        "outside::Smtp adapter outside/src/lib.rs 5",
        "outside::Sql adapter outside/src/lib.rs 3",
        "rules::All alias rules/src/lib.rs 18",
        "rules::Clock leaf rules/src/lib.rs 5",
        "rules::Even function rules/src/lib.rs 20",
        "rules::Mail port rules/src/lib.rs 9",
        "rules::Odd function rules/src/lib.rs 22",
        "rules::Repo port rules/src/lib.rs 7",
        "rules::Stamp function rules/src/lib.rs 11",
        "rules::User param rules/src/lib.rs 2",
        "rules::billing::Billing module rules/src/lib.rs 13",
    ];
    assert_eq!(nodes, expected);
    let expected = [
        "outside::Run rules::All",
        "outside::Smtp rules::Clock",
        "rules::All rules::Clock",
        "rules::All rules::billing::Billing",
        "rules::Even rules::Odd",
        "rules::Mail outside::Smtp",
        "rules::Mail rules::Clock",
        "rules::Odd rules::Even",
        "rules::Repo outside::Sql",
        "rules::Stamp alloc::vec::Vec<u8>",
        "rules::Stamp rules::Clock",
        "rules::Stamp rules::Repo",
        "rules::Stamp rules::User",
        "rules::billing::Billing rules::Mail",
        "rules::billing::Billing rules::Stamp",
    ];
    assert_eq!(edges, expected);
}

#[test]
fn flags_choose_what_is_shown() {
    let workspace = workspace();
    let paths = |arguments| {
        Vec::from_iter(
            graph(&workspace, arguments)[0]
                .iter()
                .map(|it| it.split(' ').next().unwrap().to_owned()),
        )
    };
    assert_eq!(paths("--from Mail"), ["outside::Smtp", "rules::Clock", "rules::Mail"]);
    assert_eq!(paths("--from rules::Mail -p rules"), ["rules::Clock", "rules::Mail"]);
    assert_eq!(
        paths("--from Extra --manifest-path rules/Cargo.toml --features extra"),
        ["rules::Extra"]
    );
    assert_eq!(paths("--from Repo -p rules --features entrait/overrides"), ["rules::Repo"]);
    workspace.entrait("graph --from Stmap").assert_refused("did you mean `rules::Stamp`?");
}

#[test]
fn as_mermaid_and_dot() {
    let workspace = workspace();
    let mermaid = workspace.entrait("graph --format mermaid --from Stamp").expect(0);
    for line in [
        "flowchart LR",
        "subgraph c1[\"rules\"]",
        "n0[/\"Vec#60;u8#62;\"/]",
        "n3{{\"Repo\"}}",
        "n3 --> n1",
    ] {
        assert!(mermaid.lines().any(|it| it.trim() == line), "{line} in {mermaid}");
    }
    assert_eq!(workspace.entrait("graph --format dot --from Repo -o graph.dot").expect(0), "");
    let dot = workspace.read("graph.dot");
    assert!(
        dot.starts_with("digraph") && dot.contains("\"rules::Repo\" -> \"outside::Sql\";"),
        "{dot}"
    );
}

#[test]
fn what_opens_a_unit_is_marked_in_every_format() {
    let code = "use entrait::*;
        pub struct Atomic;
        #[entrait(pub Book, within = Atomic)] async fn book(_: &impl Sized) -> Result<(), ()> { Ok(()) }
        #[entrait(pub Caller)] fn caller(_: &impl Book) {}
        #[entrait(pub Seats, within = Atomic)] mod seats { use super::*; pub fn free(_: &impl Sized) -> Result<(), ()> { Ok(()) } }";
    let workspace = Workspace::new(&[("rules", code)]);
    let output = |format| workspace.entrait(&format!("graph --format {format}")).expect(0);
    let json: Value = serde_json::from_str(&output("json")).unwrap();
    let kinds = json["nodes"].as_array().unwrap().iter().map(|it| it["within"].as_str());
    assert_eq!(Vec::from_iter(kinds), [Some("rules::Atomic"), None, Some("rules::Atomic")]);
    assert!(output("mermaid").contains("n0[\"Book<br>within Atomic\"]"));
    assert!(output("dot").contains(r#"label="Book\nwithin Atomic""#));
    assert_eq!(output("html").matches(r#""within":"Atomic""#).count(), 2);
}

const LAYERED: &str = "use entrait::{observers::*, *};
    use rules::{Clock, Repo as Store, WrapRepo};
    pub mod other { #[entrait::entrait(port)] pub trait Repo { fn save(&self) {} } }
    pub struct Sql;
    impl Store for Sql { fn load(&self) {} }
    impl other::Repo for Sql {}
    pub struct Cache;
    #[entrait] impl WrapRepo for Cache { fn load(&self, _: &(impl Store + Clock)) {} }
    #[cfg(feature = \"extra\")] #[entrait] impl other::WrapRepo for Cache {}
    pub struct Spy;
    type Shared = std::sync::Arc<Spy>;
    impl Observer for Spy {
        type State = ();
        fn begin(&self, _: Call) {}
        fn end(&self, _: Call, _: (), _: Outcome<'_>) {}
    }
    #[entrait_app] pub struct Fields(
        #[entrait(observes(Store, other::Repo))] Shared,
        #[cfg_attr(all(debug_assertions, not(test)), entrait(wraps(rules::Repo)))]
        #[cfg_attr(feature = \"extra\", entrait(wraps(other::Repo)))] Box<Cache>,
        #[entrait(provides(rules::Repo, other::Repo))] Sql,
    );
    #[entrait_blueprint(app(App, error = ()))] mod wiring {
        use super::*;
        #[singleton(wraps(Store))] fn cache(_: &Spy) -> Result<Cache, ()> { Ok(Cache) }
        #[cfg(any())] #[singleton(wraps(Store))] fn absent() -> Box<Cache> { Box::new(Cache) }
        #[singleton(observes(Store))] fn spy() -> Spy { Spy }
        #[singleton(provides(Store))] fn sql() -> Sql { Sql }
    }
    macro_rules! app { () => {
        #[entrait_app] pub struct Made(#[entrait(wraps(Store))] Cache, #[entrait(provides(Store))] Sql);
    } }
    #[cfg(feature = \"extra\")] app!();";

#[test]
fn the_layers_of_a_port_are_shown_in_order_for_each_app() {
    let workspace = Workspace::new(&[("rules", RULES), ("apps", LAYERED)]);
    let output = |format| {
        let outcome = workspace.entrait(&format!("graph --from rules::Repo --format {format}"));
        assert_eq!(outcome.err, "");
        outcome.expect(0)
    };
    let [_, edges] = graph(&workspace, "");
    let edges = Vec::from_iter(edges.iter().filter(|it| it.contains("apps::")));
    let expected = [
        "apps::Cache rules::Clock",
        "apps::other::Repo apps::Spy",
        "apps::other::Repo apps::Sql",
        "rules::Repo apps::Cache",
        "rules::Repo apps::Spy",
        "rules::Repo apps::Sql",
    ];
    assert_eq!(edges, expected);

    let json: Value = serde_json::from_str(&output("json")).unwrap();
    let nodes = json["nodes"].as_array().unwrap();
    let kinds = nodes.iter().map(|it| (it["kind"].as_str().unwrap(), it["role"].as_str()));
    let expected = [("adapter", Some("wrapper")), ("adapter", Some("observer")), ("adapter", None)];
    assert_eq!(Vec::from_iter(kinds.take(3)), expected);
    let expected = json!([
        { "app": "apps::Fields", "option": "observes", "path": "apps::Spy" },
        { "app": "apps::Fields", "option": "wraps", "path": "apps::Cache" },
        { "app": "apps::wiring::App", "option": "wraps", "path": "apps::Cache" },
        { "app": "apps::wiring::App", "option": "observes", "path": "apps::Spy" },
    ]);
    assert_eq!(nodes[4]["layers"], expected);
    assert!(
        output("mermaid").contains("n4 -->|\"2#58; wraps in Fields<br>1#58; wraps in App\"| n0")
    );
    let arrow =
        r#""rules::Repo" -> "apps::Spy" [label="1: observes in Fields\n2: observes in App"];"#;
    assert!(output("dot").contains(arrow));

    let by_macro = workspace.entrait("graph --format json --features apps/extra");
    let warning = "warning: the graph lacks the layers of `apps::Made`, which a macro writes\n";
    assert_eq!((by_macro.code, by_macro.err.as_str()), (0, warning));
    assert_eq!(by_macro.out.matches(r#""option": "wraps""#).count(), 3);
}

#[test]
fn an_alias_without_the_attribute_is_shown_only_if_it_has_an_arrow() {
    let code = "#[entrait::entrait] pub trait Clock {}
        #[entrait::entrait(alias)] pub trait Marked: Send {}
        pub trait Joined: Clock {} impl<T: Clock> Joined for T {}
        pub trait Unrelated: Send {} impl<T: Send> Unrelated for T {}";
    let [nodes, _] = graph(&Workspace::new(&[("rules", code)]), "");
    let paths = Vec::from_iter(nodes.iter().filter_map(|it| it.split(' ').next()));
    assert_eq!(paths, ["rules::Clock", "rules::Joined", "rules::Marked"]);
}

#[test]
fn traits_that_an_earlier_entrait_made_are_named_in_a_warning() {
    // As the earlier attribute does, it implements the trait for `Impl<T>` and leaves no mark.
    let earlier = r#"use proc_macro::TokenStream;
        #[proc_macro_attribute] pub fn entrait(name: TokenStream, mut item: TokenStream) -> TokenStream {
            item.extend(format!("impl<T> {name} for ::entrait::Impl<T> {{}}").parse::<TokenStream>());
            item
        }"#;
    let old = "#[earlier::entrait(Clock)] pub trait Clock {}
        pub trait ByHand {} impl<T> ByHand for entrait::Impl<T> {}";
    let new = "#[entrait::entrait(port)] pub trait Repo {}";
    let workspace = Workspace::new(&[("earlier", earlier), ("old", old), ("new", new)]);
    let manifest = workspace.read("earlier/Cargo.toml");
    workspace.write("earlier/Cargo.toml", &(manifest + "[lib]\nproc-macro = true"));
    let outcome = workspace.entrait("graph --format json");
    let warning = "warning: the graph skips 1 trait that an earlier entrait made: `old::Clock`;";
    assert!(outcome.err.starts_with(warning), "{outcome:?}");
    assert!(outcome.expect(0).contains("new::Repo"));
}

#[test]
fn a_deeply_nested_type() {
    let deep = format!("{}u8{}", "Option<".repeat(100), ">".repeat(100));
    let code =
        format!("#[entrait::entrait(pub A)] fn a(_: &impl entrait::Param<{deep}>, _: {deep}) {{}}");
    let workspace = Workspace::new(&[("rules", &code)]);
    let [_, edges] = graph(&workspace, "");
    assert_eq!(edges, [format!("rules::A {}", deep.replace("Option", "core::option::Option"))]);
    assert!(workspace.entrait("unused").expect(1).contains("`a` does not need"));
}

#[test]
fn a_graph_that_mermaid_would_refuse_comes_with_a_warning() {
    let leaves = (0..25).map(|it| format!("#[entrait::entrait] pub trait L{it} {{}}\n"));
    let bounds = Vec::from_iter((0..25).map(|it| format!("L{it}"))).join(" + ");
    let aliases =
        (0..20).map(|it| format!("#[entrait::entrait(alias)] pub trait A{it}: {bounds} {{}}\n"));
    let one_more = "#[cfg(feature = \"extra\")] #[entrait::entrait(alias)] pub trait B: L0 {}";
    let code = String::from_iter(leaves.chain(aliases)) + one_more;
    let workspace = Workspace::new(&[("rules", &code)]);
    let at_limit = workspace.entrait("graph --format mermaid");
    assert_eq!((at_limit.out.matches("-->").count(), at_limit.err.as_str()), (500, ""));
    let above = workspace.entrait("graph --format mermaid --features extra");
    assert!(above.err.starts_with("warning: ") && above.err.contains("501 arrows"), "{above:?}");
    assert_eq!(above.expect(0).matches("-->").count(), 501);
}

#[test]
fn neither_command_makes_the_next_check_rebuild() {
    let workspace = workspace();
    workspace.run(env!("CARGO"), "check").expect(0);
    workspace.entrait("graph").expect(0);
    workspace.entrait("unused").expect(1);
    let messages = workspace.run(env!("CARGO"), "check --message-format=json").expect(0);
    assert!(
        messages.contains("\"fresh\":true") && !messages.contains("\"fresh\":false"),
        "{messages}"
    );
}
