//! Figures 3 and 4 and Tables I and II: what separate estimation and decoding can carry.

use fadelab_client::Result;
use fadelab_plot::Axis;

use super::{
    claim::Claim,
    figure::{Curve, Figure, Limit, Panel, Style, levels_axis, rate_axis},
    result::FigureResult,
    schemes::{Published, TABLE_I, TABLE_II},
    study::Study,
    table::{Scheme, Table},
};
use crate::{
    evaluator::{Criterion, Evaluation, best_of},
    layout::{Family, Layout},
    measured::{Measured, Side},
    rows::against_snr,
};

/// Every count up to here is measured, and some beyond.
const DENSE_LEVELS: u32 = 12;
/// The overall rate of Tables I and II.
const TABLE_RATE: f64 = 0.56;
pub const AT_DESIGN_SNR: &str = "Gauss-Markov fading, α = 0.974679, 36 states · Es/N0 = 3 dB";

pub fn level_counts() -> Vec<u32> {
    (2..=DENSE_LEVELS).chain([16, 24, 32]).collect()
}

pub async fn utility(study: &Study<'_>) -> Result<FigureResult> {
    let (utility, capacity) = (study.probe.utility().await?, study.probe.capacity().await?);
    let five = study.evaluator(Criterion::Separate).best_random(&[5]).await?.remove(0);
    let weights = five.layout.weights();
    let start = |k: usize| weights[..k].iter().sum::<f64>();
    let stairs = five
        .levels
        .iter()
        .enumerate()
        .flat_map(|(k, &rate)| [(start(k), rate), (start(k + 1), rate)]);
    let area = Measured::through(|side| utility.fit(side).area());
    let figure = Figure {
        number: 3,
        title: "the pilot-utility function".into(),
        caption: "The area under μ is the capacity, and that under the steps is the rate of the best random interleaver of five levels.".into(),
        x: Axis::linear("Fraction of known symbols, x").range(0.0, 1.0),
        y: Axis::linear("Pilot utility μ(x) (bits/symbol)"),
        panels: Panel::only(AT_DESIGN_SNR, vec![
            Curve::new("μ(x)", 0, Style::Marked, utility.points.clone()),
            Curve::new("levels' rates, K = 5", 1, Style::Smooth, stairs),
        ]),
        limit: Some(Limit::Rate(capacity)),
    };
    let theorem =
        Claim::new("Area under μ less the capacity (Theorem 4)", 0.0, 0.001, area.minus(capacity));
    Ok(FigureResult { claims: vec![theorem], ..FigureResult::of(figure) })
}

