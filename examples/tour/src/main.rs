//! One piece of logic, run on two adapters. Try it with `cargo run -p tour`.

use entrait::*;

/// A leaf: something that the app itself provides.
#[entrait]
trait Brand {
    fn brand(&self) -> &str;
}

/// A port: the logic says what it needs, and each app selects an adapter for it.
#[entrait(MessengerImpl, delegate_by = DelegateMessenger)]
trait Messenger {
    fn send(&self, to: &str, text: &str);
}

/// A function names what it needs as bounds on `deps`. The attribute adds the trait `Greeting`.
#[entrait(Greeting)]
fn greeting(deps: &impl Brand, name: &str) -> String {
    format!("Welcome to {}, {name}!", deps.brand())
}

/// The logic. It names only what it calls: that `Greeting` needs `Brand` is not its concern.
#[entrait(Welcome)]
fn welcome(deps: &(impl Greeting + Messenger), name: &str) {
    deps.send(name, &deps.greeting(name));
}

/// An adapter that needs nothing.
struct Chat;

#[entrait]
impl MessengerImpl for Chat {
    fn send<D>(_deps: &D, to: &str, text: &str) {
        println!("  @{to}: {text}");
    }
}

/// An adapter with deps of its own.
struct Letter;

#[entrait]
impl MessengerImpl for Letter {
    fn send(deps: &impl Brand, to: &str, text: &str) {
        println!("  Dear {to},");
        println!("  {text}");
        println!("  Yours, {}", deps.brand());
    }
}

/// An app is any type that provides the leaves and selects the adapters.
struct Forum;

impl Brand for Forum {
    fn brand(&self) -> &str {
        "the forum"
    }
}

impl DelegateMessenger<Self> for Forum {
    type Target = Chat;
}

/// A second app, with state and another adapter.
struct Hotel {
    name: String,
}

impl Brand for Hotel {
    fn brand(&self) -> &str {
        &self.name
    }
}

impl DelegateMessenger<Self> for Hotel {
    type Target = Letter;
}

// The compiler checks the whole graph. Remove an impl above, and it names what is missing.
assert_wired!(Forum: Welcome);
assert_wired!(Hotel: Welcome);

fn main() {
    println!("`welcome` on an app that selects the Chat adapter:");
    Impl::new(Forum).welcome("guest");

    println!("The same `welcome` on an app that selects the Letter adapter:");
    let name = "the Grand Hotel".to_owned();
    Impl::new(Hotel { name }).welcome("guest");
}
