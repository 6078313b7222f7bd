//! Reads the SQL of PostgreSQL and SQLite, which differ little.

use crate::script::Script;

/// How a server's SQL differs in where a word or a statement ends.
pub(super) struct Dialect {
    /// `/* /* */ */` is one comment.
    pub nests_comments: bool,
    /// `$tag$..$tag$` and `E'\''` are strings.
    pub has_dollar_and_escape_strings: bool,
    /// `[name]` and `` `name` `` are names.
    pub has_bracketed_names: bool,
    /// `CREATE TRIGGER` is followed by statements and an `END`.
    pub has_trigger_bodies: bool,
}

impl Script {
    pub(super) fn read(sql: &str, dialect: &Dialect) -> Self {
        let mut script = Self::default();
        let mut words = Words { rest: sql.as_bytes(), dialect };
        let mut is_first = true;
        while !words.rest.is_empty() {
            let Some(verb) = words.next() else { continue };
            script.has_several |= !std::mem::take(&mut is_first);
            script.read_statement(verb, &mut words);
            words.by_ref().for_each(drop);
        }
        script
    }

    fn read_statement(&mut self, verb: Word<'_>, words: &mut Words<'_>) {
        if verb.is(&["SELECT", "VALUES"]) {
            self.is_query = true;
        } else if verb.is(&["COMMIT", "END", "ABORT"]) {
            self.ends_transaction = true;
        } else if verb.is(&["ROLLBACK"]) {
            self.ends_transaction |= !words.peek().any(|it| it.is(&["TO"]));
        } else if verb.is(&["PREPARE"]) {
            self.ends_transaction |= words.peek().next().is_some_and(|it| it.is(&["TRANSACTION"]));
        } else if verb.is(&["BEGIN", "START", "SAVEPOINT", "SET"]) {
            self.opens_transaction |= !verb.is(&["SET"]);
            self.asks_for_snapshot |= words.peek().any(|it| it.is(&["REPEATABLE", "SERIALIZABLE"]));
        } else if !verb.is(&["LOCK", "SHOW", "RELEASE"]) {
            // `INTO` follows `INSERT`, `MERGE` and `REPLACE`, which is also a function's name.
            let is_write = |word: Word<'_>| word.is(&["INTO", "UPDATE", "DELETE"]);
            self.is_query = true;
            self.writes |= !verb.is(&["WITH"]) || words.peek().any(is_write);
            self.has_returning |= words.peek().any(|it| it.is(&["RETURNING"]));
            self.copies |= verb.is(&["COPY"]) && words.peek().any(|it| it.is(&["STDIN", "STDOUT"]));
            if verb.is(&["CREATE"]) && words.has_body() {
                words.skip_body();
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Word<'a>(&'a [u8]);

impl Word<'_> {
    #[inline]
    fn is(self, keywords: &[&str]) -> bool {
        keywords.iter().any(|it| self.0.eq_ignore_ascii_case(it.as_bytes()))
    }
}

/// The words outside strings, quoted names and comments. It gives `None` at the end of each
/// statement, and then goes on with the next.
#[derive(Clone)]
struct Words<'a> {
    rest: &'a [u8],
    dialect: &'a Dialect,
}

impl<'a> Iterator for Words<'a> {
    type Item = Word<'a>;

    fn next(&mut self) -> Option<Word<'a>> {
        let Dialect { has_dollar_and_escape_strings, has_bracketed_names, .. } = *self.dialect;
        loop {
            let start = self.rest;
            let (&first, rest) = start.split_first()?;
            self.rest = rest;
            match (first, rest.first()) {
                (b';', _) => return None,
                (b'\'' | b'"', _) => self.skip_past(&[first]),
                (b'`', _) if has_bracketed_names => self.skip_past(b"`"),
                (b'[', _) if has_bracketed_names => self.skip_past(b"]"),
                (b'-', Some(b'-')) => self.skip_past(b"\n"),
                (b'/', Some(b'*')) => self.skip_comment(),
                (b'$', _) if has_dollar_and_escape_strings => self.skip_dollar_string(start),
                (b'e' | b'E', Some(b'\'')) if has_dollar_and_escape_strings => {
                    self.skip_escape_string();
                }
                _ if is_in_name(first) => {
                    let length = start.iter().take_while(|&&it| is_in_name(it) || it == b'$');
                    let (word, rest) = start.split_at(length.count());
                    self.rest = rest;
                    return Some(Word(word));
                }
                _ => {}
            }
        }
    }
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

impl Words<'_> {
    /// The rest of this statement, which stays unread.
    fn peek(&self) -> std::iter::Fuse<Self> {
        self.clone().fuse()
    }

    /// Whether the rest of a `CREATE` has statements in it.
    fn has_body(&self) -> bool {
        let kind = self.peek().find(|it| !it.is(&["TEMP", "TEMPORARY"]));
        let is_trigger = kind.is_some_and(|it| it.is(&["TRIGGER"]));
        let words = Vec::from_iter(self.peek());
        let is_atomic = words.windows(3).any(|three| {
            three[0].is(&["BEGIN"]) && three[1].is(&["ATOMIC"]) && !three[2].is(&["END"])
        });
        is_atomic || (is_trigger && self.dialect.has_trigger_bodies)
    }

    /// The `END` of a body follows a semicolon, and that of a `CASE` never does.
    fn skip_body(&mut self) {
        while !self.rest.is_empty() {
            self.by_ref().for_each(drop);
            if self.peek().next().is_some_and(|it| it.is(&["END"])) {
                return;
            }
        }
    }

    fn skip(&mut self, bytes: usize) {
        self.rest = self.rest.get(bytes..).unwrap_or_default();
    }

    fn skip_past(&mut self, end: &[u8]) {
        let found = self.rest.windows(end.len()).position(|it| it == end);
        self.skip(found.unwrap_or(self.rest.len()) + end.len());
    }

    fn skip_comment(&mut self) {
        self.skip(1);
        let mut depth = 1;
        while depth > 0 && !self.rest.is_empty() {
            match self.rest {
                [b'*', b'/', ..] => depth -= 1,
                [b'/', b'*', ..] if self.dialect.nests_comments => depth += 1,
                _ => {
                    self.skip(1);
                    continue;
                }
            }
            self.skip(2);
        }
    }

    /// `start` begins with a `$`, which may also be that of a parameter.
    fn skip_dollar_string(&mut self, start: &[u8]) {
        let tag = self.rest.iter().take_while(|&&it| is_in_name(it)).count();
        if self.rest.get(tag) == Some(&b'$') {
            self.skip(tag + 1);
            self.skip_past(&start[..tag + 2]);
        }
    }

    fn skip_escape_string(&mut self) {
        self.skip(1);
        loop {
            match self.rest {
                [b'\\', ..] | [b'\'', b'\'', ..] => self.skip(2),
                [b'\'', ..] | [] => return self.skip(1),
                _ => self.skip(1),
            }
        }
    }
}
