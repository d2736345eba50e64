//! How fast a total has grown of late.

use std::collections::VecDeque;

/// A worker reports at least this often, in seconds.
const WINDOW: f64 = 30.0;
/// In the first moments a job reads what earlier jobs have stored, which says nothing of speed.
const SETTLING: f64 = 1.0;

/// The times at which the total changed, with its new values.
#[derive(Default)]
pub struct Pace(VecDeque<(f64, f64)>);

impl Pace {
    pub fn record(&mut self, time: f64, total: f64) {
        match self.0.back() {
            Some(&(_, last)) if last == total => return,
            Some(&(_, last)) if last > total || time < SETTLING => self.0.clear(),
            _ => {}
        }
        self.0.push_back((time, total));
        while self.0.len() > 2 && self.0[1].0 < time - WINDOW {
            self.0.pop_front();
        }
    }

    pub fn per_second(&self) -> Option<f64> {
        let (&(start, from), &(end, to)) = self.0.front().zip(self.0.back())?;
        (end - start >= SETTLING / 2.0).then(|| (to - from) / (end - start))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_forgets_stored_frames_and_old_speeds() {
        let mut pace = Pace::default();
        [(0.0, 0.0), (0.2, 5e6)].into_iter().for_each(|(time, total)| pace.record(time, total));
        assert_eq!(pace.per_second(), None);
        (1..=10).map(f64::from).for_each(|step| pace.record(0.2 + step, 5e6 + 100.0 * step));
        assert_eq!(pace.per_second().map(f64::round), Some(100.0));
        (1..=40).map(f64::from).for_each(|step| pace.record(10.2 + step, 5.001e6 + 7.0 * step));
        assert_eq!(pace.per_second().map(f64::round), Some(7.0));
    }
}
