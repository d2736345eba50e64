//! Codes for the paper's receiver, each designed on its level's own LLRs.

use fadelab_client::Result;
use fadelab_common::degree_terms;
use fadelab_link::{design::RisingCurve, ldpc::Optimiser};
use fadelab_proto::{self as proto, Experiment};

use super::{
    schemes::Candidate,
    study::{DESIGN_DB, Study, TARGET},
};
use crate::{
    blocking,
    decoding::DecodingPlan,
    graphs,
    matcher::{self, LevelLlrs, failed},
    probe::ChannelProbe,
};

pub const HIGHEST_DEGREE: u32 = 30;
/// With one round a level decodes far above the design SNR, so its LLRs are measured at these.
const SED_DB: [f64; 5] = [3.5, 4.5, 5.5, 6.5, 7.5];
/// About the information that 20 flooding iterations need beyond the rate.
const SED_GAP: f64 = 0.08;

/// The scheme, with degrees and graphs for `decoding`.
pub async fn designed(
    study: &Study<'_>,
    candidate: &Candidate,
    decoding: DecodingPlan,
) -> Result<Experiment> {
    let snrs = if decoding.is_iterative() { &[DESIGN_DB][..] } else { &SED_DB };
    let by_level = llrs_by_level(&study.coarse_probe, candidate, decoding, snrs).await?;
    let mut scheme = candidate.experiment(study.budget);
    let levels = std::mem::take(&mut scheme.ber.get_or_insert_default().levels);
    let design = |(level, by_snr)| move || with_degrees(level, by_snr, decoding);
    let levels =
        blocking::all(Vec::from_iter(levels.into_iter().zip(by_level).map(design))).await?;
    let ber = Some(proto::Ber { feedback: Some("genie".into()), ..decoding.section(levels) });
    graphs::choose(Experiment { ber, esn0_db: vec![DESIGN_DB], ..scheme }).await
}

fn is_coded(level: &proto::Level) -> bool {
    0.0 < level.rate() && level.rate() < 1.0
}

fn with_degrees(
    level: proto::Level,
    by_snr: Vec<LevelLlrs>,
    decoding: DecodingPlan,
) -> Result<proto::Level> {
    if !is_coded(&level) {
        return Ok(level);
    }
    let distance = |llrs: &&LevelLlrs| (llrs.first - SED_GAP - level.rate()).abs();
    let llrs = by_snr.iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).expect("an SNR");
    let limits = matcher::limits(level.length(), level.rate());
    let limits = Optimiser { max_degree: limits.max_degree.min(HIGHEST_DEGREE), ..limits };
    let tuner = matcher::tuner(limits, decoding.budget(), TARGET)?;
    let degrees = tuner.for_rate(level.rate(), &llrs.subchannel).map_err(failed)?;
    Ok(proto::Level { degrees: degree_terms(&degrees), ..level })
}

/// For each coded level under SED, its number and the lowest Es/N0 at which an endless code of any
/// degrees up to [`HIGHEST_DEGREE`] could let the frame meet the target. The level may have all of
/// the frame's errors. `None` if that is outside the SNRs that are measured.
pub async fn bounds(
    study: &Study<'_>,
    candidate: &Candidate,
    decoding: DecodingPlan,
) -> Result<Vec<(u32, Option<f64>)>> {
    let by_level = llrs_by_level(&study.probe, candidate, decoding, &SED_DB).await?;
    let bits = |level: &proto::Level| level.rate() * f64::from(level.length());
    let all_bits: f64 = candidate.levels.iter().map(bits).sum();
    let limits =
        Optimiser { max_degree: HIGHEST_DEGREE, iterations: 1000, degree_two_per_check: 2.0 };
    let bound = |((number, level), by_snr): ((u32, &proto::Level), Vec<LevelLlrs>)| {
        let (rate, data_ber) = (level.rate(), TARGET * all_bits / bits(level));
        move || {
            let tuner = matcher::tuner(limits, decoding.budget(), data_ber)?;
            let highest =
                |llrs: &LevelLlrs| Ok(tuner.highest_rate(&llrs.subchannel).map_err(failed)?.0);
            let rates: Vec<_> = by_snr.iter().map(highest).collect::<Result<_>>()?;
            let is_within = (rates[0]..rates[rates.len() - 1]).contains(&rate);
            let curve = RisingCurve::fit(SED_DB.into_iter().zip(rates));
            Ok((number, is_within.then(|| curve.inverse(rate))))
        }
    };
    let levels =
        (1..).zip(&candidate.levels).zip(by_level).filter(|((_, level), _)| is_coded(level));
    blocking::all(Vec::from_iter(levels.map(bound))).await
}

/// Each level's LLRs at each SNR.
async fn llrs_by_level(
    probe: &ChannelProbe<'_>,
    candidate: &Candidate,
    decoding: DecodingPlan,
    snrs: &[f64],
) -> Result<Vec<Vec<LevelLlrs>>> {
    let mut by_level = vec![Vec::new(); candidate.levels.len()];
    for &esn0_db in snrs {
        let probe = ChannelProbe { esn0_db: Some(esn0_db), ..probe.clone() };
        let layouts = std::slice::from_ref(&candidate.layout);
        let levels = matcher::measure(&probe, layouts, decoding).await?.remove(0);
        by_level.iter_mut().zip(levels).for_each(|(by_snr, llrs)| by_snr.push(llrs));
    }
    Ok(by_level)
}
