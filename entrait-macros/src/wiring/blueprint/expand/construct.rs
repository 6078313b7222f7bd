//! `build` and `enter`: the calls of a plan, and what happens when one fails.
//!
//! What follows a value that has a stop or abort hook stands in a block, which a failure leaves:
//!
//! ```text
//! let pool = pool()?;
//! let error = 'pool: {
//!     let queue = match queue(&pool) { Ok(it) => it, Err(error) => break 'pool error.into() };
//!     return Ok(App { queue, pool });
//! };
//! close(&pool);
//! Err(error)
//! ```

use std::ops::Range;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Lifetime;
use syn::spanned::Spanned;

use super::calls::{self, Outer};
use super::holding::{Held, Holding, lent, local};
use super::layout::field;
use crate::syntax::tokens::{self, near};
use crate::wiring::blueprint::graph::{Step, Value};
use crate::wiring::blueprint::hooks::Bound;
use crate::wiring::blueprint::keys::Passing;
use crate::wiring::blueprint::read::{Call, HookKind};

pub struct Construction<'a> {
    holding: &'a Holding<'a>,
    /// The place of a value that the holding does not have.
    outer: Outer<'a>,
    /// What has an `Option` for each value, to use in place of its constructor.
    pub supplied: Option<Ident>,
}

/// `build` or `enter`, apart from its inputs and its statements.
pub struct Function {
    /// Its name and generics.
    pub head: TokenStream,
    /// A parameter before the inputs.
    pub first: Option<Input>,
    pub clause: TokenStream,
    /// The type of `value`.
    pub output: TokenStream,
    /// What it gives once everything is built.
    pub value: TokenStream,
}

pub struct Input {
    /// As the signature has it.
    pub declared: TokenStream,
    /// As the body knows it.
    pub name: Ident,
}

/// A block that a failure leaves, to end the value of `step`.
struct Block {
    step: usize,
    /// The statements that precede it.
    before: TokenStream,
}

impl<'a> Construction<'a> {
    pub fn new(holding: &'a Holding<'a>, outer: Outer<'a>) -> Self {
        Self { holding, outer, supplied: None }
    }

