//! Warnings of polar and convolutional codes that will not do what is surely meant.

use super::{CodePlan, Experiment, LevelCodec, MeasurePlan};

impl Experiment {
    pub(super) fn of_idle_rounds(&self) -> Option<String> {
        let MeasurePlan::ErrorRates(plan) = &self.plan else { return None };
        let coded: Vec<_> = plan.levels.iter().filter(|level| level.has_code()).collect();
        let is_polar = !coded.is_empty() && coded.iter().all(|level| level.is_polar());
        (is_polar && plan.decoding.rounds() > 1).then(|| {
            "ber.rounds: has no effect, because a polar decoder has no soft output. Each level \
             is decoded once in each pass"
                .to_owned()
        })
    }

    pub(super) fn of_codes(&self) -> impl Iterator<Item = String> {
        let plans = self.code_plans();
        let ber = self.resolved.ber.as_ref();
        let (is_soft, passes) = ber.map_or((false, 1), |it| (it.feedback() == "soft", it.passes()));
        let has_data = move |plan: &CodePlan| plan.dimension() > 0;
        plans.iter().enumerate().filter_map(move |(index, plan)| {
            let is_heard = plans[index + 1..].iter().any(has_data)
                || passes > 1 && plans[..index].iter().any(has_data);
            let problem = match plan {
                CodePlan::Ready { codec: LevelCodec::Convolutional(codec), .. }
                    if codec.code().is_catastrophic() =>
                {
                    "the code is catastrophic: a few errors on the channel can make any number of \
                     data bits wrong. Choose other generators, or another puncture pattern"
                }
                CodePlan::Polar { .. } if is_soft && is_heard && !plan.detects_errors() => {
                    "under soft feedback, a polar code hands on only a word that passes its CRC. \
                     This one has none, so the other levels learn nothing from it. Give it a `crc`"
                }
                _ => return None,
            };
            Some(format!("{}: {problem}", self.level_path(index)))
        })
    }
}
