//! Lifetimes in blueprints and contexts.

use std::cell::RefCell;

use entrait::*;

struct Separator(char);
struct Settings(Separator);
struct Text(String);
struct Line<'a>(&'a str);
struct Cells<'a>(Vec<&'a str>);
struct Last<'a>(&'a mut String);
struct Summary(String);

// A destructor makes the compiler check that it ends before what it borrows from.
impl Drop for Line<'_> {
    fn drop(&mut self) {}
}

#[entrait_blueprint(app(App, inputs(Settings, &'static str)), scope(Row, inputs(u8), builds(Summary)))]
mod wiring {
    use super::*;

    #[transient]
    fn separator(settings: &Settings) -> &Separator {
        &settings.0
    }

    #[transient]
    fn text(prefix: &str, number: &u8) -> Text {
        Text(format!("{prefix};{number}"))
    }

    #[transient]
    fn line(text: &Text) -> Line<'_> {
        Line(&text.0)
    }

    #[transient]
    fn cells<'line>(line: &'line Line<'_>, separator: &Separator) -> Cells<'line> {
        Cells(line.0.split(separator.0).collect())
    }

    #[transient]
    fn last(text: &mut Text) -> Last<'_> {
        Last(&mut text.0)
    }

    #[scoped]
    #[allow(clippy::needless_lifetimes)]
    fn summary<'x>(cells: Cells<'x>, last: Last<'_>) -> Summary {
        Summary(format!("{} {:?}", cells.0.join("+"), last.0.pop()))
    }
}

#[test]
fn transients_borrow_at_any_depth_under_any_name() {
    let app = App::build(Settings(Separator(';')), "row");
    assert_eq!(Row::enter(&app, 7).param_of::<Summary>().0, "row+7 Some('7')");
}

#[test]
fn a_transient_that_nothing_borrows_from_ends_at_once() {
    #[entrait_blueprint(app(Locked, inputs(RefCell<u8>)))]
    mod wiring {
        use std::cell::{RefCell, RefMut};

        #[transient]
        fn lock(cell: &RefCell<u8>) -> RefMut<'_, u8> {
            cell.borrow_mut()
        }

        #[transient]
        fn next(count: &mut RefMut<'_, u8>) -> u8 {
            **count += 1;
            **count
        }

        #[singleton]
        fn pair(first: u8, second: u8) -> [u8; 2] {
            [first, second]
        }
    }
    assert_eq!(*Locked::build(RefCell::new(0)).param_of::<[u8; 2]>(), [1, 2]);
}

#[test]
fn a_context_s_parent_has_lifetimes() {
    struct Tag(u8);

    #[entrait_app]
    struct Borrowing<'a, 'b> {
        bytes: RefCell<&'a mut Vec<u8>>,
        name: &'b str,
    }

    #[entrait_context(parent = Borrowing<'_, 'named>)]
    struct Call {
        tag: Tag,
    }

    assert_wired!(Call: ParamRef<Tag>);

    let mut bytes = Vec::new();
    let name = String::from("local");
    let app = Impl::new(Borrowing { bytes: RefCell::new(&mut bytes), name: &name });
    let call = Scope::enter(&app, Call::new()).param_set(Tag(8));
    call.param_of::<RefCell<&mut Vec<u8>>>().borrow_mut().push(call.param_of::<Tag>().0);
    assert_eq!(*call.param_of::<&str>(), "local");
    assert_eq!(bytes, [8]);
}
