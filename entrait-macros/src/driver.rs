//! What every attribute has in common: the second pass for `cfg`, and what is emitted after an error.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::attribute;
use crate::model::settings::{Features, Flavor};
use crate::parse::cfg::Conditions;
use crate::parse::item::Parser;
use crate::pass::Pass;
use crate::syntax::errors::Errors;

/// Expands the attribute that is called `name`.
pub fn expand(name: &str, features: Features, args: TokenStream, item: TokenStream) -> TokenStream {
    pass(name, features, args, item, Conditions::default())
}

/// The second pass. Its arguments are the first one's name and then its arguments.
pub fn configured(features: Features, args: TokenStream, item: TokenStream) -> TokenStream {
    let mut args = args.into_iter();
    let name = args.next().as_ref().map(TokenTree::to_string).unwrap_or_default();
    let (conditions, item) = Conditions::answered(item);
    pass(&name, features, args.collect(), item, conditions)
}

fn pass(
    name: &str,
    features: Features,
    args: TokenStream,
    item: TokenStream,
    conditions: Conditions,
) -> TokenStream {
    let (mut parser, mut errors) = (Parser { conditions, ..Parser::default() }, Errors::default());
    let (its_args, its_item) = (args.clone(), item.clone());
    let Pass { output, krate, debug } = match name {
        #[cfg(feature = "wiring")]
        "entrait_context" => {
            crate::wiring::run_context(its_args, its_item, &mut parser, &mut errors)
        }
        #[cfg(feature = "wiring")]
        "entrait_app" => crate::wiring::run_app(its_args, its_item, &mut parser, &mut errors),
        #[cfg(feature = "wiring")]
        "entrait_blueprint" => {
            crate::wiring::blueprint::run(features, its_args, its_item, &mut parser, &mut errors)
        }
        _ => attribute::run(
            Flavor::named(name),
            features,
            its_args,
            its_item,
            &mut parser,
            &mut errors,
        ),
    };
    if let Some(questions) = parser.conditions.questions() {
        let name = Ident::new(name, Span::call_site());
        return quote!(#questions #[#krate::__private::configured(#name #args)] #item);
    }
    let mut output = output.unwrap_or(item);
    if debug {
        eprintln!("{output}");
    }
    errors.to_tokens(&mut output);
    output
}
