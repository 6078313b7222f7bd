//! A state that was not wrapped in `Impl::new`.
use entrait::*;

#[entrait(Login)]
fn login(_: &impl Sized) {}

fn serve(_: &impl Login) {}
struct Shop;

fn main() {
    serve(&Shop);
    Shop.login();
}
