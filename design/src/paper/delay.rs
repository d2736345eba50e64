//! Figures 15 and 16: rates under a delay limit.

use fadelab_client::Result;
use fadelab_proto as proto;

use super::{
    claim::Claim,
    figure::{Curve, Figure, Limit, Panel, Style, levels_axis, rate_axis},
    rates::{AT_DESIGN_SNR, level_counts, optimum},
    result::{FigureResult, SchemeFile},
    study::{DESIGN_DB, Study},
};
use crate::{
    designer::{self, Design, DesignSpec, Options, Verdict},
    evaluator::{Criterion, Evaluation, best_of},
    layout::{Family, Layout},
    measured::Measured,
};

const DELAYS: [u32; 6] = [100, 300, 1000, 3000, 10_000, 100_000];
const WORD_ERROR: f64 = 1e-3;
/// Of a confirming run. The fewest can just show the word error.
const FRAMES: [u32; 2] = [12_000, 100_000];

pub async fn against_levels(study: &Study<'_>, number: u32) -> Result<FigureResult> {
    let (is_random, counts) = (number == 16, level_counts());
    let family = if is_random { "random" } else { "rectangular" };
    let rectangles: Vec<_> = counts.iter().map(|&levels| Layout::Rectangular { levels }).collect();
    let levels = |it: &Evaluation| it.levels.len() as f64;
    let (mut curves, mut claims, mut schemes) = (Vec::new(), Vec::new(), Vec::new());
    let mut comparisons = Vec::new();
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
        let Some(design) = achieved(study, is_random, symbols).await? else { continue };
        let point = (design.experiment.levels().count() as f64, Measured::exact(design.rate));
        curves.push(Curve::new(format!("N = {symbols}: achieved"), colour, Style::Lone, [point]));
        let bound = best_of(&tried).overall.value;
        comparisons.push(format!("{:.3} beside {bound:.3} at N = {symbols}", design.rate));
        schemes.push(SchemeFile {
            name: format!("paper-delay-{family}-{symbols}.toml"),
            text: design.to_toml(),
        });
    }
    let figure = Figure {
        number,
        title: format!("{family} interleavers under a delay limit"),
        caption: "Lines are from the random-coding bound (eq. 81), which takes each level for memoryless: an approximation, and no guarantee for short frames. Hollow marks are schemes of polar and LDPC codes whose word error was confirmed by simulation, with real feedback.".into(),
        x: levels_axis("Levels K"),
        y: rate_axis(),
        panels: Panel::only(format!("{AT_DESIGN_SNR} · word error {WORD_ERROR}"), curves),
        limit: Some(Limit::Rate(study.probe.capacity().await?)),
    };
    let remark = (!comparisons.is_empty()).then(|| {
        format!("Achieved rates, beside the best of the bound: {}.", comparisons.join("; "))
    });
    Ok(FigureResult { claims, schemes, remark, ..FigureResult::of(figure) })
}

/// What `design --delay` makes of it, if the budget reaches that far and the scheme is confirmed.
async fn achieved(study: &Study<'_>, is_random: bool, symbols: u32) -> Result<Option<Design>> {
    if symbols > study.budget.longest_delay {
        return Ok(None);
    }
    let options = Options {
        esn0_db: Some(DESIGN_DB),
        interleaver: if is_random { Family::Random } else { Family::Rectangular },
        delay: Some(symbols),
        word_error: WORD_ERROR,
        survey_frames: study.budget.survey_frames,
        confirm_frames: Some(
            (study.budget.delay_symbols / symbols).clamp(FRAMES[0], FRAMES[1]).into(),
        ),
        ..Options::default()
    };
    let link =
        proto::Experiment { channel: Some(study.probe.channel.clone()), ..Default::default() };
    let design = designer::scheme(&DesignSpec::new(&link, options)?, study.probe.session).await?;
    Ok(design.filter(|it| it.verdict == Verdict::Confirmed))
}
