//! A design's reasons, in words and small tables. What it delivers comes first.

use super::{
    confirm::{Check, CheckedPlan, Verdict},
    facts::{Facts, Gap},
    level::Level,
    options::Codes,
    plan::Plan,
    spec::DesignSpec,
};
use crate::measured::Measured;

pub fn explain(
    spec: &DesignSpec,
    checked: &CheckedPlan,
    facts: &Facts,
    baseline: Option<&Plan>,
) -> String {
    let plan = checked.plan();
    let sections = [
        Some(headline(plan, facts)),
        Some(outcome(spec, checked)),
        spec.options.delay.map(|_| bound(plan, facts)),
        baseline.map(|baseline| comparison(spec, plan, baseline)),
        Some(losses(spec, plan, facts)),
        spec.options.written_by.as_ref().map(|origin| format!("Written by\n{origin}")),
        Some(levels(spec, plan)),
        rivals(spec, plan),
        level_counts(plan),
        Some(interleavers(spec, plan)),
        Some(channel(spec, plan, facts)),
        idle_bounds(facts),
    ];
    Vec::from_iter(sections.into_iter().flatten()).join("\n\n") + "\n"
}

/// What simulation made of the scheme.
pub fn outcome(spec: &DesignSpec, checked: &CheckedPlan) -> String {
    checked.check().map_or("The scheme has not been simulated.".into(), |it| verdict(spec, it))
}

fn capacity(facts: &Facts) -> Option<f64> {
    facts.capacities.as_ref().map(|it| it.of_channel.value).filter(|&capacity| capacity > 0.0)
}

fn headline(plan: &Plan, facts: &Facts) -> String {
    let at = plan.esn0_db.map(|esn0_db| format!(" at Es/N0 = {esn0_db} dB")).unwrap_or_default();
    let share = capacity(facts).map(|it| format!(", {:.1}% of capacity", 100.0 * plan.rate() / it));
    format!("Rate {:.4}{at}{}: {}", plan.rate(), share.unwrap_or_default(), plan.chosen().layout)
}

fn verdict(spec: &DesignSpec, Check { count, ber, fer, verdict }: Check) -> String {
    let (target, feedback) = match spec.decoding().passes {
        Some(_) => (spec.options.word_error, "soft feedback"),
        None => (spec.options.word_error, "real decisions fed back"),
    };
    let claim = match verdict {
        Verdict::Confirmed => format!("Confirmed: the FER is under {target:e}."),
        Verdict::NotShown => {
            format!("Not shown: too few frames to tell whether the FER is under {target:e}.")
        }
        Verdict::Missed | Verdict::NotSimulated => {
            let ber = spec.options.ber.map(|ber| format!(" and a BER of {ber:e}"));
            format!("NOT CONFIRMED: the target is a FER of {target:e}{}.", ber.unwrap_or_default())
        }
    };
    let mut text = format!(
        "{claim}\n  {} of {} frames failed, with {feedback} and on other noise than this file's.\n  \
         At 95%, the FER is from {:.2e} to {:.2e}. The BER was {ber:.1e}.",
        count.failed,
        count.frames,
        fer.low,
        fer.high
    )
    .replace("0.00e0", "0")
    .replace("0.0e0", "0");
    if let Some(frames) = spec.frames_to_show().filter(|_| verdict == Verdict::NotShown) {
        text += &format!(
            "\n  To show it, add --until-shown, which runs {frames} frames and may lower the rates."
        );
    }
    text
}

fn bound(plan: &Plan, facts: &Facts) -> String {
    let Some(bound) = &facts.bound else {
        return "There is no random-coding bound, since that needs the exact receiver.".into();
    };
    let of_level = |(k, (level, bound)): (usize, (&Level, &Measured))| {
        let rate = level.rate(plan.safety);
        (rate > 0.0).then(|| format!("  level {k}: {rate:.4}, beside {:.4}\n", bound.value))
    };
    format!(
        "The random-coding bound (eq. 81) gives this interleaver rate {:.4}, beside our {:.4}.\n{}  \
         It takes each code for ideal, and each level for memoryless. So it is no guarantee.",
        bound.overall.value,
        plan.rate(),
        String::from_iter((1..).zip(plan.levels.iter().zip(&bound.levels)).filter_map(of_level)),
    )
}

