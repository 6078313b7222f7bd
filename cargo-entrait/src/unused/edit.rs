//! The changes to a file that remove some of a function's bounds, and nothing else.

use std::ops::Range;

use super::functions::{Function, List, Place};

/// A part of the text, and what takes its place.
pub type Edit = (Range<usize>, String);

pub fn apply(text: &str, edits: &[Edit]) -> String {
    let (mut edited, mut at) = (String::new(), 0);
    for (range, new) in edits {
        edited.extend([&text[at..range.start.max(at)], new]);
        at = range.end.max(at);
    }
    edited + &text[at..]
}

/// For each edit, where it ends in the edited text and in the original.
pub fn ends(edits: &[Edit]) -> Vec<(usize, usize)> {
    let (mut edited, mut at) = (0, 0);
    let end = |(range, new): &Edit| {
        edited += range.start.max(at) - at + new.len();
        at = range.end.max(at);
        (edited, at)
    };
    edits.iter().map(end).collect()
}

/// In order. `is_removed` is asked about each of the function's bounds, by its number.
pub fn removing(text: &str, function: &Function, is_removed: &dyn Fn(usize) -> bool) -> Vec<Edit> {
    let mut edits = Vec::new();
    let is_emptied = |list: &List| list.bounds.clone().all(is_removed);
    let clauses = || function.lists.iter().filter(|it| matches!(it.place, Place::Clause(..)));
    for list in function.lists.iter().filter(|list| list.bounds.clone().any(is_removed)) {
        let kept = Vec::from_iter(list.bounds.clone().filter(|it| !is_removed(*it)));
        match &list.place {
            Place::Param(bounds) if kept.is_empty() => edits.push((bounds.clone(), String::new())),
            Place::Clause(predicate, keyword) if kept.is_empty() => {
                edits.push(leftwards(text, predicate.clone()));
                let keyword = keyword.clone().filter(|_| clauses().all(is_emptied));
                edits.extend(keyword.map(|it| leftwards(text, it)));
            }
            place => {
                // `impl` needs some bound.
                let last_kept = kept.last().copied().unwrap_or(list.bounds.start);
                edits.extend(
                    kept.is_empty()
                        .then(|| (function.bounds[last_kept].range.clone(), "Sized".to_owned())),
                );
                for number in list.bounds.clone().filter(|it| is_removed(*it) && *it != last_kept) {
                    let (side, plus): (fn(&str, Range<usize>) -> Edit, _) = if number < last_kept {
                        (rightwards, number)
                    } else {
                        (leftwards, number - 1)
                    };
                    edits.push(side(text, function.bounds[number].range.clone()));
                    edits.extend(function.bounds[plus].plus.clone().map(|it| side(text, it)));
                }
                let is_single =
                    kept.len() < 2 && function.bounds[list.bounds.end - 1].plus.is_none();
                if let (Place::Opaque(Some([open, close])), true) = (place, is_single) {
                    // `&mut(impl A + B)` needs the space that the parenthesis spared it.
                    let space =
                        if text[..open.start].ends_with(char::is_alphanumeric) { " " } else { "" };
                    edits.extend([
                        (rightwards(text, open.clone()).0, space.to_owned()),
                        leftwards(text, close.clone()),
                    ]);
                }
            }
        }
    }
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    edits
}

/// Removes the range and the white space after it.
fn rightwards(text: &str, range: Range<usize>) -> Edit {
    (range.start..text.len() - text[range.end..].trim_start().len(), String::new())
}

/// Removes the range and the white space before it, but not a line break that may end a comment.
fn leftwards(text: &str, range: Range<usize>) -> Edit {
    let before = text[..range.start].trim_end();
    let may_be_comment = before.rsplit('\n').next().is_some_and(|line| line.contains("//"));
    (if may_be_comment { range.start } else { before.len() }..range.end, String::new())
}

#[cfg(test)]
mod tests {
    use super::super::functions;
    use super::*;

    fn without(names: &str, signature: &str) -> String {
        let text = format!("#[entrait(F)] fn f{signature} {{}}");
        let function =
            functions::find(&syn::parse_str(&text).unwrap(), &["entrait".to_owned()]).remove(0);
        let edited = apply(
            &text,
            &removing(&text, &function, &|it| names.contains(&function.bounds[it].name)),
        );
        edited["#[entrait(F)] fn f".len()..edited.len() - " {}".len()].to_owned()
    }

    #[test]
    fn what_is_left_is_as_one_would_write_it() {
        for (names, before, after) in [
            ("A", "(d: &(impl A + B + C))", "(d: &(impl B + C))"),
            ("B", "(d: &(impl A + B + C))", "(d: &(impl A + C))"),
            ("AC", "(d: &(impl A + B + C))", "(d: &impl B)"),
            ("AB", "(d: &mut(impl A + B))", "(d: &mut impl Sized)"),
            ("B", "(d: &(impl A /* é */ + x::B<u8>))", "(d: &impl A /* é */)"),
            ("B", "(d: &(impl A // why\r\n + B + C))", "(d: &(impl A // why\r\n + C))"),
            ("AB", "<D: A + B, E>(d: &D)", "<D, E>(d: &D)"),
            ("B", "<D: A>(d: &D)\nwhere\n    D: B,", "<D: A>(d: &D)"),
            ("A", "<D>(d: &D) where D: A, D: B", "<D>(d: &D) where D: B"),
            ("AB", "<D>(d: &D) where D: A, D: B", "<D>(d: &D)"),
            ("A", "<D, E>(d: &D) where D: A, E: B", "<D, E>(d: &D) where E: B"),
        ] {
            assert_eq!(without(names, before), after);
        }
    }

    #[test]
    fn every_choice_of_bounds_leaves_the_others() {
        let before = "<D: A + B>(d: &D) where D: C // x\n + E, D: G,";
        for choice in 0..32 {
            let names: String = "ABCEG"
                .chars()
                .enumerate()
                .filter(|(at, _)| choice >> at & 1 == 1)
                .map(|it| it.1)
                .collect();
            let after = without(&names, before);
            assert!(syn::parse_str::<syn::ItemFn>(&format!("fn f{after} {{}}")).is_ok(), "{after}");
            assert!("ABCEG".chars().all(|it| after.contains(it) != names.contains(it)), "{after}");
        }
    }
}
