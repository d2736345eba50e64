//! A search for a capacity limit, as a future.

use std::{
    io,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use fadelab_common::{CapacityLimit, LimitSearch};
use fadelab_link::InstructionSet;
use tokio::sync::oneshot;

struct CancelOnDrop(Arc<AtomicBool>);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Runs [`LimitSearch::run`] on a thread of its own. Dropping the future cancels it.
pub async fn find_limit(
    search: LimitSearch,
    set: InstructionSet,
) -> io::Result<Option<CapacityLimit>> {
    let cancel = Arc::new(AtomicBool::new(false));
    let _guard = CancelOnDrop(cancel.clone());
    let (done, found) = oneshot::channel();
    let thread = std::thread::Builder::new().name("limit".into());
    thread.spawn(move || done.send(search.run(set, &cancel)))?;
    let Ok(Ok(limit)) = found.await else {
        return Err(io::Error::other("the search for the capacity limit failed"));
    };
    if let Some(limit) = limit {
        let instruction_set = set.name();
        tracing::info!(esn0_db = limit.esn0_db(), instruction_set, "capacity limit found");
    }
    Ok(limit)
}
