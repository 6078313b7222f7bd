//! `derive(Debug, Clone)`, for ports that have those supertraits.

use std::fmt::{self, Debug};
use std::sync::Arc;

use entrait::*;

use crate::support::implements;

struct Atomic;

#[entrait(port)]
trait Authors: Debug + Clone + Send + Sync {
    fn count(&self) -> u32;
}

#[derive(Debug, Clone)]
struct Table(u32);

impl Authors for Table {
    fn count(&self) -> u32 {
        self.0
    }
}

/// Not `Debug`.
#[derive(Clone)]
struct Password(&'static str);

#[entrait(Count, within = Atomic)]
fn count(deps: &(impl Authors + ParamRef<Arc<u8>>)) -> Result<u32, ()> {
    let copy = deps.clone();
    assert!(Arc::ptr_eq(copy.param_ref(), deps.param_ref()));
    Ok(copy.count())
}

#[entrait_blueprint(
    app(App, inputs(Password), derive(Debug, Clone)),
    scope(Signed, inputs(u16), derive(std::fmt::Debug, Clone)),
    scope(InTx, unit = Atomic, builds(Arc<u8>), derive(Clone)),
)]
mod wiring {
    use super::*;

    #[singleton(provides(Authors))]
    fn table(password: &Password) -> Table {
        Table(password.0.len() as u32)
    }

    #[scoped]
    fn begin() -> Arc<u8> {
        Arc::new(0)
    }
}

#[test]
fn the_app_its_scopes_and_its_units_have_the_port() {
    let app = App::build(Password("secret"));
    assert_eq!(Authors::count(&app.clone()), 6);
    assert_eq!(Authors::count(&Signed::enter(&app, 1).clone()), 6);
    assert_eq!(Count::count(&Signed::enter(&app, 1)), Ok(6));
}

#[test]
fn debug_names_the_types_and_shows_no_value() {
    let app = App::build(Password("secret"));
    assert_eq!(format!("{app:?}"), "Impl(App(Password, Table))");
    assert_eq!(format!("{:?}", Scope::context(&Signed::enter(&app, 7))), "Signed(u16)");
}

#[entrait_blueprint(app(Own), scope(Job))]
mod without_the_option {}

impl Debug for Own {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("by hand")
    }
}

#[test]
fn without_the_option_an_app_has_only_its_own_impls() {
    assert_eq!(format!("{:?}", Own::build()), "Impl(by hand)");
    assert!(!implements!(Own: Clone));
    assert!(!implements!(Job: Debug));
}
