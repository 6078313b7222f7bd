//! A method's `MockFn`: the types of its inputs, its stored result and its answering closure.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Path, Type, parse_quote};

use super::api;
use super::input::Input;
use super::mock::Mock;
use super::output::Output;
use crate::expand::generics::{self, NONE};
use crate::expand::signature;
use crate::model::rules::lifetimes;
use crate::model::{Method, Model};
use crate::syntax::borrows::Borrows;
use crate::syntax::mentions::Replace;
use crate::syntax::visit_mut::VisitMut;
use crate::syntax::{tokens, types};

fn private_name(method: &Method) -> Ident {
    format_ident!("__Mock_{}", method.sig.ident, span = Span::call_site())
}

/// The type that is the method's `MockFn`.
pub fn ty(method: &Method, mock: &Mock) -> TokenStream {
    let name = private_name(method);
    let arguments = generics::arguments(&mock.generics, NONE);
    mock.path.clone().filter(|_| arguments.is_none()).unwrap_or_else(|| quote!(#name #arguments))
}

/// One value by itself, or any other number as a tuple. That is how unimock takes inputs.
pub fn tupled(values: &[TokenStream]) -> TokenStream {
    match values {
        [only] => only.clone(),
        values => quote!((#(#values),*)),
    }
}

/// `Matchable<..>` for an [`Input::Probed`] argument.
pub fn matchable(model: &Model, ty: &Type) -> TokenStream {
    let krate = &model.settings.krate;
    let behind = match types::peel(ty) {
        Type::Reference(reference) => &reference.elem,
        other => other,
    };
    quote!(#krate::__private::Matchable<{
        use #krate::__private::MayHide as _;
        #krate::__private::Hides::<fn(&()) -> #behind>::LIFETIME
    }>)
}

pub fn expand(model: &Model, method: &Method, mock: &Mock, unimock: &Path) -> TokenStream {
    let declaration = declaration(model, method, mock);
    let ty = ty(method, mock);
    let params = generics::params(&mock.generics, NONE);
    let clause = generics::where_clause(&mock.generics.predicates);
    let inputs = inputs(model, mock, unimock);
    let answer = answer(model, mock, unimock);
    let output = output(&mock.output, unimock);
    let output = match Borrows::of([&mock.callback.result]).may_hide {
        true => lifetimes::reveal(output, &types::lifetime("'static"), &model.settings.krate),
        false => output,
    };
    let trait_name = tokens::plain(&model.def.ident);
    let method_name = tokens::plain(&method.sig.ident);
    let has_default = method
        .default_body()
        .filter(|_| method.stand_in.is_none())
        .map(|_| quote!(.default_impl()));
    let names = signature::arguments(&method.sig, None);
    let pattern = tupled(&names);
    let lints = &method.attrs.lints;
    let krate = &model.settings.krate;
    let debug = (!names.is_empty()).then(|| {
        let shown = names.iter().map(|name| quote!(#krate::__private::Debuggable(#name).__debug()));
        let described = match model.settings.features.unimock {
            true => quote!(#krate::__private::describe(&[#(#shown),*])),
            false => quote!(#unimock::alloc::Box::new([#(#shown.as_ref().and_then(#unimock::private::ProperDebug::unimock_try_debug)),*])),
        };
        quote! {
            fn debug_inputs(#pattern: &Self::Inputs<'_>) -> #unimock::alloc::Box<[::core::option::Option<#unimock::alloc::String>]> {
                use #krate::__private::MayDebug as _;
                #described
            }
        }
    });
    quote! {
        #declaration
        #(#lints)*
        impl #params #unimock::MockFn for #ty #clause {
            type Inputs<'__i> = #inputs;
            type OutputKind = #output;
            type AnswerFn = #answer;
            fn info() -> #unimock::MockFnInfo {
                #unimock::MockFnInfo::new::<Self>().path(&[#trait_name, #method_name]) #has_default
            }
            #debug
        }
    }
}

/// The struct of a mock that has no name, or that is generic and reached by `with_types`.
fn declaration(model: &Model, method: &Method, mock: &Mock) -> Option<TokenStream> {
    let name = private_name(method);
    let path = mock.path.as_ref();
    if mock.generics.params.is_empty() {
        return path.is_none().then(|| quote!(struct #name;));
    }
    let vis = tokens::generated_all(&path.as_ref().map(|_| api::visibility(model)));
    let params = generics::params(&mock.generics, NONE);
    let arguments = generics::arguments(&mock.generics, NONE);
    let clause = generics::where_clause(&mock.generics.predicates);
    let lints = &method.attrs.lints;
    let marker = generics::marker_struct(&name, &mock.generics, &[]);
    let entry = path.map(|path| {
        quote! {
            #(#lints)*
            impl #path {
                /// Picks the generic arguments to mock the method for.
                #[must_use]
                #vis fn with_types #params(self) -> #name #arguments #clause { #name(::core::marker::PhantomData) }
            }
        }
    });
    Some(quote!(#vis #marker #entry))
}

fn inputs(model: &Model, mock: &Mock, unimock: &Path) -> Type {
    let callback = &mock.callback;
    let krate = &model.settings.krate;
    let lifetime = types::lifetime("'__i");
    let types = callback.args.iter().zip(&mock.inputs).map(|(ty, input)| {
        let mut shown = callback.with_one_lifetime(ty, &lifetime);
        lifetimes::reveal_behind_static(&mut shown, krate);
        match input {
            Input::Blank => quote!(#unimock::Impossible),
            Input::Probed { .. } => {
                let matchable = matchable(model, ty);
                quote!(<#matchable as #krate::__private::Shown<#shown, #unimock::Impossible>>::Type)
            }
            Input::Copied | Input::Reborrowed | Input::Moved => shown.into_token_stream(),
        }
    });
    let tuple = tupled(&types.collect::<Vec<_>>());
    if Borrows::of(&callback.args).may_hide {
        lifetimes::reveal(parse_quote!(#tuple), &lifetime, krate)
    } else {
        parse_quote!(#tuple)
    }
}

fn output(kind: &Output, unimock: &Path) -> Type {
    match kind {
        Output::Owning(ty) => parse_quote!(#unimock::output::Owning<#ty>),
        Output::Lending(ty) => parse_quote!(#unimock::output::Lending<#ty>),
        Output::Shallow(ty) => parse_quote!(#unimock::output::Shallow<#ty>),
        Output::Deep(outer, kinds) => {
            let mut outer = types::peel(outer).clone();
            let parts: Vec<&mut Type> = match &mut outer {
                Type::Path(node) => types::type_arguments_mut(&mut node.path),
                Type::Tuple(tuple) => tuple.elems.iter_mut().collect(),
                _ => Vec::new(),
            };
            for (part, kind) in parts.into_iter().zip(kinds) {
                *part = output(kind, unimock);
            }
            parse_quote!(#unimock::output::Deep<#outer>)
        }
        Output::Answered => parse_quote!(#unimock::output::Owning<::core::convert::Infallible>),
    }
}

fn answer(model: &Model, mock: &Mock, unimock: &Path) -> TokenStream {
    let callback = &mock.callback;
    let mut receiver = callback.receiver.clone();
    if let Some(receiver) = &mut receiver {
        Replace::new(&types::self_ident(), &parse_quote!(#unimock::Unimock))
            .visit_type_mut(receiver);
    }
    let binder = &callback.binder;
    let inputs = receiver.iter().chain(&callback.args);
    let output = callback.explicit_output(&model.settings.krate);
    quote!(dyn ::core::marker::Send + ::core::marker::Sync + (for<#(#binder),*> ::core::ops::Fn(#(#inputs),*) -> #output))
}
