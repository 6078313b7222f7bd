//! The catalogue of arguments: patterns, lifetimes, generics and `cfg`.

use fastrand::Rng;

use crate::shape::{Flavour, Form};

/// One parameter, with what it adds to the signature, the body and the call.
///
/// In every field `$n` stands for [`Self::number`], and `$send` for the `+ Send` that a hand-written trait needs.
#[derive(Clone, Copy)]
pub struct Argument {
    pub attribute: &'static str,
    pub pattern: &'static str,
    pub ty: &'static str,
    /// What the caller passes; empty if the parameter is configured away.
    pub value: &'static str,
    /// An expression for the body that gives [`Self::number`] back; empty if there is nothing to read.
    pub read: &'static str,
    pub lifetime: &'static str,
    pub generic: &'static str,
    pub predicate: &'static str,
    /// The type has a lifetime that counts for elision.
    pub borrows: bool,
    legal: Legal,
    pub number: u64,
}

/// Where Rust accepts an argument.
#[derive(Clone, Copy)]
enum Legal {
    Anywhere,
    Sync,
    UnboxedAsync,
    /// Not in a leaf's hand-written `#[async_trait]` impl: async-trait itself drops `ref` and a parameter's lint
    /// levels, and renames the elided lifetimes of `fn(&T)` and `Fn(&T)`.
    OutsideAsyncTrait,
}

const fn argument(
    pattern: &'static str,
    ty: &'static str,
    value: &'static str,
    read: &'static str,
) -> Argument {
    let attribute = "";
    let lifetime = "";
    let generic = "";
    let predicate = "";
    Argument {
        attribute,
        pattern,
        ty,
        value,
        read,
        lifetime,
        generic,
        predicate,
        borrows: false,
        legal: Legal::Anywhere,
        number: 0,
    }
}

const fn borrowed(
    pattern: &'static str,
    ty: &'static str,
    value: &'static str,
    read: &'static str,
) -> Argument {
    Argument { borrows: true, ..argument(pattern, ty, value, read) }
}

