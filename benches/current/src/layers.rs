//! Eight layers, sync and async. The file is also compiled alone, to read its assembly.

use entrait::*;

/// The state that the lowest layer reads.
pub struct State(pub u64);

/// The app whose state holds `seed`.
pub fn app(seed: u64) -> Impl<State> {
    Impl::new(State(seed))
}

/// Layer 1.
#[entrait(pub Layer1)]
fn layer1(state: &State, x: u64) -> u64 {
    x.wrapping_add(state.0)
}

/// Layer 2.
#[entrait(pub Layer2)]
fn layer2(deps: &impl Layer1, x: u64) -> u64 {
    deps.layer1(x).wrapping_mul(31) ^ 2
}

/// Layer 3.
#[entrait(pub Layer3)]
fn layer3(deps: &impl Layer2, x: u64) -> u64 {
    deps.layer2(x).wrapping_mul(31) ^ 3
}

/// Layer 4.
#[entrait(pub Layer4)]
fn layer4(deps: &impl Layer3, x: u64) -> u64 {
    deps.layer3(x).wrapping_mul(31) ^ 4
}

/// Layer 5.
#[entrait(pub Layer5)]
fn layer5(deps: &impl Layer4, x: u64) -> u64 {
    deps.layer4(x).wrapping_mul(31) ^ 5
}

/// Layer 6.
#[entrait(pub Layer6)]
fn layer6(deps: &impl Layer5, x: u64) -> u64 {
    deps.layer5(x).wrapping_mul(31) ^ 6
}

/// Layer 7.
#[entrait(pub Layer7)]
fn layer7(deps: &impl Layer6, x: u64) -> u64 {
    deps.layer6(x).wrapping_mul(31) ^ 7
}

/// Layer 8.
#[entrait(pub Layer8)]
fn layer8(deps: &impl Layer7, x: u64) -> u64 {
    deps.layer7(x).wrapping_mul(31) ^ 8
}

/// Calls through 3 layers.
#[inline(never)]
pub fn call_3(app: &Impl<State>, x: u64) -> u64 {
    app.layer3(x)
}

/// Calls through 8 layers.
#[inline(never)]
pub fn call_8(app: &Impl<State>, x: u64) -> u64 {
    app.layer8(x)
}

#[entrait(Pass1)]
async fn pass1(state: &State, data: [u8; 256]) -> u64 {
    state.0 + u64::from(data[0])
}

#[entrait(Pass2)]
async fn pass2(deps: &impl Pass1, data: [u8; 256]) -> u64 {
    deps.pass1(data).await
}

#[entrait(Pass3)]
async fn pass3(deps: &impl Pass2, data: [u8; 256]) -> u64 {
    deps.pass2(data).await
}

#[entrait(Pass4)]
async fn pass4(deps: &impl Pass3, data: [u8; 256]) -> u64 {
    deps.pass3(data).await
}

#[entrait(Pass5)]
async fn pass5(deps: &impl Pass4, data: [u8; 256]) -> u64 {
    deps.pass4(data).await
}

#[entrait(Pass6)]
async fn pass6(deps: &impl Pass5, data: [u8; 256]) -> u64 {
    deps.pass5(data).await
}

#[entrait(Pass7)]
async fn pass7(deps: &impl Pass6, data: [u8; 256]) -> u64 {
    deps.pass6(data).await
}

#[entrait(Pass8)]
async fn pass8(deps: &impl Pass7, data: [u8; 256]) -> u64 {
    deps.pass7(data).await
}

/// The future of 8 async layers.
pub fn future_8(app: &Impl<State>, data: [u8; 256]) -> impl Future<Output = u64> {
    app.pass8(data)
}
