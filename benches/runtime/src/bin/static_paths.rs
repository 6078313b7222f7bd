//! Times calls, contexts and scopes, with `overrides` off.

use std::hint::black_box as opaque;

use bench_current::layers as current;
use bench_previous::layers as previous;
use bench_runtime::clients_layers::{self, SEED};
use bench_runtime::{contexts, plain, scopes, shaku_layers, timing, units, values};

fn main() {
    let mut round = timing::round();
    calls(&mut round);
    one_of(&mut round);
    contexts(&mut round);
    scopes(&mut round);
    units(&mut round);
}

fn calls(round: &mut timing::Round) {
    let state = plain::State(SEED);
    let shaku = shaku_layers::App::new(SEED);
    let ours = current::app(SEED);
    let old = previous::app(SEED);
    macro_rules! depth {
        ($call:ident) => {
            let expected = plain::$call(&state, 1);
            let name = |peer| format!("{}-{peer}", stringify!($call));
            round.time(&name("entrait"), expected, || current::$call(opaque(&ours), opaque(1)));
            round.time(&name("plain"), expected, || plain::$call(opaque(&state), opaque(1)));
            round.time(&name("previous"), expected, || previous::$call(opaque(&old), opaque(1)));
            round.time(&name("shaku"), expected, || opaque(&shaku).$call(opaque(1)));
            round.time(&name("clients"), expected, || clients_layers::$call(opaque(1)));
        };
    }
    depth!(call_3);
    depth!(call_8);
}

fn one_of(round: &mut timing::Round) {
    let app = entrait::Impl::new(values::Choice(entrait::OneOf::Second(values::Shifted(2))));
    round.time("one_of-entrait", 3, || values::chosen(opaque(&app), opaque(1)));
    round.time("one_of-hand", 3, || values::matched(opaque(&app), opaque(1)));
}

fn contexts(round: &mut timing::Round) {
    use contexts::{certain, extensions, ours};
    round.time("by_value-entrait", 3, || ours::by_value(opaque(1), opaque(2)));
    round.time("by_value-certain", 3, || certain::by_value(opaque(1), opaque(2)));
    round.time("in_place-entrait", 3, || ours::in_place(opaque(1), opaque(2)));
    round.time("in_place-certain", 3, || certain::in_place(opaque(1), opaque(2)));
    round.time("extensions", 3, || extensions(opaque(1), opaque(2)));
}

fn units(round: &mut timing::Round) {
    let app = units::App::build(units::Db::default());
    let db = units::Db::default();
    round.time("unit-entrait", 2, || units::within(opaque(&app), opaque(1)));
    round.time("unit-hand", 2, || units::by_hand(opaque(&db), opaque(1)));
}

fn scopes(round: &mut timing::Round) {
    use scopes::ours::{App, Config, blueprint, by_hand};
    let app = App::build(Config(SEED));
    let config = Config(SEED);
    let shaku = scopes::providers::App::new(SEED);
    let expected = by_hand(&config);
    round.time("scope-entrait", expected, || blueprint(opaque(&app)));
    round.time("scope-hand", expected, || by_hand(opaque(&config)));
    round.time("scope-shaku", expected, || opaque(&shaku).enter());
}
