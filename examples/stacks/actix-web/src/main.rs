//! actix-web: a scope for each request, with the caller from its headers.
//!
//! The extractor `Deps` enters the scope. If a constructor fails, its error is the response and the handler does not run.

use std::collections::HashMap;
use std::future::{Ready, ready};
use std::net::TcpListener;
use std::sync::Arc;

use actix_web::dev::{Payload, Server};
use actix_web::http::StatusCode;
use actix_web::http::header::{AUTHORIZATION, HeaderMap};
use actix_web::{FromRequest, HttpRequest, HttpServer, ResponseError, web};
use entrait::*;

#[derive(Clone)]
struct User {
    name: &'static str,
    banned: bool,
}

#[entrait(Greet)]
fn greet(deps: &impl ParamRef<User>, greeting: &str) -> String {
    format!("{greeting}, {}", deps.param_ref().name)
}

struct Tokens(HashMap<&'static str, User>);

#[derive(Debug)]
enum Refusal {
    Unknown,
    Banned,
}

impl std::fmt::Display for Refusal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Unknown => "who are you?",
            Self::Banned => "you are banned",
        })
    }
}

impl ResponseError for Refusal {
    fn status_code(&self) -> StatusCode {
        match self {
            Self::Unknown => StatusCode::UNAUTHORIZED,
            Self::Banned => StatusCode::FORBIDDEN,
        }
    }
}

// `HttpRequest` is not `Sync`, so the scope takes the parts that it needs.
#[entrait_blueprint(app(App), scope(PerRequest, inputs(HeaderMap), builds(User), error = Refusal))]
mod wiring {
    use super::*;

    #[singleton]
    fn tokens() -> Tokens {
        let ada = User { name: "Ada", banned: false };
        let bob = User { name: "Bob", banned: true };
        Tokens(HashMap::from([("ada-token", ada), ("bob-token", bob)]))
    }

    #[scoped]
    fn user(tokens: &Tokens, headers: &HeaderMap) -> Result<User, Refusal> {
        let header = headers.get(AUTHORIZATION).and_then(|value| value.to_str().ok());
        let token = header.and_then(|value| value.strip_prefix("Bearer "));
        let user = token.and_then(|token| tokens.0.get(token)).ok_or(Refusal::Unknown)?;
        if user.banned { Err(Refusal::Banned) } else { Ok(user.clone()) }
    }
}

struct Deps(Impl<Scope<Arc<Impl<App>>, App, PerRequest>>);

impl FromRequest for Deps {
    type Error = Refusal;
    // If a constructor is async, make this a boxed future.
    type Future = Ready<Result<Self, Refusal>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        let app = request.app_data::<Arc<Impl<App>>>().expect("`serve` adds the app");
        let scope = PerRequest::enter(app.clone(), request.headers().clone());
        ready(scope.map(Deps))
    }
}

async fn get_greeting(Deps(deps): Deps, greeting: web::Path<String>) -> String {
    deps.greet(&greeting)
}

fn serve(listener: TcpListener) -> std::io::Result<Server> {
    // Built outside the closure, which runs once for each worker.
    let app = Arc::new(App::build());
    let server = HttpServer::new(move || {
        actix_web::App::new()
            .app_data(app.clone())
            .route("/greet/{greeting}", web::get().to(get_greeting))
    });
    Ok(server.listen(listener)?.run())
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> std::io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:8080")?;
    serve(listener)?.await
}

#[cfg(test)]
mod tests;
