//! The columns of the SQL view `jobs` that describe an experiment.

use fadelab_common::frame_length_and_rate;
use fadelab_proto::{Channel, Decoder, Experiment, Interleaver, Level};

use super::job::JobResults;

/// The columns of the SQL view `jobs` that describe the experiment, in the view's order and with
/// its values. A number is in its shortest exact form.
pub fn job_columns(job: &JobResults) -> Vec<(&'static str, Option<String>)> {
    let experiment = &job.experiment;
    let (channel, model) = (experiment.channel.as_ref(), experiment.receiver_model.as_ref());
    let [fading, model_fading] = [channel, model].map(|it| it?.gauss_markov.as_ref());
    let bursts = channel.and_then(|it| it.gilbert_elliott.as_ref());
    let (interleaver, ber) = (experiment.interleaver.as_ref(), experiment.ber.as_ref());
    let measured_levels = || job.rows.iter().filter_map(|row| row.level).max().unwrap_or(1);
    let size = frame_length_and_rate(experiment);
    let decoders = decoders(experiment);
    let shared = |field: fn(&Decoder) -> Option<String>| {
        let mut values = decoders.iter().map(|decoder| field(decoder));
        values.next().filter(|first| values.all(|value| value == *first)).flatten()
    };
    vec![
        ("job", text(Some(job.id()))),
        ("name", text(Some(&experiment.name))),
        ("seed", text(Some(experiment.seed))),
        ("measure", measure(experiment)),
        ("channel", channel.and_then(channel_kind)),
        ("alpha", text(fading.and_then(|it| it.alpha))),
        ("quantizer_levels", text(fading.and_then(|it| it.quantizer_levels))),
        ("good_to_bad", text(bursts.and_then(|it| it.good_to_bad))),
        ("bad_to_good", text(bursts.and_then(|it| it.bad_to_good))),
        ("good_error", text(bursts.and_then(|it| it.good_error))),
        ("bad_error", text(bursts.and_then(|it| it.bad_error))),
        ("doppler", text(channel.and_then(|it| it.clarke?.doppler))),
        ("receiver_model", model.and_then(channel_kind)),
        ("model_alpha", text(model_fading.and_then(|it| it.alpha))),
        ("model_quantizer_levels", text(model_fading.and_then(|it| it.quantizer_levels))),
        ("interleaver", interleaver.and_then(interleaver_kind)),
        ("levels", text(Some(ber.map_or_else(measured_levels, |it| it.levels.len() as u32)))),
        ("repeats", text(interleaver.and_then(|it| it.binary_weighted?.repeats))),
        ("period", text(interleaver.and_then(|it| it.psam?.period))),
        ("frame_length", text(size.map(|(length, _)| length))),
        ("rate", text(size.map(|(_, rate)| rate))),
        ("feedback", ber.and_then(|it| it.feedback.clone())),
        ("rounds", text(ber.and_then(|it| it.rounds))),
        ("rule", shared(|it| it.rule.clone())),
        ("schedule", shared(|it| it.schedule.clone())),
        ("iterations", shared(|it| text(it.iterations))),
        ("confidence", text(experiment.stop.as_ref().and_then(|it| it.confidence))),
        ("scale", shared(|it| text(it.scale))),
        ("offset", shared(|it| text(it.offset))),
    ]
}

pub(super) fn column(job: &JobResults, name: &str) -> Option<String> {
    job_columns(job).into_iter().find(|(column, _)| *column == name)?.1
}

fn text(value: Option<impl ToString>) -> Option<String> {
    value.map(|value| value.to_string())
}

/// The experiment's one decoder, or those of its coded levels if any has its own.
fn decoders(experiment: &Experiment) -> Vec<&Decoder> {
    let Some(ber) = &experiment.ber else {
        return experiment.decoder_exit.iter().flat_map(|it| &it.decoder).collect();
    };
    if ber.levels.iter().all(|level| level.decoder.is_none()) {
        return ber.decoder.iter().collect();
    }
    let is_coded = |it: &&Level| it.matrix_hash.is_some() || ![0.0, 1.0].contains(&it.rate());
    let coded = ber.levels.iter().filter(is_coded);
    coded.filter_map(|level| level.decoder.as_ref().or(ber.decoder.as_ref())).collect()
}

fn first_present<const N: usize>(kinds: [(&str, bool); N]) -> Option<String> {
    kinds.into_iter().find(|&(_, is_present)| is_present).map(|(name, _)| name.to_owned())
}

