//! Reads the options, and checks them against their place, each other and the features.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Ident, Path, Token, Type, Visibility};

use super::specs::{Place, SPECS, Spec};
use super::values::{Access, Context, Delegation, Flavor, Named};
use crate::parse::options::{self, Argument, Value};
use crate::parse::survey::Survey;
use crate::syntax::errors::{self, Errors};
use crate::syntax::tokens::spelling;

/// The options as they were written.
#[derive(Default)]
pub struct Given {
    pub name: Option<Named>,
    /// Every option that was accepted, and its value if it is a flag.
    seen: Vec<(&'static str, Span, bool)>,
    pub delegation: Option<Delegation>,
    pub cycle: Vec<Path>,
    pub within: Option<Type>,
    pub retry: Option<Path>,
    pub mock_api: Option<Ident>,
    pub mock_as: Option<Type>,
    pub krate: Option<Path>,
    /// An argument was refused, and may be the partner that another one lacks.
    incomplete: bool,
    pub refused_first: bool,
    pub refused_boxing: Option<syn::Error>,
}

impl Given {
    pub fn read(
        arguments: Vec<Argument>,
        mut place: Place,
        flavor: Flavor,
        errors: &mut Errors,
    ) -> Self {
        // An argument that could not be read at all has been reported, and is not among them.
        let unread = !errors.is_empty();
        let arguments = with_missing_commas(arguments, errors);
        if place == Place::Trait
            && arguments.iter().any(|it| it.word == "alias" && !is_false(&it.value))
        {
            place = Place::Alias;
        }
        let mut given = Self { incomplete: unread, refused_first: unread, ..Self::default() };
        for (index, argument) in arguments.into_iter().enumerate() {
            let mut word = argument.name();
            if flavor.v07 && word == "dyn" {
                word = "ref".into();
            }
            // There, the word is free to name the trait.
            let is_free = matches!(place, Place::Function | Place::Module)
                && (word == "port"
                    || (is_assigned_only(&word)
                        && index == 0
                        && matches!(argument.value, Value::None)));
            let result = match SPECS.iter().find(|spec| spec.name == word && !is_free) {
                Some(spec) => given.option(spec, &argument, place),
                None => given.unknown(index, argument, place),
            };
            let refused = errors.check(result).is_none();
            given.incomplete |= refused;
            given.refused_first |= refused && index == 0 && given.seen.is_empty();
        }
        given
    }

    /// A word that is no option: the trait's name, or a mistake.
    fn unknown(&mut self, index: usize, argument: Argument, place: Place) -> syn::Result<()> {
        let word = argument.name();
        let span = argument.span();
        let fail = |message: String| Err(syn::Error::new(span, message));
        let could_be_name =
            argument.is_identifier() && matches!(argument.value, Value::None | Value::Stray(_));
        let looks_like_name = could_be_name
            && !word.trim_start_matches("r#").starts_with(|it: char| it.is_ascii_lowercase());
        if index == 0 && looks_like_name {
            return self.trait_name(index, argument, place);
        }
        let meant = match word.as_str() {
            "dyn" => Some("ref"),
            // Many a word is near to so short a one, and only a trait can mean it.
            _ => errors::nearest(
                &word,
                SPECS
                    .iter()
                    .map(|spec| spec.name)
                    .filter(|it| *it != "port" || place == Place::Trait)
                    .filter(|it| !is_assigned_only(it) || !matches!(argument.value, Value::None)),
            ),
        };
        let is_name = match index {
            0 => {
                could_be_name && meant.is_none() && matches!(place, Place::Function | Place::Module)
            }
            _ => looks_like_name && (self.name.is_none() || meant.is_none()),
        };
        if is_name {
            return self.trait_name(index, argument, place);
        }
        match SPECS.iter().find(|spec| Some(spec.name) == meant && spec.places.contains(&place)) {
            Some(spec) => {
                // Going on as if it were spelt right spares the errors that would follow from it.
                drop(self.option(spec, &argument, place));
                fail(format!("unknown option `{word}`; did you mean `{}`?", spec.name))
            }
            None => {
                let valid =
                    SPECS.iter().filter(|spec| spec.places.contains(&place)).map(|spec| spec.name);
                fail(format!(
                    "unknown option `{word}`; {} takes {}",
                    place.describe(),
                    errors::list(valid)
                ))
            }
        }
    }

    fn trait_name(&mut self, index: usize, argument: Argument, place: Place) -> syn::Result<()> {
        let Argument { vis, word: ident, value, .. } = argument;
        let fail = |message: String| Err(syn::Error::new(ident.span(), message));
        if matches!(place, Place::Alias | Place::AdapterModule) {
            return fail(format!(
                "{} gets no trait of its own; remove `{ident}`",
                place.describe()
            ));
        }
        if let Some(first) = &self.name {
            return fail(format!("the trait is already named `{}`; remove `{ident}`", first.ident));
        }
        self.name = Some(Named { vis, ident: ident.clone() });
        match value {
            Value::Stray(stray) => Err(syn::Error::new_spanned(
                stray,
                format!(
                    "expected a comma: the trait's name is the one word `{ident}`, and its generics come from the item"
                ),
            )),
            _ if index > 0 => {
                fail(format!("the trait's name comes first: `#[entrait({ident}, ..)]`"))
            }
            _ => Ok(()),
        }
    }

