//! Who sent a request.

use axum::http::{HeaderMap, StatusCode};

use crate::ApiError;

/// The name that a request gives. It is taken on trust: a real service would check a credential.
#[derive(Debug)]
pub struct Caller(pub String);

impl Caller {
    pub(crate) fn from_headers(headers: &HeaderMap) -> Result<Self, ApiError> {
        match headers.get("caller").and_then(|name| name.to_str().ok()) {
            Some(name) if !name.is_empty() => Ok(Self(name.to_owned())),
            _ => Err(ApiError::new(
                StatusCode::UNAUTHORIZED,
                "give your name, in ASCII, in the header `caller`",
            )),
        }
    }
}
