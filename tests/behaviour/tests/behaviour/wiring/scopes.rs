//! A scope has all that its app has, and its context's values.

use std::borrow::Borrow;
use std::rc::Rc;
use std::sync::Arc;

use entrait::*;

use crate::support::{implements, sendable};

#[derive(Clone)]
struct Region(&'static str);
struct User(&'static str);

#[entrait(RegionName)]
fn region_name(app: &App) -> &str {
    app.region.0
}

#[entrait]
trait Clock: std::fmt::Debug {
    type Time;
    const ZONE: u8;
    fn resolution() -> u8;
    fn now(&self) -> Self::Time;
}

#[entrait]
trait Counter {
    fn bump(&mut self);
}

#[entrait(delegate_by = Borrow)]
trait Greeting {
    fn greeting(&self) -> &str;
}

/// Says whom it runs for: a static adapter runs on the scope.
#[entrait(AuditImpl, delegate_by = DelegateAudit)]
trait Audit {
    async fn actor(&self) -> String;
}

#[entrait(MailImpl, delegate_by = ref)]
trait Mail {
    fn relay(&self) -> String;
}

struct Adapter;

impl Greeting for Adapter {
    fn greeting(&self) -> &str {
        "hello"
    }
}

#[entrait]
impl AuditImpl for Adapter {
    async fn actor(deps: &(impl ParamRef<User> + Param<Region>)) -> String {
        format!("{}@{}", deps.param_ref().0, deps.param().0)
    }
}

#[entrait(ref)]
impl MailImpl for Adapter {
    fn relay<D: RegionName>(deps: &D) -> String {
        assert!(!std::any::type_name::<D>().contains("Scope"), "a dyn adapter runs on the app");
        deps.region_name().to_owned()
    }
}

#[entrait_app(select(DelegateAudit = Adapter))]
struct App {
    region: Region,
    #[entrait(ref = dyn Greeting, ref = dyn MailImpl<Self>)]
    adapter: Adapter,
}

impl std::fmt::Debug for App {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(Borrow::<dyn Greeting>::borrow(self).greeting())
    }
}

impl Clock for App {
    type Time = u64;
    const ZONE: u8 = 1;
    fn resolution() -> u8 {
        2
    }
    fn now(&self) -> u64 {
        3
    }
}

impl Counter for App {
    fn bump(&mut self) {
        self.region = Region("moved");
    }
}

#[entrait_context(parent = App)]
struct Request {
    user: User,
}

#[entrait(Report)]
async fn report<D: RegionName + Clock<Time = u64> + Greeting + Audit + Mail>(deps: &D) -> String {
    let time = format!("{}{}{}", D::ZONE, D::resolution(), deps.now());
    let actor = deps.actor().await;
    format!("{} {actor} {time} {} {}", deps.greeting(), deps.region_name(), deps.relay())
}

fn app() -> Impl<App> {
    Impl::new(App { region: Region("north"), adapter: Adapter })
}

const REPORT: &str = "hello guest@north 123 north north";

#[tokio::test]
async fn from_a_reference_an_arc_and_in_place() {
    let app = Arc::new(app());
    let mut store = RequestStore::default();
    let user = || User("guest");
    assert_eq!(Scope::enter(&*app, Request::new()).param_set(user()).report().await, REPORT);
    assert_eq!(Scope::enter(&*app, store.handler()).param_set(user()).report().await, REPORT);
    let shared = Scope::enter(app, Request::new().param_set(user()));
    assert_eq!(sendable(async move { shared.report().await }).await, REPORT);
}

#[test]
fn from_an_rc_and_the_value_comes_back_out() {
    let scope = Scope::enter(Rc::new(app()), Request::new()).param_set(User("guest"));
    assert_eq!((scope.now(), scope.relay().as_str()), (3, "north"));
    let (rest, user) = ParamTake::<User>::param_take(scope);
    assert_eq!(user.0, "guest");
    assert!(ParamMaybeRef::<User>::param_maybe_ref(&rest).is_none());
    assert!(ParamMaybeRef::<Region>::param_maybe_ref(&rest).is_some());
}

#[test]
fn what_a_scope_or_an_app_lacks() {
    type With<C> = Impl<Scope<&'static Impl<App>, App, C>>;
    assert!(implements!(With<RequestFull>: Report));
    assert!(!implements!(With<RequestEmpty>: Report));
    assert!(!implements!(Impl<App>: Audit));
    assert!(!implements!(With<RequestFull>: Counter));
    let mut app = app();
    app.bump();
    assert_eq!(app.region_name(), "moved");
}

#[test]
fn the_context_is_dropped_before_the_last_pointer_to_the_app() {
    struct Watch(std::rc::Weak<Impl<App>>);
    impl Drop for Watch {
        fn drop(&mut self) {
            assert_eq!(self.0.strong_count(), 1);
        }
    }
    #[entrait_context(parent = App)]
    struct Watched(Watch);

    let app = Rc::new(app());
    let watch = Watch(Rc::downgrade(&app));
    drop(Scope::enter(app, Watched::new()).param_set(watch));
}

#[cfg(feature = "overrides")]
#[test]
fn overrides_reach_a_scope_and_a_scopes_own_stay_there() {
    let mut app = app();
    let _outer = app.overrides().override_region_name(|| "south");
    let mut scope = Scope::enter(&app, Request::new()).param_set(User("guest"));
    assert_eq!((scope.region_name(), scope.relay().as_str()), ("south", "south"));
    let _inner = scope.overrides().override_relay(|| "none".to_owned());
    assert_eq!((scope.relay(), app.relay()), ("none".to_owned(), "south".to_owned()));
}
