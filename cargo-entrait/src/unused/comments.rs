//! The comments in a piece of code that is about to go.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};

/// Each comment in `code`, with the white space that leads up to it, and the line break that ends it.
pub fn within(code: &str) -> String {
    let mut tokens = Vec::new();
    if code.contains('/') {
        add_ranges(code.parse().unwrap_or_default(), &mut tokens);
    }
    let mut comments = String::new();
    let mut at = 0;
    for token in tokens {
        let gap = code.get(at..token.start).unwrap_or_default();
        at = token.end;
        let trimmed = gap.trim_end();
        comments += if may_end_in_line_comment(trimmed) { gap } else { trimmed };
    }
    comments
}

pub fn may_end_in_line_comment(code: &str) -> bool {
    code.rsplit('\n').next().is_some_and(|line| line.contains("//"))
}

fn add_ranges(tokens: TokenStream, ranges: &mut Vec<Range<usize>>) {
    for tree in tokens {
        if let TokenTree::Group(group) = tree {
            ranges.push(group.span_open().byte_range());
            add_ranges(group.stream(), ranges);
            ranges.push(group.span_close().byte_range());
        } else {
            ranges.push(tree.span().byte_range());
        }
    }
}