fn comparison(spec: &DesignSpec, plan: &Plan, baseline: &Plan) -> String {
    // A given rate holds the design under what it could carry.
    let (own, is_held) = (plan.rate_at(plan.least_safety), spec.options.rate.is_some());
    let codes = plan.levels.iter().filter(|level| level.rate(plan.least_safety) > 0.0).count();
    if baseline.rate() == 0.0 {
        return "No pilot-only scheme carries data here.".to_owned();
    }
    if codes == 1 && (own >= baseline.rate() || baseline.chosen().layout == plan.chosen().layout) {
        return "This is a pilot-only scheme, and none that was tried can carry more.".to_owned();
    }
    let scheme = match &baseline.chosen().layout {
        layout if layout.levels() == 1 => "one code, and no pilots".to_owned(),
        layout if spec.dealing().is_by_symbol => layout.to_string(),
        layout => format!("{layout}, with interleave = \"symbols\""),
    };
    let gain = 100.0 * (own / baseline.rate() - 1.0);
    let is_tried = spec.usual_frames() > 0;
    format!(
        "The best pilot-only scheme has rate {:.4}: {scheme}\n  It has the same receiver, length \
         and target, and is from the same rules{}.\n  This design {} {:.1}% {}.",
        baseline.rate(),
        if is_tried { " and trials" } else { "" },
        if is_held { format!("could carry {own:.4}, which is") } else { "carries".to_owned() },
        gain.abs(),
        if gain < 0.0 { "less" } else { "more" },
    )
}

/// From the capacity down to the delivered rate. Pilots get what the other rows leave over.
fn losses(spec: &DesignSpec, plan: &Plan, facts: &Facts) -> String {
    let of_coded = |value: &dyn Fn(usize, &Level) -> f64| {
        plan.per_symbol(
            |k, level| if level.rate(plan.safety) > 0.0 { value(k, level) } else { 0.0 },
        )
    };
    let mut steps = Vec::new();
    let (top, start) = match &facts.capacities {
        Some(capacities) => {
            steps.push(("pilots", of_coded(&|k, _| capacities.joint[k])));
            if !spec.decoding().is_iterative() && spec.link.tracks_state() {
                steps
                    .push(("estimating each level once", of_coded(&|k, _| capacities.separate[k])));
            }
            ("i.u.d. capacity", capacities.of_channel.value)
        }
        None => ("limit with this model", of_coded(&|k, _| plan.chosen().levels[k].value)),
    };
    let limits = of_coded(&|k, _| plan.chosen().levels[k].value);
    let with_margin = |safety| of_coded(&|_, level| level.supported(safety));
    steps.extend([
        ("the gap of endless codes", limits),
        ("the back-off from ideal codes", of_coded(&|_, level| level.limit)),
        ("finite length", of_coded(&|_, level| level.waterfall)),
        ("margin for poor frames", with_margin(plan.least_safety)),
        ("what the given rate leaves over", with_margin(plan.safety)),
        ("rounding to possible code rates", plan.rate()),
    ]);

    let row =
        |label: &str, bits: f64| format!("  {label:<36}{bits:7.4} {:6.1}%", 100.0 * bits / start);
    let mut lines = vec!["Where the rest goes, in bits per symbol".to_owned(), row(top, start)];
    let mut left = start;
    for (cause, after) in steps {
        let lost = std::mem::replace(&mut left, after) - after;
        if lost.abs() >= 5e-5 {
            lines.push(row(&format!("less {cause}"), lost));
        }
    }
    lines.push(row("delivered", plan.rate()));
    lines.join("\n")
}

fn levels(spec: &DesignSpec, plan: &Plan) -> String {
    let mut lines = vec![
        if plan.bits_per_symbol > 1 { "Levels, in code bits" } else { "Levels" }.to_owned(),
        format!(
            "  level  weight    length  {:<25}back-off   finite   margin    rate  code",
            "limit"
        ),
    ];
    let chosen = plan.chosen();
    for ((k, level), (limit, weight)) in
        (1..).zip(&plan.levels).zip(chosen.levels.iter().zip(chosen.layout.weights()))
    {
        let (rate, back_off) = (level.rate(plan.safety), limit.value - level.limit);
        let (finite, margin) = (level.limit - level.waterfall, level.waterfall - rate);
        let steps = if rate > 0.0 {
            format!("{back_off:8.4} {finite:8.4} {margin:8.4}  {rate:.4}  {}", family(level))
        } else {
            format!("{:>34}", "pilots")
        };
        lines.push(format!(
            "  {k:5}  {weight:.4} {:9}  {:<25}{steps}",
            level.length,
            limit.to_string()
        ));
    }
    let source = match (spec.usual_frames(), spec.decoding().passes) {
        (0, _) => "is a guess here",
        (_, None) => "is from trials",
        (_, Some(_)) => "is from trials, in which each level had the help of the later ones",
    };
    lines.push(format!(
        "  A rate is its limit, less the back-off, less the cost of finite length, less a margin.\n  \
         That cost {source}.\n  Margins follow the measured distribution of a frame's information."
    ));
    lines.join("\n")
}

fn family(level: &Level) -> &'static str {
    if level.is_polar() { "polar" } else { "LDPC" }
}

