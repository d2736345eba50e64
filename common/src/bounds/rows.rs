//! Finite-length limits as rows of results.

use std::sync::atomic::AtomicBool;

use fadelab_link::InstructionSet;
use fadelab_link::bounds::{BiAwgnCode, Bound, LEAST_FER, check_target, normal_score, normal_tail};
use fadelab_link::theory::bisect;
use fadelab_proto::Row;

use super::FrameBounds;
use super::sampling::{Span, interpolate};
use super::survey::Survey;
use crate::Invalid;
use crate::interval::normal_limit;

const OUTAGE: &str = "outage";
/// The statuses that warn.
const UNRELIABLE: &str = "unreliable";
const UNDERFLOW: &str = "underflow";
const UNREACHED: &str = "unreached";

impl FrameBounds {
    /// A row for each limit at an Es/N0 in dB, which a channel of bits does not take. `set` changes
    /// the speed and no number. A measured limit takes up to a second.
    pub fn rows(&self, esn0_db: Option<f64>, set: InstructionSet) -> Result<Vec<Row>, Invalid> {
        let survey = self.survey()?;
        let db = match (esn0_db, survey.as_ref().is_none_or(Survey::has_snr)) {
            (Some(db), true) => self.check_snr(db)?,
            (None, false) => 0.0,
            (None, true) => return Err(Invalid::new("esn0_db", "is missing")),
            (Some(_), false) => return Err(no_snr("esn0_db")),
        };
        let rows = match &survey {
            None => {
                self.exact_bounds().map(|it| self.exact_row(it, db)).collect::<Result<_, _>>()?
            }
            Some(survey) => {
                let outage =
                    self.outage(survey).map(|it| row(OUTAGE, it.probability(db), "computed"));
                Vec::from_iter([self.measured_row(survey, db, set)?].into_iter().chain(outage))
            }
        };
        Ok(rows.into_iter().map(|row| self.placed(row, esn0_db)).collect())
    }

    /// A row for each limit, at the SNR where it falls to `fer`. That is also the row's `x`.
    pub fn rows_for_fer(&self, fer: f64, set: InstructionSet) -> Result<Vec<Row>, Invalid> {
        check_target(fer)?;
        let met = |name: &str, found: Option<(f64, Row)>| match found {
            Some((db, row)) => Row { x: Some(fer), value: Some(fer), ..self.placed(row, Some(db)) },
            None => Row { x: Some(fer), value: None, ..row(name, fer, UNREACHED) },
        };
        let Some(survey) = self.survey()? else {
            let of_bound = |bound: Bound| {
                let db = self.code.esn0_db_for(bound, fer)?.map(|db| db + self.symbol_db());
                let found = db.map(|db| Ok((db, self.exact_row(bound, db)?)));
                Ok(met(bound.name(), found.transpose()?))
            };
            return self.exact_bounds().map(of_bound).collect();
        };
        if !survey.has_snr() {
            return Err(no_snr("fer"));
        }
        let target = normal_score(fer);
        let span = Span { low: target, high: target, step: 0.2, widest_db: 0.5, most_points: 24 };
        let score = |db| survey.measure(db, set, &AtomicBool::new(false)).map(|it| it.score);
        let scores = span.sample(survey.limit_db(), score).map_err(|_| failure())?;
        let db = interpolate(scores.into_iter().map(|(db, score)| (score, db)), target);
        let found = db.map(|db| Ok((db, self.measured_row(&survey, db, set)?)));
        let mut rows = vec![met(Bound::NormalApproximation.name(), found.transpose()?)];
        if let Some(outage) = self.outage(&survey) {
            let (low, high) = BiAwgnCode::ESN0_DB.into_inner();
            let is_above = |db| outage.probability(db) > fer;
            let db = (!is_above(high)).then(|| bisect(low, high, is_above));
            rows.push(met(OUTAGE, db.map(|db| (db, row(OUTAGE, fer, "computed")))));
        }
        Ok(rows)
    }

    /// Passes on an Es/N0 in dB at which the limits can be found.
    pub fn check_snr(&self, esn0_db: f64) -> Result<f64, Invalid> {
        let (low, high) = BiAwgnCode::ESN0_DB.into_inner();
        let low = (low + self.symbol_db()).ceil();
        let problem = || format!("is {esn0_db:.2}, but the limits take {low} to {high}");
        let taken = Some(esn0_db).filter(|db| (low..=high).contains(db));
        taken.ok_or_else(|| Invalid::new("esn0_db", problem()))
    }

    fn placed(&self, row: Row, esn0_db: Option<f64>) -> Row {
        Row { esn0_db, ebn0_db: esn0_db.map(|db| db - 10.0 * libm::log10(self.rate())), ..row }
    }

    fn exact_row(&self, bound: Bound, esn0_db: f64) -> Result<Row, Invalid> {
        let fer = |bound| self.code.fer(bound, esn0_db - self.symbol_db());
        let value = fer(bound)?;
        if bound != Bound::NormalApproximation {
            return Ok(row(bound.name(), value, "computed"));
        }
        let is_sound = (fer(Bound::MetaConverse)? / 2.0..=2.0 * fer(Bound::Rcu)?).contains(&value);
        let row = row(bound.name(), value, "computed");
        Ok(if is_sound { row } else { Row { status: UNRELIABLE.to_owned(), ..row } })
    }

    fn measured_row(&self, survey: &Survey, db: f64, set: InstructionSet) -> Result<Row, Invalid> {
        let measured = survey.measure(db, set, &AtomicBool::new(false)).map_err(|_| failure())?;
        let margin = normal_limit(0.95) * measured.standard_error;
        let fer = |score| Some(normal_tail(score)).filter(|&it| it >= LEAST_FER).unwrap_or(0.0);
        let name = Bound::NormalApproximation.name();
        let row = Row {
            low: Some(fer(measured.score + margin)),
            high: Some(fer(measured.score - margin).max(LEAST_FER)),
            frames: Some(measured.segments),
            ..row(name, fer(measured.score), survey.method().name())
        };
        let is_sound = !measured.is_skewed && row.value() > 0.0 && self.outage(survey).is_none();
        Ok(if is_sound { row } else { Row { status: UNRELIABLE.to_owned(), ..row } })
    }

    /// Whether the limits are those of a receiver that is told the channel's gains.
    pub fn knows_gains(&self) -> bool {
        matches!(self.survey(), Ok(Some(it)) if it.method() == super::BoundsMethod::KnownState)
    }
}

fn row(quantity: &str, fer: f64, status: &str) -> Row {
    let row = Row { quantity: quantity.to_owned(), ..Row::default() };
    if fer < LEAST_FER {
        let (value, high) = (Some(0.0), Some(LEAST_FER));
        return Row { value, low: value, high, status: UNDERFLOW.to_owned(), ..row };
    }
    Row { value: Some(fer), status: status.to_owned(), ..row }
}

fn no_snr(field: &str) -> Invalid {
    Invalid::new(field, "needs a channel with an SNR")
}

fn failure() -> Invalid {
    Invalid::new("channel", "gave a frame whose information could not be measured")
}
