//! What the text of a source file tells of the names around an item.
//!
//! No token that a macro is given or can emit tells whether a name is taken. So we look at the
//! text, and where there is none, we answer so that the expansion cannot fail.

use std::cell::{OnceCell, RefCell};
use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use proc_macro2::{Ident, Span};

use super::editor::is_editor;
use super::tokens::plain;
use super::words::words;

/// Whether `#[diagnostic::..]` will resolve where the attribute was written. It comes from the
/// implicit prelude and has no absolute path, so it is a hard error under `no_implicit_prelude` or
/// beside a module of that name.
pub fn allows_diagnostics() -> bool {
    let site = Span::call_site();
    // `#[::entrait::entrait]` is how one writes it without a prelude, and works from any file.
    site.source_text().is_some_and(|text| !is_absolute(&text))
        && with_file(site, File::allows_diagnostics).unwrap_or(false)
}

/// Whether the file that `span` is in may define or import an item called `name`.
#[cfg_attr(not(any(test, feature = "overrides")), expect(dead_code))]
pub fn may_declare(span: Span, name: &str) -> bool {
    // A clash stops no editor, and the precautions against one would slow it.
    !is_editor() && with_file(span, |file| file.declared().contains(name)).unwrap_or(true)
}

/// Whether the trait `item` is seen to stand beside a type or trait of the user's called `name`.
pub fn has_neighbour(item: &Ident, name: &str) -> bool {
    let item_name = plain(item);
    with_file(item.span(), |file| file.has_neighbour(&item_name, name)).unwrap_or(false)
}

/// Whether the trait `item` is seen to stand beside a trait `name` whose attributes lack `word`.
#[cfg(feature = "erase")]
pub fn has_neighbour_without(item: &Ident, name: &Ident, word: &str) -> bool {
    let name = plain(name);
    let lacks_it = |file: &File| {
        let words = words(&file.text);
        let mut places = (1..words.len()).filter(|at| words[at - 1..=*at] == ["trait", &name]);
        places.all(|at| {
            let mut head =
                words[..at].iter().rev().take_while(|it| !matches!(**it, ";" | "{" | "}"));
            head.all(|it| *it != word && *it != "$")
        })
    };
    has_neighbour(item, &name) && with_file(item.span(), lacks_it).unwrap_or(false)
}

/// Whether the module `item` is seen to stand directly in a module, where `self` reaches it. It does not
/// in a function.
pub fn is_in_a_module(item: &Ident) -> bool {
    let name = plain(item);
    let is_seen = |file: &File| {
        // A doctest's lines are those of a comment or a page, and it is put in a function.
        let line = file.text.lines().nth(item.span().unwrap().line().saturating_sub(1));
        let is_code =
            line.is_some_and(|it| it.contains(&name) && !it.trim_start().starts_with("//"));
        file.is_rust && is_code && file.in_modules().get(&name) == Some(&true)
    };
    with_file(item.span(), is_seen).unwrap_or(false)
}

/// Whether the crate that `name` is used in is seen to define just one type of that name.
pub fn is_defined_once(name: &Ident) -> bool {
    let Some(own) = local_file(name.span()) else { return false };
    let folder = std::env::var_os("CARGO_MANIFEST_DIR").map(|it| PathBuf::from(it).join("src"));
    let is_inside = |folder: &PathBuf| own.canonicalize().is_ok_and(|it| it.starts_with(folder));
    let mut open = vec![folder.filter(is_inside).unwrap_or(own)];
    let name = plain(name);
    let mut count = 0;
    while let Some(path) = open.pop() {
        open.extend(path.read_dir().into_iter().flatten().flatten().map(|it| it.path()));
        let text = std::fs::read_to_string(path).unwrap_or_default();
        let defines = |pair: &&[&str]| {
            matches!(pair[0], "struct" | "enum" | "union" | "type" | "as") && pair[1] == name
        };
        if text.contains(&name) {
            count += words(&text).windows(2).filter(defines).count();
        }
    }
    count == 1
}

/// What a file does with a name that we would like to give to a trait.
#[cfg(feature = "wiring")]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Usage {
    /// Nothing, but for `#[entrait] impl Name for`.
    Ours,
    /// It imports the name or gives it to a macro, and may mean ours or its own.
    Unclear,
    Own,
}

