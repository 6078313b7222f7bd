use entrait::*;

struct Atomic;
struct Error;
struct Unique;

fn policy(_: &Error, _: u32) -> bool { true }
async fn waits(_: &Error, _: u32) -> bool { true }
fn no_count(_: &Error) -> bool { true }
fn other_error(_: &u8, _: u32) -> bool { true }
async fn no_answer(_: &Error, _: u32) {}

#[entrait(Alone, retry = policy)]
fn alone(_: &impl Sized) -> Result<(), Error> { Ok(()) }

#[entrait(Quoted, within = Atomic, retry = "policy")]
fn quoted(_: &impl Sized) -> Result<(), Error> { Ok(()) }

#[entrait(Blocking, within = Atomic, retry = waits)]
fn blocking(_: &impl Sized) -> Result<(), Error> { Ok(()) }

#[entrait(Short, within = Atomic, retry = no_count)]
fn short(_: &impl Sized) -> Result<(), Error> { Ok(()) }

#[entrait(ShortLater, within = Atomic, retry = no_count)]
async fn short_later(_: &impl Sized) -> Result<(), Error> { Ok(()) }

#[entrait(Other, within = Atomic, retry = other_error)]
async fn other(_: &impl Sized) -> Result<(), Error> { Ok(()) }

#[entrait(Silent, within = Atomic, retry = no_answer, ?Send)]
async fn silent(_: &impl Sized) -> Result<(), Error> { Ok(()) }

#[entrait(Moves, within = Atomic, retry = policy)]
fn moves(_: &impl Sized, _value: Unique) -> Result<(), Error> { Ok(()) }

#[entrait(MovesLater, within = Atomic, retry = waits)]
async fn moves_later(_: &impl Sized, _: u8, _value: Option<&mut u8>) -> Result<(), Error> { Ok(()) }

#[entrait(Keeps, within = Atomic, retry = policy)]
fn keeps<'a>(_: &impl Sized, text: &'a mut String) -> Result<&'a str, Error> { Ok(text) }

fn main() {}
