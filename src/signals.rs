//! Ctrl-C, SIGTERM and a terminal that closes.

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

/// From now on, the first signal ends the process again.
pub fn exit_at_stop() {
    tokio::spawn(async {
        stop_requested().cancelled().await;
        std::process::exit(INTERRUPTED.into());
    });
}

#[cfg(unix)]
struct Signals([tokio::signal::unix::Signal; 3]);

#[cfg(unix)]
impl Signals {
    fn new() -> std::io::Result<Self> {
        use tokio::signal::unix::{SignalKind, signal};
        let terminate = SignalKind::terminate();
        let hangup = if would_hangup_kill() { SignalKind::hangup() } else { terminate };
        Ok(Self([signal(SignalKind::interrupt())?, signal(terminate)?, signal(hangup)?]))
    }

    async fn next(&mut self) {
        let [interrupt, terminate, hangup] = &mut self.0;
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
            _ = hangup.recv() => {}
        }
    }
}

/// A handler would undo `nohup`. Only Linux tells without `unsafe`: SIGHUP is the mask's last bit.
#[cfg(unix)]
fn would_hangup_kill() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    ignored.and_then(|mask| mask.chars().last()?.to_digit(16)).is_some_and(|digit| digit & 1 == 0)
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
