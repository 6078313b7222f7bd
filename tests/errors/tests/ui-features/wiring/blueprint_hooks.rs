use entrait::*;

struct Config;
struct Pool;
struct Queue;
struct Tx;
struct Id;

#[entrait_blueprint(app(App, inputs(Config)), scope(Job, builds(Tx, Id)))]
mod wiring {
    use super::*;

    #[singleton]
    fn pool() -> Pool { Pool }
    #[singleton]
    fn queue(_: &Pool) -> Queue { Queue }
    #[scoped]
    fn tx() -> Tx { Tx }
    #[transient]
    fn id() -> Id { Id }

    #[stop]
    fn of_an_input(_: &Config) {}
    #[stop]
    fn of_a_scoped_value(_: &Tx) {}
    #[finish]
    fn of_a_singleton(_: Pool) {}
    #[finish]
    fn of_a_transient(_: Id) {}
    #[stop]
    fn by_value(_: Pool) {}
    #[stop]
    fn takes_a_later_value(_: &Pool, _: &Queue) {}
    #[stop]
    fn takes_a_scoped_value(_: &Queue, _: &Tx) {}
    #[finish]
    fn takes_a_transient(_: Tx, _: Id) {}
    #[finish]
    fn again(_: Tx) {}
    #[stop]
    fn can_fail(_: &Queue) -> Result<(), ()> { Ok(()) }
}

#[entrait_blueprint(app(Other))]
mod shapes {
    use super::*;

    #[stop]
    fn of_nothing() {}
    #[stop]
    fn returns_a_number(_: &Pool) -> u8 { 0 }
    #[view]
    fn owned(_: &Pool) -> Queue { Queue }
    #[singleton(fallible)]
    fn unnamed() -> std::fmt::Result { Ok(()) }

    impl Pool {
        #[singleton]
        pub fn new() -> Self { Pool }
    }
}

fn main() {
    let app = App::build(Config);
    Job::finish(Job::enter(&app));
    let _ = (Other::build(), Pool::new());
}
