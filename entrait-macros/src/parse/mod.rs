//! Tokens to syntax. Bodies stay opaque, so a half-typed one never stops an expansion.

pub mod cfg;
pub mod entry;
mod imports;
pub mod item;
pub mod options;
pub mod survey;
pub mod wired;
