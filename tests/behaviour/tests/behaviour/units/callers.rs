//! A unit has all that its caller has, whatever kind of scope that is.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use entrait::*;

struct Atomic;
struct Mailing;
struct User(&'static str);
struct Locale(&'static str);
#[derive(Clone)]
struct Serial(u8);

type Journal = Rc<RefCell<Vec<String>>>;

struct Tx(RefCell<String>);
struct Outbox(RefCell<String>);

#[entrait]
trait Clock {
    fn hour(&self) -> u8;
}

#[entrait(port)]
trait Notes {
    fn note(&self, text: &str);
}

#[entrait(port)]
trait Letters {
    fn post(&self, text: &str);
}

impl Notes for Tx {
    fn note(&self, text: &str) {
        self.0.borrow_mut().push_str(text);
    }
}

impl Letters for Outbox {
    fn post(&self, text: &str) {
        self.0.borrow_mut().push_str(text);
    }
}

/// It has no conversion from anything, since these units cannot fail.
#[derive(Debug, PartialEq)]
struct Never;

#[entrait(Stamp, within = Atomic)]
fn stamp(
    deps: &(impl Notes + Clock + Param<Serial> + ParamMaybeRef<Journal>),
) -> Result<(), Never> {
    deps.note(&format!(" {}@{}", deps.param().0, deps.hour()));
    deps.param_maybe_ref().map(drop).ok_or(Never)
}

#[entrait(Translate, within = Atomic)]
fn translate(deps: &(impl Notes + ParamRef<Locale>)) -> Result<(), Never> {
    deps.note(deps.param_ref().0);
    Ok(())
}

#[entrait(Notify, within = Mailing, ?Send)]
async fn notify(deps: &(impl Letters + Notes + Stamp)) -> Result<(), Never> {
    deps.post("letter");
    deps.note(" posted");
    deps.stamp()
}

#[entrait(Order, within = Atomic, ?Send)]
async fn order(deps: &impl Notify) -> Result<(), Never> {
    deps.notify().await
}

#[entrait_blueprint(
    app(App, inputs(Journal, Cell<u8>)),
    scope(Signed, inputs(User), builds(Serial)),
    scope(InTx, unit = Atomic, builds(Tx, Receipt)),
    scope(InOutbox, unit = Mailing, builds(Box<Outbox>)),
)]
mod wiring {
    use super::*;

    pub struct Receipt;

    #[scoped]
    fn serial(last: &Cell<u8>) -> Serial {
        Serial(last.replace(last.get() + 1))
    }

    #[scoped]
    fn needs_a_serial(_: &Serial) -> Receipt {
        Receipt
    }

    #[scoped(provides(Notes))]
    fn begin(deps: &impl ParamRef<User>) -> Tx {
        Tx(RefCell::new(format!("{}:", deps.param_ref().0)))
    }

    #[finish]
    fn commit(tx: Tx, journal: &Journal) {
        journal.borrow_mut().push(tx.0.into_inner());
    }

    #[scoped(provides(Letters))]
    async fn outbox() -> Box<Outbox> {
        Box::new(Outbox(RefCell::default()))
    }

    #[finish]
    #[allow(clippy::boxed_local)]
    async fn send(outbox: Box<Outbox>, journal: &Journal) {
        journal.borrow_mut().push(outbox.0.into_inner());
    }
}

impl Clock for App {
    fn hour(&self) -> u8 {
        9
    }
}

#[entrait_context(parent = App)]
struct Request {
    user: User,
    locale: Locale,
}

#[test]
fn from_a_blueprint_s_scope_whose_values_it_keeps() {
    let journal = Journal::default();
    let app = App::build(journal.clone(), Cell::new(1));
    assert_eq!(Signed::enter(&app, User("guest")).stamp(), Ok(()));
    assert_eq!(journal.take(), ["guest: 1@9"]);
}

#[test]
fn from_a_context_by_value_or_in_place() {
    let journal = Journal::default();
    let app = App::build(journal.clone(), Cell::new(1));
    let request = Scope::enter(&app, Request::new()).param_set(User("a")).param_set(Locale("sv"));
    assert_eq!((request.translate(), request.stamp()), (Ok(()), Ok(())));
    let mut store = RequestStore::default();
    let request = Scope::enter(&app, store.handler()).param_set(User("b")).param_set(Locale("fi"));
    assert_eq!(request.translate(), Ok(()));
    assert_eq!(journal.take(), ["a:sv", "a: 2@9", "b:fi"]);
}

#[tokio::test]
async fn a_unit_of_another_kind_opens_inside_and_the_first_is_joined_through_it() {
    let journal = Journal::default();
    let app = App::build(journal.clone(), Cell::new(1));
    assert_eq!(Signed::enter(&app, User("guest")).order().await, Ok(()));
    assert_eq!(journal.take(), ["letter", "guest: posted 1@9"]);
}
