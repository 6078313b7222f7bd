use http_body_util::{BodyExt, Empty};
use hyper::body::Bytes;
use hyper_util::client::legacy::Client;
use hyper_util::rt::TokioExecutor;

use super::*;

#[tokio::test]
async fn each_request_has_its_own_caller_or_is_refused() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let server = serve(listener).unwrap();
    let handle = server.handle();
    tokio::spawn(server);
    let client = Client::builder(TokioExecutor::new()).build_http();

    for (authorization, status, text) in [
        (Some("Bearer ada-token"), 200, "Hello, Ada"),
        (None, 401, "who are you?"),
        (Some("Bearer other"), 401, "who are you?"),
        (Some("ada-token"), 401, "who are you?"),
        (Some("Bearer bob-token"), 403, "you are banned"),
        (Some("Bearer ada-token"), 200, "Hello, Ada"),
    ] {
        let mut request = hyper::Request::get(format!("http://{address}/greet/Hello"));
        if let Some(value) = authorization {
            request = request.header("authorization", value);
        }
        let request = request.body(Empty::<Bytes>::new()).unwrap();
        let response = client.request(request).await.unwrap();
        assert_eq!(response.status(), status, "{authorization:?}");
        let body = response.collect().await.unwrap();
        assert_eq!(body.to_bytes(), text);
    }
    handle.stop(false).await;
}
