//! The `channel`, `receiver_model` and `interleaver` sections.

use fadelab_link::{Channel, Interleaver, MarkovState, TrueChannel};
use fadelab_proto as proto;
use num_complex::Complex64;

use super::fields::{exactly_one, required};
use crate::Invalid;

/// The channel as the request's receiver meets it. A model that equals the channel is dropped.
pub(super) fn resolve_channel(request: &mut proto::Experiment) -> Result<Channel, Invalid> {
    let truth = resolve_section(request.channel.get_or_insert_default());
    let truth = truth.map_err(|error| error.within("channel"))?;
    let model = request.receiver_model.as_mut().map(resolve_section).transpose();
    let in_model = |error: Invalid| error.within("receiver_model");
    let model = model.map_err(in_model)?;
    match (truth, model) {
        (_, Some(Section::Continuous(_))) => {
            let problem = "must have states: use `gauss_markov` with `quantizer_levels`";
            Err(Invalid::new("receiver_model", problem))
        }
        (Section::Continuous(_), None) => {
            let is_clarke = request.channel.as_ref().is_some_and(|it| it.clarke.is_some());
            let (field, problem) = if is_clarke {
                ("receiver_model", "is missing: `clarke` has no states for the receiver to track")
            } else {
                let problem = "is missing. Unquantised fading needs a `receiver_model`";
                ("channel.gauss_markov.quantizer_levels", problem)
            };
            Err(Invalid::new(field, problem))
        }
        (Section::Continuous(truth), Some(Section::Finite(model))) => {
            Channel::mismatched(truth, model).map_err(in_model)
        }
        (Section::Finite(truth), Some(Section::Finite(model)))
            if request.receiver_model != request.channel =>
        {
            Channel::mismatched(truth.into(), model).map_err(in_model)
        }
        (Section::Finite(truth), _) => {
            request.receiver_model = None;
            Ok(truth)
        }
    }
}

enum Section {
    Finite(Channel),
    Continuous(TrueChannel),
}

fn resolve_section(section: &mut proto::Channel) -> Result<Section, Invalid> {
    let proto::Channel { gauss_markov, markov, gilbert_elliott, awgn, rayleigh, clarke } = section;
    let kind = exactly_one(&[
        ("gauss_markov", gauss_markov.is_some()),
        ("markov", markov.is_some()),
        ("gilbert_elliott", gilbert_elliott.is_some()),
        ("awgn", awgn.is_some()),
        ("rayleigh", rayleigh.is_some()),
        ("clarke", clarke.is_some()),
    ])?;
    let mut build = || {
        if let Some(fields) = clarke {
            return TrueChannel::clarke(required("doppler", fields.doppler)?)
                .map(Section::Continuous);
        }
        let finite = if let Some(fields) = gauss_markov {
            let alpha = required("alpha", fields.alpha)?;
            let Some(levels) = fields.quantizer_levels else {
                return TrueChannel::gauss_markov(alpha).map(Section::Continuous);
            };
            Channel::gauss_markov(alpha, levels)
        } else if let Some(fields) = markov {
            let lacks_gain = |state: &proto::MarkovState| state.re.or(state.im).is_none();
            let without_gain = fields.states.iter().position(lacks_gain);
            let states: Vec<_> = fields.states.iter_mut().map(resolve_state).collect();
            let channel = Channel::markov(&states)?;
            if let Some(index) = without_gain {
                let problem = "needs a gain, as in `re = 1`";
                return Err(Invalid::new(format!("states[{index}]"), problem));
            }
            Ok(channel)
        } else if let Some(fields) = gilbert_elliott {
            Channel::gilbert_elliott(
                required("good_to_bad", fields.good_to_bad)?,
                required("bad_to_good", fields.bad_to_good)?,
                required("good_error", fields.good_error)?,
                required("bad_error", fields.bad_error)?,
            )
        } else {
            Ok(if awgn.is_some() { Channel::awgn() } else { Channel::rayleigh() })
        };
        finite.map(Section::Finite)
    };
    build().map_err(|error| error.within(kind))
}

fn resolve_state(state: &mut proto::MarkovState) -> MarkovState {
    MarkovState {
        gain: Complex64::new(*state.re.get_or_insert(0.0), *state.im.get_or_insert(0.0)),
        noise_scale: *state.noise_scale.get_or_insert(1.0),
        next: state.next.clone(),
    }
}

pub(super) fn resolve_interleaver(
    section: Option<&proto::Interleaver>,
) -> Result<Interleaver, Invalid> {
    let Some(proto::Interleaver { rectangular, binary_weighted, psam, pattern, random }) = section
    else {
        return Interleaver::rectangular(1);
    };
    let kind = exactly_one(&[
        ("rectangular", rectangular.is_some()),
        ("binary_weighted", binary_weighted.is_some()),
        ("psam", psam.is_some()),
        ("pattern", pattern.is_some()),
        ("random", random.is_some()),
    ]);
    let kind = kind.map_err(|error| error.within("interleaver"))?;
    let build = || {
        if let Some(fields) = rectangular {
            Interleaver::rectangular(required("levels", fields.levels)?)
        } else if let Some(fields) = binary_weighted {
            let levels = required("levels", fields.levels)?;
            Interleaver::binary_weighted(levels, required("repeats", fields.repeats)?)
        } else if let Some(fields) = psam {
            Interleaver::psam(required("period", fields.period)?)
        } else if let Some(fields) = pattern {
            Interleaver::pattern(&fields.order)
        } else {
            Interleaver::random(random.as_ref().map_or(&[], |fields| &fields.weights))
        }
    };
    build().map_err(|error| error.within(kind).within("interleaver"))
}
