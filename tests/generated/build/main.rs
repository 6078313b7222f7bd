//! Writes the generated items to `items.rs` in `OUT_DIR`. The crate's docs give the settings.

mod arguments;
mod attributes;
mod blueprint;
mod check;
mod forms;
mod function;
mod layers;
mod shape;

use std::{env, fs, path::Path};

use fastrand::Rng;

use shape::{Features, Shape};

fn main() {
    let mut seeds = Rng::with_seed(setting("ENTRAIT_SEED", 0));
    let features = Features {
        unimock: cfg!(feature = "unimock"),
        async_trait: cfg!(feature = "async-trait"),
        erase: cfg!(feature = "erase"),
    };
    let mut items: String = (0..setting("ENTRAIT_ITEMS", 300))
        .map(|index| {
            let shape = Shape::draw(&mut seeds.fork(), features);
            let item = forms::item(&shape);
            let check = check::test(&shape, features);
            format!("pub mod item_{index} {{\nuse crate::support::*;\n{item}\n{check}\n}}\n\n")
        })
        .collect();
    if cfg!(feature = "wiring") {
        let mut rng = Rng::with_seed(setting("ENTRAIT_SEED", 0));
        for index in 0..20 {
            items +=
                &format!("pub mod blueprint_{index} {{\n{}\n}}\n\n", blueprint::item(&mut rng));
        }
        for index in 0..setting("ENTRAIT_LAYERED", 9) {
            let item = layers::item(&mut rng, index % 3 > 0);
            items += &format!("pub mod layers_{index} {{\n{item}\n}}\n\n");
        }
    }
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("items.rs"), items).expect("OUT_DIR is writable");
}

/// The number in the environment variable `name`.
fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |text| {
        text.parse().unwrap_or_else(|_| panic!("{name} is not a number: {text:?}"))
    })
}
