//! A wrapper and an observer, under the same rules as the fixture.

use ::entrait::observers::{Call, Observer, Outcome};

surroundings!();

/// What goes wrong. It has no `Debug`.
pub struct Fault;
/// The adapter.
pub struct Shelf(pub u32);
/// A wrapper, which keeps some of the stock back.
pub struct Reserve(pub u32);
/// An observer, which passes each failed call to a function.
pub struct Alarm(pub fn(Call));

type Answer<V> = ::core::result::Result<V, Fault>;

/// The port.
#[::entrait::entrait(port)]
pub trait Stock {
    /// How many there are.
    fn count(&self) -> u32;
    /// The same, borrowed.
    fn counter(&self) -> &u32;
    /// How many an order would leave.
    ///
    /// # Errors
    ///
    /// If there are too few.
    async fn left_after(&self, ordered: u32) -> Answer<u32>;
    /// Whether there are none.
    fn is_sold_out(&self) -> bool {
        self.count() == 0
    }
}

impl Stock for Shelf {
    fn count(&self) -> u32 {
        self.0
    }

    fn counter(&self) -> &u32 {
        &self.0
    }

    async fn left_after(&self, ordered: u32) -> Answer<u32> {
        ::core::future::ready(self.0.checked_sub(ordered)).await.ok_or(Fault)
    }
}

#[::entrait::entrait]
impl WrapStock for Reserve {
    fn count(&self, deps: &impl Stock) -> u32 {
        deps.count().saturating_sub(self.0)
    }

    async fn left_after(deps: &impl Stock, ordered: u32) -> Answer<u32> {
        deps.left_after(ordered.next_multiple_of(2)).await
    }
}

impl Observer for Alarm {
    type State = ();

    fn begin(&self, _: Call) {}

    fn end(&self, call: Call, (): (), outcome: Outcome<'_>) {
        if let Outcome::Err(_) = outcome {
            (self.0)(call);
        }
    }
}

/// An app that is a struct.
#[::entrait::entrait_app]
pub struct Fields {
    #[entrait(observes(Stock))]
    alarm: Alarm,
    #[entrait(wraps(Stock))]
    reserve: Reserve,
    #[entrait(provides(Stock))]
    shelf: Shelf,
}

#[::entrait::entrait_blueprint(app(pub App), scope(pub Request, inputs(bool)))]
mod blueprint {
    use super::{Alarm, Reserve, Shelf, Stock};

    surroundings!();

    #[singleton(observes(Stock))]
    fn alarm() -> Alarm {
        Alarm(|_| ())
    }

    #[singleton(wraps(Stock))]
    fn reserve() -> Reserve {
        Reserve(1)
    }

    #[singleton(provides(Stock))]
    fn shelf() -> Shelf {
        Shelf(5)
    }
}

::entrait::assert_wired!(Fields: Stock);
::entrait::assert_wired!(App: Stock);
::entrait::assert_wired!(Request: Stock);