pub async fn against_levels(study: &Study<'_>) -> Result<FigureResult> {
    let (evaluator, capacity) =
        (study.evaluator(Criterion::Separate), study.probe.capacity().await?);
    let random = evaluator.best_random(&(2..=32).collect::<Vec<_>>()).await?;
    let rectangles: Vec<_> =
        level_counts().into_iter().map(|levels| Layout::Rectangular { levels }).collect();
    let rectangular = evaluator.evaluate(&rectangles).await?;
    let periods = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 17, 20, 24, 29];
    let psam = evaluator.evaluate(&periods.map(|period| Layout::Psam { period })).await?;
    let mut searches = Vec::new();
    for levels in 2..=8 {
        searches.push(evaluator.search(Family::BinaryWeighted, levels).await?);
    }
    let binary: Vec<_> = searches.iter().map(|tried| best_of(tried).clone()).collect();

    let mut claims = Vec::new();
    for (name, family, share_of_three, levels_for_95) in [
        ("rectangular", &rectangular, 79.8, 11.0),
        ("random", &random, 88.9, 6.0),
        ("binary-weighted", &binary, 93.5, 4.0),
    ] {
        let share = |it: &Evaluation| it.overall.over(capacity).times(100.0);
        let subject = format!("Share of capacity at K = 3, {name} (%)");
        claims.push(Claim::new(subject, share_of_three, 0.1, share(&family[1])));
        let first = |side| {
            family.iter().find(|it| share(it).side(side) >= 95.0).map(|it| it.levels.len() as f64)
        };
        let needed =
            first(Side::Low).map(|most| Measured::through(|side| first(side).unwrap_or(most)));
        claims.push(Claim::new(
            format!("Levels for 95% of capacity, {name}"),
            levels_for_95,
            0.0,
            needed,
        ));
    }
    for (tried, repeats) in searches.iter().zip([9.0, 5.0, 3.0, 2.0, 1.0]) {
        claims.push(Claim::new(
            format!("Best repeats, K = {}", tried[0].levels.len()),
            repeats,
            0.0,
            optimum(tried, parameter),
        ));
    }
    claims.push(Claim::new("Best PSAM period", 10.0, 0.0, optimum(&psam, parameter)));
    for published in [TABLE_I[1], TABLE_I[3]] {
        let levels = published.levels();
        for ((k, level), ours) in (1..).zip(&levels).zip(random[levels.len() - 2].layout.weights())
        {
            let stated = f64::from(level.length()) / f64::from(published.symbols());
            claims.push(Claim::new(
                format!("Weight of level {k}, {}", published.label),
                stated,
                0.015,
                Measured::exact(ours),
            ));
        }
    }

    let mut of_random = Vec::new();
    for published in TABLE_I {
        of_random.push(
            at_table_rate(study, published, &random[published.levels().len() - 2].layout).await?,
        );
    }
    let of_binary = vec![at_table_rate(study, TABLE_II, &binary[3].layout).await?];
    claims.extend(of_random.iter().chain(&of_binary).map(Scheme::arithmetic));
    let caption = "The interleaver is the best at 3 dB. The rates are the levels' R_k at the Es/N0 where they come to 0.56 overall.";
    let tables = vec![
        Table {
            number: 1,
            title: "Table I: random interleavers under SED",
            caption,
            schemes: of_random,
        },
        Table {
            number: 2,
            title: "Table II: the binary-weighted interleaver under SED",
            caption,
            schemes: of_binary,
        },
    ];
    let figure = Figure {
        number: 4,
        title: "achievable rates under separate estimation and decoding".into(),
        caption:
            "Random interleavers have the best weights, and binary-weighted ones the best repeats."
                .into(),
        x: levels_axis("Levels K, or for PSAM symbols per pilot"),
        y: rate_axis(),
        panels: Panel::only(AT_DESIGN_SNR, family_curves([&random, &binary, &rectangular, &psam])),
        limit: Some(Limit::Rate(capacity)),
    };
    Ok(FigureResult { claims, tables, ..FigureResult::of(figure) })
}

/// Of the random, binary-weighted, rectangular and PSAM families.
pub fn family_curves(families: [&[Evaluation]; 4]) -> Vec<Curve> {
    let point = |it: &Evaluation| match it.layout {
        Layout::Psam { period } => (period.into(), it.overall),
        _ => (it.levels.len() as f64, it.overall),
    };
    let labels = ["random", "binary-weighted", "rectangular", "PSAM"];
    (0..4)
        .map(|index| {
            Curve::new(labels[index], index, Style::Marked, families[index].iter().map(point))
        })
        .collect()
}

fn parameter(evaluation: &Evaluation) -> f64 {
    match evaluation.layout {
        Layout::BinaryWeighted { repeats, .. } => repeats.into(),
        Layout::Psam { period } => period.into(),
        _ => evaluation.levels.len() as f64,
    }
}

/// The best candidate's parameter. The interval spans those that tie with it.
pub fn optimum(tried: &[Evaluation], parameter: fn(&Evaluation) -> f64) -> Measured {
    let best = best_of(tried);
    let ties = || tried.iter().filter(|it| it.overall.high >= best.overall.value).map(parameter);
    Measured {
        value: parameter(best),
        low: ties().fold(f64::MAX, f64::min),
        high: ties().fold(0.0, f64::max),
    }
}

async fn at_table_rate(study: &Study<'_>, published: Published, layout: &Layout) -> Result<Scheme> {
    let rows = study.coarse_probe.rates_at(layout, vec![2.5, 3.25, 4.0, 5.0, 6.0]).await?;
    let esn0_db = against_snr(&rows, "rate", None)?.inverse(TABLE_RATE).value;
    let rate = |level| Ok(against_snr(&rows, "rate", Some(level))?.at(esn0_db));
    let rates = (1..=layout.levels()).map(rate).collect::<Result<_>>()?;
    Ok(Scheme { published, layout: layout.clone(), esn0_db, rates })
}
