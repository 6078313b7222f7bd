//! Borrows that a method's own signature does not show, or that sit beside a `&mut`.

use std::fmt::Write;

use entrait::*;

#[tokio::test]
async fn an_async_result_borrows_a_parameter_of_the_state() {
    struct Cache<V>(V);

    #[entrait(Peek, associated_future)]
    async fn peek<V>(cache: &Cache<V>) -> &V {
        &cache.0
    }

    assert_eq!(Impl::new(Cache(3)).peek().await, &3);
}

#[tokio::test]
async fn borrowed_arguments_beside_a_mutable_one() {
    struct Text<'a>(&'a str);
    struct Sink<'a>(&'a mut String);

    #[entrait(Join)]
    fn join<D>(_: &D, first: Option<&[&str]>, hidden: Text, sink: &mut Sink, count: &mut usize) {
        sink.0.extend(first.into_iter().flatten().copied().chain([hidden.0]));
        *count += 1;
    }

    #[entrait(Print)]
    async fn print<D>(_: &D, text: &(dyn Fn() -> char + Sync), out: &mut (dyn Write + Send)) {
        out.write_char(text()).unwrap();
    }

    async fn run(deps: &(impl Join + Print)) -> (String, usize) {
        let mut text = String::new();
        let mut count = 0;
        deps.join(Some(&["a"]), Text("b"), &mut Sink(&mut text), &mut count);
        deps.print(&|| 'c', &mut text).await;
        (text, count)
    }

    assert_eq!(run(&Impl::new(())).await, ("abc".to_owned(), 1));
    #[cfg(feature = "unimock")]
    assert_eq!(run(&unimock::Unimock::new_partial(())).await, ("abc".to_owned(), 1));
}
