//! Associated items, supertraits and `Self` in hand-written traits.

use entrait::*;

struct App;

#[cfg(not(feature = "use-async-trait"))]
#[tokio::test]
async fn a_leaf_builds_and_takes_self() {
    #[entrait]
    trait Number: Sized {
        const ZERO: Self;
        async fn open(text: &str) -> Result<Option<Self>, String>;
        fn set(&mut self, other: Box<Self>) -> &mut Self;
        fn halves(self) -> (Self, Self);
    }
    impl Number for u8 {
        const ZERO: u8 = 0;
        async fn open(text: &str) -> Result<Option<u8>, String> {
            Ok(text.parse().ok())
        }
        fn set(&mut self, other: Box<u8>) -> &mut u8 {
            *self = *other;
            self
        }
        fn halves(self) -> (u8, u8) {
            (self / 2, self - self / 2)
        }
    }
    let mut number = <Impl<u8>>::ZERO;
    number.set(Box::new(<Impl<u8>>::open("5").await.unwrap().unwrap()));
    assert_eq!(number.halves(), (Impl::new(2), Impl::new(3)));
}

#[test]
fn a_port_uses_its_supertrait() {
    #[entrait]
    trait Keyed {
        type Key;
        fn key(&self) -> Self::Key;
    }
    impl Keyed for App {
        type Key = u8;
        fn key(&self) -> u8 {
            1
        }
    }
    #[entrait(KeysImpl, delegate_by = DelegateKeys)]
    trait Keys
    where
        Self: Keyed,
    {
        fn with(&self, other: Self::Key) -> [Self::Key; 2];
        fn both(&self) -> [Self::Key; 2] {
            self.with(self.key())
        }
    }
    struct Adapter;
    #[entrait]
    impl KeysImpl for Adapter {
        fn with<D: Keyed>(deps: &D, other: D::Key) -> [D::Key; 2] {
            [deps.key(), other]
        }
    }
    impl DelegateKeys<Self> for App {
        type Target = Adapter;
    }
    assert_eq!(Impl::new(App).both(), [1, 1]);
}

#[test]
fn a_port_has_functions_without_a_receiver() {
    #[entrait(CodecImpl, delegate_by = DelegateCodec)]
    trait Codec {
        fn decode(text: &str) -> &str;
        fn width(text: &str) -> usize {
            Self::decode(text).len()
        }
        fn letters(&self) -> impl Iterator<Item = char> {
            Self::decode(" ab").chars()
        }
    }
    struct Adapter;
    #[entrait]
    impl CodecImpl for Adapter {
        fn decode(text: &str) -> &str {
            text.trim()
        }
    }
    impl DelegateCodec<Self> for App {
        type Target = Adapter;
    }
    assert_eq!((<Impl<App>>::width(" a"), Impl::new(App).letters().count()), (1, 2));
}

#[test]
fn a_ports_default_method_returns_its_generic_associated_type() {
    #[entrait(BytesImpl, delegate_by = DelegateBytes)]
    trait Bytes {
        type Iter<'a>: Iterator<Item = &'a u8>
        where
            Self: 'a;
        type Many<V>: FromIterator<V>;
        fn all(&self) -> Self::Iter<'_>;
        fn again(&self) -> Self::Iter<'_> {
            self.all()
        }
        fn gather(&self) -> <Self as Bytes>::Many<u8> {
            self.again().copied().collect()
        }
    }
    struct Adapter;
    #[entrait]
    impl BytesImpl for Adapter {
        type Iter<'a>
            = std::slice::Iter<'a, u8>
        where
            Self: 'a;
        type Many<V> = Vec<V>;
        fn all<D>(_: &D) -> Self::Iter<'_> {
            [1, 2].iter()
        }
    }
    impl DelegateBytes<Self> for App {
        type Target = Adapter;
    }
    assert_eq!(Impl::new(App).gather(), [1, 2]);
}
