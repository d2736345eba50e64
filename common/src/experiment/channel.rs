//! The `channel` section, whose form `receiver_model` has too.

use fadelab_link::{Channel, MarkovState};
use fadelab_proto as proto;
use num_complex::Complex64;

use super::fields::{forbid, one_of, required};
use crate::Invalid;

pub(super) enum Kind<'a> {
    GaussMarkov(&'a proto::GaussMarkov),
    Markov(&'a mut proto::Markov),
    GilbertElliott(&'a proto::GilbertElliott),
    Awgn,
    Rayleigh(&'a mut proto::Rayleigh),
    Rician(&'a mut proto::Rician),
    Clarke(&'a proto::Clarke),
    Bsc(&'a proto::Bsc),
    Bec(&'a proto::Bec),
    Isi(&'a proto::Isi),
    PhaseNoise(&'a mut proto::PhaseNoise),
    Lmmse(&'a mut proto::Lmmse),
}

pub(crate) fn resolve_channel(section: &mut proto::Channel) -> Result<Channel, Invalid> {
    let (name, kind) = kind_of(section, false)?;
    build(kind).map_err(|error| error.within(name))
}

/// The one kind that a section has, with its name. Only a receiver's model is offered `lmmse`.
pub(super) fn kind_of(
    section: &mut proto::Channel,
    is_model: bool,
) -> Result<(&'static str, Kind<'_>), Invalid> {
    let proto::Channel {
        gauss_markov,
        markov,
        gilbert_elliott,
        awgn,
        rayleigh,
        clarke,
        rician,
        bsc,
        bec,
        isi,
        phase_noise,
        lmmse,
    } = section;
    forbid("lmmse", lmmse.is_some() && !is_model, "is a receiver. Write `receiver_model.lmmse`")?;
    let kinds = [
        ("gauss_markov", gauss_markov.as_ref().map(Kind::GaussMarkov)),
        ("markov", markov.as_mut().map(Kind::Markov)),
        ("gilbert_elliott", gilbert_elliott.as_ref().map(Kind::GilbertElliott)),
        ("awgn", awgn.map(|proto::Awgn {}| Kind::Awgn)),
        ("rayleigh", rayleigh.as_mut().map(Kind::Rayleigh)),
        ("clarke", clarke.as_ref().map(Kind::Clarke)),
        ("rician", rician.as_mut().map(Kind::Rician)),
        ("bsc", bsc.as_ref().map(Kind::Bsc)),
        ("bec", bec.as_ref().map(Kind::Bec)),
        ("isi", isi.as_ref().map(Kind::Isi)),
        ("phase_noise", phase_noise.as_mut().map(Kind::PhaseNoise)),
    ];
    let receiver = is_model.then(|| ("lmmse", lmmse.as_mut().map(Kind::Lmmse)));
    one_of(kinds.into_iter().chain(receiver))
}

fn build(kind: Kind<'_>) -> Result<Channel, Invalid> {
    match kind {
        Kind::GaussMarkov(&proto::GaussMarkov { alpha, quantizer_levels }) => {
            let alpha = required("alpha", alpha)?;
            match quantizer_levels {
                Some(levels) => Channel::gauss_markov(alpha, levels),
                None => Channel::unquantized_gauss_markov(alpha),
            }
        }
        Kind::Markov(fields) => markov(&mut fields.states),
        Kind::GilbertElliott(fields) => Channel::gilbert_elliott(
            required("good_to_bad", fields.good_to_bad)?,
            required("bad_to_good", fields.bad_to_good)?,
            required("good_error", fields.good_error)?,
            required("bad_error", fields.bad_error)?,
        ),
        Kind::Awgn => Ok(Channel::awgn()),
        Kind::Rayleigh(fields) => Channel::block_rayleigh(block(&mut fields.block)),
        Kind::Rician(proto::Rician { k_db, block: given }) => {
            Channel::rician(required("k_db", *k_db)?, block(given))
        }
        Kind::Bsc(fields) => Channel::bsc(required("error", fields.error)?),
        Kind::Bec(fields) => Channel::bec(required("erasure", fields.erasure)?),
        Kind::Clarke(fields) => Channel::clarke(required("doppler", fields.doppler)?),
        Kind::Isi(fields) => Channel::isi(&fields.taps),
        Kind::PhaseNoise(&mut proto::PhaseNoise { step_degrees, phases }) => {
            let reason =
                "belongs in `receiver_model.phase_noise`. The channel's phase is continuous";
            forbid("phases", phases.is_some(), reason)?;
            Channel::phase_noise(required("step_degrees", step_degrees)?)
        }
        Kind::Lmmse(_) => unreachable!("only a receiver's model has it"),
    }
}

/// The default stays unwritten, since the section seeds the noise.
fn block(given: &mut Option<u32>) -> u32 {
    given.take_if(|block| *block == 1);
    given.unwrap_or(1)
}

fn markov(states: &mut [proto::MarkovState]) -> Result<Channel, Invalid> {
    let without_gain = states.iter().position(|state| state.re.or(state.im).is_none());
    let resolve = |state: &mut proto::MarkovState| MarkovState {
        gain: Complex64::new(*state.re.get_or_insert(0.0), *state.im.get_or_insert(0.0)),
        noise_scale: *state.noise_scale.get_or_insert(1.0),
        next: state.next.clone(),
    };
    let channel = Channel::markov(&states.iter_mut().map(resolve).collect::<Vec<_>>())?;
    match without_gain {
        Some(index) => {
            Err(Invalid::new(format!("states[{index}]"), "needs a gain, as in `re = 1`"))
        }
        None => Ok(channel),
    }
}
