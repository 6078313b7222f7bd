use entrait::*;

pub trait Venue {
    type Seat;
}
type Ticket<V> = <V as Venue>::Seat;

#[entrait]
pub trait Book: Venue + Sized {
    type Receipt: std::fmt::Display;
    fn book(&self) -> Ticket<Self>;
    fn refund(&self, ticket: Ticket<Self>) -> Self::Receipt;
    fn merge(&self, others: &[Self]) -> Self::Seat;
}

#[entrait(PriceImpl, delegate_by = DelegatePrice)]
pub trait Price: Venue {
    type Money: std::fmt::Display;
    const BEST: Self::Seat;
}

#[entrait]
pub trait First {
    fn first(self) -> Option<Self::Item>
    where
        Self: Iterator;
}

fn main() {}
