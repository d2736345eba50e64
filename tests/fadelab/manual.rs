//! The pages on experiments and results, held against the product.

use std::{collections::BTreeSet, env};

use fadelab_plot::{JobResults, job_columns};
use fadelab_proto::{GetJobResponse, GetResultsResponse};

use crate::support::{CODED, Cluster, DECODERS, Database, Folder, Postgres, Run};

const BOUNDS: &str = include_str!("../../docs/bounds.md");
const EXPERIMENTS: &str = include_str!("../../docs/experiments.md");
const FIGURES: &str = include_str!("../../docs/figures.md");
const FIXED_POINT: &str = include_str!("../../docs/fixed-point.md");
const MODULATION: &str = include_str!("../../docs/modulation.md");
const README: &str = include_str!("../../README.md");
const STUDIES: &str = include_str!("../../docs/studies.md");
const TUTORIAL: &str = include_str!("../../docs/tutorial.md");
const RESULTS: &str = include_str!("../../docs/results.md");

#[track_caller]
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    let found: Vec<_> =
        fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect();
    assert!(!found.is_empty(), "no {language}");
    found
}

#[test]
fn the_page_on_experiments_names_every_field() {
    let schema = include_str!("../../proto/fadelab/v1/experiment.proto");
    let declarations = schema.lines().filter(|line| line.starts_with("  ") && line.ends_with(';'));
    let fields: Vec<_> =
        declarations.filter_map(|line| line.split_once(" = ")?.0.rsplit(' ').next()).collect();
    assert!(fields.contains(&"quantizer_levels"));
    for field in fields {
        assert!(EXPERIMENTS.contains(&format!("`{field}`")), "{field} is not on the page");
    }
    Folder::new().command("check -").start_with(blocks(EXPERIMENTS, "toml")[0]).wait().ok();
}

#[track_caller]
fn run_script(folder: &Folder, script: &str) {
    let binary = Folder::binary();
    let path = format!("{}:{}", binary.parent().unwrap().display(), env::var("PATH").unwrap());
    folder.program("sh").arg("-e").env("PATH", path).start_with(script).wait().ok();
}

#[test]
fn the_tutorial_ends_in_its_figure_and_prints_what_it_says() {
    let (folder, files) = (Folder::new(), blocks(TUTORIAL, "toml"));
    folder.write("curve.toml", files[0]);
    folder.write("study.toml", files.concat());
    // The first block installs the binary.
    blocks(TUTORIAL, "sh")[1..].iter().for_each(|script| run_script(&folder, script));
    assert_eq!(folder.fadelab("results 1 --format summary").ok(), blocks(TUTORIAL, "text")[0]);
    assert_eq!(folder.fadelab("results s2 --format summary").ok(), blocks(TUTORIAL, "text")[1]);
    let figure = folder.program("pdftotext").args(["decoders.pdf", "-"]).finish().ok();
    assert!(figure.contains("iterations = 50") && figure.contains("min-sum"), "{figure}");
}

#[test]
fn the_commands_and_the_overlay_of_the_page_on_figures_work() {
    let folder = Folder::new();
    run_script(&folder, &blocks(FIGURES, "sh").concat());
    folder.write("theirs.csv", blocks(FIGURES, "text")[0]);
    assert!(folder.fadelab("plot 1 --overlay theirs.csv").ok().contains("published"));
}

#[test]
fn the_commands_of_the_page_on_limits_print_what_it_says() {
    let (folder, scripts) = (Folder::new(), blocks(BOUNDS, "sh"));
    run_script(&folder, &scripts.concat());
    let first = scripts[0].lines().next().unwrap().strip_prefix("fadelab").unwrap();
    let summary = folder.fadelab(&format!("{first} --format summary")).ok();
    assert_eq!(summary, blocks(BOUNDS, "text")[0]);
}

#[test]
fn the_files_of_the_page_on_studies_are_valid() {
    let (base, _) = DECODERS.split_once("[sweep]").unwrap();
    let base = base.replace("frame_errors = 150, max_frames = 2000", "");
    for sections in blocks(STUDIES, "toml") {
        Folder::new().command("check -").start_with(&format!("{base}{sections}")).wait().ok();
    }
}

