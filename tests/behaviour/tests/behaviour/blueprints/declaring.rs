//! `fallible`, and marks inside `cfg_attr`.

#![deny(deprecated)]

use entrait::*;

type Outcome<T> = Result<T, &'static str>;

struct Checked;
struct Probe;

#[entrait_blueprint(app(App, inputs(bool), error = String))]
mod wiring {
    use super::*;

    #[singleton(fallible)]
    fn check(is_sound: &bool) -> Outcome<Checked> {
        if *is_sound { Ok(Checked) } else { Err("broken") }
    }

    #[singleton(fallible = false)]
    fn probe() -> Outcome<Probe> {
        Err("kept")
    }

    #[cfg_attr(all(), inline, cfg_attr(not(any()), singleton))]
    fn chosen() -> u8 {
        1
    }

    #[cfg_attr(any(), singleton)]
    #[allow(dead_code)]
    fn passed_over() -> u8 {
        2
    }
}

#[test]
fn a_renamed_result_fails_the_build_or_is_kept_as_told() {
    assert_eq!(App::build(false).err(), Some("broken".into()));
    let app = App::build(true).unwrap();
    assert!(app.param_of::<Outcome<Probe>>().is_err());
}

#[test]
fn a_mark_holds_where_its_condition_does() {
    assert_eq!(*App::build(true).unwrap().param_of::<u8>(), 1);
}
