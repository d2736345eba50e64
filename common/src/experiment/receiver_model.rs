//! The `channel` and the `receiver_model` together, which make the link.

use fadelab_link::{Channel, Constellation, GainCorrelation, Link};
use fadelab_proto as proto;

use super::channel::{Kind, kind_of, resolve_channel};
use super::fields::required;
use super::modulation::resolve_modulation;
use crate::Invalid;

const FIELD: &str = "receiver_model";

/// What a model has in common with the channel is dropped, so that both ways to write it share
/// their batches.
pub(super) fn resolve_link(request: &mut proto::Experiment) -> Result<Link, Invalid> {
    let (constellation, demapping) = resolve_modulation(&mut request.modulation)?;
    let section = request.channel.get_or_insert_default();
    let channel = resolve_channel(section).map_err(|error| error.within("channel"))?;
    let Some(model) = &mut request.receiver_model else {
        check_has_states(section, &channel)?;
        return Link::modulated(constellation, channel, demapping);
    };
    let is_bpsk = constellation.is_bpsk();
    let link = match kind_of(model, true).map_err(|error| error.within(FIELD))? {
        (name, Kind::Lmmse(fields)) => {
            let correlation = resolve_lmmse(fields, &channel);
            let correlation = correlation.map_err(|error| error.within(name).within(FIELD))?;
            return Link::lmmse(constellation, channel, correlation, demapping);
        }
        (_, Kind::PhaseNoise(fields)) => {
            let own = section.phase_noise.and_then(|it| it.step_degrees);
            fields.step_degrees.take_if(|step| Some(*step) == own);
            let step =
                required("receiver_model.phase_noise.step_degrees", fields.step_degrees.or(own))?;
            let phases = *fields.phases.get_or_insert(usual_phases(&constellation));
            Link::phase_trellis(constellation, channel, step, phases)?
        }
        _ => {
            let assumed = resolve_channel(model).map_err(|error| error.within(FIELD))?;
            if model == section && !assumed.is_continuous() {
                request.receiver_model = None;
                return Link::modulated(constellation, channel, demapping);
            }
            Link::assuming(constellation, channel, assumed)?
        }
    };
    if is_bpsk { Ok(link) } else { demapping.check_on_trellis().and(Ok(link)) }
}

/// Without a model the receiver tracks the channel's own states.
fn check_has_states(section: &proto::Channel, channel: &Channel) -> Result<(), Invalid> {
    let (field, way) = match section {
        _ if !channel.is_continuous() => return Ok(()),
        proto::Channel { gauss_markov: Some(_), .. } => (
            "channel.gauss_markov.quantizer_levels",
            "is missing. Unquantised fading needs a `receiver_model`, such as \
             `receiver_model.lmmse = {}`",
        ),
        proto::Channel { phase_noise: Some(_), .. } => (
            FIELD,
            "is missing: the phase has no states for the receiver to track. For a trellis of \
             phases, write `receiver_model.phase_noise = {}`",
        ),
        _ => (
            FIELD,
            "is missing: the channel has no states for the receiver to track. For a Wiener \
             filter, write `receiver_model.lmmse = {}`",
        ),
    };
    Err(Invalid::new(field, way))
}

fn resolve_lmmse(fields: &mut proto::Lmmse, channel: &Channel) -> Result<GainCorrelation, Invalid> {
    let correlation = match (fields.alpha, fields.doppler, channel.correlation()) {
        (Some(_), Some(_), _) => return Err(Invalid::new("doppler", "is given beside `alpha`")),
        (Some(alpha), ..) => GainCorrelation::GaussMarkov { alpha },
        (_, Some(doppler), _) => GainCorrelation::Clarke { doppler },
        (.., Some(own)) => own,
        _ if channel.has_hidden_gain() => {
            return Err(Invalid::new(
                "",
                "needs `alpha` or `doppler`, since this channel has neither",
            ));
        }
        // No statistics would help, and the link says why.
        _ => GainCorrelation::GaussMarkov { alpha: 0.0 },
    };
    if channel.correlation() == Some(correlation) {
        *fields = proto::Lmmse::default();
    }
    Ok(correlation)
}

/// Enough for the SNRs at which the constellation is of use.
fn usual_phases(constellation: &Constellation) -> u32 {
    16 << constellation.bits_per_symbol().div_ceil(2).clamp(2, 4)
}
