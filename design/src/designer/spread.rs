//! How much the rate that a level supports varies from frame to frame.
//!
//! A frame that happens to fade deeply is poor at every level, and on a slow channel that outweighs
//! the noise. Rows hold means and no spreads, so these few frames are simulated by the client.

use std::sync::atomic::AtomicBool;

use fadelab_client::{Error, Result};
use fadelab_common::{Experiment, Matrices, instruction_set};
use fadelab_link::{Reading, Sampler};
use statrs::statistics::Statistics;

use crate::{blocking, layout::Layout, probe::ChannelProbe};

const MOST_FRAMES: u64 = 256;
/// Variances in bits², times the level's length. One is what an LDPC code adds to that of the
/// information. The other is a level's own noise, which the readings of a random interleaver
/// average away.
const GRAPH: f64 = 0.15;
const OWN_NOISE: f64 = 0.6;

/// Each level's standard deviation, in bits per symbol.
pub async fn of_levels(
    probe: &ChannelProbe<'_>,
    layout: &Layout,
    lengths: &[u32],
) -> Result<Vec<f64>> {
    let survey = Experiment::new(probe.rates_experiment(layout), &Matrices::default())?;
    let (layout, lengths) = (layout.clone(), lengths.to_vec());
    let count = probe.frames.min(MOST_FRAMES);
    blocking::spawn(move || simulate(&survey, count, &layout, &lengths)).await
}

fn simulate(survey: &Experiment, count: u64, layout: &Layout, lengths: &[u32]) -> Result<Vec<f64>> {
    let mut sampler = survey.information_sampler(0, instruction_set()?)?;
    let (body, mut frames) = (sampler.window().body as f64, Vec::new());
    let mut keep = |_, readings: &[Reading]| frames.push(readings.to_vec());
    sampler
        .for_each_frame(0..count, &AtomicBool::new(false), &mut keep)
        .map_err(|error| Error::Failed(error.to_string()))?;

    let symbols = f64::from(lengths.iter().sum::<u32>());
    let per_level = frames[0].len() / lengths.len();
    let of_level = |(level, &length): (usize, &u32)| {
        let variance = frames.iter().map(|readings| readings[level * per_level].value).variance();
        let length = f64::from(length);
        let own_noise =
            if layout.period().is_some() { 0.0 } else { OWN_NOISE * (1.0 - length / symbols) };
        (variance * body / symbols + (GRAPH + own_noise) / length).sqrt()
    };
    Ok(lengths.iter().enumerate().map(of_level).collect())
}
