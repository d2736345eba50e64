//! Figure 5: the error rates of Tables I and II, between a deep rectangular interleaver and PSAM.

use fadelab_client::Result;
use fadelab_proto::{self as proto, Experiment};

use super::{
    ber_curve::{self, BerCurve, RECEIVERS, difference},
    claim::Claim,
    figure::{Curve, Figure, Limit, Style},
    result::FigureResult,
    schemes::{TABLE_I, TABLE_II, TABLE_III},
    study::Study,
};
use crate::{measured::Measured, probe::level};

const RATE: f64 = 0.56;
const DEEP: &str = "deep rectangular";
const PSAM: &str = "PSAM";
/// Of the deep interleaver: the levels before the one that is simulated, and after it.
const BEFORE: u32 = 16;
const AFTER: u32 = 15;

/// The middle level of 32. Under genie feedback the levels before it are pilots, and the levels
/// after it need no code.
fn deep_rectangular() -> Experiment {
    const LENGTH: u32 = 200_000;
    let order = [vec![1; BEFORE as usize], vec![2], vec![3; AFTER as usize]].concat();
    let levels = vec![level(BEFORE * LENGTH, 0.0), level(LENGTH, RATE), level(AFTER * LENGTH, 1.0)];
    Experiment {
        name: DEEP.into(),
        interleaver: Some(proto::Interleaver {
            pattern: Some(proto::Pattern { order }),
            ..Default::default()
        }),
        ber: Some(proto::Ber { levels, ..Default::default() }),
        ..TABLE_II.experiment()
    }
}

/// Table III's, at the rate of section VII-C.
fn psam() -> Experiment {
    let mut scheme = Experiment { name: PSAM.into(), ..TABLE_III[3].experiment() };
    scheme.ber.get_or_insert_default().levels[1].rate = Some(0.62);
    scheme
}

pub async fn compare(study: &Study<'_>) -> Result<FigureResult> {
    let limit = study.capacity_curve().await?.inverse(RATE);
    let tables = TABLE_I.into_iter().chain([TABLE_II]).map(|it| (it.label, it.experiment()));
    let schemes: Vec<_> = tables.chain([(DEEP, deep_rectangular()), (PSAM, psam())]).collect();
    let mut ber_curves = Vec::new();
    for (label, scheme) in &schemes {
        ber_curves.extend(RECEIVERS.map(|receiver| {
            let ber_curve = BerCurve::new(study, scheme.clone(), 1, receiver, 3.6);
            if *label == DEEP { ber_curve.of_level(2) } else { ber_curve }
        }));
    }
    ber_curve::run(study, &mut ber_curves).await?;

    let thresholds = |label: &str| {
        let index = schemes.iter().position(|scheme| scheme.0 == label).expect("a scheme's label");
        [0, 1].map(|receiver| ber_curves[2 * index + receiver].threshold())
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
    let mut curves = Vec::new();
    for (colour, ((label, _), pair)) in schemes.iter().zip(ber_curves.chunks(2)).enumerate() {
        curves.push(Curve::new(*label, colour, Style::Marked, pair[0].points.clone()));
        curves.push(Curve::new(
            format!("{label}, default receiver"),
            colour,
            Style::Unlisted,
            pair[1].points.clone(),
        ));
    }
    let (x, y) = ber_curve::axes();
    let figure = Figure {
        number: 5,
        title: "error rates under separate estimation and decoding".into(),
        subtitle: "The paper's Tables I and II, with fadelab's codes · overall rate about 0.56"
            .into(),
        caption: format!(
            "{} Deep rectangular: level {} of {}, under genie feedback, stands for the whole.",
            ber_curve::caption(study),
            BEFORE + 1,
            BEFORE + 1 + AFTER
        ),
        x,
        y,
        curves,
        limit: Some(Limit::Snr(limit, RATE)),
    };
    Ok(FigureResult { figure, claims, tables: Vec::new() })
}
