//! A coordinator process on Postgres, and the commands that use it.

use std::{
    io::{Read, Write},
    net::TcpStream,
    path::PathBuf,
    process::Command,
    sync::mpsc,
    thread::JoinHandle,
};

use fadelab_proto::Connection;
use serde_json::Value;

use super::{
    DEADLINE, Database, Finished, Folder, Postgres, Process, Run, free_port, reseeded, without_job,
};

pub struct Cluster {
    pub coordinator: Process,
    pub folder: Folder,
    pub database: Database,
    /// As in `127.0.0.1:12345`.
    pub address: String,
    binary: PathBuf,
    arguments: String,
}

impl Cluster {
    /// On a new database. `options` are the coordinator's.
    pub fn start(options: &str) -> Self {
        Self::on(Postgres::database(), options)
    }

    pub fn on(database: Database, options: &str) -> Self {
        Self::of(Folder::binary(), database, options)
    }

    /// Only the coordinator is this `binary`.
    pub fn of(binary: PathBuf, database: Database, options: &str) -> Self {
        let (folder, address) = (Folder::new(), format!("127.0.0.1:{}", free_port()));
        let arguments =
            format!("coordinator --listen {address} --database {} {options}", database.url);
        let mut command = folder.program(&binary);
        let mut coordinator =
            command.args(arguments.split_whitespace()).env("FADELAB_LOG", "fadelab=debug").start();
        coordinator.wait_for_log("listening on");
        Self { coordinator, folder, database, address, binary, arguments }
    }

    /// With SIGKILL. It does not wait for the new one.
    pub fn restart(&mut self) {
        self.coordinator.kill();
        self.coordinator =
            self.folder.program(&self.binary).args(self.arguments.split_whitespace()).start();
    }

    pub fn url(&self) -> String {
        format!("http://{}", self.address)
    }

    pub fn connection(&self, token: Option<&str>) -> Connection {
        let bearer = token.map(|token| format!("Bearer {token}").parse().unwrap());
        Connection::network(vec![self.url().parse().unwrap()], bearer)
    }

    /// `fadelab`, pointed at this coordinator.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.folder.command(arguments);
        command.env("FADELAB_COORDINATOR", self.url());
        command
    }

    #[track_caller]
    pub fn fadelab(&self, arguments: &str) -> Finished {
        self.command(arguments).finish()
    }

    /// `method` is as in `JobService/GetJob`, and `request` is JSON.
    pub fn grpcurl(&self, method: &str, request: &str) -> Finished {
        let (mut grpcurl, method) =
            (self.folder.program("grpcurl"), format!("fadelab.v1.{method}"));
        grpcurl.args(["-plaintext", "-d", "@", &self.address, &method]).start_with(request).wait()
    }

    /// The replies that [`Self::grpcurl`] gets.
    #[track_caller]
    pub fn call(&self, method: &str, request: &str) -> Vec<Value> {
        let replies = self.grpcurl(method, request).ok();
        serde_json::Deserializer::from_str(&replies).into_iter().map(Result::unwrap).collect()
    }

    /// On one thread.
    pub fn worker(&self, options: &str) -> Process {
        self.command(&format!("worker --threads 1 {options}")).start()
    }

    #[track_caller]
    pub fn submit(&self, experiment: &str) -> u64 {
        self.command("submit -").start_with(experiment).wait().ok().trim_end().parse().unwrap()
    }

    /// Waits for the job, and gives its CSV without the `job` column.
    #[track_caller]
    pub fn rows(&self, job: u64) -> String {
        without_job(&self.fadelab(&format!("watch {job} --format csv")).ok())
    }

    /// The job as `fadelab jobs` lists it.
    pub fn job(&self, job: u64) -> Value {
        let jobs: Vec<Value> =
            serde_json::from_str(&self.fadelab("jobs --format json").ok()).unwrap();
        jobs.into_iter().find(|listed| listed["job"] == job).unwrap()
    }
}

/// Sends a request such as `GET /metrics`, and returns the status and the whole response.
pub fn http(address: &str, request: &str, headers: &[&str]) -> (u16, String) {
    let mut socket = TcpStream::connect(address).unwrap();
    socket.set_read_timeout(Some(DEADLINE)).unwrap();
    let mut text = format!("{request} HTTP/1.1\r\nConnection: close\r\nContent-Length: 0\r\n");
    if !headers.iter().any(|header| header.starts_with("Host:")) {
        text += &format!("Host: {address}\r\n");
    }
    text.extend(headers.iter().flat_map(|header| [header, "\r\n"]).chain(["\r\n"]));
    socket.write_all(text.as_bytes()).unwrap();
    let mut response = Vec::new();
    socket.read_to_end(&mut response).unwrap();
    let response = String::from_utf8_lossy(&response).into_owned();
    (response[9..12].parse().unwrap(), response)
}

/// Keeps a cluster busy with one `submit --wait` after another, each with a new seed.
pub struct Feeder {
    stop: mpsc::Sender<()>,
    results: JoinHandle<Vec<(String, String)>>,
}

impl Feeder {
    pub fn start(coordinators: String, experiment: String) -> Self {
        let (stop, stopped) = mpsc::channel();
        let results = std::thread::spawn(move || {
            let (folder, mut results) = (Folder::new(), Vec::new());
            let arguments = format!("submit - --wait --format csv --coordinator {coordinators}");
            while stopped.try_recv() == Err(mpsc::TryRecvError::Empty) {
                let experiment = reseeded(&experiment, results.len() as u64);
                let finished = folder.command(&arguments).start_with(&experiment).wait();
                // A new command gives up on a cluster that does not answer at all. It sent nothing.
                if finished.code == Some(0) || finished.stderr.contains("submitted job") {
                    results.push((experiment, without_job(&finished.ok())));
                }
            }
            results
        });
        Self { stop, results }
    }

    /// Lets the last job end, and checks each against `fadelab run`. Returns how many there were.
    pub fn verify(self) -> usize {
        drop(self.stop);
        let results = self.results.join().unwrap();
        assert!(!results.is_empty());
        for (experiment, rows) in &results {
            assert_eq!(*rows, Folder::rows_of(experiment));
        }
        results.len()
    }
}
