//! Each problem of a blueprint's graph. The app and its scopes exist all the same.
use entrait::*;

#[entrait_blueprint(app(Missing), scope(Job, builds(u32)))]
mod missing {
    #[singleton]
    fn first(_: &u16) -> u8 { 0 }
    #[singleton]
    fn second(_: &u16) -> i8 { 0 }
}

#[entrait_blueprint(app(Twice, inputs(u16)))]
mod twice {
    #[singleton]
    fn first() -> u8 { 0 }
    #[singleton]
    fn second() -> u8 { 1 }
    #[singleton]
    fn also_an_input() -> u16 { 1 }
}

#[entrait_blueprint(app(Cycle))]
mod cycle {
    #[singleton]
    fn first(_: &u16) -> u8 { 0 }
    #[singleton]
    fn second(_: &u32) -> u16 { 0 }
    #[singleton]
    fn third(_: &u8) -> u32 { 0 }
}

#[entrait_blueprint(app(Outlives), scope(Signed, inputs(char), builds(u8)), scope(Anonymous, builds(u8)))]
mod outlives {
    #[scoped]
    fn user(_: &char) -> u8 { 0 }
    #[transient]
    fn badge(_: &u8) -> u16 { 0 }
    #[singleton]
    fn cache(_: u16) -> u32 { 0 }
}

#[entrait_blueprint(app(Moved))]
mod moved {
    #[singleton]
    fn pool() -> String { String::new() }
    #[singleton]
    fn owner(_: String) -> u8 { 0 }
    #[singleton]
    fn fallible() -> Result<u16, ()> { Ok(0) }
}

fn main() {
    let _ = Job::enter(&Missing::build());
    let _ = (Twice::build(0), Cycle::build(), Moved::build(), Cycle::MERMAID);
    let app = Outlives::build();
    let _ = (Signed::enter(&app, 'a'), Anonymous::enter(&app));
}
