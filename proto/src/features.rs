//! What an experiment can say that fadelab 0.1.0 does not understand.

use std::{collections::BTreeSet, fmt, sync::LazyLock};

use prost::Message;
use tonic::{Status, metadata::MetadataMap};

use crate::{
    Experiment,
    schema::{self, Entry, Kind},
};

/// The fields and values of 0.1.0, which every program understands. This list never changes.
const RELEASED: [(&str, &str); 24] = [
    ("SubmitJobRequest", "experiment priority request_id resume"),
    (
        "Experiment",
        "name seed esn0_db ebn0_db channel interleaver stop receiver_model ber information_rate
         pilot_utility estimator_exit decoder_exit error_exponent llr_distribution",
    ),
    ("Channel", "gauss_markov markov gilbert_elliott awgn rayleigh clarke"),
    ("GaussMarkov", "alpha quantizer_levels"),
    ("Markov", "states"),
    ("MarkovState", "re im next noise_scale"),
    ("GilbertElliott", "good_to_bad bad_to_good good_error bad_error"),
    ("Clarke", "doppler"),
    ("Interleaver", "rectangular binary_weighted psam pattern random"),
    ("Rectangular", "levels"),
    ("BinaryWeighted", "levels repeats"),
    ("Psam", "period"),
    ("Pattern", "order"),
    ("Random", "weights"),
    ("Ber", "levels feedback feedback=decisions feedback=genie rounds decoder"),
    ("Level", "length rate seed degrees matrix matrix_hash"),
    ("Degree", "degree fraction"),
    (
        "Decoder",
        "rule rule=sum_product rule=min_sum scale offset
         schedule schedule=layered schedule=flooding iterations",
    ),
    ("PilotUtility", "fractions"),
    ("EstimatorExit", "priors prior_model prior_model=gaussian prior_model=erasure"),
    ("DecoderExit", "code decoder priors"),
    ("ErrorExponent", "rho rates"),
    ("LlrDistribution", "llrs prior prior_model prior_model=gaussian prior_model=erasure"),
    (
        "Stop",
        "confidence half_width relative_half_width frame_errors fer_below max_frames max_symbols",
    ),
];

/// Fields and values that came after 0.1.0, as in `Level.decoder` or `Decoder.rule=max_log`.
///
/// They follow from the .proto files. A text field has values if its comment lists them, in quotes,
/// after the words `one of`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Features(BTreeSet<String>);

impl Features {
    /// The header in which a caller lists the features that it understands, with commas between.
    /// A [`Connection`](crate::Connection) adds it to every call that lacks it.
    pub const HEADER: &str = "fadelab-features";

    /// Those that this build understands.
    pub fn known() -> &'static Self {
        static KNOWN: LazyLock<Features> = LazyLock::new(|| since_release(all_names()));
        &KNOWN
    }

    /// Those that the experiment uses.
    pub fn needed_by(experiment: &Experiment) -> Self {
        Self::in_encoded("Experiment", &experiment.encode_to_vec()).expect("prost encoded it")
    }

    /// Those that a caller says it understands, if it says.
    pub fn of_caller(metadata: &MetadataMap) -> Option<Self> {
        Some(metadata.get(Self::HEADER)?.to_str().ok()?.split(',').collect())
    }

    pub(crate) fn in_encoded(message: &str, bytes: &[u8]) -> Result<Self, Status> {
        let (mut names, mut seen) = (Vec::new(), BTreeSet::new());
        schema::walk(message, bytes, &mut |Entry { message, field, payload, .. }| {
            let Some(field) = field else { return Ok(()) };
            if seen.insert(std::ptr::from_ref(field)) {
                names.push(format!("{message}.{}", field.name));
            }
            if let (Kind::Text(choices), Some(value)) = (&field.kind, payload)
                && !choices.is_empty()
            {
                names.push(format!("{message}.{}={}", field.name, String::from_utf8_lossy(value)));
            }
            Ok(())
        })?;
        Ok(since_release(names))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The names, in order.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    /// Those that `other` lacks.
    pub fn without(&self, other: &Self) -> Self {
        Self(&self.0 - &other.0)
    }

    /// Those that `other` has too.
    pub fn shared_with(&self, other: &Self) -> Self {
        Self(&self.0 & &other.0)
    }
}

impl<'a> FromIterator<&'a str> for Features {
    fn from_iter<T: IntoIterator<Item = &'a str>>(names: T) -> Self {
        let names = names.into_iter().map(str::trim).filter(|name| !name.is_empty());
        Self(names.map(str::to_owned).collect())
    }
}

/// The names with commas between, as in [`Features::HEADER`].
impl fmt::Display for Features {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.iter().collect::<Vec<_>>().join(", "))
    }
}

fn all_names() -> Vec<String> {
    let mut names = Vec::new();
    for message in schema::parts("SubmitJobRequest") {
        for field in schema::fields(message) {
            let name = format!("{message}.{}", field.name);
            if let Kind::Text(choices) = &field.kind {
                names.extend(choices.iter().map(|choice| format!("{name}={choice}")));
            }
            names.push(name);
        }
    }
    names
}

fn released_names() -> impl Iterator<Item = String> {
    RELEASED.into_iter().flat_map(|(message, fields)| {
        fields.split_whitespace().map(move |field| format!("{message}.{field}"))
    })
}

fn since_release(names: Vec<String>) -> Features {
    static NAMES: LazyLock<BTreeSet<String>> = LazyLock::new(|| released_names().collect());
    Features(names.into_iter().filter(|name| !NAMES.contains(name)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Ber, Decoder, Level};

    #[test]
    fn the_proto_files_still_have_every_released_field_and_value() {
        let all = all_names();
        for name in released_names() {
            assert!(all.contains(&name), "{name}");
        }
    }

    #[test]
    fn an_experiment_needs_its_new_fields_and_values() {
        let needs = |rule: &str, own: bool| {
            let decoder = Some(Decoder { rule: Some(rule.into()), ..Default::default() });
            let level = Level { decoder: decoder.clone().filter(|_| own), ..Default::default() };
            let ber = Some(Ber { levels: vec![level; 2], decoder, ..Default::default() });
            Features::needed_by(&Experiment { name: "free text".into(), ber, ..Default::default() })
        };
        assert!(needs("min_sum", false).is_empty());
        assert_eq!(needs("min_sum", true).to_string(), "Level.decoder");
        let both = needs("guess", true);
        assert_eq!(both.to_string(), "Decoder.rule=guess, Level.decoder");
        assert_eq!(both.without(Features::known()).to_string(), "Decoder.rule=guess");
        assert_eq!(both.to_string().split(',').collect::<Features>(), both);
    }
}
