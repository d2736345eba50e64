//! What every detector with memory must do, and which turns each link hides.

use fadelab_link::{
    Channel, Constellation, Demapping, InstructionSet, Link, MarkovState, Received, Seed,
};
use num_complex::Complex64;

use crate::estimator::Case;
use crate::frames::{Frames, lopsided_points, qam};
use crate::lmmse::linear;

fn exact(constellation: Constellation, channel: Result<Channel, fadelab_link::Invalid>) -> Link {
    Link::modulated(constellation, channel.unwrap(), Demapping::Exact).unwrap()
}

fn links() -> Vec<Link> {
    let fading = Channel::unquantized_gauss_markov(0.99).unwrap();
    let phases = |degrees| {
        let channel = Channel::phase_noise(degrees).unwrap();
        Link::phase_trellis(Constellation::psk8(), channel, degrees, 24).unwrap()
    };
    vec![
        exact(qam(16), Channel::gauss_markov(0.99, 4)),
        exact(lopsided_points(), Ok(Case::lopsided(5, 0.0).channel)),
        Link::assuming(qam(4), fading.clone(), Channel::gauss_markov(0.99, 3).unwrap()).unwrap(),
        exact(Constellation::bpsk(), Channel::isi(&[0.5, 0.5, -0.5, -0.5])),
        exact(qam(4), Channel::isi(&[1e4, -3.0, 1e-3])),
        phases(6.0),
        phases(0.0),
        linear(Constellation::bpsk(), fading.clone()),
        linear(qam(16), fading),
        linear(qam(4), Channel::unquantized_gauss_markov(1.0 - 1e-12).unwrap()),
        linear(Constellation::bpsk(), Channel::clarke(0.03).unwrap()),
        linear(qam(16), Channel::clarke(1e-4).unwrap()),
        linear(qam(4), Channel::clarke(0.5).unwrap()),
    ]
}

#[test]
fn llrs_are_finite_at_any_snr_even_after_wrong_decisions() {
    for link in links() {
        for esn0_db in [-100.0, -50.0, -20.0, 0.0, 20.0, 40.0, 70.0, 100.0] {
            let mut frames = Frames::send(link.clone(), esn0_db, 700, 1);
            frames.bits.iter_mut().step_by(7).for_each(|bit| *bit ^= 1);
            for (spacing, soft) in [(1, false), (2, true), (300, false)] {
                let llrs = frames.detect(&frames.priors(spacing, soft));
                assert!(llrs.iter().all(|llr| llr.is_finite()), "{esn0_db} dB: {link:?}");
            }
        }
    }
}

#[test]
fn every_instruction_set_gives_the_same_bits() {
    for link in links() {
        let frames = Frames::send(link, 12.0, 330, 3);
        let priors = &frames.priors(9, true)[..];
        let bits_on = |set| {
            Vec::from_iter(
                frames.detect_on(set, [priors; 2], [priors; 2]).into_iter().map(f32::to_bits),
            )
        };
        let widest = bits_on(InstructionSet::best());
        let is_same = InstructionSet::available().into_iter().all(|set| bits_on(set) == widest);
        assert!(is_same, "{:?}", frames.link);
    }
}

/// One detector takes many frames, then each alone, and then only some positions of them.
#[test]
fn a_frames_llrs_depend_neither_on_its_neighbours_nor_on_what_is_read() {
    for (link, (symbols, count)) in
        links().into_iter().flat_map(|it| [(it.clone(), (150, 19)), (it, (65_540, 2))])
    {
        let frames = Frames::send(link.clone(), 10.0, symbols, count);
        let (priors, length) = (frames.priors(10, true), symbols * frames.width());
        let seeded = link.at(10.0, Seed::new(b"frames"), InstructionSet::best()).unwrap();
        let (mut detector, mut received) = (seeded.detector(), Received::default());
        let mut together = vec![f32::NAN; priors.len()];
        detector.observe(&frames.received);
        detector.detect(&priors, &mut together);

        let (last, own) = (count as u64 - 1, (count - 1) * length..);
        let (mut alone, wanted) =
            (vec![f32::NAN; length], Vec::from_iter((5..length as u32).step_by(97)));
        seeded.transmit(last, length, &frames.bits[own.clone()], &mut received);
        detector.observe(&received);
        detector.detect_at(&priors[own.clone()], &wanted, &mut alone);
        let differs = |&&at: &&u32| alone[at as usize] != together[own.start + at as usize];
        assert_eq!(wanted.iter().find(differs), None, "{symbols}: {link:?}");
    }
}

/// A bit's own prior must not come back to its decoder.
#[test]
fn an_llr_owes_nothing_to_its_own_prior() {
    for link in links() {
        let frames = Frames::send(link, 6.0, 60, 1);
        let (mut priors, own) = (frames.priors(4, true), 30 * frames.width());
        let [for_zero, for_one] = [f32::INFINITY, -2.0].map(|prior| {
            priors[own] = prior;
            frames.detect(&priors)[own]
        });
        assert!((for_zero - for_one).abs() < 1e-4, "{for_zero}, {for_one}: {:?}", frames.link);
    }
}

#[test]
fn a_link_hides_the_turns_that_keep_both_its_gains_and_its_points() {
    let (fading, phases) = (Channel::gauss_markov(0.99, 4), Channel::phase_noise(6.0).unwrap());
    let on_phases = |points| Link::phase_trellis(points, phases.clone(), 6.0, 16).unwrap();
    let on_ring = |points, count: usize| {
        let next = vec![1.0 / count as f64; count];
        let gain = |k: usize| Complex64::cis(std::f64::consts::TAU * k as f64 / count as f64);
        let state = |k| MarkovState { gain: gain(k), noise_scale: 1.0, next: next.clone() };
        exact(points, Channel::markov(&Vec::from_iter((0..count).map(state))))
    };
    let only = MarkovState { gain: Complex64::ONE, noise_scale: 1.0, next: vec![1.0] };
    for (link, known, degrees) in [
        (exact(Constellation::bpsk(), fading.clone()), &[false][..], Some(180.0)),
        (exact(Constellation::bpsk(), fading.clone()), &[true], None),
        (exact(Constellation::psk8(), fading.clone()), &[false; 3], Some(90.0)),
        (on_phases(Constellation::psk8()), &[false; 3], Some(45.0)),
        (on_phases(qam(16)), &[false; 4], Some(90.0)),
        (on_phases(qam(16)), &[false, false, true, false], Some(180.0)),
        (on_phases(qam(16)), &[true, false, false, false], None),
        (on_phases(lopsided_points()), &[false; 2], None),
        (on_ring(qam(4), 2), &[false; 2], Some(180.0)),
        (
            Link::mismatched(Channel::markov(&[only]).unwrap(), fading.clone().unwrap()).unwrap(),
            &[false],
            Some(180.0),
        ),
        (on_ring(qam(4), 3), &[false; 2], None),
        (on_ring(Constellation::psk8(), 8), &[false; 3], Some(45.0)),
        (exact(qam(4), Channel::isi(&[1.0, -1.0])), &[false; 2], None),
    ] {
        assert_eq!(link.hidden_turn(known).map(f64::round), degrees, "{known:?}: {link:?}");
    }
}
