//! An app that a leaf makes of another has that one's overrides.

use entrait::*;

#[entrait]
trait Clock {
    fn now(&self) -> u64;
}

#[entrait(overrides = false, associated_future)]
trait Tenant: Sized {
    fn moved(self) -> Self;
    fn boxed(self: Box<Self>) -> Box<Self>;
    fn nested(&mut self) -> Result<(Option<Self>, Vec<Self>), u8>;
    async fn later(&self) -> Self;
    fn copy_of(other: &Self) -> Self;
    fn fresh() -> Self;
}

#[derive(Clone)]
struct App;

impl Clock for App {
    fn now(&self) -> u64 {
        1
    }
}

impl Tenant for App {
    fn moved(self) -> Self {
        self
    }
    fn boxed(self: Box<Self>) -> Box<Self> {
        self
    }
    fn nested(&mut self) -> Result<(Option<Self>, Vec<Self>), u8> {
        Ok((Some(Self), vec![Self]))
    }
    async fn later(&self) -> Self {
        Self
    }
    fn copy_of(_: &Self) -> Self {
        Self
    }
    fn fresh() -> Self {
        Self
    }
}

#[tokio::test]
async fn a_result_inherits_from_the_receiver_or_an_argument() {
    let mut app = Impl::new(App);
    let _guard = app.overrides().override_now(|| 99);
    let (first, mut rest) = app.nested().unwrap();
    let heirs = [
        app.clone().moved(),
        *Box::new(app.clone()).boxed(),
        first.unwrap(),
        rest.remove(0),
        app.later().await,
        Tenant::copy_of(&app),
    ];
    assert_eq!(heirs.map(|it| it.now()), [99; 6]);
    assert_eq!(<Impl<App>>::fresh().now(), 1);
}
