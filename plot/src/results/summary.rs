//! The words around a chart.

use fadelab_common::{frame_length_and_rate, words};
use fadelab_proto::{Channel, Experiment, Interleaver, Level, Lmmse};

use super::columns::decoders;
use super::vocabulary::Vocabulary;
use super::{
    against::Against,
    curves::Curve,
    job::{JobResults, levels_and_kind},
    names,
    view::View,
};
use crate::series::Bound;

const PARTS: usize = 14;

/// One line on a resolved experiment's channel and scheme.
pub fn summary(experiment: &Experiment) -> String {
    joined(parts(experiment))
}

fn joined(parts: impl IntoIterator<Item = Option<String>>) -> String {
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

fn parts(experiment: &Experiment) -> [Option<String>; PARTS] {
    let ber = experiment.ber.as_ref();
    let size = |(length, rate): (u64, f64)| format!("{length} symbols at rate {rate:.3}");
    let has_own_decoders = ber.iter().flat_map(|ber| &ber.levels).any(|it| it.decoder.is_some());
    let decoders = decoders(experiment);
    let format = only(decoders.iter().map(|it| it.fixed_point.as_ref())).flatten();
    let has_fixed_point = decoders.iter().any(|it| it.fixed_point.is_some());
    let feedback = ber.and_then(|ber| match (ber.feedback(), ber.passes()) {
        ("genie", _) => Some("genie feedback".to_owned()),
        ("soft", ..=1) => Some("soft feedback".to_owned()),
        ("soft", passes) => Some(format!("soft feedback, {passes} passes")),
        _ => None,
    });
    let prior =
        experiment.llr_distribution.as_ref().map(|it| it.prior()).filter(|&bits| bits > 0.0);
    let modulation = experiment.modulation.as_ref();
    let dealt =
        if modulation.is_some_and(|it| it.interleave() == "bits") { ", by bit" } else { "" };
    let unit = if modulation.is_some() { "code bit" } else { "symbol" };
    [
        modulation.map(|it| {
            constellation(experiment) + it.name.as_ref().map_or(" constellation", |_| "")
        }),
        modulation.filter(|it| it.demapper() == "max_log").map(|_| "max-log".to_owned()),
        experiment.channel.as_ref().and_then(channel),
        experiment
            .channel
            .as_ref()
            .and_then(Channel::block)
            .filter(|&it| it > 1)
            .map(|it| format!("blocks of {it}")),
        experiment.receiver_model.as_ref().and_then(receiver),
        experiment.interleaver.as_ref().and_then(interleaver).map(|it| it + dealt),
        frame_length_and_rate(experiment).map(size),
        only(experiment.levels().filter(|it| it.rate() > 0.0).map(code)).flatten(),
        only(decoders.iter().filter_map(|it| it.list)).map(|list| match list {
            1 => "successive cancellation".to_owned(),
            list => format!("list of {list}"),
        }),
        has_own_decoders.then(|| "decoder set per level".to_owned()),
        match format {
            Some(format) => Some(format!("fixed point {}", names::word_lengths(format))),
            None => has_fixed_point.then(|| "fixed point set per level".to_owned()),
        },
        format.map(|it| match it.rounding() {
            "nearest" => format!("step {}", it.step()),
            way => format!("step {}, rounded {way}", it.step()),
        }),
        feedback,
        prior.map(|bits| format!("priors of {bits} bits/{unit}")),
    ]
}

/// As in `polar code with CRC-11`. An LDPC code goes without saying.
fn code(level: &Level) -> Option<String> {
    Some(match (level.code(), &level.crc, &level.feedback) {
        ("polar", None, _) => "polar code".to_owned(),
        ("polar", Some(crc), _) => {
            let name = crc.trim_start_matches("crc").split(':').next().unwrap_or_default();
            format!("polar code with CRC-{}", name.to_uppercase())
        }
        ("nr_polar", ..) => "5G polar code".to_owned(),
        ("lte_turbo", ..) => "LTE turbo code".to_owned(),
        ("convolutional", _, feedback) => {
            let over = feedback.as_ref().map(|it| format!("/{it}")).unwrap_or_default();
            format!("convolutional code ({}){over}", level.generators.join(", "))
        }
        _ => return None,
    })
}

/// As in `16-QAM`.
pub(super) fn constellation(experiment: &Experiment) -> String {
    let Some(modulation) = &experiment.modulation else { return "BPSK".to_owned() };
    let Some(name) = &modulation.name else { return format!("{}-point", modulation.points.len()) };
    let (points, kind) = name.split_at(name.find(char::is_alphabetic).unwrap_or(0));
    format!("{points}{}{}", if points.is_empty() { "" } else { "-" }, kind.to_uppercase())
}

/// The pattern names every field, so a new kind of channel does not compile until it has words
/// here.
fn channel(channel: &Channel) -> Option<String> {
    let Channel {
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
    } = channel;
    let kinds = [
        gauss_markov.as_ref().map(|fading| {
            let states = fading.quantizer_levels.map(|n| format!("{} states", n.saturating_pow(2)));
            let states = states.as_deref().unwrap_or("unquantised");
            format!("Gauss-Markov fading, α = {}, {states}", fading.alpha())
        }),
        markov.as_ref().map(|markov| format!("Markov channel, {} states", markov.states.len())),
        gilbert_elliott.as_ref().map(|fields| {
            let switches = format!("{} and {}", fields.good_to_bad(), fields.bad_to_good());
            let errors = format!("{} and {}", fields.good_error(), fields.bad_error());
            format!("Gilbert-Elliott, switching {switches}, errors {errors}")
        }),
        awgn.map(|_| "AWGN".to_owned()),
        rayleigh.map(|_| "Rayleigh fading, known gains".to_owned()),
        rician.map(|it| format!("Rician fading, K = {} dB, known gains", it.k_db())),
        bsc.map(|it| format!("BSC, errors {}", it.error())),
        bec.map(|it| format!("BEC, erasures {}", it.erasure())),
        clarke.map(|fading| format!("Clarke fading, Doppler {} per symbol", fading.doppler())),
        isi.as_ref().map(|isi| {
            let taps: Vec<_> = isi.taps.iter().map(|&tap| names::short(tap)).collect();
            format!("ISI, taps {}", taps.join(", "))
        }),
        phase_noise.map(|it| format!("phase noise, steps of {}°", it.step_degrees())),
        lmmse.map(|it| match it.doppler {
            Some(doppler) => format!("Clarke fading, Doppler {doppler} per symbol"),
            None => format!("Gauss-Markov fading, α = {}", it.alpha()),
        }),
    ];
    kinds.into_iter().flatten().next()
}

/// A resolved model has statistics only where they differ from the channel's.
fn receiver(model: &Channel) -> Option<String> {
    let (kind, assumes_own) = match (model.lmmse, model.phase_noise) {
        (Some(fields), _) => ("LMMSE receiver".to_owned(), fields == Lmmse::default()),
        (_, Some(it)) => (format!("trellis of {} phases", it.phases()), it.step_degrees.is_none()),
        _ => return Some(format!("taken for {}", channel(model)?)),
    };
    Some(if assumes_own { kind } else { format!("{kind} for {}", channel(model)?) })
}

fn interleaver(interleaver: &Interleaver) -> Option<String> {
    if let Some(fields) = &interleaver.psam {
        return Some(format!("one pilot in {}", fields.period()));
    }
    let levels = levels_and_kind(interleaver).filter(|&(count, _)| count > 1);
    levels.map(|(count, kind)| format!("{count} {kind} levels"))
}

/// A lone job's name and parameters, or the name that the jobs of a comparison share.
pub(super) fn title(jobs: &[JobResults], view: &View) -> String {
    match jobs {
        [job] => Vocabulary::of(jobs).describe(&job.name(), job),
        _ if view.is_comparison => {
            only(jobs.iter().map(|it| it.experiment.name.clone())).unwrap_or_default()
        }
        _ => String::new(),
    }
}

/// What is true of all the jobs. A decoder's EXIT job is left out beside an estimator's.
pub(super) fn shared(jobs: &[JobResults], view: &View) -> String {
    let has_estimator = jobs.iter().any(|job| job.experiment.estimator_exit.is_some());
    let jobs = || jobs.iter().filter(|job| !has_estimator || job.experiment.decoder_exit.is_none());
    let all: Vec<_> = jobs().map(|job| parts(&job.experiment)).collect();
    let common =
        (0..PARTS).map(|index| only(all.iter().map(|parts| parts[index].clone())).flatten());
    let snr = only(jobs().flat_map(|job| &job.rows).filter_map(|row| view.snr_unit.of(row)))
        .filter(|_| !view.is_along_snr() && !view.is_of_answers());
    let unit = if view.snr_unit == Against::Ebn0 { "Eb/N0" } else { "Es/N0" };
    joined(common.chain([snr.map(|snr| format!("{unit} = {}", names::decibels(snr)))]))
}

/// The value that all share, if they do.
fn only<T: PartialEq>(mut values: impl Iterator<Item = T>) -> Option<T> {
    values.next().filter(|first| values.all(|value| value == *first))
}

/// How to read the marks, and which results are not final.
pub(super) fn note(jobs: &[JobResults], curves: &[Curve]) -> String {
    let confidence = |job: &JobResults| job.experiment.stop.as_ref()?.confidence;
    let mut sentences = vec![match only(jobs.iter().map(confidence)).flatten() {
        Some(level) => format!("Intervals at {}% confidence.", (level * 1e11).round() / 1e9),
        None => "Intervals at each job's own confidence.".to_owned(),
    }];
    if curves.iter().any(|curve| curve.quantity.is_mirrored()) {
        sentences.push("Those of decoders are not drawn.".to_owned());
    }
    let has = |bound| curves.iter().flat_map(|it| &it.points).any(|it| it.bound == Some(bound));
    if curves.iter().any(|curve| curve.quantity.required_unit().is_some()) {
        let bounds = [(Bound::Lower, "up", "more"), (Bound::Upper, "down", "less")];
        for (_, way, amount) in bounds.into_iter().filter(|&(bound, ..)| has(bound)) {
            sentences.push(format!("Arrows {way}: the search shows only that it takes {amount}."));
        }
    } else if has(Bound::Upper) {
        sentences.push("Arrows: no error seen; they start at the FER's upper limit.".to_owned());
    }
    let endings = [
        ("running", "is still running", "are still running"),
        ("cancelled", "was cancelled", "were cancelled"),
        ("failed", "failed", "failed"),
    ];
    let ending = |job: &JobResults| {
        endings.iter().position(|(status, ..)| job.rows.iter().any(|row| row.status == *status))
    };
    for (index, (_, of_one, of_several)) in endings.iter().enumerate() {
        let ended = jobs.iter().filter(|job| ending(job) == Some(index));
        let mut ids: Vec<_> = ended.map(JobResults::id).collect();
        ids.sort_unstable();
        match ids[..] {
            [] => {}
            [id] => sentences.push(format!("Job {id} {of_one}.")),
            _ => sentences.push(format!("Jobs {} {of_several}.", words::ranges(&ids))),
        }
    }
    sentences.extend(super::engines::sentence(jobs));
    sentences.join(" ")
}
