//! A blueprint with every part, a context and a unit of work, under the same rules as the fixture.

surroundings!();

/// The kind of unit.
pub struct Atomic;
/// An input.
pub struct Settings(pub u32);
/// A singleton.
pub struct Pool(pub u32);
/// A transient that borrows.
pub struct Lease<'a>(pub &'a Pool);
/// The unit's value.
pub struct Tx(pub u32);
/// A request's value.
pub struct User(pub u32);
/// What goes wrong.
pub struct Fault;

type Outcome<V> = ::core::result::Result<V, Fault>;

/// What the unit provides.
#[::entrait::entrait(port)]
pub trait Totals {
    /// The total.
    fn total(&self) -> u32;
}

impl Totals for Tx {
    fn total(&self) -> u32 {
        self.0
    }
}

async fn checked<V>(number: u32, value: V) -> Outcome<V> {
    ::core::future::ready(()).await;
    if number == 0 { Outcome::Err(Fault) } else { Outcome::Ok(value) }
}

/// Runs in the unit.
#[::entrait::entrait(pub Charge, within = Atomic)]
async fn charge(deps: &(impl Totals + ::entrait::ParamRef<User>), more: u32) -> Outcome<u32> {
    checked(more, deps.total() + deps.param_ref().0 + more).await
}

async fn once_more(_: &Fault, failed: u32) -> bool {
    ::core::future::ready(failed < 2).await
}

/// Nests the unit, and runs again if that fails.
#[::entrait::entrait(pub Settle, within = Atomic, retry = once_more)]
async fn settle(deps: &impl Charge, total: &mut u32, more: u32) -> Outcome<()> {
    *total = deps.charge(more).await?;
    Outcome::Ok(())
}

/// Runs in a unit that keeps actions.
#[::entrait::entrait(pub Announce, within = Pool)]
fn announce(deps: &impl ::entrait::units::OnCommit, number: u32) -> Outcome<()> {
    deps.on_commit(|| ());
    if number == 0 { Outcome::Err(Fault) } else { Outcome::Ok(()) }
}

impl Totals for Pool {
    fn total(&self) -> u32 {
        self.0
    }
}

/// A context by hand.
#[::entrait::entrait_context(parent = App)]
pub struct Request {
    user: User,
}

#[::entrait::entrait_blueprint(
    app(pub App, inputs(Settings), error = Fault),
    scope(pub Signed, inputs(User)),
    scope(InTx, unit = Atomic, builds(Tx), error = Fault),
    scope(pub Announcing, unit = Pool, on_commit),
)]
mod blueprint {
    use super::{Atomic, Fault, Lease, Outcome, Pool, Settings, Totals, Tx, User, checked};

    surroundings!();

    #[view]
    fn size(pool: &Pool) -> &u32 {
        &pool.0
    }

    #[singleton(provides(Totals))]
    fn pool(settings: &Settings) -> Pool {
        Pool(settings.0)
    }

    #[stop]
    async fn close(pool: &Pool) -> Outcome<()> {
        checked(pool.0, ()).await
    }

    #[transient]
    fn lease(pool: &Pool) -> Lease<'_> {
        Lease(pool)
    }

    #[singleton(fallible)]
    async fn check(lease: &Lease<'_>) -> Outcome<bool> {
        checked(lease.0.0, true).await
    }

    #[scoped(provides(Totals))]
    fn begin(lease: &Lease<'_>) -> Tx {
        Tx(lease.0.0)
    }

    #[nest]
    async fn savepoint(outer: &Tx) -> Outcome<Tx> {
        checked(outer.0, Tx(outer.0)).await
    }

    #[abort]
    async fn roll_back(Tx(total): Tx, _: &Pool) {
        ::core::future::ready(total).await;
    }

    #[finish]
    async fn commit(Tx(total): Tx) -> Outcome<()> {
        checked(total, ()).await
    }
}

::entrait::assert_wired!(Signed: Charge, ::entrait::Detach, ::entrait::ParamRef<u32>);
::entrait::assert_wired!(Request: Charge, Settle, Announce);