#[test]
fn the_commands_of_the_page_on_results_work_in_an_empty_folder() {
    let folder = Folder::new();
    run_script(&folder, &blocks(RESULTS, "sh").concat());
    let recipe = blocks(RESULTS, "python").into_iter().find(|block| block.contains("numpy"));
    let printed = folder.program("python3").start_with(recipe.unwrap()).wait().ok();
    let steps = folder.fadelab("replay 1 0 --ebn0-db 0.5 --format csv").ok();
    let before_decoding = steps.lines().nth(1).unwrap().split(',').nth(3).unwrap();
    assert_eq!(printed, format!("wrong before decoding: {before_decoding}\n"));
}

/// The same jobs in SQLite and in Postgres.
struct Both {
    folder: Folder,
    postgres: Database,
}

impl Both {
    fn with(experiments: &[&str]) -> Self {
        let (folder, postgres) = (Folder::new(), Postgres::database());
        for experiment in experiments {
            for url in ["sqlite://fadelab.db", &postgres.url] {
                folder
                    .command(&format!("run - --database {url}"))
                    .start_with(experiment)
                    .wait()
                    .ok();
            }
        }
        Self { folder, postgres }
    }

    /// With `|` between the values, and numbers rounded to ten digits.
    #[track_caller]
    fn sql(&self, query: &str) -> [String; 2] {
        let mut sqlite = self.folder.program("sqlite3");
        let sqlite = sqlite.args(["-bail", "-init", "/dev/null", "fadelab.db"]);
        let cell = |cell: &str| match cell.parse::<f64>() {
            Ok(number) => format!("{number:.9e}").parse::<f64>().unwrap().to_string(),
            Err(_) => cell.to_owned(),
        };
        let line = |line: &str| line.split('|').map(cell).collect::<Vec<_>>().join("|");
        [sqlite.start_with(query).wait().ok(), self.postgres.sql(query)]
            .map(|rows| rows.lines().map(line).collect::<Vec<_>>().join("\n"))
    }

    #[track_caller]
    fn assert_rows(&self, query: &str, expected: &str) {
        assert_eq!(self.sql(query), [expected; 2], "{query}");
    }
}

#[test]
fn the_sql_recipes_and_views_agree_on_both_databases() {
    let name = "'); DROP VIEW jobs; --";
    let bursts = format!(
        "name = {name:?}\ninformation_rate = {{}}\ninterleaver.psam.period = 5\nstop.max_frames = 2
        [channel.gilbert_elliott]
        good_to_bad = 0.02\nbad_to_good = 0.1\ngood_error = 0\nbad_error = 0.3"
    );
    let jakes = "esn0_db = 3\nchannel.clarke.doppler = 0.01\nllr_distribution.llrs = 0
        receiver_model.gauss_markov = { alpha = 0.9, quantizer_levels = 2 }\nstop.max_frames = 2";
    let both = Both::with(&[
        &CODED.replace("[2, 5]", "[2, 9]").replace("0.974679", "0.99"),
        &bursts,
        jakes,
    ]);
    let with_study = Both::with(&[CODED, DECODERS]);
    with_study.assert_rows(
        "SELECT study, study_name, job, key, value, number FROM parameters JOIN study_jobs USING (job)
         WHERE job = 5 ORDER BY key",
        "1|decoders|5|ber.decoder.iterations|8|8\n1|decoders|5|ber.decoder.scale|0.75|0.75\n\
         1|decoders|5|variant|min-sum|",
    );
    with_study.assert_rows(
        "SELECT scale, \"offset\" FROM jobs WHERE job IN (3, 4) ORDER BY job",
        "|\n0.75|0",
    );
    for recipe in blocks(STUDIES, "sql") {
        let [sqlite, postgres] = with_study.sql(recipe);
        assert!(!sqlite.is_empty() && sqlite == postgres, "{recipe}{sqlite}\n{postgres}");
    }
    for recipe in blocks(RESULTS, "sql") {
        let [sqlite, postgres] = both.sql(recipe);
        assert!(!sqlite.is_empty() && !postgres.is_empty(), "no rows from {recipe}");
        // Only the workers' times differ from run to run.
        assert!(sqlite == postgres || recipe.contains("workers"), "{recipe}{sqlite}\n{postgres}");
    }

    both.assert_rows(
        "SELECT name, status, seed, measure, confidence FROM jobs WHERE job < 3 ORDER BY job",
        &format!("coded|done|1|ber|0.95\n{name}|done|0|information_rate|0.95"),
    );
    both.assert_rows(
        "SELECT channel, alpha, quantizer_levels, good_to_bad, bad_to_good, good_error, bad_error,
                interleaver, levels, repeats, period FROM jobs WHERE job < 3 ORDER BY job",
        "gauss_markov|0.99|4|||||binary_weighted|3|2|\ngilbert_elliott|||0.02|0.1|0|0.3|psam|2||5",
    );
    both.assert_rows(
        "SELECT frame_length, rate, feedback, rounds, rule, schedule, iterations FROM jobs
         WHERE ended_at >= submitted_at AND submitted_at > '2020-01-01' ORDER BY job",
        "700|0.4|decisions|1|sum_product|layered|10\n||||||\n||||||",
    );
    both.assert_rows(
        "SELECT doppler, receiver_model, model_alpha, model_quantizer_levels FROM jobs ORDER BY job",
        "|||\n|||\n0.01|gauss_markov|0.9|2",
    );
    both.assert_rows(
        "SELECT job, level, length, information_bits, rate, seed, matrix_hash FROM levels
         ORDER BY level",
        "1|1|100|0|0||\n1|2|200|80|0.4|0|\n1|3|400|200|0.5|0|",
    );

    let csv = both.folder.fadelab("results 1 --format csv").ok();
    let [sqlite, postgres] = both.sql("SELECT * FROM results WHERE job = 1");
    assert_eq!(sqlite, postgres);
    assert_eq!(sqlite.lines().count(), csv.lines().count() - 1);

    let (_, section) = RESULTS.split_once("\n## SQL\n").unwrap();
    let table = section.split_once("| `jobs`").unwrap().1.split_once("\n\n").unwrap().0;
    let last_cells = table.lines().filter_map(|row| row.rsplit('|').nth(1));
    let named: BTreeSet<_> =
        last_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
    let columns = both.postgres.sql(
        "SELECT column_name FROM information_schema.columns
         WHERE table_schema = 'public'
           AND table_name IN ('jobs', 'levels', 'failure_classes', 'parameters', 'study_jobs', 'workers')",
    );
    assert_eq!(named, columns.lines().collect());
}

