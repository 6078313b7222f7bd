//! The impls of a port's target trait that call a value which has the port.
//!
//! ```text
//! impl<T: ParamRef<X>, X: Repo> RepoImpl<T> for X {
//!     fn load(deps: &Impl<T>) -> u8 { X::load(deps.param_ref()) }
//! }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Type, WherePredicate, parse_quote};

use super::obstacle;
use crate::expand::impl_block::trait_ref;
use crate::expand::{generics, port, signature};
use crate::model::rules::object::is_mutable;
use crate::model::settings::Named;
use crate::model::{Method, Model};
use crate::syntax::mentions::{Mentions, Replace};
use crate::syntax::types;
use crate::syntax::visit_mut::VisitMut;

/// One way to find the value.
struct Way {
    params: Vec<Ident>,
    adapter: TokenStream,
    value: Type,
    shared: Lender,
    mutable: Lender,
    is_object: bool,
}

/// The trait that the app must have to lend the value, and its function that does.
struct Lender {
    bound: TokenStream,
    function: TokenStream,
}

pub fn expand(model: &Model, target: &Named) -> TokenStream {
    let krate = &model.settings.krate;
    let app = &model.app;
    let private = quote!(#krate::__private);
    let value = format_ident!("__Value");
    let place = format_ident!("__Place");
    let by_type = Way {
        params: vec![app.clone(), value.clone()],
        adapter: quote!(#value),
        value: parse_quote!(#value),
        shared: Lender { bound: quote!(#private::ParamRef<#value>), function: quote!(param_ref) },
        mutable: Lender { bound: quote!(#private::ParamMut<#value>), function: quote!(param_mut) },
        is_object: false,
    };
    // Named as a projection, the value's type is known to live as long as the app.
    let by_place = |is_object| Way {
        params: vec![app.clone(), value.clone(), place.clone()],
        adapter: quote!(#private::Provided<#value, #place, #is_object>),
        value: parse_quote!(<#app as #private::Holds<#place>>::Value),
        shared: Lender { bound: quote!(#private::Holds<#place>), function: quote!(get) },
        mutable: Lender { bound: quote!(#private::HoldsMut<#place>), function: quote!(get_mut) },
        is_object,
    };
    let mut impls = implement(model, target, &by_type, &[parse_quote!(#value: 'static)]);
    let bounds = [parse_quote!(#value: ?::core::marker::Sized), parse_quote!(#place: 'static)];
    impls.extend(implement(model, target, &by_place(false), &bounds));
    if may_be_object(model) {
        impls.extend(implement(model, target, &by_place(true), &bounds));
    }
    impls
}

fn is_sized_only(method: &Method) -> bool {
    method.sig.generics.has_bound(&types::self_ident(), "Sized")
}

/// False only where the trait is sure to have no trait object, which spares its impl.
fn may_be_object(model: &Model) -> bool {
    let is_static = |it: &Method| {
        !is_sized_only(it)
            && (it.sig.mentions().impl_trait || (it.sig.is_async && model.boxing().is_none()))
    };
    model.consts.is_empty() && !model.methods.iter().any(is_static)
}

fn implement(model: &Model, target: &Named, way: &Way, bounds: &[WherePredicate]) -> TokenStream {
    let app = &model.app;
    let value = &way.value;
    let port = trait_ref(model);
    let mut block = port::adapter_impl(
        model,
        target,
        &way.params,
        &types::from_ident(app.clone()),
        &way.adapter,
    );
    let is_passed = |method: &Method| {
        obstacle::of_method(model, method).is_none()
            && !(way.is_object && is_sized_only(method) && method.default_body().is_some())
    };
    let methods: Vec<_> = port::methods(model).filter(|(method, _)| is_passed(method)).collect();
    // The compiler reports the first that fails.
    block.predicates.push(parse_quote!(#value: #port));
    block.predicates.extend_from_slice(bounds);
    if model.has_sized_methods {
        block.predicates.push(parse_quote!(#value: ::core::marker::Sized));
    }
    let is_found = way.params.len() > 2 || methods.iter().any(|(it, _)| it.sig.receiver.is_some());
    let mut require =
        |Lender { bound, .. }: &Lender| block.predicates.push(parse_quote!(#app: #bound));
    if is_found {
        require(&way.shared);
    }
    if methods.iter().any(|(it, _)| is_mutable(it)) {
        require(&way.mutable);
    }
    for (method, sig) in &methods {
        block.predicates.extend(needs(model, method, value));
        let lent = method.sig.receiver.as_ref().and(sig.args.first()).map(|deps| {
            let Lender { bound, function } =
                if is_mutable(method) { &way.mutable } else { &way.shared };
            let deps = &deps.name;
            quote!(<#app as #bound>::#function(#deps))
        });
        let arguments = signature::arguments(&method.sig, lent);
        block.forward(method, sig, signature::call_method(sig, value, &port, &arguments));
    }
    port::associated_from(&mut block, &quote!(<#value as #port>));
    block.finish()
}

/// What the method asks of the value, and what a boxed future asks of the app that it holds.
fn needs(model: &Model, method: &Method, value: &Type) -> Vec<WherePredicate> {
    let this = types::self_ident();
    let port = trait_ref(model);
    let qualifier = parse_quote!(#port);
    let held = method.held.iter().filter(|_| model.boxing().is_some());
    let mut needs = obstacle::bounds_on_self(method);
    needs.extend(held.clone().cloned());
    let mut of_value = Replace { qualifier: Some(&qualifier), ..Replace::new(&this, value) };
    for predicate in &mut needs {
        of_value.visit_where_predicate_mut(predicate);
    }
    let on_app = held.filter(|it| Mentions::of_predicates([*it]).has_bare_self());
    needs.extend(generics::said_of(&model.deps_type(), on_app));
    needs
}
