//! Runs the real binary on a free loopback port, and talks to it.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Mutex, mpsc};

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;
use ureq::{Agent, Body, http::Response};

use crate::Reply;

pub struct Server {
    process: Child,
    log: Mutex<mpsc::Receiver<String>>,
    client: Agent,
    /// The host and port.
    pub address: String,
}

pub fn command(database: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shop-server"));
    command.args(["--address", "127.0.0.1:0", "--database"]);
    command.arg(database);
    command
}

impl Server {
    /// Returns once the server accepts requests. Its data is in `folder`.
    pub fn start(folder: &Path) -> Self {
        Self::spawn(command(&folder.join("shop.db")).stderr(Stdio::piped()))
    }

    /// Returns once the server accepts requests. Its log is read if the command pipes it.
    pub fn spawn(command: &mut Command) -> Self {
        let mut process = command.stdout(Stdio::piped()).spawn().unwrap();

        let (sender, log) = mpsc::channel();
        let stderr = process.stderr.take().map(BufReader::new);
        std::thread::spawn(move || {
            for line in stderr.into_iter().flat_map(BufRead::lines).map_while(Result::ok) {
                eprintln!("{line}"); // Shown if the test fails.
                sender.send(line).ok();
            }
        });

        let mut line = String::new();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        output.read_line(&mut line).unwrap();
        let address = line.trim().strip_prefix("listening on http://");
        // No connection is reused: the server may close one on which it refused a body unread.
        let config =
            Agent::config_builder().max_idle_connections(0).http_status_as_error(false).proxy(None);
        Self {
            process,
            log: Mutex::new(log),
            client: config.build().into(),
            address: address.expect("the server prints its address").to_owned(),
        }
    }

    pub fn get(&self, path: &str) -> Reply {
        reply(self.client.get(self.url(path)).call().unwrap())
    }

    pub fn post(&self, path: &str, body: &Value) -> Reply {
        self.try_post(path, body).expect("the server answers")
    }

    /// Gives `None` if the connection is refused, or closed without an answer.
    pub fn try_post(&self, path: &str, body: &Value) -> Option<Reply> {
        let request = self.client.post(self.url(path)).header("content-type", "application/json");
        request.header("caller", "kiosk").send(body.to_string()).ok().map(reply)
    }

    pub fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.process), signal).unwrap();
    }

    pub fn wait_for_log(&self, text: &str) {
        let log = self.log.lock().unwrap();
        assert!(log.iter().any(|line| line.contains(text)));
    }

    /// The lines not yet read, once the process has ended.
    pub fn rest_of_log(&self) -> String {
        self.log.lock().unwrap().iter().collect::<Vec<_>>().join("\n")
    }

    pub fn wait(mut self) -> ExitStatus {
        self.process.wait().unwrap()
    }

    fn url(&self, path: &str) -> String {
        format!("http://{}{path}", self.address)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

fn reply(mut response: Response<Body>) -> Reply {
    assert_eq!(response.headers()["content-type"], "application/json");
    let body = serde_json::from_reader(response.body_mut().as_reader()).unwrap();
    (response.status().as_u16(), body)
}
