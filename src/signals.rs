//! Ctrl-C and SIGTERM.

use std::sync::OnceLock;

use tokio_util::sync::CancellationToken;

use crate::exit::INTERRUPTED;

/// From the first call on, a signal cancels the returned token, and only a second ends the process.
pub fn stop_requested() -> CancellationToken {
    static STOP: OnceLock<CancellationToken> = OnceLock::new();
    let listen = || {
        let stop = CancellationToken::new();
        // Without handlers a signal ends the process, which loses nothing that was committed.
        if let Ok(mut signals) = Signals::new() {
            let stop = stop.clone();
            tokio::spawn(async move {
                signals.next().await;
                stop.cancel();
                // `timeout` and some shells deliver one signal twice.
                let echo = std::time::Duration::from_millis(200);
                while tokio::time::timeout(echo, signals.next()).await.is_ok() {}
                signals.next().await;
                std::process::exit(INTERRUPTED.into());
            });
        }
        stop
    };
    STOP.get_or_init(listen).clone()
}

#[cfg(unix)]
struct Signals([tokio::signal::unix::Signal; 2]);

#[cfg(unix)]
impl Signals {
    fn new() -> std::io::Result<Self> {
        use tokio::signal::unix::{SignalKind, signal};
        Ok(Self([signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?]))
    }

    async fn next(&mut self) {
        let [interrupt, terminate] = &mut self.0;
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    }
}

#[cfg(windows)]
struct Signals(tokio::signal::windows::CtrlC);

#[cfg(windows)]
impl Signals {
    fn new() -> std::io::Result<Self> {
        tokio::signal::windows::ctrl_c().map(Self)
    }

    async fn next(&mut self) {
        self.0.recv().await;
    }
}
