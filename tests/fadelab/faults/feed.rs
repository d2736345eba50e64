//! Keeps a cluster busy with one job after another, and compares each with a local run.

use std::{
    collections::VecDeque,
    sync::{
        Arc, LazyLock,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
    },
    thread::JoinHandle,
};

use crate::support::{CODED, Finished, Folder, Run, reseeded, wait_until, without_job};

/// Its decoder needs far fewer iterations than a batch is sized for. So it has many short batches,
/// which travel in runs. The budget cuts the last one.
pub const DEEP: &str = r#"
name = "deep"
seed = 1
esn0_db = 3
channel.awgn = {}
ber.decoder.rule = "min_sum"
ber.levels = [{ length = 1000, rate = 0.5, degrees = [{ degree = 3, fraction = 1 }] }]
stop = { frame_errors = 100000, max_frames = 400001 }
"#;

const MOST_FAULTS_PER_JOB: usize = 100;

/// Each experiment, with the rows of `fadelab run`.
static EXPERIMENTS: LazyLock<[(String, String); 3]> = LazyLock::new(|| {
    let coded = CODED.replace("errors = 120", "errors = 400").replace("300", "1000");
    let experiments = [reseeded(&coded, 1), DEEP.into(), reseeded(&coded, 2)];
    experiments.map(|experiment| (experiment.clone(), Folder::rows_of(&experiment)))
});

/// `fadelab`, pointed at the coordinators.
pub struct Commands {
    folder: Folder,
    coordinators: String,
    /// How many have struck so far.
    pub faults: AtomicUsize,
}

impl Commands {
    /// A new command gives up on a cluster that does not answer at all, so it is repeated until
    /// it succeeds or its error has `final_words`.
    pub fn insist(&self, arguments: &str, input: &str, final_words: &str) -> Finished {
        let arguments = format!("{arguments} --coordinator {}", self.coordinators);
        let (first, mut faults) = (self.faults.load(SeqCst), None);
        let start = || self.folder.command(&arguments).start_with(input);
        let (mut process, mut is_final) = (start(), false);
        // Each fault may delay a job, so the time limit begins anew with each.
        while !is_final {
            wait_until(&format!("`{arguments}` gets an answer"), || {
                match process.exit_status() {
                    Some(status) if status.success() || process.log().contains(final_words) => {
                        is_final = true;
                    }
                    Some(_) => process = start(),
                    None => {}
                }
                let now = self.faults.load(SeqCst);
                assert!(now < first + MOST_FAULTS_PER_JOB, "`{arguments}` hangs");
                faults.replace(now) != Some(now) || is_final
            });
        }
        process.wait()
    }

    pub fn submit(&self, experiment: &str, request: &str) -> u64 {
        let arguments = format!("submit - --request-id {request}");
        self.insist(&arguments, experiment, "stop.").ok().trim_end().parse().unwrap()
    }

    fn rows(&self, job: u64) -> String {
        without_job(&self.insist(&format!("watch {job} --format csv"), "", " failed: ").ok())
    }

    pub fn delete(&self, job: u64) {
        self.insist(&format!("delete {job}"), "", "there is no job");
    }
}

pub struct Feed {
    pub commands: Arc<Commands>,
    /// Odd while a liar is at large. A job may then end with wrong rows, which its ban must mend.
    pub liars: Arc<AtomicUsize>,
    stop: Arc<AtomicBool>,
    feeding: JoinHandle<usize>,
}

impl Feed {
    pub fn start(coordinators: String) -> Self {
        LazyLock::force(&EXPERIMENTS);
        let commands = Arc::new(Commands { folder: Folder::new(), coordinators, faults: 0.into() });
        let (liars, stop) = (Arc::<AtomicUsize>::default(), Arc::<AtomicBool>::default());
        let shared = (commands.clone(), liars.clone(), stop.clone());
        let feeding = std::thread::spawn(move || feed(&shared.0, &shared.1, &shared.2));
        Self { commands, liars, stop, feeding }
    }

    /// Only a wrong row, or a job that fails or hangs, ends it early.
    pub fn is_alive(&self) -> bool {
        !self.feeding.is_finished()
    }

    /// Lets the last job end. Returns how many there were.
    pub fn finish(self) -> usize {
        self.stop.store(true, SeqCst);
        self.feeding.join().unwrap()
    }
}

/// A job is checked when it ends, and again a few jobs later. Then it is deleted, so that its
/// experiment is simulated anew.
fn feed(commands: &Commands, liars: &AtomicUsize, stop: &AtomicBool) -> usize {
    // Returns whether the rows had to be right.
    let check = |job, expected: &String| {
        let (before, rows) = (liars.load(SeqCst), commands.rows(job));
        let is_honest = before % 2 == 0 && liars.load(SeqCst) == before;
        assert!(!is_honest || rows == *expected, "job {job} has\n{rows}\nand not\n{expected}");
        is_honest
    };
    let retire = |(job, expected): (u64, &String)| {
        while !check(job, expected) {
            wait_until("no liar is at large", || liars.load(SeqCst).is_multiple_of(2));
        }
        commands.delete(job);
    };
    let (mut kept, mut count) = (VecDeque::new(), 0);
    for (experiment, expected) in EXPERIMENTS.iter().cycle() {
        let job = commands.submit(experiment, &format!("feed-{count}"));
        check(job, expected);
        kept.push_back((job, expected));
        count += 1;
        if stop.load(SeqCst) {
            break;
        }
        if kept.len() == EXPERIMENTS.len() {
            kept.pop_front().map(retire);
        }
    }
    kept.into_iter().for_each(retire);
    count
}
