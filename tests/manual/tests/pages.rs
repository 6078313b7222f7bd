//! What the pages say, beyond that each block compiles.

#[path = "../blocks.rs"]
mod blocks;

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{Event, Parser, Tag};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap()
}

fn page(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}

/// Types the guide into an empty folder beside a clone, and runs each of its commands.
#[cfg(unix)]
#[test]
fn the_guide_can_be_followed() {
    let home = tempfile::TempDir::new().unwrap();
    std::os::unix::fs::symlink(root(), home.path().join("entrait")).unwrap();
    let mut folder = home.path().to_owned();
    for blocks::Block { line, info, code } in blocks::all(&page("docs/guide.md")) {
        let (first, rest) = code.split_once('\n').unwrap();
        let file = folder.join(first.trim_start_matches(['#', '/', ' ']));
        match info.as_str() {
            "rust" | "toml" => fs::write(file, &code).unwrap(),
            "diff" => {
                let side = |other| {
                    String::from_iter(
                        rest.lines()
                            .filter(|it| !it.starts_with(other))
                            .flat_map(|it| [it.get(1..).unwrap_or(""), "\n"]),
                    )
                };
                let text = fs::read_to_string(&file).unwrap();
                let old = side('+');
                assert_eq!(
                    text.matches(&old).count(),
                    1,
                    "the change at line {line} fits one place"
                );
                fs::write(file, text.replace(&old, &side('-'))).unwrap();
            }
            "sh" => {
                let mut shell = std::process::Command::new("sh");
                shell.args(["-ec", &format!("{code}pwd")]).current_dir(&folder);
                let output = shell
                    .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("guide"))
                    .env("CARGO_PROFILE_DEV_DEBUG", "false")
                    .output()
                    .unwrap();
                let log = String::from_utf8_lossy(&output.stderr);
                assert!(
                    output.status.success() && !log.contains(") generated "),
                    "line {line}: {log}"
                );
                folder = String::from_utf8(output.stdout).unwrap().lines().last().unwrap().into();
            }
            other => assert_eq!(other, "text"),
        }
    }
}

#[test]
fn the_comparison_counts_its_lines() {
    let page = page("docs/comparison.md");
    let count = |block: &blocks::Block| block.code.lines().filter(|it| !it.is_empty()).count();
    let [ours, twin] = Vec::from_iter(blocks::all(&page).iter().map(count))[..] else {
        panic!("it has two programs")
    };
    assert!(
        page.contains(&format!("| Lines that are not blank | {ours} | {twin} |")),
        "{ours} and {twin}"
    );
}

#[test]
fn every_link_leads_somewhere() {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|it| it.unwrap().path());
    let pages = docs.filter(|it| it.extension().is_some_and(|it| it == "md"));
    for path in pages.chain(["README.md", "examples/shop/README.md"].map(|it| root().join(it))) {
        for event in Parser::new(&page(&path)) {
            let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
            else {
                continue;
            };
            let (file, anchor) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
            let target =
                if file.is_empty() { path.clone() } else { path.parent().unwrap().join(file) };
            let is_there = || {
                target.exists()
                    && (anchor.is_empty() || anchors(&page(&target)).any(|it| it == anchor))
            };
            assert!(file.contains("://") || is_there(), "{dest_url} in {}", path.display());
        }
    }
}

fn anchors(page: &str) -> impl Iterator<Item = String> {
    let headings = page
        .lines()
        .filter(|it| it.starts_with('#'))
        .map(|it| it.trim_start_matches(['#', ' ']).to_lowercase());
    headings.map(|it| {
        it.replace(' ', "-").replace(|it: char| !it.is_alphanumeric() && !"-_".contains(it), "")
    })
}
