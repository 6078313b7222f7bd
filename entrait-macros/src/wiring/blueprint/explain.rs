//! The problems of a blueprint's graph, in the user's words.

use syn::{Ident, Type};

use super::graph::{Key, MAX_TRANSIENTS, Problem, Site, Source};
use super::model::Blueprint;
use super::read::Target;
use crate::syntax::tokens::spelling;
use crate::syntax::types;

/// A place where a value is asked for.
struct Use<'a> {
    ty: &'a Type,
    /// The constructor, hook or scope that asks.
    user: &'a Ident,
    is_hook: bool,
}

/// A place where a value is provided.
struct Origin<'a> {
    ty: &'a Type,
    description: String,
}

impl Blueprint {
    pub(super) fn explain(&self, problem: &Problem) -> syn::Error {
        let at = |site, message: String| syn::Error::new_spanned(self.used_at(site).ty, message);
        match *problem {
            Problem::Twice { key, first, second } => self.twice(key, first, second),
            Problem::Missing { key, site, scope } => {
                let in_unit = scope.and_then(|scope| self.taken_from_caller(scope, key));
                in_unit.unwrap_or_else(|| at(site, self.missing(key, site, scope)))
            }
            Problem::Fleeting { key, site } => at(site, self.fleeting(key, site)),
            Problem::Moved { key, site } => at(site, self.moved(key, site)),
            Problem::Cycle { ref path, site } => {
                self.ended_before(path).unwrap_or_else(|| at(site, self.cycle(path)))
            }
            Problem::Outlives { key, ref through, site } => {
                at(site, self.outlives(key, through, site))
            }
            Problem::TooLarge { constructor } => self.too_large(constructor),
        }
    }

    fn twice(&self, key: Key, first: Source, second: Source) -> syn::Error {
        let name = &self.keys.names[key];
        let what = match (first, second) {
            (Source::Constructor(_), Source::Constructor(_)) => "has two constructors",
            _ => "is provided twice",
        };
        let first = self.origin(first).description;
        let Origin { ty, description: second } = self.origin(second);
        let message = format!(
            "`{name}` {what}: {first} and {second}; remove one, or give one of them a newtype"
        );
        syn::Error::new_spanned(ty, message)
    }

    fn missing(&self, key: Key, site: Site, scope: Option<usize>) -> String {
        let user = self.used_at(site).user;
        let name = &self.keys.names[key];
        if let Some(unit) = scope.map(|it| &self.scopes[it]).filter(|it| it.unit.is_some()) {
            let unit = &unit.name.ident;
            format!(
                "`{name}` is an input of another scope, and the unit `{unit}` has none; remove it here, since a \
                 function in the unit finds it in the caller"
            )
        } else if let Some(scope) = scope {
            let scope = &self.scopes[scope].name.ident;
            format!(
                "`{user}` needs `{name}`, which has no constructor and is not an input of the scope `{scope}`; \
                 list it under that scope's `inputs`, or write a `#[scoped]` constructor for it"
            )
        } else if let Some(suspect) = self.hidden_in_result(key) {
            format!(
                "`{user}` needs `{name}`, which has no constructor; if `{suspect}` returns it in a `Result`, \
                 mark that one `fallible`, as in `#[singleton(fallible)]`"
            )
        } else {
            format!(
                "`{user}` needs `{name}`, which has no constructor; write one that returns `{name}`, \
                 or list `{name}` under `inputs`. Types are matched as they are written"
            )
        }
    }

    /// A constructor that may return the `key` in a `Result` under another name.
    fn hidden_in_result(&self, key: Key) -> Option<&Ident> {
        let is_first = |ty: &Type| {
            let first =
                types::named(ty).and_then(|last| types::type_arguments(last).first().copied());
            first.is_some_and(|it| spelling(it) == self.keys.names[key])
        };
        let suspect =
            self.constructors.iter().find(|it| it.may_be_result && is_first(&it.provides))?;
        Some(&suspect.call.ident)
    }

    fn fleeting(&self, key: Key, site: Site) -> String {
        let user = self.used_at(site).user;
        let name = &self.keys.names[key];
        format!(
            "`{user}` can take only values that are held, and `{name}` is transient; make it `#[singleton]` or `#[scoped]`, and take `&{name}`"
        )
    }

