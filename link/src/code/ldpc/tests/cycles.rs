//! Codes whose bits of degree 2 close long cycles.

use std::collections::VecDeque;
use std::sync::atomic::AtomicBool;

use super::*;
use crate::{Channel, CodingLevel, CodingScheme, ErrorSampler, Interleaver, Link, Sampler};

/// Of rate 1/2, with a bit of degree 2 for nine checks in ten.
fn spec(length: usize) -> CodeSpec {
    let degrees = DegreeDistribution::new(vec![(2, 0.45), (3, 0.35), (6, 0.1), (20, 0.1)]).unwrap();
    CodeSpec::new(length, 0.5, Some(degrees), 0).unwrap()
}

/// The weight of the lightest codeword of bits of degree 2, by a search from every check.
fn shortest_cycle(code: &Code) -> Option<usize> {
    let checks = checks(code);
    let mut of_bit = vec![Vec::new(); code.graph.bits()];
    for (check, bits) in checks.iter().enumerate() {
        bits.iter().for_each(|&bit| of_bit[bit].push(check));
    }
    let through = |start: usize| {
        let mut depths = vec![None; checks.len()];
        depths[start] = Some(0);
        let mut queue = VecDeque::from([(start, usize::MAX, 0)]);
        while let Some((check, came_by, depth)) = queue.pop_front() {
            for &bit in checks[check].iter().filter(|&&it| it != came_by && of_bit[it].len() == 2) {
                let next = of_bit[bit][0] + of_bit[bit][1] - check;
                if let Some(other) = depths[next].replace(depth + 1) {
                    return Some(depth + 1 + other);
                }
                queue.push_back((next, bit, depth + 1));
            }
        }
        None
    };
    (0..checks.len()).filter_map(through).min()
}

#[test]
fn cycles_are_long_and_a_forest_has_none() {
    for (length, least) in [(1000, 9), (3001, 11), (12_000, 13)] {
        assert_eq!(shortest_cycle(&spec(length).build()), None, "{length}");
        let shortest = shortest_cycle(&spec(length).with_long_cycles().build());
        assert!(shortest.is_some_and(|it| it >= least), "{length}: {shortest:?}");
    }
}

/// The degrees are those that the designer matches to Rayleigh fading at 0.4 dB.
#[test]
fn matched_degrees_decode_more_often_in_their_waterfall() {
    let terms = [(2, 0.3995), (3, 0.4193), (8, 0.0212), (10, 0.1214), (20, 0.0142), (63, 0.0244)];
    let degrees = DegreeDistribution::new(terms.to_vec()).unwrap();
    let spec = CodeSpec::new(200_000, 0.5755, Some(degrees), 0).unwrap();
    let failures = |spec: CodeSpec| {
        let settings = DecoderSettings { iterations: 200, ..Default::default() };
        let level = CodingLevel::coded(LdpcCodec::new(spec.build(), settings));
        let scheme = CodingScheme::new(&Interleaver::rectangular(1).unwrap(), vec![level]).unwrap();
        let link = Link::new(Channel::rayleigh()).unwrap();
        let link = link.at(0.35, Seed::new(b"cycles"), InstructionSet::best()).unwrap();
        let mut sampler = ErrorSampler::new(link, scheme, Default::default()).unwrap();
        let frames = sampler.sample(0..40, &AtomicBool::new(false)).unwrap();
        frames.iter().filter(|frame| frame[0].bit_errors > 0).count()
    };
    let [forest, cycles] = [spec.clone(), spec.with_long_cycles()].map(failures);
    assert!(cycles + 8 < forest, "{cycles}, {forest}");
}

#[test]
fn the_floor_is_near_its_estimate() {
    let degrees = DegreeDistribution::new(vec![(2, 0.5), (6, 0.5)]).unwrap();
    let spec = CodeSpec::new(1000, 0.5, Some(degrees), 0).unwrap().with_long_cycles();
    let (ebn0_db, frames) = (2.4, 100_000);
    let settings = DecoderSettings { iterations: 50, ..Default::default() };
    let measured = frame_errors(&spec.build(), settings, ebn0_db, frames) as f64 / frames as f64;
    let estimate = spec.cycle_floor((-0.5 * 10f64.powf(ebn0_db / 10.0)).exp());
    assert!((0.2..1.5).contains(&(measured / estimate)), "{measured}, {estimate}");
}
