//! The HTTP API. Each request gets an app of its own, on one transaction.

use axum::extract::rejection::{JsonRejection, PathRejection};
use axum::extract::{DefaultBodyLimit, Path, Request, State};
use axum::http::StatusCode;
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::routing::{get, post};
use axum::{Json, Router};
use serde::Deserialize;
use shop_domain::{
    Basket, Catalog, Error, GetOrder, NewProduct, Order, OrderId, PlaceOrder, Product, ProductId,
};
use shop_sqlite::Database;
use tracing::Instrument;

use crate::{App, error::ApiError};

const MAX_BODY_BYTES: usize = 64 * 1024;

// Handlers take the extractors' failures too, so that `?` answers them in JSON.
type Body<T> = Result<Json<T>, JsonRejection>;
type Id<T> = Result<Path<T>, PathRejection>;

/// All routes of the shop.
pub fn router(database: Database) -> Router {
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
        .with_state(database)
}

async fn add_product(
    State(database): State<Database>,
    body: Body<NewProduct>,
) -> Result<(StatusCode, Json<Product>), ApiError> {
    let Json(product) = body?;
    let app = App::write(&database).await?;
    let product = app.add_product(product).await?;
    app.into_inner().commit().await?;
    Ok((StatusCode::CREATED, Json(product)))
}

async fn get_product(
    State(database): State<Database>,
    id: Id<ProductId>,
) -> Result<Json<Product>, ApiError> {
    let Path(id) = id?;
    let app = App::read(&database).await?;
    Ok(Json(app.get_product(id).await?))
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OrderRequest {
    lines: Basket,
}

async fn place_order(
    State(database): State<Database>,
    body: Body<OrderRequest>,
) -> Result<(StatusCode, Json<Order>), ApiError> {
    let Json(OrderRequest { lines }) = body?;
    let app = App::write(&database).await?;
    let order = app.place_order(lines).await.map_err(|error| match error {
        // The fault is in the body: a 404 would say that `/orders` is missing.
        Error::UnknownProduct(_) => ApiError::new(StatusCode::UNPROCESSABLE_ENTITY, error),
        _ => error.into(),
    })?;
    app.into_inner().commit().await?;
    Ok((StatusCode::CREATED, Json(order)))
}

async fn get_order(
    State(database): State<Database>,
    id: Id<OrderId>,
) -> Result<Json<Order>, ApiError> {
    let Path(id) = id?;
    let app = App::read(&database).await?;
    Ok(Json(app.get_order(id).await?))
}

async fn trace(request: Request, next: Next) -> Response {
    let span = tracing::info_span!("request", method = %request.method(), uri = %request.uri());
    let response = next.run(request).instrument(span.clone()).await;
    tracing::info!(parent: &span, status = response.status().as_u16(), "answered");
    response
}
