//! The values that were used last, up to a number of bytes. Each is read once, however many wait.

use std::{
    collections::HashMap,
    hash::Hash,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use tokio::sync::SetOnce;
use tonic::Status;

/// What a value counts as at least. It keeps the search for the oldest short.
const LEAST_BYTES: usize = 32 << 10;

pub(super) struct Cache<K, V> {
    most_bytes: usize,
    state: Mutex<State<K, V>>,
}

struct State<K, V> {
    entries: HashMap<K, Entry<V>>,
    bytes: usize,
    clock: u64,
}

struct Entry<V> {
    value: Arc<SetOnce<Result<Arc<V>, Status>>>,
    /// 0 while the value is being read.
    bytes: usize,
    used_at: u64,
}

impl<K: Clone + Eq + Hash, V> Cache<K, V> {
    pub fn new(most_bytes: usize) -> Self {
        let state = State { entries: HashMap::new(), bytes: 0, clock: 0 };
        Self { most_bytes, state: Mutex::new(state) }
    }

    /// If nobody has asked for `key`, it calls `start_reading`, which must lead to [`Cache::fill`].
    pub async fn get(&self, key: &K, start_reading: impl FnOnce()) -> Result<Arc<V>, Status> {
        let (value, is_new) = {
            let State { entries, clock, .. } = &mut *self.state();
            *clock += 1;
            if let Some(entry) = entries.get_mut(key) {
                entry.used_at = *clock;
                (entry.value.clone(), false)
            } else {
                let value = Arc::new(SetOnce::new());
                entries.insert(key.clone(), Entry { value: value.clone(), bytes: 0, used_at: 0 });
                (value, true)
            }
        };
        if is_new {
            start_reading();
        }
        value.wait().await.clone()
    }

    /// An error goes to all who wait, and is not kept.
    pub fn fill(&self, key: &K, read: Result<V, Status>, bytes: usize) {
        let state = &mut *self.state();
        let Some(mut entry) = state.entries.remove(key) else { return };
        let is_kept = read.is_ok();
        let _ = entry.value.set(read.map(Arc::new));
        if !is_kept {
            return;
        }
        (entry.bytes, entry.used_at) = (bytes.max(LEAST_BYTES), state.clock);
        state.bytes += entry.bytes;
        while state.bytes > self.most_bytes {
            let filled = state.entries.iter().filter(|(_, entry)| entry.bytes > 0);
            let oldest = filled.min_by_key(|(_, entry)| entry.used_at).map(|(key, _)| key.clone());
            let Some(oldest) = oldest.and_then(|key| state.entries.remove(&key)) else { break };
            state.bytes -= oldest.bytes;
        }
        state.entries.insert(key.clone(), entry);
    }

    fn state(&self) -> MutexGuard<'_, State<K, V>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn the_value_that_was_used_longest_ago_goes_first_and_no_error_stays() {
        let (cache, mut reads) = (Cache::new(2 * LEAST_BYTES), String::new());
        for key in "abacab!!ab".chars() {
            let read = || {
                reads.push(key);
                cache.fill(&key, if key == '!' { Err(Status::not_found("")) } else { Ok(key) }, 1);
            };
            let value = cache.get(&key, read).await.ok().map(|value| *value);
            assert_eq!(value, (key != '!').then_some(key));
        }
        assert_eq!(reads, "abcb!!");
    }
}