#[cfg(feature = "wiring")]
pub fn usage(span: Span, name: &str) -> Usage {
    let in_file = |file: &File| {
        let words = if file.text.contains(name) { words(&file.text) } else { Vec::new() };
        let places = (1..words.len()).filter(|at| words[*at] == name);
        places.map(|at| usage_at(&words, at)).max().unwrap_or(Usage::Ours)
    };
    // A clash stops no editor, and the precautions against one would slow it.
    with_file(span, in_file).unwrap_or(if is_editor() { Usage::Ours } else { Usage::Unclear })
}

#[cfg(feature = "wiring")]
fn usage_at(words: &[&str], at: usize) -> Usage {
    let back_to = |ends: &[&str]| {
        Vec::from_iter(words[..at].iter().rev().take_while(|it| !ends.contains(it)).copied())
    };
    let statement = back_to(&[";"]);
    let head = back_to(&[";", "{", "}"]);
    let is_import = statement.contains(&"use") && words[at - 1] != "as";
    let is_alone = matches!(
        words[at - 1..],
        ["(" | "{" | "[" | "," | ">", _, ")" | "}" | "]" | "," | ";", ..]
    );
    if head.iter().any(|it| it.starts_with("entrait"))
        && head.contains(&"impl")
        && !head.contains(&"for")
    {
        Usage::Ours
    } else if is_import || (is_alone && statement.contains(&"!")) {
        Usage::Unclear
    } else {
        Usage::Own
    }
}

/// Whether the file that `span` is in is seen to have `impl Type { fn function }`.
#[cfg(feature = "wiring")]
pub fn defines_function(span: Span, ty: &str, function: &str) -> bool {
    let is_defined = |file: &File| {
        let words = words(&file.text);
        let has_function = |block: &[&str]| {
            let mut depth = 0;
            let inside = block.windows(2).take_while(|pair| {
                depth += i32::from(pair[0] == "{") - i32::from(pair[0] == "}");
                depth > 0
            });
            inside.into_iter().any(|pair| pair == ["fn", function])
        };
        let is_head = |at: &usize| {
            words[*at] == "{"
                && matches!(words[..*at], [.., "impl", name] | [.., "impl", _, "::", name] if name == ty)
        };
        (0..words.len()).filter(is_head).any(|at| has_function(&words[at..]))
    };
    with_file(span, is_defined).unwrap_or(false)
}

/// Inside `cfg_attr`, an attribute's text has no `#[`.
fn is_absolute(attribute: &str) -> bool {
    attribute
        .trim_start_matches(|it: char| "#[".contains(it) || it.is_whitespace())
        .starts_with("::")
}

/// `None` if the file cannot be read. An editor's text is not the one on disk.
fn with_file<T>(span: Span, ask: impl FnOnce(&File) -> T) -> Option<T> {
    thread_local! {
        static FILES: RefCell<HashMap<PathBuf, Option<File>>> = RefCell::default();
    }
    let path = local_file(span)?;
    let read = |path: &PathBuf| {
        let is_rust = path.extension().is_some_and(|it| it == "rs");
        Some(File { is_rust, ..File::new(std::fs::read_to_string(path).ok()?) })
    };
    FILES.with_borrow_mut(|files| files.entry(path).or_insert_with_key(read).as_ref().map(ask))
}

fn local_file(span: Span) -> Option<PathBuf> {
    (!is_editor() && proc_macro::is_available()).then(|| span.unwrap().local_file())?
}

#[derive(Default)]
struct File {
    text: String,
    is_rust: bool,
    in_modules: OnceCell<HashMap<String, bool>>,
    declared: OnceCell<HashSet<String>>,
    allows_diagnostics: OnceCell<bool>,
}

impl File {
    fn new(text: String) -> Self {
        Self { text, ..Self::default() }
    }

    fn allows_diagnostics(&self) -> bool {
        *self.allows_diagnostics.get_or_init(|| {
            const NO_PRELUDE: &str = "no_implicit_prelude";
            let lacks_prelude =
                self.text.contains(NO_PRELUDE) && words(&self.text).contains(&NO_PRELUDE);
            let is_hidden =
                self.text.contains("diagnostic") && self.declared().contains("diagnostic");
            !lacks_prelude && !is_hidden
        })
    }

