//! Reads the options, and checks each against its place.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Ident, Path, Token, Type};

use super::specs::{Bearer, SPECS, Spec};
use super::values::{Access, Delegation, Flavor, Named};
use crate::parse::options::{self, Argument, Value};
use crate::parse::survey::Survey;
use crate::syntax::errors::{self, Errors};
use crate::syntax::tokens::spelling;

/// The options as they were written.
#[derive(Default)]
pub struct Given {
    pub name: Option<Named>,
    accepted: Vec<Accepted>,
    pub delegation: Option<Delegation>,
    pub cycle: Vec<Path>,
    pub within: Option<Type>,
    pub retry: Option<Path>,
    pub mock_api: Option<Ident>,
    pub mock_as: Option<Type>,
    pub krate: Option<Path>,
    /// An argument was refused, and may be the partner that another one lacks.
    pub incomplete: bool,
    pub refused_first: bool,
    pub refused_boxing: Option<syn::Error>,
}

struct Accepted {
    name: &'static str,
    span: Span,
    /// False only for `name = false`.
    is_on: bool,
}

impl Given {
    pub fn read(
        arguments: Vec<Argument>,
        mut bearer: Bearer,
        flavor: Flavor,
        errors: &mut Errors,
    ) -> Self {
        // An argument that could not be read at all has been reported, and is not among them.
        let unread = !errors.is_empty();
        let arguments = with_missing_commas(arguments, errors);
        if bearer == Bearer::Trait
            && arguments.iter().any(|it| it.word == "alias" && !is_false(&it.value))
        {
            bearer = Bearer::Alias;
        }
        let mut given = Self { incomplete: unread, refused_first: unread, ..Self::default() };
        for (index, argument) in arguments.into_iter().enumerate() {
            let mut word = argument.name();
            if flavor.v07 && word == "dyn" {
                word = "ref".into();
            }
            let spec = SPECS.iter().find(|spec| spec.name == word);
            let result = match spec.filter(|_| !may_name_trait(&word, index, &argument, bearer)) {
                Some(spec) => given.option(spec, &argument, bearer),
                None => given.unknown(index, argument, bearer),
            };
            let refused = errors.check(result).is_none();
            given.incomplete |= refused;
            given.refused_first |= refused && index == 0 && given.accepted.is_empty();
        }
        given
    }

    /// A word that is no option: the trait's name, or a mistake.
    fn unknown(&mut self, index: usize, argument: Argument, bearer: Bearer) -> syn::Result<()> {
        let word = argument.name();
        let could_be_name =
            argument.is_identifier() && matches!(argument.value, Value::None | Value::Stray(_));
        let looks_like_name = could_be_name
            && !word.trim_start_matches("r#").starts_with(|it: char| it.is_ascii_lowercase());
        if index == 0 && looks_like_name {
            return self.trait_name(index, argument, bearer);
        }
        let meant = likely_option(&word, &argument.value, bearer);
        let is_name = match index {
            0 => could_be_name && meant.is_none() && bearer.gets_trait(),
            _ => looks_like_name && (self.name.is_none() || meant.is_none()),
        };
        if is_name {
            return self.trait_name(index, argument, bearer);
        }
        match SPECS.iter().find(|spec| Some(spec.name) == meant && spec.bearers.contains(&bearer)) {
            Some(spec) => {
                // Going on as if it were spelt right spares the errors that would follow from it.
                drop(self.option(spec, &argument, bearer));
                Err(argument.misspelt(spec.name))
            }
            None => {
                let valid = SPECS
                    .iter()
                    .filter(|spec| spec.bearers.contains(&bearer))
                    .map(|spec| spec.name);
                Err(argument.unknown(&format!(
                    "{} takes {}",
                    bearer.describe(),
                    errors::list(valid)
                )))
            }
        }
    }

