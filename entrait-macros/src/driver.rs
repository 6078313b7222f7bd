//! What every attribute has in common: the second pass for `cfg`, and what is emitted after an error.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use crate::entry_point::EntryPoint;
use crate::expand::add_on::AddOns;
use crate::model::settings::Features;
use crate::parse::cfg::Conditions;
use crate::parse::item::Parser;
use crate::pass::{Outcome, Pass};
use crate::syntax::errors::Errors;

/// Runs the passes over one item.
#[derive(Clone, Copy)]
pub struct Driver {
    pub add_ons: AddOns,
    /// Whether `#[diagnostic::..]` can be used where the attribute stands.
    pub diagnostics: bool,
}

impl Driver {
    /// The first pass, which is the only one unless the item has `cfg` inside.
    pub fn expand(self, entry_point: &str, args: TokenStream, item: TokenStream) -> TokenStream {
        self.pass(entry_point, args, item, Conditions::default())
    }

    /// The second pass. The name of the first one's entry point stands before the user's arguments.
    pub fn configured(self, args: TokenStream, item: TokenStream) -> TokenStream {
        let mut args = args.into_iter();
        let Some(entry_point) = args.next() else { return item };
        let (conditions, item) = Conditions::answered(item);
        self.pass(&entry_point.to_string(), args.collect(), item, conditions)
    }

    fn pass(
        self,
        entry_point: &str,
        args: TokenStream,
        item: TokenStream,
        conditions: Conditions,
    ) -> TokenStream {
        let Some(called) = EntryPoint::named(entry_point) else { return item };
        let mut pass = Pass {
            features: Features::named(&called.features, self.diagnostics),
            add_ons: self.add_ons,
            parser: Parser { conditions, ..Parser::default() },
            errors: Errors::default(),
        };
        let Outcome { output, krate, debug } =
            (called.attribute.run)(&mut pass, args.clone(), item.clone());
        if let Some(questions) = pass.parser.conditions.questions() {
            let entry_point = format_ident!("{entry_point}");
            return quote!(#questions #[#krate::__private::configured(#entry_point #args)] #item);
        }
        let mut output = output.unwrap_or(item);
        if debug {
            eprintln!("{output}");
        }
        pass.errors.to_tokens(&mut output);
        output
    }
}
