//! The user's names collide with nothing, wherever they come from.

use entrait::*;

struct App;

#[tokio::test]
async fn raw_and_non_ascii_names_cross_a_port() {
    #[entrait(GrößeImpl, delegate_by = WähleGröße, mock_api = GrößeMock)]
    trait Größe {
        fn r#type(&self, r#fn: u8) -> u8;
        async fn r#match(&self, größe: u8) -> u8 {
            größe
        }
    }
    struct Adapter;
    #[entrait]
    impl GrößeImpl for Adapter {
        fn r#type<D>(_: &D, r#in: u8) -> u8 {
            r#in
        }
    }
    impl WähleGröße<Self> for App {
        type Target = Adapter;
    }
    #[entrait(Loop)]
    mod r#loop {
        pub fn r#break<D>(_: &D, r#break: u8) -> u8 {
            r#break
        }
    }
    let app = Impl::new(App);
    assert_eq!((app.r#type(1), app.r#match(2).await, app.r#break(3)), (1, 2, 3));
}

#[test]
fn patterns_and_likely_names_do_not_collide() {
    struct Point {
        x: u8,
    }
    #[entrait(MixImpl, delegate_by = DelegateMix)]
    trait Mix<T> {
        type Target;
        fn mix(&self, deps: u8, this: u8, _: u8, arg2: T) -> (u8, Self::Target);
        fn split(&self, Point { x }: Point, all @ [x0, _]: [u8; 2], &arg0: &u8) -> u8 {
            x + x0 + all[1] + arg0
        }
    }
    struct Adapter;
    #[entrait]
    impl<T> MixImpl<T> for Adapter {
        type Target = T;
        fn mix<D>(_: &D, mix: u8, mut deps: u8, _: u8, app: T) -> (u8, T) {
            deps += mix;
            (deps, app)
        }
    }
    impl DelegateMix<Self, char> for App {
        type Target = Adapter;
    }
    assert_eq!(Impl::new(App).mix(1, 2, 0, 'a'), (3, 'a'));
    assert_eq!(Impl::new(App).split(Point { x: 1 }, [2, 3], &4), 10);
}

#[tokio::test]
async fn pieces_come_from_different_macros() {
    macro_rules! port {
        ($receiver:ident, $name:ident, $text:ty, $body:block, $($item:tt)*) => {
            #[entrait(EchoImpl, delegate_by = DelegateEcho)]
            trait Echo {
                fn echo(&self, $name: u8, value: u8) -> u8;
                async fn twice(&$receiver) -> u8 $body
                fn text(&self, _: &u8) -> $text { "text" }
                $($item)*
            }
        };
    }
    macro_rules! adapter {
        ($deps:ty, $pattern:pat, $result:expr, $target:path) => {
            struct Adapter;
            #[entrait]
            impl $target for Adapter {
                fn echo(_: $deps, $pattern: u8, value: u8) -> u8 {
                    $result * 10 + value
                }
            }
        };
    }
    port!(
        self,
        value,
        &str,
        { self.echo(2, 2) },
        fn once(&self) -> u8 {
            self.echo(1, 1)
        }
    );
    adapter!(&impl Sized, value, value, EchoImpl);
    impl DelegateEcho<Self> for App {
        type Target = Adapter;
    }
    let app = Impl::new(App);
    assert_eq!((app.echo(1, 2), app.once(), app.twice().await, app.text(&0)), (12, 11, 22, "text"));
}

#[test]
fn relative_paths_keep_their_meaning_in_a_module() {
    #[entrait(Paths)]
    mod paths {
        pub struct Local(pub u8);
        pub mod nested {
            pub const SIZE: usize = 2;
        }
        pub(super) fn spread<D>(
            _: &D,
            _: &super::App,
            local: self::Local,
        ) -> [u8; self::nested::SIZE] {
            [local.0; 2]
        }
        pub(super) fn nested<D>(_: &D, _: super::App) -> usize {
            nested::SIZE
        }
    }
    assert_eq!(
        (Impl::new(App).spread(&App, paths::Local(1)), Impl::new(App).nested(App)),
        ([1, 1], 2)
    );
}

#[test]
fn a_default_body_keeps_the_self_of_its_nested_items() {
    #[entrait(NestImpl, delegate_by = DelegateNest)]
    trait Nest {
        const BASE: u8 = 1;
        fn one(&self) -> u8 {
            Self::BASE
        }
        fn nest(&self) -> String {
            struct Inner(u8);
            impl Inner {
                fn double(self) -> Self {
                    Self(self.0 * 2)
                }
            }
            format!("{}{}", Inner(self.one()).double().0, Self::one(self))
        }
    }
    struct Adapter;
    #[entrait]
    impl NestImpl for Adapter {
        const BASE: u8 = 2;
    }
    impl DelegateNest<Self> for App {
        type Target = Adapter;
    }
    assert_eq!(Impl::new(App).nest(), "42");
}

#[test]
fn a_type_called_t_may_be_spelt_raw() {
    struct T(u8);

    #[entrait(Unwrap, no_deps)]
    fn unwrap(value: r#T) -> u8 {
        value.0
    }

    assert_eq!(Impl::new(()).unwrap(T(3)), 3);
}