    fn trait_name(&mut self, index: usize, argument: Argument, bearer: Bearer) -> syn::Result<()> {
        let Argument { vis, word: ident, value, .. } = argument;
        let fail = |message: String| Err(syn::Error::new(ident.span(), message));
        if matches!(bearer, Bearer::Alias | Bearer::AdapterModule) {
            return fail(format!(
                "{} gets no trait of its own; remove `{ident}`",
                bearer.describe()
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

    fn option(&mut self, spec: &Spec, argument: &Argument, bearer: Bearer) -> syn::Result<()> {
        let name = spec.name;
        let span = argument.span();
        if !spec.bearers.contains(&bearer) {
            return Err(syn::Error::new(span, misplaced(spec, bearer)));
        }
        if self.find(name).is_some() {
            return Err(argument.twice(name));
        }
        if name == "delegate_by"
            && let Some(DelegateBy { delegation, misspelling }) = argument.assigned()
        {
            self.delegation = Some(delegation);
            self.accepted.push(Accepted { name, span, is_on: true });
            return misspelling.map_or(Ok(()), Err);
        }
        let result = match spec.usage {
            None => argument.flag(name).map(drop),
            Some(usage) => {
                self.store(name, argument).ok_or_else(|| bad_value(name, usage, argument))
            }
        };
        // A flag with a wrong value still counts as given.
        if result.is_ok() || spec.usage.is_none() {
            self.accepted.push(Accepted { name, span, is_on: !is_false(&argument.value) });
        }
        argument.check_visibility(name).and(result)
    }

    /// Keeps the value of the option `name`. `None` if that cannot take it.
    fn store(&mut self, name: &str, argument: &Argument) -> Option<()> {
        match (name, &argument.value) {
            ("mock_api", _) => self.mock_api = Some(argument.assigned()?),
            ("mock_as", _) => self.mock_as = Some(argument.assigned()?),
            ("within", _) => self.within = Some(argument.assigned()?),
            ("retry", _) => self.retry = Some(argument.assigned()?),
            ("crate", Value::Assigned(path)) => {
                self.krate = Some(Path::parse_mod_style.parse2(path.clone()).ok()?)
            }
            ("cycle", Value::List(list)) => {
                let paths = Punctuated::<Path, Token![,]>::parse_terminated.parse2(list.stream());
                self.cycle.extend(paths.ok().filter(|it| !it.is_empty())?);
            }
            _ => return None,
        }
        Some(())
    }

    fn find(&self, name: &str) -> Option<&Accepted> {
        self.accepted.iter().find(|it| it.name == name)
    }

    pub fn flag(&self, name: &str) -> Option<bool> {
        Some(self.find(name)?.is_on)
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.flag(name).unwrap_or_default()
    }

    pub fn span_if_on(&self, name: &str) -> Option<Span> {
        let option = self.find(name)?;
        option.is_on.then_some(option.span)
    }

    /// Reports the option `name` if it is on, and forgets it. Gives the error.
    pub fn refuse(&mut self, name: &str, message: &str, errors: &mut Errors) -> Option<syn::Error> {
        let span = self.span_if_on(name)?;
        errors.at(span, message);
        self.accepted.retain(|it| it.name != name);
        Some(syn::Error::new(span, message))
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

/// Whether a word that is an option elsewhere is free to name the trait here.
fn may_name_trait(word: &str, index: usize, argument: &Argument, bearer: Bearer) -> bool {
    let is_first_and_bare = index == 0 && matches!(argument.value, Value::None);
    bearer.gets_trait() && (word == "port" || (is_assigned_only(word) && is_first_and_bare))
}

/// The option that `word` may be a misspelling of.
fn likely_option(word: &str, value: &Value, bearer: Bearer) -> Option<&'static str> {
    if word == "dyn" {
        return Some("ref");
    }
    let is_candidate = |name: &&str| match *name {
        // Many a word is near to so short a one, and only a trait can mean it.
        "port" => bearer == Bearer::Trait,
        name => !is_assigned_only(name) || !matches!(value, Value::None),
    };
    errors::nearest(word, SPECS.iter().map(|spec| spec.name).filter(is_candidate))
}

/// The message for an option that cannot stand on `bearer`.
fn misplaced(spec: &Spec, bearer: Bearer) -> String {
    let advice = match (spec.name, bearer) {
        ("ref", Bearer::Trait) => "write `delegate_by = ref`, in place of any other `delegate_by`",
        ("ref", Bearer::AdapterModule) => {
            "remove it. If the port has `delegate_by = ref`, write `#[entrait_dyn_impl]` as the attribute"
        }
        _ => &format!("remove it. It is for {}", spec.home),
    };
    format!("`{}` does not apply to {}; {advice}", spec.name, bearer.describe())
}

/// The error for an option whose value is missing, or not as `usage` says.
fn bad_value(name: &str, usage: &str, argument: &Argument) -> syn::Error {
    let message = |problem: &str| format!("`{name}` {problem}; write {usage}");
    match &argument.value {
        _ if name == "cycle" => syn::Error::new(argument.span(), message("takes a list of traits")),
        Value::Assigned(value) if !value.is_empty() => {
            let is_quoted = syn::parse2::<syn::LitStr>(value.clone()).is_ok();
            let problem = if is_quoted { "takes no quotes" } else { "cannot take this value" };
            syn::Error::new_spanned(value, message(problem))
        }
        _ => syn::Error::new(argument.span(), message("needs a value")),
    }
}

/// Options that always have a value. Without one, such a word can name the trait.
fn is_assigned_only(word: &str) -> bool {
    matches!(word, "within" | "retry")
}

fn is_false(value: &Value) -> bool {
    matches!(value, Value::Assigned(value) if spelling(value) == "false")
}

/// The value of `delegate_by`.
struct DelegateBy {
    delegation: Delegation,
    /// The error, if the word is only close to the one for `delegation`.
    misspelling: Option<syn::Error>,
}

impl Parse for DelegateBy {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let vis = input.parse()?;
        let is_keyword = !input.peek(Ident);
        let ident = Ident::parse_any(input)?;
        let (delegation, proper) = match ident.to_string().as_str() {
            "Self" | "self" => (Delegation::App, "Self"),
            "ref" | "Ref" | "AsRef" | "as_ref" | "dyn" => (Delegation::Dyn(Access::AsRef), "ref"),
            "Borrow" | "borrow" => (Delegation::Dyn(Access::Borrow), "Borrow"),
            _ if is_keyword => return Err(input.error("a keyword")),
            _ => {
                let delegation = Delegation::Selector(Named { vis, ident });
                return Ok(Self { delegation, misspelling: None });
            }
        };
        let message = format!("unknown value `{ident}`; did you mean `delegate_by = {proper}`?");
        let misspelling = (ident != proper).then(|| syn::Error::new(ident.span(), message));
        Ok(Self { delegation, misspelling })
    }
}
