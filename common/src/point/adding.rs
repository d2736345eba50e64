//! Adding many batches, without asking for a verdict after each.

use super::{Ending, Point};
use crate::Tally;

/// Ruling out a verdict costs more than one verdict, so it is not tried for so few batches.
const FEW: usize = 4;

impl Point {
    /// Merges one batch after another into `tally`, until there is a [`Self::verdict`]. Returns
    /// how many it added, and that verdict. The batches must have passed [`Self::check`].
    ///
    /// It is much faster than such a loop, and always gives the same.
    pub fn add_until_verdict(
        &self,
        tally: &mut Tally,
        batches: &[Tally],
    ) -> (usize, Option<Ending>) {
        let (mut added, mut stride) = (0, batches.len());
        while added < batches.len() {
            let next = &batches[added..batches.len().min(added + stride)];
            if next.len() <= FEW {
                for batch in next {
                    tally.merge(batch);
                    added += 1;
                    if let Some(ending) = self.verdict(tally) {
                        return (added, Some(ending));
                    }
                }
            } else if let Some(later) = self.sum_without_verdict(tally, next) {
                (*tally, added) = (later, added + next.len());
            } else {
                stride = next.len() / 2;
                continue;
            }
            stride = 2 * next.len();
        }
        (added, None)
    }

    /// The sum of them all, if it is certain that there is no verdict on the way.
    fn sum_without_verdict(&self, tally: &Tally, batches: &[Tally]) -> Option<Tally> {
        let mut later = tally.clone();
        batches.iter().for_each(|batch| later.merge(batch));
        (later.frames < self.batches.budget && self.reporter().cannot_converge(tally, &later))
            .then_some(later)
    }
}
