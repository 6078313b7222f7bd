//! The fixture in edition 2021.

#![deny(warnings)]

/// The fixture's modules get no extra items here.
macro_rules! surroundings {
    () => {};
}

#[path = "../../erase.rs"]
pub mod erase;
#[path = "../../fixture.rs"]
pub mod fixture;
#[path = "../../wiring.rs"]
pub mod wiring;
#[path = "../../wrappers.rs"]
pub mod wrappers;

/// `gen` is a name here, though the macros' own edition reserves it.
#[cfg(test)]
mod reserved_later {
    use entrait::*;

    #[entrait(Function)]
    fn gen<D>(_deps: &D, gen: u8) -> u8 {
        gen + 1
    }

    #[entrait(Module)]
    mod module {
        pub fn gen(deps: &impl super::Function, gen: u8) -> u8 {
            deps.gen(gen) + 1
        }
    }

    #[entrait(PortImpl, delegate_by = DelegatePort)]
    trait Port {
        fn gen(&self, gen: u8) -> u8;
    }

    struct Adapter;

    #[entrait]
    impl PortImpl for Adapter {
        fn gen(deps: &impl Module, gen: u8) -> u8 {
            deps.gen(gen) + 1
        }
    }

    struct App;

    impl DelegatePort<Self> for App {
        type Target = Adapter;
    }

    #[test]
    fn names_functions_and_arguments() {
        assert_eq!(Port::gen(&Impl::new(App), 0), 3);
    }
}
