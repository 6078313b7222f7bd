//! Cuts the text of a source file into words.
//!
//! proc-macro2 cannot do this for us. Inside a macro it hands the text to the compiler, which reads it in
//! our edition, and so reports an error for a file of edition 2021 that has `##`.

/// The words and marks of Rust source, without its comments and literals.
pub fn words(mut text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    while let Some(first) = text.chars().next() {
        let length = match piece(text, first) {
            Piece::Code(length) => {
                words.push(&text[..length]);
                length
            }
            Piece::Skip(length) => length,
        };
        text = &text[length..];
    }
    words
}

/// The start of some source, with its length in bytes.
enum Piece {
    Code(usize),
    Skip(usize),
}

fn piece(text: &str, first: char) -> Piece {
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    match first {
        _ if first.is_whitespace() => Piece::Skip(first.len_utf8()),
        '/' if text.starts_with("//") => Piece::Skip(text.find('\n').unwrap_or(text.len())),
        '/' if text.starts_with("/*") => Piece::Skip(comment_length(text)),
        '"' => Piece::Skip(string_length(text)),
        '\'' if text.starts_with("'\"'") => Piece::Skip(3),
        '\\' if text.starts_with("\\\"") => Piece::Skip(2),
        ':' if text.starts_with("::") => Piece::Code(2),
        _ if is_word(first) => {
            let length = text.find(|it| !is_word(it)).unwrap_or(text.len());
            match (&text[..length], raw_string_length(&text[length..])) {
                ("r" | "br" | "cr", Some(string)) => Piece::Skip(length + string),
                ("r", None) if text.starts_with("r#") => Piece::Skip(2),
                _ => Piece::Code(length),
            }
        }
        _ => Piece::Code(first.len_utf8()),
    }
}

fn comment_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut depth = 0;
    let mut at = 0;
    while at < bytes.len() {
        match bytes[at..] {
            [b'/', b'*', ..] => {
                depth += 1;
                at += 2;
            }
            [b'*', b'/', ..] if depth == 1 => return at + 2,
            [b'*', b'/', ..] => {
                depth -= 1;
                at += 2;
            }
            _ => at += 1,
        }
    }
    text.len()
}

fn string_length(text: &str) -> usize {
    let mut is_escaped = false;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        if byte == b'"' && !is_escaped {
            return at + 1;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    text.len()
}

/// Of `#"text"#`, which follows the `r`.
fn raw_string_length(text: &str) -> Option<usize> {
    let inside = text.trim_start_matches('#').strip_prefix('"')?;
    let opening = text.len() - inside.len();
    let closing = format!("\"{}", &text[..opening - 1]);
    Some(opening + inside.find(&closing)? + closing.len())
}
