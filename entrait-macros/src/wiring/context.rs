//! `#[entrait_context]`: a struct whose type says which of its fields are set.
//!
//! ```text
//! struct Meta { name: Name, age: Age }
//! struct Meta<Field0 = Vacant, Field1 = Vacant> { name: Field0, age: Field1 }
//! ```

use super::child::{Child, Nesting};
use super::picks;
use super::units::{self, Owner, Unit};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;
use syn::{GenericParam, Member, Path, Type, parse_quote};

use super::fields::{self, Holder, Key};
use crate::expand::generics::{self, NONE};
use crate::model::rules::attrs::Attrs;
use crate::syntax::errors::Errors;
use crate::syntax::generics::Generics;
use crate::syntax::tokens::{generated, generated_all, local, near};
use crate::syntax::types;

/// Each field's impls name every other field, so the code grows with the square of their number.
pub const MAX_FIELDS: usize = 64;

pub struct Context {
    krate: Path,
    item: syn::ItemStruct,
    parent: Option<Type>,
    nesting: Nesting,
    unit: Option<Unit>,
    /// Every field.
    fields: Vec<Key>,
    /// The fields that can be found by their type: all, unless there was an error.
    keys: Vec<Key>,
    /// The user's generics.
    generics: Generics,
    /// The type parameter of each field.
    slots: Vec<Ident>,
}

impl Context {
    pub fn new(
        item: syn::ItemStruct,
        parent: Option<Type>,
        unit: Option<Unit>,
        krate: Path,
        errors: &mut Errors,
    ) -> Option<Self> {
        if let Some(extra) = item.fields.iter().nth(MAX_FIELDS) {
            let message = format!(
                "a context has at most {MAX_FIELDS} fields, and this one has {}; group some of the values in a struct",
                item.fields.len(),
            );
            errors.at(extra.ident.as_ref().map_or_else(|| extra.ty.span(), Ident::span), message);
            return None;
        }
        let mut context = Self::unchecked(item, parent, krate);
        context.keys = fields::distinct(context.keys, &context.generics, "", errors);
        match unit {
            Some(unit) if context.parent.is_none() || !context.generics.params.is_empty() => {
                errors.on(unit.kind, "a unit of work is one app's, and has no generics; write `parent = App` on a plain struct");
            }
            Some(_) => {
                (context.unit, context.nesting) = (unit, Nesting::Known { given_up: Vec::new() })
            }
            None => {}
        }
        Some(context)
    }

    fn unchecked(item: syn::ItemStruct, parent: Option<Type>, krate: Path) -> Self {
        let fields = fields::keys(&item.fields);
        let generics = Generics::new(&item.generics);
        let slots = (0..fields.len()).map(|index| format_ident!("__Field{index}")).collect();
        Self {
            krate,
            item,
            parent,
            nesting: Nesting::default(),
            unit: None,
            keys: fields.clone(),
            fields,
            generics,
            slots,
        }
    }

