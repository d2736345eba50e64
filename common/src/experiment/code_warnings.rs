//! Warnings of polar, convolutional and turbo codes that will not do what is surely meant.

use fadelab_link::Codec;

use super::{CodePlan, Experiment, LevelCodec, MeasurePlan};

/// A word that takes more operations is not decoded for a warning.
const MOST_COST: usize = 2_000_000;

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
                CodePlan::Ready { codec, .. }
                    if !plan.is_polar() && fails_without_noise(codec.as_codec()) =>
                {
                    "the decoder fails even without noise, because too few of the right bits are \
                     sent. Lower the rate, or choose another `rv` or puncture pattern"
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

/// A bit of which nothing is known gets the same decision in a word of zeros and in one of ones.
fn fails_without_noise(codec: &dyn Codec) -> bool {
    let fails = |bit: u8| {
        let data = vec![bit; codec.dimension()];
        let sure = |bit: u8| if bit == 0 { 20.0 } else { -20.0 };
        let llrs = codec.encode(&data).map(|word| Vec::from_iter(word.into_iter().map(sure)));
        llrs.and_then(|llrs| codec.decode(&llrs)).is_ok_and(|word| word.data != data)
    };
    codec.cost() * codec.most_iterations().max(1) as usize <= MOST_COST && (fails(0) || fails(1))
}
