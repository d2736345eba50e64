//! Who may call what. One check stands in front of every RPC and page.

use std::{net::IpAddr, sync::Arc};

use axum::{
    extract::{Request, State},
    http::{
        HeaderMap, StatusCode,
        header::{AUTHORIZATION, CONTENT_TYPE, HOST, ORIGIN, WWW_AUTHENTICATE},
        uri::Authority,
    },
    middleware::Next,
    response::{IntoResponse, Response},
};
use base64::{Engine, engine::general_purpose::STANDARD};
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;
use tonic::Status;

use crate::error::{Error, Result};

/// Who may use a coordinator.
#[derive(Clone)]
#[non_exhaustive]
pub enum Access {
    /// Anybody on this machine. The coordinator listens on a loopback address only.
    Loopback,
    /// Whoever holds a token.
    Tokens(Tokens),
    /// Anybody who can reach the port.
    Anybody,
}

/// The hashes of the two bearer tokens.
#[derive(Clone)]
pub struct Tokens {
    client: [u8; 32],
    worker: [u8; 32],
}

impl Tokens {
    /// Refuses tokens that are equal, or that an HTTP header could not carry.
    pub fn new(client: &str, worker: &str) -> Result<Self> {
        let sendable =
            |token: &str| !token.is_empty() && token.bytes().all(|b| b.is_ascii_graphic());
        if !sendable(client) || !sendable(worker) {
            return Err(Error::BadInput("a token must be ASCII text without spaces".into()));
        }
        if client == worker {
            return Err(Error::BadInput("the client and worker tokens must differ".into()));
        }
        Ok(Self { client: hash(client.as_bytes()), worker: hash(worker.as_bytes()) })
    }

    fn role_of(&self, token: &[u8]) -> Option<Role> {
        let token = hash(token);
        match (bool::from(token.ct_eq(&self.client)), bool::from(token.ct_eq(&self.worker))) {
            (true, _) => Some(Role::Client),
            (_, true) => Some(Role::Worker),
            _ => None,
        }
    }
}

/// Hashes have one length, so comparing them does not reveal a token's.
fn hash(token: &[u8]) -> [u8; 32] {
    Sha256::digest(token).into()
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Client,
    Worker,
}

/// What is not listed takes the client token, so a new page is covered from the start.
fn role_needed(path: &str) -> Option<Role> {
    match path {
        "/healthz" | "/readyz" => None,
        _ if path.starts_with("/grpc.health.v1.Health/") => None,
        _ if path.starts_with("/fadelab.v1.WorkerService/") => Some(Role::Worker),
        _ if path.starts_with("/fadelab.v1.LimitWorkerService/") => Some(Role::Worker),
        _ => Some(Role::Client),
    }
}

pub(crate) async fn guard(
    State(access): State<Arc<Access>>,
    request: Request,
    next: Next,
) -> Response {
    let Err(refusal) = check(&access, &request) else { return next.run(request).await };
    tracing::debug!(path = request.uri().path(), why = refusal.message(), "request refused");
    let content_type = header(request.headers(), CONTENT_TYPE.as_str());
    if content_type.is_some_and(|kind| kind.starts_with("application/grpc")) {
        return refusal.into_http();
    }
    let message = format!("{}\n", refusal.message());
    if refusal.code() == tonic::Code::Unauthenticated {
        // A browser then asks for a password, which is the token.
        let challenge = [(WWW_AUTHENTICATE, "Basic realm=\"fadelab\"")];
        (StatusCode::UNAUTHORIZED, challenge, message).into_response()
    } else {
        (StatusCode::FORBIDDEN, message).into_response()
    }
}

fn check(access: &Access, request: &Request) -> Result<(), Status> {
    let Some(needed) = role_needed(request.uri().path()) else { return Ok(()) };
    let headers = request.headers();
    let host = request.uri().authority().map(Authority::as_str).or(header(headers, HOST.as_str()));
    if !request.method().is_safe() && is_cross_site(headers, host) {
        return Err(Status::permission_denied("another site's page may not change anything here"));
    }
    match access {
        Access::Anybody => Ok(()),
        // Any web page can point a name of its own at 127.0.0.1. Browsers need TLS for HTTP/2.
        Access::Loopback if request.version() < axum::http::Version::HTTP_2 => host
            .is_some_and(is_local_name)
            .then_some(())
            .ok_or_else(|| Status::permission_denied("without a token, use the name localhost")),
        Access::Loopback => Ok(()),
        Access::Tokens(tokens) => {
            let name = if needed == Role::Client { "client" } else { "worker" };
            let token = token(headers);
            let token = token
                .ok_or_else(|| Status::unauthenticated(format!("this needs the {name} token")))?;
            match tokens.role_of(&token) {
                Some(role) if role == needed => Ok(()),
                Some(_) => Err(Status::permission_denied(format!(
                    "this needs the {name} token, and was sent the other one"
                ))),
                None => Err(Status::unauthenticated(format!("that is not the {name} token"))),
            }
        }
    }
}

fn header<'a>(headers: &'a HeaderMap, name: &str) -> Option<&'a str> {
    headers.get(name)?.to_str().ok()
}

/// A bearer token, or the password of HTTP Basic with any user name.
fn token(headers: &HeaderMap) -> Option<Vec<u8>> {
    let (scheme, value) = header(headers, AUTHORIZATION.as_str())?.split_once(' ')?;
    if scheme.eq_ignore_ascii_case("bearer") {
        Some(value.trim().into())
    } else if scheme.eq_ignore_ascii_case("basic") {
        let pair = STANDARD.decode(value.trim()).ok()?;
        pair.splitn(2, |&byte| byte == b':').nth(1).map(Vec::from)
    } else {
        None
    }
}

/// A browser sends its stored password with a form that any site makes it post.
fn is_cross_site(headers: &HeaderMap, host: Option<&str>) -> bool {
    if let Some(site) = header(headers, "sec-fetch-site") {
        return !matches!(site, "same-origin" | "none");
    }
    let origin = header(headers, ORIGIN.as_str());
    origin.is_some_and(|origin| origin.split_once("://").map(|(_, origin)| origin) != host)
}

fn is_local_name(host: &str) -> bool {
    host.parse::<Authority>().is_ok_and(|authority| {
        let name = authority.host().trim_matches(['[', ']']);
        name.eq_ignore_ascii_case("localhost") || name.parse::<IpAddr>().is_ok()
    })
}
