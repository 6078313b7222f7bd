//! Stands in for the compiler: calls an attribute, and answers its questions about `cfg`.

use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

use crate::driver::Driver;
use crate::entry_point::ATTRIBUTES;
use crate::syntax::tokens::{self, group, is_word};

pub const DRIVER: Driver = Driver { add_ons: crate::ADD_ONS, diagnostics: true };

/// The names of the features that are on.
pub type FeatureSet = &'static [&'static str];

/// One use of an attribute.
#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub args: TokenStream,
    pub item: TokenStream,
}

impl Input {
    /// Reads `#[name(args)] item`.
    pub fn new(source: &str) -> Self {
        let trees = tokens::trees(source.parse().unwrap());
        let attribute = tokens::trees(group(trees.get(1), Delimiter::Bracket).unwrap().stream());
        let args = group(attribute.get(1), Delimiter::Parenthesis).map(|args| args.stream());
        let name = attribute[0].to_string();
        let item = tokens::stream(&trees[2..]);
        Self { name, args: args.unwrap_or_default(), item }
    }

    /// The output of the last pass. `holds` settles each condition.
    pub fn expand(&self, set: FeatureSet, mut holds: impl FnMut() -> bool) -> TokenStream {
        let attribute = ATTRIBUTES.iter().find(|it| it.name == self.name).unwrap();
        let first =
            DRIVER.expand(&attribute.entry_point(set), self.args.clone(), self.item.clone());
        let trees = tokens::trees(first.clone());
        let mut markers = TokenStream::new();
        for (at, pair) in trees.chunks(2).enumerate() {
            let Some(attribute) = group(pair.get(1), Delimiter::Bracket) else { break };
            let inside = tokens::trees(attribute.stream());
            let Some(list) = group(inside.last(), Delimiter::Parenthesis) else { break };
            if is_word(inside.iter().nth_back(1), "configured") {
                markers.extend(trees[2 * at + 2..].iter().cloned());
                return DRIVER.configured(list.stream(), markers);
            }
            let marker = list.stream().into_iter().last();
            markers.extend(holds().then(|| quote!(#[doc = #marker])));
        }
        first
    }
}

/// No feature, each that changes expansions, and all of them.
pub fn feature_sets() -> [FeatureSet; 4] {
    [
        &[],
        &["unimock", "async_trait", "wiring"],
        &["overrides", "async_trait", "wiring"],
        &["unimock", "overrides", "wiring", "async_trait", "use_async_trait", "axum"],
    ]
}

/// The message of the first error, as a string literal in braces.
pub fn first_error(output: &TokenStream) -> Option<String> {
    let trees = tokens::trees(output.clone());
    let call = trees.windows(3).find(|call| is_word(call.first(), "compile_error"))?;
    Some(call[2].to_string())
}
