//! What a unit's context implements, and what a `within` function returns.

/// Begins and finishes a unit of work for the caller `D`, for functions whose error is `E`.
///
/// A blueprint implements this or [`AsyncUnit`] for each scope that says `unit = Kind`. Without a
/// blueprint, write `#[entrait_context(parent = App, unit = Kind)]` and implement it for that
/// context with all its fields set.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no unit of work for this caller and the error `{E}`",
    note = "implement `entrait::contexts::Unit` for it; for an `AsyncUnit`, write `async` after its `unit = Kind`"
)]
pub trait Unit<D, E>: Sized {
    /// Builds the unit's values.
    fn begin(caller: &D) -> Result<Self, E>;

    /// Runs after the function has returned `Ok`. In every other case the unit is dropped.
    fn finish(self, caller: &D) -> Result<(), E>;
}

/// A [`Unit`] that awaits, for async functions. Its context says `unit = Kind, async`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no async unit of work for this caller and the error `{E}`",
    note = "implement `entrait::contexts::AsyncUnit` for it; for a `Unit`, remove `async` after its `unit = Kind`"
)]
pub trait AsyncUnit<D, E>: Sized {
    /// Builds the unit's values.
    fn begin(caller: &D) -> impl Future<Output = Result<Self, E>> + Send;

    /// Runs after the function has returned `Ok`. In every other case the unit is dropped.
    fn finish(self, caller: &D) -> impl Future<Output = Result<(), E>> + Send;
}

/// [`AsyncUnit`], for functions that have the option `?Send`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no unit of work for this caller, the error `{E}` and a `?Send` function",
    note = "implement `entrait::contexts::LocalUnit` for it"
)]
pub trait LocalUnit<D, E>: Sized {
    /// Builds the unit's values.
    fn begin(caller: &D) -> impl Future<Output = Result<Self, E>>;

    /// Runs after the function has returned `Ok`. In every other case the unit is dropped.
    fn finish(self, caller: &D) -> impl Future<Output = Result<(), E>>;
}

/// A [`Unit`] with an abort, as a blueprint writes for a unit that nests, aborts, keeps actions or
/// shares a port. A context may have it once for each depth.
pub trait Stages<D, E, const IS_OUTERMOST: bool>: Sized {
    /// Builds the values.
    fn begin(caller: &D) -> Result<Self, E>;
    /// Runs after the function has returned `Ok`.
    fn finish(self, caller: &D) -> Result<(), E>;
    /// Runs after it has returned `Err`.
    fn abort(self, caller: &D);
}

macro_rules! awaiting_stages {
    ($Stages:ident $(, $Send:ident)?) => {
        /// [`Stages`] that await.
        pub trait $Stages<D, E, const IS_OUTERMOST: bool>: Sized {
            /// Builds the values.
            fn begin(caller: &D) -> impl Future<Output = Result<Self, E>> $(+ $Send)?;
            /// Runs after the function has returned `Ok`.
            fn finish(self, caller: &D) -> impl Future<Output = Result<(), E>> $(+ $Send)?;
            /// Runs after it has returned `Err`. If no abort hook awaits, the call does all the work.
            fn abort(self, caller: &D) -> impl Future<Output = ()> $(+ $Send)?;
        }
    };
}

awaiting_stages!(AsyncStages, Send);
awaiting_stages!(LocalStages);

/// Marks a value whose work is lost unless a `#[finish]` hook takes it, as a transaction's is.
///
/// Where a blueprint's unit of work builds one and has no such hook, its constructor gets a warning.
/// A unit that rolls back on purpose says so with a `#[finish]` hook that does.
pub trait MustFinish {}

/// A function's error, which takes in the error `X` of its unit.
#[diagnostic::on_unimplemented(
    message = "the unit of work can fail with `{X}`, which does not convert into `{Self}`",
    note = "add `impl From<{X}> for {Self}`"
)]
pub trait Absorbs<X> {
    /// `From::from`
    fn absorb(error: X) -> Self;
}

#[diagnostic::do_not_recommend]
impl<X, E: From<X>> Absorbs<X> for E {
    #[inline]
    fn absorb(error: X) -> Self {
        error.into()
    }
}

/// A `Result`, under whatever name.
#[diagnostic::on_unimplemented(
    message = "a `within` function must return a `Result`, and `{Self}` is none",
    note = "`Ok` finishes the unit and `Err` drops it; return `Result<{Self}, Error>`"
)]
pub trait Fallible<const CHECK: u8 = 0> {
    /// For `CHECK`. If the type is no `Result`, that fails once, and silences all that mentions it.
    const CHECK: u8 = 0;
    /// Its first type argument.
    type Value;
    /// Its second.
    type Error;

    /// `self`
    fn into_result(self) -> Result<Self::Value, Self::Error>;
    /// `result`
    fn from_result(result: Result<Self::Value, Self::Error>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<V, E, const CHECK: u8> Fallible<CHECK> for Result<V, E> {
    type Value = V;
    type Error = E;

    #[inline]
    fn into_result(self) -> Self {
        self
    }

    #[inline]
    fn from_result(result: Self) -> Self {
        result
    }
}
