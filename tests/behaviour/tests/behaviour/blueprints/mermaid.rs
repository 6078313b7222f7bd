//! `App::MERMAID`.

use entrait::*;

#[entrait_blueprint(app(App, inputs(&'static str)), scope(Job, inputs(u8), builds([u8; 1])))]
mod wiring {
    #[singleton]
    fn words(text: &&'static str) -> std::vec::Vec<String> {
        text.split(' ').map(str::to_owned).collect()
    }

    #[transient]
    #[allow(clippy::ptr_arg, reason = "a blueprint matches types as they are written")]
    fn count(words: &std::vec::Vec<String>) -> usize {
        words.len()
    }

    #[scoped]
    fn sum(count: usize, more: &u8) -> [u8; 1] {
        [u8::try_from(count).unwrap() + more]
    }
}

#[test]
fn lifecycles_are_marked_and_types_stay_text() {
    let expected = r##"flowchart LR
    t0[/"#amp;'static str (app input)"/]
    t1[/"u8 (scope input)"/]
    t2[["std::vec::Vec#lt;String#gt; (singleton)"]]
    t3(["usize (transient)"])
    t4["#91;u8#59; 1#93; (scoped)"]
    t0 --> t2
    t2 --> t3
    t1 --> t4
    t3 --> t4
    s0{{"Job (scope)"}}
    t4 -.-> s0
"##;
    assert_eq!(App::MERMAID, expected);
    assert_eq!(Param::<[u8; 1]>::param(&Job::enter(&App::build("a b"), 1)), [3]);
}
