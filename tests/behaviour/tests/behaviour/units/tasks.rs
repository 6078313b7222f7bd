//! `Detach`, and `()` as the empty context.

use std::sync::Arc;

use entrait::*;
use tokio::task::JoinHandle;

struct Atomic;
struct User(#[allow(dead_code)] Arc<()>);

#[entrait(mock_api = SenderMock)]
trait Sender {
    fn sender(&self) -> &'static str;
}

#[entrait(Confirm)]
async fn confirm(deps: &impl Sender, id: u8) -> String {
    format!("{} confirms {id}", deps.sender())
}

#[entrait(Later)]
fn later(deps: &impl Detach<Detached: Confirm>, id: u8) -> JoinHandle<String> {
    let owned = deps.detach().detach().clone();
    tokio::spawn(async move { owned.confirm(id).await })
}

#[entrait(Atomically, within = Atomic)]
async fn atomically(
    deps: &(impl Later + Detach<Detached: Later>),
) -> Result<[JoinHandle<String>; 2], ()> {
    Ok([deps.later(1), deps.detach().later(2)])
}

#[entrait_blueprint(app(App), scope(Signed, inputs(User)), scope(InTx, unit = Atomic, builds(u8)))]
mod wiring {
    use super::*;

    #[scoped]
    fn begin() -> u8 {
        0
    }
}

impl Sender for App {
    fn sender(&self) -> &'static str {
        "shop"
    }
}

assert_wired!(Signed: Later, Atomically);

#[tokio::test]
async fn a_task_outlives_its_request_and_holds_none_of_its_values() {
    let app = Arc::new(App::build());
    let session = Arc::new(());
    let [first, second] = Signed::enter(app, User(session.clone())).atomically().await.unwrap();
    assert_eq!(Arc::strong_count(&session), 1);
    assert_eq!(
        [first.await.unwrap(), second.await.unwrap()],
        ["shop confirms 1", "shop confirms 2"]
    );
}

#[tokio::test]
async fn from_the_empty_context() {
    assert_eq!(Scope::enter(Arc::new(App::build()), ()).later(3).await.unwrap(), "shop confirms 3");
    let leaked = contexts::Static(Box::leak(Box::new(App::build())));
    assert_eq!(Scope::enter(leaked, ()).later(4).await.unwrap(), "shop confirms 4");
}

#[cfg(feature = "overrides")]
#[tokio::test]
async fn with_overrides() {
    let mut app = App::build();
    let mut stub = Impl::new(Stub);
    let _guards = [app.overrides(), stub.overrides()].map(|it| it.override_sender(|| "test"));
    assert_eq!(Scope::enter(Arc::new(app), ()).later(1).await.unwrap(), "test confirms 1");
    assert_eq!(stub.later(2).await.unwrap(), "test confirms 2");
}

#[cfg(feature = "unimock")]
#[tokio::test]
async fn a_mock_detaches_as_a_clone() {
    use unimock::*;
    let mock = Unimock::new_partial(SenderMock::sender.next_call(matching!()).returns("mock"));
    assert_eq!(later(&mock, 1).await.unwrap(), "mock confirms 1");
}
