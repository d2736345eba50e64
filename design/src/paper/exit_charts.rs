//! Figures 6 to 10 and Table III: what iterative estimation and decoding can carry.

use fadelab_client::Result;
use fadelab_plot::Axis;

use super::{
    claim::Claim,
    figure::{Curve, Figure, Limit, Panel, Style, levels_axis, rate_axis},
    rates::{AT_DESIGN_SNR, family_curves},
    result::FigureResult,
    schemes::{Published, TABLE_III},
    study::{DESIGN_DB, ROUNDS, Study, papers_decoding},
    table::{Scheme, Table},
};
use crate::{
    evaluator::{Criterion, Evaluation, RateEvaluator, best_of},
    layout::{Family, Layout},
    measured::MeasuredCurve,
};

/// Eq. 72 with no tunnel, as in section VII-D.
async fn evaluator<'a>(study: &'a Study<'_>) -> Result<RateEvaluator<'a>> {
    let (length, decoding) = (study.exit_length(), papers_decoding(ROUNDS));
    Ok(study.evaluator(Criterion::iterative(&study.coarse_probe, length, decoding, 0.0).await?))
}

/// The paper takes its repeats and its period over from SED, and optimises only the weights anew.
async fn design(
    study: &Study<'_>,
    evaluator: &RateEvaluator<'_>,
    family: Family,
    levels: u32,
) -> Result<Evaluation> {
    if family == Family::Random {
        return Ok(evaluator.best_random(&[levels]).await?.remove(0));
    }
    let under_sed = study.evaluator(Criterion::Separate).search(family, levels).await?;
    Ok(evaluator.evaluate(&[best_of(&under_sed).layout.clone()]).await?.remove(0))
}

async fn design_like(
    study: &Study<'_>,
    evaluator: &RateEvaluator<'_>,
    published: Published,
) -> Result<Evaluation> {
    design(study, evaluator, published.family, published.levels().len() as u32).await
}

pub async fn supported_rates(study: &Study<'_>) -> Result<FigureResult> {
    let evaluator = evaluator(study).await?;
    let random = evaluator.best_random(&[2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20]).await?;
    let rectangular = evaluator
        .evaluate(&[2, 3, 4, 5, 6, 8, 10, 14, 20].map(|levels| Layout::Rectangular { levels }))
        .await?;
    let psam = evaluator
        .evaluate(&[2, 3, 4, 6, 8, 10, 12, 15, 20].map(|period| Layout::Psam { period }))
        .await?;
    let mut binary = Vec::new();
    for levels in 2..=7 {
        binary.push(design(study, &evaluator, Family::BinaryWeighted, levels).await?);
    }

    let (mut claims, mut schemes) = (Vec::new(), Vec::new());
    for published in TABLE_III {
        let Evaluation { layout, levels: rates, overall, .. } =
            design_like(study, &evaluator, published).await?;
        let subject = format!("Overall rate by EXIT matching, {}", published.label);
        claims.push(Claim::new(subject, published.overall_rate, 0.01, overall));
        schemes.push(Scheme { published, layout, esn0_db: DESIGN_DB, rates });
    }
    claims.extend(schemes.iter().map(Scheme::arithmetic));
    let table = Table {
        number: 3,
        title: "Table III: all interleavers under IED",
        caption: "The rates are the highest at which fadelab's default codes get through their EXIT tunnel at 3 dB (eq. 72), in 20 rounds.",
        schemes,
    };
    let figure = Figure {
        number: 6,
        title: "code rates under iterative estimation and decoding".into(),
        caption: "By EXIT matching with no tunnel, for fadelab's default codes. The decoder keeps its messages through 20 rounds of 20 flooding iterations. The intervals are those of the estimator's curves.".into(),
        x: levels_axis("Levels K, or for PSAM symbols per pilot"),
        y: rate_axis(),
        panels: Panel::only(AT_DESIGN_SNR, family_curves([&random, &binary, &rectangular, &psam])),
        limit: Some(Limit::Rate(study.probe.capacity().await?)),
    };
    Ok(FigureResult { claims, tables: vec![table], ..FigureResult::of(figure) })
}

pub async fn chart(study: &Study<'_>, number: u32) -> Result<FigureResult> {
    let published = TABLE_III[number as usize - 7];
    let evaluator = evaluator(study).await?;
    let Evaluation { layout, levels, .. } = design_like(study, &evaluator, published).await?;
    let estimators: Vec<Vec<_>> = if let Layout::Random { weights } = &layout {
        // Eq. 70.
        let utility = evaluator.probe.utility().await?;
        let of_level = |k: usize| {
            let at = |x: f64| (x, utility.at(weights[..k].iter().sum::<f64>() + x * weights[k]));
            (0..=20).map(|step| at(f64::from(step) / 20.0)).collect()
        };
        (0..weights.len()).map(of_level).collect()
    } else {
        let curves =
            evaluator.probe.estimator_curves(std::slice::from_ref(&layout)).await?.remove(0);
        let smooth = |curve: &MeasuredCurve| {
            (0..=20).map(|step| f64::from(step) / 20.0).map(|x| (x, curve.at(x))).collect()
        };
        curves.iter().map(smooth).collect()
    };

    let hundredths = |k: usize| (levels[k].value * 100.0).floor() / 100.0;
    let coded: Vec<_> = (0..levels.len()).filter(|&k| hundredths(k) >= 0.05).collect();
    let rates: Vec<_> = coded.iter().map(|&k| hundredths(k)).collect();
    let decoders = evaluator.probe.decoder_curves(&study.decoder_setup(), &rates).await?;
    let mut curves = Vec::new();
    for (colour, ((k, rate), decoder)) in coded.into_iter().zip(rates).zip(decoders).enumerate() {
        let level = k + 1;
        curves.push(Curve::new(
            format!("level {level}: estimator"),
            colour,
            Style::Smooth,
            estimators[k].clone(),
        ));
        curves.push(Curve::new(
            format!("level {level}: decoder, rate {rate:.2}"),
            colour,
            Style::Mirrored,
            decoder.points,
        ));
    }
    let priors = if published.family == Family::Random {
        "erasure priors (eq. 70)"
    } else {
        "Gaussian priors"
    };
    let figure = Figure {
        number,
        title: format!("EXIT charts, {}", published.label),
        caption: format!(
            "A level can decode if its solid curve stays above its dashed one, which is measured after the iterations of all {ROUNDS} rounds. The estimator has {priors}; the rates are those of our Table III, rounded down."
        ),
        x: Axis::linear("Estimator prior, decoder output (bits/symbol)").range(0.0, 1.0),
        y: Axis::linear("Estimator output, decoder input (bits/symbol)").range(0.0, 0.7),
        panels: Panel::only(format!("{AT_DESIGN_SNR} · {layout}"), curves),
        limit: None,
    };
    Ok(FigureResult::of(figure))
}
