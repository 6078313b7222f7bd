//! `App::with`.

use std::sync::Arc;

use entrait::*;
use entrait_exported::infrastructure::{Infrastructure, Pool};

struct Secret;
struct Mailer(&'static str);
struct Users(&'static str);

trait Clock: Send + Sync {
    fn hour(&self) -> u8;
}

impl Clock for u8 {
    fn hour(&self) -> u8 {
        *self
    }
}

#[entrait_blueprint(app(App, inputs(u8)))]
mod wiring {
    use super::*;

    #[transient]
    fn secret() -> Secret {
        panic!("only the real mailer needs this")
    }

    #[singleton]
    async fn mailer(_: Secret) -> Mailer {
        Mailer("real")
    }

    #[singleton]
    fn users(mailer: &Mailer) -> Users {
        Users(mailer.0)
    }

    #[singleton]
    fn clock(hour: &u8) -> Arc<dyn Clock> {
        Arc::new(*hour)
    }
}

#[tokio::test]
async fn a_value_replaces_its_constructor_and_that_one_s_transients() {
    let app = tokio::spawn(App::with(Mailer("first")).with(Mailer("fake")).build(9)).await.unwrap();
    assert_eq!((app.param_of::<Users>().0, app.param_of::<Arc<dyn Clock>>().hour()), ("fake", 9));

    let app = App::with(Mailer("")).with::<Arc<dyn Clock>>(Arc::new(4)).build(9).await;
    assert_eq!(app.param_of::<Arc<dyn Clock>>().hour(), 4);
}

#[test]
fn from_another_crate() {
    assert_eq!(Infrastructure::with(Pool::new(1)).build(8).param_of::<Pool>().size, 1);
}

#[test]
fn a_with_of_the_user_s_own_stays() {
    #[entrait_blueprint(app(Own, inputs(u8)))]
    mod wiring {}

    impl Own {
        fn with(double: u8) -> Impl<Self> {
            Self::build(double / 2)
        }
    }
    assert_eq!(*Own::with(8).param_of::<u8>(), 4);
}