#[test]
fn the_views_count_symbols_and_code_bits_on_both_databases() {
    let [five_g, paper] = blocks(README, "toml")[..2] else { panic!("two experiments") };
    assert_eq!(five_g.lines().count(), 5);
    Folder::new().command("check -").start_with(paper).wait().ok();
    Folder::new().command("check -").start_with(blocks(MODULATION, "toml")[0]).wait().ok();
    let own = "esn0_db = 3\nchannel.rician = { k_db = 2.5, block = 5 }\nstop.max_frames = 1
        modulation = { demapper = 'max_log', points = [{ re = 0 }, { re = 1 }, { re = 2 }, { im = 3 }] }
        ber = { levels = [{ length = 100, rate = 0.5 }], decoder.llr_limit = 20 }";
    let erased = "channel.bec.erasure = 0.25\ninformation_rate = {}\nstop.max_frames = 1";
    let both = Both::with(&[&format!("{five_g}stop.max_frames = 1"), own, erased]);
    both.assert_rows(
        "SELECT modulation, bits_per_symbol, demapper, interleave, frame_length, rate, llr_limit,
                channel, block, k_db, erasure FROM jobs ORDER BY job",
        "16qam|4|exact|symbols|300|2||awgn|||\npoints|2|max_log|symbols|50|1|20|rician|5|2.5|\n\
         bpsk|1||||||bec|||0.25",
    );
    both.assert_rows(
        "SELECT code, base_graph, rv, length, information_bits, decoder_llr_limit FROM levels ORDER BY job",
        "nr|2|0|1200|600|\n|||100|50|20",
    );
}

#[test]
fn the_views_show_fixed_point_on_both_databases() {
    let page = blocks(FIXED_POINT, "toml")[0];
    let decoder = |belief_bits: u32| {
        format!(
            "{{ rule = 'min_sum', fixed_point = {{ step = 0.5, channel_bits = 4, message_bits = 5, \
             belief_bits = {belief_bits}, rounding = 'down' }} }}"
        )
    };
    let (code, own) = ("length = 64, rate = 0.5", decoder(7));
    let levels = |shared: &str| {
        format!(
            "esn0_db = 3\nchannel.awgn = {{}}\nstop.max_frames = 1\ninterleaver.rectangular.levels = 3
            ber.decoder = {shared}
            ber.levels = [{{ length = 64, rate = 0 }}, {{ {code} }}, {{ {code}, decoder = {own} }}]"
        )
    };
    let exit = format!(
        "channel.awgn = {{}}\nstop.max_frames = 2
        decoder_exit = {{ priors = [0.5], code = {{ {code} }}, decoder = {own} }}"
    );
    let page = format!("stop.max_frames = 1\n{page}");
    let both = Both::with(&[&page, &levels(&decoder(9)), &levels("{}"), &exit]);
    both.assert_rows(
        "SELECT step, channel_bits, message_bits, belief_bits, rounding FROM jobs ORDER BY job",
        "0.5|6|6|8|nearest\n0.5|4|5||down\n||||\n0.5|4|5|7|down",
    );
    both.assert_rows(
        "SELECT decoder_step, decoder_channel_bits, decoder_message_bits, decoder_belief_bits,
                decoder_rounding FROM levels WHERE job = 2 ORDER BY level",
        "||||\n0.5|4|5|9|down\n0.5|4|5|7|down",
    );
}

