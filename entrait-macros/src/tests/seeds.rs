//! Valid inputs for the mutation test to start from. To cover another attribute, add its uses here.

/// The seeds of the attributes that are compiled in.
pub fn all() -> impl Iterator<Item = &'static str> {
    SEEDS.iter().chain(WIRING_SEEDS.iter().filter(|_| cfg!(feature = "wiring"))).copied()
}

/// Each is `#[name(arguments)] item`, and expands without an error.
const SEEDS: &[&str] = &[
    // Functions
    "#[entrait(pub Foo)] pub fn foo(deps: &(impl A + B), a: u8, (b, _): (&str, u8)) -> &str { b }",
    "#[entrait(Foo, ?Send, cycle(A))] async fn foo<'a, D: A, U, const N: usize>(deps: &'a mut D, \
     u: [U; N]) -> Option<&'a U> where D: B<U>, U: Clone + 'a { None }",
    "#[entrait(pub(crate) Foo, mock_api = Api, unimock, export)] fn foo(c: &Config) -> \
     Result<&str, Vec<&u8>> { c.get() }",
    "#[entrait(Foo, no_deps, mockall, crate = ::di)] #[must_use] #[deprecated] unsafe fn \
     foo(f: impl Fn(&u8) -> u8, g: fn(u8) -> !) -> impl Iterator<Item = u8> + use<> { f }",
    "#[entrait_export(Foo)] #[async_trait(?Send)] async fn foo<D: A>(deps: D, x: D::Item, \
     y: <D as A>::Item) -> Box<dyn A + Send> { #![expect(unused, reason = \"r\")] x }",
    "#[entrait_v07(Foo, mock_api = Api)] fn foo(_: &impl A, #[cfg(a)] a: &mut u8, b: Cow<'_, str>) {}",
    // Modules
    "#[entrait(pub(in crate::a) Foo)] pub mod foo { use super::{Foo, A}; const N: u8 = 1; \
     pub fn a<U: Copy>(deps: &impl A, u: U) -> U { u } fn private() {} \
     #[cfg(any(a, b))] #[cfg_attr(c, track_caller)] pub(super) async fn b(deps: &impl Foo) {} }",
    "#[entrait_export_v07(pub(self) Foo, mock_api = Api)] mod foo { #![allow(unused)] \
     pub fn a(c: &Config) -> &[u8] { c } pub fn b(c: &mut Config, _: &dyn A) {} }",
    // Traits
    "#[entrait(mock_api = Api)] pub trait Leaf<'a, U: Copy = u8>: Base<U> + Send where U: 'a { \
     const N: usize = 1; type Item<'b>: Into<Self> where Self: 'b; fn new() -> Option<Self>; \
     fn a(&self, other: &Self) -> Self::Item<'_>; async fn b(&mut self, (x, _): (U, u8)) { x; } \
     fn c(self: Box<Self>) where Self: Sized; fn d(self: Pin<&mut Self>); }",
    "#[entrait(delegate_by = ref)] #[async_trait] trait Leaf: 'static { \
     async fn a(&self) -> u8; #[cfg(a)] fn b(&mut self) {} }",
    "#[entrait(delegate_by = Borrow, mockall)] unsafe trait Leaf<U> { fn a(&self, u: U) -> &U; }",
    "#[entrait(pub RepoImpl, delegate_by = DelegateRepo)] trait Repo<U>: Base { type Id: Copy; \
     const N: u8; async fn a(&self, id: Self::Id) -> U; fn b<V>(&self, v: impl Into<V>) -> u8 { 1 } }",
    "#[entrait(RepoImpl, delegate_by = ref)] #[async_trait] trait Repo { async fn a(&self, a: &str) -> &str; \
     fn b(&self) -> u8 { 1 } }",
    "#[entrait(port)] pub trait Repo<U>: Base { type Id: Copy; async fn a(&mut self, id: Self::Id) -> \
     Result<impl Iterator<Item = U>, E>; fn b<V>(&self, v: V) -> impl Future<Output = &u8> where Self: Sized { v } }",
    "#[entrait(port)] trait r#dyn { type r#type<'a> where Self: 'a; const N: u8; fn a(self: Box<Self>) -> Self; }",
    "#[entrait(alias)] pub trait Deps<U>: A<U> + B + 'static where U: Copy {}",
    // Adapters
    "#[entrait] impl<U: Copy> RepoImpl<U> for Sql<U> where U: Send { type Id = u8; const N: u8 = 1; \
     pub async fn a(deps: &impl Pool, id: Self::Id) -> U { id } #[cfg(a)] fn b<D>(_: &D) {} }",
    "#[entrait(ref)] #[async_trait] impl a::RepoImpl for Sql { async fn a(deps: &impl A, a: &str) -> &str { a } }",
    "#[entrait] impl<R: Repo> RepoImpl for Cached<R> { async fn a<'a, 'b>(&'a self, deps: &'b impl A) -> &'a u8 { deps } \
     fn b(&mut self, v: impl B) {} }",
    "#[entrait(pub Name)] impl RepoImpl for Sql { fn a(deps: &mut impl A) -> Self { Sql } }",
    "#[entrait_impl] mod sql { #[derive_impl(super::RepoImpl<u8, Id = u8>)] pub struct Sql<U>(U); \
     pub fn a(deps: &impl A, b: &u8) -> &u8 { b } }",
    "#[entrait_dyn_impl] mod sql { #[derive_impl(RepoImpl)] pub enum Sql {} \
     pub fn a<D: A>(deps: &D) {} }",
    // Legal, but odd
    "#[entrait(r#Foo)] fn r#fn<'r#a, r#D: (A) + (?Sized), U:>(r#in: &'r#a r#D, r#as: &'r#fn U) \
     -> &'r#a (dyn A + Send) where U:, 'r#a:, for<'b> &'b U: (B<'b>), { x }",
    "#[entrait(Foo)] fn foo(c: &(dyn A + Send), f: &dyn Fn(&u8) -> &u8) -> &(dyn A + Send) { c }",
    "#[entrait(Foo)] async fn foo(d: &(impl Fn(u8) -> u8 + for<'a> A<'a> +), x @ _: m!(a)) \
     -> Option<&(impl A + B)> { x }",
    "#[entrait(Foo)] fn foo(d: &impl A) -> (impl Fn(u8) -> u8, impl Future<Output = !>) { d }",
    "#[entrait] trait r#dyn: Fn(u8) -> u8 + (Send) + { type r#type:; \
     fn r#fn(&self, a: &[u8; { 1 + 1 }]) -> Self::r#type where Self::r#type:, Self:; }",
    "#[entrait(r#Target, delegate_by = r#Selector)] trait r#dyn<>: where { fn r#fn(&self) {} }",
    "#[entrait] impl RepoImpl<fn(u8) -> u8> for dyn A + B { type Id = u8; fn a(d: &impl A) -> &Self { d } }",
    "#[entrait(ref)] #[async_trait] impl RepoImpl<> for (fn() -> u8) { async fn a(d: &(impl A)) {} }",
    "#[entrait(Foo)] fn foo(d: &impl A) -> dyn A + Other<B> {}",
    "#[entrait(pub(in a) r#mod)] mod r#in { pub extern \"C\" fn r#fn(d: &impl A, _: *const u8) {} }",
];

