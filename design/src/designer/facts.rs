//! What is true of the channel and the interleaver, whatever the codes.

use fadelab_client::Result;
use fadelab_link::design::Contraction;

use super::{
    plan::{self, Plan},
    spec::DesignSpec,
};
use crate::{
    evaluator::Evaluation, layout::Layout, measured::Measured, probe::ChannelProbe, rows::find,
};

pub struct Facts {
    /// `None` under mismatch.
    pub capacities: Option<Capacities>,
    /// `None` where Theorem 1 and Lemma 2 do not apply.
    pub contraction: Option<Contraction>,
    pub gaps: Vec<Gap>,
    /// Under a delay limit: the rates of the random-coding bound.
    pub bound: Option<Evaluation>,
}

pub struct Capacities {
    pub of_channel: Measured,
    /// What each level could carry with joint estimation and decoding: C_k.
    pub joint: Vec<f64>,
    /// What it could carry if it is estimated once: R_k.
    pub separate: Vec<f64>,
}

/// What separate estimation and decoding loses, and the paper's bound on that.
pub struct Gap {
    /// The name of the bound.
    pub source: &'static str,
    pub subject: String,
    pub measured: Measured,
    pub bound: Option<f64>,
}

pub async fn gather(spec: &DesignSpec, probe: &ChannelProbe<'_>, plan: &Plan) -> Result<Facts> {
    if !spec.link.model().is_exact() {
        return Ok(Facts { capacities: None, contraction: None, gaps: Vec::new(), bound: None });
    }
    let layout = &plan.chosen().layout;
    let rows = probe.rates(std::slice::from_ref(layout)).await?.remove(0);
    let of_levels = |quantity| {
        let of_level = |level| Ok(find(&rows, quantity, Some(level))?.value);
        (1..=layout.levels()).map(of_level).collect::<Result<_>>()
    };
    let capacities = Some(Capacities {
        of_channel: find(&rows, "capacity", None)?,
        joint: of_levels("capacity")?,
        separate: of_levels("rate")?,
    });
    let contraction = Contraction::of(spec.link.channel());
    // The paper's bounds are for BPSK, and for a state that owes nothing to the symbols.
    let is_as_in_paper = spec.link.constellation().is_bpsk() && !spec.link.channel().has_isi();
    let gaps = match spec.link.tracks_state() && is_as_in_paper {
        true => gaps(probe, layout, contraction).await?,
        false => Vec::new(),
    };
    let bound = match spec.has_bound() {
        true => plan::bound(spec, probe).evaluate(std::slice::from_ref(layout)).await?.pop(),
        false => None,
    };
    Ok(Facts { capacities, contraction, gaps, bound })
}

async fn gaps(
    probe: &ChannelProbe<'_>,
    layout: &Layout,
    contraction: Option<Contraction>,
) -> Result<Vec<Gap>> {
    let levels = layout.levels().max(2);
    let weights = Some(layout.weights()).filter(|it| it.len() > 1).unwrap_or(vec![0.5; 2]);
    let layouts = [Layout::Rectangular { levels }, Layout::Random { weights: weights.clone() }];
    let results = probe.rates(&layouts).await?;
    let gap = |layout: usize, level| -> Result<Measured> {
        let rows = &results[layout];
        let gap = find(rows, "capacity", level)?.minus(find(rows, "rate", level)?);
        Ok(Measured::through(|side| gap.side(side).max(0.0)))
    };
    let mut gaps = vec![Gap {
        source: "Theorem 1",
        subject: format!("C - R, {}", layouts[0]),
        measured: gap(0, None)?,
        bound: contraction.map(|it| it.rectangular_bound(levels)),
    }];
    for (level, weight) in (1..).zip(weights) {
        gaps.push(Gap {
            source: "Lemma 2",
            subject: format!("C_{level} - R_{level}, random, weight {weight:.3}"),
            measured: gap(1, Some(level))?,
            bound: contraction.map(|it| it.random_bound(weight)),
        });
    }
    Ok(gaps)
}
