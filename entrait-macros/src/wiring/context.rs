//! `#[entrait_context]`: a struct whose type says which of its fields are set.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;
use syn::{Path, Type, parse_quote};

use super::child::{Child, Nesting};
use super::fields::{self, Holder, Key};
use super::slotted::Slotted;
use super::units::{self, Owner, Unit};
use super::{params, picks};
use crate::expand::generics::{self, NONE};
use crate::model::rules::attrs::Attrs;
use crate::syntax::errors::Errors;
use crate::syntax::generics::Generics;
use crate::syntax::tokens::{generated_all, local, near};

/// Each field's impls name every other field, so the code grows with the square of their number.
pub const MAX_FIELDS: usize = 64;

pub struct Context {
    krate: Path,
    slotted: Slotted,
    parent: Option<Type>,
    nesting: Nesting,
    unit: Option<Unit>,
    /// The fields that can be found by their type: all, unless there was an error.
    keys: Vec<Key>,
}

impl Context {
    pub fn new(
        item: syn::ItemStruct,
        parent: Option<Type>,
        mut unit: Option<Unit>,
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
        let slotted = Slotted::new(item);
        let keys = fields::distinct(slotted.fields.clone(), &slotted.generics, "", errors);
        let can_be_unit = parent.is_some() && slotted.generics.params.is_empty();
        if let Some(refused) = unit.take_if(|_| !can_be_unit) {
            errors.on(refused.kind, "a unit of work is one app's, and has no generics; write `parent = App` on a plain struct");
        }
        let nesting = match unit {
            Some(_) => Nesting::Known { given_up: Vec::new() },
            None => Nesting::AsTheApp,
        };
        Some(Self { krate, slotted, parent, nesting, unit, keys })
    }

