//! The `channel` and `interleaver` sections.

use fadelab_link::{Channel, Interleaver, MarkovState};
use fadelab_proto as proto;
use num_complex::Complex64;

use super::fields::{exactly_one, required};
use crate::Invalid;

pub(super) fn resolve_channel(section: &mut proto::Channel) -> Result<Channel, Invalid> {
    let proto::Channel { gauss_markov, markov, gilbert_elliott, awgn, rayleigh } = section;
    let kind = exactly_one(&[
        ("gauss_markov", gauss_markov.is_some()),
        ("markov", markov.is_some()),
        ("gilbert_elliott", gilbert_elliott.is_some()),
        ("awgn", awgn.is_some()),
        ("rayleigh", rayleigh.is_some()),
    ])?;
    let mut build = || {
        if let Some(fields) = gauss_markov {
            let levels = required("quantizer_levels", fields.quantizer_levels)?;
            Channel::gauss_markov(required("alpha", fields.alpha)?, levels)
        } else if let Some(fields) = markov {
            Channel::markov(&fields.states.iter_mut().map(resolve_state).collect::<Vec<_>>())
        } else if let Some(fields) = gilbert_elliott {
            Channel::gilbert_elliott(
                required("good_to_bad", fields.good_to_bad)?,
                required("bad_to_good", fields.bad_to_good)?,
                required("good_error", fields.good_error)?,
                required("bad_error", fields.bad_error)?,
            )
        } else {
            Ok(if awgn.is_some() { Channel::awgn() } else { Channel::rayleigh() })
        }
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
