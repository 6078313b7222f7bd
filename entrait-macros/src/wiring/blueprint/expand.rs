//! The app and the scopes of a blueprint, each with one function of straight-line code.
//!
//! Values are locals in the order of construction, so an early return or a cancelled future drops
//! them in reverse. They end as fields in the reverse order, so the finished value does too.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Path, Type, parse_quote};

use super::graph::{Key, Plan, Value};
use super::mermaid;
use super::model::Blueprint;
use super::syntax::Target;
use crate::parse::item::Module;
use crate::syntax::generics::Generics;
use crate::syntax::tokens::{generated, generated_all, near};
use crate::syntax::{types, visibility};
use crate::wiring::app::App;
use crate::wiring::context::{Context, MAX_FIELDS};
use crate::wiring::fields::{self, Holder};

pub fn module(blueprint: &Blueprint, module: &Module, krate: &Path) -> TokenStream {
    let writer = Writer { blueprint, krate: visibility::nested_path(krate) };
    let mut items = writer.app();
    for (index, (scope, plan)) in blueprint.targets().skip(1).enumerate() {
        items.extend(writer.scope(scope, &blueprint.graph.scopes[index].inputs, plan));
    }
    items.extend(unused(blueprint, module));
    let mut output = crate::expand::module::with_items(module, &items);
    output.extend(blueprint.targets().map(|(it, _)| {
        crate::expand::module::export(module, &it.name.vis, &generated(&it.name.ident))
    }));
    output
}

/// A constructor that nothing needs is never called, so the compiler warns of it as dead code. It
/// does not where other crates might call it, and there a private function of that name stands in.
fn unused(blueprint: &Blueprint, module: &Module) -> TokenStream {
    let mut is_run = vec![false; blueprint.constructors.len()];
    blueprint
        .targets()
        .flat_map(|(_, plan)| &plan.steps)
        .for_each(|step| is_run[step.constructor] = true);
    let exported = blueprint
        .constructors
        .iter()
        .zip(is_run)
        .filter(|(it, is_run)| !is_run && it.is_public && module.is_public);
    let twins = exported.map(|(it, _)| {
        let (ident, lints) = (&it.ident, &it.attrs.lints);
        quote_spanned!(ident.span()=> const _: () = { #(#lints)* fn #ident() {} };)
    });
    twins.collect()
}

struct Writer<'a> {
    blueprint: &'a Blueprint,
    krate: Path,
}

fn local(name: &str, index: usize) -> Ident {
    format_ident!("{name}{index}", span = Span::mixed_site())
}

fn field(key: Key) -> Ident {
    format_ident!("value{key}")
}

fn app_pointer() -> Ident {
    Ident::new("app", Span::mixed_site())
}

/// A value that an app or a scope holds.
struct Held<'a> {
    key: Key,
    ty: &'a Type,
    local: Ident,
}

impl<'a> Writer<'a> {
    /// Newest first.
    fn held(&self, target: &'a Target, inputs: &[Key], plan: &Plan) -> Vec<Held<'a>> {
        let blueprint = self.blueprint;
        let given = inputs.iter().zip(&target.inputs).enumerate().map(|(index, (key, ty))| Held {
            key: *key,
            ty,
            local: local("input", index),
        });
        let built =
            plan.steps.iter().enumerate().filter(|(_, step)| step.is_kept).map(|(index, step)| {
                Held {
                    key: blueprint.graph.constructors[step.constructor].provides,
                    ty: &blueprint.constructors[step.constructor].provides,
                    local: local("__built", index),
                }
            });
        // A type can come twice only in a blueprint that has an error.
        let mut seen = std::collections::HashSet::new();
        let mut held: Vec<_> = given.chain(built).filter(|it| seen.insert(it.key)).collect();
        held.reverse();
        held
    }

    fn structure(target: &Target, held: &[Held], doc: &str) -> syn::ItemStruct {
        let (vis, ident) =
            (generated_all(&visibility::nested(&target.name.vis)), generated(&target.name.ident));
        let mut item: syn::ItemStruct = parse_quote!(#[doc = #doc] #vis struct #ident {});
        if let syn::Fields::Named(fields) = &mut item.fields {
            let blank: syn::Field = parse_quote!(name: ());
            fields.named.extend(held.iter().map(|it| syn::Field {
                ident: Some(field(it.key)),
                ty: it.ty.clone(),
                ..blank.clone()
            }));
        }
        item
    }

    fn providers<'b>(
        &self,
        held: &'b [Held<'a>],
    ) -> impl Iterator<Item = (&'b Held<'a>, &'a crate::wiring::lend::Provider)> {
        self.blueprint
            .providers
            .iter()
            .filter_map(|(key, provider)| Some((held.iter().find(|it| it.key == *key)?, provider)))
    }

