//! Writes `entry_point_list.rs` from the list of attributes. Run with `UPDATE_EXPANSIONS=1` to save it.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use crate::entry_point::{ATTRIBUTES, Attribute, EntryPoint};

/// Each set of the features that the attribute heeds and that Cargo can turn on.
fn feature_sets(attribute: &Attribute) -> Vec<Vec<&'static str>> {
    let mut sets = vec![Vec::new()];
    for feature in attribute.heeds {
        let with_it: Vec<_> = sets.iter().map(|set| [set, &[*feature][..]].concat()).collect();
        sets.extend(with_it);
    }
    sets.retain(|set| set.contains(&"async_trait") || !set.contains(&"use_async_trait"));
    sets
}

/// The Cargo feature of this crate under which a function is compiled.
fn condition(attribute: &Attribute, set: &[&str]) -> &'static str {
    let is_wiring =
        ["entrait_context", "entrait_app", "entrait_blueprint"].contains(&attribute.name);
    match set {
        _ if is_wiring => "#[cfg(feature = \"wiring\")]\n",
        [] => "",
        [.., "erase"] => "#[cfg(feature = \"erase\")]\n",
        _ => "#[cfg(feature = \"feature-sets\")]\n",
    }
}

#[test]
fn the_list_is_up_to_date() {
    let mut list = String::from("// Written by `tests/entry_points.rs`.\n");
    for attribute in ATTRIBUTES {
        let sets = feature_sets(attribute);
        for group in sets.chunk_by(|a, b| condition(attribute, a) == condition(attribute, b)) {
            writeln!(list, "\n{}entry_points! {{", condition(attribute, &group[0])).unwrap();
            for set in group {
                writeln!(list, "    {}", attribute.entry_point(set)).unwrap();
            }
            list.push_str("}\n");
        }
    }
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/entry_point_list.rs");
    if env::var_os("UPDATE_EXPANSIONS").is_some() {
        fs::write(&path, &list).unwrap();
    }
    let saved = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(saved == list, "`entry_point_list.rs` is out of date; run with UPDATE_EXPANSIONS=1");
}

#[test]
fn a_name_says_its_attribute_and_its_features() {
    for attribute in ATTRIBUTES {
        for set in feature_sets(attribute) {
            let name = attribute.entry_point(&set);
            let mut read = EntryPoint::named(&name).unwrap();
            read.features.retain(|it| !it.is_empty());
            assert_eq!(read.attribute.name, attribute.name);
            assert_eq!(read.features, set);
        }
    }
}
