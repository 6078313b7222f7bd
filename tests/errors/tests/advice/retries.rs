//! The option `retry`.

use super::*;

// > add `within = Kind`, or remove it
mod retry_alone {
    use super::*;
    fn policy(_: &Error, _: u32) -> bool { true }
    #[entrait(Alone, retry = policy, within = Atomic)] fn alone(_: &impl Sized) -> Result<(), Error> { Ok(()) }
}

// > write `retry = policy`, with the path of a function `(&Error, u32) -> bool`
mod quoted {
    use super::*;
    mod policies { pub fn always(_: &super::Error, _: u32) -> bool { true } }
    #[entrait(Quoted, within = Atomic, retry = policies::always)] fn quoted(_: &impl Sized) -> Result<(), Error> { Ok(()) }
}

// > give the `&mut` a lifetime of its own, and return an owned value
mod kept_argument {
    use super::*;
    fn policy(_: &Error, _: u32) -> bool { true }
    #[entrait(Keeps, within = Atomic, retry = policy)] fn keeps<'a>(_: &impl Sized, text: &'a mut String) -> Result<String, Error> { Ok(text.clone()) }
}

// > it may be `async` if its future and the error are `Send`
mod policy_of_a_send_function {
    use super::*;
    async fn policy(_error: &Error, _failed: u32) -> bool { true }
    #[entrait(Other, within = Atomic, retry = policy)] async fn other(_: &impl Sized) -> Result<(), Error> { Ok(()) }
}

// > write `fn policy(error: &Error, failed: u32) -> bool`, which may be `async`
mod policy_of_a_local_function {
    use super::*;
    async fn policy(_error: &Error, _failed: u32) -> bool { true }
    #[entrait(Silent, within = Atomic, retry = policy, ?Send)] async fn silent(_: &impl Sized) -> Result<(), Error> { Ok(()) }
}

// > write `fn policy(error: &Error, failed: u32) -> bool`; only an async function's policy can be async
mod policy_of_a_sync_function {
    use super::*;
    fn policy(_error: &Error, _failed: u32) -> bool { true }
    #[entrait(Blocking, within = Atomic, retry = policy)] fn blocking(_: &impl Sized) -> Result<(), Error> { Ok(()) }
}

// > make it `Clone`, or take it by `&` or `&mut`
mod unique_argument {
    use super::*;
    #[derive(Clone)] struct Cloned;
    fn policy(_: &Error, _: u32) -> bool { true }
    #[entrait(Moves, within = Atomic, retry = policy)] fn moves(_: &impl Sized, _: Cloned, _: &Id, _: &mut Id) -> Result<(), Error> { Ok(()) }
    #[entrait(MovesLater, within = Atomic, retry = policy)] async fn moves_later(_: &impl Sized, _: &Option<&mut u8>, _: &mut Option<&mut u8>) -> Result<(), Error> { Ok(()) }
}
