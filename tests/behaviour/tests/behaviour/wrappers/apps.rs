//! Wrappers in each kind of app, and their order.

use std::sync::Arc;

use entrait::*;

use super::Scribe;
use crate::support::Log;

#[entrait(port)]
pub trait Word {
    fn word(&self) -> String;
    fn length(&self) -> usize;
}

struct Plain(&'static str);

impl Word for Plain {
    fn word(&self) -> String {
        self.0.to_owned()
    }

    fn length(&self) -> usize {
        self.0.len()
    }
}

struct Around<const MARK: char>;

#[entrait]
impl<const MARK: char> WrapWord for Around<MARK> {
    fn word(deps: &impl Word) -> String {
        format!("{MARK}{}{MARK}", deps.word())
    }
}

struct Local(&'static str);

impl Word for Local {
    fn word(&self) -> String {
        self.0.to_uppercase()
    }

    fn length(&self) -> usize {
        0
    }
}

#[entrait_blueprint(app(App, inputs(Log)), scope(Request, builds(Local)), scope(Job, inputs(u8)))]
mod wiring {
    use super::*;

    #[singleton(wraps(Word))]
    fn outer() -> Around<'*'> {
        Around
    }

    #[singleton(provides(Word))]
    fn word() -> Box<dyn Word + Send + Sync> {
        Box::new(Plain("tea"))
    }

    #[singleton(observes(Word))]
    fn scribe(log: &Log) -> Arc<Scribe> {
        Arc::new(Scribe(log.clone()))
    }

    #[singleton(wraps(super::Word))]
    fn inner() -> Box<Around<'_'>> {
        Box::new(Around)
    }

    #[scoped(provides(Word))]
    fn local() -> Local {
        Local("jam")
    }
}

assert_wired!(App: Word);
assert_wired!(Request: Word);

#[test]
fn the_first_written_is_the_outermost() {
    assert_eq!(App::build(Log::default()).word(), "*_tea_*");
}

#[test]
fn a_method_that_is_left_out_passes_through() {
    let log = Log::default();
    assert_eq!(App::build(log.clone()).length(), 3);
    assert_eq!(log.take(), ["s Word.length", "s Ok"]);
}

#[test]
fn they_wrap_whichever_adapter_serves() {
    let log = Log::default();
    let app = Arc::new(App::build(log.clone()));
    let request = Request::enter(Arc::clone(&app));
    assert_eq!(request.word(), "*_JAM_*");
    assert_eq!(request.detach().word(), "*_tea_*");
    assert_eq!(Job::enter(&*app, 1).word(), "*_tea_*");
    assert_eq!(log.take().len(), 3 * 2);
}

#[test]
fn the_flowchart_shows_their_order() {
    let layers =
        Vec::from_iter(App::MERMAID.lines().filter(|it| it.contains("--o")).map(str::trim));
    assert_eq!(
        layers,
        [
            r#"t2 -- "1: wraps" --o p0"#,
            r#"t4 -- "2: observes" --o p0"#,
            r#"t5 -- "3: wraps" --o p0"#
        ]
    );
}

#[entrait_app]
struct ByHand<'a> {
    #[entrait(wraps(Word))]
    outer: Around<'1'>,
    #[entrait(observes(Word))]
    scribe: &'a Scribe,
    #[entrait(wraps(Word))]
    inner: Around<'2'>,
    #[entrait(provides(Word))]
    word: Plain,
}

#[entrait_app]
struct Fields {
    #[entrait(wraps(Word))]
    first: Around<'1'>,
    #[entrait(wraps(Word))]
    again: Around<'1'>,
    #[entrait(provides(Word))]
    word: Plain,
}

#[entrait_context(parent = Fields)]
struct Visit {
    number: u8,
}

#[test]
fn a_struct_takes_the_options_on_its_fields() {
    let scribe = Scribe(Log::default());
    let app =
        Impl::new(ByHand { outer: Around, scribe: &scribe, inner: Around, word: Plain("tea") });
    assert_eq!(app.word(), "12tea21");
    assert_eq!(scribe.0.take(), ["s Word.word", "s Ok"]);

    let app = Impl::new(Fields { first: Around, again: Around, word: Plain("tea") });
    assert_eq!(Scope::enter(&app, Visit::new()).param_set(1_u8).word(), "11tea11");
}

#[entrait_blueprint(app(Outer, inputs(Log)))]
mod nested {
    use super::*;

    #[singleton(provides(Word))]
    fn inner(log: &Log) -> Impl<App> {
        App::build(log.clone())
    }

    #[singleton(wraps(Word))]
    fn around() -> Around<'!'> {
        Around
    }
}

#[test]
fn an_app_inside_another_keeps_its_wrappers() {
    assert_eq!(Outer::build(Log::default()).word(), "!*_tea_*!");
}

#[cfg(feature = "overrides")]
#[test]
fn an_override_comes_before_them_all() {
    let log = Log::default();
    let mut app = App::build(log.clone());
    let _guard = app.overrides().override_word(|| "other".to_owned());
    assert_eq!(app.word(), "other");
    assert!(log.take().is_empty());
}

#[test]
fn a_test_calls_a_wrapper_with_a_fake_as_deps() {
    assert_eq!(Around::<'-'>::word(&Plain("a")), "-a-");
}
