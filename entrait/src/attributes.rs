//! The attributes that need no feature, and their reference.

/// Makes a function, a module, a trait or an impl block a part of an app's dependency graph.
///
/// # Forms
///
/// | On | Write | It adds |
/// |---|---|---|
/// | a function with generic deps | `#[entrait(pub Name)]` | the trait `Name`, for every `Impl<T>` that meets the deps' bounds |
/// | a module | `#[entrait(pub Name)]` | one trait for its functions that are not private |
/// | a trait | `#[entrait(port)]` | a *port*: any value that has the trait is an adapter. For `Repo` it adds the target trait `RepoImpl` and the selector `DelegateRepo` |
/// | `impl Target for Type` | `#[entrait]`, or `#[entrait(ref)]` for a `dyn` port | an *adapter*; its functions take deps, after `&self` if they need it, and become inherent functions of `Type` |
/// | `impl Target for Type` | `#[entrait(Name)]` | the same, with the functions in a trait `Name` |
/// | a trait | `#[entrait(alias)]` | a blanket impl, so that the trait stands for its supertraits |
/// | a trait | `#[entrait]` | a leaf: the trait for `Impl<T>` where `T` has it |
/// | a function with concrete deps | `#[entrait(pub Name)]` | a *leaf*: `Name` for that type, and for `Impl<T>` where `T: Name` |
/// | a trait | `#[entrait(delegate_by = ref)]` | the same through `T: AsRef<dyn Trait>`; `Borrow` works likewise |
/// | a trait | `#[entrait(Target, delegate_by = Selector)]` | a port in the long form: the target trait that adapters implement, and the selector by which an app picks one |
/// | a trait | `#[entrait(Target, delegate_by = ref)]` | a port whose adapter is `dyn Target<T>` |
///
/// # Example
///
/// ```
/// use entrait::*;
///
/// #[entrait(port)]
/// trait Stock {
///     fn units(&self, item: &str) -> u32;
/// }
///
/// #[entrait(IsAvailable)]
/// fn is_available(deps: &impl Stock, item: &str) -> bool {
///     deps.units(item) > 0
/// }
/// ```
///
#[doc = include_str!("../options.md")]
///
pub use crate::chosen::entrait;
/// Makes a module an adapter for a `dyn` port. Otherwise it is [`entrait_impl`](macro@entrait_impl).
///
/// ```
/// use entrait::*;
///
/// #[entrait(MailImpl, delegate_by = ref)]
/// trait Mail {
///     fn send(&self) -> bool;
/// }
///
/// #[entrait_dyn_impl]
/// mod smtp {
///     #[derive_impl(super::MailImpl)]
///     pub struct Smtp;
///
///     pub fn send<D>(_deps: &D) -> bool {
///         true
///     }
/// }
///
/// struct App(Box<dyn MailImpl<Self>>);
///
/// impl AsRef<dyn MailImpl<Self>> for App {
///     fn as_ref(&self) -> &dyn MailImpl<Self> {
///         &*self.0
///     }
/// }
///
/// fn main() {
///     assert!(Impl::new(App(Box::new(smtp::Smtp))).send());
/// }
/// ```
///
pub use crate::chosen::entrait_dyn_impl;
/// [`entrait`](macro@entrait) with the option `export` on, so that other crates' tests can use the
/// item's mocks. It has the same forms and options.
///
/// ```
/// #[entrait::entrait_export(pub Answer, no_deps)]
/// pub fn answer() -> u8 {
///     42
/// }
///
/// assert_eq!(entrait::Impl::new(()).answer(), 42);
/// ```
///
pub use crate::chosen::entrait_export;
/// Makes a module an adapter: its functions that are not private fill a port's target trait.
///
/// A type in the module names that trait with `#[derive_impl(Target)]`, and gives any associated
/// types as `Target<Tx = Type>`. The options are `no_deps`, `?Send`, `async_trait`,
/// `associated_future`, `crate` and `debug`, as for [`entrait`](macro@entrait).
///
/// ```
/// use entrait::*;
///
/// #[entrait(RepoImpl, delegate_by = DelegateRepo)]
/// trait Repo {
///     fn count(&self) -> u8;
/// }
///
/// #[entrait_impl]
/// mod memory {
///     #[derive_impl(super::RepoImpl)]
///     pub struct Memory;
///
///     pub fn count<D>(_deps: &D) -> u8 {
///         3
///     }
/// }
///
/// struct App;
///
/// impl DelegateRepo<Self> for App {
///     type Target = memory::Memory;
/// }
///
/// fn main() {
///     assert_eq!(Impl::new(App).count(), 3);
/// }
/// ```
///
pub use crate::chosen::entrait_impl;
