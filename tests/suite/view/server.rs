//! What the server answers, and what it refuses.

use std::io::Write;
use std::net::{Ipv4Addr, TcpStream};

use serde_json::{Value, json};

use super::Service;
use super::http::request;
use crate::support::Scratch;

fn cards(viewer: &Service) -> Vec<Value> {
    viewer.ask("GET /updates").json()["changed"].as_array().unwrap().clone()
}

fn svg(card: &Value) -> &str {
    card["pictures"][0]["svg"].as_str().unwrap()
}

fn message(card: &Value) -> &str {
    card["messages"][0]["text"].as_str().unwrap()
}

/// Views `text`, saved as `name`.
fn viewing(name: &str, text: &str) -> (Scratch, Service) {
    let scratch = Scratch::new();
    let viewer = Service::view(scratch.write(name, text), &[name]);
    (scratch, viewer)
}

fn moving() -> (Scratch, Service) {
    viewing("moving.euk", include_str!("../../data/view/moving.euk"))
}

/// Sends a gesture to the first card, and gives that card's controls.
fn gesture(viewer: &Service, path_and_query: &str) -> Value {
    let id = &cards(viewer)[0]["id"];
    viewer.ask(&format!("POST {path_and_query}&card={id}")).json()["changed"][0]["controls"].clone()
}

#[test]
fn every_language_is_shown() {
    let pictures = [
        ("a.ideal", "box main { conn 0 to (1, 1); }\n"),
        ("a.euk", "draw point(0, 0).point(1, 1)\n"),
        ("a.aspic", "line;\n"),
        ("a.nll", "START : L(1);\n"),
        ("a.ldf", "draw origin -- (1, 1, 0);\n"),
    ];
    for (name, text) in pictures {
        let (_scratch, viewer) = viewing(name, text);
        let card = &cards(&viewer)[0];
        assert!(card["failed"] == false && svg(card).contains("<path"), "{name}: {card}");
    }
}

#[test]
fn every_figure_of_a_document_is_shown() {
    let documents = [
        (
            "a.ms",
            ".LP\n.FIGURE aspic\nbox \"one\";\n.FIGEND\n.FIGURE aspic\nbox \"two\";\n.FIGEND\n",
        ),
        ("a.md", "Text\n```aspic\nbox \"one\";\n```\n```aspic\nbox \"two\";\n```\n"),
        (
            "a.tex",
            "Text\n\\begin{aspic}\nbox \"one\";\n\\end{aspic}\n\\begin{aspic}\nbox \"two\";\n\\end{aspic}\n",
        ),
    ];
    for (name, text) in documents {
        let (_scratch, viewer) = viewing(name, text);
        let [one, two] = &cards(&viewer)[..] else { panic!("{name} has two figures") };
        assert!(svg(one).contains(">one<") && svg(two).contains(">two<"));
        assert_eq!([&one["line"], &two["line"]], [2, 5]);
    }
}

#[test]
fn ideal_boxes_last_from_block_to_block() {
    let text = ".IS\nbox tick { conn 0 to (1, 1); }\n.IE\n.IS\nbox main { put tick {}; }\n.IE\n";
    let (_scratch, viewer) = viewing("a.ms", text);
    assert!(svg(&cards(&viewer)[1]).contains("<path"));
}

#[test]
fn a_failed_figure_keeps_its_own_last_picture_when_blocks_move() {
    let block = |text: &str| format!("```aspic\n{text}\n```\n");
    let (one, two) = (block("box \"one\";"), block("box \"two\";"));
    let (scratch, viewer) = viewing("a.md", &format!("{one}{two}"));
    cards(&viewer);
    scratch.write("a.md", format!("{}{one}{}", block("circle;"), block("bx \"two\";")));
    let broken = &cards(&viewer)[2];
    assert!(broken["failed"] == true && svg(broken).contains(">two<"));
    assert!(message(broken).contains("a.md:8:1") && message(broken).contains("8 | bx \"two\";"));
}

