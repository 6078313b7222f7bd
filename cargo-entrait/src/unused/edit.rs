//! The changes to a file that remove some of a function's bounds, and nothing else.

use std::ops::Range;

use super::comments;
use super::functions::{Function, List, Written};

/// A part of the text, and what takes its place.
pub type Edit = (Range<usize>, String);

pub fn apply(text: &str, edits: &[Edit]) -> String {
    let mut edited = String::new();
    let mut at = 0;
    for (range, new) in edits {
        edited.extend([&text[at..range.start.max(at)], new]);
        at = range.end.max(at);
    }
    edited + &text[at..]
}

/// For each edit, where it ends in the edited text and in the original.
pub fn ends(edits: &[Edit]) -> Vec<(usize, usize)> {
    let mut edited = 0;
    let mut at = 0;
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
    let clauses = || function.lists.iter().filter(|it| matches!(it.place, Written::Clause(..)));
    for list in function.lists.iter().filter(|list| list.bounds.clone().any(is_removed)) {
        let kept = Vec::from_iter(list.bounds.clone().filter(|it| !is_removed(*it)));
        match &list.place {
            Written::Param(bounds) if kept.is_empty() => {
                edits.push((bounds.clone(), String::new()))
            }
            Written::Clause(predicate, keyword) if kept.is_empty() => {
                edits.push(leftwards(text, predicate.clone()));
                let keyword = keyword.clone().filter(|_| clauses().all(is_emptied));
                edits.extend(keyword.map(|it| leftwards(text, it)));
            }
            place => {
                // `impl` needs some bound.
                let last_kept = kept.last().copied().unwrap_or(list.bounds.start);
                if kept.is_empty() {
                    edits.push((function.bounds[last_kept].range.clone(), "Sized".to_owned()));
                }
                for number in list.bounds.clone().filter(|it| is_removed(*it) && *it != last_kept) {
                    let bound = &function.bounds[number];
                    if number < last_kept {
                        edits.push(rightwards(text, bound.range.clone()));
                        edits.extend(bound.plus.clone().map(|it| rightwards(text, it)));
                    } else {
                        let plus_before = function.bounds[number - 1].plus.clone();
                        edits.push(leftwards(text, bound.range.clone()));
                        edits.extend(plus_before.map(|it| leftwards(text, it)));
                    }
                }
                let is_single =
                    kept.len() < 2 && function.bounds[list.bounds.end - 1].plus.is_none();
                if is_single && let Written::Opaque(Some([open, close])) = place {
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
    for (range, new) in &mut edits {
        *new += &comments::within(&text[range.clone()]);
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
    let start = if comments::may_end_in_line_comment(before) { range.start } else { before.len() };
    (start..range.end, String::new())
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
            ("AB", "<D: A /* why */ + B>(d: &D)", "<D /* why */>(d: &D)"),
            ("A", "<D>(d: &D) where D: /* why */ A", "<D>(d: &D) /* why */"),
            ("A", "(d: &impl A<{ \"/* text */\".len() }>)", "(d: &impl Sized)"),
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
    fn every_choice_of_bounds_leaves_the_others_and_all_comments() {
        for signature in [
            "<D _ : _ A _ + _ B < _ u8 > _ > (d: &D) where _ D _ : _ C _ + _ E _ , _ D: G _ ,",
            "(d: & _ ( _ impl _ A _ + _ x _ :: B _ + _ C ( _ ) _ + _ E + G _ ) _ )",
        ] {
            for (comment, choice) in ["", "/* why */", "// why\n"]
                .into_iter()
                .flat_map(|comment| (0..32).map(move |choice| (comment, choice)))
            {
                let chosen = "ABCEG".chars().enumerate().filter(|(at, _)| choice >> at & 1 == 1);
                let names = String::from_iter(chosen.map(|(_, name)| name));
                let before = signature.replace('_', comment);
                let after = without(&names, &before);
                let parsed = syn::parse_str::<syn::ItemFn>(&format!("fn f{after} {{}}"));
                let code = quote::ToTokens::to_token_stream(&parsed.expect(&after)).to_string();
                assert!(
                    "ABCEG".chars().all(|it| code.contains(it) != names.contains(it)),
                    "{after}"
                );
                assert_eq!(after.matches("why").count(), before.matches("why").count(), "{after}");
            }
        }
    }
}