const CATALOGUE: &[Argument] = &[
    // Patterns, and names that generated code might want for itself.
    argument("plain", "u64", "$n", "plain"),
    argument("run", "u64", "$n", "run"),
    argument("arg1", "u64", "$n", "arg1"),
    argument("r#type", "u64", "$n", "r#type"),
    argument("größe", "u64", "$n", "größe"),
    argument("_", "u8", "$n", ""),
    argument("mut count", "u64", "$n + 1", "{ count -= 1; count }"),
    Argument { legal: Legal::OutsideAsyncTrait, ..argument("ref pinned", "u64", "$n", "*pinned") },
    argument("(left, right)", "(u64, u64)", "($n + 2, 2)", "left - right"),
    argument("Point { x, y: _ }", "Point", "Point { x: $n, y: 0 }", "x"),
    argument("[first, ..]", "[u64; 3]", "[$n, 0, 0]", "first"),
    argument("whole @ (part, _)", "(u64, u64)", "(1, $n)", "whole.1 * part"),
    argument("owned", "String", "\"x\".repeat($n)", "owned.len() as u64"),
    // Lifetimes.
    borrowed("&copied", "&u64", "&$n", "copied"),
    borrowed("slot", "&mut u64", "&mut $n", "std::mem::take(slot)"),
    borrowed("moved", "&mut Point", "&mut Point { x: $n, y: 0 }", "std::mem::take(&mut moved.x)"),
    Argument {
        lifetime: "'m",
        ..borrowed("lent", "&'m mut u64", "&mut $n", "std::mem::take(lent)")
    },
    Argument {
        legal: Legal::Sync,
        ..borrowed("label", "&'static Text", "&Text(\"$n\")", "label.0.parse().unwrap()")
    },
    borrowed("nested", "Option<&[&u64]>", "Some(&[&$n])", "*nested.unwrap()[0]"),
    borrowed("forever", "&'static str", "\"$n\"", "forever.parse().unwrap()"),
    borrowed("Text(inner)", "Text<'_>", "Text(\"$n\")", "inner.parse().unwrap()"),
    Argument {
        legal: Legal::OutsideAsyncTrait,
        ..borrowed("object", "&(dyn Fn(&u64) -> u64 + Sync)", "&|x: &u64| x + $n", "object(&0)")
    },
    Argument {
        legal: Legal::Sync,
        ..borrowed("hidden", "Text", "Text(\"$n\")", "hidden.0.parse().unwrap()")
    },
    Argument { lifetime: "'n", ..borrowed("named", "&'n u64", "&$n", "*named") },
    Argument {
        lifetime: "'s, 'l: 's",
        ..borrowed("outlives", "&'s &'l u64", "&&$n", "**outlives")
    },
    Argument {
        legal: Legal::OutsideAsyncTrait,
        ..argument("pointer", "fn(&str) -> &str", "tail", "pointer(\"x$n\").parse().unwrap()")
    },
    argument("ranked", "for<'r> fn(&'r u64) -> u64", "|x| x + $n", "ranked(&0)"),
    // Generics.
    argument("into", "impl Into<u64> $send", "$nu8", "into.into()"),
    Argument {
        legal: Legal::OutsideAsyncTrait,
        ..argument(
            "closure",
            "impl Fn(&str) -> &str $send",
            "tail",
            "closure(\"x$n\").parse().unwrap()",
        )
    },
    borrowed(
        "shown",
        "&(impl ToString + Sync + ?Sized)",
        "\"$n\"",
        "shown.to_string().parse().unwrap()",
    ),
    Argument {
        lifetime: "'i",
        ..borrowed("items", "impl Iterator<Item = &'i u64> $send", "[$n].iter()", "items.sum()")
    },
    Argument {
        legal: Legal::UnboxedAsync,
        ..borrowed("elided", "impl Iterator<Item = &u64> $send", "[$n].iter()", "elided.sum()")
    },
    Argument { generic: "T: Into<u64> $send", ..argument("inline", "T", "$nu16", "inline.into()") },
    Argument {
        generic: "W",
        predicate: "W: IntoIterator<Item = u64> $send",
        ..argument("bounded", "W", "vec![$n]", "bounded.into_iter().sum()")
    },
    Argument {
        generic: "F",
        predicate: "for<'h> F: Fn(&'h str) -> &'h str $send",
        ..argument("higher", "F", "tail", "higher(\"x$n\").parse().unwrap()")
    },
    Argument {
        lifetime: "'e",
        generic: "S",
        predicate: "S: IntoIterator<Item = &'e u64> $send, S::IntoIter: ExactSizeIterator",
        ..argument("shelf", "S", "&[0; $n]", "shelf.into_iter().len() as u64")
    },
    Argument { generic: "const N: usize", ..argument("_", "[u8; N]", "[0; $n]", "N as u64") },
    // Attributes. The items are compiled under `cfg(test)` only.
    Argument { attribute: "#[cfg(test)]", ..argument("present", "u64", "$n", "present") },
    Argument { attribute: "#[cfg(not(test))]", ..argument("absent", "Missing", "", "") },
    Argument {
        attribute: "#[allow(unused_variables)]",
        legal: Legal::OutsideAsyncTrait,
        ..argument("unused", "u64", "$n", "")
    },
    Argument {
        attribute: "#[cfg(test)]",
        generic: "#[cfg(test)] P: Into<u64> $send",
        ..argument("kept", "P", "$nu32", "kept.into()")
    },
    Argument {
        attribute: "#[cfg(not(test))]",
        generic: "#[cfg(not(test))] A: Missing",
        ..argument("dropped", "A", "", "")
    },
];

impl Argument {
    /// Up to four different arguments that are legal for this form and flavour.
    pub fn draw(rng: &mut Rng, form: Form, flavour: Flavour) -> Vec<Self> {
        let mut arguments: Vec<_> =
            CATALOGUE.iter().copied().filter(|it| it.is_legal(form, flavour)).collect();
        rng.shuffle(&mut arguments);
        arguments.truncate(rng.usize(..=4));
        // Macros see spelling, not types: unimock cannot take a second lifetime beside `&mut`, and a hidden one
        // cannot be seen. Such an item has to opt out of its mock.
        if arguments.iter().any(|it| it.ty.contains("mut ")) {
            arguments.retain(|it| it.ty != "Text");
        }
        arguments.into_iter().map(|it| Self { number: rng.u64(1..100), ..it }).collect()
    }

    fn is_legal(&self, form: Form, flavour: Flavour) -> bool {
        let suits_flavour = match self.legal {
            Legal::Anywhere => true,
            Legal::OutsideAsyncTrait => {
                !(flavour == Flavour::Boxed && matches!(form, Form::Leaf { .. }))
            }
            Legal::Sync => flavour == Flavour::Sync,
            Legal::UnboxedAsync => matches!(flavour, Flavour::Async | Flavour::Local),
        };
        suits_flavour && !(self.is_generic() && form.is_dyn())
    }

    /// Whether it gives its function a type or const parameter.
    pub fn is_generic(&self) -> bool {
        !self.generic.is_empty() || self.ty.contains("impl ")
    }

    /// One of this argument's expressions, with its number filled in.
    pub fn fill(&self, template: &str) -> String {
        template.replace("$n", &self.number.to_string())
    }
}
