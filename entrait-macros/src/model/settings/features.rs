//! The Cargo features of the `entrait` crate whose attribute was written.
//!
//! They are not this crate's own, which Cargo builds once with those of host and target together.

#[derive(Clone, Copy, Default)]
pub struct Features {
    pub unimock: bool,
    pub overrides: bool,
    pub wiring: bool,
    pub async_trait: bool,
    pub use_async_trait: bool,
    #[cfg_attr(not(feature = "wiring"), expect(dead_code))]
    pub axum: bool,
    /// No feature: whether `#[diagnostic::..]` can be used where the attribute stands.
    pub diagnostics: bool,
}

/// A set of features as a number: the sum of their values in [`FeatureSet::NAMES`].
#[derive(Clone, Copy)]
pub struct FeatureSet(pub u8);

impl FeatureSet {
    pub const NAMES: [(&str, u8); 6] = [
        ("unimock", 1),
        ("overrides", 2),
        ("wiring", 4),
        ("async-trait", 8),
        // It comes with the one above, so the two make 16.
        ("use-async-trait", 8),
        ("axum", 32),
    ];
    /// The parts of a number that concern the attributes which define traits.
    pub const OF_TRAITS: u8 = 31;
    /// Those that concern adapter modules.
    pub const OF_ADAPTERS: u8 = 8 | 16;
    /// Those that concern blueprints.
    pub const OF_BLUEPRINTS: u8 = 32;

    pub fn features(self, diagnostics: bool) -> Features {
        let has = |part: u8| self.0 & part != 0;
        Features {
            unimock: has(1),
            overrides: has(2),
            wiring: has(4),
            async_trait: has(8 | 16),
            use_async_trait: has(16),
            axum: has(32),
            diagnostics,
        }
    }
}
