//! `figsplice view`: the server by itself, and its page in a browser.

mod browser;
mod http;
mod page;
mod server;

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use crate::support::Scratch;
use http::Answer;

/// A server that a test has started, and that ends with the test.
struct Service {
    child: Child,
    port: u16,
}

impl Service {
    /// Waits for the line in which the server names its port, just after `lead`.
    fn start(command: &mut Command, lead: &str) -> Self {
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let port = BufReader::new(child.stdout.as_mut().unwrap())
            .lines()
            .find_map(|line| line.ok()?.split_once(lead)?.1.split(['/', '.']).next()?.parse().ok());
        Self { child, port: port.expect("a port") }
    }

    fn view(scratch: &Scratch, arguments: &[&str]) -> Self {
        Self::start(scratch.command("figsplice").arg("view").args(arguments), "http://127.0.0.1:")
    }

    fn host(&self) -> String {
        format!("Host: 127.0.0.1:{}", self.port)
    }

    fn ask(&self, line: &str) -> Answer {
        http::request(self.port, line, &[&self.host()], "")
    }
}

impl Drop for Service {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
