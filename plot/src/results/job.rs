//! What a chart is made from.

use fadelab_common::{BoundCurves, CapacityLimit, Outage, frame_length_and_rate, parameters};
use fadelab_proto::{Channel, Experiment, Interleaver, Parameter, Row};

/// One job's part in a chart.
#[derive(Clone, Debug)]
pub struct JobResults {
    pub(super) experiment: Experiment,
    pub(super) rows: Vec<Row>,
    pub(super) limit: Option<CapacityLimit>,
    pub(super) bounds: Option<BoundCurves>,
    pub(super) engine_version: Option<u32>,
}

impl JobResults {
    /// A job's resolved experiment, and its rows.
    pub fn new(experiment: Experiment, rows: Vec<Row>) -> Self {
        Self { experiment, rows, limit: None, bounds: None, engine_version: None }
    }

    /// Marks a limit on a chart of error rates against the SNR, or of required SNRs.
    pub fn with_limit(self, limit: Option<CapacityLimit>) -> Self {
        Self { limit, ..self }
    }

    /// Its finite-length limits, for a chart whose selection [shows them](crate::Selection::shows_bounds).
    pub fn with_bounds(self, bounds: Option<BoundCurves>) -> Self {
        Self { bounds, ..self }
    }

    pub(super) fn id(&self) -> u64 {
        self.rows.first().map_or(0, |row| row.job)
    }

    pub(super) fn has(&self, quantity: &str) -> bool {
        self.rows.iter().any(|row| row.quantity == quantity)
    }

    /// Whether it has several levels, but all of its rows are of one.
    pub(super) fn has_one_of_its_levels(&self) -> bool {
        let level = self.rows.first().and_then(|row| row.level);
        let is_alone = level.is_some() && self.rows.iter().all(|row| row.level == level);
        is_alone && self.levels() > 1
    }

    /// How many its frames have. Its rows may be those of only some.
    pub(super) fn levels(&self) -> u32 {
        let listed = self.experiment.ber.as_ref().map(|ber| ber.levels.len() as u32);
        listed
            .or_else(|| Some(levels_and_kind(self.experiment.interleaver.as_ref()?)?.0))
            .unwrap_or(1)
    }

    pub(super) fn parameters(&self) -> &[Parameter] {
        self.rows.first().map_or(&[], |row| &row.parameters)
    }

    pub(super) fn parameter(&self, key: &str) -> Option<&Parameter> {
        parameters::find(self.parameters(), key)
    }

    /// Whether its SNRs were given, or are searched, as Eb/N0.
    pub(super) fn is_by_ebn0(&self) -> bool {
        self.experiment.asks_for_ebn0()
    }

    /// Whether the two have one channel, and the same points unless a name tells those apart.
    pub(super) fn has_link_of(&self, other: &Self) -> bool {
        let points = [self, other]
            .map(|it| Some(&it.experiment.modulation.as_ref()?.points).filter(|it| !it.is_empty()));
        self.experiment.channel == other.experiment.channel
            && points[0].zip(points[1]).is_none_or(|(a, b)| a == b)
    }

    /// Whether its limit is an outage probability. This is far quicker than finding that.
    pub(super) fn has_few_blocks(&self) -> bool {
        let block = self.experiment.channel.as_ref().and_then(Channel::block);
        let sizes = frame_length_and_rate(&self.experiment).zip(block);
        sizes.is_some_and(|((symbols, _), block)| {
            Outage::has_few_blocks(symbols as usize, block as usize)
        })
    }

    /// Or none, on a channel that takes none.
    pub(super) fn has_one_snr(&self) -> bool {
        let Experiment { esn0_db, ebn0_db, required_snr, .. } = &self.experiment;
        required_snr.is_none() && esn0_db.len().max(ebn0_db.len()) <= 1
    }

    /// Its id stands in for a blank name.
    pub(super) fn name(&self) -> String {
        let name = &self.experiment.name;
        if name.trim().is_empty() { format!("Job {}", self.id()) } else { name.clone() }
    }
}

/// How many levels an interleaver has, and the word for its kind.
pub(super) fn levels_and_kind(interleaver: &Interleaver) -> Option<(u32, &'static str)> {
    let Interleaver { rectangular, binary_weighted, psam, pattern, random } = interleaver;
    let kinds = [
        rectangular.as_ref().map(|fields| (fields.levels(), "rectangular")),
        binary_weighted.as_ref().map(|fields| (fields.levels(), "binary-weighted")),
        psam.as_ref().map(|_| (2, "PSAM")),
        pattern.as_ref().and_then(|fields| Some((*fields.order.iter().max()?, "patterned"))),
        random.as_ref().map(|fields| (fields.weights.len() as u32, "random")),
    ];
    kinds.into_iter().flatten().next()
}
