//! The columns of the SQL view `jobs` that describe an experiment.

use fadelab_common::{bits_per_symbol, frame_length_and_rate};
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
    let modulation = experiment.modulation.as_ref();
    let size = frame_length_and_rate(experiment);
    let decoders = decoders(experiment);
    let shared = |field: fn(&Decoder) -> Option<String>| {
        let mut values = decoders.iter().map(|decoder| field(decoder));
        values.next().filter(|first| values.all(|value| value == *first)).flatten()
    };
    // These belong to some kinds of decoder, and the others do not count.
    let shared_where_set = |field: fn(&Decoder) -> Option<String>| {
        let mut values = decoders.iter().filter_map(|decoder| field(decoder));
        values.next().filter(|first| values.all(|value| value == *first))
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
        (
            "model_alpha",
            text(model_fading.and_then(|it| it.alpha).or(model.and_then(|it| it.lmmse?.alpha))),
        ),
        ("model_quantizer_levels", text(model_fading.and_then(|it| it.quantizer_levels))),
        ("interleaver", interleaver.and_then(interleaver_kind)),
        ("levels", text(Some(job.levels()))),
        ("repeats", text(interleaver.and_then(|it| it.binary_weighted?.repeats))),
        ("period", text(interleaver.and_then(|it| it.psam?.period))),
        ("frame_length", text(size.map(|(length, _)| length))),
        ("rate", text(size.map(|(_, rate)| rate))),
        ("feedback", ber.and_then(|it| it.feedback.clone())),
        ("rounds", text(ber.and_then(|it| it.rounds))),
        ("rule", shared(|it| it.rule.clone())),
        ("schedule", shared_where_set(|it| it.schedule.clone())),
        ("iterations", shared_where_set(|it| text(it.iterations))),
        ("confidence", text(experiment.stop.as_ref().and_then(|it| it.confidence))),
        ("scale", shared(|it| text(it.scale))),
        ("offset", shared(|it| text(it.offset))),
        ("llr_limit", shared(|it| text(it.llr_limit))),
        (
            "modulation",
            text(Some(modulation.map_or("bpsk", |it| it.name.as_deref().unwrap_or("points")))),
        ),
        ("bits_per_symbol", text(Some(bits_per_symbol(experiment)))),
        ("demapper", modulation.and_then(|it| it.demapper.clone())),
        ("interleave", modulation.and_then(|it| it.interleave.clone())),
        ("block", text(channel.and_then(Channel::block))),
        ("k_db", text(channel.and_then(|it| it.rician?.k_db))),
        ("error", text(channel.and_then(|it| it.bsc?.error))),
        ("erasure", text(channel.and_then(|it| it.bec?.erasure))),
        ("step", shared(|it| text(it.fixed_point.as_ref()?.step))),
        ("channel_bits", shared(|it| text(it.fixed_point.as_ref()?.channel_bits))),
        ("message_bits", shared(|it| text(it.fixed_point.as_ref()?.message_bits))),
        ("belief_bits", shared(|it| text(it.fixed_point.as_ref()?.belief_bits))),
        ("rounding", shared(|it| it.fixed_point.as_ref()?.rounding.clone())),
        ("passes", text(ber.and_then(|it| it.passes))),
        ("taps", channel.and_then(taps)),
        ("step_degrees", text(channel.and_then(|it| it.phase_noise?.step_degrees))),
        ("model_doppler", text(model.and_then(|it| it.lmmse?.doppler))),
        ("model_taps", model.and_then(taps)),
        ("model_step_degrees", text(model.and_then(|it| it.phase_noise?.step_degrees))),
        ("model_phases", text(model.and_then(|it| it.phase_noise?.phases))),
        ("method", text(ber.map(|it| it.method.as_deref().unwrap_or("plain")))),
        ("list", shared_where_set(|it| text(it.list))),
    ]
}

pub(super) fn column(job: &JobResults, name: &str) -> Option<String> {
    job_columns(job).into_iter().find(|(column, _)| *column == name)?.1
}

fn text(value: Option<impl ToString>) -> Option<String> {
    value.map(|value| value.to_string())
}

/// As a JSON list without spaces.
fn taps(channel: &Channel) -> Option<String> {
    Some(format!("{:?}", channel.isi.as_ref()?.taps).replace(' ', ""))
}

/// The experiment's one decoder, or those of its coded levels if any has its own.
pub(super) fn decoders(experiment: &Experiment) -> Vec<&Decoder> {
    let Some(ber) = &experiment.ber else {
        return experiment.decoder_exit.iter().flat_map(|it| &it.decoder).collect();
    };
    if ber.levels.iter().all(|level| level.decoder.is_none()) {
        return ber.decoder.iter().collect();
    }
    let is_coded = |it: &&Level| {
        it.matrix_hash.is_some() || it.code.is_some() || ![0.0, 1.0].contains(&it.rate())
    };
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
    first_present([
        ("gauss_markov", gauss_markov.is_some()),
        ("markov", markov.is_some()),
        ("gilbert_elliott", gilbert_elliott.is_some()),
        ("awgn", awgn.is_some()),
        ("rayleigh", rayleigh.is_some()),
        ("clarke", clarke.is_some()),
        ("rician", rician.is_some()),
        ("bsc", bsc.is_some()),
        ("bec", bec.is_some()),
        ("isi", isi.is_some()),
        ("phase_noise", phase_noise.is_some()),
        ("lmmse", lmmse.is_some()),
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
