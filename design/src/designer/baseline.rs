//! The best scheme with one code and only pilots to help it, which a design is compared with.

use fadelab_client::{Result, Session};

use super::{
    options::{Codes, Options},
    plan::Plan,
    spec::DesignSpec,
    trials::locate_waterfalls,
};
use crate::layout::{Family, Layout};

/// It has the design's receiver, kind of codes, length and target. `None` where the design is such a
/// scheme itself, or the channel has no memory.
pub async fn pilots_only(
    spec: &DesignSpec,
    session: &Session,
    esn0_db: Option<f64>,
) -> Result<Option<Plan>> {
    if !spec.link.tracks_state() || spec.options.interleaver == Family::Psam {
        return Ok(None);
    }
    let options = Options {
        interleaver: Family::Psam,
        levels: None,
        best_levels: false,
        repeats: None,
        rate: None,
        ..spec.options.clone()
    };
    let mut own = DesignSpec { options, ..spec.clone() };
    own.sections.modulation.iter_mut().for_each(|it| it.interleave = Some("symbols".into()));
    let probe = own.probe(session, esn0_db);

    // Matching a code to every period would take longer than the design did.
    let mut quick = own.clone();
    quick.options.codes = Some(Codes::Standard);
    let mut plan = Plan::new(&quick, &probe).await?;
    if !probe.dealing.needs_pilots {
        let alone = Plan::of_layouts(&quick, &probe, &[Layout::Rectangular { levels: 1 }]).await?;
        // The longest periods differ from it by chance alone.
        plan = if plan.chosen().overall.low > alone.chosen().overall.high { plan } else { alone };
    }
    if own.codes() == Codes::Matched {
        plan = Plan::of_layouts(&own, &probe, &plan.neighbours()).await?;
    }
    locate_waterfalls(&own, session, &mut plan).await?;
    Ok(Some(plan))
}
