use std::sync::Arc;

use entrait::{overrides::fake, *};

#[entrait(port)]
trait Mail {}

#[entrait(port)]
trait Sms {}

#[entrait(port)]
trait Counter {
    fn add(&mut self) {}
}

#[entrait(port)]
trait Store<E> {}

struct Real;
struct Silent;

impl Mail for Real {}
impl Sms for Real {}
impl Counter for Real {}
impl Store<u8> for Real {}

#[entrait_blueprint(app(App))]
mod wiring {
    use super::*;

    #[singleton(provides(Mail, Counter, Store))]
    fn real() -> Real {
        Real
    }
}

fn the_fake_lacks_the_port() {
    App::with(fake(Mail, Arc::new(Silent))).build();
}

fn the_app_lacks_the_port() {
    App::with(fake(Sms, Arc::new(Real))).build();
}

fn the_port_cannot_be_faked() {
    App::with(fake(Counter, Arc::new(Real))).build();
}

fn the_arguments_are_left_out() {
    App::with(fake(Store, Arc::new(Real))).build();
}

fn main() {}
