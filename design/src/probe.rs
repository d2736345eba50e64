//! The experiments that measure a channel for the design rules.

use fadelab_client::{Result, Session};
use fadelab_link::design::CodeFamily;
use fadelab_proto::{self as proto, Experiment, Row};

use crate::{
    layout::{Dealing, Layout},
    measured::{Measured, MeasuredCurve},
    rows::{against_snr, against_x, find},
};

/// Designs are written with seed 0, so they are run on noise that the designer did not use.
pub const SEED: u64 = 1_000_003;
/// A shorter level is left to pilots.
pub const MIN_CODE_LENGTH: u32 = 32;
const ESTIMATOR_PRIORS: [f64; 7] = [0.0, 0.1, 0.25, 0.5, 0.75, 0.9, 1.0];

/// Measures one channel at one SNR.
#[derive(Clone)]
pub struct ChannelProbe<'a> {
    pub session: &'a Session,
    /// Starts the name of each job.
    pub label: &'static str,
    pub modulation: Option<proto::Modulation>,
    pub dealing: Dealing,
    pub channel: proto::Channel,
    pub receiver_model: Option<proto::Channel>,
    pub esn0_db: Option<f64>,
    /// Of each information measure. A fixed count gives every candidate the same noise.
    pub frames: u64,
}

/// How decoders' EXIT functions are measured.
#[derive(Clone)]
pub struct DecoderSetup {
    pub length: u32,
    pub decoder: proto::Decoder,
    pub frames: u64,
}

/// A level of pilots, or of a code that fadelab designs.
pub fn level(length: u32, rate: f64) -> proto::Level {
    proto::Level { length: Some(length), rate: Some(rate), ..Default::default() }
}

/// Fractions of known symbols, dense where the first pilots do most good.
fn fractions() -> Vec<f64> {
    (0..=24).map(|step| f64::from(step * step * step) / f64::from(24 * 24 * 24)).collect()
}

/// Long codes need a small rho, so these fall by factors of about the root of 2.
fn rhos() -> Vec<f64> {
    (0..19)
        .rev()
        .map(|step| if step % 2 == 0 { 1.0 } else { 0.7 } / f64::from(1 << (step / 2)))
        .collect()
}

/// A stopping rule for error rates that only the budget meets.
pub fn all_of(frames: u64) -> proto::Stop {
    proto::Stop { frame_errors: Some(frames + 1), max_frames: Some(frames), ..Default::default() }
}

