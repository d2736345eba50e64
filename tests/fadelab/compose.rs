//! docker-compose.yml and the Dockerfile, on a real engine. `scripts/test-compose` runs this.

use std::process::Command;

use crate::support::{CODED, Feeder, Finished, Folder, Run, free_port, wait_until};

struct Project {
    name: String,
    port: u16,
}

impl Project {
    /// `FADELAB_TEST_COMPOSE` is the command, such as `docker compose`.
    fn command(&self, arguments: &str) -> Command {
        let program = std::env::var("FADELAB_TEST_COMPOSE").expect("run scripts/test-compose");
        let mut words = program.split(' ');
        let mut command = Command::new(words.next().unwrap());
        command.args(words).args(["--project-name", &self.name]).args(arguments.split(' '));
        command.current_dir(env!("CARGO_MANIFEST_DIR")).env("FADELAB_PORT", self.port.to_string());
        // These also override a developer's .env.
        command.envs([
            ("FADELAB_BIND", ""),
            ("FADELAB_TOKEN", ""),
            ("FADELAB_WORKER_TOKEN", ""),
            ("FADELAB_WORKER_CPUS", "0.5"),
        ]);
        command
    }

    fn compose(&self, arguments: &str) -> Finished {
        self.command(arguments).finish()
    }

    fn containers(&self, service: &str) -> Vec<String> {
        let label =
            |key: &str, value: &str| format!("--filter label=com.docker.compose.{key}={value}");
        let filters = format!("{} {}", label("project", &self.name), label("service", service));
        docker(&format!("ps --quiet {filters}")).lines().map(str::to_owned).collect()
    }

    fn number(&self, query: &str) -> u64 {
        let mut psql = Command::new("docker");
        psql.args([
            "exec",
            &self.containers("postgres")[0],
            "psql",
            "-XAtU",
            "fadelab",
            "-c",
            query,
        ]);
        psql.finish().ok().trim().parse().unwrap()
    }

    /// Waits until that many workers are alive, and they have stored more batches.
    fn settle(&self, workers: u64) {
        let alive =
            "SELECT count(*) FROM worker_records WHERE alive_until > extract(epoch FROM now())";
        wait_until(&format!("{workers} workers are alive"), || self.number(alive) == workers);
        self.wait_for_progress();
    }

    fn wait_for_progress(&self) {
        let before = self.number("SELECT coalesce(sum(batches), 0) FROM runs");
        wait_until("more batches are stored", || {
            self.number("SELECT coalesce(sum(batches), 0) FROM runs") > before
        });
    }
}

impl Drop for Project {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.compose("logs --tail 20").stdout);
        }
        self.compose("down --volumes --rmi local --timeout 1");
    }
}

#[track_caller]
fn docker(arguments: &str) -> String {
    Command::new("docker").args(arguments.split(' ')).finish().ok()
}

#[test]
#[ignore = "needs a Docker engine"]
fn compose_scales_and_loses_containers_and_the_rows_stay_the_same() {
    let project = Project { name: format!("fadelabtest{}", std::process::id()), port: free_port() };
    // A whole build may take any time.
    assert!(project.command("build").status().unwrap().success());
    project.compose("up --detach").ok();
    let url = format!("127.0.0.1:{}", project.port);
    let coordinator = &project.containers("coordinator")[0];
    assert_eq!(docker(&format!("port {coordinator}")).trim(), format!("50051/tcp -> {url}"));
    assert_eq!(docker(&format!("port {}", project.containers("postgres")[0])), "");
    assert_eq!(
        docker(&format!("inspect --format {{{{.Config.User}}}} {coordinator}")).trim(),
        "65532:65532"
    );

    let feeder = Feeder::start(
        url.clone(),
        CODED.replace("errors = 120", "errors = 400").replace("300", "1000"),
    );
    project.settle(1);
    assert_eq!(
        project.number("SELECT max(threads) FROM worker_records"),
        1,
        "the CPU limit is respected"
    );
    for workers in [4, 2] {
        project.compose(&format!("up --detach --no-recreate --scale worker={workers}")).ok();
        project.settle(workers);
    }
    let workers = project.containers("worker");
    docker(&format!("kill {}", workers[0]));
    project.wait_for_progress();
    docker(&format!("start {}", workers[0]));
    let network = format!("{}_default {}", project.name, workers[1]);
    docker(&format!("network disconnect {network}"));
    project.settle(1);
    docker(&format!("network connect {network}"));
    project.compose("restart coordinator").ok();
    project.settle(2);
    let jobs = feeder.verify();

    // The volume outlives the containers.
    project.compose("down --timeout 3").ok();
    project.compose("up --detach coordinator").ok();
    let listed = Folder::new().fadelab(&format!("jobs --format csv --coordinator {url}")).ok();
    assert_eq!(listed.matches(",done,").count(), jobs);
}
