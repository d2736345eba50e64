//! Figure 5: the error rates of Tables I and II, between a deep rectangular interleaver and PSAM.

use fadelab_client::Result;

use super::{
    ber_curve::{self, BerCurve, RECEIVERS, Receiver, difference},
    claim::Claim,
    codes::{self, HIGHEST_DEGREE},
    figure::{Curve, Figure, Limit, Panel, Style},
    result::FigureResult,
    schemes::{Candidate, Published, TABLE_I, TABLE_II, TABLE_III},
    study::{Study, papers_decoding},
};
use crate::{layout::Layout, measured::Measured, probe::level};

const RATE: f64 = 0.56;
const DEEP: &str = "deep rectangular";
const PSAM: &str = "PSAM";
/// Of the deep interleaver: the levels before the one that is simulated, and after it.
const BEFORE: u32 = 16;
const AFTER: u32 = 15;

/// The middle level of 32. Under genie feedback the levels before it are pilots, and the levels
/// after it need no code.
fn deep_rectangular() -> Candidate {
    const LENGTH: u32 = 200_000;
    Candidate {
        label: DEEP,
        name: DEEP,
        layout: Layout::Middle { before: BEFORE, after: AFTER },
        levels: vec![level(BEFORE * LENGTH, 0.0), level(LENGTH, RATE), level(AFTER * LENGTH, 1.0)],
    }
}

/// Table III's, at the rate of section VII-C.
fn psam() -> Candidate {
    let mut candidate = Candidate { label: PSAM, name: PSAM, ..TABLE_III[3].candidate() };
    candidate.levels[1].rate = Some(0.62);
    candidate
}

pub async fn compare(study: &Study<'_>) -> Result<FigureResult> {
    let limit = study.capacity_curve().await?.inverse(RATE);
    let tables = Vec::from_iter(TABLE_I.into_iter().chain([TABLE_II]).map(Published::candidate));
    let candidates = [&tables[..], &[deep_rectangular(), psam()]].concat();
    let mut ber_curves = Vec::new();
    for candidate in &candidates {
        for receiver in RECEIVERS {
            let curve = BerCurve::new(study, candidate, 1, receiver, 3.6).await?;
            ber_curves.push(if candidate.label == DEEP { curve.of_level(2) } else { curve });
        }
    }
    ber_curve::run(study, &mut ber_curves).await?;
    let pairs = || candidates.iter().zip(ber_curves.chunks(2));

    let thresholds = |label: &str| {
        let (_, pair) = pairs().find(|(it, _)| it.label == label).expect("a scheme's label");
        [0, 1].map(|receiver| pair[receiver].threshold())
    };
    let gaps = |a: [Option<Measured>; 2], b: [Option<Measured>; 2]| {
        [0, 1].map(|it| difference(a[it], b[it]))
    };
    let mut claims = Vec::new();
    for label in [TABLE_II.label, TABLE_I[4].label] {
        let own = thresholds(label);
        claims.extend([
            // "Within 0.3 dB" is anything from 0 to 0.3.
            Claim {
                tolerance: 0.15,
                ..Claim::decibels(
                    format!("Behind deep rectangular, {label}"),
                    0.15,
                    gaps(own, thresholds(DEEP)),
                )
            },
            Claim::decibels(format!("Gap to capacity, {label}"), 1.3, gaps(own, [Some(limit); 2])),
            Claim::decibels(format!("Gain over PSAM, {label}"), 2.0, gaps(thresholds(PSAM), own)),
        ]);
    }

    let bounds = codes::bounds(study, &TABLE_II.candidate(), papers_decoding(1)).await?;
    let highest = bounds.iter().try_fold(f64::MIN, |highest, bound| Some(highest.max(bound.1?)));
    let panel = |(index, receiver): (usize, Receiver)| {
        let curve = |(colour, (candidate, pair)): (usize, (&Candidate, &[BerCurve]))| {
            Curve::new(candidate.label, colour, Style::Plain, pair[index].points.clone())
        };
        let bound = highest.filter(|_| receiver == Receiver::Papers);
        Panel {
            name: Some(receiver.name()),
            suffix: if receiver == Receiver::Papers { "" } else { ", default receiver" },
            subtitle: format!("Overall rate about 0.56 · {}", receiver.description()),
            curves: pairs().enumerate().map(curve).collect(),
            bound: bound.map(|esn0_db| ("Table II with the best degrees", esn0_db)),
        }
    };
    let (x, y) = ber_curve::axes();
    let figure = Figure {
        number: 5,
        title: "error rates of Tables I and II".into(),
        caption: format!(
            "{} Deep rectangular: level {} of {}, under genie feedback, stands for the whole. The bars are left out here, and are in the CSV file.",
            ber_curve::caption(study),
            BEFORE + 1,
            BEFORE + 1 + AFTER
        ),
        x,
        y,
        panels: RECEIVERS.into_iter().enumerate().map(panel).collect(),
        limit: Some(Limit::Snr(limit, RATE)),
    };
    Ok(FigureResult {
        claims,
        remark: Some(remark_on(&bounds, thresholds(TABLE_II.label)[0])),
        schemes: pairs().take(tables.len()).map(|(it, pair)| pair[0].file(it)).collect(),
        ..FigureResult::of(figure)
    })
}

fn remark_on(bounds: &[(u32, Option<f64>)], ours: Option<Measured>) -> String {
    let of_level = |&(level, esn0_db): &(u32, Option<f64>)| match esn0_db {
        Some(esn0_db) => format!("{esn0_db:.1} dB for level {level}"),
        None => format!("an SNR outside those measured for level {level}"),
    };
    let ours = ours.map(|it| format!(" Our codes meet it at {it:.2} dB.")).unwrap_or_default();
    format!(
        "Under 20 flooding iterations, our search finds no degrees up to {HIGHEST_DEGREE} that give \
         Table II a BER of 1e-5 below these values of Es/N0: {}. They come from density evolution \
         for endless random graphs, on each level's own LLRs.{ours}",
        Vec::from_iter(bounds.iter().map(of_level)).join(", ")
    )
}