    fn option(&mut self, spec: &Spec, argument: &Argument, place: Place) -> syn::Result<()> {
        let name = spec.name;
        let span = argument.span();
        let fail = |message: String| Err(syn::Error::new(span, message));
        if !spec.places.contains(&place) {
            let instead = match (name, place) {
                ("ref", Place::Trait) => Some("`delegate_by = ref`"),
                ("ref", Place::AdapterModule) => Some("`#[entrait_dyn_impl]` as the attribute"),
                _ => None,
            };
            let place = place.describe();
            let home = spec.home;
            if let Some(instead) = instead {
                return fail(format!("`{name}` does not apply to {place}; write {instead}"));
            }
            return fail(format!(
                "`{name}` does not apply to {place}; remove it. It is for {home}"
            ));
        }
        if self.seen.iter().any(|(seen, ..)| *seen == name) {
            return fail(format!("`{name}` is given twice; remove one"));
        }
        let understood = match (name, &argument.value) {
            ("delegate_by", Value::Assigned(value)) => match delegation.parse2(value.clone()) {
                Ok((delegation, misspelt)) => {
                    self.delegation = Some(delegation);
                    self.seen.push((name, span, true));
                    return misspelt.map_or(Ok(()), Err);
                }
                Err(_) => false,
            },
            ("mock_api", Value::Assigned(value)) => {
                syn::parse2(value.clone()).map(|it| self.mock_api = Some(it)).is_ok()
            }
            ("mock_as", Value::Assigned(value)) => {
                syn::parse2(value.clone()).map(|it| self.mock_as = Some(it)).is_ok()
            }
            ("within", Value::Assigned(value)) => {
                syn::parse2(value.clone()).map(|it| self.within = Some(it)).is_ok()
            }
            ("retry", Value::Assigned(value)) => {
                syn::parse2(value.clone()).map(|it| self.retry = Some(it)).is_ok()
            }
            ("crate", Value::Assigned(value)) => {
                Path::parse_mod_style.parse2(value.clone()).map(|it| self.krate = Some(it)).is_ok()
            }
            ("cycle", Value::List(list)) => {
                let paths = Punctuated::<Path, Token![,]>::parse_terminated.parse2(list.stream());
                self.cycle.extend(paths.unwrap_or_default());
                !self.cycle.is_empty()
            }
            _ if spec.usage.is_some() => false,
            _ => argument.flag(name).is_ok(),
        };
        if understood || spec.usage.is_none() {
            self.seen.push((name, span, !is_false(&argument.value)));
        }
        match (&argument.value, spec.usage) {
            _ if !matches!(argument.vis, Visibility::Inherited) => Err(syn::Error::new_spanned(
                &argument.vis,
                format!(
                    "`{name}` is an option and takes no visibility; remove `{}`",
                    spelling(&argument.vis)
                ),
            )),
            _ if understood => Ok(()),
            (Value::Assigned(value), Some(usage)) if !value.is_empty() && name != "cycle" => {
                let is_quoted = syn::parse2::<syn::LitStr>(value.clone()).is_ok();
                let problem = if is_quoted { "takes no quotes" } else { "cannot take this value" };
                Err(syn::Error::new_spanned(value, format!("`{name}` {problem}; write {usage}")))
            }
            (_, Some(usage)) if name == "cycle" => {
                fail(format!("`{name}` takes a list of traits; write {usage}"))
            }
            (_, Some(usage)) => fail(format!("`{name}` needs a value; write {usage}")),
            (_, None) => argument.flag(name).map(drop),
        }
    }

    pub fn flag(&self, name: &str) -> Option<bool> {
        self.seen.iter().find(|(seen, ..)| *seen == name).map(|(.., value)| *value)
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.flag(name).unwrap_or_default()
    }

    pub fn span_if_on(&self, name: &str) -> Option<Span> {
        self.seen.iter().find(|(seen, _, value)| *seen == name && *value).map(|(_, span, _)| *span)
    }

    /// Reports the option `name` if it is on and `wrong`, and forgets it.
    fn refuse(&mut self, name: &str, wrong: bool, message: &str, errors: &mut Errors) -> bool {
        let span = self.span_if_on(name).filter(|_| wrong);
        if let Some(span) = span {
            errors.at(span, message);
            self.seen.retain(|(seen, ..)| *seen != name);
        }
        span.is_some()
    }

