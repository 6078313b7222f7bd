//! `#[entrait_app]`: fields by type, trait objects and selections.

use std::borrow::Borrow;
use std::rc::Rc;
use std::sync::Arc;

use entrait::*;

use crate::support::implements;

#[test]
fn fields_are_offered_unless_skipped() {
    struct Pool(u8);
    #[entrait_app]
    struct App<'a> {
        name: &'a str,
        pool: Pool,
        #[entrait(skip)]
        _secret: u32,
        #[entrait(skip)]
        _spare: Pool,
    }

    let app = Impl::new(App { name: "a", pool: Pool(1), _secret: 0, _spare: Pool(2) });
    assert_eq!(Param::<&str>::param(&app), "a");
    assert_eq!(ParamRef::<Pool>::param_ref(&app).0, 1);
    assert_eq!(ParamMaybeRef::<&str>::param_maybe_ref(&app), Some(&"a"));
    assert!(!implements!(App<'static>: ParamRef<u32>));
    assert!(!implements!(App<'static>: Param<Pool>));
}

#[test]
fn objects_are_lent_from_behind_any_pointer() {
    trait Number<const N: u8> {
        fn get(&self) -> u8;
    }
    impl<const N: u8> Number<N> for u8 {
        fn get(&self) -> u8 {
            *self
        }
    }
    #[entrait_app]
    struct App(
        #[entrait(ref = dyn Number<0>)] Box<dyn Number<0>>,
        #[entrait(ref = dyn Number<1>)] Arc<dyn Number<1> + Send + Sync>,
        #[entrait(ref = dyn Number<2>)] Rc<u8>,
        #[entrait(ref = dyn Number<3>)] &'static dyn Number<3>,
        #[entrait(ref = dyn Number<4>, ref = dyn Number<5>)] u8,
        #[entrait(ref = dyn Number<6>)] u8,
    );

    fn both<const N: u8>(app: &(impl AsRef<dyn Number<N>> + Borrow<dyn Number<N>>)) -> u8 {
        assert_eq!(app.as_ref().get(), app.borrow().get());
        app.as_ref().get()
    }
    let app = App(Box::new(0), Arc::new(1), Rc::new(2), &3, 4, 6);
    let found = [both::<0>, both::<1>, both::<2>, both::<3>, both::<4>, both::<5>, both::<6>];
    assert_eq!(found.map(|get| get(&app)), [0, 1, 2, 3, 4, 4, 6]);
}

#[test]
fn select_picks_adapters_also_for_generic_ports() {
    #[entrait(StoreImpl, delegate_by = DelegateStore)]
    trait Store<V> {
        fn load(&self) -> V;
    }
    struct FromField;
    #[entrait]
    impl StoreImpl<u8> for FromField {
        fn load(deps: &impl Param<u8>) -> u8 {
            deps.param()
        }
    }
    struct Fixed;
    #[entrait]
    impl StoreImpl<char> for Fixed {
        fn load<D>(_: &D) -> char {
            'x'
        }
    }
    #[entrait_app(select(DelegateStore<u8> = FromField, DelegateStore<char> = Fixed))]
    struct App(u8);

    let app = Impl::new(App(3));
    assert_eq!((Store::<u8>::load(&app), Store::<char>::load(&app)), (3, 'x'));
}
