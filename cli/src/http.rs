//! The HTTP server behind `serve` and `redirect`, with the limits that both need.

use hyper::header::{ALLOW, HeaderValue, X_CONTENT_TYPE_OPTIONS};
use hyper::http::request::Parts;
use hyper::server::conn::http1;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use std::io;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::Semaphore;

/// Bytes in the request line and the headers together. A longer request gets status 431.
const HEAD_BYTES: usize = 16 << 10;
/// How long a client may take to send them.
const HEAD_TIME: Duration = Duration::from_secs(10);
/// How long a connection may go on taking requests, and then how long it has to finish.
const CONNECTION_TIME: Duration = Duration::from_secs(60);
/// Connections at once. Further ones wait in the listener's queue.
const CONNECTIONS: usize = 256;

/// Answers GET and HEAD requests until the process ends. The handler may block.
pub fn serve(
    listener: std::net::TcpListener,
    handler: impl Fn(&Parts) -> Response<String> + Send + Sync + 'static,
) -> io::Result<()> {
    listener.set_nonblocking(true)?;
    let handler = Arc::new(handler);
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        let places = Arc::new(Semaphore::new(CONNECTIONS));
        while let Ok(place) = places.clone().acquire_owned().await {
            let Ok((stream, _)) = listener.accept().await else {
                // A lack of descriptors passes as other connections end.
                tokio::time::sleep(Duration::from_millis(50)).await;
                continue;
            };
            let handler = handler.clone();
            tokio::spawn(async move {
                let service =
                    hyper::service::service_fn(|request| answer(request, handler.clone()));
                let connection = http1::Builder::new()
                    .timer(TokioTimer::new())
                    .header_read_timeout(HEAD_TIME)
                    .max_buf_size(HEAD_BYTES)
                    .half_close(true)
                    .title_case_headers(true)
                    .serve_connection(TokioIo::new(stream), service);
                let mut connection = std::pin::pin!(connection);
                // What goes wrong on one connection concerns that client alone.
                if tokio::time::timeout(CONNECTION_TIME, connection.as_mut()).await.is_err() {
                    connection.as_mut().graceful_shutdown();
                    _ = tokio::time::timeout(CONNECTION_TIME, connection).await;
                }
                drop(place);
            });
        }
        Ok(())
    })
}

async fn answer<Body>(
    request: Request<Body>,
    handler: Arc<impl Fn(&Parts) -> Response<String> + Send + Sync + 'static>,
) -> Result<Response<String>, tokio::task::JoinError> {
    let (head, _) = request.into_parts();
    let mut response = if head.method == Method::GET || head.method == Method::HEAD {
        tokio::task::spawn_blocking(move || handler(&head)).await?
    } else {
        let mut response = Response::new("Only GET and HEAD are answered.\n".to_owned());
        *response.status_mut() = StatusCode::METHOD_NOT_ALLOWED;
        response.headers_mut().insert(ALLOW, HeaderValue::from_static("GET, HEAD"));
        response
    };
    response.headers_mut().insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    Ok(response)
}
