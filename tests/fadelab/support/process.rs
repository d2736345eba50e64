//! Programs that run to their end, and programs that run beside a test.

use std::{
    fs::File,
    io::{Read, Write},
    process::{Child, Command, ExitStatus, Stdio},
};

use tempfile::NamedTempFile;

use super::wait_until;

/// What a program left behind.
#[derive(Debug)]
pub struct Finished {
    /// `None` if a signal ended it.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Finished {
    /// Its standard output, if it succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.code, Some(0), "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn fails(self, code: i32, cause: &str) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.stderr);
        assert!(self.stderr.contains(cause), "no {cause:?} in {:?}", self.stderr);
        self
    }
}

pub trait Run {
    /// With this on its standard input.
    fn start_with(&mut self, input: &str) -> Process;

    fn start(&mut self) -> Process {
        self.start_with("")
    }

    #[track_caller]
    fn finish(&mut self) -> Finished {
        self.start().wait()
    }
}

impl Run for Command {
    fn start_with(&mut self, input: &str) -> Process {
        let [mut stdin, stdout, stderr] = [(); 3].map(|()| NamedTempFile::new().unwrap());
        stdin.write_all(input.as_bytes()).unwrap();
        let stream = |file: &NamedTempFile| Stdio::from(file.reopen().unwrap());
        let child =
            self.stdin(stream(&stdin)).stdout(stream(&stdout)).stderr(stream(&stderr)).spawn();
        let program = self.get_program().display().to_string();
        let child = child.unwrap_or_else(|error| panic!("{program}: {error}. Run scripts/test"));
        Process { child, program, stdout, stderr }
    }
}

/// Dropping it kills it, and shows the end of its log if the test failed.
pub struct Process {
    child: Child,
    program: String,
    stdout: NamedTempFile,
    stderr: NamedTempFile,
}

impl Process {
    pub fn id(&self) -> u32 {
        self.child.id()
    }

    /// Such as `TERM` or `STOP`.
    pub fn signal(&self, name: &str) {
        let kill = format!("kill -s {name} {}", self.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    pub fn kill(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }

    pub fn exit_status(&mut self) -> Option<ExitStatus> {
        self.child.try_wait().unwrap()
    }

    #[track_caller]
    pub fn wait(mut self) -> Finished {
        wait_until(&format!("{} exits", self.program), || self.exit_status().is_some());
        let code = self.exit_status().and_then(|status| status.code());
        Finished { code, stdout: read(&self.stdout), stderr: self.log() }
    }

    /// Its standard error so far.
    pub fn log(&self) -> String {
        read(&self.stderr)
    }

    #[track_caller]
    pub fn wait_for_log(&mut self, text: &str) {
        wait_until(&format!("{} says {text:?}", self.program), || {
            let exited = self.exit_status().is_some();
            let said = self.log().contains(text);
            assert!(said || !exited, "{} exited before it said {text:?}", self.program);
            said
        });
    }
}

fn read(file: &NamedTempFile) -> String {
    let mut bytes = Vec::new();
    File::open(file).unwrap().read_to_end(&mut bytes).unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
        if std::thread::panicking() {
            let log = self.log();
            let last: Vec<_> = log.lines().skip(log.lines().count().saturating_sub(15)).collect();
            eprintln!("--- {} ({})\n{}", self.program, self.id(), last.join("\n"));
        }
    }
}
