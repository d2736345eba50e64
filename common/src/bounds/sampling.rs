//! Chooses the SNRs at which a costly curve is worked out.
//!
//! A curve is held as the normal score of its FER, which is nearly straight against the SNR in dB.

use fadelab_link::bounds::BiAwgnCode;

/// A FER of 0 or 1 counts as this score, or its negative.
pub(super) const FARTHEST_SCORE: f64 = 37.0;

/// The scores that a curve must cover.
pub(super) struct Span {
    pub low: f64,
    pub high: f64,
    /// The most that neighbouring points may differ.
    pub step: f64,
    /// No straight line stands for more of a curve that still moves.
    pub widest_db: f64,
    pub most_points: usize,
}

impl Span {
    /// SNRs in rising order, with their scores. They go outward from `start_db` until the span is
    /// covered or the SNRs end, and then fill its widest gaps.
    pub fn sample<E>(
        &self,
        start_db: f64,
        score: impl Fn(f64) -> Result<f64, E>,
    ) -> Result<Vec<(f64, f64)>, E> {
        let (least, most) = BiAwgnCode::ESN0_DB.into_inner();
        let at = |db: f64| {
            let db = db.clamp(least, most);
            Ok((db, score(db)?.clamp(-FARTHEST_SCORE, FARTHEST_SCORE)))
        };
        let mut points = vec![at(start_db.clamp(least, most - 1.0))?];
        let mut stride = 0.5;
        while let Some(&(db, _)) = points.last().filter(|it| it.0 < most && it.1 < self.high) {
            points.push(at(db + stride)?);
            stride *= 2.0;
        }
        stride = 0.5;
        while points[0].0 > least && (points[0].1 > self.low || points.len() == 1) {
            points.insert(0, at(points[0].0 - stride)?);
            stride *= 2.0;
            // With few data bits, guessing alone is right often enough to stay in the span.
            if points[0].1 < 0.0 && points[1].1 - points[0].1 < 0.002 {
                break;
            }
        }
        while points.len() < self.most_points {
            let gaps = points.windows(2).map(|pair| self.gap(pair[0], pair[1])).enumerate();
            let widest = gaps.max_by(|a, b| a.1.total_cmp(&b.1));
            let Some((place, _)) = widest.filter(|&(_, gap)| gap > 1.0) else { break };
            points.insert(place + 1, at(points[place].0.midpoint(points[place + 1].0))?);
        }
        Ok(points)
    }

    /// As a multiple of what is allowed.
    fn gap(&self, (from_db, from): (f64, f64), (to_db, to): (f64, f64)) -> f64 {
        if to < self.low || from > self.high {
            return 0.0;
        }
        let steps = (to - from) / self.step;
        steps.max(((to_db - from_db) / self.widest_db).min(20.0 * steps))
    }
}

/// Where straight lines between `points` first reach `along`, and the other coordinate there.
pub(super) fn interpolate(points: impl Iterator<Item = (f64, f64)>, along: f64) -> Option<f64> {
    let points: Vec<_> = points.collect();
    let pair =
        points.windows(2).find(|it| it[0].0 < it[1].0 && (it[0].0..=it[1].0).contains(&along))?;
    let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
    Some(y0 + (y1 - y0) * (along - x0) / (x1 - x0))
}
