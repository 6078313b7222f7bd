//! What the options, the features and the attribute's name add up to.

mod features;
mod options;
mod reconcile;
mod specs;
mod values;

use proc_macro2::Span;
use syn::{Attribute, Ident, Path, Type, parse_quote};

pub use self::features::Features;
use self::options::Given;
pub use self::specs::Bearer;
pub use self::values::{Access, Context, Delegation, Flavor, Named};
use crate::parse::options::Argument;
use crate::syntax::errors::Errors;

#[derive(Clone)]
pub struct Settings {
    pub features: Features,
    pub v07: bool,
    /// Functions with generic deps are implemented for every type, not for `Impl<T>` alone.
    pub blanket: bool,
    pub krate: Path,
    pub name: Option<Named>,
    /// The first argument was refused, and may have been meant as the name.
    pub refused_first: bool,
    pub no_deps: bool,
    /// Whether futures are `Send`.
    pub send: bool,
    /// The `#[async_trait]` to put on items with async methods.
    pub boxing: Option<Attribute>,
    /// The error that the option `async_trait` got, if its feature is off.
    pub refused_boxing: Option<syn::Error>,
    pub delegation: Delegation,
    /// The option `port`: the names are derived, and any value that has the trait is an adapter.
    pub port: bool,
    /// An adapter for a `dyn` port.
    pub dynamic: bool,
    pub alias: bool,
    pub cycle: Vec<Path>,
    /// The kind of unit of work that the methods run their functions in.
    pub within: Option<Type>,
    /// The function that says whether to run a failed unit again.
    #[cfg_attr(not(feature = "wiring"), expect(dead_code))]
    pub retry: Option<Path>,
    /// Where unimock is, if this item is mocked with it.
    pub unimock: Option<Path>,
    /// The option `unimock`, if it asks for a mock.
    pub unimock_option: Option<Span>,
    pub mock_api: Option<Ident>,
    pub mock_as: Option<Type>,
    pub mockall: bool,
    pub export: bool,
    #[cfg_attr(not(any(feature = "overrides", feature = "erase")), expect(dead_code))]
    pub overrides: bool,
    /// The option `erase`, if it is on.
    #[cfg_attr(not(feature = "erase"), expect(dead_code))]
    pub erase: Option<Span>,
    pub debug: bool,
}

impl Settings {
    /// Reports each mistake, and settles on the likeliest meaning so that no other error follows.
    pub fn new(arguments: Vec<Argument>, context: &Context, errors: &mut Errors) -> Self {
        let Context { flavor, features, bearer, .. } = *context;
        let mut given = Given::read(arguments, bearer, flavor, errors);
        given.reconcile(context, errors);
        let krate = given.krate.clone().unwrap_or_else(default_crate);
        let send = !given.is_on("?Send") && context.async_trait.as_ref().is_none_or(|it| it.send);
        let boxing = boxer(&given, context, &krate)
            .map(|path| if send { parse_quote!(#[#path]) } else { parse_quote!(#[#path(?Send)]) });
        // Version 0.7 counts an item as mocked by how it is written, even with `unimock = false`.
        let has_unimock = features.unimock || given.flag("unimock").is_some();
        let is_mocked = given.is_on("mockall") || (given.mock_api.is_some() && has_unimock);
        let blanket = flavor.v07 && given.within.is_none() && !is_mocked;
        let unimock = match given.flag("unimock").unwrap_or(features.unimock) {
            true if features.unimock => Some(parse_quote!(#krate::__private::unimock)),
            true => Some(parse_quote!(::unimock)),
            false => None,
        };
        Self {
            features,
            v07: flavor.v07,
            blanket,
            no_deps: given.is_on("no_deps"),
            send,
            boxing,
            dynamic: flavor.dynamic || given.is_on("ref"),
            port: given.is_on("port"),
            alias: given.is_on("alias"),
            unimock,
            unimock_option: given.span_if_on("unimock"),
            mockall: given.is_on("mockall"),
            export: given.flag("export").unwrap_or(flavor.export),
            overrides: features.overrides && given.flag("overrides").unwrap_or(true),
            erase: given.span_if_on("erase").filter(|_| features.erase),
            debug: given.is_on("debug"),
            krate,
            name: given.name,
            refused_first: given.refused_first,
            refused_boxing: given.refused_boxing,
            delegation: given.delegation.unwrap_or(Delegation::App),
            cycle: given.cycle,
            within: given.within,
            retry: given.retry,
            mock_api: given.mock_api,
            mock_as: given.mock_as,
        }
    }

    /// Moves the paths one module further in, where a module's items are generated.
    pub fn enter_module(&mut self) {
        let nested = crate::syntax::visibility::nested_path;
        self.krate = nested(&self.krate);
        self.unimock = self.unimock.as_ref().map(nested);
        if let Some(syn::Meta::Path(path) | syn::Meta::List(syn::MetaList { path, .. })) =
            self.boxing.as_mut().map(|attr| &mut attr.meta)
        {
            *path = nested(path);
        }
    }
}

/// The path of the attribute that boxes futures, if they are boxed.
fn boxer(given: &Given, context: &Context, krate: &Path) -> Option<Path> {
    if let Some(written) = &context.async_trait {
        return Some(written.path.clone());
    }
    let by_default = context.features.use_async_trait && !given.is_on("associated_future");
    let is_boxed = given.flag("async_trait").unwrap_or(by_default);
    is_boxed.then(|| parse_quote!(#krate::__private::async_trait))
}

pub fn default_crate() -> Path {
    let mut path = Path::from(Ident::new("entrait", Span::call_site()));
    path.leading_colon = Some(Default::default());
    path
}
