//! `ber.method = "rare_event"`: what it takes, and its stopping rule.

mod replay;
mod simulate;

use fadelab_link::Link;
use fadelab_proto as proto;

pub(super) use self::simulate::Site;
use super::fields::{at_most, choose, forbid};
use super::level::CodePlan;
use super::stop;
use crate::point::FerTarget;
use crate::stages::Stage;
use crate::{Invalid, limits};

const WITH: &str = "with method = \"rare_event\"";

#[derive(Clone, Debug)]
pub(crate) struct RareEventPlan {
    pub target: FerTarget,
    pub search_effort: u32,
    /// Only a worker's task has one.
    pub stage: Option<Stage>,
}

/// `None` for the plain method. It runs before the other sections get their defaults.
pub(super) fn resolve_method(
    request: &mut proto::Experiment,
    link: &Link,
) -> Result<Option<RareEventPlan>, Invalid> {
    let Some(ber) = &mut request.ber else { return Ok(None) };
    forbid("ber.stage", ber.stage.is_some(), "is only for the coordinator's tasks. Leave it out")?;
    if !choose("ber.method", &mut ber.method, &[("plain", false), ("rare_event", true)])? {
        // Plain experiments never named it, and keep their batches.
        ber.method = None;
        forbid("ber.search_effort", ber.search_effort.is_some(), &format!("only goes {WITH}"))?;
        return Ok(None);
    }
    let effort = *ber.search_effort.get_or_insert(1);
    let search_effort = Invalid::unless_in("ber.search_effort", effort, 1..=limits::SEARCH_EFFORT)?;
    check_link(request, link)?;
    for (field, snrs) in [("esn0_db", &request.esn0_db), ("ebn0_db", &request.ebn0_db)] {
        at_most(field, snrs.len(), limits::RARE_EVENT_POINTS, &format!("SNRs {WITH}"))?;
    }
    let target = resolve_stop(request.stop.get_or_insert_default())?;
    Ok(Some(RareEventPlan { target, search_effort, stage: None }))
}

fn check_link(request: &proto::Experiment, link: &Link) -> Result<(), Invalid> {
    let refuse = |field, is_wrong, what: &str| forbid(field, is_wrong, &format!("{what} {WITH}"));
    let channel = request.channel.clone().unwrap_or_default();
    let is_known = channel.awgn.is_some() || channel.rayleigh.is_some() || channel.bsc.is_some();
    refuse("channel", !is_known, "must be `awgn`, `rayleigh` or `bsc`")?;
    refuse("channel.rayleigh.block", link.channel().block() > 1, "must be 1")?;
    let is_usual = channel.bsc.is_none_or(|bsc| (1e-15..=0.5).contains(&bsc.error()));
    refuse("channel.bsc.error", !is_usual, "must be from 1e-15 to 0.5")?;
    let is_qpsk = request.modulation.as_ref().is_some_and(|it| it.name() == "qpsk");
    refuse(
        "modulation",
        !is_qpsk && !link.constellation().is_bpsk(),
        "must be \"bpsk\" or \"qpsk\"",
    )?;
    refuse("receiver_model", request.receiver_model.is_some(), "does not go")?;
    refuse("required_snr", request.required_snr.is_some(), "does not go")?;
    let ber = request.ber.as_ref();
    refuse("ber.levels", ber.is_some_and(|ber| ber.levels.len() > 1), "must be one LDPC code")?;
    refuse("interleaver", request.interleaver.is_some(), "does not go")?;
    refuse("ber.rounds", ber.is_some_and(|ber| ber.rounds() > 1), "must be 1")?;
    refuse("ber.passes", ber.is_some_and(|ber| ber.passes() > 1), "must be 1")
}

pub(super) fn check_level(level: &CodePlan) -> Result<(), Invalid> {
    forbid("ber.levels", level.ldpc().is_none(), &format!("must be one LDPC code {WITH}"))?;
    at_most("ber.levels[0]", level.length(), limits::RARE_EVENT_LENGTH, &format!("bits {WITH}"))
}

fn resolve_stop(stop: &mut proto::Stop) -> Result<FerTarget, Invalid> {
    let reason = format!("has no meaning {WITH}, which stops on `relative_half_width`");
    forbid("stop.frame_errors", stop.frame_errors.is_some(), &reason)?;
    if stop.max_symbols.is_none() {
        stop.max_frames.get_or_insert(20_000_000);
    }
    let relative_half_width = *stop.relative_half_width.get_or_insert(0.3);
    Ok(FerTarget {
        confidence: stop::confidence(stop)?,
        relative_half_width,
        fer_below: stop.fer_below,
    })
}
