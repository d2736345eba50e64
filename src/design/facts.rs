//! What is true of the channel, whatever the codes.

use anyhow::Result;
use fadelab_link::design::Contraction;

use super::{brief::Brief, plan::Plan};
use crate::lab::{Lab, Layout, Measured, find};

pub struct Facts {
    /// `None` under mismatch.
    pub capacity: Option<Measured>,
    /// `None` where Theorem 1 and Lemma 2 do not apply.
    pub contraction: Option<Contraction>,
    pub gaps: Vec<Gap>,
}

/// What separate estimation and decoding loses, and the paper's bound on that.
pub struct Gap {
    pub subject: String,
    pub measured: Measured,
    pub bound: Option<f64>,
}

pub async fn gather(brief: &Brief, lab: &Lab<'_>, plan: &Plan) -> Result<Facts> {
    let contraction = Contraction::of(&brief.channel);
    if brief.channel.is_mismatched() {
        return Ok(Facts { capacity: None, contraction, gaps: Vec::new() });
    }
    let mut gaps = Vec::new();
    if brief.channel.has_memory() {
        let levels = plan.levels.len().max(2) as u32;
        let weights = Some(plan.chosen().layout.weights()).filter(|weights| weights.len() > 1);
        let weights = weights.unwrap_or(vec![0.5; 2]);
        let layouts = [Layout::Rectangular { levels }, Layout::Random { weights: weights.clone() }];
        let results = lab.rates(&layouts).await?;
        let gap = |layout: usize, level| {
            let [capacity, rate] =
                ["capacity", "rate"].map(|name| find(&results[layout], name, level));
            Measured::through(|side| capacity.minus(rate).side(side).max(0.0))
        };
        gaps.push(Gap {
            subject: format!("C - R, {} (Theorem 1)", layouts[0]),
            measured: gap(0, None),
            bound: contraction.map(|it| it.rectangular_bound(levels)),
        });
        gaps.extend((1..).zip(weights).map(|(level, weight)| Gap {
            subject: format!("C_{level} - R_{level}, random, weight {weight:.3} (Lemma 2)"),
            measured: gap(1, Some(level)),
            bound: contraction.map(|it| it.random_bound(weight)),
        }));
    }
    Ok(Facts { capacity: Some(lab.capacity().await?), contraction, gaps })
}
