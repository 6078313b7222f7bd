//! Associated types that a trait has from its supertraits, however far up.

use std::fmt::Debug;

use entrait::*;

pub trait Fallible<Key = ()> {
    type Fault: Debug + Default;
}
pub trait Device: Fallible {}
pub trait Clean {}
pub trait Other {
    type Fault;
}
type FaultOf<D> = <D as Fallible>::Fault;

pub struct App;

macro_rules! supertraits {
    ($($ty:ty),*) => {$(
        impl<Key> Fallible<Key> for $ty {
            type Fault = u8;
        }
        impl Other for $ty {
            type Fault = char;
        }
        impl Device for $ty {}
        impl Clean for $ty {}
    )*};
}
supertraits!(App, Impl<App>);

#[test]
fn a_leaf_has_them_from_any_supertrait() {
    #[entrait]
    trait Lamp: Clean + Device
    where
        Self::Fault: Copy,
    {
        type Log: Into<Self::Fault>;
        const WORST: Self::Fault;
        fn fault(&self) -> Self::Fault;
    }
    impl Lamp for App {
        type Log = bool;
        const WORST: u8 = 9;
        fn fault(&self) -> u8 {
            1
        }
    }
    assert_eq!((Impl::new(App).fault(), <Impl<App>>::WORST), (1, 9));
}

#[test]
fn a_leaf_tells_two_of_one_name_apart() {
    #[entrait]
    trait Both: Fallible + Other {
        fn both(&self) -> (<Self as Fallible>::Fault, <Self as Other>::Fault);
    }
    impl Both for App {
        fn both(&self) -> (u8, char) {
            (1, 'a')
        }
    }
    assert_eq!(Impl::new(App).both(), (1, 'a'));
}

#[test]
fn a_port_and_its_adapter_have_them_from_any_supertrait() {
    #[entrait(LampImpl, delegate_by = DelegateLamp)]
    trait Lamp: Clean + Device {
        type Log: Into<Self::Fault>;
        fn fault(&self) -> Self::Fault;
        fn aliased(&self) -> FaultOf<Self>;
        fn passes<F: Fn(Self::Fault) -> bool>(&self, test: F) -> bool {
            test(self.fault())
        }
    }
    struct Bulb;
    impl LampImpl<App> for Bulb {
        type Log = bool;
        fn fault(_: &Impl<App>) -> u8 {
            2
        }
        fn aliased(_: &Impl<App>) -> u8 {
            3
        }
    }
    impl DelegateLamp<Self> for App {
        type Target = Bulb;
    }
    let app = Impl::new(App);
    assert_eq!((app.fault(), app.aliased(), app.passes(|it| it == 2)), (2, 3, true));
}

#[test]
fn a_generic_port_has_them_too() {
    #[entrait(LockImpl, delegate_by = DelegateLock)]
    trait Lock<Key, Spare>: Fallible<Key> + Clean {
        fn open(&self, key: Key, spare: Spare) -> Self::Fault;
    }
    struct Door;
    #[entrait]
    impl<Key, Spare> LockImpl<Key, Spare> for Door {
        fn open<D: Fallible<Key> + Clean>(_: &D, _: Key, _: Spare) -> D::Fault {
            Default::default()
        }
    }
    impl DelegateLock<Self, char, bool> for App {
        type Target = Door;
    }
    assert_eq!(Impl::new(App).open('a', true), 0);
}

#[test]
fn a_function_has_them_from_the_supertrait_of_its_bound() {
    #[entrait(Blank)]
    fn blank<D: Device>(_: &D) -> D::Fault {
        Default::default()
    }
    assert_eq!(Impl::new(App).blank(), 0);
}

#[test]
fn a_default_method_may_bound_the_ports_own_type() {
    #[entrait(GaugeImpl, delegate_by = DelegateGauge)]
    trait Gauge {
        type Reading;
        fn read(&self) -> Self::Reading;
        fn convert<U: From<Self::Reading>>(&self) -> U {
            self.read().into()
        }
    }
    struct Dial;
    #[entrait]
    impl GaugeImpl for Dial {
        type Reading = u8;
        fn read(_: &impl Sized) -> u8 {
            7
        }
    }
    impl DelegateGauge<Self> for App {
        type Target = Dial;
    }
    assert_eq!(Impl::new(App).convert::<u64>(), 7);
}

#[test]
fn a_default_method_may_have_one_from_its_own_bound() {
    #[entrait]
    trait Spare {
        fn spare(&self) -> Self::Fault
        where
            Self: Device,
        {
            Default::default()
        }
    }
    impl Spare for App {}
    assert_eq!(Impl::new(App).spare(), 0);
}