#[test]
fn the_views_show_polar_convolutional_and_turbo_codes_on_both_databases() {
    let start = "esn0_db = 3\nchannel.awgn = {}\nstop.max_frames = 1\ninterleaver.random = {}";
    let polar = "{ code = 'polar', length = 100, rate = 0.3, crc = 11, construction = 'erasure' }";
    let others = "{ code = 'lte_turbo', information_bits = 40, length = 80 },
        { code = 'convolutional', length = 48, generators = [13, 15], feedback = 13, puncture_pattern = [11, 10] },
        { code = 'polar', length = 64, rate = 0.5, systematic = true, construction = 'gaussian', design_esn0_db = -1.5 }";
    let both = Both::with(&[
        &format!("{start}\nber.levels = [{polar}]"),
        &format!(
            "{start}\nber.levels = [{polar}, {others}]\nber.decoder = {{ list = 2, early_stop = false }}"
        ),
    ]);
    both.assert_rows(
        "SELECT rule, list, iterations, schedule FROM jobs ORDER BY job",
        "min_sum|8||\n|2|8|",
    );
    both.assert_rows(
        "SELECT code, information_bits, crc, systematic, construction, design_esn0_db, design_erasure,
                rate_matching, rv, generators, code_feedback, termination, puncture_pattern
         FROM levels WHERE job = 2 ORDER BY level",
        "polar|30|crc11|0|erasure||0.5|puncture|||||\nlte_turbo|40|||||||0||||\n\
         convolutional|29||||||||[\"13\",\"15\"]|13|terminated|[\"11\",\"10\"]\n\
         polar|32||1|gaussian|-1.5|||||||",
    );
    both.assert_rows(
        "SELECT decoder_rule, decoder_scale, decoder_list, decoder_adaptive, decoder_early_stop
         FROM levels ORDER BY job, level",
        "min_sum||8|1|\nmin_sum||2|1|\nmax_log|0.75|||0\nlog_map|1|||\nmin_sum||2||",
    );
}

#[test]
fn a_plot_can_go_against_the_values_of_the_view_jobs() {
    let cluster = Cluster::start("");
    let examples = cluster.fadelab("example").ok();
    let names = examples.lines().filter_map(|line| line.split(' ').next());
    for name in names.filter(|name| !name.contains("paper")) {
        let text = cluster.fadelab(&format!("example {name}")).ok();
        let jobs = cluster.command("submit -").start_with(&text).wait().ok();
        let request = format!(r#"{{"job": {}}}"#, jobs.lines().last().unwrap());
        let reply = |method| cluster.call(method, &request).remove(0);
        let job: GetJobResponse = serde_json::from_value(reply("JobService/GetJob")).unwrap();
        let rows: GetResultsResponse =
            serde_json::from_value(reply("JobService/GetResults")).unwrap();
        let query = format!("SELECT to_jsonb(jobs) FROM jobs WHERE job = {}", job.job.unwrap().job);
        let mut view: serde_json::Value =
            serde_json::from_str(&cluster.database.sql(&query)).unwrap();
        let view = view.as_object_mut().unwrap();
        for (column, value) in job_columns(&JobResults::new(job.experiment.unwrap(), rows.rows)) {
            let stored = view.remove(column).unwrap();
            match stored.as_f64() {
                Some(number) => assert!(
                    (number - value.unwrap().parse::<f64>().unwrap()).abs() < 1e-12,
                    "{name}: {column}"
                ),
                None => assert_eq!(stored.as_str(), value.as_deref(), "{name}: {column}"),
            }
        }
        let left: BTreeSet<_> = view.keys().map(String::as_str).collect();
        assert_eq!(
            left,
            ["ended_at", "engine_version", "experiment", "priority", "status", "submitted_at"]
                .into()
        );
    }
}
