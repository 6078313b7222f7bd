//! Stands in for the compiler: calls an attribute, and answers its questions about `cfg`.

use proc_macro2::{Delimiter, TokenStream};
use quote::quote;

use crate::driver::{Driver, Pipeline};
use crate::model::settings::FeatureSet;
use crate::syntax::tokens::{self, group, is_word};

pub const DRIVER: Driver = Driver { add_ons: crate::ADD_ONS, diagnostics: true };

pub fn pipeline(attribute: &str) -> Pipeline {
    match attribute {
        "entrait" => crate::PLAIN,
        "entrait_export" => crate::EXPORT,
        "entrait_v07" => crate::V07,
        "entrait_export_v07" => crate::EXPORT_V07,
        "entrait_impl" => crate::IMPL,
        "entrait_dyn_impl" => crate::DYN_IMPL,
        #[cfg(feature = "wiring")]
        "entrait_context" => Pipeline::Context,
        #[cfg(feature = "wiring")]
        "entrait_app" => Pipeline::App,
        #[cfg(feature = "wiring")]
        "entrait_blueprint" => Pipeline::Blueprint,
        other => panic!("there is no attribute `{other}`"),
    }
}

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
        let first = DRIVER.expand(pipeline(&self.name), set, self.args.clone(), self.item.clone());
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
    let set = |names: &[&str]| {
        let on = FeatureSet::NAMES.iter().filter(|(name, _)| names.contains(name));
        FeatureSet(on.map(|(_, value)| value).sum())
    };
    [
        set(&[]),
        set(&["unimock", "async-trait", "wiring"]),
        set(&["overrides", "async-trait", "wiring"]),
        set(&FeatureSet::NAMES.map(|(name, _)| name)),
    ]
}

/// The message of the first error, as a string literal in braces.
pub fn first_error(output: &TokenStream) -> Option<String> {
    let trees = tokens::trees(output.clone());
    let call = trees.windows(3).find(|call| is_word(call.first(), "compile_error"))?;
    Some(call[2].to_string())
}
