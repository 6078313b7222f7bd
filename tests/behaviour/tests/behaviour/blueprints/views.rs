//! `#[view]`, `ref = dyn Trait`, and an app from another crate as a singleton.

use std::sync::atomic::Ordering;

use entrait::*;
use entrait_exported::infrastructure::{Infrastructure, Mail, Pool};

#[entrait(delegate_by = ref)]
trait Clock {
    fn hour(&self) -> u8;
}

#[entrait(port)]
trait Name {
    fn name(&self) -> &str;
}

struct Noon;

impl Clock for Noon {
    fn hour(&self) -> u8 {
        12
    }
}

struct Report(u16);
struct Session(User);
struct User(String);
struct Greeting(String);

impl Name for User {
    fn name(&self) -> &str {
        &self.0
    }
}

#[entrait_blueprint(app(App), scope(Signed, inputs(Session), builds(Greeting)))]
mod wiring {
    use super::*;

    #[singleton]
    fn report(size: &u8) -> Report {
        Report(u16::from(*size) * 2)
    }

    #[view]
    fn size(pool: &Pool) -> &u8 {
        &pool.size
    }

    #[view]
    fn pool(infrastructure: &Impl<Infrastructure>) -> &Pool {
        infrastructure.param_ref()
    }

    #[singleton(provides(Mail))]
    fn infrastructure() -> Impl<Infrastructure> {
        Infrastructure::build(4)
    }

    #[stop]
    fn stop(infrastructure: &Impl<Infrastructure>) {
        Infrastructure::stop(infrastructure);
    }

    #[singleton(ref = dyn Clock)]
    fn clock() -> Box<Noon> {
        Box::new(Noon)
    }

    #[view(provides(Name))]
    fn user(session: &Session) -> &User {
        &session.0
    }

    #[view]
    fn text(user: &User) -> &str {
        &user.0
    }

    #[scoped]
    fn greeting(name: &str, pool: &Pool) -> Greeting {
        Greeting(format!("{name} of {}", pool.size))
    }
}

assert_wired!(Signed: Mail, Clock, Name, ParamRef<Pool>, ParamRef<str>);

#[test]
fn a_nested_app_provides_ports_lends_values_and_stops() {
    let app = App::build();
    assert_eq!((app.send(), app.hour(), app.param_of::<Report>().0), ("sent", 12, 8));
    assert_eq!(Param::<u8>::param(&app), 4);
    let inner: &Impl<Infrastructure> = app.param_ref();
    assert!(std::ptr::eq(app.param_of::<Pool>(), inner.param_of::<Pool>()));
    App::stop(&app);
    assert!(app.param_of::<Pool>().is_closed.load(Ordering::Relaxed));
}

#[test]
fn a_scope_lends_parts_of_its_own_values_and_of_the_app_s() {
    let app = App::build();
    let mut scope = Signed::enter(&app, Session(User("guest".to_owned())));
    assert_eq!(scope.param_of::<Greeting>().0, "guest of 4");
    assert_eq!((scope.name(), scope.param_of::<Pool>().size), ("guest", 4));
    ParamMut::<Session>::param_mut(&mut scope).0.0.push('!');
    assert_eq!(scope.param_of::<str>(), "guest!");
}

#[test]
fn the_chart_has_views_hooks_and_ports() {
    for line in [
        r#"t3>"Pool (view)"]"#,
        "t4 --> t3",
        r#"h0[\"stop (stop)"/]"#,
        "t4 -.-> h0",
        r#"p0("Mail (port)")"#,
        "t4 ==> p0",
        r#"p1("dyn Clock (port)")"#,
    ] {
        assert!(App::MERMAID.lines().any(|it| it.trim() == line), "{line} in {}", App::MERMAID);
    }
}
