//! deploy/slurm/worker.sbatch on a one-node Slurm of the test's own.

use std::{os::unix::fs::PermissionsExt, process::Command};

use crate::support::{CODED, Cluster, Folder, Process, Run, endless, free_port, wait_until};

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/deploy/slurm/worker.sbatch");

fn configuration(folder: &str) -> String {
    format!(
        "ClusterName=test
        SlurmctldHost=localhost(127.0.0.1)
        SlurmctldPort={}
        SlurmdPort={}
        AuthInfo=socket={folder}/munge.socket
        StateSaveLocation={folder}/state
        SlurmdSpoolDir={folder}/spool
        SlurmctldPidFile={folder}/slurmctld.pid
        SlurmdPidFile={folder}/slurmd.pid
        ProctrackType=proctrack/linuxproc
        SelectType=select/cons_tres
        SelectTypeParameters=CR_CPU_Memory
        SlurmdParameters=config_overrides
        NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
        PartitionName=all Nodes=node Default=YES\n",
        free_port(),
        free_port()
    )
}

fn slurm(cluster: &Cluster, line: &str) -> Command {
    let mut words = line.split(' ');
    let mut command = cluster.folder.program(words.next().unwrap());
    let path = std::env::var("PATH").unwrap();
    command
        .args(words)
        .env("SLURM_CONF", cluster.folder.path().join("slurm.conf"))
        .env("PATH", format!("{}:{path}", Folder::binary().parent().unwrap().display()))
        .env("FADELAB_COORDINATOR", cluster.url());
    command
}

fn start_daemons(cluster: &Cluster) -> [Process; 3] {
    let folder = cluster.folder.path().display().to_string();
    cluster.folder.write("slurm.conf", configuration(&folder));
    let key = cluster.folder.write("munge.key", [(); 32].map(|()| fastrand::u8(..)));
    std::fs::set_permissions(key, PermissionsExt::from_mode(0o600)).unwrap();
    let files = ["key-file", "pid-file", "seed-file"]
        .map(|option| format!("--{option}={folder}/munge.{}", option.trim_end_matches("-file")));
    let munged = format!("munged -F --force --socket={folder}/munge.socket {}", files.join(" "));
    let munged = slurm(cluster, &munged).start();
    wait_until("munged listens", || cluster.folder.path().join("munge.socket").exists());
    let daemons = ["slurmctld -D", "slurmd -D -N node"];
    let [controller, node] = daemons.map(|daemon| slurm(cluster, daemon).start());
    wait_until("the node is idle", || slurm(cluster, "sinfo -ho %t").finish().stdout == "idle\n");
    [node, controller, munged]
}

#[test]
#[ignore = "needs root, and Debian's slurm-wlm"]
fn slurm_workers_finish_a_job_exit_when_idle_and_hand_their_work_back() {
    let cluster = Cluster::start("--lease-seconds 3600");
    let _daemons = start_daemons(&cluster);
    let sbatch = |options: &str| slurm(&cluster, &format!("sbatch --parsable {options} {SCRIPT}"));
    let queue_is_empty = || slurm(&cluster, "squeue -h").finish().ok().is_empty();

    let job = cluster.submit(CODED);
    sbatch("--array=1-2 --cpus-per-task=1").env("FADELAB_IDLE_EXIT", "2").finish().ok();
    assert_eq!(cluster.rows(job), Folder::rows_of(CODED));
    wait_until("the idle workers have exited", queue_is_empty);
    assert_eq!(cluster.database.sql("SELECT status, threads FROM workers"), "gone|1\ngone|1");

    cluster.submit(&endless(1));
    let allocation = sbatch("--cpus-per-task=2").finish().ok();
    let held = || cluster.database.number("SELECT count(*) FROM leases WHERE state = 'held'");
    wait_until("both threads have batches", || held() == 2.0);
    slurm(&cluster, &format!("scancel {}", allocation.trim())).finish().ok();
    wait_until("the cancelled worker has exited", queue_is_empty);
    assert_eq!(held(), 0.0);
}
