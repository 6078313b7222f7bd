//! Checks the options against each other and against the features.

use syn::ext::IdentExt;

use super::options::Given;
use super::specs::Bearer;
use super::values::{Context, Delegation, Named};
use crate::syntax::errors::Errors;

impl Given {
    pub fn reconcile(&mut self, context: &Context, errors: &mut Errors) {
        self.check_futures(context, errors);
        if !context.features.overrides {
            let message = "`overrides` needs entrait's feature `overrides`; turn that on in Cargo.toml and \
                           remove the option, which is then the default";
            self.refuse("overrides", message, errors);
        }
        // If only the other of host and target has the feature, code that they share may have the option.
        // It then does nothing here, as in a release build.
        if !cfg!(feature = "erase") {
            let message = "`erase` needs entrait's feature `erase`; turn it on in Cargo.toml";
            self.refuse("erase", message, errors);
        }
        self.check_unit(context, errors);
        if self.flag("unimock") == Some(false) && !context.flavor.v07 {
            let message = "`mock_api` names the mock that `unimock = false` turns off; remove one";
            self.refuse("mock_api", message, errors);
        }
        if self.is_on("no_deps") {
            let message =
                "`cycle` lists bounds of the deps, and with `no_deps` there are none; remove one";
            if self.refuse("cycle", message, errors).is_some() {
                self.cycle.clear();
            }
        }
        self.check_port(context, errors);
    }

    fn check_futures(&mut self, context: &Context, errors: &mut Errors) {
        let attribute = context.async_trait.as_ref();
        if self.is_on("async_trait") || attribute.is_some() {
            let message = "`associated_future` asks for unboxed futures and `async_trait` for boxed ones; keep one";
            self.refuse("associated_future", message, errors);
        }
        if attribute.is_some_and(|it| it.send) {
            let message = "`?Send` contradicts the `#[async_trait]` below; write `#[async_trait(?Send)]` there";
            self.refuse("?Send", message, errors);
        }
        if attribute.is_none() && !context.features.async_trait {
            let message = "`async_trait` needs entrait's feature `async-trait`; turn it on in Cargo.toml, \
                           or write `#[async_trait]` below this attribute with a dependency of your own";
            self.refused_boxing = self.refuse("async_trait", message, errors);
        }
    }

    fn check_unit(&mut self, context: &Context, errors: &mut Errors) {
        if !self.is_on("within") && !self.incomplete {
            let message = "`retry` runs the function again in a new unit of work; add `within = Kind`, or remove it";
            self.refuse("retry", message, errors);
        }
        if !context.features.wiring {
            let message = "`within` needs entrait's feature `wiring`; turn it on in Cargo.toml";
            if self.refuse("within", message, errors).is_some() {
                self.within = None;
            }
        }
    }

    fn check_port(&mut self, context: &Context, errors: &mut Errors) {
        if let Some(span) = self.span_if_on("port") {
            let name = self.name.take();
            let delegation = self.delegation.take();
            if name.is_some() || delegation.is_some() {
                let message = "`port` takes no name and no `delegate_by`; write `#[entrait(port)]`";
                errors.at(span, message);
            }
        } else if context.bearer == Bearer::Trait {
            self.pair_port(errors);
        }
    }

    /// A port needs both a target trait and a way to its adapter.
    fn pair_port(&mut self, errors: &mut Errors) {
        let problem = match (&self.name, &self.delegation) {
            (Some(Named { ident, .. }), None | Some(Delegation::App)) => syn::Error::new(
                ident.span(),
                format!(
                    "the target trait `{ident}` makes this a port, which needs a way to its adapter; give \
                     `delegate_by = ` a name for the selector, or `ref`. For a leaf, remove `{ident}`"
                ),
            ),
            (None, Some(Delegation::Selector(Named { ident, .. }))) => syn::Error::new(
                ident.span(),
                format!(
                    "the selector `{ident}` makes this a port, which needs a name for its target trait: \
                     `#[entrait({}Impl, delegate_by = {ident})]`",
                    ident.unraw().to_string().trim_start_matches("Delegate"),
                ),
            ),
            (Some(target), Some(Delegation::Selector(selector)))
                if target.ident == selector.ident =>
            {
                syn::Error::new(
                    selector.ident.span(),
                    "the selector and the target trait need different names, as in \
                     `#[entrait(RepoImpl, delegate_by = DelegateRepo)]`",
                )
            }
            _ => return,
        };
        if !self.incomplete {
            errors.push(problem);
        }
    }
}
