//! The HTTP API. Each request gets a scope of its own, on one transaction.

use std::sync::Arc;

use axum::extract::rejection::{JsonRejection, PathRejection};
use axum::extract::{DefaultBodyLimit, Path, Request};
use axum::http::StatusCode;
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::routing::{get, post};
use axum::{Json, Router};
use entrait::{Impl, ParamRef, Scoped};
use serde::Deserialize;
use shop_domain::{
    Basket, Catalog, Error, GetOrder, NewProduct, Order, OrderId, PlaceOrder, Product, ProductId,
};
use tracing::Instrument;

use crate::{Anonymous, ApiError, App, Caller, Named, commit};

const MAX_BODY_BYTES: usize = 64 * 1024;

// Handlers take the extractors' failures too, so that `?` answers them in JSON.
type Body<T> = Result<Json<T>, JsonRejection>;
type Id<T> = Result<Path<T>, PathRejection>;

/// All routes of the shop.
pub fn router(app: Arc<Impl<App>>) -> Router {
    Router::new()
        .route("/products", post(add_product))
        .route("/products/{id}", get(get_product))
        .route("/orders", post(place_order))
        .route("/orders/{id}", get(get_order))
        .fallback(async || ApiError::new(StatusCode::NOT_FOUND, "there is no such route"))
        .method_not_allowed_fallback(async || {
            ApiError::new(StatusCode::METHOD_NOT_ALLOWED, "the route has no such method")
        })
        .layer(DefaultBodyLimit::max(MAX_BODY_BYTES))
        .layer(middleware::from_fn(trace))
        .with_state(app)
}

async fn add_product(
    Scoped(scope): Scoped<Anonymous>,
    body: Body<NewProduct>,
) -> Result<(StatusCode, Json<Product>), ApiError> {
    let Json(product) = body?;
    let product = scope.add_product(product).await?;
    commit(scope).await?;
    Ok((StatusCode::CREATED, Json(product)))
}

async fn get_product(
    scope: Scoped<Anonymous>,
    id: Id<ProductId>,
) -> Result<Json<Product>, ApiError> {
    let Path(id) = id?;
    Ok(Json(scope.get_product(id).await?))
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OrderRequest {
    lines: Basket,
}

async fn place_order(
    Scoped(scope): Scoped<Named>,
    body: Body<OrderRequest>,
) -> Result<(StatusCode, Json<Order>), ApiError> {
    let Json(OrderRequest { lines }) = body?;
    let order = scope.place_order(lines).await.map_err(|error| match error {
        // The fault is in the body: a 404 would say that `/orders` is missing.
        Error::UnknownProduct(_) => ApiError::new(StatusCode::UNPROCESSABLE_ENTITY, error),
        _ => error.into(),
    })?;
    let caller = ParamRef::<Caller>::param_ref(&scope).0.clone();
    commit(scope).await?;
    tracing::info!(caller, order = order.id.0, "order placed");
    Ok((StatusCode::CREATED, Json(order)))
}

async fn get_order(scope: Scoped<Anonymous>, id: Id<OrderId>) -> Result<Json<Order>, ApiError> {
    let Path(id) = id?;
    Ok(Json(scope.get_order(id).await?))
}

async fn trace(request: Request, next: Next) -> Response {
    let span = tracing::info_span!("request", method = %request.method(), uri = %request.uri());
    let response = next.run(request).instrument(span.clone()).await;
    tracing::info!(parent: &span, status = response.status().as_u16(), "answered");
    response
}
