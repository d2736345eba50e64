//! The life of each TCP connection.
//!
//! A balancer chooses a coordinator once for each connection. So a caller is told to open a new one
//! (GOAWAY) when this coordinator cannot serve it, and when its connection is old. Calls that are
//! under way go on. tonic's server can do neither for a single connection.

use std::{
    convert::Infallible,
    io,
    pin::{Pin, pin},
    sync::Arc,
    time::Duration,
};

use axum::{Router, extract::Request};
use hyper::{body::Incoming, service::service_fn};
use hyper_util::{
    rt::{TokioExecutor, TokioIo, TokioTimer},
    server::conn::auto::Builder,
};
use tokio::{
    io::{AsyncRead, AsyncWrite},
    time::{Instant, sleep, sleep_until, timeout},
};
use tokio_stream::{Stream, StreamExt};
use tonic::{Code, Status, codegen::Service};

use crate::{Coordinator, tasks::spawn};

const PING: Duration = Duration::from_secs(20);
/// A database whose machine vanished sends no reset, and a call would wait for it for ever.
const REPLY_LIMIT: Duration = Duration::from_secs(120);
/// How much of a reply may wait for a slow reader.
const SEND_BUFFER_BYTES: usize = 64 << 10;
const PAUSE_AFTER_FAILED_ACCEPT: Duration = Duration::from_millis(100);
const AGES: (Duration, Duration) = (Duration::from_secs(1), Duration::from_secs(1 << 30));

/// A connection with or without TLS, so that the server is compiled once for both.
pub(crate) trait Socket: AsyncRead + AsyncWrite + Send + Unpin {}

impl<T: AsyncRead + AsyncWrite + Send + Unpin> Socket for T {}

pub(crate) type Sockets = Pin<Box<dyn Stream<Item = io::Result<Box<dyn Socket>>> + Send>>;

pub(crate) fn sockets(
    stream: impl Stream<Item = io::Result<impl Socket + 'static>> + Send + 'static,
) -> Sockets {
    Box::pin(stream.map(|socket| Ok(Box::new(socket?) as Box<dyn Socket>)))
}

/// In a request's extensions: when its connection is old. A stream with no end of its own ends then.
#[derive(Clone, Copy)]
pub(crate) struct Retirement(pub Instant);

struct Server {
    coordinator: Coordinator,
    router: Router,
    http: Builder<TokioExecutor>,
}

/// Returns when the coordinator is stopping, and every connection has closed.
pub(crate) async fn serve(coordinator: &Coordinator, router: Router, mut sockets: Sockets) {
    let mut http = Builder::new(TokioExecutor::new());
    // The timer makes the limit on the time for a request's headers count.
    http.http1().timer(TokioTimer::new());
    http.http2()
        .timer(TokioTimer::new())
        .keep_alive_interval(PING)
        .keep_alive_timeout(PING)
        .max_concurrent_streams(None)
        .max_send_buf_size(SEND_BUFFER_BYTES);
    let router = router.with_state(());
    let server = Arc::new(Server { coordinator: coordinator.clone(), router, http });
    let open = tokio::sync::watch::Sender::new(());
    while let Some(Some(socket)) = coordinator.stopping.run_until_cancelled(sockets.next()).await {
        match socket {
            Ok(socket) => {
                let (server, is_open) = (server.clone(), open.subscribe());
                spawn(async move {
                    server.serve(socket).await;
                    drop(is_open);
                });
            }
            // Out of file descriptors, most likely.
            Err(_) => sleep(PAUSE_AFTER_FAILED_ACCEPT).await,
        }
    }
    drop(sockets);
    open.closed().await;
}

impl Server {
    async fn serve(&self, socket: Box<dyn Socket>) {
        // Workers that connected together must not come back together.
        let age = self.coordinator.settings.connection_age.clamp(AGES.0, AGES.1);
        let retirement = Instant::now() + age.mul_f64(0.5 + fastrand::f64() / 2.0);
        let send_away = self.coordinator.stopping.child_token();
        let service = service_fn(|mut request: Request<Incoming>| {
            if !self.coordinator.is_ready() {
                send_away.cancel();
            }
            request.extensions_mut().insert(Retirement(retirement));
            let (reply, send_away) = (self.router.clone().call(request), send_away.clone());
            // The box is freed when the reply begins, and a stream lasts much longer.
            Box::pin(async move {
                let Ok(response) = timeout(REPLY_LIMIT, reply).await.unwrap_or_else(|_| {
                    Ok(Status::unavailable("the coordinator took too long").into_http())
                });
                let status = Status::from_header_map(response.headers());
                if status.is_some_and(|status| status.code() == Code::Unavailable) {
                    send_away.cancel();
                }
                Ok::<_, Infallible>(response)
            })
        });
        let mut connection = pin!(self.http.serve_connection(TokioIo::new(socket), service));
        tokio::select! {
            _ = &mut connection => return,
            () = send_away.cancelled() => {}
            () = sleep_until(retirement) => {}
        }
        connection.as_mut().graceful_shutdown();
        // A caller that breaks its connection is no fault of the coordinator's.
        let _ = connection.await;
    }
}
