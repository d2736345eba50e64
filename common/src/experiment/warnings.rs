//! What an experiment may say, but surely does not mean.

use fadelab_proto as proto;

use super::{Experiment, MeasurePlan, bits_per_symbol};
use crate::words;

const YEAR_SECONDS: f64 = 365.25 * 86_400.0;

impl Experiment {
    /// Each starts with the field that it is about.
    pub fn warnings(&self) -> Vec<String> {
        let warnings = [
            of_escapes("name", self.name()),
            self.of_points(),
            self.of_bit_planes(),
            self.of_pilots(),
            self.of_phases(),
            self.of_budget(),
            self.of_beliefs(),
            self.of_idle_rounds(),
        ];
        warnings
            .into_iter()
            .flatten()
            .chain(self.of_punctured_data())
            .chain(self.of_codes())
            .collect()
    }

    /// Those of [`Self::warnings`] that are about a level's code, counted from 1.
    pub fn code_warnings(&self, level: usize) -> Vec<String> {
        let field = self.level_path(level.saturating_sub(1));
        self.of_punctured_data()
            .chain(self.of_codes())
            .filter(|it| it.starts_with(&field))
            .collect()
    }

    pub(super) fn level_path(&self, index: usize) -> String {
        let of_ber = self.resolved.ber.as_ref().map(|_| format!("ber.levels[{index}]"));
        of_ber.unwrap_or_else(|| "decoder_exit.code".to_owned())
    }

    fn of_punctured_data(&self) -> impl Iterator<Item = String> {
        self.resolved.levels().zip(self.ldpc_plans()).enumerate().filter_map(
            |(index, (level, code))| {
                let field = self.level_path(index);
                let lost = Some(code?.unrecoverable_data_bits()).filter(|&lost| lost > 0)?;
                let way = match level.rv {
                    None => "Puncture fewer columns, or others".to_owned(),
                    Some(0) => "Lower the rate".to_owned(),
                    Some(_) => "This redundancy version is meant to be combined with an earlier \
                            transmission. Use `rv = 0`, or lower the rate"
                        .to_owned(),
                };
                Some(format!(
                    "{field}: {lost} of its {} data bits are not sent, and the decoder can \
                 never recover them. Each will be wrong half of the time, at any SNR. {way}",
                    code?.dimension()
                ))
            },
        )
    }

    fn of_beliefs(&self) -> Option<String> {
        let (ber, exit) = (self.resolved.ber.as_ref(), self.resolved.decoder_exit.as_ref());
        let shared = [
            ("ber".to_owned(), ber.and_then(|it| it.decoder.as_ref())),
            ("decoder_exit".to_owned(), exit.and_then(|it| it.decoder.as_ref())),
        ];
        let levels = ber.iter().flat_map(|it| it.levels.iter().enumerate());
        let own = levels.map(|(index, it)| (format!("ber.levels[{index}]"), it.decoder.as_ref()));
        let mut decoders = shared.into_iter().chain(own);
        decoders.find_map(|(field, decoder)| Some(format!("{field}.{}", of_decoder(decoder?)?)))
    }

    fn of_points(&self) -> Option<String> {
        let [first, second] = self.link.constellation().twins()?;
        Some(format!(
            "modulation.points: entries {first} and {second} are the same point, so no receiver \
             can tell their labels apart"
        ))
    }

    fn of_bit_planes(&self) -> Option<String> {
        let levels = self.resolved.interleaver.as_ref()?.rectangular?.levels();
        let is_by_symbol = self.resolved.modulation.as_ref()?.interleave() == "symbols";
        (is_by_symbol && !self.link.tracks_state() && levels == bits_per_symbol(&self.resolved)).then(|| {
            "modulation.interleave: is \"symbols\", so each level gets whole symbols and learns \
             nothing from the others. For multilevel coding, set it to \"bits\""
                .to_owned()
        })
    }

    fn of_budget(&self) -> Option<String> {
        let seconds = self.forecast().most_seconds;
        let way = match (&self.plan, &self.search) {
            (MeasurePlan::ErrorRates(_), None) => {
                "A point that sees too few errors runs to its budget. Lower `max_frames`, set \
                 `fer_below`, or leave out the highest SNRs"
            }
            _ => "Lower `max_frames`",
        };
        let time = words::duration(seconds);
        (seconds > YEAR_SECONDS).then(|| format!("stop: allows {time} of one core. {way}"))
    }
}

/// What a resolved `decoder` section surely does not mean. It starts with that word.
pub fn of_decoder(decoder: &proto::Decoder) -> Option<String> {
    let format = decoder.fixed_point.as_ref().filter(|_| decoder.schedule() == "layered")?;
    let (beliefs, messages) = (format.belief_bits(), format.message_bits());
    // Words mostly end before beliefs of a wider range saturate.
    let saturates = format.step() * f64::from(1 << (beliefs - 1)) <= 64.0;
    (saturates && beliefs < messages + 2).then(|| {
        format!(
            "decoder.fixed_point.belief_bits: with {beliefs} bits beside messages of {messages}, \
             layered beliefs collapse once they saturate, and errors can rise with the SNR. Two \
             bits more than the messages avoid that"
        )
    })
}

/// Between double quotes, the start of `\beta` or `\tau` is an escape.
pub(crate) fn of_escapes(field: &str, text: &str) -> Option<String> {
    let escapes = [
        ('\u{8}', "\\b", "a backspace"),
        ('\t', "\\t", "a tab"),
        ('\n', "\\n", "a line break"),
        ('\u{c}', "\\f", "a page break"),
        ('\r', "\\r", "a carriage return"),
        ('\u{1b}', "\\e", "an escape character"),
    ];
    let (_, escape, meaning) = escapes.into_iter().find(|(control, ..)| text.contains(*control))?;
    Some(format!(
        "{field}: holds {meaning}, which is what {escape} means between double quotes. For a \
         backslash, put the text in single quotes, as in '$\\beta$'"
    ))
}
