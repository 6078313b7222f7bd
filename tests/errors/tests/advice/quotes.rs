//! Ties each mended program to a pinned message.

use std::fs;
use std::path::{Path, PathBuf};

const MARK: &str = "// > ";

/// The path and the text of each file in `folder`, at any depth, that has the `extension`.
fn files(folder: &Path, extension: &str) -> Vec<(PathBuf, String)> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|it| it == extension) {
            let text = fs::read_to_string(&path).unwrap();
            found.push((path, text));
        }
    }
    found
}

#[test]
fn each_program_quotes_a_pinned_message() {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests");
    let pinned = files(&tests.join("ui-features"), "stderr");
    let is_pinned = |words: &str| pinned.iter().any(|(_, errors)| errors.contains(words));

    let mut programs = 0;
    let mut problems = Vec::new();
    for (path, source) in files(&tests.join("advice"), "rs") {
        let file = path.file_name().unwrap().to_string_lossy();
        for (above, line) in source.lines().zip(source.lines().skip(1)) {
            let Some(name) = line.strip_prefix("mod ").and_then(|it| it.strip_suffix(" {")) else {
                continue;
            };
            programs += 1;
            match above.strip_prefix(MARK).filter(|words| !words.trim().is_empty()) {
                Some(words) if is_pinned(words) => {}
                Some(words) => problems.push(format!("{file}, {name}: no message says: {words}")),
                None => problems.push(format!("{file}, {name}: quote its advice after `{MARK}`")),
            }
        }
    }
    assert!(programs > 0, "found no mended program");
    assert!(problems.is_empty(), "\n{}", problems.join("\n"));
}