#[test]
fn there_is_an_update_only_after_a_change() {
    let (scratch, viewer) = viewing("a.aspic", "include part;\n");
    let version = &viewer.ask("GET /updates").json()["version"];
    assert_eq!(viewer.ask(&format!("GET /updates?since={version}")).json(), Value::Null);
    // The included file is first made, and then changed.
    for word in ["made", "changed"] {
        scratch.write("part", format!("box \"{word}\";\n"));
        assert!(svg(&cards(&viewer)[0]).contains(word));
    }
    std::fs::remove_file(scratch.path("a.aspic")).unwrap();
    let update = viewer.ask("GET /updates").json();
    assert!(update["problem"]["text"].as_str().unwrap().contains("cannot read `a.aspic`"));
    assert!(svg(&update["changed"][0]).contains("changed"));
}

#[test]
fn variables_stay_within_their_bounds() {
    let (_scratch, viewer) = moving();
    let controls = gesture(&viewer, "/press?state=C&right=1&up=50");
    assert_eq!(controls["directive"], "# c 1 C 2");
    assert_eq!(
        controls["variables"][0]["sliders"][1],
        json!({ "axis": 1, "value": 5.0, "least": 2.0, "most": 5.0 })
    );
    assert_eq!(gesture(&viewer, "/press?state=C&right=0&up=-1")["directive"], "# c 1 C 1");
    // A quarter of the way across and at the very bottom is (2, 0), and y may not go below 2.
    assert_eq!(gesture(&viewer, "/drag?variable=0&x=0.25&y=1")["directive"], "# c -2 C -4");
    assert_eq!(gesture(&viewer, "/reset?")["directive"], "#");
}

#[test]
fn the_directive_keeps_the_position_in_other_commands() {
    let (scratch, viewer) = viewing("a.euk", "mobile P = point(1, 1)\ndraw point(0, 0).P\n");
    let controls = gesture(&viewer, "/press?state=P&right=7&up=-3");
    let shown = svg(&cards(&viewer)[0]).to_owned();
    let kept = format!("{}\n{}", controls["directive"].as_str().unwrap(), scratch.read("a.euk"));
    let rendered = scratch.write("b.euk", kept).run(&["figsplice", "render", "b.euk"]);
    assert_eq!(rendered.succeeds().text(), shown);
}

#[test]
fn a_position_outlasts_a_save_but_not_a_new_directive() {
    let (scratch, viewer) = moving();
    gesture(&viewer, "/press?state=R&right=-2&up=0");
    let text = scratch.read("moving.euk");
    for (addition, directive) in [("draw A\n", "# r -2"), ("# c 1\n", "# c 1")] {
        scratch.write("moving.euk", format!("{text}{addition}"));
        assert_eq!(cards(&viewer)[0]["controls"]["directive"], directive);
    }
}

#[test]
fn a_picture_can_be_downloaded() {
    let (_scratch, viewer) = moving();
    let card = &cards(&viewer)[0];
    let get = |format, picture| {
        viewer.ask(&format!("GET /picture.{format}?card={}&picture={picture}", card["id"]))
    };
    assert_eq!(get("svg", 0).text(), svg(card));
    let pdf = get("pdf", 0);
    assert!(pdf.body.starts_with(b"%PDF-1.4") && pdf.headers.contains("application/pdf"));
    assert_eq!(get("pdf", 1).status, 404);
}

#[test]
fn no_file_is_served() {
    let (scratch, viewer) = moving();
    let absolute = scratch.path("moving.euk").display().to_string();
    for path in
        ["/moving.euk", "/./moving.euk", "/page.js/../moving.euk", "/%6doving.euk", &absolute]
    {
        assert_eq!(viewer.ask(&format!("GET {path}")).status, 404, "{path}");
    }
    assert!(viewer.ask("GET /").headers.contains("content-security-policy: default-src 'none'"));
}

#[test]
fn a_foreign_host_or_origin_is_refused() {
    let (_scratch, viewer) = moving();
    let (port, ours) = (viewer.port, viewer.host());
    let status = |headers: &[&str]| request(port, "GET /updates", headers, "").status;
    assert_eq!(
        status(&[&format!("Host: localhost:{port}"), &format!("Origin: http://localhost:{port}")]),
        200
    );
    let foreign = [
        format!("other.test:{port}"),
        format!("localhost.other.test:{port}"),
        "127.0.0.1:1".into(),
    ];
    for name in foreign {
        assert_eq!(status(&[&format!("Host: {name}")]), 403, "{name}");
        assert_eq!(status(&[&ours, &format!("Origin: http://{name}")]), 403, "{name}");
    }
    for headers in [
        &[][..],
        &[&*ours, "Origin: null"],
        &[&ours, "Sec-Fetch-Site: cross-site"],
        &[&ours, "Host: other.test"],
    ] {
        assert_eq!(status(headers), 403, "{headers:?}");
    }
}

