//! A design's reasons, in words and small tables.

use super::{
    confirm::{CheckedPlan, Verdict},
    facts::Facts,
    options::Codes,
    plan::Plan,
    spec::DesignSpec,
};

pub fn explain(spec: &DesignSpec, checked: &CheckedPlan, facts: &Facts) -> String {
    let plan = checked.plan();
    let at = plan.esn0_db.map(|esn0_db| format!(" at Es/N0 = {esn0_db} dB")).unwrap_or_default();
    let headline = format!("Rate {:.4}{at}: {}", plan.rate(), plan.chosen().layout);
    let origin = spec.options.written_by.as_ref().map(|origin| format!("Written by\n{origin}"));
    let reasons = [
        channel(spec, plan, facts),
        choice(spec, plan, facts),
        levels(spec, plan),
        verdict(checked),
    ];
    let sections: Vec<_> = [headline].into_iter().chain(origin).chain(reasons).collect();
    sections.join("\n\n") + "\n"
}

fn channel(spec: &DesignSpec, plan: &Plan, facts: &Facts) -> String {
    // A channel that takes no SNR ignores the argument.
    let known_state = spec.link.channel().known_state_capacity(plan.esn0_db.unwrap_or_default());
    let mut lines = vec![
        "The channel (rates in bits per symbol, 95% intervals in brackets)".to_owned(),
        format!(
            "  mean power {:.4}; capacity with the state known {known_state:.4}",
            spec.link.channel().mean_power()
        ),
        match facts.capacity {
            Some(capacity) => format!("  i.u.d. capacity {capacity}"),
            None => "  the receiver's model differs, so rates are lower bounds".to_owned(),
        },
    ];
    if facts.gaps.is_empty() {
        return lines.join("\n");
    }
    lines.push(match facts.contraction {
        Some(it) if it.shortfall() < 1e-4 => {
            format!("  Birkhoff coefficient 1 - {:.2e}", it.shortfall())
        }
        Some(it) => format!("  Birkhoff coefficient {:.4}", it.coefficient()),
        None => "  Birkhoff coefficient 1: a transition is impossible, so neither bound applies"
            .to_owned(),
    });
    lines.push(format!("  {:<46}{:<26}bound", "gap of SED", "measured"));
    for gap in &facts.gaps {
        let bound = match gap.bound {
            Some(bound) if bound >= 1.0 => format!("{bound:.1} (vacuous)"),
            Some(bound) => format!("{bound:.4}"),
            None => "none".to_owned(),
        };
        lines.push(format!("  {:<46}{:<26}{bound}", gap.subject, gap.measured.to_string()));
    }
    lines.join("\n")
}

/// What a level's limit is.
fn rule(spec: &DesignSpec) -> String {
    if let Some(symbols) = spec.options.delay {
        let word_error = spec.options.word_error;
        format!("the random-coding bound at N = {symbols} and word error {word_error:e} (eq. 81)")
    } else if spec.options.codes == Codes::Matched {
        let with_estimator =
            if spec.is_iterative() { ", with the estimator in the loop" } else { "" };
        format!("density evolution on the measured LLRs{with_estimator}")
    } else if spec.is_iterative() {
        format!("EXIT matching with a tunnel of {} (eq. 72)", spec.tunnel())
    } else {
        "the achievable rate R_k (eq. 21)".to_owned()
    }
}

fn choice(spec: &DesignSpec, plan: &Plan, facts: &Facts) -> String {
    let chosen = plan.chosen();
    let mut lines = vec![format!("Interleavers, by {}", rule(spec))];
    for candidate in &plan.candidates {
        let remark = if candidate.layout == chosen.layout {
            "chosen"
        } else if candidate.overall.high >= chosen.overall.value {
            "a tie"
        } else {
            ""
        };
        let capacity = facts.capacity.map(|it| it.value).filter(|&capacity| capacity > 0.0);
        let share = capacity.map(|capacity| {
            format!("{:5.1}% of capacity", 100.0 * candidate.overall.value / capacity)
        });
        let (layout, rate) = (candidate.layout.to_string(), candidate.overall.to_string());
        let line = format!("  {layout:<40}{rate:<25}{}  {remark}", share.unwrap_or_default());
        lines.push(line.trim_end().to_owned());
    }
    lines.join("\n")
}

fn levels(spec: &DesignSpec, plan: &Plan) -> String {
    let mut lines = vec![
        "Levels".to_owned(),
        format!("  level  weight    length  {:<25}back-off   trials   margin    rate", "limit"),
    ];
    let chosen = plan.chosen();
    for ((k, level), (limit, weight)) in
        (1..).zip(&plan.levels).zip(chosen.levels.iter().zip(chosen.layout.weights()))
    {
        let (rate, back_off) = (level.rate(plan.deviations), spec.back_off());
        let (trials, margin) =
            ((limit.value - back_off - level.waterfall).max(0.0), level.waterfall - rate);
        let steps = if rate > 0.0 {
            format!("{back_off:8.4} {trials:8.4} {margin:8.4}  {rate:.4}")
        } else {
            format!("{:>34}", "pilots")
        };
        lines.push(format!(
            "  {k:5}  {weight:.4} {:9}  {:<25}{steps}",
            level.length,
            limit.to_string()
        ));
    }
    lines.push(if spec.options.delay.is_some() {
        "  Eq. 81 takes each level for memoryless and its code for ideal. It is no guarantee.".to_owned()
    } else {
        format!(
            "  A rate is its limit, less the back-off, less what simulation took off, less a margin for\n  \
             finite length: {:.1} standard deviations of the rate that one frame supports.",
            plan.deviations
        )
    });
    lines.join("\n")
}

fn verdict(checked: &CheckedPlan) -> String {
    let Some(check) = checked.check() else { return "The scheme has not been simulated.".into() };
    let word = match check.verdict {
        Verdict::Confirmed => "Confirmed",
        Verdict::NoTarget => "With LDPC codes",
        Verdict::Missed | Verdict::NotSimulated => "NOT CONFIRMED",
    };
    format!(
        "{word}: BER {:.1e} and FER {:.3} over {} frames,\nwith real decisions fed back, on other noise than this file's seed gives.",
        check.ber, check.fer, check.frames
    )
}
