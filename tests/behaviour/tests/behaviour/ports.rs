//! Ports, with target traits implemented by hand to show their shape.

use std::borrow::Borrow;

use entrait::*;

use crate::support::implements;

mod domain {
    use entrait::entrait;

    #[entrait(StoreImpl, delegate_by = DelegateStore)]
    pub trait Store<K> {
        fn load(&self, key: K) -> String;
    }

    #[entrait(MailImpl, delegate_by = ref)]
    pub trait Mail {
        fn mail(&self, to: &str) -> String;
    }

    #[entrait(SmsImpl, delegate_by = Borrow)]
    pub trait Sms {
        fn sms(&self, to: u32) -> String;
    }
}
use domain::*;

struct App {
    name: &'static str,
    carrier: Carrier,
}

struct Shelf;

impl StoreImpl<App, u8> for Shelf {
    fn load(app: &Impl<App>, key: u8) -> String {
        format!("{}/{key}", app.name)
    }
}

impl DelegateStore<Self, u8> for App {
    type Target = Shelf;
}

struct Carrier(&'static str);

impl MailImpl<App> for Carrier {
    fn mail(&self, app: &Impl<App>, to: &str) -> String {
        format!("{} mails {to} by {}", app.name, self.0)
    }
}

impl SmsImpl<App> for Carrier {
    fn sms(&self, app: &Impl<App>, to: u32) -> String {
        format!("{} texts {to} by {}", app.name, self.0)
    }
}

impl AsRef<dyn MailImpl<Self>> for App {
    fn as_ref(&self) -> &dyn MailImpl<Self> {
        &self.carrier
    }
}

impl Borrow<dyn SmsImpl<Self>> for App {
    fn borrow(&self) -> &dyn SmsImpl<Self> {
        &self.carrier
    }
}

const APP: Impl<App> = Impl::new(App { name: "shop", carrier: Carrier("pigeon") });

#[test]
fn a_static_target_gets_the_app_and_the_ports_generics_follow_it() {
    assert_eq!(APP.load(3), "shop/3");
}

#[test]
fn a_dyn_target_gets_itself_and_the_app() {
    assert_eq!(APP.mail("sales"), "shop mails sales by pigeon");
    assert_eq!(APP.sms(42), "shop texts 42 by pigeon");
}

#[test]
fn an_app_has_only_the_ports_that_it_selects() {
    assert!(!implements!(Impl<App>: Store<u16>));
    assert!(!implements!(Impl<()>: Mail));
    assert!(!implements!(Impl<()>: Sms));
}
