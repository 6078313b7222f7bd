//! Where a provided or selected value may be.

#![allow(clippy::redundant_allocation, reason = "a value is found behind any pointers")]

use std::pin::Pin;
use std::rc::Rc;
use std::sync::Arc;

use entrait::*;

mod domain {
    #[entrait::entrait(port)]
    pub trait Read {
        fn read(&self) -> u8;
    }

    #[entrait::entrait(port)]
    pub trait Write {
        fn written(&self) -> u8;
    }
}

use domain::{Read, Write};

struct Cell(u8);

impl Read for Cell {
    fn read(&self) -> u8 {
        self.0
    }
}

impl Write for Cell {
    fn written(&self) -> u8 {
        self.0
    }
}

#[test]
fn behind_any_pointer() {
    macro_rules! reads {
        ($($ty:ty = $value:expr;)*) => {$({
            #[entrait_app]
            struct App(#[entrait(provides(Read))] $ty, u8);
            assert_eq!(Impl::new(App($value, 0)).read(), 1);
        })*};
    }
    reads! {
        Cell = Cell(1);
        Box<Cell> = Box::new(Cell(1));
        Rc<Box<Cell>> = Rc::new(Box::new(Cell(1)));
        Pin<Arc<Cell>> = Arc::pin(Cell(1));
        &'static Cell = &Cell(1);
        Box<dyn Read> = Box::new(Cell(1));
        Arc<dyn Read + Send + Sync> = Arc::new(Cell(1));
    }
}

#[test]
fn in_a_field_whose_type_does_not_tell_it_apart() {
    // Its adapters are less visible than it is.
    #[entrait_app]
    pub struct Twins {
        #[entrait(provides(Read))]
        replica: Cell,
        #[entrait(provides(Write))]
        primary: Cell,
    }
    let twins = Impl::new(Twins { replica: Cell(1), primary: Cell(2) });
    assert_eq!((twins.read(), twins.written()), (1, 2));

    #[entrait_app]
    struct Generic<'a, R> {
        #[entrait(provides(Read))]
        any: R,
        #[entrait(provides(Write))]
        lent: &'a dyn Write,
        other: u8,
    }
    let lent = Cell(4);
    let generic = Impl::new(Generic { any: Cell(3), lent: &lent, other: 5 });
    assert_eq!((generic.read(), generic.written(), *generic.param_of::<u8>()), (3, 4, 5));
}

#[test]
fn by_any_name_of_the_port() {
    use domain::{DelegateWrite as Writer, Read as Reader};

    #[entrait_app(select(Reader = Cell, Writer = Cell))]
    struct Renamed(Cell);

    #[entrait_app(select(domain::Read = Cell, domain::DelegateWrite = Cell))]
    struct Qualified(Cell);

    let renamed = Impl::new(Renamed(Cell(1)));
    let qualified = Impl::new(Qualified(Cell(2)));
    assert_eq!(
        [renamed.read(), renamed.written(), qualified.read(), qualified.written()],
        [1, 1, 2, 2]
    );
}

#[test]
fn from_a_scope_however_it_was_selected() {
    #[entrait_app]
    struct App(#[entrait(provides(Read))] Box<dyn Read>);

    impl<T> domain::DelegateWrite<T> for App {
        type Target = Cell;
    }

    #[entrait_context(parent = App)]
    struct Request(Cell);

    let app = Impl::new(App(Box::new(Cell(1))));
    let request = Scope::enter(&app, Request::new()).param_set(Cell(2));
    assert_eq!((request.read(), request.written()), (1, 2));
}

#[test]
fn in_another_app() {
    #[entrait_app]
    struct Inner(#[entrait(provides(Read))] Cell);

    #[entrait_app]
    struct Outer(#[entrait(provides(Read))] Impl<Inner>);

    assert_eq!(Impl::new(Outer(Impl::new(Inner(Cell(6))))).read(), 6);
}

#[entrait_blueprint(app(pub Pointed), scope(Job, inputs(u8), builds(Box<dyn Write>)))]
mod pointed {
    use super::*;

    #[singleton(provides(Read))]
    fn shared() -> Arc<Cell> {
        Arc::new(Cell(1))
    }

    #[scoped(provides(Write))]
    fn own(number: &u8) -> Box<dyn Write> {
        Box::new(Cell(*number))
    }
}

#[entrait_blueprint(app(pub Plain), scope(Task, builds(Rc<Cell>)))]
mod plain {
    use super::*;

    #[scoped(provides(Read, Write))]
    fn cell() -> Rc<Cell> {
        Rc::new(Cell(3))
    }
}

#[test]
fn in_a_blueprint() {
    let app = Pointed::build();
    let job = Job::enter(&app, 2);
    assert_eq!((app.read(), job.read(), job.written()), (1, 1, 2));
    assert_eq!(Task::enter(&Plain::build()).written(), 3);
}
