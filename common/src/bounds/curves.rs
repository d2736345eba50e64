//! Finite-length limits against the SNR, as they are stored and drawn.

use fadelab_link::Constellation;
use fadelab_link::bounds::{Bound, normal_score, normal_tail};
use fadelab_proto as proto;

use super::sampling::{FARTHEST_SCORE, interpolate};
use crate::Invalid;

const MOST_POINTS: usize = 1000;
const METHODS: [(&str, BoundsMethod); 3] = [
    ("bi_awgn", BoundsMethod::BiAwgn),
    ("measured", BoundsMethod::Measured),
    ("known_state", BoundsMethod::KnownState),
];

/// How finite-length limits were found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BoundsMethod {
    /// By the formulas for BI-AWGN.
    BiAwgn,
    /// From the measured mean and variance of a frame's information density.
    Measured,
    /// The same for a receiver that is told the gains. The true limit is higher.
    KnownState,
}

impl BoundsMethod {
    pub(super) fn name(self) -> &'static str {
        METHODS[self as usize].0
    }
}

/// Each limit's frame error rate against Es/N0.
#[derive(Clone, Debug, PartialEq)]
pub struct BoundCurves {
    method: BoundsMethod,
    rate: f64,
    /// Rising SNRs, each with its FER.
    curves: Vec<(Bound, Vec<(f64, f64)>)>,
}

impl BoundCurves {
    pub(super) fn new(
        method: BoundsMethod,
        rate: f64,
        curves: Vec<(Bound, Vec<(f64, f64)>)>,
    ) -> Self {
        Self { method, rate, curves }
    }

    /// How they were found.
    pub fn method(&self) -> BoundsMethod {
        self.method
    }

    /// In information bits per symbol.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// The limits that it has.
    pub fn bounds(&self) -> impl Iterator<Item = Bound> {
        self.curves.iter().map(|&(bound, _)| bound)
    }

    /// By interpolation. `None` beyond the curve's ends.
    pub fn fer(&self, bound: Bound, esn0_db: f64) -> Option<f64> {
        interpolate(self.scores(bound), esn0_db).map(normal_tail)
    }

    /// Where the curve falls to `fer`, if it does.
    pub fn esn0_db_for(&self, bound: Bound, fer: f64) -> Option<f64> {
        interpolate(self.scores(bound).map(|(db, score)| (score, db)), normal_score(fer))
    }

    fn scores(&self, bound: Bound) -> impl Iterator<Item = (f64, f64)> {
        let points = self.curves.iter().filter(move |it| it.0 == bound).flat_map(|it| &it.1);
        points.map(|&(db, fer)| (db, normal_score(fer).clamp(-FARTHEST_SCORE, FARTHEST_SCORE)))
    }
}

impl From<BoundCurves> for proto::Bounds {
    fn from(BoundCurves { method, rate, curves }: BoundCurves) -> Self {
        let curve = |(bound, points): (Bound, Vec<(f64, f64)>)| {
            let (esn0_db, fer) = points.into_iter().unzip();
            proto::BoundCurve { quantity: bound.name().to_owned(), esn0_db, fer }
        };
        Self {
            rate,
            method: method.name().to_owned(),
            curves: curves.into_iter().map(curve).collect(),
        }
    }
}

impl TryFrom<proto::Bounds> for BoundCurves {
    type Error = Invalid;

    fn try_from(message: proto::Bounds) -> Result<Self, Invalid> {
        let method = METHODS.iter().find(|(name, _)| *name == message.method);
        let &(_, method) = method.ok_or_else(|| Invalid::new("method", "is unknown"))?;
        let most_bits = f64::from(Constellation::MAX_POINTS.ilog2());
        let rate = Invalid::unless_in("rate", message.rate, 0.0..=most_bits)?;
        Invalid::unless_in("curves", message.curves.len(), 1..=Bound::ALL.len())?;
        let curve = |proto::BoundCurve { quantity, esn0_db, fer }| {
            let bound = Bound::ALL.iter().copied().find(|bound| bound.name() == quantity);
            let is_sound = (2..=MOST_POINTS).contains(&fer.len())
                && esn0_db.len() == fer.len()
                && esn0_db.is_sorted()
                && esn0_db.iter().all(|db| db.abs() <= 200.0)
                && fer.iter().all(|fer| (0.0..=1.0).contains(fer));
            let curve =
                bound.filter(|_| is_sound).map(|it| (it, esn0_db.into_iter().zip(fer).collect()));
            curve.ok_or_else(|| {
                Invalid::new("curves", "must be known, with a FER at each rising SNR")
            })
        };
        let curves = message.curves.into_iter().map(curve).collect::<Result<_, _>>()?;
        Ok(Self { method, rate, curves })
    }
}
