//! What cannot be overridden, or opts out, works as it does without the feature.

use entrait::*;

use super::{Price, PriceOverrides};
use crate::support::implements;

#[entrait(Doubled, overrides = false)]
fn doubled(deps: &impl Price) -> u32 {
    deps.price() * 2
}

#[entrait(overrides = false)]
trait Sealed {
    fn sealed(&self) -> u32;
}

// These would collide with generated traits.
struct DoubledOverrides;
struct SealedOverrides;

#[entrait]
trait Mixed {
    fn plain(&self) -> u32;
    fn generic<V: Into<u32>>(&self, value: V) -> u32;
    fn same(&self, other: &Self) -> bool;
    fn digits(&self) -> impl Iterator<Item = u32>;
}

struct App(u32);

impl Sealed for App {
    fn sealed(&self) -> u32 {
        self.0
    }
}

impl Mixed for App {
    fn plain(&self) -> u32 {
        self.0
    }

    fn generic<V: Into<u32>>(&self, value: V) -> u32 {
        self.0 + value.into()
    }

    fn same(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn digits(&self) -> impl Iterator<Item = u32> {
        0..self.0
    }
}

#[test]
fn an_item_that_opts_out_still_passes_overrides_down() {
    let _names_are_free = (DoubledOverrides, SealedOverrides);
    let mut app = Impl::new(App(2));
    let _guard = app.overrides().override_price(|| 20);
    assert_eq!((app.doubled(), app.sealed()), (40, 2));
    assert!(!implements!(Impl<Stub>: Sealed));
}

#[test]
fn other_shapes_run_beside_a_method_that_is_overridden() {
    let mut app = Impl::new(App(2));
    let _guard = app.overrides().override_plain(|| 20);
    assert_eq!((app.plain(), app.generic(1u8)), (20, 3));
    assert!(app.same(&Impl::new(App(2))));
    assert!(app.digits().eq([0, 1]));
}
