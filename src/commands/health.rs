//! `fadelab health`.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use tonic_health::pb::{
    HealthCheckRequest, health_check_response::ServingStatus, health_client::HealthClient,
};

use crate::{options::RemoteArgs, output::print};

const EXAMPLES: &str = "\
Examples:
  fadelab health --coordinator http://lab:50051

It needs no token. The coordinator is http://127.0.0.1:50051 unless one is named.";

/// Ask whether a coordinator and its database are ready; the exit status is 1 if not
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    remote: RemoteArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let mut client = HealthClient::new(args.remote.remote().connection()?);
    let check = client.check(HealthCheckRequest::default());
    let reply = tokio::time::timeout(Duration::from_secs(5), check).await;
    let reply = reply
        .ok()
        .context("the coordinator does not answer")?
        .map_err(fadelab_client::Error::from)?;
    let ready = reply.get_ref().status() == ServingStatus::Serving;
    ensure!(ready, "the coordinator answers, but cannot use its database");
    print("ready\n")
}