    /// A context that is made with every field set, so that its plain name means that.
    pub fn full(item: syn::ItemStruct, parent: Type, nesting: Nesting, krate: Path) -> TokenStream {
        let slotted = Slotted::new(item);
        let definition = slotted.definition(|ty| parse_quote!(#krate::contexts::Set<#ty>));
        let keys = slotted.fields.clone();
        let context = Self { krate, slotted, parent: Some(parent), nesting, unit: None, keys };
        let impls = context.by_value();
        quote!(#definition const _: () = { #impls };)
    }

    pub fn expand(&self) -> TokenStream {
        let Self { krate, slotted, .. } = self;
        let definition = slotted.definition(|_| parse_quote!(#krate::contexts::Vacant));
        let aliases = self.aliases();
        let lints = Attrs::new(&slotted.item.attrs).lints;
        let impls = [self.by_value(), self.constructor(), self.in_place(), self.as_caller()];
        quote!(#definition #aliases #(#lints)* const _: () = { #(#impls)* };)
    }

    /// The context as a store keeps it.
    fn stored(&self) -> TokenStream {
        self.slotted.each(|ty| quote!(::core::option::Option<#ty>))
    }

    fn with_all_set(&self) -> TokenStream {
        let krate = &self.krate;
        self.slotted.each(|ty| quote!(#krate::contexts::Set<#ty>))
    }

    fn empty(&self) -> TokenStream {
        let krate = &self.krate;
        self.slotted.each(|_| quote!(#krate::contexts::Vacant))
    }

    fn aliases(&self) -> TokenStream {
        let Self { krate, slotted, .. } = self;
        let ident = &slotted.item.ident;
        let vis = generated_all(&slotted.item.vis);
        let params = generics::params(&slotted.generics, NONE);
        let stored = self.stored();
        let lints = Attrs::new(&slotted.item.attrs).lints;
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
        let Self { krate, slotted, .. } = self;
        let vacant = slotted.build(|_| quote!(#krate::contexts::Vacant));
        let items = quote! {
            /// A context with no field set.
            #[inline]
            #[must_use]
            pub const fn new() -> Self { #vacant }
        };
        implement(&slotted.generics, &self.empty(), &[], &items)
    }

    /// The impls that read, set and take values, and those for the scopes of a parent.
    fn by_value(&self) -> TokenStream {
        let Self { krate, slotted, .. } = self;
        let all = slotted.generics_with(&slotted.slots);
        let holder = Holder { krate, ident: &slotted.item.ident, generics: &all };
        let mut impls = params::expand(&holder);
        let repeats = holder.repeats(&self.keys);
        for (index, field) in slotted.fields.iter().enumerate() {
            if let Some(key) = self.keys.iter().position(|key| key.member == field.member) {
                impls.extend(self.field(&holder, index, &repeats.guards[key]));
            }
        }
        if let Some(parent) = &self.parent {
            let child = Child::new(&holder, parent, self.nesting.clone());
            impls.extend(child.expand(&self.keys, &repeats, &self.with_all_set()));
            impls.extend(self.unit.as_ref().map(|unit| self.as_unit(&holder, &child, unit)));
        }
        impls.extend(repeats.checks);
        impls
    }

    /// `Field` and `Has` for the field at `index`, if `guard` holds.
    fn field(&self, holder: &Holder, index: usize, guard: &TokenStream) -> TokenStream {
        let Self { krate, slotted, .. } = self;
        let Key { member, ty } = &slotted.fields[index];
        let slot = &slotted.slots[index];
        let with = slotted.with_one(index, &quote!(__New));
        let new = local("__new");
        let swapped =
            slotted.build(|other| if other == member { quote!(#new) } else { quote!(self.#other) });
        let items = quote! {
            type Slot = #slot;
            type With<__New> = #with;
            #[inline] fn slot(&self) -> &#slot { &self.#member }
            #[inline] fn slot_mut(&mut self) -> &mut #slot { &mut self.#member }
            #[inline] fn swap<__New>(self, #new: __New) -> (#with, #slot) { (#swapped, self.#member) }
        };
        let field = quote!(#krate::__private::Field<#ty>);
        let mut impls = holder.implement(NONE, &field, Some(guard.clone()), &items, ty.span());

        let others = slotted.generics_with(slotted.slots.iter().filter(|it| *it != slot));
        let set = slotted.with_one(index, &quote!(#krate::contexts::Set<#ty>));
        let has = quote!(#krate::__private::Has<#ty> for #set);
        impls.extend(implement(&others, &has, std::slice::from_ref(guard), &quote!()));
        impls
    }

    /// The one unit of an app that has no blueprint. So it builds every value that is a unit's.
    fn as_unit(&self, holder: &Holder, child: &Child, unit: &Unit) -> TokenStream {
        let krate = &self.krate;
        let name = units::name(&self.slotted.item.ident);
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
        let Self { krate, slotted, .. } = self;
        let all = slotted.generics_with(&slotted.slots);
        let holder = Holder { krate, ident: &slotted.item.ident, generics: &all };
        if self.parent.is_none() {
            return holder.runs_actions_at_once();
        }
        let span = slotted.item.ident.span();
        let for_any = |name: TokenStream, items: TokenStream| {
            let trait_ref = quote!(#krate::__private::#name<__Any>);
            holder.implement(&[quote!(__Any)], &trait_ref, None, &items, span)
        };
        let offers = for_any(quote!(Offers), picks::offers_nothing());
        let defers = self.unit.is_none().then(|| for_any(quote!(Defers), TokenStream::new()));
        quote!(#offers #defers)
    }

    /// The impls that move the values into a store, and copy them out of one.
    fn in_place(&self) -> TokenStream {
        let Self { krate, slotted, .. } = self;
        let all = slotted.generics_with(&slotted.slots);
        let stored = self.stored();
        let empty = self.empty();
        let private = quote!(#krate::__private);
        let any = slotted.with(slotted.slots.iter().map(Ident::to_token_stream));
        let each_is = |bound: TokenStream| -> Vec<_> {
            let typed = slotted.slots.iter().zip(&slotted.fields);
            typed.map(|(slot, Key { ty, .. })| quote!(#slot: #private::#bound<#ty>)).collect()
        };
        let source = local("__fields");

        let none = slotted.build(|_| quote!(::core::option::Option::None));
        let items = quote!(type Empty = #empty; #[inline] fn none() -> Self { #none });
        let head = quote!(#private::Stored for #stored);
        let mut impls = implement(&slotted.generics, &head, &[], &items);

        let filled = slotted.build(|member| quote!(#private::Slot::into_option(self.#member)));
        let items = quote!(#[inline] fn fill(self) -> #stored { #filled });
        let head = quote!(#private::Fill<#stored> for #any);
        impls.extend(implement(&all, &head, &each_is(quote!(Slot)), &items));

        let forked = slotted.build(|member| quote!(#private::ForkSlot::fork(&#source.#member)));
        let items = quote!(#[inline] fn fork(#source: &#stored) -> Self { #forked });
        let head = quote!(#private::Fork<#stored> for #any);
        impls.extend(implement(&all, &head, &each_is(quote!(ForkSlot)), &items));
        impls
    }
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
