//! Copies the fixture with `#[entrait::..]` for `#[::entrait::..]`, since the latter spelling
//! turns the generated `#[diagnostic]` attributes off.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

const FIXTURE: &str = "../fixture.rs";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={FIXTURE}");
    let fixture = fs::read_to_string(FIXTURE)?;
    // `include!` takes no inner attributes.
    let lines: Vec<_> = fixture.lines().filter(|line| !line.starts_with("//!")).collect();
    let copy = lines.join("\n").replace("#[::entrait::", "#[entrait::");
    // The macros also go by these words in the text of the file.
    for words in ["no_implicit_prelude", "diagnostic"] {
        assert!(!copy.contains(words), "`{words}` in the fixture may turn the attributes off");
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("fixture.rs"), copy)?)
}
