//! Tasks and matrices, which are large, and which every worker asks for at the same moment.
//!
//! Each is read and encoded once, and all callers are sent the same pieces. A caller holds only the
//! piece that it is reading. So a slow or frozen one keeps nothing in the cache, and nobody waits
//! for it. If a reply leaves the cache while it is being sent, it is read again.

mod cache;

use std::{ops::Range, sync::Arc, time::Duration};

use axum::{body::Body, response::Response};
use fadelab_proto::{Features, wire::PREFIX_BYTES};
use futures_util::stream::unfold;
use http_body_util::StreamBody;
use hyper::body::{Bytes, Frame};
use prost::{
    Message,
    encoding::{WireType, encode_key, encode_varint},
};
use sha2::{Digest, Sha256};
use tokio::{sync::Semaphore, time::timeout};
use tonic::{Status, codegen::http::HeaderMap};

use self::cache::Cache;
use crate::{
    error::Error,
    store::Store,
    tasks::{compute, spawn},
};

/// Room for several of the largest matrices.
const CACHE_BYTES: usize = 160 << 20;
const PIECE_BYTES: usize = 32 << 10;
const HASH_CHARS: usize = 64;
const READ_LIMIT: Duration = Duration::from_secs(60);

/// What a caller asks for, by its hash.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Wanted {
    Task(String),
    Matrix(String),
}

/// A gRPC message whose only field is a task or a matrix.
struct Encoded {
    pieces: Vec<Bytes>,
    needed: Features,
    /// Of a task, whose name is not the hash of its bytes.
    digest: [u8; 32],
}

pub(crate) struct SharedReplies {
    cache: Cache<Wanted, Encoded>,
    /// A read holds several copies for a moment. Tasks do not wait behind matrices.
    task_reads: Semaphore,
    matrix_reads: Semaphore,
}

impl Default for SharedReplies {
    fn default() -> Self {
        let cache = Cache::new(CACHE_BYTES);
        Self { cache, task_reads: Semaphore::new(2), matrix_reads: Semaphore::new(1) }
    }
}

/// One caller's place in a reply.
#[derive(Clone)]
pub(crate) struct SharedReply {
    replies: Arc<SharedReplies>,
    store: Store,
    wanted: Wanted,
    digest: [u8; 32],
    pieces: Range<usize>,
}

impl SharedReplies {
    /// The reply, and the features that its reader must understand.
    pub(crate) async fn open(
        self: &Arc<Self>,
        store: &Store,
        wanted: Wanted,
    ) -> Result<(SharedReply, Features), Status> {
        let (kind, hash) = match &wanted {
            Wanted::Task(hash) => ("task", hash),
            Wanted::Matrix(hash) => ("matrix", hash),
        };
        if hash.len() != HASH_CHARS || !hash.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return Err(Error::NotFound(format!("{kind} with that hash")).into());
        }
        let (replies, store) = (self.clone(), store.clone());
        let encoded = replies.get(&store, &wanted).await?;
        let (digest, pieces) = (encoded.digest, 0..encoded.pieces.len());
        Ok((SharedReply { replies, store, wanted, digest, pieces }, encoded.needed.clone()))
    }

    async fn get(self: &Arc<Self>, store: &Store, wanted: &Wanted) -> Result<Arc<Encoded>, Status> {
        // In a task of its own, so that the first caller may leave.
        let start_reading = || {
            let (replies, store, wanted) = (self.clone(), store.clone(), wanted.clone());
            spawn(async move {
                let reads = match wanted {
                    Wanted::Task(_) => &replies.task_reads,
                    Wanted::Matrix(_) => &replies.matrix_reads,
                };
                let _permit = reads.acquire().await;
                let read = timeout(READ_LIMIT, Encoded::read(&store, &wanted)).await;
                let read = read.unwrap_or_else(|_| Err(Error::Timeout.into()));
                let bytes = read.iter().flat_map(|encoded| &encoded.pieces).map(Bytes::len).sum();
                replies.cache.fill(&wanted, read, bytes);
            });
        };
        self.cache.get(wanted, start_reading).await
    }
}

impl Encoded {
    async fn read(store: &Store, wanted: &Wanted) -> Result<Self, Status> {
        let encoded = match wanted {
            Wanted::Matrix(hash) => {
                let text = store.matrix(hash).await?;
                compute(move || Ok(Self::of(text.as_bytes()))).await
            }
            Wanted::Task(work) => {
                // The worker then tries again, with another coordinator.
                let too_new =
                    || Status::unavailable("the task needs a newer coordinator: upgrade this one");
                let task = store.task(work).await?.ok_or_else(too_new)?;
                let encode = move || {
                    let (bytes, needed) = (task.encode_to_vec(), Features::needed_by(&task));
                    Ok(Self { needed, digest: Sha256::digest(&bytes).into(), ..Self::of(&bytes) })
                };
                compute(encode).await
            }
        };
        Ok(encoded?)
    }

    /// `value` is field 1 in each of the three replies.
    fn of(value: &[u8]) -> Self {
        let mut head = vec![0; PREFIX_BYTES];
        encode_key(1, WireType::LengthDelimited, &mut head);
        encode_varint(value.len() as u64, &mut head);
        let length = (head.len() - PREFIX_BYTES + value.len()) as u32;
        head[1..PREFIX_BYTES].copy_from_slice(&length.to_be_bytes());
        // Each has its own allocation, or one piece would keep the whole.
        let mut pieces = value.chunks(PIECE_BYTES);
        head.extend(pieces.next().unwrap_or_default());
        let pieces = [head.into()].into_iter().chain(pieces.map(Bytes::copy_from_slice)).collect();
        Self { pieces, needed: Features::default(), digest: [0; 32] }
    }
}

impl SharedReply {
    /// An empty message, for [`insert`] to replace. tonic would encode a copy for each caller.
    pub fn into_response<T: Default>(self) -> tonic::Response<T> {
        let mut response = tonic::Response::new(T::default());
        response.extensions_mut().insert(self);
        response
    }

    async fn next_piece(&mut self) -> Result<Option<Bytes>, Status> {
        let Some(index) = self.pieces.next() else { return Ok(None) };
        let encoded = self.replies.get(&self.store, &self.wanted).await?;
        let piece = encoded.pieces.get(index).filter(|_| encoded.digest == self.digest).cloned();
        piece.map(Some).ok_or_else(|| Status::unavailable("the task was stored again meanwhile"))
    }
}

/// Sends the [`SharedReply`] that a response carries, in place of its message.
pub(crate) async fn insert(mut response: Response) -> Response {
    let Some(reply) = response.extensions_mut().remove::<SharedReply>() else { return response };
    let frames = unfold(Some(reply), |reply| async move {
        let mut reply = reply?;
        let status = match reply.next_piece().await {
            Ok(Some(piece)) => return Some((Ok(Frame::data(piece)), Some(reply))),
            Ok(None) => Status::ok(""),
            Err(status) => status,
        };
        let mut trailers = HeaderMap::new();
        Some((status.add_header(&mut trailers).map(|()| Frame::trailers(trailers)), None))
    });
    response.map(|_| Body::new(StreamBody::new(futures_util::StreamExt::fuse(frames))))
}
