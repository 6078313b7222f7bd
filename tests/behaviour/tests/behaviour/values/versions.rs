//! One port in two versions of its crate.

use entrait::*;
use entrait_version_1 as old;
use entrait_version_2 as new;

struct Old;
struct New;

impl old::Version for Old {
    fn version(&self) -> u8 {
        1
    }
}

impl new::Version for New {
    fn version(&self) -> u8 {
        2
    }
}

#[entrait_app]
struct App(#[entrait(provides(old::Version))] Old, #[entrait(provides(new::Version))] New);

#[test]
fn each_has_its_own_adapter() {
    let app = Impl::new(App(Old, New));
    assert_eq!((old::Version::version(&app), new::Version::version(&app)), (1, 2));
}