    /// Each trait called `item` must have that neighbour, since we do not know which one is meant.
    fn has_neighbour(&self, item: &str, name: &str) -> bool {
        if !self.declared().contains(name) {
            return false;
        }
        // A block goes by the place of its opening brace.
        let mut open_blocks = Vec::new();
        let mut with_item = Vec::new();
        let mut with_name = Vec::new();
        for (at, pair) in words(&self.text).windows(2).enumerate() {
            let block = open_blocks.last().copied();
            match *pair {
                ["{", _] => open_blocks.push(at),
                ["}", _] => drop(open_blocks.pop()),
                ["trait", word] if word == item => with_item.push(block),
                ["struct" | "enum" | "trait" | "type", word] if word == name => {
                    with_name.push(block)
                }
                _ => {}
            }
        }
        !with_item.is_empty() && with_item.iter().all(|block| with_name.contains(block))
    }

    /// For the name of each module, whether all of that name have only modules around them.
    fn in_modules(&self) -> &HashMap<String, bool> {
        self.in_modules.get_or_init(|| {
            let words = words(&self.text);
            let mut names = HashMap::new();
            // For each open bracket, whether it is a module's.
            let mut open = Vec::new();
            for at in 0..words.len() {
                match words[..=at] {
                    [.., "mod", _, "{"] => open.push(true),
                    [.., "{" | "(" | "["] => open.push(false),
                    [.., "}" | ")" | "]"] => drop(open.pop()),
                    [.., "mod", name] => {
                        *names.entry(name.to_owned()).or_insert(true) &= !open.contains(&false);
                    }
                    _ => {}
                }
            }
            names
        })
    }

    /// The types, traits and modules that the file defines, and all that it imports by name.
    fn declared(&self) -> &HashSet<String> {
        const DEFINERS: [&str; 8] =
            ["mod", "struct", "enum", "union", "trait", "type", "as", "crate"];
        self.declared.get_or_init(|| {
            let words = words(&self.text);
            let mut declared = HashSet::new();
            let mut is_import = false;
            let mut parents = Vec::new();
            for window in words.windows(3) {
                let [previous, word, next] = *window else { continue };
                is_import = (is_import || (previous == "use" && word != "<")) && word != ";";
                match word {
                    _ if DEFINERS.contains(&previous) => drop(declared.insert(word.to_owned())),
                    _ if !is_import => {}
                    "::" if next == "{" => parents.push(previous),
                    "}" => drop(parents.pop()),
                    "self" => declared.extend(parents.last().map(|it| (*it).to_owned())),
                    _ if next != "::" => drop(declared.insert(word.to_owned())),
                    _ => {}
                }
            }
            declared
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn allows(text: &str) -> bool {
        File::new(text.to_owned()).allows_diagnostics()
    }

    #[test]
    fn what_hides_the_namespace() {
        for text in [
            "#![no_implicit_prelude]",
            "#[cfg_attr(\n  all(),\n  no_implicit_prelude\n)]\nmod strict {}",
            "struct A; pub mod /* /* ; */ */ r#diagnostic;",
            "use crate::{diagnostic, lexer};",
            "use crate::{\n  lexer::{self, Token}, // ;\n  diagnostic,\n};",
            "use crate::{diagnostic::Level, diagnostic};",
            "use crate::diagnostic::{\n  level::{A, B},\n  self,\n};",
            "use std::{\n  fmt as diagnostic,\n};",
            r##"const A: (&str, &str, char) = ("//\\", r#"""#, '"'); mod diagnostic {}"##,
        ] {
            assert!(!allows(text), "{text}");
        }
    }

    #[test]
    fn what_only_mentions_it() {
        for text in [
            "// mod diagnostic, #![no_implicit_prelude]",
            "const A: &str = \"mod diagnostic;\";",
            "use crate::diagnostic::{Level, lexer::{self}};",
            "#[diagnostic::do_not_recommend]\nlet diagnostic = 1;",
            "fn a() -> impl Sized + use<> { let diagnostic = 1; }",
        ] {
            assert!(allows(text), "{text}");
        }
    }

    #[test]
    fn the_absolute_spelling_counts_inside_cfg_attr() {
        assert!(is_absolute("#[::entrait::entrait]") && is_absolute("# [ ::entrait::entrait]"));
        assert!(is_absolute("::entrait::entrait(Foo)"));
        assert!(!is_absolute("#[entrait::entrait]") && !is_absolute("entrait(Foo)"));
    }

    #[test]
    fn without_a_file_the_answers_are_the_safe_ones() {
        assert!(!allows_diagnostics());
        assert!(may_declare(Span::call_site(), "ClockOverrides"));
    }
}
