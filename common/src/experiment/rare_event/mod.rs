//! `ber.method = "rare_event"`: what it takes, and its stopping rule.

mod replay;
mod simulate;

use fadelab_link::Link;
use fadelab_proto as proto;

pub(super) use self::simulate::Site;
use super::code_plan::CodePlan;
use super::fields::{at_most, choose, forbid};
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
    forbid("ber.stage", ber.stage.is_some(), "is only for the coordinator's tasks")?;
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
    let channel = request.channel.clone().unwrap_or_default();
    let is_known = channel.awgn.is_some() || channel.rayleigh.is_some() || channel.bsc.is_some();
    require("channel", is_known, "`awgn`, `rayleigh` or `bsc`")?;
    require("channel.rayleigh.block", link.channel().block() <= 1, "1")?;
    let is_usual = channel.bsc.is_none_or(|bsc| (1e-15..=0.5).contains(&bsc.error()));
    require("channel.bsc.error", is_usual, "from 1e-15 to 0.5")?;
    let is_qpsk = request.modulation.as_ref().is_some_and(|it| it.name() == "qpsk");
    require("modulation", is_qpsk || link.constellation().is_bpsk(), "\"bpsk\" or \"qpsk\"")?;
    let unwanted = format!("does not go {WITH}");
    forbid("receiver_model", request.receiver_model.is_some(), &unwanted)?;
    forbid("required_snr", request.required_snr.is_some(), &unwanted)?;
    let ber = request.ber.as_ref();
    require("ber.levels", ber.is_none_or(|ber| ber.levels.len() <= 1), "one LDPC code")?;
    forbid("interleaver", request.interleaver.is_some(), &unwanted)?;
    require("ber.rounds", ber.is_none_or(|ber| ber.rounds() <= 1), "1")?;
    require("ber.passes", ber.is_none_or(|ber| ber.passes() <= 1), "1")
}

fn require(field: &str, is_met: bool, what: &str) -> Result<(), Invalid> {
    if is_met { Ok(()) } else { Err(Invalid::new(field, format!("must be {what} {WITH}"))) }
}

pub(super) fn check_level(level: &CodePlan) -> Result<(), Invalid> {
    if level.ldpc().is_none() && level.has_code() {
        let problem = format!(
            "must be an LDPC code {WITH}, which searches its graph. Other codes need `method = \"plain\"`"
        );
        return Err(Invalid::new("ber.levels[0].code", problem));
    }
    require("ber.levels", level.ldpc().is_some(), "one LDPC code")?;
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
