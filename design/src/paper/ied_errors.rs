//! Figures 11 to 14: the error rates of Table III, with and without iteration.

use fadelab_client::Result;

use super::{
    ber_curve::{self, BerCurve, RECEIVERS, Receiver, difference},
    claim::Claim,
    figure::{Curve, Figure, Limit, Panel, Style},
    result::FigureResult,
    schemes::TABLE_III,
    study::{ROUNDS, Study},
};

/// For each scheme, in dB. The rectangular interleaver has "little" gain.
const STATED_GAINS: [f64; 4] = [0.6, 0.6, 0.0, 0.6];
const STATED_GAPS: [f64; 4] = [1.1, 1.0, 2.5, 2.0];
const STATED_THRESHOLD: f64 = 3.3;

pub async fn compare(study: &Study<'_>, number: u32) -> Result<FigureResult> {
    let index = number as usize - 11;
    let (published, name) = (TABLE_III[index], TABLE_III[index].label);
    let limit = study.capacity_curve().await?.inverse(published.rate());
    let (candidate, mut ber_curves) = (published.candidate(), Vec::new());
    for (rounds, from_db) in [(ROUNDS, 3.2), (1, 3.6)] {
        for receiver in RECEIVERS {
            ber_curves.push(BerCurve::new(study, &candidate, rounds, receiver, from_db).await?);
        }
    }
    ber_curve::run(study, &mut ber_curves).await?;

    let [ied, sed] = [0, 2].map(|first| [first, first + 1].map(|it| ber_curves[it].threshold()));
    let claims = vec![
        Claim::decibels(format!("Es/N0 for BER 1e-5, {name}"), STATED_THRESHOLD, ied),
        Claim::decibels(
            format!("Gain of IED over SED, {name}"),
            STATED_GAINS[index],
            [0, 1].map(|it| difference(sed[it], ied[it])),
        ),
        Claim::decibels(
            format!("Gap to capacity, {name}"),
            STATED_GAPS[index],
            ied.map(|it| difference(it, Some(limit))),
        ),
    ];
    let schemes = vec![ber_curves[0].file(&candidate)];
    let styles = [
        ("IED", 0, Style::Marked),
        ("IED, default receiver", 0, Style::Variant),
        ("SED", 1, Style::Marked),
        ("SED, default receiver", 1, Style::Variant),
    ];
    let curve = |((label, colour, style), ber_curve): ((&str, _, _), BerCurve)| {
        Curve::new(label, colour, style, ber_curve.points)
    };
    let (x, y) = ber_curve::axes();
    let subtitle = format!("The paper's rates and lengths · IED has at most {ROUNDS} rounds");
    let figure = Figure {
        number,
        title: format!("error rates of Table III, {name}"),
        caption: format!(
            "Solid: {}. Dashed: {}. {}",
            Receiver::Papers.description(),
            Receiver::Default.description(),
            ber_curve::caption(study)
        ),
        x,
        y,
        panels: Panel::only(subtitle, styles.into_iter().zip(ber_curves).map(curve).collect()),
        limit: Some(Limit::Snr(limit, published.rate())),
    };
    Ok(FigureResult { claims, schemes, ..FigureResult::of(figure) })
}
