//! Whatever the quick reader accepts, syn reads as the same tree.

use fastrand::Rng;
use proc_macro2::TokenStream;

use super::mutations::mutated;
use crate::parse::quick;
use crate::parse::survey::Survey;
use crate::syntax::tokens;

const COMMON: &[&str] = &[
    "fn f()",
    "fn r#type<D>(_: &D, mut x: u64,) -> u64",
    "async fn f(deps: &(impl A + b::B<u8>), id: &'static str) -> Result<Vec<T>, crate::Error>",
    "fn f<'a, D: A + 'a, V>(deps: &'a mut D, v: (V, [u8], (), (u8,))) -> &'a [V] where V: ::b::B,",
    "fn f(&self, a: Box<dyn A<'_, Item = Self> + Send>) -> impl Iterator<Item = &Self::Item> + '_",
    "async fn f<'a>(&'a mut self, a: &dyn super::A, b: &&u8) where Self: Sized, D::Key: Eq + Hash",
];

/// False if the quick reader leaves it to syn.
fn is_read_alike(signature: &TokenStream) -> bool {
    let trees = tokens::trees(signature.clone());
    let mut ours = Survey::default();
    let mut surveyed = Survey::default();
    let Some(read) = quick::signature(&trees, &mut ours) else { return false };
    let parsed = surveyed.admit(&trees).and_then(syn::parse2::<syn::Signature>);
    assert_eq!(parsed.ok(), Some(read), "{signature}");
    assert_eq!(ours.takes_t, surveyed.takes_t, "{signature}");
    true
}

#[test]
fn common_signatures_take_the_short_cut() {
    for signature in COMMON {
        assert!(is_read_alike(&signature.parse().unwrap()), "{signature}");
    }
}

#[test]
fn mutants_are_read_alike_or_left_to_syn() {
    let mut rng = Rng::with_seed(0);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut signature = rng.choice(COMMON).unwrap().parse().unwrap();
        for _ in 0..rng.usize(1..=2) {
            signature = mutated(signature, &mut rng);
        }
        accepted += usize::from(is_read_alike(&signature));
    }
    assert!(accepted > 500, "only {accepted} mutants were compared");
}
