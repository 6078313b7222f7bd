//! Type and const parameters, on traits and on methods.

use entrait::*;
use std::fmt::Display;

struct App;

#[tokio::test]
async fn a_module_puts_them_on_the_method() {
    #[entrait(Make)]
    mod make {
        pub fn size<V, D>(_: &D) -> usize {
            size_of::<V>()
        }
        pub async fn repeat<const N: usize, D, V: Copy>(_: &D, value: V) -> [V; N] {
            [value; N]
        }
        pub async fn head<D, I: Iterator>(_: &D, mut items: I, fallback: I::Item) -> I::Item {
            items.next().unwrap_or(fallback)
        }
    }
    let app = Impl::new(App);
    assert_eq!(
        (app.size::<u16>(), app.repeat::<2, _>(1).await, app.head(3..4, 0).await),
        (2, [1, 1], 3)
    );
}

#[test]
fn a_bound_on_deps_may_mention_a_methods_parameter() {
    #[entrait]
    trait Get<V> {
        fn get(&self) -> V;
    }
    impl Get<u8> for App {
        fn get(&self) -> u8 {
            1
        }
    }
    #[entrait(Render)]
    mod render {
        pub(super) fn render<V: ToString>(deps: &impl Fetch<V>) -> String {
            deps.fetch().to_string()
        }
        pub trait Fetch<V> {
            fn fetch(&self) -> V;
        }
    }
    impl<V, T: Get<V>> render::Fetch<V> for Impl<T> {
        fn fetch(&self) -> V {
            self.get()
        }
    }
    assert_eq!(Impl::new(App).render::<u8>(), "1");
}

#[test]
fn a_dyn_port_and_its_adapter_are_generic() {
    #[entrait(PoolImpl, delegate_by = Borrow)]
    trait Pool<V> {
        fn item(&self) -> V;
    }
    struct Defaults<V>(std::marker::PhantomData<V>);
    #[entrait(ref)]
    impl<V> PoolImpl<V> for Defaults<V>
    where
        V: Default,
    {
        fn item<D>(_: &D) -> V {
            V::default()
        }
    }
    impl std::borrow::Borrow<dyn PoolImpl<Self, u8>> for App {
        fn borrow(&self) -> &dyn PoolImpl<Self, u8> {
            &Defaults(std::marker::PhantomData)
        }
    }
    assert_eq!(Pool::<u8>::item(&Impl::new(App)), 0);
}

#[tokio::test]
async fn a_function_takes_a_parameter_that_outlives_a_lifetime() {
    #[entrait(Erase)]
    async fn erase<'a, D, V: Display + Send + 'a>(_: &D, value: V) -> Box<dyn Display + Send + 'a> {
        Box::new(value)
    }
    let text = String::from("a");
    assert_eq!(Impl::new(App).erase(&text).await.to_string(), "a");
}

#[test]
fn a_port_keeps_defaults_and_unsized_parameters() {
    #[entrait(PadImpl, delegate_by = DelegatePad)]
    trait Pad<V: Display + ?Sized = str, const N: usize = 3> {
        fn pad(&self, value: &V) -> String;
        fn parse<P: std::str::FromStr>(&self, value: &V) -> Option<P>
        where
            P::Err: Display,
        {
            self.pad(value).parse().ok()
        }
    }
    struct Adapter;
    #[entrait]
    impl<V: Display + ?Sized, const N: usize> PadImpl<V, N> for Adapter {
        fn pad<D>(_: &D, value: &V) -> String {
            format!("{value:0<N$}")
        }
    }
    impl DelegatePad<Self> for App {
        type Target = Adapter;
    }
    assert_eq!(Impl::new(App).parse::<u8>("1"), Some(100));
}
