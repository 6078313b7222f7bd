//! What a user sees from `cargo run -p tour`.

use std::process::Command;

#[test]
fn one_function_runs_on_two_adapters() {
    let output = Command::new(env!("CARGO_BIN_EXE_tour")).output().unwrap();

    assert!(output.status.success());
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        "\
`welcome` on an app that provides the Chat adapter:
  @guest: Welcome to the forum, guest!
The same `welcome` on an app that provides the Letter adapter:
  Dear guest,
  Welcome to the Grand Hotel, guest!
  Yours, the Grand Hotel
"
    );
}
