//! The layers as clients of the `clients` crate.

use clients::{OverrideBuilder, OverrideGuard, client, get};

/// What the lowest layer adds. A client has no state.
pub const SEED: u64 = 7;

client! {
    struct Layer1 as layer1 {
        fn call(x: u64) -> u64 = |x: u64| x.wrapping_add(SEED);
    }
}

client! {
    struct Layer2 as layer2 {
        fn call(x: u64) -> u64 = body2;
    }
}

fn body2(x: u64) -> u64 {
    get::<Layer1>().call(x).wrapping_mul(31) ^ 2
}

client! {
    struct Layer3 as layer3 {
        fn call(x: u64) -> u64 = body3;
    }
}

fn body3(x: u64) -> u64 {
    get::<Layer2>().call(x).wrapping_mul(31) ^ 3
}

client! {
    struct Layer4 as layer4 {
        fn call(x: u64) -> u64 = body4;
    }
}

fn body4(x: u64) -> u64 {
    get::<Layer3>().call(x).wrapping_mul(31) ^ 4
}

client! {
    struct Layer5 as layer5 {
        fn call(x: u64) -> u64 = body5;
    }
}

fn body5(x: u64) -> u64 {
    get::<Layer4>().call(x).wrapping_mul(31) ^ 5
}

client! {
    struct Layer6 as layer6 {
        fn call(x: u64) -> u64 = body6;
    }
}

fn body6(x: u64) -> u64 {
    get::<Layer5>().call(x).wrapping_mul(31) ^ 6
}

client! {
    struct Layer7 as layer7 {
        fn call(x: u64) -> u64 = body7;
    }
}

fn body7(x: u64) -> u64 {
    get::<Layer6>().call(x).wrapping_mul(31) ^ 7
}

client! {
    struct Layer8 as layer8 {
        fn call(x: u64) -> u64 = body8;
    }
}

fn body8(x: u64) -> u64 {
    get::<Layer7>().call(x).wrapping_mul(31) ^ 8
}

/// Calls through 3 layers.
#[inline(never)]
pub fn call_3(x: u64) -> u64 {
    get::<Layer3>().call(x)
}

/// Calls through 8 layers.
#[inline(never)]
pub fn call_8(x: u64) -> u64 {
    get::<Layer8>().call(x)
}

/// Makes the lowest layer return its argument, until the guard is dropped.
pub fn override_layer1() -> OverrideGuard {
    let mut builder = OverrideBuilder::new();
    builder.set(Layer1 { call: |x| x });
    builder.enter()
}
