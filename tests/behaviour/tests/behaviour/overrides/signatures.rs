//! Receivers, borrowed results and default methods.

use entrait::*;

struct Account {
    owner: String,
    balance: u32,
}

fn account() -> Impl<Account> {
    Impl::new(Account { owner: "real".into(), balance: 5 })
}

#[entrait]
trait Funds {
    fn deposit(&mut self, amount: u32) -> u32;
    fn close(self) -> u32;
    fn owner(&self) -> &str;
    fn greeting(&self) -> String {
        format!("dear {}", self.owner())
    }
}

impl Funds for Account {
    fn deposit(&mut self, amount: u32) -> u32 {
        self.balance += amount;
        self.balance
    }

    fn close(self) -> u32 {
        self.balance
    }

    fn owner(&self) -> &str {
        &self.owner
    }
}

#[entrait(Empty)]
async fn empty(app: &mut Account) -> u32 {
    std::mem::take(&mut app.balance)
}

#[entrait(Holder)]
async fn holder(app: &Account) -> &str {
    &app.owner
}

#[entrait(Text)]
mod text {
    pub fn trim<'a, D>(_: &D, text: &'a str) -> &'a str {
        text.trim()
    }

    pub async fn trim_later<'a, D>(_: &D, text: &'a str) -> &'a str {
        text.trim()
    }

    pub fn finish<D>(_: &D, text: &mut String) {
        text.push('.');
    }
}

#[test]
fn a_mut_receiver() {
    let mut app = account();
    let guard = app.overrides().override_deposit(|amount| amount * 100);
    assert_eq!((app.deposit(2), app.balance), (200, 5));
    drop(guard);
    assert_eq!((app.deposit(2), app.balance), (7, 7));
}

#[tokio::test]
async fn an_async_mut_receiver() {
    let mut app = account();
    let guard = app.overrides().override_empty(|| async { 99 });
    assert_eq!((app.empty().await, app.balance), (99, 5));
    drop(guard);
    assert_eq!((app.empty().await, app.balance), (5, 0));
}

#[test]
fn a_receiver_by_value() {
    let mut app = account();
    let _guard = app.overrides().override_close(|| 99);
    assert_eq!((app.close(), account().close()), (99, 5));
}

#[tokio::test]
async fn a_result_that_borrows_from_self_is_static_and_outlives_the_guard() {
    let mut app = account();
    let guard = app.overrides().override_owner(|| "sync").override_holder(|| async { "async" });
    let names = (app.owner(), app.holder().await);
    drop(guard);
    assert_eq!(names, ("sync", "async"));
    assert_eq!((app.owner(), app.holder().await), ("real", "real"));
}

#[tokio::test]
async fn a_result_that_borrows_from_an_argument() {
    let mut app = Impl::new(());
    let _guard = app
        .overrides()
        .override_trim(|text| &text[..2])
        .override_trim_later(|text| Box::pin(async move { &text[2..] }));
    let text = String::from("abcd");
    assert_eq!((app.trim(&text), app.trim_later(&text).await), ("ab", "cd"));
}

#[test]
fn an_argument_that_is_written_to() {
    let mut app = Impl::new(());
    let _guard = app.overrides().override_finish(|text| text.push('!'));
    let mut text = String::from("go");
    app.finish(&mut text);
    assert_eq!(text, "go!");
}

#[test]
fn a_default_method() {
    let mut app = account();
    assert_eq!(app.greeting(), "dear real");
    let _guard = app.overrides().override_greeting(|| "hi".into());
    assert_eq!(app.greeting(), "hi");
}

#[test]
fn the_default_body_of_a_leaf_runs_on_the_state_and_sees_no_overrides() {
    let mut app = account();
    let _guard = app.overrides().override_owner(|| "other");
    assert_eq!(app.greeting(), "dear real");
}
