//! Chromium as a phone, driven over WebDriver on loopback.

use std::io::{BufRead, BufReader};
use std::net::SocketAddr;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::desktop::Process;
use crate::support::eventually;
use crate::web::exchange;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --no-proxy-server";

/// A running `chromedriver`.
pub struct Driver {
    _process: Process,
    address: SocketAddr,
}

impl Driver {
    pub fn start() -> Self {
        let mut command = Command::new("chromedriver");
        command.arg("--port=0").stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = Process(command.spawn().expect("chromedriver"));
        let mut lines = BufReader::new(process.0.stdout.as_mut().unwrap()).lines();
        let port = lines.find_map(|line| {
            line.unwrap().split_once("successfully on port ")?.1.trim_end_matches('.').parse().ok()
        });
        Self { _process: process, address: ([127, 0, 0, 1], port.unwrap()).into() }
    }

    fn send(&self, method: &str, path: &str, body: &Value) -> (u16, Value) {
        let body = if body.is_null() { String::new() } else { body.to_string() };
        let head = format!("Host: {}\r\nContent-Length: {}", self.address, body.len());
        let request = format!("{method} {path} HTTP/1.1\r\n{head}\r\n\r\n{body}");
        let (status, answer) = exchange(self.address, &request);
        (status, serde_json::from_slice::<Value>(&answer).unwrap()["value"].take())
    }

    /// A browser of its own, 360 pixels wide, which has opened `link` and saves into `downloads`.
    pub fn phone(&self, link: &str, downloads: &Path) -> Browser<'_> {
        let mut flags: Vec<&str> = FLAGS.split_whitespace().collect();
        flags.push("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if Path::new("/proc/self").metadata().unwrap().uid() == 0 {
            flags.push("--no-sandbox");
        }
        let options = json!({
            "args": flags,
            "mobileEmulation": { "deviceMetrics": { "width": 360, "height": 720, "pixelRatio": 2 } },
            "prefs": { "download.default_directory": downloads },
        });
        let wanted =
            json!({ "capabilities": { "alwaysMatch": { "goog:chromeOptions": options } } });
        let (status, session) = self.send("POST", "/session", &wanted);
        assert_eq!(status, 200, "{session}");
        let path = format!("/session/{}", session["sessionId"].as_str().unwrap());
        let browser = Browser { driver: self, path };
        browser.post("url", json!({ "url": link }));
        browser
    }
}

/// Closed when dropped.
pub struct Browser<'a> {
    driver: &'a Driver,
    path: String,
}

impl Browser<'_> {
    #[track_caller]
    fn send(&self, method: &str, command: &str, body: &Value) -> Value {
        let (status, value) = self.driver.send(method, &format!("{}/{command}", self.path), body);
        assert_eq!(status, 200, "{command}: {value}");
        value
    }

    #[track_caller]
    pub fn post(&self, command: &str, body: Value) -> Value {
        self.send("POST", command, &body)
    }

    /// A command of Chromium's own protocol.
    pub fn devtools(&self, command: &str, parameters: Value) -> Value {
        self.post("goog/cdp/execute", json!({ "cmd": command, "params": parameters }))
    }

    /// The value of an expression in the page.
    pub fn evaluate(&self, expression: &str) -> Value {
        self.post("execute/sync", json!({ "script": format!("return {expression}"), "args": [] }))
    }

    #[track_caller]
    pub fn tap(&self, selector: &str) {
        let found = self.post("element", json!({ "using": "css selector", "value": selector }));
        let id = found.as_object().unwrap().values().next().unwrap().as_str().unwrap();
        self.post(&format!("element/{id}/click"), json!({}));
    }

    /// Waits until the page shows `text`.
    #[track_caller]
    pub fn reads(&self, text: &str) {
        eventually(&format!("the page says `{text}`"), || {
            self.evaluate("document.body.innerText")
                .as_str()
                .unwrap()
                .replace('\u{a0}', " ")
                .contains(text)
        });
    }

    /// What a screen reader is given, each as "role: name".
    pub fn spoken(&self) -> Vec<String> {
        let tree = self.devtools("Accessibility.getFullAXTree", json!({}));
        let nodes = tree["nodes"].as_array().unwrap().iter().filter(|it| it["ignored"] == false);
        let word = |value: &Value| value["value"].as_str().unwrap_or_default().to_owned();
        nodes.map(|node| format!("{}: {}", word(&node["role"]), word(&node["name"]))).collect()
    }
}

impl Drop for Browser<'_> {
    fn drop(&mut self) {
        self.driver.send("DELETE", &self.path, &Value::Null);
    }
}
