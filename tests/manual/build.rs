//! Finds the Rust blocks of the manual, and writes a module for each.

mod blocks;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use blocks::Block;

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut index = String::new();
    let mut compiled = Vec::new();
    let mut excerpts = Vec::new();
    for page in pages(Path::new("../.."))? {
        let stem = page.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
        let stem = stem.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
        let blocks = blocks::all(&fs::read_to_string(&page)?);
        let rust = blocks.into_iter().filter(|it| it.info.starts_with("rust"));
        for (number, Block { line, info, code }) in rust.enumerate() {
            let name = format!("page_{stem}_line_{line}");
            let item = match info.as_str() {
                "rust" => {
                    let file = out.join(format!("{name}.rs"));
                    fs::write(&file, test_module(line, &code))?;
                    fs::write(out.join(format!("{stem}_{}.rs", number + 1)), &code)?;
                    compiled.push(unindented(&code));
                    format!("#[cfg(test)] #[path = {file:?}] mod {name};\n")
                }
                "rust,compile_fail" => {
                    let doc = format!("```compile_fail\n{code}```");
                    format!("#[cfg(doctest)] #[doc = {doc:?}] mod {name} {{}}\n")
                }
                "rust,ignore" => {
                    excerpts.push((name, unindented(&code)));
                    continue;
                }
                _ => {
                    let page = page.display();
                    return Err(format!("{page}:{line}: write rust or rust,compile_fail").into());
                }
            };
            index.push_str(&item);
        }
    }
    for (name, excerpt) in excerpts {
        if !compiled.iter().any(|code| code.contains(&excerpt)) {
            return Err(format!("{name} is no part of a block that is compiled").into());
        }
    }
    Ok(fs::write(out.join("blocks.rs"), index)?)
}

fn unindented(code: &str) -> String {
    code.lines().flat_map(|line| [line.trim_start(), "\n"]).collect()
}

/// The README and the manual's pages. Cargo is told to watch them, and to watch for new ones.
fn pages(root: &Path) -> io::Result<Vec<PathBuf>> {
    let readme = root.join("README.md");
    let docs = root.join("docs");
    println!("cargo::rerun-if-changed={}", readme.display());
    println!("cargo::rerun-if-changed={}", docs.display());
    let mut pages = vec![readme];
    for entry in fs::read_dir(docs)? {
        pages.push(entry?.path());
    }
    pages.retain(|page| page.extension().is_some_and(|it| it == "md"));
    // Its blocks build on each other, and have a test of their own.
    pages.retain(|page| !page.ends_with("guide.md"));
    pages.sort();
    Ok(pages)
}

/// The code at the lines that it has on its page, and a test that runs its `main`.
fn test_module(line: usize, code: &str) -> String {
    let runner = if code.contains("fn main()") {
        "#[test] fn main_runs() -> impl ::std::process::Termination { main() }\n"
    } else {
        ""
    };
    format!("{}{code}{runner}", "\n".repeat(line))
}