    /// Checks the options against each other and against the features.
    pub fn reconcile(&mut self, context: &Context, errors: &mut Errors) {
        let features = context.features;
        let written = context.async_trait.as_ref();
        let boxed = self.is_on("async_trait") || written.is_some();
        let message = "`associated_future` asks for unboxed futures and `async_trait` for boxed ones; keep one";
        self.refuse("associated_future", boxed, message, errors);
        let message =
            "`?Send` contradicts the `#[async_trait]` below; write `#[async_trait(?Send)]` there";
        self.refuse("?Send", written.is_some_and(|it| it.send), message, errors);
        let message = "`async_trait` needs entrait's feature `async-trait`; turn it on in Cargo.toml, \
                       or write `#[async_trait]` below this attribute with a dependency of your own";
        let span = self.span_if_on("async_trait");
        if self.refuse("async_trait", !features.async_trait && written.is_none(), message, errors) {
            self.refused_boxing = span.map(|span| syn::Error::new(span, message));
        }
        let message = "`overrides` needs entrait's feature `overrides`; turn that on in Cargo.toml and \
                       remove the option, which is then the default";
        self.refuse("overrides", !features.overrides, message, errors);
        let message = "`retry` runs the function again in a new unit of work; add `within = Kind`, or remove it";
        self.refuse("retry", !self.is_on("within") && !self.incomplete, message, errors);
        let message = "`within` needs entrait's feature `wiring`; turn it on in Cargo.toml";
        if self.refuse("within", !features.wiring, message, errors) {
            self.within = None;
        }
        let message = "`mock_api` names the mock that `unimock = false` turns off; remove one";
        self.refuse(
            "mock_api",
            self.flag("unimock") == Some(false) && !context.flavor.v07,
            message,
            errors,
        );
        let message =
            "`cycle` lists bounds of the deps, and with `no_deps` there are none; remove one";
        if self.refuse("cycle", self.is_on("no_deps"), message, errors) {
            self.cycle.clear();
        }
        if let Some(span) = self.span_if_on("port") {
            if self.name.take().is_some() | self.delegation.take().is_some() {
                errors.at(
                    span,
                    "`port` takes no name and no `delegate_by`; write `#[entrait(port)]`",
                );
            }
        } else if context.place == Place::Trait {
            self.pair_port(errors);
        }
    }

    /// A port needs both a target trait and a way to its adapter.
    fn pair_port(&mut self, errors: &mut Errors) {
        let problem = match (&self.name, &self.delegation) {
            (Some(Named { ident, .. }), None | Some(Delegation::App)) => syn::Error::new(
                ident.span(),
                format!(
                    "the target trait `{ident}` makes this a port, which needs a way to its adapter; add \
                     `delegate_by = ` with a name for the selector, or with `ref`. For a leaf, remove `{ident}`"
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

/// Reports each option that lacks the comma before it, and reads it as if that were there.
fn with_missing_commas(arguments: Vec<Argument>, errors: &mut Errors) -> Vec<Argument> {
    let mut separated = Vec::new();
    for mut argument in arguments {
        // Each option can stand once, so a longer run is no list of options.
        for _ in SPECS {
            let Value::Stray(stray) = &argument.value else { break };
            let read =
                options::arguments(stray.clone(), &mut Survey::default(), &mut Errors::default());
            let is_option = |it: &Argument| SPECS.iter().any(|spec| spec.name == it.name());
            let Some(next) = read.into_iter().next().filter(is_option) else { break };
            errors.at(next.span(), format!("expected a comma before `{}`", next.name()));
            argument.value = Value::None;
            separated.push(std::mem::replace(&mut argument, next));
        }
        separated.push(argument);
    }
    separated
}

/// Options that always have a value. Without one, such a word can name the trait.
fn is_assigned_only(word: &str) -> bool {
    matches!(word, "within" | "retry")
}

fn is_false(value: &Value) -> bool {
    matches!(value, Value::Assigned(value) if spelling(value) == "false")
}

/// The value of `delegate_by`, and the error if it is only close to one.
fn delegation(input: ParseStream) -> syn::Result<(Delegation, Option<syn::Error>)> {
    let vis = input.parse()?;
    let is_keyword = !input.peek(Ident);
    let ident = Ident::parse_any(input)?;
    let (delegation, proper) = match ident.to_string().as_str() {
        "Self" | "self" => (Delegation::App, "Self"),
        "ref" | "Ref" | "AsRef" | "as_ref" | "dyn" => (Delegation::Dyn(Access::AsRef), "ref"),
        "Borrow" | "borrow" => (Delegation::Dyn(Access::Borrow), "Borrow"),
        _ if is_keyword => return Err(input.error("a keyword")),
        _ => return Ok((Delegation::Selector(Named { vis, ident }), None)),
    };
    let message = format!("unknown value `{ident}`; did you mean `delegate_by = {proper}`?");
    Ok((delegation, (ident != proper).then(|| syn::Error::new(ident.span(), message))))
}
