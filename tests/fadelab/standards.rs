//! The standard codes of `fadelab code`, against the tables and vectors in the reference data.

use std::{collections::BTreeMap, path::PathBuf};

use crate::support::{Folder, Run};

/// A line of a table, by its columns' names.
struct Line(BTreeMap<String, String>);

impl Line {
    fn number(&self, column: &str) -> usize {
        self.0[column].parse().unwrap()
    }

    fn numbers(&self, column: &str) -> Vec<i64> {
        self.0[column].split(' ').map(|number| number.parse().unwrap()).collect()
    }

    fn bits(&self, column: &str, count: usize) -> String {
        let digits = self.0[column].chars().map(|digit| digit.to_digit(16).unwrap());
        digits.map(|digit| format!("{digit:04b}")).collect::<String>()[..count].to_owned()
    }
}

fn table(name: &str) -> Vec<Line> {
    let folder = std::env::var_os("FADELAB_REFERENCE").expect("FADELAB_REFERENCE names the folder");
    let file = csv::Reader::from_path(PathBuf::from(folder).join(format!("standards/{name}.csv")));
    file.unwrap().deserialize().map(|line| Line(line.unwrap())).collect()
}

/// The lines that agree in these columns, in turn.
fn groups<'a>(lines: &'a [Line], keys: &'a [&str]) -> impl Iterator<Item = &'a [Line]> {
    lines.chunk_by(move |a, b| keys.iter().all(|&key| a.0[key] == b.0[key]))
}

/// Each check's bits.
#[derive(Default)]
struct Matrix(Vec<Vec<usize>>);

impl Matrix {
    fn add(&mut self, check: usize, bit: usize) {
        self.0.resize(self.0.len().max(check + 1), Vec::new());
        self.0[check].push(bit);
    }

    fn add_circulant(&mut self, z: usize, row: usize, column: usize, shift: usize) {
        (0..z).for_each(|i| self.add(row * z + i, column * z + (i + shift) % z));
    }

    fn of_base(lines: &[Line], z: usize, scaled: impl Fn(usize) -> usize) -> Self {
        let mut matrix = Self::default();
        for line in lines {
            for (column, shift) in line.numbers("shifts").into_iter().enumerate() {
                if let Ok(shift) = usize::try_from(shift) {
                    matrix.add_circulant(z, line.number("row"), column, scaled(shift));
                }
            }
        }
        matrix
    }

    /// Finds the bits that are not given, each from a check with no other, and then tests all checks.
    fn holds_for(&self, mut bits: Vec<Option<bool>>) -> bool {
        bits.resize(self.0.iter().flatten().max().unwrap() + 1, None);
        let sum = |check: &[usize], bits: &[Option<bool>]| {
            check.iter().fold(false, |sum, &bit| sum ^ (bits[bit] == Some(true)))
        };
        for check in &self.0 {
            if let [&unknown] = Vec::from_iter(check.iter().filter(|&&it| bits[it].is_none()))[..] {
                bits[unknown] = Some(sum(check, &bits));
            }
        }
        !bits.contains(&None) && self.0.iter().all(|check| !sum(check, &bits))
    }
}

fn encode(arguments: &str, data: &str) -> String {
    let command = format!("code {arguments} --encode");
    Folder::new().command(&command).start_with(data).wait().ok().trim_end().to_owned()
}

fn random_bits(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(count as u64);
    (0..count).map(|_| random.char('0'..='1')).collect()
}

fn known(bits: &str) -> Vec<Option<bool>> {
    bits.chars().map(|bit| Some(bit == '1')).collect()
}

/// The code takes `k` bits and sends them first, its word meets the matrix, and the export has the
/// matrix's rows in their order.
fn assert_code(arguments: &str, n: usize, k: usize, mut matrix: Matrix) {
    let (arguments, data) = (format!("{arguments} --length {n}"), random_bits(k));
    let word = encode(&arguments, &data);
    assert!(word.len() == n && word.starts_with(&data), "{arguments}");
    assert!(matrix.holds_for(known(&word)), "{arguments}");
    let alist = Folder::new().fadelab(&format!("code {arguments} --export -")).ok();
    let bits = |line: &str| {
        let numbers = line.split(' ').map(|number| number.parse::<usize>().unwrap());
        Vec::from_iter(numbers.filter_map(|number| number.checked_sub(1)))
    };
    matrix.0.iter_mut().for_each(|check| check.sort_unstable());
    let lines: Vec<_> = alist.lines().collect();
    let rows = lines[4 + bits(lines[0])[0] + 1..].iter().map(|line| bits(line));
    assert!(rows.eq(matrix.0), "{arguments}");
}