impl ChannelProbe<'_> {
    /// An experiment on the channel, still without a measure.
    pub fn experiment(
        &self,
        subject: impl std::fmt::Display,
        layout: Option<&Layout>,
    ) -> Experiment {
        let of_layout = layout.map(|layout| format!(" ({layout})")).unwrap_or_default();
        Experiment {
            name: format!("{}: {subject}{of_layout}", self.label),
            seed: SEED,
            esn0_db: self.esn0_db.into_iter().collect(),
            modulation: self.modulation.clone(),
            channel: Some(self.channel.clone()),
            receiver_model: self.receiver_model.clone(),
            interleaver: layout.map(Layout::section),
            stop: Some(exactly(self.frames)),
            ..Default::default()
        }
    }

    /// The `rate` and `capacity` rows of each layout.
    pub async fn rates(&self, layouts: &[Layout]) -> Result<Vec<Vec<Row>>> {
        self.session.run(layouts.iter().map(|layout| self.rates_experiment(layout)).collect()).await
    }

    /// The `rate` and `capacity` rows of one layout, at other SNRs than the probe's.
    pub async fn rates_at(&self, layout: &Layout, esn0_db: Vec<f64>) -> Result<Vec<Row>> {
        self.session.run_one(Experiment { esn0_db, ..self.rates_experiment(layout) }).await
    }

    pub fn rates_experiment(&self, layout: &Layout) -> Experiment {
        let information_rate = Some(proto::InformationRate {});
        Experiment { information_rate, ..self.experiment("rates", Some(layout)) }
    }

    /// The i.u.d. capacity.
    pub async fn capacity(&self) -> Result<Measured> {
        let rows =
            self.session.run_one(self.rates_experiment(&Layout::Rectangular { levels: 1 })).await?;
        find(&rows, "capacity", None)
    }

    /// The i.u.d. capacity against Es/N0.
    pub async fn capacity_curve(&self, esn0_db: Vec<f64>) -> Result<MeasuredCurve> {
        let rows = self.rates_at(&Layout::Rectangular { levels: 1 }, esn0_db).await?;
        against_snr(&rows, "capacity", None)
    }

    /// mu(x), per code bit.
    pub async fn utility(&self) -> Result<MeasuredCurve> {
        let pilot_utility = Some(proto::PilotUtility { fractions: fractions() });
        let experiment = Experiment { pilot_utility, ..self.experiment("pilot utility", None) };
        let curve = against_x(&self.session.run_one(experiment).await?, "pilot_utility", None)?;
        let per_bit =
            |(x, mu): (f64, Measured)| (x, mu.times(1.0 / f64::from(self.dealing.bits_per_symbol)));
        Ok(MeasuredCurve::new(curve.points.into_iter().map(per_bit).collect()))
    }

    /// Per layout, each level's EXIT function under Gaussian priors.
    pub async fn estimator_curves(&self, layouts: &[Layout]) -> Result<Vec<Vec<MeasuredCurve>>> {
        let section = proto::EstimatorExit { priors: ESTIMATOR_PRIORS.into(), prior_model: None };
        let experiment = |layout| Experiment {
            estimator_exit: Some(section.clone()),
            ..self.experiment("estimator EXIT", Some(layout))
        };
        self.curves_by_level(layouts, layouts.iter().map(experiment).collect(), "exit").await
    }

    /// Per layout, each level's E0 against rho.
    pub async fn gallager_curves(&self, layouts: &[Layout]) -> Result<Vec<Vec<MeasuredCurve>>> {
        let experiment = |layout| Experiment {
            error_exponent: Some(proto::ErrorExponent { rho: rhos(), rates: Vec::new() }),
            ..self.experiment("Gallager's function", Some(layout))
        };
        self.curves_by_level(layouts, layouts.iter().map(experiment).collect(), "e0").await
    }

    /// Per rho, a random level's E0 against the weight of the levels before it.
    pub async fn random_gallager_curves(&self) -> Result<Vec<(f64, MeasuredCurve)>> {
        let starts = fractions();
        let weights = starts.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let levels = self.gallager_curves(&[Layout::Random { weights }]).await?.remove(0);
        let of_rho = |(index, rho): (usize, f64)| {
            let points = starts.iter().zip(&levels).map(|(&x, level)| (x, level.points[index].1));
            (rho, MeasuredCurve::new(points.collect()))
        };
        Ok(rhos().into_iter().enumerate().map(of_rho).collect())
    }

    /// The EXIT function of each rate's code, on Rayleigh fading with known gains (section V-B).
    pub async fn decoder_curves(
        &self,
        setup: &DecoderSetup,
        rates: &[f64],
    ) -> Result<Vec<MeasuredCurve>> {
        let experiment = |&rate: &f64| Experiment {
            esn0_db: Vec::new(),
            channel: Some(proto::Channel {
                rayleigh: Some(proto::Rayleigh::default()),
                ..Default::default()
            }),
            receiver_model: None,
            decoder_exit: Some(proto::DecoderExit {
                code: Some(level(setup.length, rate)),
                decoder: Some(setup.decoder.clone()),
                priors: CodeFamily::inputs_for(rate),
            }),
            stop: Some(exactly(setup.frames)),
            ..self.experiment(format!("decoder EXIT at rate {rate}"), None)
        };
        let results = self.session.run(rates.iter().map(experiment).collect()).await?;
        results.iter().map(|rows| against_x(rows, "decoder_exit", None)).collect()
    }

    /// Runs an experiment for each layout, and returns each level's curve of `quantity`.
    async fn curves_by_level(
        &self,
        layouts: &[Layout],
        experiments: Vec<Experiment>,
        quantity: &str,
    ) -> Result<Vec<Vec<MeasuredCurve>>> {
        let results = self.session.run(experiments).await?;
        let curves = |(layout, rows): (&Layout, Vec<Row>)| {
            (1..=layout.levels()).map(|level| against_x(&rows, quantity, Some(level))).collect()
        };
        layouts.iter().zip(results).map(curves).collect()
    }
}

/// A stopping rule for information measures that only the budget meets.
fn exactly(frames: u64) -> proto::Stop {
    proto::Stop { half_width: Some(1e-5), max_frames: Some(frames), ..Default::default() }
}
