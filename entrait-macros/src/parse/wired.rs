//! The input of `assert_wired!`.

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Token, Type, TypeParamBound};

use super::survey::Survey;
use crate::syntax::tokens;

const USAGE: &str = "list the app and the traits that it must have: `assert_wired!(App: Foo, Bar)`";

/// `$crate App: A, B`
pub struct Wired {
    pub krate: TokenTree,
    pub app: Type,
    pub traits: Vec<TypeParamBound>,
}

pub fn wired(tokens: TokenStream) -> syn::Result<Wired> {
    let parse = |input: ParseStream| {
        let krate = input.parse()?;
        let app = input.parse()?;
        input.parse::<Token![:]>()?;
        let mut traits = vec![input.parse()?];
        while !input.is_empty() {
            if input.parse::<Option<Token![+]>>()?.is_none() {
                input.parse::<Token![,]>()?;
            }
            if !input.is_empty() {
                traits.push(input.parse()?);
            }
        }
        Ok(Wired { krate, app, traits })
    };
    let tokens = Survey::default().admit(&tokens::trees(tokens))?;
    parse.parse2(tokens).map_err(|error| syn::Error::new(error.span(), USAGE))
}
