//! feignhttp's `get`, which writes the body and has attributes on parameters.

use entrait::*;

/// The real request is compiled and never sent.
#[entrait(FetchUser, no_deps, unimock)]
#[feignhttp::get("http://127.0.0.1/users/{id}")]
async fn fetch_user(#[path] id: u32, #[query] fields: &str) -> feignhttp::Result<String> {}

#[entrait(UserName)]
async fn user_name(deps: &impl FetchUser, id: u32) -> Option<String> {
    deps.fetch_user(id, "name").await.ok()
}

assert_wired!((): FetchUser, UserName);

#[tokio::test]
async fn a_function_whose_body_another_macro_writes_can_be_mocked() {
    use unimock::*;

    let deps =
        Unimock::new(fetch_user::Fn.next_call(matching!(7, "name")).returns(Ok("guest".into())));
    assert_eq!(user_name(&deps, 7).await.as_deref(), Some("guest"));
}
