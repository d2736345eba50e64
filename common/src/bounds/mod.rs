//! The finite-length limits of an experiment's frame: what any code of its sizes could reach on its
//! channel and constellation.

mod curves;
mod rows;
mod sampling;
mod survey;

use std::cell::Cell;
use std::sync::atomic::AtomicBool;

use fadelab_link::bounds::{BiAwgnCode, Bound, normal_score, normal_tail};
use fadelab_link::{InstructionSet, Outage};
use fadelab_proto as proto;

pub use self::curves::{BoundCurves, BoundsMethod};
use self::sampling::Span;
use self::survey::Survey;
use crate::experiment::bits_per_symbol;
use crate::fingerprint::fingerprint;
use crate::{ENGINE_VERSION, Invalid, Unfinished, frame_length_and_rate};

/// Tells these hashes from those of capacity limits, which are stored beside them.
const HASH_PREFIX: &str = "bounds-";
/// Curves go from a FER of 0.994 to 1e-21, or to 6e-16 if they are measured.
const EXACT_SPAN: Span =
    Span { low: -2.5, high: 9.5, step: 0.25, widest_db: 0.25, most_points: 200 };
const MEASURED_SPAN: Span =
    Span { low: -2.5, high: 8.0, step: 1.25, widest_db: 2.0, most_points: 24 };

/// All that determines the limits of a frame. Its levels, pilots and receiver are no part of it.
#[derive(Clone, Debug)]
pub struct FrameBounds {
    /// `None` for AWGN with BPSK or QPSK.
    link: Option<(proto::Channel, Option<proto::Modulation>)>,
    /// The frame's bits, and its data.
    code: BiAwgnCode,
    bits_per_symbol: u32,
}

impl FrameBounds {
    /// Of BPSK on AWGN.
    pub fn bi_awgn(code: BiAwgnCode) -> Self {
        Self { link: None, code, bits_per_symbol: 1 }
    }

    /// Refuses a resolved experiment that does not measure `ber`, or whose frame has no redundancy.
    pub fn of(experiment: &proto::Experiment) -> Result<Self, Invalid> {
        let (symbols, rate) = frame_length_and_rate(experiment).ok_or_else(|| {
            Invalid::new("ber", "is missing, and finite-length limits need the sizes of its levels")
        })?;
        let bits_per_symbol = bits_per_symbol(experiment);
        let (length, data) = (symbols * u64::from(bits_per_symbol), rate * symbols as f64);
        let code = BiAwgnCode::new(length, data.round() as u64).map_err(|_| {
            Invalid::new("ber.levels", "must have a rate between 0 and 1 for finite-length limits")
        })?;
        let channel = experiment.channel.clone().unwrap_or_default();
        let points_of = |it| proto::Modulation { demapper: None, interleave: None, ..it };
        let modulation = experiment.modulation.clone().map(points_of);
        // Gray-labelled QPSK is two uses of BI-AWGN, each with half the energy.
        let is_binary = modulation.as_ref().is_none_or(|it| it.name() == "qpsk");
        let link = (!is_binary || channel.awgn.is_none()).then_some((channel, modulation));
        Ok(Self { link, code, bits_per_symbol })
    }

