use tonic::Code;

use super::rpc::greeter_client::GreeterClient;
use super::*;

#[tokio::test]
async fn each_call_has_its_own_caller_or_is_refused() {
    let incoming = TcpIncoming::bind("127.0.0.1:0".parse().unwrap()).unwrap();
    let address = incoming.local_addr().unwrap();
    tokio::spawn(serve(incoming));
    let mut client = GreeterClient::connect(format!("http://{address}")).await.unwrap();

    for (authorization, expected) in [
        (Some("Bearer ada-token"), Ok("Hello, Ada")),
        (None, Err(Code::Unauthenticated)),
        (Some("Bearer other"), Err(Code::Unauthenticated)),
        (Some("ada-token"), Err(Code::Unauthenticated)),
        (Some("Bearer bob-token"), Err(Code::PermissionDenied)),
        (Some("Bearer ada-token"), Ok("Hello, Ada")),
    ] {
        let mut request = Request::new(Text { text: "Hello".into() });
        if let Some(value) = authorization {
            request.metadata_mut().insert("authorization", value.parse().unwrap());
        }
        let response = client.greet(request).await;
        let answer = response.as_ref().map(|reply| reply.get_ref().text.as_str());
        assert_eq!(answer.map_err(Status::code), expected, "{authorization:?}");
    }
}
