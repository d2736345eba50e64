use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;

fn assert_sound(length: usize, rate: f64, degrees: Option<DegreeDistribution>, seed: u64) {
    let spec = CodeSpec::new(length, rate, degrees, seed).unwrap();
    assert_eq!(
        (spec.length(), spec.dimension()),
        (length, (rate * length as f64).round() as usize)
    );
    assert_is_built_as_specified(&spec);
    assert_is_built_as_specified(&spec.with_long_cycles());
}

fn assert_is_built_as_specified(spec: &CodeSpec) {
    let code = spec.build();
    assert_eq!((code.length(), code.dimension()), (spec.length(), spec.dimension()));
    assert!(spec.edges().abs_diff(code.edges()) <= code.edges() / 20);
    assert_encodes(&code);
    let (checks, bits) = (checks(&code), code.graph.bits());
    assert_eq!(bits - shortened(&code) - rank(&checks, shortened(&code), bits), code.dimension());
    assert!(checks.iter().all(|check| BTreeSet::from_iter(check).len() == check.len()));
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn designed_codes_have_the_size_and_rank_asked_for(
        length in prop_oneof![200..600usize, 600..9000usize],
        rate in 0.05..0.95,
        seed: u64,
    ) {
        assert_sound(length, rate, None, seed);
    }

    #[test]
    fn any_distribution_gives_the_size_and_rank_asked_for(
        length in 300..9000usize,
        rate in 0.05..0.9,
        weights in prop::collection::btree_map(2..12u32, 0.01..1.0, 1..4),
    ) {
        let sum: f64 = weights.values().sum();
        let terms = weights.into_iter().map(|(degree, weight)| (degree, weight / sum)).collect();
        assert_sound(length, rate, Some(DegreeDistribution::new(terms).unwrap()), 0);
    }
}

#[test]
fn the_corners_of_the_range_are_sound() {
    for (length, rate) in [(200, 0.05), (200, 0.95), (9, 0.1), (4096, 0.01), (8191, 0.99)] {
        assert_sound(length, rate, None, 0);
    }
}

#[test]
fn a_million_bits_encode() {
    let code = built(1_000_003, 0.61);
    assert_eq!((code.length(), code.dimension()), (1_000_003, 610_002));
    assert_encodes(&code);
}

#[test]
fn a_regular_code_is_regular_and_has_no_cycle_of_length_4() {
    for length in [1008, 16_000] {
        let degrees = DegreeDistribution::new(vec![(3, 1.0)]).unwrap();
        let checks = checks(&CodeSpec::new(length, 0.5, Some(degrees), 0).unwrap().build());
        assert!(checks.iter().filter(|check| check.len() != 6).count() <= checks.len() / 100);
        let mut degrees = vec![0; length];
        let mut pairs = BTreeSet::new();
        for check in &checks {
            for &a in check {
                degrees[a] += 1;
                assert!(check.iter().filter(|&&b| a < b).all(|&b| pairs.insert((a, b))));
            }
        }
        assert_eq!(degrees, vec![3; length]);
    }
}

#[test]
fn the_degrees_and_the_seed_determine_the_code() {
    let designed = CodeSpec::new(5000, 0.4, None, 7).unwrap();
    let again = |seed| CodeSpec::new(5000, 0.4, Some(designed.degrees().clone()), seed).unwrap();
    assert_eq!(checks(&again(7).build()), checks(&designed.build()));
    assert_ne!(checks(&again(8).build()), checks(&designed.build()));
}

/// Of the exported matrix, which has a column for each bit sent.
fn repeated_columns(code: &Code) -> usize {
    let columns = Code::parse(&code.to_alist()).unwrap().graph.transposed();
    code.length() - columns.rows().collect::<BTreeSet<_>>().len()
}

#[test]
fn designed_codes_have_distinct_columns_wherever_so_many_exist() {
    // With 8 and 10 checks there are 247 and 1013 columns of degree 2 or more.
    let tight = [(247, 239), (400, 390), (1000, 990), (1013, 1003), (1500, 1485)];
    for (length, dimension) in [(500, 475), (4000, 3960)].iter().chain(&tight) {
        let rate = (*dimension as f64 / *length as f64).min(0.99);
        let spec = CodeSpec::new(*length, rate, None, 0).unwrap();
        let code = spec.build();
        assert_eq!((code.dimension(), repeated_columns(&code)), (*dimension, 0), "{length}");
        assert!(!code.is_as_in_engine_1(), "{length}");
        assert_sound(*length, rate, Some(spec.degrees().clone()), 0);
    }
    assert!(built(2000, 0.5).is_as_in_engine_1());
}

