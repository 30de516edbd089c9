//! Answers the page, on the loopback address only.
//!
//! A request never names a file: there is the page, its news, its gestures and its downloads. Other
//! web sites can make a browser send requests here,
//! so whatever does not come from the page is refused.

use std::io::{self, Cursor, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::str::FromStr;

use tiny_http::{Header, Method, Request};

use super::controls::Gesture;
use super::preview::Preview;
use crate::figure::Point;
use crate::render::{Format, pdf, svg};
use crate::source::{Report, describe_io_error};

type Response = tiny_http::Response<Cursor<Vec<u8>>>;

/// The path, the media type and the text of each part of the page.
const PAGE: [(&str, &str, &str); 3] = [
    ("/", "text/html; charset=utf-8", include_str!("page/index.html")),
    ("/page.css", "text/css; charset=utf-8", include_str!("page/page.css")),
    ("/page.js", "text/javascript; charset=utf-8", include_str!("page/page.js")),
];

/// Sent with every answer. Styles may be inline because the pictures have one.
const SAFEGUARDS: [(&str, &str); 4] = [
    (
        "Content-Security-Policy",
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; \
         connect-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
    ),
    ("Cross-Origin-Resource-Policy", "same-origin"),
    ("X-Content-Type-Options", "nosniff"),
    ("Cache-Control", "no-store"),
];

/// No request of ours has a body. One that claims a longer body than this is not even answered.
const MAX_BODY_LENGTH: usize = 1 << 20;

pub struct Server {
    http: tiny_http::Server,
    port: u16,
}

impl Server {
    /// Port 0 is any that is free.
    pub fn bind(port: u16) -> Result<Self, Report> {
        let listen = || {
            let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
            let port = listener.local_addr()?.port();
            let http = tiny_http::Server::from_listener(listener, None);
            Ok(Self { http: http.map_err(io::Error::other)?, port })
        };
        listen().map_err(|error| {
            Report::error(format!("cannot listen on port {port}: {}", describe_io_error(&error)))
                .hint("without `--port`, a free one is chosen")
        })
    }

    pub fn address(&self) -> String {
        format!("http://{}:{}/", Ipv4Addr::LOCALHOST, self.port)
    }

    pub fn run(&self, preview: &mut Preview) -> Result<(), Report> {
        loop {
            let request = self.http.recv().map_err(|error| {
                Report::error(format!("cannot take requests: {}", describe_io_error(&error)))
            })?;
            if request.body_length().is_some_and(|length| length > MAX_BODY_LENGTH) {
                // Dropping it would make tiny_http allocate whatever length it claims.
                std::mem::forget(request);
                continue;
            }
            let response = match self.is_from_page(&request) {
                true => answer(&request, preview).unwrap_or_else(|| refusal(404, "not found")),
                false => refusal(403, "this page is only for the address that figsplice printed"),
            };
            // A page that has been closed needs no answer.
            let _ = send(request, SAFEGUARDS.into_iter().fold(response, with_header));
        }
    }

    fn is_from_page(&self, request: &Request) -> bool {
        let values = |name| {
            let named = request.headers().iter().filter(move |header| header.field.equiv(name));
            named.map(|header| header.value.as_str())
        };
        // A foreign name means that some site has pointed that name at this machine.
        let is_ours = |authority: &str| {
            let (name, port) = authority.rsplit_once(':').unwrap_or((authority, "80"));
            port.parse() == Ok(self.port)
                && (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost"))
        };
        // A link from anywhere may open the page itself.
        let may_come_from = |site| matches!(site, "same-origin" | "none") || request.url() == "/";
        values("Host").count() == 1
            && values("Host").all(is_ours)
            && values("Origin").all(|origin| origin.strip_prefix("http://").is_some_and(is_ours))
            && values("Sec-Fetch-Site").all(may_come_from)
    }
}

/// Writes in one piece. A body sent after its headers would wait for their acknowledgement, and
/// those 40 ms can be felt in a drag.
fn send(request: Request, response: Response) -> io::Result<()> {
    let (mut bytes, only_headers) = (Vec::new(), *request.method() == Method::Head);
    response.raw_print(&mut bytes, request.http_version().clone(), &[], only_headers, None)?;
    let mut connection = request.into_writer();
    connection.write_all(&bytes).and_then(|()| connection.flush())
}

fn answer(request: &Request, preview: &mut Preview) -> Option<Response> {
    let (path, query) = request.url().split_once('?').unwrap_or((request.url(), ""));
    let query = Query(query);
    match (request.method(), path) {
        (Method::Get, "/news") => Some(news(query, preview)),
        (Method::Get, "/picture.svg") => download(query, &svg::FORMAT, "image/svg+xml", preview),
        (Method::Get, "/picture.pdf") => download(query, &pdf::FORMAT, "application/pdf", preview),
        (Method::Get | Method::Head, _) => {
            let (_, media_type, text) = PAGE.into_iter().find(|part| part.0 == path)?;
            Some(content(media_type, text))
        }
        (Method::Post, _) => {
            preview.apply(query.get("card")?, gesture(path, query)?);
            Some(news(query, preview))
        }
        _ => None,
    }
}

fn gesture(path: &str, query: Query) -> Option<Gesture> {
    let fraction = |name| query.get(name).filter(|value: &f64| value.is_finite());
    Some(match path {
        "/press" => Gesture::Press {
            state: query.get("state").filter(char::is_ascii_uppercase)?,
            right: query.get("right")?,
            up: query.get("up")?,
        },
        "/drag" => Gesture::Drag {
            variable: query.get("variable")?,
            to: Point::new(fraction("x")?, fraction("y")?),
        },
        "/reset" => Gesture::Reset,
        _ => return None,
    })
}

fn news(query: Query, preview: &mut Preview) -> Response {
    preview.refresh();
    let update = preview.describe(query.get("since").unwrap_or(0));
    content("application/json", update.unwrap_or_default().to_string())
}

fn download(
    query: Query,
    format: &Format,
    media_type: &str,
    preview: &mut Preview,
) -> Option<Response> {
    Some(content(media_type, preview.download(query.get("card")?, query.get("picture")?, format)?))
}

fn content(media_type: &str, bytes: impl Into<Vec<u8>>) -> Response {
    let response = Response::from_data(bytes).with_chunked_threshold(usize::MAX);
    with_header(response, ("Content-Type", media_type))
}

fn refusal(status: u16, reason: &str) -> Response {
    content("text/plain; charset=utf-8", format!("{reason}\n")).with_status_code(status)
}

fn with_header(response: Response, (name, value): (&str, &str)) -> Response {
    response.with_header(Header::from_bytes(name, value).expect("our headers are ASCII"))
}

/// The part of an address after `?`. Its values are numbers and letters, so nothing is decoded.
#[derive(Clone, Copy)]
struct Query<'a>(&'a str);

impl Query<'_> {
    fn get<T: FromStr>(self, name: &str) -> Option<T> {
        let value = self.0.split('&').find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='));
        value?.parse().ok()
    }
}
