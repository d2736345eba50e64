//! A client that has no .proto files.

use crate::support::{CODED, Cluster, Run};

#[test]
fn grpcurl_submits_a_job_and_reads_its_results() {
    let cluster = Cluster::start("");
    let list = ["-plaintext", &cluster.address, "list"];
    let services = cluster.folder.program("grpcurl").args(list).finish().ok();
    for service in ["fadelab.v1.JobService", "fadelab.v1.WorkerService", "grpc.health.v1.Health"] {
        assert!(services.contains(service), "{services}");
    }
    let check = ["-plaintext", &cluster.address, "grpc.health.v1.Health/Check"];
    assert!(cluster.folder.program("grpcurl").args(check).finish().ok().contains("\"SERVING\""));

    let request = cluster.folder.command("check - --format json").start_with(CODED).wait().ok();
    let job = cluster.call("JobService/SubmitJob", &request)[0].to_string();
    let waiting = cluster.call("JobService/GetResults", &job).remove(0);
    let waiting = waiting["rows"].as_array().unwrap();
    assert!(waiting.iter().all(|row| row["status"] == "running" && row.get("value").is_none()));

    let _worker = cluster.worker("");
    assert_eq!(cluster.call("JobService/WatchJob", &job).last().unwrap()["job"]["status"], "done");
    let rows = cluster.call("JobService/GetResults", &job).remove(0);
    assert_eq!(rows["rows"][0]["esn0_db"], 2, "a column has one name everywhere");
    let rows: fadelab_proto::GetResultsResponse = serde_json::from_value(rows).unwrap();
    assert_eq!(rows.rows.len(), waiting.len());
    let here = cluster.folder.command("run - --format csv").start_with(CODED).wait().ok();
    assert_eq!(fadelab_common::rows::to_csv(&rows.rows), here);

    // A sound matrix in the coordinator's own folder, which it must not open.
    let path = cluster.folder.write("h.alist", "2 1\n1 2\n1 1\n2\n1\n1\n1 2\n");
    let bad_requests = [
        (request.replace("0.974679", "\"NaN\""), "channel.gauss_markov.alpha"),
        (request.replace("\"layered\"", "\"serial\""), "ber.decoder.schedule"),
        (
            request.replace("\"length\": 100,", &format!("\"matrix_hash\": {path:?},")),
            "ber.levels[0]",
        ),
        ("{}".to_owned(), "experiment"),
    ];
    for (request, field) in bad_requests {
        let refusal = cluster.grpcurl("JobService/SubmitJob", &request).stderr;
        assert!(refusal.contains("InvalidArgument") && refusal.contains(field), "{refusal}");
    }
    assert_eq!(cluster.call("JobService/ListJobs", "{}")[0]["jobs"].as_array().unwrap().len(), 1);
}
