//! With mocks on, a shape is mocked or runs for real.

use entrait::*;
use std::{borrow::Cow, fmt::Display, rc::Rc, sync::Arc};
use unimock::{MockFn, Unimock, matching};

#[entrait(Base, no_deps)]
fn base() -> i32 {
    1
}

fn spy() -> Unimock {
    Unimock::new_partial(base::Fn.each_call(matching!()).returns(10))
}

#[test]
fn a_reference_to_a_number_is_matched() {
    #[entrait(Add)]
    fn add(deps: &impl Base, n: &i32) -> i32 {
        deps.base() + n
    }
    assert_eq!(Unimock::new(add::Fn.next_call(matching!(2)).returns(7)).add(&2), 7);
    assert_eq!(spy().add(&2), 12);
}

#[tokio::test]
async fn async_recursion_runs_through_a_spy() {
    #[entrait(Depth)]
    async fn depth(deps: &(impl Depth + Base), n: i32) -> i32 {
        if n == 0 {
            return deps.base();
        }
        let rest: std::pin::Pin<Box<dyn Future<Output = i32> + Send + '_>> =
            Box::pin(deps.depth(n - 1));
        1 + rest.await
    }
    assert_eq!(spy().depth(2).await, 12);
}

#[tokio::test]
async fn every_receiver_reaches_its_function() {
    #[entrait(Receivers)]
    mod receivers {
        use super::*;
        pub(super) async fn unique(deps: &mut impl Base) -> i32 {
            deps.base()
        }
        pub(super) async fn owned(deps: impl Base) -> i32 {
            deps.base()
        }
        pub(super) fn shared(deps: Arc<impl Base>) -> i32 {
            deps.base()
        }
        pub(super) fn again<D: Base>(_: &D, other: &D) -> i32 {
            other.base()
        }
    }
    assert_eq!(
        [
            spy().unique().await,
            spy().owned().await,
            Arc::new(spy()).shared(),
            Unimock::new(()).again(&spy())
        ],
        [10; 4]
    );
}

#[tokio::test]
async fn every_result_comes_from_its_function() {
    #[entrait(Results)]
    mod results {
        use super::*;
        pub fn cow<D>(_: &D) -> Cow<'_, str> {
            "cow".into()
        }
        pub fn nested<D>(_: &D) -> Result<Vec<Option<&str>>, &u8> {
            Ok(vec![Some("a")])
        }
        pub fn five<D>(_: &D) -> (u8, u8, u8, u8, &str) {
            (1, 2, 3, 4, "5")
        }
        pub fn array<D>(_: &D) -> [&str; 1] {
            ["a"]
        }
        pub fn local<D>(_: &D) -> Rc<u8> {
            Rc::new(1)
        }
        pub fn erased<D>(_: &D) -> &dyn Display {
            &1
        }
        pub fn maybe_erased<D>(_: &D) -> Option<&(dyn Display + Sync)> {
            Some(&1)
        }
        pub fn pointer<D>(_: &D) -> fn(&str) -> &str {
            str::trim
        }
        pub fn map<D>(_: &D) -> std::collections::BTreeMap<&str, &'static str> {
            [("a", "b")].into()
        }
        #[cfg(not(old_async_trait))]
        pub async fn opaque<D>(_: &D) -> impl Display {
            1
        }
        pub async fn given<'a, D>(_: &D, text: &'a mut Box<str>) -> &'a mut str {
            text
        }
    }
    let spy = Unimock::new_partial(());
    assert_eq!(
        (spy.cow(), spy.nested(), spy.five().4, spy.array()),
        ("cow".into(), Ok(vec![Some("a")]), "5", ["a"])
    );
    assert_eq!(format!("{}{}{}", spy.local(), spy.erased(), spy.maybe_erased().unwrap()), "111");
    #[cfg(not(old_async_trait))]
    assert_eq!(spy.opaque().await.to_string(), "1");
    assert_eq!(
        (spy.pointer()(" a"), spy.map()["a"], &*spy.given(&mut "c".into()).await),
        ("a", "b", "c")
    );
}

#[test]
fn every_argument_reaches_its_function() {
    #[entrait(Arguments)]
    mod arguments {
        use super::*;
        pub fn borrowed<D, V: Display + ?Sized>(_: &D, value: &V) -> String {
            value.to_string()
        }
        pub fn callback<D>(_: &D, call: &mut dyn FnMut(&str) -> usize) -> usize {
            call("ab")
        }
        pub fn nested<D>(_: &D, words: &mut Vec<&str>, more: &[&&str]) -> usize {
            words.push("c");
            words.len() * more.len()
        }
        pub fn raw<D>(_: &D, pointer: *const u8, (): ()) -> bool {
            pointer.is_null()
        }
        pub fn names<D>(_: &D, eval: u8, cont: u8, output: u8, inputs: u8) -> u8 {
            eval + cont + output + inputs
        }
        pub fn sized<D, const N: usize>(_: &D, _: [u8; N]) -> usize {
            N
        }
    }
    let spy = Unimock::new_partial(());
    assert_eq!(spy.borrowed(String::from("a").as_str()), "a");
    assert_eq!(
        [spy.callback(&mut str::len), spy.nested(&mut vec!["a"], &[&"b"]), spy.sized([0, 0])],
        [2; 3]
    );
    assert_eq!((spy.raw(std::ptr::null(), ()), spy.names(1, 2, 3, 4)), (true, 10));
}
