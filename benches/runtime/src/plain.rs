//! The layers as plain functions. The file is also compiled alone, to read its assembly.

/// The state that the lowest layer reads.
pub struct State(pub u64);

fn layer1(state: &State, x: u64) -> u64 {
    x.wrapping_add(state.0)
}

fn layer2(state: &State, x: u64) -> u64 {
    layer1(state, x).wrapping_mul(31) ^ 2
}

fn layer3(state: &State, x: u64) -> u64 {
    layer2(state, x).wrapping_mul(31) ^ 3
}

fn layer4(state: &State, x: u64) -> u64 {
    layer3(state, x).wrapping_mul(31) ^ 4
}

fn layer5(state: &State, x: u64) -> u64 {
    layer4(state, x).wrapping_mul(31) ^ 5
}

fn layer6(state: &State, x: u64) -> u64 {
    layer5(state, x).wrapping_mul(31) ^ 6
}

fn layer7(state: &State, x: u64) -> u64 {
    layer6(state, x).wrapping_mul(31) ^ 7
}

fn layer8(state: &State, x: u64) -> u64 {
    layer7(state, x).wrapping_mul(31) ^ 8
}

/// Calls through 3 layers.
#[inline(never)]
pub fn call_3(app: &State, x: u64) -> u64 {
    layer3(app, x)
}

/// Calls through 8 layers.
#[inline(never)]
pub fn call_8(app: &State, x: u64) -> u64 {
    layer8(app, x)
}

async fn pass1(state: &State, data: [u8; 256]) -> u64 {
    state.0 + u64::from(data[0])
}

async fn pass2(state: &State, data: [u8; 256]) -> u64 {
    pass1(state, data).await
}

async fn pass3(state: &State, data: [u8; 256]) -> u64 {
    pass2(state, data).await
}

async fn pass4(state: &State, data: [u8; 256]) -> u64 {
    pass3(state, data).await
}

async fn pass5(state: &State, data: [u8; 256]) -> u64 {
    pass4(state, data).await
}

async fn pass6(state: &State, data: [u8; 256]) -> u64 {
    pass5(state, data).await
}

async fn pass7(state: &State, data: [u8; 256]) -> u64 {
    pass6(state, data).await
}

async fn pass8(state: &State, data: [u8; 256]) -> u64 {
    pass7(state, data).await
}

/// The future of 8 async layers.
pub fn future_8(app: &State, data: [u8; 256]) -> impl Future<Output = u64> {
    pass8(app, data)
}
