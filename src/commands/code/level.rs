//! The flags that stand for a level's fields.

use anyhow::Result;
use fadelab_common::file::{parse_columns, parse_fraction};
use fadelab_proto as proto;

use crate::exit::bad_input;

// clap would take a plain `Vec` for a flag that is given many times.
type Degrees = Vec<proto::Degree>;
type Columns = Vec<u32>;

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "A level's fields")]
#[command(groups = [group("named"), group("of_matrix")])]
pub struct LevelFlags {
    /// A named code: nr, wifi, wimax, dvb_s2, ccsds_ar4ja, ccsds_c2, ccsds_tc, polar, nr_polar,
    /// convolutional or lte_turbo [default: build an LDPC code]
    #[arg(long, value_name = "NAME", group = "named")]
    code: Option<String>,
    /// The bits sent
    #[arg(long, value_name = "BITS", value_parser = parse_bits, group = "named")]
    length: Option<u32>,
    /// The rate, as in 0.5 or 5/6
    #[arg(long, value_parser = parse_fraction, group = "named")]
    rate: Option<f64>,
    /// For a named code: the data bits, in place of --rate
    #[arg(long, value_name = "BITS", value_parser = parse_bits, group = "named")]
    information_bits: Option<u32>,
    /// For nr: 1 or 2 [default: as TS 38.212 chooses]
    #[arg(long, value_name = "N", group = "named")]
    base_graph: Option<u32>,
    /// For nr and lte_turbo: the redundancy version, from 0 to 3 [default: 0]
    #[arg(long, value_name = "N", group = "named")]
    rv: Option<u32>,
    /// For nr: the modulation for which the bits are interleaved, as in 16qam [default: bpsk]
    #[arg(long, value_name = "NAME", group = "named")]
    modulation: Option<String>,
    /// For nr: whether they are interleaved [default: true]
    #[arg(long, value_name = "BOOL", group = "named")]
    bit_interleaver: Option<bool>,
    /// For wimax at rates 2/3 and 3/4: A or B
    #[arg(long, value_name = "LETTER", group = "named")]
    variant: Option<String>,
    /// For polar: the CRC, as in 11, crc24c or 11:0x621 [default: none]
    #[arg(long, group = "named")]
    crc: Option<String>,
    /// For polar: whether the data bits are among those of the codeword [default: false]
    #[arg(long, value_name = "BOOL", group = "named")]
    systematic: Option<bool>,
    /// For polar: 5g, gaussian, erasure or measured [default: 5g up to 1024 bits, then gaussian]
    #[arg(long, value_name = "NAME", group = "named")]
    construction: Option<String>,
    /// For gaussian and measured: the Es/N0 that the code is made for. For gaussian, that of BPSK on AWGN
    #[arg(long, value_name = "DB", group = "named")]
    design_esn0_db: Option<f64>,
    /// For erasure: the probability that the code is made for [default: 0.5]
    #[arg(long, value_name = "P", group = "named")]
    design_erasure: Option<f64>,
    /// For polar, in place of --construction: the frozen bits, from 0, as in 0:2,4
    #[arg(long, value_name = "BITS", value_parser = parse_columns, group = "named")]
    frozen: Option<Columns>,
    /// For polar, where the length is no power of two: puncture, shorten or repeat [default: as 5G
    /// chooses]
    #[arg(long, value_name = "NAME", group = "named")]
    rate_matching: Option<String>,
    /// For convolutional: the outputs' polynomials in octal, as in 133,171
    #[arg(long, value_name = "LIST", value_delimiter = ',', group = "named")]
    generators: Vec<String>,
    /// For convolutional: a recursive encoder's feedback polynomial, in octal
    #[arg(long, value_name = "OCTAL", group = "named")]
    feedback: Option<String>,
    /// For convolutional: terminated or truncated [default: terminated]
    #[arg(long, value_name = "NAME", group = "named")]
    termination: Option<String>,
    /// For convolutional: a row for each output, with 0 for a bit that is not sent, as in 110,101
    #[arg(long, value_name = "ROWS", value_delimiter = ',', group = "named")]
    puncture_pattern: Vec<String>,
    /// For a built code: its bits' degrees, each with its share of the bits, as in 2:0.4,3:0.6
    /// [default: designed]
    #[arg(long, value_name = "LIST", value_parser = parse_degrees, group = "named")]
    degrees: Option<Degrees>,
    /// For a built code: like --degrees, but with shares of the edges
    #[arg(long, value_name = "LIST", value_parser = parse_degrees, group = "named")]
    lambda: Option<Degrees>,
    /// For a built code: its checks' degrees, each with its share of the edges
    #[arg(long, value_name = "LIST", value_parser = parse_degrees, group = "named")]
    rho: Option<Degrees>,
    /// For a built code: design its degrees for this many layered iterations
    #[arg(long, value_name = "N", group = "named")]
    design_iterations: Option<u32>,
    /// For a built code: whether its bits of degree 2 may close long cycles [default: false]
    #[arg(long, value_name = "BOOL", group = "named")]
    long_cycles: Option<bool>,
    /// For a built code: seeds its construction [default: 0; with --design-iterations the best of 4]
    #[arg(long, group = "named")]
    seed: Option<u64>,
    /// For a matrix: the columns that are not sent, from 1, as in 1,5,2049:2560
    #[arg(long, value_name = "COLUMNS", value_parser = parse_columns, group = "of_matrix")]
    puncture: Option<Columns>,
    /// For a matrix: the columns that are always 0 and not sent
    #[arg(long, value_name = "COLUMNS", value_parser = parse_columns, group = "of_matrix")]
    shorten: Option<Columns>,
    /// For a bare base matrix: the size Z of its circulants
    #[arg(long, value_name = "Z", group = "of_matrix", conflicts_with = "named")]
    pub lifting: Option<u32>,
    /// For a .mat or .npz file with several matrices: the name of one
    #[arg(long, value_name = "NAME", group = "of_matrix", conflicts_with = "named")]
    pub variable: Option<String>,
}

