//! What every attribute has in common: the second pass for `cfg`, and what is emitted after an error.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::attribute;
use crate::expand::add_on::AddOns;
use crate::model::settings::{FeatureSet, Flavor};
use crate::parse::cfg::Conditions;
use crate::parse::item::Parser;
use crate::pass::Pass;
use crate::syntax::errors::Errors;
#[cfg(feature = "wiring")]
use crate::wiring;

/// Which attribute was written.
#[derive(Clone, Copy, PartialEq)]
pub enum Pipeline {
    Entrait(Flavor),
    #[cfg(feature = "wiring")]
    Context,
    #[cfg(feature = "wiring")]
    App,
    #[cfg(feature = "wiring")]
    Blueprint,
}

impl Pipeline {
    /// The first pass tells the second its place in this list.
    const ALL: &[Self] = &[
        Self::Entrait(Flavor::PLAIN),
        Self::Entrait(Flavor::EXPORT),
        Self::Entrait(Flavor::V07),
        Self::Entrait(Flavor::EXPORT_V07),
        Self::Entrait(Flavor::IMPL),
        Self::Entrait(Flavor::DYN_IMPL),
        #[cfg(feature = "wiring")]
        Self::Context,
        #[cfg(feature = "wiring")]
        Self::App,
        #[cfg(feature = "wiring")]
        Self::Blueprint,
    ];
}

/// Runs the passes over one item.
#[derive(Clone, Copy)]
pub struct Driver {
    pub add_ons: AddOns,
    /// Whether `#[diagnostic::..]` can be used where the attribute stands.
    pub diagnostics: bool,
}

impl Driver {
    /// The first pass, which is the only one unless the item has `cfg` inside.
    pub fn expand(
        self,
        pipeline: Pipeline,
        set: FeatureSet,
        args: TokenStream,
        item: TokenStream,
    ) -> TokenStream {
        self.pass(pipeline, set, args, item, Conditions::default())
    }

    /// The second pass. Its arguments are the pipeline, the features, and the user's arguments.
    pub fn configured(self, args: TokenStream, item: TokenStream) -> TokenStream {
        let mut args = args.into_iter();
        let mut number = || args.next()?.to_string().parse::<u8>().ok();
        let pipeline = number().and_then(|place| Pipeline::ALL.get(usize::from(place)));
        let (Some(pipeline), Some(set)) = (pipeline, number()) else { return item };
        let (conditions, item) = Conditions::answered(item);
        self.pass(*pipeline, FeatureSet(set), args.collect(), item, conditions)
    }

    fn pass(
        self,
        pipeline: Pipeline,
        set: FeatureSet,
        args: TokenStream,
        item: TokenStream,
        conditions: Conditions,
    ) -> TokenStream {
        let parser = &mut Parser { conditions, ..Parser::default() };
        let errors = &mut Errors::default();
        let features = set.features(self.diagnostics);
        let Pass { output, krate, debug } = {
            let args = args.clone();
            let item = item.clone();
            match pipeline {
                Pipeline::Entrait(flavor) => {
                    attribute::run(flavor, features, self.add_ons, args, item, parser, errors)
                }
                #[cfg(feature = "wiring")]
                Pipeline::Context => wiring::run_context(args, item, parser, errors),
                #[cfg(feature = "wiring")]
                Pipeline::App => wiring::run_app(args, item, parser, errors),
                #[cfg(feature = "wiring")]
                Pipeline::Blueprint => wiring::blueprint::run(features, args, item, parser, errors),
            }
        };
        if let Some(questions) = parser.conditions.questions() {
            let place = Pipeline::ALL.iter().position(|it| *it == pipeline).unwrap_or_default();
            let place = Literal::usize_unsuffixed(place);
            let set = Literal::u8_unsuffixed(set.0);
            return quote!(#questions #[#krate::__private::configured(#place #set #args)] #item);
        }
        let mut output = output.unwrap_or(item);
        if debug {
            eprintln!("{output}");
        }
        errors.to_tokens(&mut output);
        output
    }
}
