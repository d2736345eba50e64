//! From the SNR, or the rate, that was asked for to a scheme that has been simulated.

use std::collections::BTreeMap;

use fadelab_client::{Error, Event, Result, Session};

use super::{
    confirm::{CheckedPlan, Outcome, confirm},
    plan::Plan,
    snr_search::{HIGHEST_DB, Next, SnrSearch, decibels},
    spec::DesignSpec,
};

pub async fn meet(spec: &DesignSpec, session: &Session) -> Result<Box<CheckedPlan>> {
    let is_searched = spec.takes_snr && spec.esn0_db.is_none();
    let outcome = match spec.options.rate {
        Some(rate) if is_searched => lowest_snr(spec, session, rate).await?,
        _ => {
            let plan = Plan::new(spec, &spec.probe(session, spec.esn0_db)).await?;
            confirm(spec, session, plan).await?
        }
    };
    match (outcome, spec.options.rate) {
        (Outcome::Enough(checked), _) => Ok(checked),
        (Outcome::Short(carried), Some(rate)) if carried > 0.0 => Err(Error::BadOption(format!(
            "`rate` {rate} is out of reach: such a scheme carries {carried:.4} {}",
            if is_searched { format!("at {HIGHEST_DB} dB") } else { "there".to_owned() }
        ))),
        (Outcome::Short(_), _) => Err(Error::BadOption(
            "no level can carry data. Use more `levels`, a longer frame or a higher SNR".into(),
        )),
    }
}

async fn lowest_snr(spec: &DesignSpec, session: &Session, rate: f64) -> Result<Outcome> {
    let mut search = SnrSearch::new(rate, &|esn0_db| spec.capacity_bound(esn0_db));
    let mut plans: BTreeMap<i32, Plan> = BTreeMap::new();
    let mut lowest = None;
    loop {
        match search.next() {
            Next::Plan(step) => {
                let esn0_db = decibels(step);
                let plan = Plan::new(spec, &spec.probe(session, Some(esn0_db))).await?;
                let notice = format!("at {esn0_db} dB the rules give rate {:.4}", plan.rate());
                session.client().observer().emit(Event::Notice(&notice));
                search.planned(step, plan.rate());
                plans.insert(step, plan);
            }
            Next::Confirm(step) => match confirm(spec, session, plans[&step].clone()).await? {
                Outcome::Enough(checked) => {
                    search.confirmed(step);
                    lowest = Some(checked);
                }
                Outcome::Short(carried) => search.fell_short(step, carried),
            },
            Next::Stop => {
                let short = || Outcome::Short(search.rate_at_highest_snr());
                return Ok(lowest.map_or_else(short, Outcome::Enough));
            }
        }
    }
}