fn group(name: &'static str) -> clap::ArgGroup {
    clap::ArgGroup::new(name).multiple(true)
}

impl LevelFlags {
    pub fn level(&self) -> proto::Level {
        proto::Level {
            code: self.code.clone(),
            length: self.length,
            rate: self.rate,
            information_bits: self.information_bits,
            base_graph: self.base_graph,
            rv: self.rv,
            bit_interleaver: self.bit_interleaver,
            variant: self.variant.clone(),
            crc: self.crc.clone(),
            systematic: self.systematic,
            construction: self.construction.clone(),
            design_esn0_db: self.design_esn0_db,
            design_erasure: self.design_erasure,
            frozen: self.frozen.clone().unwrap_or_default(),
            rate_matching: self.rate_matching.clone(),
            generators: self.generators.clone(),
            feedback: self.feedback.clone(),
            termination: self.termination.clone(),
            puncture_pattern: self.puncture_pattern.clone(),
            degrees: self.degrees.clone().unwrap_or_default(),
            lambda: self.lambda.clone().unwrap_or_default(),
            rho: self.rho.clone().unwrap_or_default(),
            design_iterations: self.design_iterations,
            long_cycles: self.long_cycles,
            seed: self.seed,
            puncture: self.puncture.clone().unwrap_or_default(),
            shorten: self.shorten.clone().unwrap_or_default(),
            ..Default::default()
        }
    }

    /// It only matters to 5G's bit interleaver.
    pub fn modulation(&self) -> Result<Option<proto::Modulation>> {
        let Some(name) = self.modulation.clone() else { return Ok(None) };
        let is_nr = self.code.as_ref().is_some_and(|code| code.trim().eq_ignore_ascii_case("nr"));
        if !is_nr {
            return Err(bad_input(
                "--modulation: changes only the bits of --code nr. Leave it out",
            ));
        }
        Ok(Some(proto::Modulation { name: Some(name), ..Default::default() }))
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// `--code`, if no other flag is given.
    pub fn only_the_code(&self) -> Result<Option<&str>> {
        if *self != (Self { code: self.code.clone(), ..Self::default() }) {
            return Err(bad_input("--list takes --code, and no other field of a level"));
        }
        Ok(self.code.as_deref())
    }
}

fn parse_bits(text: &str) -> Result<u32, &'static str> {
    let is_whole = |bits: &f64| (1.0..=f64::from(u32::MAX)).contains(bits) && bits.fract() == 0.0;
    let bits = text.parse().ok().filter(is_whole);
    bits.map(|bits| bits as u32).ok_or("give a whole number of bits, such as 10000 or 1e4")
}

fn parse_degrees(text: &str) -> Result<Degrees, &'static str> {
    let term = |term: &str| {
        let (degree, share) = term.split_once(':')?;
        let (degree, share) = (degree.trim().parse().ok()?, parse_fraction(share).ok()?);
        Some(proto::Degree { degree: Some(degree), fraction: Some(share) })
    };
    let terms: Option<_> = text.split(',').map(term).collect();
    terms.ok_or("give pairs of a degree and a share, such as 2:0.4,3:0.6")
}
