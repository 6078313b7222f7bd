//! Tells whether a condition holds in the build of a crate.

use std::collections::HashSet;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use proc_macro2::{TokenStream, TokenTree};

use crate::build::Unit;

/// What is set, as the compiler prints it: `unix`, `feature="extra"`.
#[derive(Default)]
pub struct Cfg(HashSet<String>);

/// The parts of a list, between its commas.
pub fn parts(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let tokens = Vec::from_iter(tokens);
    let parts = tokens.split(|it| matches!(it, TokenTree::Punct(it) if it.as_char() == ','));
    parts.filter(|it| !it.is_empty()).map(<[_]>::to_vec).collect()
}

impl Cfg {
    pub fn of(unit: &Unit) -> Result<Self> {
        let mut rustc = Command::new(&unit.invocation.rustc);
        unit.invocation.apply(&mut rustc, |flag, _| ["--cfg", "--target", "-C"].contains(&flag));
        rustc.arg("--print=cfg").current_dir(&unit.invocation.folder);
        let output = rustc.output().context("cannot run the compiler")?;
        ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(Self(String::from_utf8_lossy(&output.stdout).lines().map(str::to_owned).collect()))
    }

    pub fn holds(&self, condition: &[TokenTree]) -> bool {
        let [TokenTree::Ident(operator), TokenTree::Group(list)] = condition else {
            let text = String::from_iter(condition.iter().map(ToString::to_string));
            return text == "true" || self.0.contains(&text);
        };
        let mut operands = parts(list.stream()).into_iter().map(|it| self.holds(&it));
        match operator.to_string().as_str() {
            "all" => operands.all(|it| it),
            "not" => !operands.any(|it| it),
            _ => operands.any(|it| it),
        }
    }
}