/// The levels at which both families of codes were candidates.
fn rivals(spec: &DesignSpec, plan: &Plan) -> Option<String> {
    let source = if spec.usual_frames() > 0 {
        "trials on the same noise, before any later correction"
    } else {
        "a guess"
    };
    let mut lines = vec![format!("The other family of codes, by {source}")];
    for (k, level) in (1..).zip(&plan.levels).filter(|it| it.1.rate(plan.safety) > 0.0) {
        let Some((rival, [own, other])) = level.rival.as_ref().zip(level.compared) else {
            continue;
        };
        lines.push(format!(
            "  level {k}: {} {other:.4}, against {} {own:.4}",
            family(rival),
            family(level)
        ));
    }
    if spec.decoding().is_iterative() && plan.levels.iter().any(Level::is_polar) {
        lines.push("  A polar code gives no soft output, so it runs once in each pass.".into());
    }
    (lines.len() > 1).then(|| lines.join("\n"))
}

fn level_counts(plan: &Plan) -> Option<String> {
    let mut lines = vec!["Numbers of levels, by their rates before trials".to_owned()];
    for (layout, rate) in &plan.level_counts {
        let remark = if *layout == plan.chosen().layout { "  chosen" } else { "" };
        lines.push(format!("  {:<40}{rate:.4}{remark}", layout.to_string()));
    }
    (lines.len() > 1).then(|| lines.join("\n"))
}

/// What a level's limit is.
fn rule(spec: &DesignSpec) -> String {
    let is_iterative = spec.decoding().is_iterative();
    if spec.codes() == Codes::Matched {
        let with_estimator = if is_iterative { ", with the estimator in the loop" } else { "" };
        format!("density evolution on the measured LLRs{with_estimator}")
    } else if is_iterative {
        format!("EXIT matching with a tunnel of {} (eq. 72)", spec.tunnel())
    } else {
        "the achievable rate R_k (eq. 21)".to_owned()
    }
}

fn interleavers(spec: &DesignSpec, plan: &Plan) -> String {
    let chosen = plan.chosen();
    let mut lines = vec![format!("Limits of the interleavers, by {}", rule(spec))];
    for candidate in &plan.candidates {
        let remark = if candidate.layout == chosen.layout {
            "chosen"
        } else if candidate.overall.value > chosen.overall.value {
            "less after its margins"
        } else if candidate.overall.high >= chosen.overall.value {
            "a tie"
        } else {
            ""
        };
        let (mut layout, rate) = (candidate.layout.to_string(), candidate.overall.to_string());
        if candidate.layout.period().is_none() && plan.candidates.len() > 1 {
            layout += &format!(", first weight {:.3}", candidate.layout.weights()[0]);
        }
        lines.push(format!("  {layout:<40}{rate:<25}{remark}").trim_end().to_owned());
    }
    lines.join("\n")
}

/// No level can lose a whole bit, so a bound of that size says nothing.
fn useful_bound(gap: &Gap) -> Option<f64> {
    gap.bound.filter(|&bound| bound < 1.0)
}

fn channel(spec: &DesignSpec, plan: &Plan, facts: &Facts) -> String {
    // A channel that takes no SNR ignores the argument.
    let known_state = spec.capacity_bound(plan.esn0_db.unwrap_or_default());
    let bound = match spec.link.channel().has_isi() {
        true => "capacity with all other symbols known",
        false => "capacity with the state known",
    };
    let mut lines = vec![
        "The channel, with 95% intervals in brackets".to_owned(),
        format!("  mean power {:.4}; {bound} {known_state:.4}", spec.link.channel().mean_power()),
        match &facts.capacities {
            Some(capacities) => format!("  i.u.d. capacity {}", capacities.of_channel),
            None => "  the receiver is not the exact one, so limits are lower bounds".to_owned(),
        },
    ];
    match facts.contraction.filter(|_| !facts.gaps.is_empty()) {
        Some(it) if it.shortfall() < 1e-4 => {
            lines.push(format!("  Birkhoff coefficient 1 - {:.2e}", it.shortfall()));
        }
        Some(it) => lines.push(format!("  Birkhoff coefficient {:.4}", it.coefficient())),
        None => {}
    }
    let row = |gap: &Gap| {
        let subject = format!("{} ({})", gap.subject, gap.source);
        Some(format!("  {subject:<46}{:<26}{:.4}", gap.measured.to_string(), useful_bound(gap)?))
    };
    let rows: Vec<_> = facts.gaps.iter().filter_map(row).collect();
    if !rows.is_empty() {
        lines.push(format!("  {:<46}{:<26}bound", "gap of SED", "measured"));
    }
    [lines, rows].concat().join("\n")
}

/// One line for all the bounds that say nothing.
fn idle_bounds(facts: &Facts) -> Option<String> {
    let idle: Vec<_> = facts.gaps.iter().filter(|gap| useful_bound(gap).is_none()).collect();
    let measured = idle.iter().map(|gap| gap.measured.value).reduce(f64::max)?;
    let mut sources: Vec<_> = idle.iter().map(|gap| gap.source).collect();
    sources.dedup();
    let sources = sources.join(" and ");
    Some(match idle.iter().filter_map(|gap| gap.bound).reduce(f64::min) {
        Some(bound) => format!(
            "Vacuous here: {sources}, with bounds from {bound:.1} bit on gaps of up to {measured:.4}."
        ),
        None => format!("{sources} do not apply here, because a transition is impossible."),
    })
}
