//! Headless Chromium, driven over the pipe of its DevTools protocol.

use std::{
    io::{BufRead, BufReader, Write},
    process::{Child, Command, Stdio},
    sync::mpsc,
    time::Instant,
};

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{DEADLINE, wait_until};

/// Chromium takes commands on descriptor 3 and answers on 4. It resolves no name, so it reaches
/// only loopback. Its sandbox refuses root, which is whom containers run tests as.
const LAUNCH: &str = r#"exec chromium-headless-shell --remote-debugging-pipe --user-data-dir="$1" \
    --no-sandbox --disable-gpu --no-proxy-server \
    --host-resolver-rules="MAP * ~NOTFOUND, EXCLUDE 127.0.0.1" 3<&0 4>&1 </dev/null >/dev/null"#;

/// Whether another page has loaded, with its script, since `isPrevious` was set.
const NEXT_PAGE: &str = "!window.isPrevious && document.readyState == 'complete'";

/// One tab.
pub struct Browser {
    process: Child,
    messages: mpsc::Receiver<Value>,
    session: Option<Value>,
    events: Vec<Value>,
    _profile: TempDir,
}

impl Browser {
    pub fn start() -> Self {
        let profile = TempDir::new().unwrap();
        let mut launch = Command::new("sh");
        launch.args(["-c", LAUNCH, "sh"]).arg(profile.path());
        launch.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = launch.spawn().unwrap();
        let (output, (sender, messages)) = (process.stdout.take().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            for message in BufReader::new(output).split(0).map_while(Result::ok) {
                let _ = sender.send(serde_json::from_slice(&message).unwrap_or_default());
            }
        });
        let mut browser =
            Self { process, messages, session: None, events: Vec::new(), _profile: profile };
        let tab = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attach = json!({ "targetId": tab["targetId"], "flatten": true });
        browser.session = Some(browser.call("Target.attachToTarget", attach)["sessionId"].take());
        for domain in ["Page", "Runtime", "Network", "Log"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser
    }

    /// Null if the page went away meanwhile.
    fn call(&mut self, method: &str, params: Value) -> Value {
        let mut request = json!({ "id": 1, "method": method, "params": params });
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        let _ = write!(self.process.stdin.as_ref().unwrap(), "{request}\0");
        loop {
            let mut message = self.receive();
            if message["id"] == 1 {
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    fn receive(&self) -> Value {
        let message = self.messages.recv_timeout(DEADLINE);
        message.expect("chromium-headless-shell does not answer. Run scripts/test")
    }

    fn take_event(&mut self, method: &str) -> Value {
        let started = Instant::now();
        loop {
            // A live page never falls silent.
            assert!(started.elapsed() < DEADLINE, "no {method}");
            if let Some(index) = self.events.iter().position(|event| event["method"] == method) {
                return self.events.remove(index)["params"].take();
            }
            self.events.push(self.receive());
        }
    }

    /// The parameters of each event of one kind so far.
    pub fn events(&self, method: &str) -> Vec<&Value> {
        let of_kind = self.events.iter().filter(|event| event["method"] == method);
        of_kind.map(|event| &event["params"]).collect()
    }

    pub fn open(&mut self, url: &str) {
        self.evaluate("window.isPrevious = true");
        self.call("Page.navigate", json!({ "url": url }));
        self.wait_for(NEXT_PAGE);
    }

    pub fn set_width(&mut self, width: u32) {
        let screen =
            json!({ "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", screen);
    }

    /// Null if the script throws.
    pub fn evaluate(&mut self, script: &str) -> Value {
        let request = json!({ "expression": script, "returnByValue": true, "awaitPromise": true });
        self.call("Runtime.evaluate", request)["result"]["value"].take()
    }

    #[track_caller]
    pub fn wait_for(&mut self, condition: &str) {
        wait_until(condition, || self.evaluate(&format!("Boolean({condition})")) == true);
    }

    /// Of the first element that matches.
    #[track_caller]
    pub fn text(&mut self, selector: &str) -> String {
        let text = self.evaluate(&format!("document.querySelector({selector:?}).textContent"));
        text.as_str().unwrap_or_else(|| panic!("no {selector}")).to_owned()
    }

    /// Clicks something that asks a question, and returns the question. If the answer is yes, it
    /// waits for the next page.
    pub fn click_and_answer(&mut self, selector: &str, accept: bool) -> String {
        self.evaluate(&format!("window.isPrevious = {accept}"));
        self.evaluate(&format!("setTimeout(() => document.querySelector({selector:?}).click())"));
        let dialog = self.take_event("Page.javascriptDialogOpening");
        self.call("Page.handleJavaScriptDialog", json!({ "accept": accept }));
        self.wait_for(NEXT_PAGE);
        dialog["message"].as_str().unwrap().to_owned()
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Waiting closes the pipe, on which Chromium ends all its processes.
        let _ = self.process.wait();
    }
}
