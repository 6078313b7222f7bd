//! The attribute on a trait that the app's state provides.

use std::borrow::Borrow;

use entrait::*;

use crate::support::implements;

#[entrait]
trait Counter {
    type Count;
    const STEP: u8;
    fn count(&self) -> Self::Count;
    fn bump(&mut self);
    fn unit(&self) -> &str {
        "times"
    }
}

struct Clicks(u8);

impl Counter for Clicks {
    type Count = u8;
    const STEP: u8 = 2;
    fn count(&self) -> u8 {
        self.0
    }
    fn bump(&mut self) {
        self.0 += Self::STEP;
    }
    fn unit(&self) -> &str {
        "clicks"
    }
}

#[test]
fn every_item_is_forwarded_to_the_state() {
    let mut app = Impl::new(Clicks(1));
    Counter::bump(&mut app);
    assert_eq!((Counter::count(&app), Counter::unit(&app)), (3, "clicks"));
    assert_eq!(<Impl<Clicks>>::STEP, 2);
    assert!(!implements!(Impl<()>: Counter));
}

#[entrait(delegate_by = Self)]
trait Year {
    fn year(&self) -> u16;
}

#[entrait(delegate_by = ref)]
trait Clock: 'static {
    fn hour(&self) -> u8;
}

#[entrait(delegate_by = Borrow)]
trait Zone: 'static {
    fn zone(&self) -> &str;
}

impl Clock for u8 {
    fn hour(&self) -> u8 {
        *self
    }
}

impl Zone for &'static str {
    fn zone(&self) -> &str {
        self
    }
}

struct App {
    clock: Box<dyn Clock>,
    zone: Box<dyn Zone>,
}

impl Year for App {
    fn year(&self) -> u16 {
        1999
    }
}

impl AsRef<dyn Clock> for App {
    fn as_ref(&self) -> &dyn Clock {
        &*self.clock
    }
}

impl Borrow<dyn Zone> for App {
    fn borrow(&self) -> &dyn Zone {
        &*self.zone
    }
}

#[entrait(Stamp)]
fn stamp(deps: &(impl Year + Clock + Zone)) -> String {
    format!("{} {}h {}", deps.year(), deps.hour(), deps.zone())
}

#[test]
fn dyn_leaves_are_chosen_at_run_time() {
    let mut app = Impl::new(App { clock: Box::new(9), zone: Box::new("UTC") });
    assert_eq!(app.stamp(), "1999 9h UTC");
    app.clock = Box::new(10);
    app.zone = Box::new("CET");
    assert_eq!(app.stamp(), "1999 10h CET");
}
