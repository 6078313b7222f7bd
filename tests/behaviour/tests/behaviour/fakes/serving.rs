//! Where a fake serves, and for how long.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use entrait::overrides::fake;
use entrait::*;

use crate::support::{implements, sendable};

struct Atomic;
struct Pool;
struct Tx;
struct Fixed(&'static str);
struct Marks;

#[entrait(port, mock_api = LinkMock)]
trait Link {
    fn link(&self) -> &'static str;
}

#[entrait(port, mockall)]
trait Mail {
    async fn send(&self, text: &str) -> String;
}

impl Link for Pool {
    fn link(&self) -> &'static str {
        "pool"
    }
}

impl Link for Tx {
    fn link(&self) -> &'static str {
        "tx"
    }
}

impl Link for Fixed {
    fn link(&self) -> &'static str {
        self.0
    }
}

impl Mail for Fixed {
    async fn send(&self, text: &str) -> String {
        tokio::task::yield_now().await;
        format!("{text} to {}", self.0)
    }
}

#[entrait]
impl MailImpl for Pool {
    async fn send(deps: &impl Link, text: &str) -> String {
        format!("{text} by {}", deps.link())
    }
}

#[entrait]
impl WrapMail for Marks {
    async fn send(deps: &impl Mail, text: &str) -> String {
        deps.send(text).await + "!"
    }
}

#[entrait(Both, within = Atomic)]
async fn both(deps: &(impl Link + Mail)) -> Result<String, ()> {
    Ok(format!("{}: {}", deps.link(), deps.send("hi").await))
}

#[entrait_blueprint(
    app(App, select(Mail = Pool)),
    scope(Request, inputs(u8)),
    scope(InTx, unit = Atomic, builds(Tx)),
)]
mod wiring {
    use super::*;

    #[singleton(provides(Link))]
    fn pool() -> Pool {
        Pool
    }

    #[scoped(provides(Link))]
    fn begin() -> Tx {
        Tx
    }

    #[singleton(wraps(Mail))]
    fn marks() -> Marks {
        Marks
    }
}

#[tokio::test]
async fn without_one_the_real_adapters_serve() {
    assert_eq!(App::with(Marks).build().both().await.unwrap(), "tx: hi by tx!");
}

#[tokio::test]
async fn it_serves_in_scopes_units_and_tasks() {
    let app = Arc::new(App::with(fake(Link, Arc::new(Fixed("fake")))).build());
    let request = Request::enter(app.clone(), 1);
    assert_eq!([app.link(), request.link(), request.detach().link()], ["fake"; 3]);
    assert_eq!(sendable(request.both()).await.unwrap(), "fake: hi by fake!");
}

#[tokio::test]
async fn wrappers_stay_around_it_and_overrides_come_first() {
    let mut app = App::with(fake(Mail, Arc::new(Fixed("ann")))).build();
    assert_eq!(app.both().await.unwrap(), "tx: hi to ann!");
    let guard = app.overrides().override_send(|_| async { "nothing".to_owned() });
    assert_eq!(app.both().await.unwrap(), "tx: nothing");
    drop(guard);
    assert_eq!(app.both().await.unwrap(), "tx: hi to ann!");
}

#[test]
fn the_last_fake_of_a_port_wins() {
    let with = App::with(fake(Link, Arc::new(Fixed("a")))).with(fake(Link, Arc::new(Tx)));
    assert_eq!(with.build().link(), "tx");
}

#[test]
fn it_may_be_a_trait_object() {
    let value: Arc<dyn Link + Send + Sync> = Arc::new(Fixed("a"));
    assert_eq!(App::with(fake(Link, value)).build().link(), "a");
}

#[test]
fn each_app_has_its_own() {
    std::thread::scope(|threads| {
        for name in ["a", "b", "c", "d"] {
            threads.spawn(move || {
                let app = App::with(fake(Link, Arc::new(Fixed(name)))).build();
                assert!((0..=200).all(|it| Request::enter(&app, it).link() == name));
            });
        }
    });
}

#[test]
fn the_app_frees_it() {
    let value = Arc::new(Fixed("a"));
    let app = App::with(fake(Link, value.clone())).build();
    assert_eq!(Request::enter(&app, 1).link(), "a");
    drop(app);
    assert_eq!(Arc::strong_count(&value), 1);
}

#[test]
fn the_app_keeps_its_auto_traits() {
    assert!(implements!(App: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe));
}

#[tokio::test]
async fn it_may_be_a_mock_of_mockall() {
    let mut mock = MockMail::new();
    mock.expect_send().once().returning(|text| Box::pin(std::future::ready(text.to_uppercase())));
    assert_eq!(App::with(fake(Mail, Arc::new(mock))).build().send("hi").await, "HI!");
}

#[cfg(feature = "unimock")]
#[tokio::test]
async fn it_may_be_a_unimock() {
    use unimock::{MockFn, Unimock, matching};

    let mock = Unimock::new(LinkMock::link.each_call(matching!()).returns("mock"));
    assert_eq!(App::with(fake(Link, Arc::new(mock))).build().send("hi").await, "hi by mock!");
}

#[test]
fn the_port_and_the_blueprint_may_be_another_crates() {
    use entrait_exported::infrastructure::{Infrastructure, Mail};

    struct Fixed(&'static str);

    impl Mail for Fixed {
        fn send(&self) -> &'static str {
            self.0
        }
    }

    let app = Infrastructure::with(fake(Mail, Arc::new(Fixed("fake")))).build(1);
    assert_eq!(Mail::send(&app), "fake");
}
