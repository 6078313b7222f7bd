//! Entering a blueprint's scope as an axum extractor.

use core::fmt;
use core::ops::{Deref, DerefMut};
use std::sync::Arc;

use axum_core::extract::{FromRef, FromRequestParts};
use axum_core::response::{IntoResponse, Response};
use http::request::Parts;

use crate::{Impl, Scope};

/// A scope of a blueprint that is marked `axum`. The blueprint implements this. *Needs the feature
/// `axum`.*
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a scope for axum",
    note = "mark it in the blueprint: `scope(.., axum, ..)`"
)]
pub trait AxumScope: Sized {
    /// The app that it is entered from.
    type App;

    #[doc(hidden)]
    type Inputs;

    #[doc(hidden)]
    fn enter_for_request(
        app: Arc<Impl<Self::App>>,
        inputs: Self::Inputs,
    ) -> impl Future<Output = Entered<Self>> + Send;
}

/// The `error` of a scope that is marked `axum`: anything that has axum's `IntoResponse`. *Needs the
/// feature `axum`.*
#[diagnostic::on_unimplemented(
    message = "`{Self}` is the error of an `axum` scope, but is no response",
    note = "add `impl axum::response::IntoResponse for {Self}`, or give the scope an `error` that has it"
)]
pub trait AxumScopeError {
    #[doc(hidden)]
    fn __respond(error: Self) -> Response;
}

#[diagnostic::do_not_recommend]
impl<E: IntoResponse> AxumScopeError for E {
    fn __respond(error: Self) -> Response {
        error.into_response()
    }
}

type Deps<S> = Impl<Scope<Arc<Impl<<S as AxumScope>::App>>, <S as AxumScope>::App, S>>;

/// A scope, or the response that its error became.
pub type Entered<S> = Result<Deps<S>, Response>;

/// An axum extractor that enters the scope `S` of a blueprint, and dereferences to it. *Needs the
/// feature `axum`.*
///
/// The router's state must give `Arc<Impl<App>>` by `FromRef`. The scope's inputs are extracted in
/// order, from the request's head. If one is rejected, or a constructor fails, that is the response
/// and the handler does not run.
pub struct Scoped<S: AxumScope>(pub Deps<S>);

impl<S: AxumScope> Deref for Scoped<S> {
    type Target = Deps<S>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<S: AxumScope> DerefMut for Scoped<S> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<S: AxumScope> fmt::Debug for Scoped<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Scoped").field(&self.0).finish()
    }
}

impl<S, State> FromRequestParts<State> for Scoped<S>
where
    S: AxumScope<Inputs: FromRequestParts<State> + Send>,
    Arc<Impl<S::App>>: FromRef<State>,
    State: Sync,
{
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, state: &State) -> Result<Self, Response> {
        let inputs = S::Inputs::from_request_parts(parts, state)
            .await
            .map_err(IntoResponse::into_response)?;
        S::enter_for_request(FromRef::from_ref(state), inputs).await.map(Self)
    }
}
