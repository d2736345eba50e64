//! The lines that mark capacity limits.

use fadelab_common::{CapacityLimit, LimitMethod};

use super::{against::Against, job::JobResults};

/// Its place on the axis, and its label.
fn line(limit: CapacityLimit, against: Against) -> Option<(f64, String)> {
    let at = match against {
        Against::Esn0 => limit.esn0_db(),
        Against::Ebn0 => limit.esn0_db() - 10.0 * limit.rate().log10(),
        Against::Level | Against::X => return None,
    };
    let (name, interval) = match limit.method() {
        LimitMethod::Exact => ("BPSK capacity", String::new()),
        LimitMethod::KnownState => ("known-state capacity", String::new()),
        LimitMethod::Simulated { half_width_db } => {
            ("i.u.d. capacity", format!(" ± {:.2}", half_width_db.max(0.01)))
        }
        _ => ("capacity limit", String::new()),
    };
    let label = format!("{name}, rate {:.3}: {at:.2}{interval} dB", limit.rate());
    Some((at, label.replace(": -", ": −")))
}

/// Each different limit once, named after its first job where the rate alone would not tell.
pub(super) fn lines(jobs: &[JobResults], against: Against) -> Vec<(f64, String)> {
    let channels_differ = jobs.iter().any(|it| it.experiment.channel != jobs[0].experiment.channel);
    let mut lines: Vec<(f64, String)> = Vec::new();
    for job in jobs {
        let Some((at, label)) = job.limit.and_then(|limit| line(limit, against)) else { continue };
        if !lines.iter().any(|(_, drawn)| drawn.starts_with(&label)) {
            let owner = if channels_differ { format!(", {}", job.label(jobs)) } else { "".into() };
            lines.push((at, label + &owner));
        }
    }
    lines
}
