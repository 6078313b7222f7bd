//! A constructor that nothing needs is dead code, even where other crates could call it.
#![deny(dead_code)]

#[entrait::entrait_blueprint(app(pub App))]
pub mod wiring {
    #[scoped]
    fn private() -> u8 { 0 }
    #[transient]
    pub fn public() -> u16 { 0 }
}

fn main() {
    App::build();
}
