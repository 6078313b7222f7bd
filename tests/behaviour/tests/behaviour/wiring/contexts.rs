//! `#[entrait_context]`, by value and in place.

use entrait::*;

use crate::support::{implements, sendable};

#[derive(Clone, Debug, PartialEq)]
struct Login(&'static str);
#[derive(Clone, Copy, Debug, PartialEq)]
struct Attempt(u32);
/// Neither `Clone` nor small.
struct Upload([u8; 1024]);

#[entrait_context]
#[derive(Clone, Debug, PartialEq)]
struct Request {
    login: Login,
    attempt: Attempt,
    upload: Upload,
    #[cfg(any())]
    absent: Missing,
}

#[test]
fn a_value_can_be_read_only_while_it_is_set() {
    type WithLogin = <RequestEmpty as ParamSet<Login>>::Transformed;
    assert!(!implements!(RequestEmpty: ParamRef<Login>));
    assert!(
        implements!(WithLogin: ParamRef<Login> + Param<Login> + ParamMut<Login> + ParamTake<Login>)
    );
    assert!(!implements!(WithLogin: ParamRef<Attempt>));
    assert!(!implements!(<WithLogin as ParamRemove<Login>>::Transformed: ParamRef<Login>));
    assert!(!implements!(RequestFull: Param<Upload>));
    assert!(!implements!(RequestFull: ParamSet<u8>));
}

#[test]
fn a_vacant_field_takes_no_space() {
    assert_eq!(size_of::<RequestEmpty>(), 0);
    assert_eq!(size_of_val(&Request::new().param_set(Attempt(1))), size_of::<Attempt>());
}

/// The same steps for any context that starts empty.
macro_rules! set_change_and_take {
    ($empty:expr) => {{
        let mut empty = $empty;
        assert_eq!(ParamMaybeMut::<Attempt>::param_maybe_mut(&mut empty), None);
        let mut context = empty.param_set(Attempt(1)).param_set(Login("a")).param_set(Attempt(2));
        ParamMut::<Attempt>::param_mut(&mut context).0 += 1;
        assert_eq!(Param::<Attempt>::param(&context), Attempt(3));
        let (rest, login) = ParamTake::<Login>::param_take(context);
        assert_eq!((login, ParamMaybeRef::<Login>::param_maybe_ref(&rest)), (Login("a"), None));
        let rest = ParamRemove::<Attempt>::param_remove(rest);
        assert_eq!(ParamMaybeRef::<Attempt>::param_maybe_ref(&rest), None);
    }};
}

#[test]
fn every_trait_by_value_in_place_and_through_impl() {
    set_change_and_take!(Request::new());
    set_change_and_take!(Impl::new(Request::new()));
    let mut store = RequestStore::default();
    set_change_and_take!(store.handler());
}

#[test]
fn derives_carry_over() {
    let context = Request::new().param_set(Attempt(1));
    assert_eq!(context.clone(), context);
    assert_eq!(
        format!("{context:?}"),
        "Request { login: Vacant, attempt: Attempt(1), upload: Vacant }"
    );
}

#[test]
fn a_fork_clones_what_is_set_and_goes_its_own_way() {
    let mut first = RequestStore::default();
    let mut second = RequestStore::default();
    let original = first.handler().param_set(Attempt(1));
    let mut fork = second.attach(original.fork());
    ParamMut::<Attempt>::param_mut(&mut fork).0 = 2;
    assert_eq!((original.param(), fork.param()), (Attempt(1), Attempt(2)));
}

#[tokio::test]
async fn middleware_starts_a_context_that_it_does_not_name() {
    trait Service<Context> {
        fn call(&self, context: Context) -> impl Future<Output = u32> + Send;
    }

    struct Count;
    impl<Context: ParamRef<Upload> + Send> Service<Context> for Count {
        async fn call(&self, context: Context) -> u32 {
            tokio::task::yield_now().await;
            assert_eq!(size_of::<Context>(), size_of::<usize>());
            context.param_ref().0.iter().map(|byte| u32::from(*byte)).sum()
        }
    }

    async fn with_upload<S: ContextStore + 'static, Inner>(inner: Inner) -> u32
    where
        for<'a> S::Handler<'a>: ParamSet<Upload>,
        for<'a> Inner: Service<<S::Handler<'a> as ParamSet<Upload>>::Transformed>,
    {
        let mut store = S::default();
        inner.call(store.handler().param_set(Upload([1; 1024]))).await
    }

    assert_eq!(sendable(with_upload::<RequestStore, _>(Count)).await, 1024);
}

#[test]
fn generics_tuples_and_units() {
    #[entrait_context]
    struct Borrowed<'a, V> {
        text: &'a str,
        items: Vec<V>,
    }
    #[entrait_context]
    struct Pair(u8, u16);
    #[entrait_context]
    struct Nothing;

    let text = String::from("a");
    let borrowed = Borrowed::new().param_set(text.as_str()).param_set(vec![1]);
    assert_eq!(
        (Param::<&str>::param(&borrowed), Param::<Vec<u8>>::param(&borrowed)),
        ("a", vec![1])
    );
    assert_eq!(Param::<u16>::param(&Pair::new().param_set(7u16)), 7);
    assert_eq!(size_of_val(&Nothing::new()), 0);
}

#[test]
fn sixty_four_fields() {
    struct Value<const ROW: u8, const COLUMN: u8>(u8);
    macro_rules! wide {
        ($($row:literal)*) => {
            #[entrait_context]
            struct Wide($(
                Value<$row, 0>, Value<$row, 1>, Value<$row, 2>, Value<$row, 3>,
                Value<$row, 4>, Value<$row, 5>, Value<$row, 6>, Value<$row, 7>,
            )*);
        };
    }
    wide!(0 1 2 3 4 5 6 7);

    let wide = Wide::new().param_set(Value::<0, 0>(1)).param_set(Value::<7, 7>(2));
    let first: &Value<0, 0> = wide.param_ref();
    let last: &Value<7, 7> = wide.param_ref();
    assert_eq!((first.0, last.0, size_of_val(&wide)), (1, 2, 2));
}
