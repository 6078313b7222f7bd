//! Whatever the tokens, the result is an expansion or an error, and the user's item is still there.
//!
//! `ENTRAIT_MUTATIONS=seed,count` runs other cases, or more.

use std::collections::{BTreeMap, BTreeSet};
use std::{env, panic};

use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::harness::{FeatureSet, Input, feature_sets, first_error};
use super::seeds::{self, FRAGMENTS};
use crate::syntax::tokens::{self, before, is_word};

#[test]
fn the_seeds_are_valid() {
    let mut faults = Vec::new();
    for seed in seeds::all() {
        let input = Input::new(seed);
        for features in feature_sets() {
            let fault = match check(&input, features, &mut Rng::with_seed(0)) {
                Ok(output) => first_error(&output)
                    .filter(|it| !it.contains("needs entrait's feature"))
                    .or_else(|| syn::parse2::<syn::File>(output).err().map(|it| it.to_string())),
                Err(fault) => Some(fault),
            };
            faults.extend(fault.map(|fault| format!("{fault}: {seed}")));
        }
    }
    faults.dedup();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn mutants_expand_or_get_an_error() {
    let setting = env::var("ENTRAIT_MUTATIONS").unwrap_or_else(|_| "0,2000".into());
    let (seed, count) = setting.split_once(',').expect("ENTRAIT_MUTATIONS=seed,count");
    let mut rng = Rng::with_seed(seed.parse().unwrap());
    let seeds: Vec<_> = seeds::all().map(Input::new).collect();
    let mut faults = BTreeMap::new();
    for _ in 0..count.parse::<u64>().unwrap() {
        let input = mutant(&seeds, &mut rng);
        let set = rng.usize(..feature_sets().len());
        if let Err(fault) = check(&input, feature_sets()[set], &mut rng) {
            let Input { name, args, item } = input;
            let case = format!("{fault}, with feature set {set}:\n#[{name}({args})] {item}");
            faults.entry(fault).or_insert(case);
        }
    }
    assert!(faults.is_empty(), "{}", Vec::from_iter(faults.into_values()).join("\n\n"));
}

fn check(input: &Input, features: FeatureSet, rng: &mut Rng) -> Result<TokenStream, String> {
    let mut is_whole = true;
    let holds = || {
        let holds = rng.bool();
        is_whole &= holds;
        holds
    };
    let output = panic::catch_unwind(panic::AssertUnwindSafe(|| input.expand(features, holds)))
        .map_err(|panic| format!("a panic ({:?})", panic.downcast_ref::<String>()))?;
    let given = declared(&input.item);
    let kept = declared(&output);
    let is_lost = (output.is_empty() && !input.item.is_empty()) || !given.is_subset(&kept);
    // A part may have been configured out.
    if is_lost && is_whole && is_item(&input.item) {
        return Err("the item is lost".into());
    }
    Ok(output)
}

/// Whether the compiler could pass this on. Its invisible groups hold whole fragments, unlike ours.
fn is_item(item: &TokenStream) -> bool {
    fn is_plain(stream: TokenStream) -> bool {
        stream.into_iter().all(|tree| match tree {
            TokenTree::Group(it) => it.delimiter() != Delimiter::None && is_plain(it.stream()),
            _ => true,
        })
    }
    is_plain(item.clone()) && syn::parse2::<syn::Item>(item.clone()).is_ok()
}

/// The names of the items, however deep.
fn declared(item: &TokenStream) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    tokens::any_word(item.clone(), |word, trees, at| {
        let keywords = ["fn", "mod", "trait", "struct", "enum", "type"];
        if keywords.iter().any(|keyword| is_word(before(trees, at, 1), keyword)) {
            names.insert(word.to_string());
        }
        false
    });
    names
}

fn mutant(seeds: &[Input], rng: &mut Rng) -> Input {
    let mut input = rng.choice(seeds).unwrap().clone();
    for _ in 0..[1, 1, 1, 2, 2, 4][rng.usize(..6)] {
        match rng.u8(..16) {
            0 => input.name.clone_from(&rng.choice(seeds).unwrap().name),
            1 => {
                let own = &input.args;
                let more = &rng.choice(seeds).unwrap().args;
                input.args = if rng.bool() { quote!(#own, #more) } else { more.clone() };
            }
            2 | 3 => input.args = mutated(input.args, rng),
            _ => input.item = mutated(input.item, rng),
        }
    }
    input
}

fn size(tree: &TokenTree) -> usize {
    match tree {
        TokenTree::Group(group) => {
            1 + group.stream().into_iter().map(|it| size(&it)).sum::<usize>()
        }
        _ => 1,
    }
}

/// Changes a short run of tokens. Each place is as likely as another, however deep.
pub fn mutated(stream: TokenStream, rng: &mut Rng) -> TokenStream {
    let mut trees = tokens::trees(stream);
    let mut place = rng.usize(..=trees.iter().map(size).sum::<usize>());
    let mut at = 0;
    while let Some(size) = trees.get(at).map(size).filter(|size| *size <= place) {
        place -= size;
        at += 1;
    }
    if let Some(TokenTree::Group(group)) = trees.get_mut(at).filter(|_| place > 0) {
        *group = tokens::refill(group, mutated(group.stream(), rng));
        return tokens::stream(&trees);
    }
    let end = trees.len().min(at + [1, 1, 1, 2, 3, 5][rng.usize(..6)]);
    let run = tokens::stream(&trees[at..end]);
    let fragment: TokenStream = rng.choice(FRAGMENTS).unwrap().parse().unwrap();
    let replacement = match rng.u8(..9) {
        0 | 1 => quote!(),
        2 => quote!(#run #run),
        3 if at < end => {
            let other = rng.usize(..trees.len());
            trees.swap(at, other);
            return tokens::stream(&trees);
        }
        4 => {
            use Delimiter::{Brace, Bracket, None, Parenthesis};
            let group = Group::new(rng.choice([Parenthesis, Bracket, Brace, None]).unwrap(), run);
            quote!(#group)
        }
        5 => quote!(Option<#run>),
        6 => quote!(#fragment #run),
        _ => fragment,
    };
    trees.splice(at..end, replacement);
    tokens::stream(&trees)
}