    fn moved(&self, key: Key, site: Site) -> String {
        let Use { user, is_hook, .. } = self.used_at(site);
        let name = &self.keys.names[key];
        if is_hook {
            return format!("`{user}` ends only its first parameter; take `&{name}`");
        }
        format!(
            "`{user}` cannot have `{name}` for itself, since that value is shared; take `&{name}`, or make its constructor `#[transient]`"
        )
    }

    fn cycle(&self, path: &[usize]) -> String {
        let first = path.first().map(|it| self.key_of(*it)).unwrap_or_default();
        let chain = self.chain(path, first);
        format!(
            "these constructors form a cycle, in which each needs the next: {chain}; remove one of the needs"
        )
    }

    /// A cycle that a hook closes: it takes a value that is made of the one that it ends.
    fn ended_before(&self, path: &[usize]) -> Option<syn::Error> {
        for (position, &user) in path.iter().enumerate() {
            let node = &self.graph.constructors[user];
            let next = self.key_of(path[(position + 1) % path.len()]);
            let need = node.needs.iter().position(|it| it.key == next);
            let Some(need) = need.filter(|it| node.needs[*it].for_hook) else { continue };
            let parameter = &self.parameters[user][need];
            let hook = &parameter.function;
            let value = &self.keys.names[node.provides];
            let later = &self.keys.names[next];
            let message = format!(
                "`{hook}` ends `{value}`, and cannot take `{later}`, which is not built before it and so has ended by then; \
                 do this work in a hook of `{later}`"
            );
            return Some(syn::Error::new_spanned(&parameter.ty, message));
        }
        None
    }

    fn outlives(&self, key: Key, through: &[usize], site: Site) -> String {
        let Use { user, is_hook, .. } = self.used_at(site);
        let name = &self.keys.names[key];
        if is_hook {
            return format!(
                "`{user}` runs when the app stops, and `{name}` is scoped; take only what the app holds"
            );
        }
        let mut path = through.to_vec();
        if let Site::Parameter { constructor, .. } = site {
            path.insert(0, constructor);
        }
        let chain = self.chain(&path, key);
        format!(
            "the singleton `{user}` needs `{name}`, which is scoped and so does not live as long ({chain}); make `{user}` `#[scoped]`, or `{name}` and all that it needs singletons"
        )
    }

    fn too_large(&self, constructor: usize) -> syn::Error {
        let ident = &self.constructors[constructor].call.ident;
        let message = format!(
            "up to `{ident}`, more than {MAX_TRANSIENTS} transients are built, which is entrait's limit; share some of them as `#[singleton]` or `#[scoped]`, and take those by `&`"
        );
        syn::Error::new(ident.span(), message)
    }

    fn used_at(&self, site: Site) -> Use<'_> {
        match site {
            Site::Parameter { constructor, need } => {
                let parameter = &self.parameters[constructor][need];
                let is_hook = self.graph.constructors[constructor].needs[need].for_hook;
                Use { ty: &parameter.ty, user: &parameter.function, is_hook }
            }
            Site::Builds { scope, entry } => {
                let scope = &self.scopes[scope];
                Use { ty: &scope.builds[entry], user: &scope.name.ident, is_hook: false }
            }
        }
    }

    fn origin(&self, source: Source) -> Origin<'_> {
        match source {
            Source::AppInput(input) => input_of(&self.app, input),
            Source::ScopeInput { scope, input } => input_of(&self.scopes[scope], input),
            Source::Constructor(index) => {
                let constructor = &self.constructors[index];
                let description = format!("the constructor `{}`", constructor.call.ident);
                Origin { ty: &constructor.provides, description }
            }
        }
    }

    /// `A -> B -> C`, by what the constructors provide.
    fn chain(&self, constructors: &[usize], last: Key) -> String {
        let keys = constructors.iter().map(|it| self.key_of(*it)).chain([last]);
        let names: Vec<_> = keys.map(|key| format!("`{}`", self.keys.names[key])).collect();
        names.join(" -> ")
    }
}

fn input_of(target: &Target, index: usize) -> Origin<'_> {
    let description = format!("the `inputs` of `{}`", target.name.ident);
    Origin { ty: &target.inputs[index], description }
}