    /// For each experiment of a chart, the first one that has the same limits. A chart has room
    /// for six sets of them, and more are refused, as is none.
    pub fn first_owners<'a>(
        experiments: impl IntoIterator<Item = &'a proto::Experiment>,
    ) -> Result<Vec<Option<usize>>, Invalid> {
        let (mut owners, mut refusal) = (std::collections::HashMap::new(), None);
        let owner = |(place, experiment)| {
            let frame = Self::of(experiment).map_err(|why| refusal = Some(why)).ok()?;
            Some(*owners.entry(frame.hash()).or_insert(place))
        };
        let found = experiments.into_iter().enumerate().map(owner).collect();
        match (owners.len(), refusal) {
            (0, Some(refusal)) => Err(refusal),
            (..=6, _) => Ok(found),
            (count, _) => Err(Invalid::new(
                "bounds",
                format!("the jobs have {count} different limits, but a chart has room for 6"),
            )),
        }
    }

    /// The bits that a frame sends, pilots included.
    pub fn length(&self) -> u64 {
        self.code.length()
    }

    /// The data bits of a frame.
    pub fn information_bits(&self) -> u64 {
        self.code.information_bits()
    }

    /// In information bits per symbol.
    pub fn rate(&self) -> f64 {
        self.information_bits() as f64 / self.symbols() as f64
    }

    /// A hash of all that determines the limits.
    pub fn hash(&self) -> String {
        let sizes = (self.length(), self.information_bits(), self.bits_per_symbol);
        format!("{HASH_PREFIX}{}", fingerprint(&(ENGINE_VERSION, &self.link, sizes)))
    }

    /// Whether [`Self::hash`] has made this.
    pub fn is_hash(hash: &str) -> bool {
        hash.starts_with(HASH_PREFIX)
    }

    /// What [`Self::curves`] gives, if that takes no simulation.
    pub fn closed_form(&self) -> Result<Option<BoundCurves>, Unfinished> {
        self.find(|_| Err(Unfinished))
    }

    /// The limits against the SNR. `set` changes the speed and no number. On any link but BI-AWGN
    /// they are simulated, which takes some seconds, until done or until `cancel` is set.
    ///
    /// There are none on a channel without an SNR, or with so few fading blocks that
    /// [`outage`](crate::outage) is the limit, or where [`Self::rows`] refuses the frame.
    pub fn curves(
        &self,
        set: InstructionSet,
        cancel: &AtomicBool,
    ) -> Result<Option<BoundCurves>, Unfinished> {
        self.find(|survey| {
            let skewed_from = Cell::new(f64::INFINITY);
            let score = |db| {
                let measured = survey.measure(db, set, cancel)?;
                skewed_from.update(|from| if measured.is_skewed { from.min(db) } else { from });
                Ok(measured.score)
            };
            let mut scores = MEASURED_SPAN.sample(survey.limit_db(), score)?;
            // The curve ends where its rows would be flagged.
            scores.truncate(scores.partition_point(|it| it.0 < skewed_from.get()).max(2));
            Ok(scores.into_iter().map(|(db, score)| (db, normal_tail(score))).collect())
        })
    }

    fn find(
        &self,
        simulate: impl FnOnce(&Survey) -> Result<Vec<(f64, f64)>, Unfinished>,
    ) -> Result<Option<BoundCurves>, Unfinished> {
        let (method, curves) = match self.survey() {
            Ok(None) => {
                let curves = self.exact_bounds().map(|bound| Ok((bound, self.exact_curve(bound)?)));
                (BoundsMethod::BiAwgn, curves.collect::<Result<_, _>>()?)
            }
            Ok(Some(survey)) if survey.has_snr() && self.outage(&survey).is_none() => {
                (survey.method(), vec![(Bound::NormalApproximation, simulate(&survey)?)])
            }
            _ => return Ok(None),
        };
        Ok(Some(BoundCurves::new(method, self.rate(), curves)))
    }

    fn exact_curve(&self, bound: Bound) -> Result<Vec<(f64, f64)>, Unfinished> {
        let fer = |db| self.code.fer(bound, db).expect("the span keeps to the SNRs that it takes");
        let scores = EXACT_SPAN.sample(self.code.rate_db(), |db| Ok(normal_score(fer(db))))?;
        Ok(scores.into_iter().map(|(db, z)| (db + self.symbol_db(), normal_tail(z))).collect())
    }

    fn exact_bounds(&self) -> impl Iterator<Item = Bound> {
        Bound::ALL.iter().copied().filter(|&bound| self.code.has(bound))
    }

    fn symbols(&self) -> usize {
        (self.length() / u64::from(self.bits_per_symbol)) as usize
    }

    /// The energy of a symbol over that of a code bit.
    fn symbol_db(&self) -> f64 {
        10.0 * libm::log10(self.bits_per_symbol.into())
    }

    /// `None` on BI-AWGN.
    fn survey(&self) -> Result<Option<Survey>, Invalid> {
        let survey = |(channel, modulation): &(_, _)| Survey::new(channel, modulation, self.code);
        self.link.as_ref().map(survey).transpose()
    }

    fn outage(&self, survey: &Survey) -> Option<Outage> {
        let link = survey.link();
        Outage::new(link.constellation(), link.channel(), self.symbols(), self.rate())
    }
}
