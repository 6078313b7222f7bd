//! Signatures that are very deep or very wide.

#![allow(clippy::type_complexity)]

use entrait::*;

/// Doubles the `Option`s around a type for each `x`, and then defines the items.
macro_rules! deep {
    ([x $($more:tt)*] [$($open:tt)*] [$($close:tt)*]) => {
        deep!([$($more)*] [$($open)* $($open)*] [$($close)* $($close)*]);
    };
    ([] [$($open:tt)*] [$($close:tt)*]) => {
        #[entrait(Echo)]
        fn echo<D>(_deps: &D, value: $($open)* u8 $($close)*) -> $($open)* u8 $($close)* {
            value
        }
    };
}
deep!([x x x x x x] [Option<] [>]);

#[test]
fn a_type_nested_64_deep() {
    assert!(Impl::new(()).echo(None).is_none());
    assert!(matches!(Impl::new(()).echo(Some(Some(None))), Some(Some(None))));
}

/// Defines a function of these parameters, and a call that numbers its arguments from 1.
macro_rules! wide {
    ($($name:ident)*) => {
        #[entrait(Gather)]
        #[allow(clippy::too_many_arguments)]
        fn gather<D>(_deps: &D, $($name: u32),*) -> Vec<u32> {
            vec![$($name),*]
        }

        fn gather_numbers(deps: &impl Gather) -> Vec<u32> {
            let mut numbers = 1..;
            $(let $name = numbers.next().unwrap();)*
            deps.gather($($name),*)
        }
    };
}
wide! {
    a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 a10 a11 a12 a13 a14 a15 a16 a17 a18 a19
    b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 b10 b11 b12 b13 b14 b15 b16 b17 b18 b19
    c0 c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 c12 c13 c14 c15 c16 c17 c18 c19
    d0 d1 d2 d3 d4 d5 d6 d7 d8 d9 d10 d11 d12 d13 d14 d15 d16 d17 d18 d19
    e0 e1 e2 e3 e4 e5 e6 e7 e8 e9 e10 e11 e12 e13 e14 e15 e16 e17 e18 e19
    g0 g1 g2 g3 g4 g5 g6 g7 g8 g9 g10 g11 g12 g13 g14 g15 g16 g17 g18 g19
    h0 h1 h2 h3 h4 h5 h6 h7 h8 h9 h10 h11 h12 h13 h14 h15 h16 h17 h18 h19
    j0 j1 j2 j3 j4 j5 j6 j7 j8 j9 j10 j11 j12 j13 j14 j15 j16 j17 j18 j19
    k0 k1 k2 k3 k4 k5 k6 k7 k8 k9 k10 k11 k12 k13 k14 k15 k16 k17 k18 k19
    l0 l1 l2 l3 l4 l5 l6 l7 l8 l9 l10 l11 l12 l13 l14 l15 l16 l17 l18 l19
}

#[test]
fn two_hundred_parameters() {
    assert_eq!(gather_numbers(&Impl::new(())), Vec::from_iter(1..=200));
}

#[cfg(feature = "unimock")]
#[test]
fn a_spy_runs_both() {
    let spy = unimock::Unimock::new_partial(());
    assert!(matches!(spy.echo(Some(None)), Some(None)));
    assert_eq!(gather_numbers(&spy), Vec::from_iter(1..=200));
}
