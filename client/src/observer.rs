//! Progress and notices, by callback.

use std::{fmt, sync::Arc};

use fadelab_proto::Job;

/// Something that a user may want to see while waiting.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The wait for the jobs with these ids has begun.
    WaitBegan(&'a [u64]),
    /// One of those jobs as it stands. This comes at once, and then on each change.
    Progress(&'a Job),
    /// The wait is over, for whatever reason. This follows every [`Event::WaitBegan`].
    WaitEnded,
    /// A sentence for the user, such as that the coordinator is out of reach.
    Notice(&'a str),
}

/// Receives [`Event`]s. Clones share the callback. The default ignores them.
#[derive(Clone, Default)]
pub struct Observer(Option<Arc<Callback>>);

type Callback = dyn Fn(Event<'_>) + Send + Sync;

impl Observer {
    /// The callback runs on the task that waits, so it should return quickly.
    pub fn new(callback: impl Fn(Event<'_>) + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(callback)))
    }

    /// Calls the callback.
    pub fn emit(&self, event: Event<'_>) {
        if let Some(callback) = &self.0 {
            callback(event);
        }
    }

    pub(crate) fn begin_wait(&self, jobs: &[u64]) -> Wait<'_> {
        self.emit(Event::WaitBegan(jobs));
        Wait(self)
    }
}

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Observer").finish_non_exhaustive()
    }
}

/// Emits [`Event::WaitEnded`] when dropped, which covers a future that is dropped half way.
pub(crate) struct Wait<'a>(&'a Observer);

impl Drop for Wait<'_> {
    fn drop(&mut self) {
        self.0.emit(Event::WaitEnded);
    }
}
