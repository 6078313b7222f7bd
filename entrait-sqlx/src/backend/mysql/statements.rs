//! What MySQL's statements do to a transaction. Many commit it without saying so, so only those
//! that are known not to are let in.

use super::words::{Mode, Word, Words};
use crate::script::Script;

const READING: &[&str] = &["SELECT", "VALUES", "TABLE", "SHOW", "HELP", "CHECKSUM"];
const HARMLESS: &[&str] = &[
    "INSERT",
    "UPDATE",
    "DELETE",
    "REPLACE",
    "DO",
    "EXPLAIN",
    "DESCRIBE",
    "DESC",
    "SAVEPOINT",
    "RELEASE",
    "USE",
    "SIGNAL",
    "GET",
    "HANDLER",
    "PREPARE",
    "DEALLOCATE",
    "KILL",
];
const OPENING: &[&str] = &["BEGIN", "START", "XA", "LOCK"];
const COMMITTING: &[&str] = &[
    "ALTER",
    "ANALYZE",
    "BACKUP",
    "CACHE",
    "CHANGE",
    "CHECK",
    "CREATE",
    "DROP",
    "FLUSH",
    "GRANT",
    "IMPORT",
    "INSTALL",
    "LOAD",
    "OPTIMIZE",
    "RENAME",
    "REPAIR",
    "RESET",
    "REVOKE",
    "SHUTDOWN",
    "STOP",
    "TRUNCATE",
    "UNINSTALL",
    "UNLOCK",
];
const RUNNING_OTHERS: &[&str] =
    &["CALL", "EXECUTE", "IF", "CASE", "LOOP", "WHILE", "REPEAT", "FOR", "DECLARE"];

enum Effect {
    Reads,
    MayWrite,
    Ends,
    Commits,
    /// It commits, and leaves the connection in a transaction.
    Opens,
    /// It runs statements that are not in the text, or not at its top.
    RunsOthers,
    Unknown,
}

pub(super) fn read(sql: &str) -> Script {
    let mut script = Script::default();
    read_into(&mut script, &mut Words::new(sql, Mode::USUAL), true);
    for mode in Mode::others(sql) {
        let mut words = Words::new(sql, mode);
        let mut wider = script;
        // In the wrong mode the inside of a string reads as code, which makes no sense.
        read_into(&mut wider, &mut words, false);
        if !words.has_open_quote {
            script = wider;
        }
    }
    script
}

fn read_into(script: &mut Script, words: &mut Words<'_>, minds_unknown: bool) {
    let mut is_first = true;
    while !words.is_at_end() {
        let Some(verb) = words.next() else { continue };
        script.has_several |= !std::mem::take(&mut is_first);
        let effect = effect(verb, words.peek());
        script.is_query = true;
        script.writes |= !matches!(effect, Effect::Reads);
        match effect {
            Effect::Reads | Effect::MayWrite => {}
            Effect::Unknown if !minds_unknown => {}
            Effect::Commits => script.commits_implicitly = true,
            Effect::Opens => {
                script.commits_implicitly = true;
                script.opens_transaction = true;
            }
            Effect::Ends => {
                script.ends_transaction = true;
                script.opens_transaction |= words.peek().any(|it| it.is(&["CHAIN"]));
            }
            Effect::RunsOthers | Effect::Unknown => {
                script.may_commit = true;
                script.opens_transaction = true;
            }
        }
        for word in words.by_ref() {
            script.has_returning |= word.is(&["RETURNING"]);
        }
    }
}

fn effect<'a>(verb: Word<'a>, mut rest: impl Iterator<Item = Word<'a>> + Clone) -> Effect {
    if verb.is(READING) {
        Effect::Reads
    } else if verb.is(HARMLESS) || is_exempt(verb, rest.clone()) {
        Effect::MayWrite
    } else if verb.is(&["WITH"]) {
        let writes = rest.any(|it| it.is(&["UPDATE", "DELETE"]));
        if writes { Effect::MayWrite } else { Effect::Reads }
    } else if verb.is(&["SET"]) {
        effect_of_set(rest)
    } else if verb.is(&["COMMIT", "ROLLBACK"]) {
        Effect::Ends
    } else if verb.is(OPENING) {
        Effect::Opens
    } else if verb.is(COMMITTING) {
        Effect::Commits
    } else if verb.is(RUNNING_OTHERS) {
        Effect::RunsOthers
    } else {
        Effect::Unknown
    }
}

/// The forms that leave the transaction alone, of verbs that otherwise do not.
fn is_exempt<'a>(verb: Word<'a>, rest: impl Iterator<Item = Word<'a>>) -> bool {
    let mut rest = rest.skip_while(|it| it.is(&["OR", "REPLACE", "WORK"]));
    let first = rest.next().unwrap_or_default();
    let second = rest.next().unwrap_or_default();
    let is_temporary = first.is(&["TEMPORARY"]) && second.is(&["TABLE", "TABLES"]);
    (verb.is(&["CREATE", "DROP"]) && is_temporary)
        || (verb.is(&["DROP"]) && first.is(&["PREPARE"]))
        || (verb.is(&["ROLLBACK"]) && first.is(&["TO"]))
        || (verb.is(&["LOAD"]) && first.is(&["DATA", "XML"]))
        || (verb.is(&["ANALYZE"]) && first.is(&["SELECT", "UPDATE", "DELETE", "FORMAT"]))
}

fn effect_of_set<'a>(mut rest: impl Iterator<Item = Word<'a>> + Clone) -> Effect {
    let first = rest.clone().next().unwrap_or_default();
    if rest.clone().any(|it| it.is(&["AUTOCOMMIT"])) {
        Effect::Opens
    } else if first.is(&["PASSWORD", "DEFAULT"]) {
        Effect::Commits
    } else if first.is(&["STATEMENT"]) {
        // MariaDB's `SET STATEMENT name = value FOR statement`.
        rest.find(|it| it.is(&["FOR"]));
        match rest.next() {
            Some(verb) if !verb.is(&["SET"]) => effect(verb, rest),
            _ => Effect::Unknown,
        }
    } else {
        Effect::MayWrite
    }
}
