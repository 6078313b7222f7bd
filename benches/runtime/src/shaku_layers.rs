//! The layers as shaku components.

use std::sync::Arc;

use shaku::{Component, HasComponent, Interface, module};

trait Layer1: Interface {
    fn call(&self, x: u64) -> u64;
}

#[derive(Component)]
#[shaku(interface = Layer1)]
struct Part1 {
    seed: u64,
}

impl Layer1 for Part1 {
    fn call(&self, x: u64) -> u64 {
        x.wrapping_add(self.seed)
    }
}

macro_rules! layers {
    ($($number:literal $part:ident $layer:ident $below:ident;)*) => {$(
        trait $layer: Interface {
            fn call(&self, x: u64) -> u64;
        }

        #[derive(Component)]
        #[shaku(interface = $layer)]
        struct $part {
            #[shaku(inject)]
            below: Arc<dyn $below>,
        }

        impl $layer for $part {
            fn call(&self, x: u64) -> u64 {
                self.below.call(x).wrapping_mul(31) ^ $number
            }
        }
    )*};
}
layers! {
    2 Part2 Layer2 Layer1;
    3 Part3 Layer3 Layer2;
    4 Part4 Layer4 Layer3;
    5 Part5 Layer5 Layer4;
    6 Part6 Layer6 Layer5;
    7 Part7 Layer7 Layer6;
    8 Part8 Layer8 Layer7;
}

module! {
    Parts {
        components = [Part1, Part2, Part3, Part4, Part5, Part6, Part7, Part8],
        providers = []
    }
}

/// The built module.
pub struct App(Parts);

impl App {
    /// The app whose lowest layer holds `seed`.
    pub fn new(seed: u64) -> Self {
        Self(Parts::builder().with_component_parameters::<Part1>(Part1Parameters { seed }).build())
    }

    /// Calls through 3 layers.
    #[inline(never)]
    pub fn call_3(&self, x: u64) -> u64 {
        HasComponent::<dyn Layer3>::resolve_ref(&self.0).call(x)
    }

    /// Calls through 8 layers.
    #[inline(never)]
    pub fn call_8(&self, x: u64) -> u64 {
        HasComponent::<dyn Layer8>::resolve_ref(&self.0).call(x)
    }
}
