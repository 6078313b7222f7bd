//! tonic: a scope for each call, with the caller from its metadata.
//!
//! Each method enters the scope. If a constructor fails, `?` makes its error the call's status.

use std::collections::HashMap;

use entrait::*;
use tonic::metadata::MetadataMap;
use tonic::transport::Server;
use tonic::transport::server::TcpIncoming;
use tonic::{Request, Response, Status};

mod rpc {
    include!(concat!(env!("OUT_DIR"), "/stacks.Greeter.rs"));
}
use rpc::greeter_server::{Greeter, GreeterServer};

#[derive(Clone, PartialEq, prost::Message)]
pub struct Text {
    #[prost(string, tag = "1")]
    text: String,
}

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

enum Refusal {
    Unknown,
    Banned,
}

impl From<Refusal> for Status {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Unknown => Status::unauthenticated("who are you?"),
            Refusal::Banned => Status::permission_denied("you are banned"),
        }
    }
}

#[entrait_blueprint(app(App), scope(PerCall, inputs(MetadataMap), builds(User), error = Refusal))]
mod wiring {
    use super::*;

    #[singleton]
    fn tokens() -> Tokens {
        let ada = User { name: "Ada", banned: false };
        let bob = User { name: "Bob", banned: true };
        Tokens(HashMap::from([("ada-token", ada), ("bob-token", bob)]))
    }

    #[scoped]
    fn user(tokens: &Tokens, metadata: &MetadataMap) -> Result<User, Refusal> {
        let entry = metadata.get("authorization").and_then(|value| value.to_str().ok());
        let token = entry.and_then(|value| value.strip_prefix("Bearer "));
        let user = token.and_then(|token| tokens.0.get(token)).ok_or(Refusal::Unknown)?;
        if user.banned { Err(Refusal::Banned) } else { Ok(user.clone()) }
    }
}

struct Api(Impl<App>);

#[tonic::async_trait]
impl Greeter for Api {
    async fn greet(&self, request: Request<Text>) -> Result<Response<Text>, Status> {
        let (metadata, _, message) = request.into_parts();
        let deps = PerCall::enter(&self.0, metadata)?;
        let text = deps.greet(&message.text);
        Ok(Response::new(Text { text }))
    }
}

async fn serve(incoming: TcpIncoming) -> Result<(), tonic::transport::Error> {
    let service = GreeterServer::new(Api(App::build()));
    Server::builder().serve_with_incoming(service, incoming).await
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let incoming = TcpIncoming::bind("127.0.0.1:50051".parse()?)?;
    Ok(serve(incoming).await?)
}

#[cfg(test)]
mod tests;
