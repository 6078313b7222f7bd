//! A result borrows from the same thing through the method as through the function.

use entrait::*;

#[derive(Debug, PartialEq)]
struct Word<'a>(&'a str);
#[entrait]
trait Name {
    fn name(&self) -> &str;
}
struct App;
impl Name for App {
    fn name(&self) -> &str {
        "app"
    }
}

#[tokio::test]
async fn with_owned_deps_the_result_borrows_from_the_argument() {
    #[entrait(Strip)]
    mod strip {
        pub fn strip(deps: impl super::Name, text: &str) -> &str {
            text.trim_start_matches(deps.name())
        }
        pub async fn strip_later(deps: impl super::Name, text: &str) -> &str {
            text.trim_start_matches(deps.name())
        }
    }
    assert_eq!(
        (Impl::new(App).strip("apple"), Impl::new(App).strip_later("apply").await),
        ("le", "ly")
    );
}

#[test]
fn a_dyn_port_lends_from_the_app_or_from_an_argument() {
    #[entrait(PickImpl, delegate_by = ref)]
    #[allow(mismatched_lifetime_syntaxes)]
    trait Pick {
        fn own(&self, hint: &str) -> Word;
        fn given<'a>(&self, text: &'a str) -> &'a str;
        fn either<'a, 'b: 'a>(&'a self, text: &'b str) -> &'a str;
        fn editor(&self) -> fn(&str) -> &str;
    }
    struct Picker;
    #[entrait(ref)]
    impl PickImpl for Picker {
        fn own<'a>(deps: &'a impl Name, _: &str) -> Word<'a> {
            Word(deps.name())
        }
        fn given<'a, D>(_: &D, text: &'a str) -> &'a str {
            text
        }
        fn either<'a, 'b: 'a>(deps: &'a impl Name, text: &'b str) -> &'a str {
            text.max(deps.name())
        }
        fn editor<D>(_: &D) -> fn(&str) -> &str {
            str::trim
        }
    }
    impl AsRef<dyn PickImpl<Self>> for App {
        fn as_ref(&self) -> &dyn PickImpl<Self> {
            &Picker
        }
    }
    let app = Impl::new(App);
    let own = app.own(&String::from("gone"));
    let given = Impl::new(App).given("given");
    assert_eq!((own, given, app.either("z"), app.editor()(" x")), (Word("app"), "given", "z", "x"));
}

#[tokio::test]
async fn lifetimes_hide_in_arguments() {
    struct Sink<'a>(&'a mut String);
    #[entrait(Emit)]
    fn emit(deps: &impl Name, sink: &mut Sink, also: Option<&mut dyn std::fmt::Write>) {
        sink.0.push_str(deps.name());
        also.unwrap().write_str("also").unwrap();
    }
    #[entrait(Measure)]
    async fn measure<D>(
        _: &D,
        words: impl Iterator<Item = &str>,
        edit: impl for<'a> Fn(&'a str) -> &'a str,
    ) -> usize {
        words.map(|word| edit(word).len()).sum()
    }
    let mut first = String::new();
    let mut second = String::new();
    Impl::new(App).emit(&mut Sink(&mut first), Some(&mut second));
    assert_eq!((&*first, &*second), ("app", "also"));
    assert_eq!(Impl::new(App).measure([" a", "b "].into_iter(), str::trim).await, 2);
}

#[test]
fn a_method_is_as_higher_ranked_as_its_function() {
    trait Parse<'a> {
        fn parse_from(&self, text: &'a str) -> &'a str;
    }
    impl<'a, T> Parse<'a> for Impl<T> {
        fn parse_from(&self, text: &'a str) -> &'a str {
            text.trim()
        }
    }
    #[entrait(Token)]
    fn token<'a, D>(deps: &D, text: &'a str) -> &'a str
    where
        for<'any> D: Parse<'any>,
    {
        deps.parse_from(text)
    }
    #[entrait(Same, no_deps)]
    fn same(text: &str) -> &str {
        text
    }
    type Method = for<'app, 'text> fn(&'app Impl<App>, &'text str) -> &'text str;
    let methods: [Method; 2] = [Token::token, Same::same];
    assert_eq!(methods.map(|method| method(&Impl::new(App), " a")), ["a", " a"]);
}

#[test]
fn a_precise_capture_lets_the_app_go() {
    #[entrait(Ranges)]
    mod ranges {
        pub fn pairs<'a, D: super::Name, V: Copy>(
            _: &D,
            text: &'a str,
            value: V,
        ) -> impl Iterator<Item = (char, V)> + use<'a, D, V> {
            text.chars().map(move |letter| (letter, value))
        }
    }
    #[entrait(Letters, no_deps)]
    fn letters(text: &str) -> impl Iterator<Item = char> + use<'_> {
        text.chars()
    }
    let pairs = Impl::new(App).pairs("a", 1);
    let letters = Impl::new(App).letters("b");
    assert_eq!((pairs.collect(), letters.collect()), (vec![('a', 1)], vec!['b']));
}

#[tokio::test]
async fn without_deps_the_result_outlives_the_app() {
    #[entrait(Text, no_deps)]
    #[allow(mismatched_lifetime_syntaxes)]
    mod text {
        use super::Word;
        pub(super) fn wrap(text: &str) -> Word {
            Word(text)
        }
        pub(super) fn unwrap(word: Word) -> &str {
            word.0
        }
        pub async fn apply(text: &str, edit: fn(&str) -> &str) -> &str {
            edit(text)
        }
        pub fn first(bytes: &mut [u8]) -> Option<&mut u8> {
            bytes.first_mut()
        }
        pub fn letters(text: &str) -> Box<dyn Iterator<Item = char> + '_> {
            Box::new(text.chars())
        }
        pub fn constant(text: &'static str) -> &str {
            text
        }
    }
    let mut bytes = [1];
    let app = Impl::new(Box::new(App));
    let results =
        (app.wrap("a"), app.unwrap(Word("b")), app.apply(" c", str::trim).await, app.constant("d"));
    let first = app.first(&mut bytes);
    let letters = app.letters("ef");
    drop(app);
    assert_eq!(results, (Word("a"), "b", "c", "d"));
    assert_eq!((first, letters.count()), (Some(&mut 1), 2));
}
