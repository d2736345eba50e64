//! The coordinator's side of TLS. tonic's own would offer HTTP/2 only, and probes need HTTP/1.1.

use std::{io, path::Path, sync::Arc, time::Duration};

use tokio::{net::TcpStream, sync::mpsc, time::timeout};
use tokio_rustls::{
    TlsAcceptor,
    rustls::{
        ServerConfig,
        crypto::ring,
        pki_types::{CertificateDer, PrivateKeyDer, pem::PemObject},
    },
    server::TlsStream,
};
use tokio_stream::{StreamExt, wrappers::ReceiverStream};
use tonic::transport::server::TcpIncoming;

use crate::{
    error::{Error, Result},
    tasks::spawn,
};

const HANDSHAKE_LIMIT: Duration = Duration::from_secs(10);

/// A certificate chain and its key.
#[derive(Clone)]
pub struct Tls(TlsAcceptor);

impl Tls {
    /// Reads two PEM files.
    pub fn from_files(certificate: &Path, key: &Path) -> Result<Self> {
        let bad = |path: &Path, cause: &dyn std::fmt::Display| {
            Error::BadInput(format!("{}: {cause}", path.display()))
        };
        let chain = CertificateDer::pem_file_iter(certificate)
            .and_then(Iterator::collect::<Result<Vec<_>, _>>)
            .map_err(|error| bad(certificate, &error))?;
        if chain.is_empty() {
            return Err(bad(certificate, &"holds no PEM certificate"));
        }
        let private = PrivateKeyDer::from_pem_file(key).map_err(|error| bad(key, &error))?;
        #[allow(deprecated, reason = "ring lacks post-quantum keys, but tonic and sqlx use it too")]
        let provider = ring::default_provider();
        let mut config = ServerConfig::builder_with_provider(provider.into())
            .with_safe_default_protocol_versions()
            .map_err(Error::internal)?
            .with_no_client_auth()
            .with_single_cert(chain, private)
            .map_err(|error| bad(key, &error))?;
        config.alpn_protocols = vec![b"h2".to_vec(), b"http/1.1".to_vec()];
        Ok(Self(Arc::new(config).into()))
    }

    /// Each handshake has a task, so that a slow one holds up no other.
    pub(crate) fn accept(
        self,
        mut incoming: TcpIncoming,
    ) -> ReceiverStream<io::Result<TlsStream<TcpStream>>> {
        let (accepted, stream) = mpsc::channel(16);
        spawn(async move {
            loop {
                let socket = tokio::select! {
                    Some(socket) = incoming.next() => socket,
                    () = accepted.closed() => return,
                };
                let Ok(socket) = socket else {
                    // Out of file descriptors, most likely.
                    tokio::time::sleep(Duration::from_millis(100)).await;
                    continue;
                };
                let (handshake, accepted) = (self.0.accept(socket), accepted.clone());
                spawn(async move {
                    match timeout(HANDSHAKE_LIMIT, handshake).await {
                        Ok(Ok(secured)) => drop(accepted.send(Ok(secured)).await),
                        Ok(Err(error)) => tracing::debug!(%error, "a TLS handshake failed"),
                        Err(_) => tracing::debug!("a TLS handshake took too long"),
                    }
                });
            }
        });
        ReceiverStream::new(stream)
    }
}
