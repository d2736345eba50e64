//! `ReplayService`: what a client needs to run a frame of a rare-event job again.

use fadelab_proto::{
    GetPointTaskRequest, GetPointTaskResponse, replay_service_server::ReplayService,
};
use tonic::{Request, Response, Status};

use crate::Coordinator;

pub(crate) struct Replays(pub Coordinator);

#[tonic::async_trait]
impl ReplayService for Replays {
    async fn get_point_task(
        &self,
        request: Request<GetPointTaskRequest>,
    ) -> Result<Response<GetPointTaskResponse>, Status> {
        let GetPointTaskRequest { job, point } = request.into_inner();
        let task = self.0.store.task_of_point(job, point).await?;
        Ok(Response::new(GetPointTaskResponse { task }))
    }
}
