//! Which options exist, and where each may stand.

/// What the attribute stands on.
#[derive(Clone, Copy, PartialEq)]
pub enum Bearer {
    Function,
    Module,
    Trait,
    Alias,
    Adapter,
    AdapterModule,
}

impl Bearer {
    /// Whether the item becomes a new trait, which the first argument names.
    pub fn gets_trait(self) -> bool {
        matches!(self, Self::Function | Self::Module)
    }

    pub fn describe(self) -> &'static str {
        match self {
            Self::Function => "a function",
            Self::Module => "a module",
            Self::Trait => "a trait",
            Self::Alias => "an alias",
            Self::Adapter => "an impl block",
            Self::AdapterModule => "an adapter module",
        }
    }
}

pub struct Spec {
    pub name: &'static str,
    /// How to write it, if it is not a flag.
    pub usage: Option<&'static str>,
    pub bearers: &'static [Bearer],
    /// Where it does apply, for the error.
    pub home: &'static str,
}

const fn flag(name: &'static str, bearers: &'static [Bearer], home: &'static str) -> Spec {
    Spec { name, usage: None, bearers, home }
}

pub const SPECS: &[Spec] = {
    use Bearer::{Adapter, AdapterModule, Alias, Function, Module, Trait};
    const ALL: &[Bearer] = &[Function, Module, Trait, Alias, Adapter, AdapterModule];
    const METHODS: &[Bearer] = &[Function, Module, Trait, Adapter, AdapterModule];
    const TRAITS: &[Bearer] = &[Function, Module, Trait];
    const WITH_METHODS: &str = "items that have methods";
    const MOCKABLE: &str = "functions, modules, leaves and ports";
    &[
        flag(
            "no_deps",
            &[Function, Module, Adapter, AdapterModule],
            "functions, modules and adapters",
        ),
        flag("?Send", METHODS, WITH_METHODS),
        flag("async_trait", METHODS, WITH_METHODS),
        flag("associated_future", METHODS, WITH_METHODS),
        flag("port", &[Trait], "traits"),
        Spec {
            usage: Some(
                "`delegate_by = ` and then `Self`, `ref`, `Borrow` or a name for the selector",
            ),
            ..flag("delegate_by", &[Trait], "leaves and ports, which are traits")
        },
        Spec {
            usage: Some("`cycle(Trait, ..)`"),
            ..flag("cycle", &[Function, Module], "functions and modules")
        },
        Spec {
            usage: Some("`within = Kind`"),
            ..flag("within", &[Function, Module], "functions and modules")
        },
        Spec {
            usage: Some("`retry = policy`, with the path of a function `(&Error, u32) -> bool`"),
            ..flag("retry", &[Function, Module], "functions and modules")
        },
        flag("unimock", TRAITS, MOCKABLE),
        Spec { usage: Some("`mock_api = Name`"), ..flag("mock_api", TRAITS, MOCKABLE) },
        Spec {
            usage: Some("`mock_as = Type`"),
            ..flag("mock_as", &[Function], "functions, and for single items of a trait or module")
        },
        flag("mockall", TRAITS, MOCKABLE),
        flag("export", TRAITS, MOCKABLE),
        flag("overrides", TRAITS, MOCKABLE),
        flag(
            "erase",
            &[Function, Module, Trait, Alias],
            "functions, modules, leaves, ports and aliases",
        ),
        flag("alias", &[Trait, Alias], "traits"),
        flag("ref", &[Adapter], "the impl block of a `dyn` adapter"),
        Spec { usage: Some("`crate = path`"), ..flag("crate", ALL, "") },
        flag("debug", ALL, ""),
    ]
};
