//! What is true of the channel, whatever the codes.

use fadelab_client::Result;
use fadelab_link::design::Contraction;

use super::{plan::Plan, spec::DesignSpec};
use crate::{layout::Layout, measured::Measured, probe::ChannelProbe, rows::find};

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

pub async fn gather(spec: &DesignSpec, probe: &ChannelProbe<'_>, plan: &Plan) -> Result<Facts> {
    if !spec.link.model().is_exact() {
        return Ok(Facts { capacity: None, contraction: None, gaps: Vec::new() });
    }
    let contraction = Contraction::of(spec.link.channel());
    let mut gaps = Vec::new();
    if spec.link.tracks_state() {
        let levels = plan.levels.len().max(2) as u32;
        let weights = Some(plan.chosen().layout.weights()).filter(|weights| weights.len() > 1);
        let weights = weights.unwrap_or(vec![0.5; 2]);
        let layouts = [Layout::Rectangular { levels }, Layout::Random { weights: weights.clone() }];
        let results = probe.rates(&layouts).await?;
        let gap = |layout: usize, level| -> Result<Measured> {
            let rows = &results[layout];
            let gap = find(rows, "capacity", level)?.minus(find(rows, "rate", level)?);
            Ok(Measured::through(|side| gap.side(side).max(0.0)))
        };
        gaps.push(Gap {
            subject: format!("C - R, {} (Theorem 1)", layouts[0]),
            measured: gap(0, None)?,
            bound: contraction.map(|it| it.rectangular_bound(levels)),
        });
        for (level, weight) in (1..).zip(weights) {
            gaps.push(Gap {
                subject: format!("C_{level} - R_{level}, random, weight {weight:.3} (Lemma 2)"),
                measured: gap(1, Some(level))?,
                bound: contraction.map(|it| it.random_bound(weight)),
            });
        }
    }
    Ok(Facts { capacity: Some(probe.capacity().await?), contraction, gaps })
}
