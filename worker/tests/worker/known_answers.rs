//! Every path that can change a tally, against the bits that the first release gave.

use std::collections::BTreeMap;
use std::sync::atomic::AtomicBool;

use fadelab_common::{CodeCache, Experiment, Frames, Matrices};
use fadelab_link::InstructionSet;
use fadelab_worker::engine::Engine;
use sha2::{Digest, Sha256};
use toml::{Table, Value};

fn hash(bytes: impl AsRef<[u8]>) -> String {
    format!("{:.16x}", Sha256::digest(bytes))
}

fn answer(engine: &Engine, case: &Value) -> Value {
    let request = case["experiment"].clone().try_into().unwrap();
    let experiment = Experiment::new(request, &Matrices::default()).unwrap();
    // Or a job of engine 1 would replay to other frames.
    if case.get("engine_1").is_some() && case.get("engine_2").is_some() {
        assert!(!experiment.has_bits_of_engine(1, &CodeCache::default()), "{}", case["name"]);
    }
    let frames = Frames { first: 5, count: case["frames"].as_integer().unwrap() as u64 };
    let (task, matrices) = (experiment.task(0), experiment.matrices());
    let tally = engine.run(&task, matrices, frames, &AtomicBool::new(false)).unwrap();

    let point = &experiment.points()[0];
    let rows: Vec<_> = (point.estimates(&tally).into_iter())
        .map(|row| (row.quantity, row.level, row.x, [row.value, row.low, row.high], row.errors))
        .collect();
    // The engine version is in every work id, and nowhere else in a plan.
    let plan = serde_json::to_string(point).unwrap();
    let plan = plan.replace(point.work_id(), &experiment.work_id_of_engine(1, 0));
    let hashes = [
        ("plan", hash(plan)),
        ("tally", hash(tally.to_bytes())),
        ("rows", hash(serde_json::to_vec(&rows).unwrap())),
    ];
    BTreeMap::from(hashes).into()
}

#[test]
fn engine_2_gives_the_bits_of_engine_1_wherever_no_change_is_recorded() {
    let file: Table = include_str!("known-answers.toml").parse().unwrap();
    // Scalar kernels would take minutes here. The tests of each kernel cover them.
    let mut sets = InstructionSet::available();
    sets.truncate(sets.len().max(2) - 1);
    // Or a run on Arm could pass on the scalar kernels.
    #[cfg(target_arch = "aarch64")]
    assert_eq!(sets[0].name(), "neon");
    let mut changed = Vec::new();
    for set in sets {
        let engine = Engine::new(set);
        for case in file["case"].as_array().unwrap() {
            let answer = answer(&engine, case);
            if answer != *case.get("engine_2").unwrap_or_else(|| &case["engine_1"]) {
                changed.push(format!("{set}: {} gives {answer}", case["name"]));
            }
        }
    }
    assert!(changed.is_empty(), "\n{}", changed.join("\n"));
}
