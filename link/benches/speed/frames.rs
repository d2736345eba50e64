//! Whole frames from data to tally, and a whole run of the command.

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use fadelab_link::ldpc::{CodeSpec, DecoderSettings, LdpcCodec};
use fadelab_link::{
    Channel, CodingLevel, CodingScheme, ErrorSampler, InstructionSet, Interleaver, Link, Seed,
};

use crate::estimator::PAPER_ALPHA;
use crate::report::{Report, seconds, shortest};

/// The argument with which the benchmark starts itself, for a process that holds one frame alone.
pub const MEMORY_PROBE: &str = "--memory-of";

const LENGTH: usize = 620_000;

pub fn table_two(report: &Report) {
    for (scale, name, rate, megabytes) in
        [(1, "Table II", Some(3.8), Some(150.0)), (10, "ten times Table II", None, None)]
    {
        if scale > 1 && !report.is_default() {
            continue;
        }
        let mut sampler = sampler(scale, report.set);
        let time = shortest(|| seconds(|| run_frame(&mut sampler)));
        let work = format!("{name} at 4.4 dB, data to tally");
        report.rate(&work, (scale * LENGTH) as f64 / time / 1e6, "M symbols/s", rate);
        if report.is_default() {
            let work = format!("{name}, peak memory with its codes");
            match peak_megabytes(scale) {
                Some(peak) => report.megabytes(&work, peak, megabytes),
                None => report.skip(&work, "it is read from Linux's /proc"),
            }
        }
    }
}

fn sampler(scale: usize, set: InstructionSet) -> ErrorSampler {
    let mut levels = vec![CodingLevel::pilots(20_000 * scale)];
    for (length, rate) in [(40_000, 0.40), (80_000, 0.52), (160_000, 0.59), (320_000, 0.61)] {
        let code = CodeSpec::new(length * scale, rate, None, 0).expect("a valid code").build();
        levels.push(CodingLevel::coded(LdpcCodec::new(code, DecoderSettings::default())));
    }
    let interleaver = Interleaver::binary_weighted(5, 2).expect("a valid interleaver");
    let scheme = CodingScheme::new(&interleaver, levels).expect("lengths that fit");
    let link = Channel::gauss_markov(PAPER_ALPHA, 6).and_then(Link::new).expect("a valid link");
    let link = link.at(4.4, Seed::new(b"speed"), set).expect("a valid SNR");
    ErrorSampler::new(link, scheme, Default::default()).expect("whole symbols")
}

fn run_frame(sampler: &mut ErrorSampler) {
    assert_eq!(sampler.count(0..1).bit_errors, 0);
}

/// Prints the most kibibytes that this process has held, after one frame.
pub fn print_memory(scale: usize) {
    run_frame(&mut sampler(scale, InstructionSet::best()));
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    print!("{}", peak.unwrap_or_default().trim());
}

fn peak_megabytes(scale: usize) -> Option<f64> {
    let mut probe = Command::new(std::env::current_exe().expect("the benchmark's path"));
    let output = probe.args([MEMORY_PROBE, &scale.to_string()]).output().expect("a process");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    Some(String::from_utf8_lossy(&output.stdout).parse::<f64>().ok()? * 1024e-6)
}

/// By the clock on the wall, from a new database, on one thread.
pub fn capacity(report: &Report) {
    let work = "the paper's capacity to ±0.0005, whole process";
    let binary = std::env::var_os("FADELAB_BINARY").map_or("fadelab".into(), PathBuf::from);
    if Command::new(&binary).arg("--version").output().is_err() {
        return report.skip(work, "put fadelab on the PATH, or name it in FADELAB_BINARY");
    }
    let experiment = format!(
        "esn0_db = 3\ninformation_rate = {{}}\nstop.half_width = 0.0005\n\
         channel.gauss_markov = {{ alpha = {PAPER_ALPHA}, quantizer_levels = 6 }}"
    );
    let time = shortest(|| {
        let folder = tempfile::tempdir().expect("a scratch folder");
        let file = folder.path().join("capacity.toml");
        std::fs::write(&file, &experiment).expect("a scratch file");
        let mut run = Command::new(&binary);
        run.arg("run").arg(file).args(["--threads", "1", "--format", "csv", "--database"]);
        run.arg(format!("sqlite://{}", folder.path().join("fadelab.db").display()));
        let start = Instant::now();
        let output = run.env("FADELAB_SIMD", report.set.name()).output().expect("a process");
        let time = start.elapsed().as_secs_f64();

        let rows = String::from_utf8_lossy(&output.stdout);
        let value =
            rows.lines().find_map(|row| row.split_once(",capacity,,,")?.1.split(',').next());
        let value = value.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)));
        assert!((value.parse::<f64>().expect("a number") - 0.5677).abs() < 0.0012, "{rows}");
        time
    });
    report.time(work, time, 1.0);
}