#[test]
#[ignore = "needs the reference data"]
fn reference_matrices_of_wifi_and_wimax_are_met_at_every_size() {
    for lines in groups(&table("ieee80211n"), &["n", "rate"]) {
        let (n, z) = (lines[0].number("n"), lines[0].number("z"));
        let arguments = format!("--code wifi --rate {}", lines[0].0["rate"]);
        assert_code(&arguments, n, n - lines.len() * z, Matrix::of_base(lines, z, |shift| shift));
    }
    for lines in groups(&table("ieee80216e"), &["rate"]) {
        let rate = lines[0].0["rate"].replace('A', " --variant A").replace('B', " --variant B");
        for z in (24..=96).step_by(4) {
            let by_remainder = lines[0].0["scaling"] == "mod";
            let matrix =
                Matrix::of_base(lines, z, |s| if by_remainder { s % z } else { s * z / 96 });
            assert_code(
                &format!("--code wimax --rate {rate}"),
                24 * z,
                (24 - lines.len()) * z,
                matrix,
            );
        }
    }
}

#[test]
#[ignore = "needs the reference data"]
fn reference_matrices_of_dvb_s2_are_met_at_every_size() {
    for lines in groups(&table("dvbs2"), &["n", "nominal_rate"]) {
        let [n, k, q] = ["n", "k", "q"].map(|column| lines[0].number(column));
        let mut matrix = Matrix::default();
        for (group, line) in lines.iter().enumerate() {
            for address in line.numbers("addresses") {
                (0..360).for_each(|m| {
                    matrix.add((address as usize + m * q) % (n - k), 360 * group + m)
                });
            }
        }
        (0..n - k).for_each(|check| matrix.add(check, k + check));
        (1..n - k).for_each(|check| matrix.add(check, k + check - 1));
        assert_code(&format!("--code dvb_s2 --rate {}", lines[0].0["nominal_rate"]), n, k, matrix);
    }
}

#[test]
#[ignore = "needs the reference data"]
fn reference_matrices_of_ccsds_are_met_at_every_size() {
    let of_sums = |lines: &[Line]| {
        let mut matrix = Matrix::default();
        for line in lines {
            let [z, row, column] = ["z", "row", "column"].map(|column| line.number(column));
            for shift in line.numbers("shifts") {
                matrix.add_circulant(z, row, column, shift as usize);
            }
        }
        matrix
    };
    for lines in groups(&table("ccsds_tc"), &["n"]) {
        let n = lines[0].number("n");
        assert_code("--code ccsds_tc --rate 1/2", n, n / 2, of_sums(lines));
    }
    let c2 = || of_sums(&table("ccsds_c2"));
    assert_code("--code ccsds_c2 --rate 7/8", 8176, 7154, c2());
    let word = encode("--code ccsds_c2 --length 8176 --rate 7156/8176", &random_bits(7156));
    assert!(c2().holds_for(known(&word)));
    let word = encode("--code ccsds_c2 --length 8160", &random_bits(7136));
    assert!(c2().holds_for(known(&("0".repeat(18) + word.strip_suffix("00").unwrap()))));

    let permutations = table("ccsds_ar4ja_permutations");
    for (lines, blocks) in groups(&table("ccsds_ar4ja_blocks"), &["rate"]).zip([2, 4, 8]) {
        for k in [1024, 4096, 16384] {
            let (m, mut matrix) = (k / blocks, Matrix::default());
            for (term, line) in lines.iter().flat_map(|it| it.0["sum_of"].split(' ').zip([it; 3])) {
                let is_named =
                    |it: &&Line| it.number("m") == m && term == format!("P{}", it.0["k"]);
                let permutation = permutations.iter().find(is_named);
                for i in 0..m {
                    let (j, quarter) = (4 * i / m, m / 4);
                    let place = permutation.map_or(i, |it| {
                        let phi = it.number(&format!("phi{j}"));
                        quarter * ((it.number("theta") + j) % 4) + (phi + i) % quarter
                    });
                    matrix.add(line.number("row") * m + i, line.number("column") * m + place);
                }
            }
            assert_code(
                &format!("--code ccsds_ar4ja --rate {}", lines[0].0["rate"]),
                k + 2 * m,
                k,
                matrix,
            );
        }
    }
}

fn modulation(qm: usize) -> &'static str {
    ["", "bpsk", "qpsk", "8psk", "16qam", "", "64qam", "", "256qam"][qm]
}