fn measure(experiment: &Experiment) -> Option<String> {
    first_present([
        ("ber", experiment.ber.is_some()),
        ("information_rate", experiment.information_rate.is_some()),
        ("pilot_utility", experiment.pilot_utility.is_some()),
        ("estimator_exit", experiment.estimator_exit.is_some()),
        ("decoder_exit", experiment.decoder_exit.is_some()),
        ("error_exponent", experiment.error_exponent.is_some()),
        ("llr_distribution", experiment.llr_distribution.is_some()),
    ])
}

fn channel_kind(channel: &Channel) -> Option<String> {
    let Channel { gauss_markov, markov, gilbert_elliott, awgn, rayleigh, clarke } = channel;
    first_present([
        ("gauss_markov", gauss_markov.is_some()),
        ("markov", markov.is_some()),
        ("gilbert_elliott", gilbert_elliott.is_some()),
        ("awgn", awgn.is_some()),
        ("rayleigh", rayleigh.is_some()),
        ("clarke", clarke.is_some()),
    ])
}

fn interleaver_kind(interleaver: &Interleaver) -> Option<String> {
    let Interleaver { rectangular, binary_weighted, psam, pattern, random } = interleaver;
    first_present([
        ("rectangular", rectangular.is_some()),
        ("binary_weighted", binary_weighted.is_some()),
        ("psam", psam.is_some()),
        ("pattern", pattern.is_some()),
        ("random", random.is_some()),
    ])
}

/// All that shapes the results, apart from the SNRs and from what sets `column`. Jobs without
/// parameters lie on one curve only if they agree in this.
pub(super) fn apart_from(column: &str, mut experiment: Experiment) -> Experiment {
    let it = &mut experiment;
    (it.name, it.seed, it.stop) = (String::new(), 0, None);
    (it.esn0_db, it.ebn0_db) = (Vec::new(), Vec::new());
    it.required_snr.iter_mut().for_each(|target| target.tolerance_db = None);

    let (channel, field) = match column.strip_prefix("model_") {
        Some(field) => (&mut it.receiver_model, field),
        None => (&mut it.channel, column),
    };
    let channel = channel.get_or_insert_default();
    let (fading, bursts) = (channel.gauss_markov.as_mut(), channel.gilbert_elliott.as_mut());
    match (field, fading, bursts) {
        ("alpha", Some(fading), _) => fading.alpha = None,
        ("quantizer_levels", Some(fading), _) => fading.quantizer_levels = None,
        ("good_to_bad", _, Some(bursts)) => bursts.good_to_bad = None,
        ("bad_to_good", _, Some(bursts)) => bursts.bad_to_good = None,
        ("good_error", _, Some(bursts)) => bursts.good_error = None,
        ("bad_error", _, Some(bursts)) => bursts.bad_error = None,
        ("doppler", ..) => channel.clarke = None,
        _ => {}
    }

    let interleaver = it.interleaver.get_or_insert_default();
    let (rectangular, weighted) = (&mut interleaver.rectangular, &mut interleaver.binary_weighted);
    match column {
        "levels" => {
            // One level is the same as no interleaver.
            *rectangular = None;
            weighted.iter_mut().for_each(|fields| fields.levels = None);
        }
        "repeats" => weighted.iter_mut().for_each(|fields| fields.repeats = None),
        "period" => interleaver.psam.iter_mut().for_each(|fields| fields.period = None),
        _ => {}
    }

    let of_exit = it.decoder_exit.iter_mut().map(|exit| &mut exit.decoder);
    let mut decoders: Vec<_> = of_exit.collect();
    if let Some(ber) = &mut it.ber {
        ber.rounds = ber.rounds.filter(|_| column != "rounds");
        for level in &mut ber.levels {
            // A built code's degrees follow from its size, and its true rate is rounded.
            match column {
                "rate" => (level.rate, level.degrees) = (None, Vec::new()),
                "frame_length" => {
                    (level.length, level.degrees) = (None, Vec::new());
                    level.rate = level.rate.map(|rate| (rate * 100.0).round());
                }
                _ => {}
            }
            decoders.push(&mut level.decoder);
        }
        decoders.push(&mut ber.decoder);
    }
    for decoder in decoders.into_iter().flatten() {
        match column {
            "iterations" => decoder.iterations = None,
            "scale" => decoder.scale = None,
            "offset" => decoder.offset = None,
            _ => {}
        }
    }
    experiment
}
