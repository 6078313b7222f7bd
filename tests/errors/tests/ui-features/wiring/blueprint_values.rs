#![deny(deprecated)]

use entrait::*;

struct Pool;
struct Lease<'a>(&'a Pool);
struct Cursor<'a>(&'a Pool);
struct Checked;

type Outcome<T> = Result<T, ()>;
type Port = u16;
type Retries = u16;

#[entrait_blueprint(app(Borrowing), scope(Job, inputs(&str), builds(Lease<'_>, Cursor<'_>)))]
mod borrowing {
    use super::*;

    #[singleton]
    fn pool() -> Pool { Pool }
    #[scoped]
    fn lease(pool: &Pool) -> Lease<'_> { Lease(pool) }
    #[transient]
    fn cursor<'a>(pool: &'a Pool) -> Cursor<'a> { Cursor(pool) }
}

#[entrait_blueprint(app(Aliased))]
mod aliased {
    use super::*;

    #[singleton]
    fn port() -> Port { 80 }
    #[singleton]
    fn retries() -> Retries { 3 }
}

#[entrait_app]
struct ByHand(Port, Retries);

#[entrait_context(parent = Unchecked)]
struct Request(Port, Retries);

#[entrait_blueprint(app(Unchecked, error = ()))]
mod unchecked {
    use super::*;

    #[singleton]
    fn check() -> Outcome<Checked> { Err(()) }
}

fn main() {
    let _ = Job::enter(&Borrowing::build(), "");
    let _ = Aliased::build().param_of::<u16>();
    let _ = Unchecked::with(Pool).build();
}
