//! Headless Chromium, driven through `chromedriver` with real input events.

use std::time::{Duration, Instant};

use serde_json::{Value, json};

use super::Service;
use super::http::request;
use crate::support::Scratch;

/// WebDriver's codes for keys.
pub const SHIFT: char = '\u{e008}';
pub const LEFT: char = '\u{e012}';
pub const UP: char = '\u{e013}';
pub const RIGHT: char = '\u{e014}';
pub const DOWN: char = '\u{e015}';

const PATIENCE: Duration = Duration::from_secs(60);
const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --disable-dev-shm-usage \
    --window-size=1280,860";

pub struct Browser {
    driver: Service,
    session: String,
}

impl Browser {
    /// Shows the page of `viewer`. Downloads go to `scratch`.
    pub fn open(scratch: &Scratch, viewer: &Service) -> Self {
        let driver = Service::start(
            scratch.command("chromedriver").arg("--port=0"),
            "successfully on port ",
        );
        let mut flags: Vec<String> = FLAGS.split(' ').map(String::from).collect();
        flags.push(format!("--user-data-dir={}", scratch.path("profile").display()));
        // Chromium has no sandbox for root, and will not start unless it is told to do without.
        if scratch.run(&["id", "-u"]).text().trim() == "0" {
            flags.push("--no-sandbox".into());
        }
        let options =
            json!({ "args": flags, "prefs": { "download.default_directory": scratch.path("") } });
        let mut browser = Self { driver, session: "/session".into() };
        let wanted =
            json!({ "capabilities": { "alwaysMatch": { "goog:chromeOptions": options } } });
        browser.session =
            format!("/session/{}", browser.command("", &wanted)["sessionId"].as_str().unwrap());
        browser.command("/url", &json!({ "url": format!("http://127.0.0.1:{}/", viewer.port) }));
        browser
    }

    #[track_caller]
    fn command(&self, path: &str, body: &Value) -> Value {
        let line = format!("POST {}{path}", self.session);
        let answer = request(self.driver.port, &line, &[&self.driver.host()], &body.to_string());
        assert_eq!(answer.status, 200, "{line}: {}", answer.text());
        answer.json()["value"].take()
    }

    /// The value of a JavaScript expression,
    /// in which `it` is the first element that `selector` finds.
    fn evaluate(&self, selector: &str, expression: &str) -> Value {
        let script =
            format!("const it = document.querySelector(arguments[0]); return it && {expression}");
        self.command("/execute/sync", &json!({ "script": script, "args": [selector] }))
    }

    /// Waits until an element is visible and its text passes `test`.
    #[track_caller]
    pub fn wait_for(&self, selector: &str, test: impl Fn(&str) -> bool) {
        let text = || self.evaluate(selector, "it.checkVisibility() && it.textContent");
        assert!(eventually(|| text().as_str().is_some_and(&test)), "{selector} shows {}", text());
    }

    #[track_caller]
    pub fn shows(&self, selector: &str, words: &str) {
        self.wait_for(selector, |text| text.contains(words));
    }

    /// The left, top, width and height of an element, in pixels of the window.
    #[track_caller]
    pub fn area(&self, selector: &str) -> [f64; 4] {
        self.shows(selector, "");
        let area = self.evaluate(selector, "it.getBoundingClientRect().toJSON()");
        ["x", "y", "width", "height"].map(|name| area[name].as_f64().unwrap())
    }

    #[track_caller]
    pub fn center(&self, selector: &str) -> [f64; 2] {
        let [x, y, width, height] = self.area(selector);
        [x + width / 2.0, y + height / 2.0]
    }

    /// Presses each key in turn. `SHIFT` is held to the end.
    pub fn press(&self, keys: &[char]) {
        let event = |kind, key| json!({ "type": kind, "value": key });
        let stroke = |&key| {
            [event("keyDown", key), event(if key == SHIFT { "keyDown" } else { "keyUp" }, key)]
        };
        let events: Vec<Value> =
            keys.iter().flat_map(stroke).chain([event("keyUp", SHIFT)]).collect();
        self.command(
            "/actions",
            &json!({ "actions": [{ "type": "key", "id": "keys", "actions": events }] }),
        );
    }

    /// Presses the mouse button at the first of `places`, and lets go at the last.
    pub fn drag(&self, places: &[[f64; 2]]) {
        let go = |[x, y]: &[f64; 2]| json!({ "type": "pointerMove", "x": x.round() as i32, "y": y.round() as i32 });
        let mut events = vec![go(&places[0]), json!({ "type": "pointerDown", "button": 0 })];
        // The pauses let the picture be drawn again under the pointer.
        events.extend(
            places[1..]
                .iter()
                .flat_map(|place| [go(place), json!({ "type": "pause", "duration": 200 })]),
        );
        events.push(json!({ "type": "pointerUp", "button": 0 }));
        self.command(
            "/actions",
            &json!({ "actions": [{ "type": "pointer", "id": "mouse", "actions": events }] }),
        );
    }

    #[track_caller]
    pub fn click(&self, selector: &str) {
        self.evaluate(selector, "it.scrollIntoView({ block: 'center' })");
        self.drag(&[self.center(selector)]);
    }

    /// The warnings and errors in the page's console.
    pub fn complaints(&self) -> Value {
        self.command("/se/log", &json!({ "type": "browser" }))
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        request(self.driver.port, &format!("DELETE {}", self.session), &[&self.driver.host()], "");
    }
}

/// Whether `test` comes true in good time.
pub fn eventually(test: impl Fn() -> bool) -> bool {
    let start = Instant::now();
    while !test() {
        if start.elapsed() > PATIENCE {
            return false;
        }
        std::thread::sleep(Duration::from_millis(50));
    }
    true
}