/// Likewise, for the feature `wiring`.
const WIRING_SEEDS: &[&str] = &[
    "#[entrait_context(parent = App<u8>)] #[derive(Clone)] pub struct Meta<'a, U: Copy> where U: 'a { \
     pub a: &'a str, #[cfg(a)] b: Vec<U>, c: fn(u8) -> u8 }",
    "#[entrait_context(crate = ::di)] struct r#Meta(A, (B, C));",
    "#[entrait_app(select(a::DelegateRepo<u8> = Sql<u8>, DelegateMail = Smtp))] struct App<U> { a: Vec<U>, \
     #[entrait(skip)] b: u8, #[entrait(ref = dyn A + Send, ref = B)] c: Arc<Box<dyn A>> }",
    "#[entrait_app(select(a::Repo<u8> = Sql))] struct App<'a, U> { #[entrait(provides(A, b::B<u8>))] a: U, \
     #[entrait(provides(C))] b: &'a mut dyn C, #[entrait(provides(D), skip)] c: Pin<Arc<X>>, #[entrait(provides(E))] d: Box<Y> }",
    "#[entrait_blueprint(app(pub App, inputs(A), select(D = S), error = E), scope(Job, inputs(B), \
     builds(U, T), error = Box<dyn E + Send>))] pub mod wiring { use super::*; \
     #[singleton] pub async fn p(a: &A, t: T) -> Result<P, E> { a } #[transient] fn t() -> T { T } \
     #[cfg(a)] #[scoped] pub fn v() -> V { V } \
     #[scoped] fn u<D: X>(deps: &D, b: &B, p: &P, t: &mut T) -> io::Result<U> { b } }",
    "#[entrait_blueprint(app(App, error = E), scope(Job, builds(T, V), error = E))] mod wiring { \
     #[singleton(provides(R), ref = dyn R, fallible)] fn p() -> O<Arc<P>> { p } \
     #[view(provides(Q))] fn v<'a>(p: &'a Arc<P>) -> &'a V { p } #[singleton] fn s(v: &V) -> Result<S, E> { v } \
     #[cfg_attr(a, transient)] fn r(v: &V) -> R<'_> { v } #[scoped] fn t(r: R<'_>) -> T { r } \
     #[stop] async fn a(p: &Arc<P>) -> Result<(), E> { p } #[finish] fn b(t: T, v: &V) { t } \
     impl P { fn new() {} } }",
    "#[entrait_blueprint(app(App, inputs(D)), scope(S, inputs(U)), scope(I, unit = K, builds(T), error = E))] \
     mod wiring { #[scoped(provides(R))] async fn t(deps: &impl for<'a> X<'a>, d: &D) -> Result<T, E> { d } \
     #[finish] fn c(t: T, d: &D) { t } }",
    "#[entrait(port, mock_api = M)] trait H { #[entrait(mock_as = &'a u8)] type I<'a>: X; \
     #[entrait(mock_as = V)] fn a<'a>(&self, i: Option<&u8>) -> impl Future<Output = impl S<Self::I<'a>>> + Send; }",
    "#[entrait(R, within = K, retry = p::<u8>)] async fn r<'a>(d: &impl X, v: &'a mut V, w: W) -> Result<u8, E> { v }",
    "#[entrait_blueprint(app(A, derive(Debug, Clone)), scope(S, axum(handler_finishes), builds(T)), scope(U, unit = K, builds(T, V), error = E, on_commit))] mod m { \
     #[singleton(provides(P))] fn p() -> Q { Q } #[scoped(provides(P))] fn t(q: &Q) -> T { T } #[scoped] fn v() -> V { V } \
     #[nest] async fn n(t: &T, q: &Q) -> Result<T, E> { t } #[abort] fn a(t: T) {} #[finish] fn f(t: T) {} }",
    "#[entrait(B, within = K, mockall)] async fn b<'a, V>(d: &impl X<V>, v: &'a V) -> io::Result<&'a V> { v }",
    "#[entrait_context(parent = App<'_>, unit = K, async)] struct InTx { tx: Tx }",
];

/// What a mutation may put in, besides tokens of the input.
pub const FRAGMENTS: &[&str] = &[
    "Self",
    "self",
    "&self",
    "_",
    "!",
    "?",
    "'static",
    "'_",
    "'r#a",
    "r#type",
    "dyn A + B",
    "impl A + B",
    "+ 'a",
    "+ use<>",
    "for<'a>",
    "Fn(u8) -> u8",
    "(u8)",
    "<>",
    "::<u8>",
    "::",
    "&",
    "&mut",
    "async",
    "const",
    "unsafe",
    "pub",
    "crate",
    "super",
    "...",
    "m!{}",
    "1",
    "= u8",
    "#[cfg(a)]",
    "#[cfg_attr(a, expect(b))]",
    "<Self as A>::",
    "where Self: A",
];