    fn steps(&self) -> &'a [Step] {
        &self.holding.plan.steps
    }

    /// The value of a step, if the holding keeps it.
    fn held(&self, step: &Step) -> Option<&'a Held<'a>> {
        let key = self.holding.blueprint.key_of(step.constructor);
        self.holding.find(key).filter(|_| step.is_kept)
    }

    fn nest_hook(&self, step: &Step) -> Option<&'a Bound> {
        self.holding.hook(self.held(step)?, HookKind::Nest)
    }

    /// What a step calls. In a unit that is entered again, that is a nest hook or nothing.
    fn call(&self, step: &Step) -> Option<&'a Call> {
        match self.holding.is_entered_again {
            true => self.nest_hook(step).map(|it| &it.hook.call),
            false => Some(&self.holding.blueprint.constructors[step.constructor].call),
        }
    }

    /// How many steps come before the last that can fail.
    fn before_failure(&self) -> Option<usize> {
        self.steps()
            .iter()
            .rposition(|step| self.call(step).is_some_and(|it| it.fallible.is_some()))
    }

    /// The hooks that end a step's value if a later step fails.
    fn undoing(&self, step: &Step) -> Vec<&'a Bound> {
        let hooks = self.held(step).map(|held| self.holding.hooks_of(held)).unwrap_or_default();
        hooks.iter().filter(|it| it.hook.kind.undoes()).collect()
    }

    pub fn is_fallible(&self) -> bool {
        self.before_failure().is_some()
    }

    pub fn is_async(&self) -> bool {
        let undone = &self.steps()[..self.before_failure().unwrap_or_default()];
        let undoes_later = |step| self.undoing(step).iter().any(|it| it.hook.call.is_async);
        self.steps().iter().filter_map(|step| self.call(step)).any(|it| it.is_async)
            || undone.iter().any(undoes_later)
    }

    pub fn function(&self, function: Function) -> TokenStream {
        let Function { head, first, clause, mut output, mut value } = function;
        let holding = self.holding;
        if self.is_fallible() {
            output = holding.result(&output);
            value = holding.ok(&value);
        }
        let mut parameters = Vec::new();
        let mut names = Vec::new();
        if let Some(first) = first {
            parameters.push(first.declared);
            names.push(first.name);
        }
        for (index, ty) in holding.target.inputs.iter().enumerate() {
            let name = local("input", index);
            parameters.push(quote!(#name: #ty));
            names.push(name);
        }
        let body = holding.body(|| self.statements(&value));
        let head = quote!(fn #head(#(#parameters),*));
        // The body's name for the receiver is one that a `let` can bind.
        let supplied = self.supplied.as_ref().map(|name| quote!(let #name = self;));
        if !self.is_async() || names.len() < 2 || holding.blueprint.fault.is_some() {
            let asyncness = self.is_async().then(|| quote!(async));
            return quote!(#[inline] pub #asyncness #head -> #output #clause { #supplied #body });
        }
        // An `async fn` that is never polled drops its parameters first to last.
        let given = tokens::local("given");
        let reversed = names.iter().rev();
        let places = (0..names.len()).rev().map(syn::Index::from);
        quote! {
            #[inline] pub #head -> impl ::core::future::Future<Output = #output> #clause {
                #supplied
                let #given = (#(#reversed),*);
                async move {
                    let _ = &#given;
                    #(let #names = #given.#places;)*
                    #body
                }
            }
        }
    }

    /// Builds every value, and ends with `value`.
    pub fn statements(&self, value: &TokenStream) -> TokenStream {
        let steps = self.steps();
        let before_failure = self.before_failure().unwrap_or_default();
        let mut open: Vec<Block> = Vec::new();
        let supplied = self.supplied.as_ref();
        let is_supplied = |key| {
            let field = field(key);
            quote!(#supplied.#field.is_some())
        };
        let mut current = self.holding.before_building(supplied, &is_supplied).unwrap_or_default();
        let mut start = 0;
        for kept in (0..steps.len()).filter(|index| steps[*index].is_kept) {
            let block = open.last().map(|it| it.step);
            current.extend(match self.holding.is_entered_again {
                true => self.nested_value(&steps[kept], block).unwrap_or_default(),
                false => self.value(start..kept, block),
            });
            if kept < before_failure && !self.undoing(&steps[kept]).is_empty() {
                open.push(Block { step: kept, before: std::mem::take(&mut current) });
            }
            start = kept + 1;
        }
        current.extend(if open.is_empty() { value.clone() } else { quote!(return #value;) });
        let error = tokens::local("error");
        let ty = self.holding.error();
        while let Some(Block { step, mut before }) = open.pop() {
            let undo = self.undo(&steps[step]);
            let fail = match open.last().map(|it| label(it.step)) {
                Some(outer) => quote!(break #outer #error;),
                None => quote!(::core::result::Result::Err(#error)),
            };
            let label = label(step);
            before.extend(quote!(let #error: #ty = #label: { #current }; #undo #fail));
            current = before;
        }
        current
    }

    /// Stops or aborts the value of a step.
    fn undo(&self, step: &Step) -> TokenStream {
        let is_app = self.holding.index.is_none();
        if let Some(held) = self.held(step).filter(|_| !is_app) {
            return self.holding.abort_value(held, self.outer);
        }
        let stop = |bound: &Bound| {
            let call = calls::hook(bound, &|it| self.holding.held_argument(it, self.outer));
            let lints = &bound.hook.call.attrs.lints;
            quote!(#(#lints)* let _ = #call;)
        };
        let stops = self.undoing(step).into_iter().map(stop).collect();
        let Some(Held { key, local, .. }) = self.held(step) else { return stops };
        self.holding.if_built(*key, &quote!(#local), stops, &TokenStream::new())
    }

    /// The value that a nest hook makes of the caller's.
    fn nested_value(&self, step: &Step, block: Option<usize>) -> Option<TokenStream> {
        let Held { key, local, .. } = self.held(step)?;
        let bound = self.nest_hook(step)?;
        let call = calls::hook(bound, &|it| match it.key == *key {
            true => lent(it, &(self.outer)(*key)),
            false => self.holding.held_argument(it, self.outer),
        });
        let value = unwrapped(&bound.hook.call, call, block);
        let lints = &bound.hook.call.attrs.lints;
        Some(quote!(#(#lints)* let #local = #value;))
    }

    /// One value that is kept, whose step follows those of its `transients`.
    fn value(&self, transients: Range<usize>, block: Option<usize>) -> TokenStream {
        let blueprint = self.holding.blueprint;
        let kept = transients.end;
        let built = local("__built", kept);
        let mut statements = TokenStream::new();
        // For each step, the transients that its value may borrow from.
        let mut lenders = vec![Vec::new(); transients.len() + 1];
        for index in transients.start..=kept {
            let step = &self.steps()[index];
            let mut arguments = Vec::new();
            let mut lent = Vec::new();
            let constructor = &blueprint.constructors[step.constructor];
            let app = calls::app();
            arguments.extend(constructor.deps.as_ref().map(|_| quote!(&*#app)));
            let parameters =
                &blueprint.parameters[step.constructor][..constructor.call.needs.len()];
            for (parameter, value) in parameters.iter().zip(&step.arguments) {
                arguments.push(match *value {
                    Some(Value::Step(earlier)) if !self.steps()[earlier].is_kept => {
                        lent.append(&mut lenders[earlier - transients.start]);
                        lent.extend((parameter.passing != Passing::Whole).then_some(earlier));
                        calls::given(parameter, &local("__built", earlier))
                    }
                    _ => self.holding.held_argument(parameter, self.outer),
                });
            }
            let name = local("__built", index);
            let lints = &constructor.call.attrs.lints;
            let mutable = (index < kept).then(|| quote!(mut));
            let call = calls::call(&constructor.call, &arguments);
            let call = unwrapped(&constructor.call, call, block);
            statements.extend(quote!(#(#lints)* let #mutable #name = #call;));
            let may_borrow = blueprint.keys.borrows[blueprint.key_of(step.constructor)];
            if index < kept && may_borrow {
                lenders[index - transients.start] = lent;
            } else {
                // Nothing borrows from them any more, so they are dropped here, newest first.
                for lender in lent.into_iter().rev() {
                    let lender = local("__built", lender);
                    statements.extend(quote!(let _ = { #lender };));
                }
            }
        }
        let key = blueprint.key_of(self.steps()[kept].constructor);
        let field = field(key);
        let value = match &self.supplied {
            Some(supplied) => quote! {
                match #supplied.#field {
                    ::core::option::Option::Some(#built) => #built,
                    ::core::option::Option::None => { #statements #built }
                }
            },
            None if transients.is_empty() && !self.holding.may_lack(key) => return statements,
            None => quote!({ #statements #built }),
        };
        let value = self.holding.if_needed(key, value, self.supplied.is_some());
        quote!(let #built = #value;)
    }
}

fn label(step: usize) -> Lifetime {
    Lifetime::new(&format!("'stop{step}"), Span::mixed_site())
}

/// The value of a `call` of the `function`, out of its `Result` if it gives one.
fn unwrapped(function: &Call, call: TokenStream, block: Option<usize>) -> TokenStream {
    match &function.fallible {
        Some(result) => tried(&call, result.span(), block),
        None => call,
    }
}

/// `call?`, or the same for the error of a `block`. A missing `From` is reported at `result`.
pub fn tried(call: &TokenStream, result: Span, block: Option<usize>) -> TokenStream {
    let Some(label) = block.map(label) else { return quote_spanned!(near(result)=> #call?) };
    let it = Ident::new("__it", near(result));
    quote_spanned! {near(result)=>
        match #call {
            ::core::result::Result::Ok(#it) => #it,
            ::core::result::Result::Err(#it) => break #label ::core::convert::From::from(#it),
        }
    }
}
