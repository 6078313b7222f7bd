//! The attributes of a function.

use fastrand::Rng;

use crate::shape::{Flavour, pick};

const OUTER: &[&str] = &[
    "/// Documented.",
    "#[doc = concat!(\"Docu\", \"mented.\")]",
    "#[cfg(test)]",
    "#[cfg_attr(test, doc = \"Documented.\", allow(unused_mut))]",
    "#[cfg_attr(not(test), missing)]",
    "#[cfg_attr(test, cfg_attr(test, cfg(test)))]",
    "#[allow(non_snake_case)]",
];

const INNER: &[&str] = &[
    "",
    "",
    "",
    "#![allow(unused_mut)]",
    "//! Documented inside.",
    "#![cfg_attr(test, allow(unused))]",
];

/// Attributes, grouped by where Rust accepts them.
pub struct Attributes {
    /// For a declaration and a definition alike.
    pub anywhere: String,
    /// For anything but a method in a trait's impl.
    pub must_use: &'static str,
    /// For a function that has a body.
    pub codegen: &'static str,
    /// For the start of the body.
    pub inner: &'static str,
    pub track_caller: bool,
    /// The function has a sibling that is configured away.
    pub absent_sibling: bool,
}

impl Attributes {
    /// Draws attributes that are legal for this flavour.
    pub fn draw(rng: &mut Rng, flavour: Flavour) -> Self {
        let track_caller = flavour == Flavour::Sync && rng.u8(..4) == 0;
        let mut anywhere: Vec<_> = OUTER.iter().copied().filter(|_| rng.u8(..6) == 0).collect();
        if track_caller {
            anywhere.push(pick(rng, &["#[track_caller]", "#[cfg_attr(test, track_caller)]"]));
        }
        Self {
            anywhere: anywhere.iter().map(|attribute| format!("{attribute}\n")).collect(),
            must_use: pick(
                rng,
                &["", "", "", "#[must_use]", "#[cfg_attr(test, must_use = \"why\")]"],
            ),
            codegen: pick(rng, &["", "", "", "#[inline]", "#[cold]"]),
            inner: pick(rng, INNER),
            track_caller,
            absent_sibling: rng.u8(..3) == 0,
        }
    }
}
