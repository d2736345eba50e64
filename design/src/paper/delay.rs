//! Figures 15 and 16: rates under a delay limit.

use fadelab_client::Result;

use super::{
    claim::Claim,
    figure::{Curve, Figure, Limit, Panel, Style, levels_axis, rate_axis},
    rates::{AT_DESIGN_SNR, level_counts, optimum},
    result::FigureResult,
    study::Study,
};
use crate::{
    evaluator::{Criterion, Evaluation, best_of},
    layout::Layout,
};

const DELAYS: [u32; 6] = [100, 300, 1000, 3000, 10_000, 100_000];
const WORD_ERROR: f64 = 1e-3;

pub async fn against_levels(study: &Study<'_>, number: u32) -> Result<FigureResult> {
    let (is_random, counts) = (number == 16, level_counts());
    let family = if is_random { "random" } else { "rectangular" };
    let rectangles: Vec<_> = counts.iter().map(|&levels| Layout::Rectangular { levels }).collect();
    let levels = |it: &Evaluation| it.levels.len() as f64;
    let (mut curves, mut claims) = (Vec::new(), Vec::new());
    for (colour, symbols) in DELAYS.into_iter().enumerate() {
        let evaluator = study.evaluator(Criterion::Delay { symbols, word_error: WORD_ERROR });
        let tried = if is_random {
            evaluator.best_random(&counts).await?
        } else {
            evaluator.evaluate(&rectangles).await?
        };
        if symbols == 100 {
            claims.push(Claim::new(
                format!("Best number of levels at N = 100, {family}"),
                2.0,
                0.0,
                optimum(&tried, levels),
            ));
        }
        let label = format!("N = {symbols}: best K = {}", best_of(&tried).levels.len());
        curves.push(Curve::new(
            label,
            colour,
            Style::Marked,
            tried.iter().map(|it| (levels(it), it.overall)),
        ));
    }
    let figure = Figure {
        number,
        title: format!("{family} interleavers under a delay limit"),
        caption: "From the random-coding bound (eq. 81), which takes each level for memoryless: an approximation, and no guarantee for short frames.".into(),
        x: levels_axis("Levels K"),
        y: rate_axis(),
        panels: Panel::only(format!("{AT_DESIGN_SNR} · word error {WORD_ERROR}"), curves),
        limit: Some(Limit::Rate(study.probe.capacity().await?)),
    };
    Ok(FigureResult { claims, ..FigureResult::of(figure) })
}
