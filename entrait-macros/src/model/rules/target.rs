//! A method as its target trait has it. Ports and adapters both come through here, so they agree.
//!
//! ```text
//! fn title(&self, fallback: &str) -> &str
//! fn title<'a>(deps: &'a Impl<T>, fallback: &str) -> &'a str
//! fn title<'a>(&'a self, deps: &'a Impl<T>, fallback: &str) -> &'a str    (dyn)
//! ```

use proc_macro2::Span;
use quote::ToTokens;
use syn::visit_mut::VisitMut;
use syn::{Ident, Type};

use super::lifetimes;
use crate::model::signature::{Arg, Receiver, Signature};
use crate::model::{Method, Model, Route};
use crate::syntax::borrows::{self, Borrows};
use crate::syntax::mentions::{self, Mentions, Replace};
use crate::syntax::{tokens, types};

impl Model {
    /// `Impl<T>`
    pub fn deps_type(&self) -> Type {
        let mut path = self.settings.krate.clone();
        path.segments.push(Ident::new("Impl", Span::call_site()).into());
        types::from_path(types::with_app(path, &self.app))
    }

    /// Runs `rewrite` with the visitor that turns `Self` into `Impl<T>`. The trait's own associated
    /// types stay on `Self`, since the target trait has them too.
    pub fn retarget(
        &self,
        qualifier: Option<&syn::TraitBound>,
        rewrite: impl FnOnce(&mut Replace),
    ) {
        let own: Vec<Ident> = match self.route {
            Route::Adapter(_) => Vec::new(),
            _ => self.types.iter().map(|it| it.written.ident.clone()).collect(),
        };
        let (this, deps) = (types::self_ident(), self.deps_type());
        rewrite(&mut Replace { from: &this, to: &deps, qualifier, except: &own });
    }

    pub fn is_dynamic(&self) -> bool {
        match &self.route {
            Route::DynLeaf(_) | Route::DynPort { .. } => true,
            Route::Adapter(adapter) => adapter.dynamic,
            _ => false,
        }
    }

    /// The supertraits' associated types that `mentions` has.
    pub fn inherited_types<'a>(&self, mentions: &'a Mentions) -> Vec<&'a Ident> {
        mentions.projections_of_self().filter(|item| self.own_type(item).is_none()).collect()
    }

    pub fn own_type(&self, name: &Ident) -> Option<&syn::TraitItemType> {
        self.types.iter().map(|it| &it.written).find(|it| it.ident == *name)
    }

    /// Whether a signature uses a supertrait's generic associated type.
    pub fn projects_with_arguments(&self) -> bool {
        let types = self.methods.iter().flat_map(|it| it.sig.arg_types().chain(&it.sig.output));
        mentions::projections_of_self(types)
            .iter()
            .any(|it| !it.arguments.is_none() && self.own_type(&it.ident).is_none())
    }
}

pub fn signature(model: &Model, method: &Method) -> Signature {
    let mut sig = method.sig.clone();
    let lender = name_deps_lifetime(model, method, &mut sig);
    if method.declared().is_some() && !model.inherited_types(&sig.all_mentions()).is_empty() {
        let supertraits = model.def.supertraits.iter().cloned();
        sig.generics.predicates.push(types::predicate(types::self_type(), supertraits));
    }
    if let Some(receiver) = sig.receiver.take() {
        let name = (0..)
            .map(|n| format!("{}deps", "_".repeat(n)))
            .find(|name| sig.args.iter().all(|it| it.name != name));
        let name = Ident::new(&name.unwrap_or_default(), Span::mixed_site());
        sig.args.insert(0, Arg { name, ty: receiver.ty() });
    }
    model.retarget(types::sole_trait(&model.def.supertraits), |replace| sig.rewrite(replace));
    // Where the compiler points if the port has more parameters.
    if let [Arg { ty, .. }] = &mut sig.args[..]
        && method.sig.args.is_empty()
    {
        let span = tokens::near(sig.ident.span());
        let respan = |mut tree: proc_macro2::TokenTree| {
            tree.set_span(tree.span().located_at(span));
            tree
        };
        *ty = syn::parse2(ty.to_token_stream().into_iter().map(respan).collect())
            .unwrap_or_else(|_| ty.clone());
    }
    if model.is_dynamic() {
        sig.receiver = Some(Receiver::Ref { lifetime: lender, mutable: false });
    }
    // async-trait makes lifetimes early-bound, so a port's and an adapter's are matched by place.
    if sig.is_async && model.boxing().is_some() {
        for used in sig.mentions().lifetimes.iter().rev() {
            let place = sig.generics.lifetimes().position(|declared| declared == used);
            place.into_iter().for_each(|place| sig.generics.params[..=place].rotate_right(1));
        }
    }
    if model.fault.is_some() {
        super::recovery::mend_target(model, &mut sig);
    }
    sig
}

/// Names the receiver's lifetime if the result may borrow from it, and says so in the result where
/// elision no longer would.
fn name_deps_lifetime(
    model: &Model,
    method: &Method,
    sig: &mut Signature,
) -> Option<syn::Lifetime> {
    let (receiver, output) =
        (Borrows::of([&sig.receiver.as_ref()?.ty()]), Borrows::of(&sig.output));
    // async-trait takes no hidden lifetimes, and compares the number of named ones.
    let hidden = output.may_hide && !(sig.is_async && model.boxing().is_some());
    // A function whose result hides a lifetime has just one among its inputs, as the target has.
    let ambiguous =
        hidden && method.declared().is_some() && Borrows::of(sig.arg_types()).is_visible();
    let is_needed =
        output.elided > 0 || ambiguous || (model.is_dynamic() && (hidden || receiver.elided == 0));
    if !receiver.is_visible() || !is_needed {
        return None;
    }
    let lender = lifetimes::name_lender(sig)?;
    if let Some(output) = &mut sig.output {
        borrows::fill(output, &lender);
        if ambiguous && !model.is_dynamic() {
            Reveal { lender: &lender, krate: &model.settings.krate }.visit_type_mut(output);
        }
    }
    Some(lender)
}

/// Reveals the hidden lifetimes in the largest parts of a type that are free of `impl Trait`.
struct Reveal<'a> {
    lender: &'a syn::Lifetime,
    krate: &'a syn::Path,
}

impl VisitMut for Reveal<'_> {
    only_types!(mut);

    fn visit_type_mut(&mut self, ty: &mut Type) {
        if Mentions::of_type(ty).impl_trait {
            syn::visit_mut::visit_type_mut(self, ty);
        } else if Borrows::of([&*ty]).may_hide {
            *ty = lifetimes::reveal(ty.clone(), self.lender, self.krate);
        }
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }
}
