//! The items of the feature `wiring`, and the reference of its attributes.

/// Offers each field of an app's struct by its type, through [`Param`], [`ParamRef`] and
/// [`ParamMaybeRef`]. *Needs the feature `wiring`.*
///
/// | Write | To |
/// |---|---|
/// | `#[entrait(provides(Port, ..))]` on a field | make it the adapter of those ports, from behind any `Box`, `Arc`, `Rc` or `&` |
/// | `#[entrait_app(select(Port = Adapter, ..))]` | select adapters by type, for the app and its scopes alike. A port of the long form goes by its selector |
/// | `#[entrait(wraps(Port, ..))]`, `#[entrait(observes(Port, ..))]` on a field | put it before those ports' adapters. The first field is the outermost |
/// | `#[entrait(skip)]` on a field | hide it |
/// | `#[entrait(ref = dyn Trait)]` on a field | lend it through `AsRef` and `Borrow`, from behind any `Box`, `Arc`, `Rc` or `&` |
///
/// The attribute also takes `crate = path` and `debug`.
///
/// ```
/// use entrait::*;
///
/// #[entrait(port)]
/// trait Address {
///     fn address(&self) -> String;
/// }
///
/// struct Loopback(u16);
///
/// impl Address for Loopback {
///     fn address(&self) -> String {
///         format!("localhost:{}", self.0)
///     }
/// }
///
/// #[entrait_app]
/// struct App {
///     #[entrait(provides(Address))]
///     loopback: Loopback,
/// }
///
/// assert_eq!(Impl::new(App { loopback: Loopback(80) }).address(), "localhost:80");
/// ```
///
pub use crate::chosen::entrait_app;
/// Writes an app and its scopes from a module of constructors. *Needs the feature `wiring`.*
///
/// ```text
/// #[entrait_blueprint(
///     app(pub App, inputs(Type, ..), select(Port = Adapter, ..), error = Type, derive(Debug, Clone)),
///     scope(pub Name, inputs(Type, ..), builds(Type, ..), error = Type, axum, unit = Kind, on_commit, derive(..)),
///     ..
/// )]
/// ```
///
/// Only the names are required. The attribute also takes `crate = path` and `debug`.
///
/// A function in the module that is marked `#[singleton]` runs once, in `App::build(inputs)`. A
/// `#[scoped]` one runs once in each `Name::enter(app, inputs)` that needs it, and may take
/// `deps: &impl Bounds` first. A `#[transient]` one runs for each use. Each provides its return
/// type, or the `X` of a `Result<X, ..>`, and takes `&X` of what lives at least as long, or a
/// transient by value. Types are matched as they are written, lifetimes aside.
///
/// | Write | To |
/// |---|---|
/// | `#[singleton(provides(Port, ..))]`, `#[scoped(provides(..))]` | make the value those ports' adapter. The innermost scope that has one serves |
/// | `#[singleton(wraps(Port, ..))]` | call its `#[entrait] impl WrapPort` before the adapter. The first one written is the outermost |
/// | `#[singleton(observes(Port, ..))]` | tell it of each call, as an [`Observer`](observers::Observer) |
/// | `#[singleton(ref = dyn Trait)]` | lend it to a `dyn` leaf or port |
/// | `#[singleton(fallible)]`, and likewise on the others | say that the result is a `Result` under another name |
/// | `#[view] fn part(whole: &Whole) -> &Part` | lend a part of another value |
/// | `#[stop] fn close(pool: &Pool, ..)` | end a singleton, in `App::stop(&app)` or when `build` fails |
/// | `#[finish] fn commit(tx: Tx, ..)` | end a scoped value, in `Name::finish(scope)` |
/// | `#[abort] fn roll_back(tx: Tx, ..)` | end a unit's value that will not be finished |
/// | `#[nest] fn savepoint(outer: &Tx, ..) -> Tx` | open a unit with this value where the caller already holds one |
/// | `App::with(value).build(inputs)` | take a value in place of that singleton's constructor |
/// | `App::with(overrides::fake(Port, value))` | take a value in place of that port's adapter, under the feature `overrides` |
///
/// `#[finish]`, `#[abort]` and `#[nest]` may have type parameters, and then serve each scoped value
/// whose type they match.
///
/// These functions are async or fallible only if something that they run is. Values end in the
/// reverse of the order in which they were built. `App::MERMAID` is the graph as a flowchart.
///
/// ```
/// use entrait::*;
///
/// struct Base(u32);
/// struct Total(u32);
///
/// #[entrait_blueprint(app(App), scope(Job, inputs(u32), builds(Total)))]
/// mod wiring {
///     use super::*;
///
///     #[singleton]
///     fn base() -> Base {
///         Base(40)
///     }
///
///     #[scoped]
///     fn total(base: &Base, more: &u32) -> Total {
///         Total(base.0 + more)
///     }
/// }
///
/// fn main() {
///     let app = App::build();
///     assert_eq!(ParamRef::<Total>::param_ref(&Job::enter(&app, 2)).0, 42);
/// }
/// ```
///
pub use crate::chosen::entrait_blueprint;
/// Makes a struct a map keyed by field type, whose type records which fields are set. *Needs the
/// feature `wiring`.*
///
/// For `struct Meta` it adds `Meta::new()`, the aliases `MetaEmpty` and `MetaFull`, and
/// `MetaStore`, which keeps the values [in place](contexts::Store). It has at most 64 fields.
///
/// With `#[entrait_context(parent = App)]` the context can [enter a scope](Scope::enter) of that
/// app. With `unit = Kind` as well, it is what functions with `within = Kind` run in, and implements
/// [`Unit`](contexts::Unit); or with `unit = Kind, async`, [`AsyncUnit`](contexts::AsyncUnit). The
/// attribute also takes `crate = path` and `debug`.
///
/// ```
/// use entrait::*;
///
/// struct User(&'static str);
///
/// #[entrait_app]
/// struct App;
///
/// #[entrait_context(parent = App)]
/// struct Request {
///     user: User,
/// }
///
/// #[entrait(WhoAmI)]
/// fn who_am_i(deps: &impl ParamRef<User>) -> &str {
///     deps.param_ref().0
/// }
///
/// let app = Impl::new(App);
/// let request = Scope::enter(&app, Request::new()).param_set(User("guest"));
/// assert_eq!(request.who_am_i(), "guest");
/// ```
///
pub use crate::chosen::entrait_context;
/// *Needs the feature `wiring`.*
pub use ::entrait_impl::{
    ContextStore, Detach, Param, ParamMaybeMut, ParamMaybeRef, ParamMut, ParamRef, ParamRemove,
    ParamSet, ParamTake, Scope, contexts, observers, units,
};
/// *Needs the features `wiring` and `unimock`.*
#[cfg(feature = "unimock")]
pub use ::entrait_impl::{
    ParamMaybeMutMock, ParamMaybeRefMock, ParamMock, ParamMutMock, ParamRefMock,
};
