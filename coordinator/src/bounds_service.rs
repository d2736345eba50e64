//! `BoundsService`: the finite-length limits of a job.

use fadelab_common::FrameBounds;
use fadelab_proto::{GetBoundsRequest, GetBoundsResponse, bounds_service_server::BoundsService};
use tonic::{Request, Response, Status};

use crate::{Coordinator, store::LimitState, tasks::compute};

pub(crate) struct Bounds(pub Coordinator);

#[tonic::async_trait]
impl BoundsService for Bounds {
    async fn get_bounds(
        &self,
        request: Request<GetBoundsRequest>,
    ) -> Result<Response<GetBoundsResponse>, Status> {
        let GetBoundsRequest { job } = request.into_inner();
        let experiment = self.0.store.experiment(job).await?;
        let hash = compute(move || Ok(FrameBounds::of(&experiment).ok().map(|it| it.hash())));
        let Some(hash) = hash.await? else { return Ok(Response::new(Default::default())) };
        let state = self.0.store.limit::<FrameBounds>(&hash).await?;
        if matches!(state, LimitState::Missing) {
            self.0.want::<FrameBounds>(job);
        }
        Ok(Response::new(match state {
            LimitState::Found(found) => {
                GetBoundsResponse { bounds: found.map(Into::into), pending: false }
            }
            _ => GetBoundsResponse { bounds: None, pending: true },
        }))
    }
}
