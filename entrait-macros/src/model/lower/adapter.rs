//! The adapter forms: functions that fill a target trait.

use proc_macro2::Span;
use quote::quote;
use syn::{Ident, Type, TypeParamBound, Visibility};

use super::function::Surroundings;
use super::functions::new_trait;
use super::standalone::{OwnTypes, adopt};
use super::{Lowering, Members};
use crate::model::rules::attrs::Attrs;
use crate::model::settings::Named;
use crate::model::{
    Adapter, AssocType, Form, Home, Method, Model, Origin, Route, Trait, WrittenImpl,
};
use crate::parse::item::{self, Block, Derived};
use crate::syntax::generics::Generics;
use crate::syntax::mentions::{self, Mentions, Replace};
use crate::syntax::visit_mut::VisitMut;
use crate::syntax::{tokens, types};

impl Lowering<'_> {
    /// `None` if the block is no adapter.
    pub fn adapter_block(mut self, block: Block<syn::ItemImpl>) -> Option<Model> {
        let Block { mut header, members, .. } = block;
        self.is_block = true;
        let self_ty = *header.self_ty;
        let Some((target, _)) = header.trait_.filter(|_| header.modifiers.polarity.is_none())
        else {
            let name = tokens::spelling(&self_ty);
            self.errors.on(
                self_ty,
                format!(
                    "on an impl block, `#[entrait]` makes an adapter; name a port's target trait, as in \
                     `impl RepoImpl for {name}`, or remove the attribute"
                ),
            );
            return None;
        };
        let Members { mut functions, types, consts, opaque } = self.members(members);
        if self.is_ordinary_impl(&target, &functions) {
            return None;
        }
        self.refuse_target_bounds(&target, &mut header.generics, &mut functions);
        self.avoid_namesakes(&target, &self_ty, &functions);
        let mut own_types = OwnTypes::new(&types);
        for function in &mut functions {
            own_types.function(function);
        }

        let mut def = self.adapter_trait(Attrs::new(&header.attrs), &header.generics);
        def.is_unsafe = header.unsafety.is_some();
        let this = types::self_ident();
        let mut own_name = Replace::new(&this, &self_ty);
        for predicate in &mut def.generics.predicates {
            own_name.visit_where_predicate_mut(predicate);
        }
        let mut moved = def.generics.clone();
        let in_type = Mentions::of_type(&self_ty);
        let kept = moved.split_off(|param| in_type.has_param(param));

        let mut methods = Vec::new();
        for function in &mut functions {
            // In the model `Self` is the deps, so the adapter goes by its name.
            let mut renamed = function.clone();
            for input in &mut renamed.sig.inputs {
                if let syn::FnArg::Typed(typed) = input {
                    own_name.visit_type_mut(&mut typed.ty);
                }
            }
            own_name.visit_return_type_mut(&mut renamed.sig.output);
            own_name.visit_generics_mut(&mut renamed.sig.generics);
            let mut method = self.adapter_method(&renamed, &def.generics);
            let added = adopt(function, &moved);
            if let Origin::Function(function) = &mut method.origin {
                for name in added.into_iter().rev() {
                    function.generic_args.insert(0, Some(name));
                }
            }
            methods.push(method);
        }
        let written = WrittenImpl { attrs: header.attrs, generics: kept, functions, opaque };
        let home = if self.settings.name.is_some() {
            Home::Trait(written)
        } else {
            Home::Inherent(written)
        };
        let route = self.adapter_route(header.impl_token.span, target, self_ty, home, &methods);
        Some(Model { types, consts, ..self.model(def, methods, route) })
    }

    /// `#[derive_impl(RepoImpl<Tx = Transaction>)]` gives the associated types.
    pub fn adapter_module(mut self, derived: Derived, functions: &[item::Function]) -> Model {
        self.settings.enter_module();
        let def = self.adapter_trait(Attrs::default(), &derived.generics);
        let methods: Vec<_> =
            functions.iter().map(|it| self.adapter_method(it, &def.generics)).collect();
        let mut types = Vec::new();
        for binding in derived.target.segments.last().map(types::bindings).unwrap_or_default() {
            if let Ok(written) = syn::parse2(quote!(type #binding;)) {
                types.push(AssocType { attrs: Attrs::default(), written, stand_in: None });
            }
        }
        let ident = &derived.ident;
        let (_, arguments, _) = derived.generics.split_for_impl();
        let target = mentions::without_bindings(&derived.target);
        let self_ty = syn::parse_quote!(#ident #arguments);
        let route = self.adapter_route(derived.span, target, self_ty, Home::Module, &methods);
        Model { types, ..self.model(def, methods, route) }
    }

    /// The trait that `#[entrait(Name)]` asks for. Without a name it only carries the generics.
    fn adapter_trait(&self, attrs: Attrs, generics: &syn::Generics) -> Trait {
        let unnamed = || Named {
            vis: Visibility::Inherited,
            ident: Ident::new("Adapter", Span::call_site()),
        };
        let name = self.settings.name.clone().unwrap_or_else(unnamed);
        Trait { generics: Generics::new(generics), ..new_trait(name, attrs, Form::Adapter) }
    }

    fn adapter_method(&mut self, written: &item::Function, outer: &Generics) -> Method {
        let around = Surroundings { own: None, module: None, outer, hoists: false };
        let method = self.function(written, around).method;
        if let Some(item) = vague_projection(&method) {
            let message =
                format!("say which bound of the deps `{item}` comes from: `<D as Trait>::{item}`");
            self.fail_on(&item, message);
        }
        method
    }

    fn adapter_route(
        &mut self,
        span: Span,
        target: syn::Path,
        self_ty: Type,
        home: Home,
        methods: &[Method],
    ) -> Route {
        let dynamic = self.settings.dynamic;
        if dynamic
            && self.settings.boxing.is_none()
            && let Some(method) = methods.iter().find(|it| it.sig.is_async)
        {
            let message = "the async functions of a `dyn` adapter must return boxed futures, as its port's do; add \
                           the option `async_trait`, or write `#[async_trait]` below entrait's attribute";
            self.fail_unboxed(syn::Error::new_spanned(&method.sig.ident, message));
        }
        Route::Adapter(Box::new(Adapter { span, target, self_ty, dynamic, home }))
    }
}

/// The `Item` of a `D::Item` whose trait cannot be found. An alias finds it, unless a bound is about
/// the function's own parameters.
fn vague_projection(method: &Method) -> Option<Ident> {
    let function = method.function()?;
    let is_ranked = |bound: &TypeParamBound| matches!(bound, TypeParamBound::Trait(it) if it.lifetimes.is_some());
    let has_own_bound = !method.sig.generics.bounds_on(&types::self_ident()).is_empty();
    if !has_own_bound && !function.needs.iter().any(is_ranked) {
        return None;
    }
    let mut projected = method.sig.all_mentions().projected;
    projected.extend(Mentions::of_predicates(&function.conditions).projected);
    let (_, item) = projected.into_iter().find(|(base, _)| base == "Self")?;
    Some(item)
}
