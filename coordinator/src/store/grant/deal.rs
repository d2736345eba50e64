//! Dealing free threads to leases and points, so that jobs get their fair shares.

use std::collections::HashMap;

use super::{
    Ask, Pace,
    due::{Due, Standing},
    pace::Supply,
    shares::Shares,
    source::Source,
};

/// After this many attempts a run goes out batch by batch, to find the one that is to blame.
const RUN_ATTEMPTS: i64 = 2;
/// The audits that come on top of a worker's other leases at one time.
const EXTRA_AUDITS: usize = 4;

/// Some threads of one ask, for new batches of a source.
pub(super) struct Fresh {
    pub ask: usize,
    pub source: usize,
    pub threads: i64,
}

/// Some threads of one ask, for `batches` of a due lease after the first `skipped`.
pub(super) struct Again {
    pub ask: usize,
    pub due: usize,
    pub threads: i64,
    pub skipped: i64,
    pub batches: i64,
}

pub(super) struct Dealer<'a> {
    pub pace: Pace,
    pub shares: &'a mut Shares,
    pub due: &'a mut [Due],
    pub sources: &'a [Source],
    /// The threads that each source has been dealt.
    pub taken: HashMap<usize, i64>,
    pub fresh: Vec<Fresh>,
    pub again: Vec<Again>,
}

impl Dealer<'_> {
    /// Within a job, leases that came back go first: later batches are of no use without them.
    pub fn deal(&mut self, index: usize, ask: &Ask, standing: &Standing) {
        let part = if ask.takes_runs { self.pace.part_threads() } else { 1 };
        let (mut free, first_fresh) = (ask.threads, self.fresh.len());
        // A short audit would split a worker's threads, so it comes on top of its other leases.
        let goes_first = |due: &Due| !ask.takes_runs || due.lease.first_worker.is_none();
        while free > 0 {
            let due = self.best_due(ask, standing, goes_first);
            let claim = |job| self.shares.claim(job);
            let source = self.best_source(standing).filter(|&source| {
                due.is_none_or(|due| {
                    claim(self.sources[source].job) < claim(self.due[due].lease.job)
                })
            });
            free -= match (source, due) {
                (Some(source), _) => {
                    self.take_fresh(index, ask, source, free.min(part), first_fresh)
                }
                (None, Some(due)) => self.take_again(index, ask, due, free.min(part)),
                (None, None) => break,
            };
        }
        let mut extras = if ask.takes_runs && free < ask.threads { EXTRA_AUDITS } else { 0 };
        while let Some(due) = self.best_due(ask, standing, |due| !goes_first(due)) {
            if free > 0 {
                free -= self.take_again(index, ask, due, free);
            } else if extras > 0 {
                extras -= 1;
                self.take_again(index, ask, due, ask.threads);
                if let Some(audit) = self.again.last_mut() {
                    self.shares.add(self.due[due].lease.job, -std::mem::take(&mut audit.threads));
                }
            } else {
                break;
            }
        }
    }

    fn best_due(
        &self,
        ask: &Ask,
        standing: &Standing,
        fits: impl Fn(&Due) -> bool,
    ) -> Option<usize> {
        let open = self.due.iter().enumerate();
        let open = open.filter(|(_, due)| fits(due) && standing.may_take(ask.worker, due));
        let claims =
            open.filter_map(|(index, due)| Some((self.shares.claim(due.lease.job)?, index)));
        claims.min().map(|(_, index)| index)
    }

    /// Within a job, the point that is least far ahead of its rows, and so least likely to waste a
    /// batch. Ties keep the sources' order.
    fn best_source(&self, standing: &Standing) -> Option<usize> {
        let claim = |(index, source): (usize, &Source)| {
            let offered = source.offered + self.taken.get(&index).unwrap_or(&0);
            let is_open = offered < source.horizon && standing.may_start(source.work);
            let claim = self.shares.claim(source.job).filter(|_| is_open)?;
            Some((claim, offered - source.next_batch, index))
        };
        self.sources.iter().enumerate().filter_map(claim).min().map(|(.., index)| index)
    }

    /// Returns how many of `threads` it takes. This ask's earlier deals begin at `first_fresh`.
    fn take_fresh(
        &mut self,
        index: usize,
        ask: &Ask,
        source: usize,
        threads: i64,
        first_fresh: usize,
    ) -> i64 {
        let Source { job, offered, horizon, .. } = self.sources[source];
        let taken = self.taken.entry(source).or_default();
        let threads = threads.min(horizon - offered - *taken);
        *taken += threads;
        self.shares.add(job, threads);
        let mut earlier = self.fresh[first_fresh..].iter_mut().filter(|_| ask.takes_runs);
        match earlier.find(|fresh| fresh.source == source) {
            Some(fresh) => fresh.threads += threads,
            None => self.fresh.push(Fresh { ask: index, source, threads }),
        }
        threads
    }

    /// Returns how many of `threads` it takes.
    fn take_again(&mut self, index: usize, ask: &Ask, due: usize, threads: i64) -> i64 {
        let Due { lease, terms, dealt } = &mut self.due[due];
        let left = lease.batches - *dealt;
        let takes_run = ask.takes_runs && lease.attempts < RUN_ATTEMPTS;
        let supply = Supply {
            batch_seconds: terms.seconds_per_frame.unwrap_or(0.0) * lease.frames as f64,
            open_batches: terms.open_batches + left,
            youngest_job_seconds: self.shares.youngest_seconds(lease.job),
        };
        let each = self.pace.batches_per_thread(supply, ask.threads, 1.0);
        let batches = if takes_run { left.min(threads * each) } else { 1 };
        let threads = threads.min(batches);
        let skipped = std::mem::replace(dealt, *dealt + batches);
        self.shares.add(lease.job, threads);
        match self.again.last_mut().filter(|last| (last.ask, last.due) == (index, due)) {
            Some(last) if takes_run && last.threads > 0 => {
                last.threads += threads;
                last.batches += batches;
            }
            _ => self.again.push(Again { ask: index, due, threads, skipped, batches }),
        }
        threads
    }
}
