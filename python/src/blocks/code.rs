//! A level's code, with its decoder.

use std::sync::Arc;

use fadelab_common::{CodeCache, Experiment, Invalid, LevelCodec, file, instruction_set, parts};
use fadelab_link::InstructionSet;
use fadelab_proto as proto;
use pyo3::prelude::*;

use super::{
    arrays::{Frames, Input, Output, empty, finished, in_groups, span},
    decoding::{Details, LlrArray, Llrs, decide},
};
use crate::{errors::refusal, source::Source, waiting::in_background};

/// Encoders work on so many words at once.
const SLICED_WORDS: usize = 32;

#[pyclass(frozen, module = "fadelab._native")]
pub struct Code {
    experiment: Arc<Experiment>,
    /// From 1.
    level: usize,
    codec: LevelCodec,
    /// That of `codec`, resolved.
    decoder: proto::Decoder,
    set: InstructionSet,
    /// On how its matrix was read, and on what it surely does not mean.
    #[pyo3(get)]
    warnings: Vec<String>,
}

/// An LDPC code's matrix in compressed rows, and what its columns carry.
#[derive(IntoPyObject)]
struct ParityChecks {
    columns: usize,
    row_starts: Vec<usize>,
    ones: Vec<usize>,
    sent: Vec<usize>,
    data: Vec<usize>,
    shortened: Vec<usize>,
}