#[test]
fn a_lifted_code_has_distinct_columns_once_its_punctured_bits_are_eliminated() {
    let degrees = DegreeDistribution::new(vec![(2, 0.5), (3, 0.5)]).ok();
    let code = CodeSpec::new(51_500, 0.99, degrees, 0).unwrap().build();
    assert!(code.graph.lift > 1 && code.punctured_bits() > 0 && !code.is_as_in_engine_1());
    assert_eq!(repeated_columns(&code), 0);
    assert_encodes(&code);
    assert_eq!(frame_errors(&code, DecoderSettings::default(), 12.0, 2), 0);
}

#[test]
fn given_degrees_are_kept_and_use_every_column_before_they_repeat_one() {
    // 12 checks have 220 columns of degree 3.
    for (length, repeated) in [(150, 0), (220, 0), (300, 80)] {
        let degrees = DegreeDistribution::new(vec![(3, 1.0)]).ok();
        let code = CodeSpec::new(length, 1.0 - 12.0 / length as f64, degrees, 1).unwrap().build();
        assert_eq!(repeated_columns(&code), repeated);
        assert_eq!(code.structure().bit_degrees, [(3, length)]);
        assert_encodes(&code);
    }
}

#[test]
fn a_graph_has_the_shares_of_edges_that_lambda_and_rho_give() {
    let lambda = vec![(2, 0.25), (3, 0.3), (9, 0.45)];
    let rho = vec![(4, 0.2), (7, 0.5), (15, 0.3)];
    let bits = DegreeDistribution::from_lambda(lambda.clone()).unwrap();
    let checks = CheckDegrees::from_rho(rho.clone()).unwrap();
    let rate = 1.0 - (0.2 / 4.0 + 0.5 / 7.0 + 0.3 / 15.0) / (0.25 / 2.0 + 0.3 / 3.0 + 0.45 / 9.0);
    assert!((checks.design_rate(&bits) - rate).abs() < 1e-12);
    let spec = |length, rate| {
        CodeSpec::new(length, rate, Some(bits.clone()), 0)?.with_check_degrees(checks.clone())
    };
    for length in [3000, 30_000] {
        let code = spec(length, rate).unwrap().build();
        assert_encodes(&code);
        let Structure { bit_degrees, check_degrees, .. } = code.structure();
        for (counts, shares) in [(bit_degrees, &lambda), (check_degrees, &rho)] {
            for &(degree, share) in shares {
                let nodes = counts.iter().find(|term| term.0 == degree).unwrap().1;
                let found = (nodes * degree as usize) as f64 / code.edges() as f64;
                assert!((found - share).abs() < 0.015, "{length}: {counts:?}");
            }
        }
    }
    let error = spec(3000, 0.5).unwrap_err().to_string();
    assert!(error.contains("design rate of 0.4857, not 0.5000"), "{error}");
}

#[test]
fn refusals_name_the_cause() {
    let terms = |terms: &[(u32, f64)]| DegreeDistribution::new(terms.to_vec());
    for (error, cause) in [
        (CodeSpec::new(1000, f64::NAN, None, 0).unwrap_err(), "not NaN"),
        (CodeSpec::new(1000, 0.999, None, 0).unwrap_err(), "from 0.01 to 0.99"),
        (CodeSpec::new(10, 0.5, None, 0).unwrap_err(), "make it longer"),
        (CodeSpec::new(usize::MAX, 0.5, None, 0).unwrap_err(), "at most 16777216"),
        (CodeSpec::new(100, 0.5, terms(&[(30, 1.0)]).ok(), 0).unwrap_err(), "at most 25"),
        (CodeSpec::new(1 << 24, 0.5, terms(&[(30, 1.0)]).ok(), 0).unwrap_err(), "edges"),
        (terms(&[]).unwrap_err(), "sum to 1, not 0"),
        (terms(&[(1, 1.0)]).unwrap_err(), "from 2 to 100"),
        (terms(&[(3, f64::NAN)]).unwrap_err(), "share of degree 3"),
        (terms(&[(3, 0.5), (3, 0.5)]).unwrap_err(), "twice"),
    ] {
        assert!(error.to_string().contains(cause), "{error}");
    }
}
