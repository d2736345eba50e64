//! The searches for a capacity limit and for finite-length limits, as futures.

use std::{
    io,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use fadelab_common::{BoundCurves, CapacityLimit, FrameBounds, LimitSearch, Unfinished};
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
    let limit = on_own_thread("capacity limit", move |cancel| search.run(set, cancel)).await?;
    if let Some(limit) = limit {
        let instruction_set = set.name();
        tracing::info!(esn0_db = limit.esn0_db(), instruction_set, "capacity limit found");
    }
    Ok(limit)
}

/// Runs [`FrameBounds::curves`] on a thread of its own. Dropping the future cancels it.
pub async fn find_bounds(
    frame: FrameBounds,
    set: InstructionSet,
) -> io::Result<Option<BoundCurves>> {
    let curves =
        on_own_thread("finite-length limits", move |cancel| frame.curves(set, cancel)).await?;
    if curves.is_some() {
        tracing::info!(instruction_set = set.name(), "finite-length limits found");
    }
    Ok(curves)
}

async fn on_own_thread<T: Send + 'static>(
    what: &str,
    search: impl FnOnce(&AtomicBool) -> Result<T, Unfinished> + Send + 'static,
) -> io::Result<T> {
    let cancel = Arc::new(AtomicBool::new(false));
    let _guard = CancelOnDrop(cancel.clone());
    let (done, found) = oneshot::channel();
    let thread = std::thread::Builder::new().name("limit".into());
    thread.spawn(move || done.send(search(&cancel)).is_ok())?;
    let found = found.await.ok().and_then(Result::ok);
    found.ok_or_else(|| io::Error::other(format!("the search for the {what} failed")))
}