type Decoded<'py> =
    (Output<'py, u8>, Output<'py, f32>, Output<'py, f32>, Output<'py, u32>, Output<'py, u8>);

#[pymethods]
impl Code {
    /// `level` may be left out where only one has a code. A code that is made anew for each SNR is
    /// refused with `snr_advice`, unless `has_snr` says that the user chose the experiment's SNR.
    #[new]
    fn new(
        py: Python<'_>,
        source: Source,
        level: Option<usize>,
        has_snr: bool,
        snr_advice: String,
    ) -> PyResult<Self> {
        in_background(py, move |_| {
            let mut warnings = Vec::new();
            let mut note = |text: &str| warnings.push(text.to_owned());
            let codes = source.study(|_| ())?.validate_codes(Experiment::has_codecs_of, &mut note);
            let experiment = codes.map_err(|error| source.refuse(error))?;
            let level = experiment.choose_level(level)?;
            if experiment.code_depends_on_snr(level) && !has_snr {
                let problem = format!("this polar code is made anew for each SNR. {snr_advice}");
                return Err(Invalid::new("", problem).into());
            }
            warnings.extend(experiment.code_warnings(level));
            let set = instruction_set()?;
            let codec = experiment.codec(level, 0, set, &CodeCache::default())?;
            let (decoder, codec) = experiment.change_decoder(level, &codec, Default::default())?;
            Ok(Self { experiment: Arc::new(experiment), level, codec, decoder, set, warnings })
        })
    }

    /// `changes` has the fields in `ber.decoder`.
    fn with_decoder(&self, changes: &Source) -> PyResult<Self> {
        let changes = changes.sections()?.ber.and_then(|ber| ber.decoder).unwrap_or_default();
        let Self { level, set, .. } = *self;
        let (decoder, codec) =
            self.experiment.change_decoder(level, &self.codec, changes).map_err(refusal)?;
        let (experiment, warnings) = (self.experiment.clone(), self.warnings.clone());
        Ok(Self { experiment, level, codec, decoder, set, warnings })
    }

    /// The level's resolved fields with its decoder, as JSON.
    #[getter]
    fn fields(&self) -> String {
        let level = proto::Level { decoder: Some(self.decoder.clone()), ..self.resolved().clone() };
        let ber = proto::Ber { levels: vec![level], ..Default::default() };
        let alone = proto::Experiment { ber: Some(ber), ..Default::default() };
        file::to_value(&alone)["ber"]["levels"][0].to_string()
    }

    #[getter]
    fn decoder_warning(&self) -> Option<String> {
        parts::decoder_warning(&self.decoder)
    }

    #[getter]
    fn length(&self) -> usize {
        self.codec.as_codec().length()
    }

    #[getter]
    fn information_bits(&self) -> usize {
        self.codec.as_codec().dimension()
    }

    #[getter]
    fn is_scrambled(&self) -> bool {
        self.experiment.is_scrambled(self.level)
    }

    #[getter]
    fn has_soft_output(&self) -> bool {
        self.codec.as_codec().has_soft_output()
    }

    #[getter]
    fn detects_errors(&self) -> bool {
        self.codec.as_codec().detects_errors()
    }

    fn parity_checks(&self, py: Python<'_>) -> Option<ParityChecks> {
        let LevelCodec::Ldpc(codec) = &self.codec else { return None };
        let checks = py.detach(|| codec.code().parity_checks());
        let ends = checks.rows.iter().scan(0, |end, row| {
            *end += row.len();
            Some(*end)
        });
        Some(ParityChecks {
            columns: checks.columns,
            row_starts: [0].into_iter().chain(ends).collect(),
            ones: checks.rows.concat(),
            sent: checks.sent,
            data: checks.data,
            shortened: checks.shortened,
        })
    }

    /// The text behind the `matrix_hash` of `fields`.
    fn matrix_text(&self) -> Option<&str> {
        self.experiment.matrices().get(self.resolved().matrix_hash.as_ref()?)
    }

    fn frozen(&self) -> Option<Vec<u32>> {
        let LevelCodec::Polar(codec) = &self.codec else { return None };
        Some(codec.code().frozen())
    }

    fn encode<'py>(&self, py: Python<'py>, bits: Input<'py, u8>) -> PyResult<Output<'py, u8>> {
        let codec = self.codec.as_codec();
        let bits = Frames::of("bits", &bits)?.with_width("bits", codec.dimension())?;
        let mut words = empty(py, bits.count, codec.length())?;
        let room = words.as_slice_mut()?;
        py.detach(|| {
            in_groups(bits.count, codec.length(), SLICED_WORDS, |group| {
                let words = &mut room[span(&group, codec.length())];
                codec.encode_all(self.set, bits.rows(&group), words);
                Ok(())
            })
        })?;
        Ok(finished(words))
    }

    fn decode<'py>(&self, py: Python<'py>, llrs: LlrArray<'py>) -> PyResult<Output<'py, u8>> {
        let codec = self.codec.as_codec();
        let llrs = Llrs::of(&llrs, codec.length())?;
        let mut data = empty(py, llrs.count(), codec.dimension())?;
        let room = data.as_slice_mut()?;
        py.detach(|| decide(codec, self.set, llrs, room))?;
        Ok(finished(data))
    }

    /// Returns the data, the posterior and the extrinsic LLRs, the iterations, and what has passed.
    fn decode_soft<'py>(&self, py: Python<'py>, llrs: LlrArray<'py>) -> PyResult<Decoded<'py>> {
        let codec = self.codec.as_codec();
        let llrs = Llrs::of(&llrs, codec.length())?;
        let (frames, soft) =
            (llrs.count(), if codec.has_soft_output() { codec.length() } else { 0 });
        let mut data = empty(py, frames, codec.dimension())?;
        let (mut posterior, mut extrinsic) = (empty(py, frames, soft)?, empty(py, frames, soft)?);
        let (mut iterations, mut has_passed) = (empty(py, frames, 1)?, empty(py, frames, 1)?);
        let details = Details {
            data: data.as_slice_mut()?,
            posterior: posterior.as_slice_mut()?,
            extrinsic: extrinsic.as_slice_mut()?,
            iterations: iterations.as_slice_mut()?,
            has_passed: has_passed.as_slice_mut()?,
        };
        py.detach(|| details.fill(codec, self.set, llrs))?;
        let [posterior, extrinsic] = [posterior, extrinsic].map(finished);
        Ok((finished(data), posterior, extrinsic, finished(iterations), finished(has_passed)))
    }
}

impl Code {
    fn resolved(&self) -> &proto::Level {
        self.experiment.resolved().levels().nth(self.level - 1).expect("the level has a code")
    }
}
