//! The choice of each level's graph.

use fadelab_client::Result;
use fadelab_common::{Experiment, Matrices};
use fadelab_proto as proto;

use crate::blocking;

/// Gives each built code the seed whose graph has the least harmful cycles and trapping sets.
pub async fn choose(mut scheme: proto::Experiment) -> Result<proto::Experiment> {
    let request = scheme.clone();
    let valid =
        blocking::spawn(move || Ok(Experiment::new(request, &Matrices::default())?)).await?;
    let levels = &mut scheme.ber.get_or_insert_default().levels;
    let specs: Vec<_> = (1..=levels.len()).map(|level| valid.code_spec(level).cloned()).collect();
    let seeds = specs.into_iter().map(|spec| move || Ok(spec.map(|spec| spec.best_seed())));
    for (level, seed) in levels.iter_mut().zip(blocking::all(Vec::from_iter(seeds)).await?) {
        level.seed = seed;
    }
    Ok(scheme)
}
