//! Calls of the user's constructors and hooks.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::holding::{Held, Holding, lent};
use super::layout::field;
use crate::syntax::tokens::{self, generated, near};
use crate::wiring::blueprint::graph::Key;
use crate::wiring::blueprint::hooks::Bound;
use crate::wiring::blueprint::keys::{Parameter, Passing};
use crate::wiring::blueprint::read::Call;

/// Gives the place of a value that the app or the caller holds.
pub type Outer<'a> = &'a dyn Fn(Key) -> TokenStream;

/// The variable that leads to the app.
pub fn app() -> Ident {
    tokens::local("app")
}

/// The place of a value that the app holds.
pub fn in_app(key: Key) -> TokenStream {
    let app = app();
    let field = field(key);
    quote!(#app.#field)
}

/// The argument for a value that the function is the last to have.
pub fn given(parameter: &Parameter, local: &Ident) -> TokenStream {
    match parameter.passing {
        Passing::Whole => quote!(#local),
        Passing::Shared => quote!(&#local),
        Passing::Mutable => quote!(&mut #local),
    }
}

/// The call, awaited if need be.
pub fn call(call: &Call, arguments: &[TokenStream]) -> TokenStream {
    let ident = generated(&call.ident);
    let awaited = call.is_async.then(|| quote!(.await));
    quote_spanned!(near(ident.span())=> self::#ident(#(#arguments),*) #awaited)
}

/// The call of a hook.
pub fn hook(bound: &Bound, argument: &dyn Fn(&Parameter) -> TokenStream) -> TokenStream {
    call(&bound.hook.call, &Vec::from_iter(bound.parameters.iter().map(argument)))
}

impl Holding<'_> {
    /// The argument for a value that is held: in a local, or else where `outer` says.
    pub fn held_argument(&self, parameter: &Parameter, outer: Outer) -> TokenStream {
        let whole = |key| match self.find(key) {
            Some(Held { local, .. }) => quote!(#local),
            None => outer(key),
        };
        lent(parameter, &self.place(parameter.key, &whole))
    }
}
