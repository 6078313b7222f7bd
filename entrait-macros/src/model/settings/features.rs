//! The Cargo features of the `entrait` crate whose attribute was written.
//!
//! They are not this crate's own, which Cargo builds once with those of host and target together.

macro_rules! features {
    ($($(#[$attr:meta])* $name:ident,)*) => {
        #[derive(Clone, Copy, Default)]
        pub struct Features {
            $($(#[$attr])* pub $name: bool,)*
            /// No feature: whether `#[diagnostic::..]` can be used where the attribute stands.
            pub diagnostics: bool,
        }

        impl Features {
            /// With the named features on.
            pub fn named(names: &[&str], diagnostics: bool) -> Self {
                Self { $($name: names.contains(&stringify!($name)),)* diagnostics }
            }
        }
    };
}

features! {
    unimock,
    overrides,
    wiring,
    async_trait,
    use_async_trait,
    erase,
    #[cfg_attr(not(feature = "wiring"), expect(dead_code))]
    axum,
}
