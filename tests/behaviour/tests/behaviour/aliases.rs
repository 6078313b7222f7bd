//! One name for several bounds.

use entrait::*;

use crate::support::implements;

#[entrait(Width)]
fn width(side: &u32) -> u32 {
    *side
}

#[entrait(Height, no_deps)]
fn height() -> u32 {
    3
}

#[entrait(alias)]
trait Size: Width + Height {}

#[entrait(Area)]
fn area(deps: &impl Size) -> u32 {
    deps.width() * deps.height()
}

assert_wired!(u32: Size, Area);

#[test]
fn an_alias_stands_for_all_its_bounds() {
    assert_eq!(Impl::new(4u32).area(), 12);
    assert!(implements!(Impl<()>: Height));
    assert!(!implements!(Impl<()>: Size));
}

#[test]
fn a_fake_gets_the_alias_too() {
    struct Square;
    impl Width for Square {
        fn width(&self) -> u32 {
            5
        }
    }
    impl Height for Square {
        fn height(&self) -> u32 {
            5
        }
    }
    assert_wired!(u32: Width, Height);
    assert_eq!(area(&Square), 25);
}
