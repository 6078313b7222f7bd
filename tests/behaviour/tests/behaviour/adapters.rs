//! Adapters, as impl blocks and as modules.

use entrait::*;

use crate::support::implements;

#[entrait]
trait Host {
    fn host(&self) -> &str;
}

#[entrait(UsersImpl, delegate_by = DelegateUsers)]
trait Users {
    fn locate(&self, id: u8) -> String;
}

#[entrait(OrdersImpl, delegate_by = DelegateOrders)]
trait Orders {
    fn locate(&self, id: u8) -> String;
}

#[entrait(LogImpl, delegate_by = ref)]
trait Log {
    fn log(&self, line: &str) -> String;
}

struct Sql;

#[entrait]
impl UsersImpl for Sql {
    pub fn locate(deps: &impl Host, id: u8) -> String {
        format!("{}/users/{id}", deps.host())
    }
}

#[entrait(SqlOrders)]
impl OrdersImpl for Sql {
    fn locate(deps: &impl Host, id: u8) -> String {
        format!("{}/orders/{id}", deps.host())
    }
}

#[entrait_impl]
mod memory {
    #[derive_impl(super::UsersImpl)]
    pub struct Memory;

    pub fn locate<D>(_: &D, id: u8) -> String {
        slot(id)
    }

    fn slot(id: u8) -> String {
        format!("slot {id}")
    }
}

struct Plain;

#[entrait(ref)]
impl LogImpl for Plain {
    fn log<D>(_: &D, line: &str) -> String {
        line.to_owned()
    }
}

#[entrait_dyn_impl]
mod tagged {
    #[derive_impl(super::LogImpl)]
    pub struct Tagged;

    pub fn log(deps: &impl super::Host, line: &str) -> String {
        format!("[{}] {line}", deps.host())
    }
}

struct Server(Box<dyn LogImpl<Self>>);

impl Host for Server {
    fn host(&self) -> &str {
        "db"
    }
}

impl DelegateUsers<Self> for Server {
    type Target = Sql;
}

impl DelegateOrders<Self> for Server {
    type Target = Sql;
}

impl AsRef<dyn LogImpl<Self>> for Server {
    fn as_ref(&self) -> &dyn LogImpl<Self> {
        &*self.0
    }
}

struct Laptop;

impl DelegateUsers<Self> for Laptop {
    type Target = memory::Memory;
}

struct FakeHost;

impl Host for FakeHost {
    fn host(&self) -> &str {
        "fake"
    }
}

assert_wired!(Server: Users, Orders, Log);
assert_wired!(Laptop: Users);

#[test]
fn each_app_runs_the_adapter_that_it_selects() {
    assert_eq!(Users::locate(&Impl::new(Server(Box::new(Plain))), 1), "db/users/1");
    assert_eq!(Users::locate(&Impl::new(Laptop), 1), "slot 1");
}

#[test]
fn a_named_adapter_lets_two_ports_share_a_method_name() {
    assert_eq!(Orders::locate(&Impl::new(Server(Box::new(Plain))), 1), "db/orders/1");
    assert_eq!(<Sql as SqlOrders>::locate(&FakeHost, 1), "fake/orders/1");
}

#[test]
fn dyn_adapters_are_chosen_at_run_time() {
    assert_eq!(Impl::new(Server(Box::new(Plain))).log("up"), "up");
    assert_eq!(Impl::new(Server(Box::new(tagged::Tagged))).log("up"), "[db] up");
}

#[test]
fn adapter_functions_can_be_called_with_a_fake() {
    assert_eq!(Sql::locate(&FakeHost, 2), "fake/users/2");
    assert_eq!(tagged::log(&FakeHost, "up"), "[fake] up");
}

#[test]
fn an_adapter_fits_only_apps_that_meet_its_bounds() {
    assert!(implements!(Sql: UsersImpl<Server>));
    assert!(!implements!(Sql: UsersImpl<Laptop>));
}
