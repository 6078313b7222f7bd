//! Declares the service in Rust, so that no `protoc` is needed. One from a `.proto` file is implemented in the same way.

use tonic_build::manual::{Builder, Method, Service};

fn main() {
    let greet = Method::builder()
        .name("greet")
        .route_name("Greet")
        .input_type("crate::Text")
        .output_type("crate::Text")
        .codec_path("tonic_prost::ProstCodec")
        .build();
    let service = Service::builder().package("stacks").name("Greeter").method(greet).build();
    Builder::new().compile(&[service]);
}
