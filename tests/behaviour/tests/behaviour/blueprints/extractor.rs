//! `Scoped<Name>` in an axum router.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::extract::{FromRef, Path};
use axum::http::{Method, Request, StatusCode};
use axum::routing::get;
use entrait::*;
use tower::ServiceExt;

struct Handled(AtomicU32);
struct Even(u32);

#[entrait_blueprint(
    app(App),
    scope(Numbered, axum, inputs(Method, Path<u32>), builds(Even), error = StatusCode),
    scope(Plain, axum),
)]
mod wiring {
    use super::*;

    #[singleton]
    fn handled() -> Handled {
        Handled(AtomicU32::new(0))
    }

    #[scoped]
    async fn even(path: &Path<u32>) -> Result<Even, StatusCode> {
        if path.0.is_multiple_of(2) { Ok(Even(path.0)) } else { Err(StatusCode::CONFLICT) }
    }
}

/// A state that holds the app among other things.
#[derive(Clone)]
struct State(Arc<Impl<App>>);

impl FromRef<State> for Arc<Impl<App>> {
    fn from_ref(state: &State) -> Self {
        state.0.clone()
    }
}

async fn half(scope: Scoped<Numbered>) -> String {
    let handled: &Handled = scope.param_ref();
    let method: &Method = scope.param_ref();
    let even: &Even = scope.param_ref();
    handled.0.fetch_add(1, Relaxed);
    format!("{method} {}", even.0 / 2)
}

async fn count(Scoped(scope): Scoped<Plain>) -> String {
    ParamRef::<Handled>::param_ref(&scope).0.load(Relaxed).to_string()
}

#[tokio::test]
async fn a_rejection_or_an_error_is_the_response_and_the_handler_does_not_run() {
    let router = Router::new().route("/half/{n}", get(half)).route("/count", get(count));
    let router = router.with_state(State(Arc::new(App::build())));
    let ask = async |path: &str| {
        let response =
            router.clone().oneshot(Request::get(path).body(Body::empty()).unwrap()).await.unwrap();
        (response.status(), to_bytes(response.into_body(), 1024).await.unwrap())
    };
    assert_eq!(ask("/half/6").await, (StatusCode::OK, "GET 3".into()));
    assert_eq!(ask("/half/7").await.0, StatusCode::CONFLICT);
    assert_eq!(ask("/half/x").await.0, StatusCode::BAD_REQUEST);
    assert_eq!(ask("/count").await, (StatusCode::OK, "1".into()));
}
