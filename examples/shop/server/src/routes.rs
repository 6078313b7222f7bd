//! The HTTP API.

use std::sync::Arc;

use axum::extract::rejection::{JsonRejection, PathRejection};
use axum::extract::{DefaultBodyLimit, Path, Request, State};
use axum::http::StatusCode;
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::routing::{get, post};
use axum::{Json, Router};
use entrait::{Impl, ParamRef, Scoped};
use serde::Deserialize;
use serde_json::{Value, json};
use shop_domain::{
    AddProduct, Basket, Checkout, Error, LookUp, NewProduct, Order, OrderId, Product, ProductId,
};
use shop_sqlite::Database;
use tracing::Instrument;

use crate::{ApiError, App, Caller, Named};

const MAX_BODY_BYTES: usize = 64 * 1024;

// Handlers take the extractors' failures too, so that `?` answers them in JSON.
type Body<T> = Result<Json<T>, JsonRejection>;
type Id<T> = Result<Path<T>, PathRejection>;

type Shop = State<Arc<Impl<App>>>;

/// All routes of the shop.
pub fn router(app: Arc<Impl<App>>) -> Router {
    Router::new()
        .route("/health", get(health))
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

async fn health(shop: Shop) -> Result<Json<Value>, ApiError> {
    shop.param_of::<Database>().check().await.map_err(|error| {
        tracing::error!("{error}");
        ApiError::new(StatusCode::SERVICE_UNAVAILABLE, "the database cannot be read")
    })?;
    Ok(Json(json!({ "status": "ok" })))
}

async fn add_product(
    shop: Shop,
    body: Body<NewProduct>,
) -> Result<(StatusCode, Json<Product>), ApiError> {
    let Json(product) = body?;
    Ok((StatusCode::CREATED, Json(shop.add_product(product).await?)))
}

async fn get_product(shop: Shop, id: Id<ProductId>) -> Result<Json<Product>, ApiError> {
    let Path(id) = id?;
    Ok(Json(shop.get_product(id).await?))
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OrderRequest {
    lines: Basket,
}

async fn place_order(
    scope: Scoped<Named>,
    body: Body<OrderRequest>,
) -> Result<(StatusCode, Json<Order>), ApiError> {
    let Json(OrderRequest { lines }) = body?;
    let order = scope.checkout(lines).await.map_err(|error| match error {
        // The fault is in the body: a 404 would say that `/orders` is missing.
        Error::UnknownProduct(_) => ApiError::new(StatusCode::UNPROCESSABLE_ENTITY, error),
        _ => error.into(),
    })?;
    let caller = &scope.param_of::<Caller>().0;
    tracing::info!(caller, order = order.id.0, "order placed");
    Ok((StatusCode::CREATED, Json(order)))
}

async fn get_order(shop: Shop, id: Id<OrderId>) -> Result<Json<Order>, ApiError> {
    let Path(id) = id?;
    Ok(Json(shop.get_order(id).await?))
}

async fn trace(request: Request, next: Next) -> Response {
    let span = tracing::info_span!("request", method = %request.method(), uri = %request.uri());
    let response = next.run(request).instrument(span.clone()).await;
    tracing::info!(parent: &span, status = response.status().as_u16(), "answered");
    response
}
