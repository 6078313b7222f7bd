//! Rename and go-to-definition work in every form as they do in code written by hand.
//!
//! It needs rust-analyzer and the sources of `std`, so it runs only on request: `.ci/editor`.

#[allow(dead_code, reason = "it is here to be read")]
mod program;
mod server;

use std::collections::BTreeSet;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use server::Server;

static PROGRAM: &str = include_str!("program.rs");

#[test]
#[ignore = "needs rust-analyzer"]
fn every_name_is_renamed_and_found() {
    let mut server = Server::start(&package(), PROGRAM);
    let names: BTreeSet<_> = words().map(|it| &PROGRAM[it]).filter(|it| is_checked(it)).collect();
    assert!(names.len() > 30, "only {names:?} are checked");

    let mut faults = Vec::new();
    for name in names {
        let places: Vec<_> = words().filter(|it| PROGRAM[it.clone()] == *name).collect();
        let first = &places[0];
        let last = &places[places.len() - 1];
        let renamed = server.rename(first.start, &format!("{name}2"));
        if renamed != places {
            let texts: Vec<_> = renamed.into_iter().map(|it| &PROGRAM[it]).collect();
            faults.push(format!(
                "`{name}` stands {} times, but a rename replaces {texts:?}",
                places.len()
            ));
        }
        let found = server.definitions(last.start);
        if !matches!(&found[..], [Some(place)] if places.contains(place)) {
            let texts: Vec<_> = found.into_iter().map(|it| it.map(|it| &PROGRAM[it])).collect();
            faults.push(format!("the definition of `{name}` leads to {texts:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn is_checked(name: &str) -> bool {
    let is_type = name.strip_prefix("My").is_some_and(|it| it.starts_with(char::is_uppercase));
    is_type || name.starts_with("my_")
}

/// Where the program's words are, below its opening comment.
fn words() -> impl Iterator<Item = Range<usize>> {
    let code = &PROGRAM[PROGRAM.find("\nuse ").unwrap()..];
    let words =
        code.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|it| !it.is_empty());
    words.map(|word| {
        let start = word.as_ptr().addr() - PROGRAM.as_ptr().addr();
        start..start + word.len()
    })
}

/// A package of the program alone, with every add-on.
fn package() -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap();
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor");
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n[dependencies]\nunimock = '0.6'\n\
         entrait = {{ path = '{}/entrait', features = ['overrides', 'unimock', 'wiring'] }}\n",
        root.display()
    );
    fs::create_dir_all(package.join("src")).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::write(package.join("src/lib.rs"), PROGRAM).unwrap();
    fs::copy(root.join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    package
}
