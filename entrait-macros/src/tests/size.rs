//! Inputs that are very long, or too deep.

use super::harness::{Input, feature_sets, first_error};
use crate::syntax::tokens;

#[test]
fn a_module_of_2000_functions_expands() {
    let functions: String =
        (0..2000).map(|n| format!("pub fn f{n}(deps: &impl A{n}, a: u8) -> u8 {{ a }}")).collect();
    let input = Input::new(&format!("#[entrait(Big)] mod big {{ {functions} }}"));
    let output = input.expand(feature_sets()[0], || true);
    assert_eq!(first_error(&output), None);
    let mut definitions = 0;
    tokens::any_word(output, |word, trees, at| {
        let is_defined = tokens::is_word(tokens::before(trees, at, 1), "fn");
        definitions += usize::from(is_defined && word == "f1999");
        false
    });
    assert_eq!(definitions, 3, "the function, the method and its impl");
}

#[test]
fn every_kind_of_nesting_has_a_limit() {
    let kinds = [
        ("a: @", "Vec<", "u8", ">"),
        ("a: @", "(", "u8", ",)"),
        ("a: @", "&", "u8", ""),
        ("a: @", "*const ", "u8", ""),
        ("a: @", "fn() -> ", "u8", ""),
        ("a: @", "impl A<B = ", "u8", ">"),
        ("a: @", "<", "u8", " as A>::B"),
        ("a: [u8; @]", "1 + ", "1", ""),
        ("a: [u8; @]", "-", "1", ""),
        ("a: [u8; @]", "{", "1", "}"),
        ("a: [u8; @]", "|a, b| ", "1", ""),
        ("a: [u8; @]", "", "f", "()"),
        ("@: u8", "(", "a", ",)"),
        ("@: u8", "&", "a", ""),
        ("#[@] a: u8", "cfg_attr(a, ", "b", ")"),
    ];
    for (parameter, open, middle, close) in kinds {
        let nested = format!("{}{middle}{}", open.repeat(1000), close.repeat(1000));
        let parameter = parameter.replace('@', &nested);
        let input = Input::new(&format!("#[entrait(Foo)] fn foo(deps: &impl A, {parameter}) {{}}"));
        let output = input.expand(feature_sets()[0], || true).to_string();
        assert!(output.contains("levels deep"), "{open}{middle}{close}");
    }
}

/// A pass that visited each level twice would never finish.
#[test]
fn types_nested_64_deep_expand() {
    let expand_all = || {
        for (open, close) in [("dyn Fn(", ")"), ("fn(", ")"), ("impl A<B = ", ">"), ("(", ",)")] {
            let ty = format!("&{}u8{}", open.repeat(64), close.repeat(64));
            let input =
                Input::new(&format!("#[entrait(Foo)] fn foo(d: &impl A, a: {ty}) -> {ty} {{}}"));
            let output = input.expand(feature_sets()[1], || true);
            assert_eq!(first_error(&output), None, "{open}{close}");
        }
    };
    // As much stack as the compiler gives a macro.
    std::thread::Builder::new().stack_size(8 << 20).spawn(expand_all).unwrap().join().unwrap();
}