#[test]
#[ignore = "needs the reference data"]
fn reference_vectors_of_5g_are_met_bit_for_bit() {
    let vectors = table("vectors_nr_ldpc");
    assert!(vectors.len() >= 15);
    for line in vectors {
        let [bg, k, z, fillers, e, rv, qm] =
            ["bg", "k", "z", "fillers", "e", "rv", "qm"].map(|column| line.number(column));
        let (data, sent) = (line.bits("info_hex", k), line.bits("output_hex", e));
        let code = format!("--code nr --information-bits {k} --base-graph {bg}");
        let n = [0, 66, 50][bg] * z - fillers;
        assert_eq!(encode(&format!("{code} --length {n}"), &data), line.bits("mother_hex", n));
        let flags = format!("{code} --length {e} --rv {rv} --modulation {}", modulation(qm));
        assert_eq!(encode(&flags, &data), sent, "{flags}");

        let folder = Folder::with(&format!(
            "esn0_db = 0\nchannel.awgn = {{}}\nmodulation.name = '{}'\n[[ber.levels]]\ncode = 'nr'
            length = {e}\ninformation_bits = {k}\nbase_graph = {bg}\nrv = {rv}",
            modulation(qm)
        ));
        let printed = folder.command("code experiment.toml --encode").start_with(&data).wait().ok();
        assert_eq!(printed, sent + "\n");
    }
}

/// Every lifting size, and the sizes at which base graph 2 changes its Kb, by the steps of TS 38.212.
#[test]
#[ignore = "needs the reference data"]
fn reference_matrices_of_5g_are_met_at_every_lifting_size_and_after_rate_matching() {
    let (liftings, mut random) = (table("nr_ldpc_lifting"), fastrand::Rng::with_seed(1));
    for (bg, data_columns, starts) in [(1, 22, [0, 17, 33, 56]), (2, 10, [0, 13, 25, 43])] {
        let entries = table(&format!("nr_ldpc_bg{bg}"));
        let kb = |k: usize| match bg {
            1 => 22,
            _ => [(640, 10), (560, 9), (192, 8), (0, 6)].iter().find(|it| k > it.0).unwrap().1,
        };
        let sizes = liftings.iter().map(|line| line.number("z"));
        let sizes = sizes.flat_map(|z| [data_columns * z - z / 4, 6 * z, 8 * z - 1]);
        for k in sizes.chain([1, 3, 192, 193, 560, 561, 640, 641]) {
            let lifting = liftings.iter().find(|line| kb(k) * line.number("z") >= k).unwrap();
            let (z, mut matrix) = (lifting.number("z"), Matrix::default());
            for entry in &entries {
                let shift = entry.number(&format!("set{}", lifting.0["set"]));
                matrix.add_circulant(z, entry.number("row"), entry.number("column"), shift);
            }
            let (data, n) = (random_bits(k), [0, 66, 50][bg] * z);
            let code = format!("--code nr --information-bits {k} --base-graph {bg}");
            let mother = encode(&format!("{code} --length {n}"), &data);
            let parity = &mother[k.saturating_sub(2 * z)..][..matrix.0.len()];
            let word = format!("{data}{}{parity}", "-".repeat(data_columns * z - k));
            assert!(matrix.holds_for(known(&word)), "{code}");

            let (rv, qm) = (random.usize(0..4), [1, 2, 3, 4, 6, 8][random.usize(0..6)]);
            let most = if random.bool() { 2 * k } else { 3 * n };
            let e = random.usize(k..=most).next_multiple_of(qm);
            let d = &word.as_bytes()[2 * z..];
            let read = (starts[rv] * z..).map(|at| d[at % n]).filter(|&bit| bit != b'-');
            let selected: Vec<_> = read.take(e).collect();
            let mut sent = vec![0; e];
            for (i, j) in (0..qm).flat_map(|i| (0..e / qm).map(move |j| (i, j))) {
                sent[i + j * qm] = selected[i * e / qm + j];
            }
            let flags = format!("{code} --length {e} --rv {rv} --modulation {}", modulation(qm));
            assert!(encode(&flags, &data).into_bytes() == sent, "{flags}");
        }
    }
}

#[test]
#[ignore = "needs the reference data"]
fn reference_vectors_of_lte_turbo_and_5g_polar_codes_are_met_bit_for_bit() {
    for (name, code) in [("lte_turbo", "lte_turbo"), ("nr_polar_uplink", "nr_polar")] {
        let lines = table(&format!("vectors_{name}"));
        for line in &lines {
            let (k, n) = (line.number("k"), line.number("n"));
            let arguments = format!("--code {code} --information-bits {k} --length {n}");
            let sent = encode(&arguments, &line.bits("info_hex", k));
            assert_eq!(sent, line.bits("output_hex", n), "{arguments}");
        }
        assert!(lines.len() >= 8);
    }
}
