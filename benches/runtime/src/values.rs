//! A call to a provided value, beside the same call on the field.

use entrait::*;

/// The port.
#[entrait(port)]
pub trait Rates {
    /// Converts an amount.
    fn convert(&self, amount: u64) -> u64;
}

/// An adapter.
pub struct Scaled(pub u64);
/// Another.
pub struct Shifted(pub u64);

impl Rates for Scaled {
    #[inline(never)]
    fn convert(&self, amount: u64) -> u64 {
        amount * self.0
    }
}

impl Rates for Shifted {
    #[inline(never)]
    fn convert(&self, amount: u64) -> u64 {
        amount + self.0
    }
}

/// An app with one adapter.
#[entrait_app]
pub struct Single(pub u8, #[entrait(provides(Rates))] pub Box<Scaled>);

/// An app with a choice of two.
#[entrait_app]
pub struct Choice(#[entrait(provides(Rates))] pub OneOf<Scaled, Shifted>);

/// Through the port.
#[inline(never)]
pub fn provided(app: &Impl<Single>, amount: u64) -> u64 {
    app.convert(amount)
}

/// On the field.
#[inline(never)]
pub fn on_the_field(app: &Single, amount: u64) -> u64 {
    app.1.convert(amount)
}

/// Through the port and the choice.
#[inline(never)]
pub fn chosen(app: &Impl<Choice>, amount: u64) -> u64 {
    app.convert(amount)
}

/// By a `match` on the field.
#[inline(never)]
pub fn matched(app: &Choice, amount: u64) -> u64 {
    match &app.0 {
        OneOf::First(it) => it.convert(amount),
        OneOf::Second(it) => it.convert(amount),
    }
}
