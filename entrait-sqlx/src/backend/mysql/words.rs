//! Where a word and a statement end in MySQL's SQL.

/// What depends on the server's version and `sql_mode`, which we do not know.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Mode {
    /// The quotes within which a backslash escapes.
    pub escaping_quotes: &'static [u8],
    /// Whether `/*! */` is code. It is not if it names a later version.
    pub runs_comments: bool,
    /// The same for `/*M! */`, which only MariaDB runs.
    pub runs_mariadb_comments: bool,
}

impl Mode {
    pub const USUAL: Self =
        Self { escaping_quotes: b"'\"", runs_comments: true, runs_mariadb_comments: true };

    /// The other modes, if they can make a difference to `sql`.
    pub fn others(sql: &str) -> Vec<Self> {
        // As it is, under `ANSI_QUOTES`, and under `NO_BACKSLASH_ESCAPES`.
        const QUOTES: [&[u8]; 3] = [b"'\"", b"'", b""];
        const COMMENTS: [(bool, bool); 4] =
            [(true, true), (true, false), (false, true), (false, false)];
        let quotes = if sql.contains('\\') { &QUOTES[..] } else { &QUOTES[..1] };
        let comments = if sql.contains('!') { &COMMENTS[..] } else { &COMMENTS[..1] };
        let all = quotes.iter().flat_map(|&escaping_quotes| {
            comments.iter().map(move |&(runs_comments, runs_mariadb_comments)| Self {
                escaping_quotes,
                runs_comments,
                runs_mariadb_comments,
            })
        });
        all.filter(|it| *it != Self::USUAL).collect()
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Word<'a>(&'a [u8]);

impl Word<'_> {
    #[inline]
    pub fn is(self, keywords: &[&str]) -> bool {
        keywords.iter().any(|it| self.0.eq_ignore_ascii_case(it.as_bytes()))
    }
}

/// The words and quoted names outside strings and comments. It gives `None` at the end of each
/// statement, and then goes on with the next.
#[derive(Clone)]
pub(super) struct Words<'a> {
    rest: &'a [u8],
    mode: Mode,
    is_in_running_comment: bool,
    pub has_open_quote: bool,
}

impl<'a> Iterator for Words<'a> {
    type Item = Word<'a>;

    fn next(&mut self) -> Option<Word<'a>> {
        loop {
            match *self.rest {
                [] => return None,
                [b';', ..] => {
                    self.skip(1);
                    return None;
                }
                [b'\'', ..] => _ = self.take_quoted(b'\''),
                [quote @ (b'"' | b'`'), ..] => return Some(self.take_quoted(quote)),
                // Without the space, it is two minus signs.
                [b'#', ..] | [b'-', b'-', ..=b' ' | 0x7f, ..] => self.skip_past(b"\n"),
                [b'/', b'*', b'!', ..] if self.mode.runs_comments => self.enter_comment(3),
                [b'/', b'*', b'M', b'!', ..] if self.mode.runs_mariadb_comments => {
                    self.enter_comment(4);
                }
                [b'/', b'*', ..] => {
                    self.skip(2);
                    self.skip_past(b"*/");
                }
                [b'*', b'/', ..] if self.is_in_running_comment => {
                    self.is_in_running_comment = false;
                    self.skip(2);
                }
                [b'@', b'@', ..] => self.skip(2),
                // A user's variable, whatever its name is.
                [b'@', ..] => {
                    self.skip(1);
                    self.take_run(is_in_name);
                }
                [first, ..] if is_in_name(first) => return Some(Word(self.take_run(is_in_name))),
                _ => self.skip(1),
            }
        }
    }
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$') || !byte.is_ascii()
}

impl<'a> Words<'a> {
    pub fn new(sql: &'a str, mode: Mode) -> Self {
        Self { rest: sql.as_bytes(), mode, is_in_running_comment: false, has_open_quote: false }
    }

    pub fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    /// The rest of this statement, which stays unread.
    pub fn peek(&self) -> std::iter::Fuse<Self> {
        self.clone().fuse()
    }

    fn skip(&mut self, bytes: usize) {
        self.rest = self.rest.get(bytes..).unwrap_or_default();
    }

    fn skip_past(&mut self, end: &[u8]) {
        let found = self.rest.windows(end.len()).position(|it| it == end);
        self.skip(found.unwrap_or(self.rest.len()) + end.len());
    }

    fn take_run(&mut self, belongs: fn(u8) -> bool) -> &'a [u8] {
        let length = self.rest.iter().take_while(|&&it| belongs(it)).count();
        let (run, rest) = self.rest.split_at(length);
        self.rest = rest;
        run
    }

    /// A version may follow the opening.
    fn enter_comment(&mut self, opening: usize) {
        self.is_in_running_comment = true;
        self.skip(opening);
        self.take_run(|it| it.is_ascii_digit());
    }

    /// A doubled quote reads as an end and a start, which comes to the same.
    fn take_quoted(&mut self, quote: u8) -> Word<'a> {
        let has_escapes = self.mode.escaping_quotes.contains(&quote);
        self.skip(1);
        let start = self.rest;
        while let Some(&byte) = self.rest.first() {
            if byte == quote {
                let inside = &start[..start.len() - self.rest.len()];
                self.skip(1);
                return Word(inside);
            }
            self.skip(if has_escapes && byte == b'\\' { 2 } else { 1 });
        }
        self.has_open_quote = true;
        Word(start)
    }
}
