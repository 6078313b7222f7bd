use entrait::*;

struct Atomic;
struct Other;
struct User;
struct Tx;
struct DbError;
struct Error;

#[entrait(Unknown, within = Other)]
async fn unknown(_: &impl ParamRef<Tx>) -> Result<(), DbError> { Ok(()) }

#[entrait(Unconverted, within = Atomic)]
async fn unconverted(_: &impl Sized) -> Result<(), Error> { Ok(()) }

#[entrait(Blocking, within = Atomic)]
fn blocking(_: &impl Sized) -> Result<(), DbError> { Ok(()) }

#[entrait(Personal, within = Atomic)]
async fn personal(_: &impl ParamRef<User>) -> Result<(), DbError> { Ok(()) }

#[entrait(Later)]
fn later(_: &impl Detach) {}

#[entrait_blueprint(app(App), scope(Job), scope(InTx, unit = Atomic, builds(Tx), error = DbError))]
mod wiring {
    use super::*;

    #[scoped]
    async fn begin() -> Result<Tx, DbError> { Ok(Tx) }
}

assert_wired!(Job: Unknown);
assert_wired!(Job: Unconverted);
assert_wired!(App: Blocking);
assert_wired!(App: Personal);

fn main() {
    let app = App::build();
    later(&Job::enter(&app));
    Job::enter(&app).later();
    let _ = app.unconverted();
    let _ = app.blocking();
    let _ = app.unknown();
}
