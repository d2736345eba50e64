//! Which TCP connection the next call takes.

use std::{
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use tonic::{
    Code, Status,
    codegen::http::Uri,
    transport::{Channel, Endpoint},
};

use crate::is_planned_reconnect;

/// One channel at a time, to one of several addresses.
///
/// After a failure the channel is replaced, even if there is one address only: a balancer behind it
/// chooses a coordinator for each TCP connection. Calls that are under way keep the old one.
pub(crate) struct Channels {
    endpoints: Vec<Endpoint>,
    current: Mutex<Current>,
}

struct Current {
    /// Counts the channels, so that the calls that fail together replace theirs once.
    generation: u64,
    endpoint: usize,
    channel: Option<Channel>,
}

/// Names the channel that a call took.
#[derive(Clone)]
pub(crate) struct Taken {
    channels: Arc<Channels>,
    generation: u64,
    endpoint: usize,
}

impl Channels {
    pub fn new(endpoints: Vec<Endpoint>) -> Arc<Self> {
        // The pings find a coordinator that froze or was cut off, which sends no reset.
        let with_limits = |endpoint: Endpoint| {
            endpoint
                .connect_timeout(Duration::from_secs(5))
                .http2_keep_alive_interval(Duration::from_secs(5))
                .keep_alive_timeout(Duration::from_secs(10))
        };
        let endpoint = fastrand::usize(..endpoints.len());
        let current = Mutex::new(Current { generation: 0, endpoint, channel: None });
        Arc::new(Self { endpoints: endpoints.into_iter().map(with_limits).collect(), current })
    }

    pub fn addresses(&self) -> usize {
        self.endpoints.len()
    }

    pub fn take(self: &Arc<Self>) -> (Channel, Taken) {
        let Current { generation, endpoint, ref mut channel } = *self.current();
        let channel = channel.get_or_insert_with(|| self.endpoints[endpoint].connect_lazy());
        (channel.clone(), Taken { channels: self.clone(), generation, endpoint })
    }

    fn current(&self) -> MutexGuard<'_, Current> {
        self.current.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Taken {
    pub fn address(&self) -> &Uri {
        self.channels.endpoints[self.endpoint].uri()
    }

    /// Later calls go to the next address, on a new connection.
    pub fn move_on(&self) {
        self.move_to((self.endpoint + 1) % self.channels.addresses());
    }

    /// Acts on the status that ended the call.
    pub fn ended_with(&self, status: &Status) {
        if is_planned_reconnect(status) {
            // Workers that all went to the next address would stay together.
            self.move_to(fastrand::usize(..self.channels.addresses()));
        } else if status.code() == Code::Unavailable {
            self.move_on();
        }
    }

    fn move_to(&self, endpoint: usize) {
        let mut current = self.channels.current();
        if current.generation == self.generation {
            *current = Current { generation: self.generation + 1, endpoint, channel: None };
        }
    }
}

/// Moves on if a call is dropped before its reply begins, which means that its caller gave up.
pub(crate) struct Unanswered(pub Option<Taken>);

impl Drop for Unanswered {
    fn drop(&mut self) {
        self.0.iter().for_each(Taken::move_on);
    }
}
