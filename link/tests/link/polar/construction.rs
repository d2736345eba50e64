use fadelab_link::polar::{Construction, PolarSpec};
use fadelab_link::{Channel, InstructionSet, Interleaver, Link, measure_reliabilities};

use super::{codec, sampler, spec};

/// Arıkan's recursion.
fn erasure_probabilities(probability: f64, length: usize) -> Vec<f64> {
    let split = |all: Vec<f64>, _| all.iter().flat_map(|z| [2.0 * z - z * z, z * z]).collect();
    (0..length.ilog2()).fold(vec![probability], split)
}

fn measured(spec: &PolarSpec, channel: Channel, esn0_db: f64, set: InstructionSet) -> Construction {
    let (link, single) = (Link::new(channel).unwrap(), Interleaver::rectangular(1).unwrap());
    let levels = [(spec.length(), false)];
    Construction::Measured(
        measure_reliabilities(&link, esn0_db, set, &single, &levels, 0, spec).unwrap(),
    )
}

#[test]
fn the_erasure_construction_freezes_the_channels_that_erase_most() {
    let (spec, erasures) = (spec(256, 128, None), erasure_probabilities(0.35, 256));
    let code = spec.build(&Construction::Erasure { probability: 0.35 }).unwrap();
    let (frozen, free): (Vec<u32>, Vec<u32>) = (0..256).partition(|it| code.frozen().contains(it));
    let of = |indices: &[u32]| Vec::from_iter(indices.iter().map(|&it| erasures[it as usize]));
    let worst = of(&free).into_iter().fold(0.0, f64::max);
    assert!(of(&frozen).iter().all(|&erasure| erasure > worst));

    // SC guesses an erased bit, and half of the guesses are wrong.
    let union = of(&free).iter().sum::<f64>() / 2.0;
    let fer = sampler(codec(&code, 1), Channel::bec(0.35).unwrap(), 0.0).count(0..20_000).fer();
    assert!(worst / 2.0 < fer && 0.6 * union < fer && fer < union, "{worst}, {fer}, {union}");
}

#[test]
fn the_gaussian_approximation_predicts_where_sc_loses_one_word_in_a_thousand() {
    for spec in
        [spec(256, 128, None), spec(400, 100, None), spec(200, 150, None), spec(270, 60, None)]
    {
        let esn0_db = spec.waterfall_esn0_db();
        let code = spec.build(&Construction::Gaussian { esn0_db }).unwrap();
        let fer = sampler(codec(&code, 1), Channel::awgn(), esn0_db).count(0..100_000).fer();
        assert!((5e-4..1.6e-3).contains(&fer), "{spec:?}: {fer} at {esn0_db} dB");
    }
}

#[test]
fn a_measured_frozen_set_matches_theory_on_awgn_and_beats_it_on_a_channel_with_memory() {
    let (spec, set) = (spec(400, 200, None), InstructionSet::best());
    let by_theory = spec.build(&Construction::Gaussian { esn0_db: 0.0 }).unwrap();
    let by_measure = spec.build(&measured(&spec, Channel::awgn(), 0.0, set)).unwrap();
    let others = by_measure.frozen().into_iter().filter(|it| !by_theory.frozen().contains(it));
    assert!(others.count() <= 4);

    // Neighbours fade together, so the last stages polarise less than theory expects.
    let bursts = || Channel::gilbert_elliott(0.02, 0.1, 0.001, 0.3).unwrap();
    let by_measure = spec.build(&measured(&spec, bursts(), 0.0, set)).unwrap();
    let [theory, measure] = [by_theory, by_measure]
        .map(|code| sampler(codec(&code, 1), bursts(), 0.0).count(0..20_000).frame_errors as f64);
    assert!(measure < theory - 4.0 * theory.sqrt(), "{measure} against {theory}");
}

#[test]
fn a_measured_ranking_is_the_same_on_every_instruction_set_and_serves_one_length() {
    let (spec, other) = (spec(24, 6, None), spec(28, 6, None));
    let rankings = InstructionSet::available()
        .into_iter()
        .map(|set| measured(&spec, Channel::awgn(), -1.0, set));
    let rankings = Vec::from_iter(rankings);
    assert!(rankings.iter().all(|ranking| *ranking == rankings[0]));
    assert!(other.build(&rankings[0]).unwrap_err().to_string().contains("another length"));
}