    /// A context that is made with every field set, so that its plain name means that.
    pub fn full(item: syn::ItemStruct, parent: Type, nesting: Nesting, krate: Path) -> TokenStream {
        let context = Self { nesting, ..Self::unchecked(item, Some(parent), krate.clone()) };
        let definition = context.definition(|ty| parse_quote!(#krate::contexts::Set<#ty>));
        let impls = context.by_value();
        quote!(#definition const _: () = { #impls };)
    }

    pub fn expand(&self) -> TokenStream {
        let krate = &self.krate;
        let definition = self.definition(|_| parse_quote!(#krate::contexts::Vacant));
        let aliases = self.aliases();
        let lints = Attrs::new(&self.item.attrs).lints;
        let impls = [self.by_value(), self.constructor(), self.in_place(), self.as_caller()];
        quote!(#definition #aliases #(#lints)* const _: () = { #(#impls)* };)
    }

    /// The field that uses the user's generics, now that the others do not.
    fn marker(&self) -> Option<Member> {
        (!self.generics.params.is_empty()).then(|| match self.item.fields {
            syn::Fields::Unnamed(_) => self.fields.len().into(),
            _ => format_ident!("__marker").into(),
        })
    }

    fn definition(&self, default: impl Fn(&Type) -> Type) -> TokenStream {
        let mut item = self.item.clone();
        for (field, slot) in item.fields.iter_mut().zip(&self.slots) {
            let default = default(&field.ty);
            item.generics.params.push(parse_quote!(#slot = #default));
            field.ty = types::from_ident(slot.clone());
        }
        let types = self.fields.iter().map(|field| &field.ty);
        let marker = quote!(::core::marker::PhantomData<fn() -> (#(#types,)*)>);
        match (&mut item.fields, self.marker()) {
            (syn::Fields::Named(fields), Some(member)) => {
                fields.named.push(parse_quote!(#member: #marker))
            }
            (syn::Fields::Unnamed(fields), Some(_)) => fields.unnamed.push(parse_quote!(#marker)),
            _ => {}
        }
        item.into_token_stream()
    }

    /// The context with these states for its fields.
    fn with(&self, states: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let ident = generated(&self.item.ident);
        let states = states.into_iter();
        let own = self.generics.params.iter().map(generics::argument);
        quote!(#ident<#(#own,)* #(#states),*>)
    }

    /// The context with `state` for the field at `index`, and any state for the others.
    fn with_one(&self, index: usize, state: &TokenStream) -> TokenStream {
        self.with(
            self.slots
                .iter()
                .enumerate()
                .map(|(at, slot)| if at == index { state.clone() } else { quote!(#slot) }),
        )
    }

    fn each(&self, state: impl Fn(&Type) -> TokenStream) -> TokenStream {
        self.with(self.fields.iter().map(|field| state(&field.ty)))
    }

    fn stored(&self) -> TokenStream {
        self.each(|ty| quote!(::core::option::Option<#ty>))
    }

    fn with_all_set(&self) -> TokenStream {
        let krate = &self.krate;
        self.each(|ty| quote!(#krate::contexts::Set<#ty>))
    }

    fn empty(&self) -> TokenStream {
        let krate = &self.krate;
        self.each(|_| quote!(#krate::contexts::Vacant))
    }

    /// A struct expression, with `value` for each field.
    fn build(&self, value: impl Fn(&Member) -> TokenStream) -> TokenStream {
        let ident = generated(&self.item.ident);
        let marker = self.marker().into_iter();
        let members: Vec<_> =
            self.fields.iter().map(|field| generated_all(&field.member)).collect();
        let values = self.fields.iter().map(|field| value(&field.member));
        quote!(#ident { #(#members: #values,)* #(#marker: ::core::marker::PhantomData)* })
    }

    /// The user's generics, and after them these parameters.
    fn generics_with<'a>(&self, slots: impl IntoIterator<Item = &'a Ident>) -> Generics {
        let mut generics = self.generics.clone();
        generics
            .params
            .extend(slots.into_iter().map(|slot| GenericParam::Type(slot.clone().into())));
        generics
    }

    /// `impl<..> head where .. { items }`
    fn implement(
        generics: &Generics,
        head: &TokenStream,
        bounds: &[TokenStream],
        items: &TokenStream,
    ) -> TokenStream {
        let params = generics::params(generics, NONE);
        let predicates = &generics.predicates;
        quote!(impl #params #head where #(#predicates,)* #(#bounds),* { #items })
    }

    fn aliases(&self) -> TokenStream {
        let krate = &self.krate;
        let ident = &self.item.ident;
        let vis = generated_all(&self.item.vis);
        let params = generics::params(&self.generics, NONE);
        let stored = self.stored();
        let lints = Attrs::new(&self.item.attrs).lints;
        let aliases = [
            ("Empty", "with no field set", self.empty()),
            ("Full", "with every field set", self.with_all_set()),
            ("Store", "in place: room for its values", quote!(#krate::contexts::Store<#stored>)),
        ];
        let alias = |(suffix, what, ty)| {
            let name = format_ident!("{ident}{suffix}", span = near(ident.span()));
            let doc = format!("`{ident}` {what}.");
            quote!(#[doc = #doc] #(#lints)* #vis type #name #params = #ty;)
        };
        aliases.into_iter().map(alias).collect()
    }

    fn constructor(&self) -> TokenStream {
        let krate = &self.krate;
        let vacant = self.build(|_| quote!(#krate::contexts::Vacant));
        let items = quote! {
            /// A context with no field set.
            #[inline]
            #[must_use]
            pub const fn new() -> Self { #vacant }
        };
        Self::implement(&self.generics, &self.empty(), &[], &items)
    }

    fn by_value(&self) -> TokenStream {
        let krate = &self.krate;
        let all = self.generics_with(&self.slots);
        let holder = Holder { krate, ident: &self.item.ident, generics: &all };
        let mut impls = super::params::expand(&holder);
        let twins = holder.twins(&self.keys);
        for (index, Key { member, ty }) in self.fields.iter().enumerate() {
            let Some(key) = self.keys.iter().position(|key| key.member == *member) else {
                continue;
            };
            let guard = &twins.guards[key];
            let slot = &self.slots[index];
            let with = self.with_one(index, &quote!(__New));
            let new = local("__new");
            let swapped = self
                .build(|other| if other == member { quote!(#new) } else { quote!(self.#other) });
            let items = quote! {
                type Slot = #slot;
                type With<__New> = #with;
                #[inline] fn slot(&self) -> &#slot { &self.#member }
                #[inline] fn slot_mut(&mut self) -> &mut #slot { &mut self.#member }
                #[inline] fn swap<__New>(self, #new: __New) -> (#with, #slot) { (#swapped, self.#member) }
            };
            impls.extend(holder.implement(
                NONE,
                &quote!(#krate::__private::Field<#ty>),
                Some(guard.clone()),
                &items,
                ty.span(),
            ));
            let others = self.generics_with(self.slots.iter().filter(|it| *it != slot));
            let set = self.with_one(index, &quote!(#krate::contexts::Set<#ty>));
            impls.extend(Self::implement(
                &others,
                &quote!(#krate::__private::Has<#ty> for #set),
                std::slice::from_ref(guard),
                &quote!(),
            ));
        }
        if let Some(parent) = &self.parent {
            let mut child = Child::new(&holder, parent);
            child.nesting = self.nesting.clone();
            impls.extend(child.expand(&self.keys, &twins, &self.with_all_set()));
            impls.extend(self.unit.as_ref().map(|unit| self.as_unit(&holder, &child, unit)));
        }
        impls.extend(twins.checks);
        impls
    }

    /// The one unit of an app that has no blueprint. So it builds every value that is a unit's.
    fn as_unit(&self, holder: &Holder, child: &Child, unit: &Unit) -> TokenStream {
        let krate = &self.krate;
        let name = units::name(&self.item.ident);
        let owner = Owner { krate, app: &child.parent, lifetimes: &child.lifetimes };
        let declared = owner.name(&name, &self.with_all_set());
        let within = owner.within(&unit.kind, &units::plain(krate, &name, unit.is_async));
        let sorts = owner.sorts(self.keys.iter().map(|it| &it.ty));
        let joins = holder.implement(
            &[quote!(__Any)],
            &quote!(#krate::contexts::Joins<__Any>),
            None,
            &quote!(
                type Or<__Own> = ();
            ),
            unit.kind.span(),
        );
        quote! {
            #declared #within #sorts #joins
            impl<__Any> #krate::contexts::Joins<__Any> for #name { type Or<__Own> = (); }
            impl<__Any: ?::core::marker::Sized> #krate::contexts::Builds<__Any> for #name { type Place = #krate::contexts::InContext; }
        }
    }

    /// It provides no port of its own, and unless it is a unit, its actions run at once.
    fn as_caller(&self) -> TokenStream {
        let krate = &self.krate;
        let all = self.generics_with(&self.slots);
        let holder = Holder { krate, ident: &self.item.ident, generics: &all };
        if self.parent.is_none() {
            return holder.runs_actions_at_once();
        }
        let implement = |name: TokenStream, items: TokenStream| {
            let trait_ref = quote!(#krate::__private::#name<__Any>);
            holder.implement(&[quote!(__Any)], &trait_ref, None, &items, self.item.ident.span())
        };
        let offers = implement(quote!(Offers), picks::offers_nothing());
        let defers = self.unit.is_none().then(|| implement(quote!(Defers), TokenStream::new()));
        quote!(#offers #defers)
    }

    fn in_place(&self) -> TokenStream {
        let krate = &self.krate;
        let all = self.generics_with(&self.slots);
        let stored = self.stored();
        let empty = self.empty();
        let private = quote!(#krate::__private);
        let any = self.with(self.slots.iter().map(Ident::to_token_stream));
        let each_is = |bound: TokenStream| -> Vec<_> {
            self.slots
                .iter()
                .zip(&self.fields)
                .map(|(slot, Key { ty, .. })| quote!(#slot: #private::#bound<#ty>))
                .collect()
        };
        let source = local("__fields");
        let none = self.build(|_| quote!(::core::option::Option::None));
        let filled = self.build(|member| quote!(#private::Slot::into_option(self.#member)));
        let forked = self.build(|member| quote!(#private::ForkSlot::fork(&#source.#member)));
        let none = quote!(type Empty = #empty; #[inline] fn none() -> Self { #none });
        let filled = quote!(#[inline] fn fill(self) -> #stored { #filled });
        let forked = quote!(#[inline] fn fork(#source: &#stored) -> Self { #forked });
        [
            Self::implement(&self.generics, &quote!(#private::Stored for #stored), &[], &none),
            Self::implement(
                &all,
                &quote!(#private::Fill<#stored> for #any),
                &each_is(quote!(Slot)),
                &filled,
            ),
            Self::implement(
                &all,
                &quote!(#private::Fork<#stored> for #any),
                &each_is(quote!(ForkSlot)),
                &forked,
            ),
        ]
        .into_iter()
        .collect()
    }
}
