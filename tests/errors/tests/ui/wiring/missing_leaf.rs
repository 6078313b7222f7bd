//! An app that lacks a leaf three layers down.
use entrait::*;

#[entrait]
trait Clock { fn now(&self) -> u64; }
#[entrait(Expired)]
fn expired(deps: &impl Clock) -> bool { deps.now() > 9 }
#[entrait(Login)]
fn login(deps: &impl Expired) -> bool { !deps.expired() }

struct Config(u16);
#[entrait(Port)]
fn port(config: &Config) -> u16 { config.0 }

fn serve(_: &impl Login) {}
fn listen(_: &impl Port) {}
struct Shop;

fn main() {
    serve(&Impl::new(Shop));
    listen(&Impl::new(Shop));
    Impl::new(Shop).login();
}
