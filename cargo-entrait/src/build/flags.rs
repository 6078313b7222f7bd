//! The compiler's command line, as flags and a root file.

use std::path::PathBuf;

/// A flag under its short name if it has one, with its value if it takes one.
pub type Flag = (String, Option<String>);

/// The short flags that take no value. Several can stand after one dash, as in `-gO`.
const SWITCHES: [char; 5] = ['g', 'O', 'v', 'V', 'h'];
const LONG_SWITCHES: [&str; 4] = ["--test", "--verbose", "--version", "--help"];
const SHORT_NAMES: [(&str, &str); 5] = [
    ("--codegen", "-C"),
    ("--allow", "-A"),
    ("--warn", "-W"),
    ("--deny", "-D"),
    ("--forbid", "-F"),
];

/// All but a few of the compiler's flags take a value, so one that we do not know is taken to.
/// `None` unless there is a root file.
pub fn parse(arguments: Vec<String>) -> Option<(PathBuf, Vec<Flag>)> {
    let mut arguments = arguments.into_iter();
    let mut flags = Vec::new();
    let mut root = None;
    while let Some(argument) = arguments.next() {
        if LONG_SWITCHES.contains(&argument.as_str()) {
            flags.push((argument, None));
        } else if argument.starts_with("--") {
            let (name, value) = match argument.split_once('=') {
                Some((name, value)) => (name, Some(value.to_owned())),
                None => (argument.as_str(), arguments.next()),
            };
            let short = SHORT_NAMES.iter().find(|(long, _)| *long == name);
            flags.push((short.map_or(name, |(_, short)| short).to_owned(), value));
        } else if let Some(letters) = argument.strip_prefix('-') {
            let mut letters = letters.chars();
            while let Some(letter) = letters.next() {
                if SWITCHES.contains(&letter) {
                    flags.push((format!("-{letter}"), None));
                    continue;
                }
                let joined = Some(letters.as_str().to_owned()).filter(|it| !it.is_empty());
                flags.push((format!("-{letter}"), joined.or_else(|| arguments.next())));
                break;
            }
        } else {
            root = Some(argument.into());
        }
    }
    Some((root?, flags))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The flags, as `name:value`. The root must be found whether it comes before them or after.
    fn read(line: &str) -> String {
        let parsed = |line: String| parse(line.split(' ').map(String::from).collect()).unwrap();
        let (root, flags) = parsed(format!("lib.rs {line}"));
        assert_eq!(root, PathBuf::from("lib.rs"));
        assert_eq!(parsed(format!("{line} lib.rs")), (root, flags.clone()));
        let spelled =
            flags.into_iter().map(|(name, value)| name + ":" + &value.unwrap_or_default());
        Vec::from_iter(spelled).join(" ")
    }

    #[test]
    fn each_flag_of_the_rustc_book_that_takes_a_value() {
        let flags = "--cfg --check-cfg -L -l --crate-type --crate-name --edition --emit --print -o \
            --out-dir --explain --target -W --force-warn -A -D -F -Z --cap-lints -C --extern --sysroot \
            --error-format --color --diagnostic-width --remap-path-prefix --remap-path-scope --json";
        for flag in flags.split(' ') {
            let joint = if flag.starts_with("--") { "=" } else { "" };
            assert_eq!(read(&format!("{flag} a=b")), format!("{flag}:a=b"));
            assert_eq!(read(&format!("{flag}{joint}a=b")), format!("{flag}:a=b"));
        }
    }

    #[test]
    fn long_names_and_switches() {
        assert_eq!(read("--codegen a=b --codegen=c --deny d"), "-C:a=b -C:c -D:d");
        assert_eq!(
            read("-g --test -OvC a -gLb --verbose"),
            "-g: --test: -O: -v: -C:a -g: -L:b --verbose:"
        );
    }
}
