//! Reads the mark that the attribute leaves at the end of a trait's docs.
//!
//! It looks like `<!-- entrait 1: function -->`, and `expand/mark.rs` of the macros writes it.

use anyhow::{Result, bail};

use crate::rustdoc::Item;

const VERSION: &str = "1";
const TARGET_OF: &str = "target of ";
const WRAPPER_OF: &str = "wrapper of ";

/// What the attribute says that a trait is.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark<'a> {
    Function,
    Module,
    Alias,
    Leaf,
    /// Only impls of its target trait fill it.
    Port,
    /// Impls of the trait itself fill it too.
    PortForValues,
    /// The target trait of the port with this name.
    TargetOf(&'a str),
    /// The trait that the wrappers of the port with this name implement.
    WrapperOf(&'a str),
}

/// The docs before the mark, and the text of the mark.
fn split(docs: &str) -> Option<(&str, &str)> {
    docs.trim_end().strip_suffix(" -->")?.rsplit_once("<!-- entrait ")
}

impl<'a> Mark<'a> {
    pub fn of(item: &'a Item) -> Result<Option<Self>> {
        let Some((_, text)) = item.docs.as_deref().and_then(split) else { return Ok(None) };
        let Some((version, what)) = text.split_once(": ") else { return Ok(None) };
        Ok(Some(match (version, what) {
            (VERSION, "function") => Self::Function,
            (VERSION, "module") => Self::Module,
            (VERSION, "alias") => Self::Alias,
            (VERSION, "leaf") => Self::Leaf,
            (VERSION, "port") => Self::Port,
            (VERSION, "port for values") => Self::PortForValues,
            (VERSION, _) if what.starts_with(TARGET_OF) => Self::TargetOf(&what[TARGET_OF.len()..]),
            (VERSION, _) if what.starts_with(WRAPPER_OF) => {
                Self::WrapperOf(&what[WRAPPER_OF.len()..])
            }
            _ => {
                let name = item.name.as_deref().unwrap_or_default();
                bail!(
                    "entrait marked `{name}` as \"{what}\" in version {version} of its marks, which \
                     this cargo-entrait cannot read; update it"
                )
            }
        }))
    }
}

/// An item's docs as its user wrote them.
pub fn written_docs(item: &Item) -> Option<String> {
    let docs = item.docs.as_deref()?;
    let written = split(docs).map_or(docs, |(before, _)| before.trim_end());
    (!written.is_empty()).then(|| written.to_owned())
}
