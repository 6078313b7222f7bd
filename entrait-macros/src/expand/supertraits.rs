//! What the impl of a port asks of its supertraits.
//!
//! A blueprint's types have no struct to put `#[derive]` on, which is what the compiler would advise.
//! So `Debug` and `Clone` are asked for through a trait whose error shows the blueprint's option.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{TypeParamBound, WherePredicate, parse_quote};

use super::generics;
use crate::model::Model;
use crate::syntax::types;

/// The name of the supertrait, if a blueprint can derive it.
fn derivable<'a>(model: &Model, bound: &'a TypeParamBound) -> Option<&'a Ident> {
    let features = model.settings.features;
    let is_explained = model.is_port() && features.wiring && features.diagnostics;
    let last = types::bound_name(bound).filter(|last| last.arguments.is_none())?;
    (is_explained && types::bound_is(bound, &["Debug", "Clone"])).then_some(&last.ident)
}

fn helper(index: usize, name: &Ident) -> Ident {
    format_ident!("__Derives{name}{index}", span = proc_macro2::Span::call_site())
}

/// `Self: Supertraits`. Those that a blueprint can derive are asked of the app: the compiler words an
/// error about `Self` in terms of the outermost trait.
pub fn predicates(model: &Model) -> Vec<WherePredicate> {
    let app = &model.app;
    let mut plain = Vec::new();
    let mut predicates = Vec::new();
    for (index, bound) in model.def.supertraits.iter().enumerate() {
        match derivable(model, bound).map(|name| helper(index, name)) {
            Some(helper) => predicates.push(parse_quote!(#app: #helper<Self>)),
            None => plain.push(bound),
        }
    }
    predicates.extend(generics::on_self(plain));
    predicates
}

/// The traits that [`predicates`] names.
pub fn helpers(model: &Model) -> Vec<TokenStream> {
    let port = &model.def.ident;
    let krate = &model.settings.krate;
    let carries = quote!(#krate::__private::Carries);
    let mut items = Vec::new();
    for (index, bound) in model.def.supertraits.iter().enumerate() {
        let Some(name) = derivable(model, bound) else { continue };
        let helper = helper(index, name);
        let message =
            format!("`{{Self}}` does not implement `{name}`, which the port `{port}` requires");
        // Every scope is `Debug`, so only an app can lack that.
        let option = match name == "Debug" {
            true => "`app({Self}, derive(Debug))`",
            false => "`app(Name, derive(Clone))` or `scope(Name, derive(Clone))`",
        };
        let note = format!(
            "in a blueprint, add the option: {option}\non a struct of your own, write `#[derive({name})]`"
        );
        items.push(quote! {
            #[diagnostic::on_unimplemented(message = #message, label = "this needs it", note = #note)]
            pub trait #helper<__Deps>: #carries<__Deps, Is = __Deps> + #carries<__Deps, Is: #bound> {}
            #[diagnostic::do_not_recommend]
            impl<__State, __Deps: #bound> #helper<__Deps> for __State {}
        });
    }
    items
}
