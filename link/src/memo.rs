//! A small cache whose values are made once, however many threads ask at the same time.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Keeps the values of the keys that were used last. It is public only for fadelab's other crates.
pub struct Memo<K, V> {
    capacity: usize,
    entries: Mutex<VecDeque<(K, Arc<OnceLock<V>>)>>,
}

impl<K: Clone + PartialEq, V: Clone> Memo<K, V> {
    /// Keeps at most `capacity` values.
    pub const fn new(capacity: usize) -> Self {
        Self { capacity, entries: Mutex::new(VecDeque::new()) }
    }

    /// Only threads that ask for the same key wait for `make`.
    pub fn get(&self, key: &K, make: impl FnOnce() -> V) -> V {
        let mut entries = self.entries.lock().unwrap_or_else(PoisonError::into_inner);
        let found =
            entries.iter().position(|entry| entry.0 == *key).and_then(|at| entries.remove(at));
        let entry = found.unwrap_or_else(|| (key.clone(), Arc::default()));
        let value = Arc::clone(&entry.1);
        entries.push_front(entry);
        entries.truncate(self.capacity);
        drop(entries);
        value.get_or_init(make).clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_recently_used_value_is_made_again() {
        let memo = Memo::new(2);
        let values = [("a", 1), ("b", 2), ("a", 3), ("c", 4), ("a", 5), ("b", 6)]
            .map(|(key, fresh)| memo.get(&key, || fresh));
        assert_eq!(values, [1, 2, 1, 4, 1, 6]);
    }
}
