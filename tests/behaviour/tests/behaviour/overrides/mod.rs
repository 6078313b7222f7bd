//! Replacing single methods of a real app with closures.

mod forms;
mod guards;
mod heirs;
mod instances;
mod left_alone;
mod names;
mod signatures;
mod stub;
mod threads;

use entrait::entrait;

#[entrait(Price, no_deps)]
fn price() -> u32 {
    10
}

#[entrait(Tax, no_deps)]
fn tax() -> u32 {
    1
}

#[entrait(Total)]
fn total(deps: &(impl Price + Tax)) -> u32 {
    deps.price() + deps.tax()
}
