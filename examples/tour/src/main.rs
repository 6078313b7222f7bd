//! One piece of logic, run on two adapters. Try it with `cargo run -p tour`.

use entrait::*;

/// A value that the app holds. Functions find it by its type.
struct Brand(&'static str);

/// A port: the logic says what it needs, and each app provides an adapter for it.
#[entrait(port)]
trait Messenger {
    fn send(&self, to: &str, text: &str);
}

/// A function names what it needs as bounds on `deps`. The attribute adds the trait `Greeting`.
#[entrait(Greeting)]
fn greeting(deps: &impl ParamRef<Brand>, name: &str) -> String {
    format!("Welcome to {}, {name}!", deps.param_ref().0)
}

/// The logic. It names only what it calls: that `Greeting` needs the `Brand` is not its concern.
#[entrait(Welcome)]
fn welcome(deps: &(impl Greeting + Messenger), name: &str) {
    deps.send(name, &deps.greeting(name));
}

/// An adapter is an ordinary struct with an ordinary impl.
struct Chat {
    mark: char,
}

impl Messenger for Chat {
    fn send(&self, to: &str, text: &str) {
        println!("  {}{to}: {text}", self.mark);
    }
}

/// An adapter that needs deps of its own implements `MessengerImpl`, and takes them after `&self`.
struct Letter {
    closing: &'static str,
}

#[entrait]
impl MessengerImpl for Letter {
    fn send(&self, deps: &impl ParamRef<Brand>, to: &str, text: &str) {
        println!("  Dear {to},");
        println!("  {text}");
        println!("  {}, {}", self.closing, deps.param_ref().0);
    }
}

/// An app holds the values, and says which of them provides each port.
#[entrait_app]
struct Forum {
    brand: Brand,
    #[entrait(provides(Messenger))]
    chat: Chat,
}

/// A second app, with the other adapter.
#[entrait_app]
struct Hotel {
    brand: Brand,
    #[entrait(provides(Messenger))]
    letter: Letter,
}

// The compiler checks the whole graph. Remove a field above, and it names what is missing.
assert_wired!(Forum: Welcome);
assert_wired!(Hotel: Welcome);

fn main() {
    println!("`welcome` on an app that provides the Chat adapter:");
    Impl::new(Forum { brand: Brand("the forum"), chat: Chat { mark: '@' } }).welcome("guest");

    println!("The same `welcome` on an app that provides the Letter adapter:");
    let letter = Letter { closing: "Yours" };
    Impl::new(Hotel { brand: Brand("the Grand Hotel"), letter }).welcome("guest");
}
