//! What a wrapper sees through its deps, and what the adapter beneath it sees.

use std::sync::Arc;

use entrait::units::OnCommit;
use entrait::*;

use crate::support::{Log, sendable};

struct Atomic;
struct User(&'static str);
struct Pool;
struct Tx;
struct Tables;

#[entrait(port)]
trait Link {
    fn link(&self) -> &'static str;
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

#[entrait]
trait Forever: 'static {
    fn year(&self) -> u32 {
        2000
    }
}

#[entrait(port)]
trait Notes {
    async fn read(&self) -> String;
    async fn write(&self) -> Result<String, ()>;
    async fn later(&self) -> String;
}

#[entrait]
impl NotesImpl for Tables {
    async fn read(deps: &impl Link) -> String {
        format!("read by {}", deps.link())
    }

    async fn write(deps: &impl Link) -> Result<String, ()> {
        Ok(format!("written by {}", deps.link()))
    }

    async fn later(deps: &impl Link) -> String {
        deps.link().to_owned()
    }
}

#[entrait(WriteWhole, within = Atomic)]
async fn write_whole(deps: &impl Notes) -> Result<String, ()> {
    deps.write().await
}

#[entrait(ReadWhole, within = Atomic)]
async fn read_whole(deps: &(impl Notes + ParamRef<Log>)) -> Result<String, ()> {
    let text = deps.read().await;
    deps.param_ref().push("function ends");
    Ok(text)
}

struct Audit(Log);

#[entrait]
impl WrapNotes for Audit {
    async fn read(&self, deps: &(impl Notes + Link + OnCommit + ParamRef<User>)) -> String {
        let log = self.0.clone();
        deps.on_commit(move || log.push("action"));
        format!("{} on {}: {}", deps.param_ref().0, deps.link(), deps.read().await)
    }

    async fn write(deps: &impl WriteWhole) -> Result<String, ()> {
        deps.write_whole().await
    }

    async fn later(deps: &impl Detach<Detached: Link>) -> String {
        let detached = deps.detach();
        tokio::spawn(async move { detached.link().to_owned() }).await.unwrap()
    }
}

struct Loud;

#[entrait]
impl WrapLink for Loud {
    fn link(deps: &impl Link) -> &'static str {
        if deps.link() == "tx" { "TX" } else { "POOL" }
    }
}

#[entrait_blueprint(
    app(App, inputs(Log), select(Notes = Tables)),
    scope(Request, inputs(User)),
    scope(InTx, unit = Atomic, builds(Tx), on_commit),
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

    #[singleton(wraps(Notes))]
    fn audit(log: &Log) -> Audit {
        Audit(log.clone())
    }

    #[singleton(wraps(Link))]
    fn loud() -> Loud {
        Loud
    }
}

fn request(log: &Log) -> impl Notes + ReadWhole + Send + Sync + use<> {
    Request::enter(Arc::new(App::build(log.clone())), User("ann"))
}

#[tokio::test]
async fn it_sees_the_request_and_other_ports_with_their_wrappers() {
    let log = Log::default();
    assert_eq!(sendable(request(&log).read()).await, "ann on POOL: read by POOL");
    assert_eq!(log.take(), ["action"]);
}

#[tokio::test]
async fn it_sees_the_unit_of_its_caller() {
    let log = Log::default();
    assert_eq!(sendable(request(&log).read_whole()).await.unwrap(), "ann on TX: read by TX");
    assert_eq!(log.take(), ["function ends", "action"]);
}

#[tokio::test]
async fn the_adapter_sees_a_unit_that_the_wrapper_opens() {
    assert_eq!(sendable(request(&Log::default()).write()).await.unwrap(), "written by TX");
}

#[tokio::test]
async fn it_can_start_a_task() {
    assert_eq!(request(&Log::default()).later().await, "POOL");
}

#[entrait(port)]
trait Calendar {
    fn today(&self) -> u32;
}

#[entrait]
impl CalendarImpl for Tables {
    fn today(deps: &impl Forever) -> u32 {
        deps.year()
    }
}

struct Tomorrow;

#[entrait]
impl WrapCalendar for Tomorrow {
    fn today(deps: &impl Calendar) -> u32 {
        deps.today() + 1
    }
}

#[entrait_app(select(Calendar = Tables))]
struct Dated(#[entrait(wraps(Calendar, Calendar))] Tomorrow);

impl Forever for Dated {}

#[test]
fn the_adapter_runs_on_the_deps_of_the_first_caller() {
    assert_eq!(Impl::new(Dated(Tomorrow)).today(), 2002);
}