#[test]
fn bad_requests_do_not_stop_the_server() {
    let (_scratch, viewer) = moving();
    let id = &cards(&viewer)[0]["id"];
    for query in ["press?state=%&right=1&up=1", "drag?variable=0&x=NaN&y=0", "press?state=C"] {
        assert_eq!(viewer.ask(&format!("POST /{query}&card={id}")).status, 404);
    }
    gesture(&viewer, "/drag?variable=99&x=1e300&y=0");
    gesture(&viewer, "/press?state=C&right=2147483647&up=-2147483648");
    let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, viewer.port)).unwrap();
    write!(stream, "POST / HTTP/1.1\r\nContent-Length: 999999999999999\r\n\r\n").unwrap();
    drop(stream);
    for _ in 0..3 {
        assert_eq!(cards(&viewer)[0]["failed"], false);
    }
}

#[test]
fn every_connection_is_answered_while_others_stay_open() {
    let (_scratch, viewer) = moving();
    let connect = |_| TcpStream::connect((Ipv4Addr::LOCALHOST, viewer.port)).unwrap();
    let streams: Vec<TcpStream> = (0..24).map(connect).collect();
    // Every other connection stays silent, as a browser's spare ones do.
    for mut stream in streams.iter().step_by(2) {
        write!(stream, "GET /page.css HTTP/1.1\r\n{}\r\n\r\n", viewer.host()).unwrap();
    }
    for mut stream in streams.iter().step_by(2) {
        let mut status = [0; 12];
        stream.set_read_timeout(Some(std::time::Duration::from_secs(60))).unwrap();
        std::io::Read::read_exact(&mut stream, &mut status).unwrap();
        assert_eq!(&status, b"HTTP/1.1 200");
    }
}

#[test]
fn pictures_have_the_file_policy_of_a_document() {
    let scratch = Scratch::new();
    scratch.write("outside", "box \"private\";\n").write("inner/a.aspic", "include ../outside;\n");
    let card = &cards(&Service::view(&scratch, &["inner/a.aspic"]))[0];
    assert!(
        message(card).contains("outside the document's folder") && card["pictures"] == json!([])
    );
    assert!(svg(&cards(&Service::view(&scratch, &["inner/a.aspic", "-U"]))[0]).contains("private"));

    scratch.write("b.euk", "write \"made\"\nprint 1\nrelease\n");
    assert_eq!(cards(&Service::view(&scratch, &["b.euk"]))[0]["failed"], true);
    assert_eq!(cards(&Service::view(&scratch, &["b.euk", "-U"]))[0]["failed"], false);
    assert!(!scratch.has("made"));
}

#[test]
fn what_cannot_be_viewed_is_said_at_once() {
    let (scratch, viewer) = moving();
    let view = |arguments: &[&str]| scratch.run(&[&["figsplice", "view"], arguments].concat());
    view(&["absent.euk"]).fails().says("cannot read `absent.euk`");
    view(&["moving.euk", "--port", &viewer.port.to_string()]).fails().says("cannot listen on port");
    assert_eq!(view(&["-"]).says("not a file").status, Some(2));
    assert_eq!(view(&["moving.euk", "widht=3in"]).says("did you mean `width`").status, Some(2));
}

#[test]
fn a_misspelt_fence_is_reported() {
    let scratch = Scratch::new();
    let mut shell = scratch.write("a.md", "```aspik\nbox;\n```\n").command("sh");
    let viewer = Service::start(shell.args(["-c", "exec figsplice view a.md 2>log"]), "127.0.0.1:");
    assert!(cards(&viewer).is_empty());
    assert_eq!(scratch.read("log").matches("is not a picture language").count(), 1);
}
