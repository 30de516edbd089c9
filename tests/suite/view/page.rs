//! The page, used as a person would use it.

use serde_json::json;

use super::Service;
use super::browser::{Browser, DOWN, LEFT, RIGHT, SHIFT, UP, eventually};
use crate::support::{Scratch, assert_near};

const MOVING: &str = include_str!("../../data/view/moving.euk");
const PIXELS_PER_CM: f64 = 96.0 / 2.54;

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn keys_and_drags_move_a_figure() {
    let scratch = Scratch::new();
    let viewer = Service::view(scratch.write("moving.euk", MOVING), &["moving.euk"]);
    let browser = Browser::open(&scratch, &viewer);
    let directive_is = |directive: &str| browser.wait_for(".directive", |text| text == directive);
    browser.shows(".sheet svg", "on screen");
    let [left, top, width, height] = browser.area(".sheet");
    let on_screen = |x: f64, y: f64| [left + x / 8.0 * width, top + (1.0 - y / 6.0) * height];
    let circle_is_at = |x, y| {
        let pairs = browser.center(".sheet circle").into_iter().zip(on_screen(x, y));
        pairs.for_each(|(found, expected)| assert_near(found, expected, 1.5));
    };
    circle_is_at(3.0, 4.0);

    // The fourth press upwards is already beyond the bound, so one press brings the point back.
    browser.press(&['c', RIGHT, RIGHT, UP, UP, UP, UP, DOWN]);
    directive_is("# c 2 C 1");
    circle_is_at(4.0, 4.5);
    browser.press(&['r', SHIFT, LEFT]);
    directive_is("# c 2 C 1 r -5");
    browser.shows(".variable.chosen .value", "0.5");

    browser.drag(&[browser.center(".handle"), on_screen(5.0, 4.0), on_screen(6.0, 0.5)]);
    directive_is("# c 6 C -4 r -5");
    circle_is_at(6.0, 2.0);
    browser.click(".reset");
    directive_is("#");
    assert_eq!(browser.complaints(), json!([]));
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_picture_follows_its_file_and_can_be_zoomed_and_downloaded() {
    let scratch = Scratch::new();
    let viewer =
        Service::view(scratch.write("a.aspic", "box \"first\";\n"), &["a.aspic", "width=8cm"]);
    let browser = Browser::open(&scratch, &viewer);
    browser.shows(".sheet svg", "first");

    scratch.write("a.aspic", "box \"second\";\nbx \"<b>\";\n");
    browser.shows(".message.error", "2 | bx \"<b>\";");
    browser.shows(".badge", "Last good picture");
    browser.shows(".sheet svg", "first");
    scratch.write("a.aspic", "box \"<third>\";\n");
    browser.shows(".sheet svg", "<third>");
    browser.shows("#status", "Up to date");

    browser.click("#actual");
    assert_near(browser.area(".sheet")[2], 8.0 * PIXELS_PER_CM, 2.0);
    browser.press(&['+', '+', '+', '-']);
    browser.shows("#actual", "150%");
    assert_near(browser.area(".sheet")[2], 12.0 * PIXELS_PER_CM, 3.0);

    for (format, start) in [("svg", "<svg"), ("pdf", "%PDF")] {
        browser.click(&format!("a.{format}"));
        let name = format!("a.{format}");
        assert!(eventually(|| scratch.has(&name) && scratch.read(&name).starts_with(start)));
    }
    assert_eq!(browser.complaints(), json!([]));
    drop(viewer);
    browser.shows("#status", "figsplice has stopped");
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn keys_go_to_the_figure_of_a_document_that_was_clicked() {
    let scratch = Scratch::new();
    scratch.write(
        "a.md",
        format!("```eukleides\n{MOVING}```\n\n```eukleides scale=0.5\n{MOVING}```\n"),
    );
    let viewer = Service::view(&scratch, &["a.md"]);
    let browser = Browser::open(&scratch, &viewer);
    browser.shows(".card:last-child h2", "Eukleides at line 21");
    browser.press(&[LEFT]);
    browser.click(".card:last-child .sheet");
    browser.press(&[UP]);
    browser.wait_for(".card:last-child .directive", |text| text == "# C 1");
    browser.wait_for(".card:first-child .directive", |text| text == "# c -1");

    // The option `scale` changes the picture's size, but not where a drag leads.
    let [left, top, width, height] = browser.area(".card:last-child .sheet");
    browser.drag(&[
        browser.center(".card:last-child .handle"),
        [left + width / 2.0, top + height / 2.0],
    ]);
    browser.wait_for(".card:last-child .directive", |text| text == "# c 2 C -2");
}
