//! Transients that multiply past the limit.
#[entrait::entrait_blueprint(app(App))]
mod wiring {
    #[transient]
    fn a() -> u8 { 0 }
    #[transient]
    fn b(_: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8) -> u16 { 0 }
    #[transient]
    fn c(_: u16, _: u16, _: u16, _: u16, _: u16, _: u16, _: u16, _: u16) -> u32 { 0 }
    #[transient]
    fn d(_: u32, _: u32, _: u32, _: u32, _: u32, _: u32, _: u32, _: u32) -> u64 { 0 }
    #[singleton]
    fn e(_: u64, _: u64, _: u64, _: u64, _: u64, _: u64, _: u64, _: u64) -> i8 { 0 }
}

fn main() {
    App::build();
}