    fn app(&self) -> TokenStream {
        let (blueprint, krate) = (self.blueprint, &self.krate);
        let (target, plan) = (&blueprint.app, &blueprint.solution.app);
        let held = self.held(target, &blueprint.graph.inputs, plan);
        let item = Self::structure(
            target,
            &held,
            "The app of this blueprint, which holds its inputs and singletons.",
        );
        let (ident, keys) = (item.ident.clone(), fields::keys(&item.fields));
        let app = App {
            krate: krate.clone(),
            item,
            keys,
            objects: Vec::new(),
            providers: self
                .providers(&held)
                .map(|(it, provider)| {
                    (
                        fields::Key { member: field(it.key).into(), ty: it.ty.clone() },
                        provider.clone(),
                    )
                })
                .collect(),
            selections: target.selections.clone(),
        }
        .expand();

        let (fields, locals) =
            (held.iter().map(|it| field(it.key)), held.iter().map(|it| &it.local));
        let value = quote!(#krate::Impl::new(Self { #(#fields: #locals),* }));
        let build = self.function(
            target,
            plan,
            &quote!(build),
            &TokenStream::new(),
            quote!(#krate::Impl<Self>),
            value,
        );
        let chart = mermaid::flowchart(blueprint);
        quote! {
            #app
            impl #ident {
                /// The blueprint's graph, as a Mermaid flowchart.
                pub const MERMAID: &'static str = #chart;
                /// Builds every singleton, each after those that it needs.
                #build
            }
        }
    }

    fn scope(&self, target: &'a Target, inputs: &[Key], plan: &Plan) -> TokenStream {
        let (krate, parent, app) =
            (&self.krate, generated(&self.blueprint.app.name.ident), app_pointer());
        let held = self.held(target, inputs, plan);
        let item = Self::structure(target, &held, "The context of one of this blueprint's scopes.");
        let (ident, parent_ty) = (item.ident.clone(), types::from_ident(parent.clone()));
        let is_context = held.len() <= MAX_FIELDS;
        let mut definition = if is_context {
            Context::full(item, parent_ty.clone(), krate.clone())
        } else {
            self.read_only(&item, &parent_ty)
        };

        let holder = Holder { krate, ident: &ident, generics: &Generics::default() };
        for (value, provider) in self.providers(&held) {
            let (field, inner) = (field(value.key), is_context.then(|| quote!(.0)));
            definition.extend(provider.expand(&holder, &quote!(#field #inner), is_context));
            definition.extend(provider.key(krate).map(|key| holder.has_own(&parent_ty, &key)));
        }

        let fields = held.iter().map(|it| field(it.key));
        let values = held.iter().map(|Held { local, .. }| {
            if is_context { quote!(#krate::contexts::Set(#local)) } else { quote!(#local) }
        });
        let value = quote!(#krate::Scope::enter(#app, Self { #(#fields: #values),* }));
        let head = quote!(enter<__Pointer: ::core::ops::Deref<Target = #krate::Impl<#parent>>>);
        let output = quote!(#krate::Impl<#krate::Scope<__Pointer, #parent, Self>>);
        let enter = self.function(target, plan, &head, &quote!(#app: __Pointer,), output, value);
        let axum = target.axum.map(|span| self.axum(target, plan, span));
        quote! {
            #definition
            impl #ident {
                /// Builds what this scope needs, and joins it with the app.
                #enter
            }
            #axum
        }
    }

    /// A scope with more values than a context can have. They can be read, but not taken or set.
    fn read_only(&self, item: &syn::ItemStruct, parent: &Type) -> TokenStream {
        let (keys, none) = (fields::keys(&item.fields), Generics::default());
        let holder = Holder { krate: &self.krate, ident: &item.ident, generics: &none };
        let (offers, child) =
            (keys.iter().map(|key| holder.offer(key)), holder.child_of(parent, &keys));
        quote!(#item #(#offers)* #child)
    }

    /// `build` or `enter`: async or fallible only if a constructor that it runs is.
    fn function(
        &self,
        target: &Target,
        plan: &Plan,
        head: &TokenStream,
        first: &TokenStream,
        mut output: TokenStream,
        mut value: TokenStream,
    ) -> TokenStream {
        let blueprint = self.blueprint;
        let asyncness = blueprint.runs(plan).any(|it| it.is_async).then(|| quote!(async));
        if blueprint.runs(plan).any(|it| it.fallible.is_some()) {
            let error = target
                .error
                .as_ref()
                .map_or_else(|| quote!(::core::convert::Infallible), |error| quote!(#error));
            (output, value) = (
                quote!(::core::result::Result<#output, #error>),
                quote!(::core::result::Result::Ok(#value)),
            );
        }
        let body = match &blueprint.fault {
            Some(fault) => fault.to_compile_error(),
            None => {
                (0..plan.steps.len()).map(|index| self.step(plan, index)).chain([value]).collect()
            }
        };
        let inputs = target
            .inputs
            .iter()
            .enumerate()
            .map(|(index, ty)| (local("input", index), ty))
            .map(|(name, ty)| quote!(#name: #ty));
        quote!(#[inline] pub #asyncness fn #head(#first #(#inputs),*) -> #output { #body })
    }

    fn step(&self, plan: &Plan, index: usize) -> TokenStream {
        let (step, app) = (&plan.steps[index], app_pointer());
        let (constructor, needs) = (
            &self.blueprint.constructors[step.constructor],
            &self.blueprint.graph.constructors[step.constructor].needs,
        );
        let (mut arguments, mut lent) =
            (Vec::from_iter(constructor.takes_app.then(|| quote!(&*#app))), Vec::new());
        for ((value, need), written) in step.arguments.iter().zip(needs).zip(&constructor.needs) {
            let is_whole = need.by_value
                && crate::syntax::tokens::spelling(types::peel(written))
                    == self.blueprint.names[need.key];
            arguments.extend(value.map(|value| match value {
                Value::Input(input) => {
                    let input = local("input", input);
                    quote!(&#input)
                }
                Value::App(key) => {
                    let field = field(key);
                    quote!(&#app.#field)
                }
                Value::Step(step) => {
                    let built = local("__built", step);
                    match (is_whole, need.by_value) {
                        (true, _) => quote!(#built),
                        (false, true) => quote!(&mut { #built }),
                        (false, false) => {
                            lent.extend((!plan.steps[step].is_kept).then(|| built.clone()));
                            quote!(&#built)
                        }
                    }
                }
            }));
        }
        let (built, ident) = (local("__built", index), generated(&constructor.ident));
        let awaited = constructor.is_async.then(|| quote!(.await));
        let tried =
            constructor.fallible.as_ref().map(|result| quote_spanned!(near(result.span())=> ?));
        let (lints, lent) = (&constructor.attrs.lints, lent.iter().rev());
        quote_spanned! {near(ident.span())=>
            #(#lints)* let #built = self::#ident(#(#arguments),*) #awaited #tried;
            #(let _ = { #lent };)*
        }
    }

    /// The inputs are extracted as nested pairs, since axum extracts tuples only up to a length.
    fn axum(&self, target: &Target, plan: &Plan, span: Span) -> TokenStream {
        let (krate, ident, parent) =
            (&self.krate, generated(&target.name.ident), generated(&self.blueprint.app.name.ident));
        let (private, app) = (quote!(#krate::__private), app_pointer());
        let names: Vec<_> = (0..target.inputs.len()).map(|index| local("input", index)).collect();
        let inputs = target.inputs.iter().rev().fold(quote!(()), |rest, ty| quote!((#ty, #rest)));
        let pattern = names.iter().rev().fold(quote!(()), |rest, name| quote!((#name, #rest)));
        let awaited = self.blueprint.runs(plan).any(|it| it.is_async).then(|| quote!(.await));
        let entered = quote!(Self::enter(#app, #(#names),*) #awaited);
        let result = match &target.error {
            Some(error) if self.blueprint.runs(plan).any(|it| it.fallible.is_some()) => {
                quote_spanned!(near(error.span())=> #entered.map_err(#private::IntoResponse::into_response))
            }
            _ => quote!(::core::result::Result::Ok(#entered)),
        };
        let result = self.blueprint.fault.as_ref().map_or(result, syn::Error::to_compile_error);
        quote_spanned! {near(span)=>
            impl #krate::AxumScope for #ident {
                type App = #parent;
                type Inputs = #inputs;
                async fn enter_for_request(#app: #private::Arc<#krate::Impl<#parent>>, #pattern: Self::Inputs) -> #private::Entered<Self> { #result }
            }
        }
    }
}
