//! Attributes reach the generated items that they concern.

use entrait::*;
use std::panic::Location;

struct App;

#[tokio::test]
async fn cfg_removes_parameters_and_generics_of_a_port() {
    #[entrait(SumImpl, delegate_by = DelegateSum, mock_api = SumMock)]
    trait Sum {
        #[cfg(false)]
        type Gone: Missing;
        #[cfg(false)]
        fn gone(&self) -> Missing;
        fn sum(&self, #[cfg(false)] gone: Missing, #[cfg(true)] kept: u8) -> u8;
        async fn widen<#[cfg(false)] G: Missing, V: Into<u32>>(
            &self,
            #[cfg(false)] gone: G,
            value: V,
        ) -> u32 {
            value.into()
        }
    }
    struct Adapter;
    #[entrait]
    impl SumImpl for Adapter {
        #[cfg(false)]
        fn gone(deps: &impl Missing) -> Missing {}
        fn sum<D>(_: &D, #[cfg(false)] gone: Missing, #[cfg(true)] kept: u8) -> u8 {
            kept
        }
    }
    impl DelegateSum<Self> for App {
        type Target = Adapter;
    }
    assert_eq!((Impl::new(App).sum(1), Impl::new(App).widen(2u8).await), (1, 2));
}

#[test]
fn cfg_chooses_between_functions_of_one_name() {
    #[entrait(Platform)]
    mod platform {
        #[cfg_attr(true, cfg(false))]
        pub fn width(deps: &impl Missing) -> u16 {
            16
        }
        #[cfg(true)]
        pub fn width<D>(_: &D) -> u8 {
            8
        }
        pub fn inner(deps: &impl Missing) {
            #![cfg(false)]
        }
    }
    assert_eq!(Impl::new(App).width(), 8);
}

#[test]
fn cfg_chooses_between_parameters_of_one_name() {
    #[entrait(Trim, no_deps)]
    fn trim(#[cfg(false)] text: &[u8], #[cfg(true)] text: &str) -> &str {
        text.trim()
    }
    assert_eq!(Impl::new(App).trim(" a"), "a");
}

#[test]
fn track_caller_sees_through_a_dyn_port() {
    #[entrait(LineImpl, delegate_by = ref)]
    trait Line {
        #[track_caller]
        fn line(&self) -> u32;
        #[cfg_attr(true, track_caller)]
        fn default_line(&self) -> u32 {
            Location::caller().line()
        }
    }
    struct Adapter;
    #[entrait(ref)]
    impl LineImpl for Adapter {
        #[track_caller]
        fn line<D>(_: &D) -> u32 {
            Location::caller().line()
        }
    }
    impl AsRef<dyn LineImpl<Self>> for App {
        fn as_ref(&self) -> &dyn LineImpl<Self> {
            &Adapter
        }
    }
    assert_eq!(Impl::new(App).line(), line!());
    assert_eq!(Impl::new(App).default_line(), line!());
}

#[test]
#[deny(warnings)]
fn deprecation_warns_only_the_caller() {
    #[entrait(OldImpl, delegate_by = DelegateOld, mock_api = OldMock)]
    trait Old {
        #[deprecated]
        const LIMIT: u8;
        #[deprecated]
        #[must_use]
        fn old(&self) -> u8;
        #[inline]
        #[expect(unused_variables)]
        fn idle(&self, unused: u8) -> u8 {
            0
        }
    }
    struct Adapter;
    #[entrait]
    impl OldImpl for Adapter {
        const LIMIT: u8 = 2;
        #[cold]
        fn old<D>(_: &D) -> u8 {
            1
        }
    }
    impl DelegateOld<Self> for App {
        type Target = Adapter;
    }
    #[expect(deprecated)]
    let old = (Impl::new(App).old(), <Impl<App>>::LIMIT);
    assert_eq!((old, Impl::new(App).idle(1)), ((1, 2), 0));
}
