//! Answers the page.
//!
//! A request never names a file: there is the page, its updates, its gestures and its downloads. Other
//! web sites can make a browser send requests here, so whatever does not come from the page is
//! refused.

use std::str::FromStr;

use hyper::header::{CONTENT_TYPE, HeaderValue};
use hyper::http::request::Parts;
use hyper::{Method, StatusCode};

use super::controls::Gesture;
use super::preview::Preview;
use crate::figure::Point;
use crate::render::{Format, Kind};

type Response = hyper::Response<Vec<u8>>;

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

/// The answer to `request`, which came to the server on `port`.
pub fn respond(request: &Parts, port: u16, preview: &mut Preview) -> Response {
    let mut response = if is_from_page(request, port) {
        answer(request, preview).unwrap_or_else(|| refusal(StatusCode::NOT_FOUND, "not found"))
    } else {
        refusal(StatusCode::FORBIDDEN, "this page is only for the address that figsplice printed")
    };
    for (name, value) in SAFEGUARDS {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

fn is_from_page(request: &Parts, port: u16) -> bool {
    let values =
        |name| request.headers.get_all(name).iter().map(|value| value.to_str().unwrap_or(""));
    // A foreign name means that some site has pointed that name at this machine.
    let is_ours = |authority: &str| {
        let (name, its_port) = authority.rsplit_once(':').unwrap_or((authority, "80"));
        its_port.parse() == Ok(port)
            && (name == "127.0.0.1" || name.eq_ignore_ascii_case("localhost"))
    };
    // A link from anywhere may open the page itself.
    let may_come_from = |site| matches!(site, "same-origin" | "none") || request.uri == "/";
    values("Host").count() == 1
        && values("Host").all(is_ours)
        && values("Origin").all(|origin| origin.strip_prefix("http://").is_some_and(is_ours))
        && values("Sec-Fetch-Site").all(may_come_from)
}

fn answer(request: &Parts, preview: &mut Preview) -> Option<Response> {
    let path = request.uri.path();
    let query = Query(request.uri.query().unwrap_or(""));
    match request.method {
        Method::GET if path == "/updates" => Some(updates(query, preview)),
        Method::GET | Method::HEAD => match path.strip_prefix("/picture.") {
            Some(name) => download(query, Format::named(name)?, preview),
            None => {
                let (_, media_type, text) = PAGE.into_iter().find(|part| part.0 == path)?;
                Some(content(media_type, text))
            }
        },
        Method::POST => {
            preview.apply(query.get("card")?, gesture(path, query)?);
            Some(updates(query, preview))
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

fn updates(query: Query, preview: &mut Preview) -> Response {
    preview.refresh();
    let update = preview.describe(query.get("since").unwrap_or(0));
    content("application/json", update.unwrap_or_default().to_string())
}

fn download(query: Query, format: Format, preview: &mut Preview) -> Option<Response> {
    let Kind::Image { media_type } = format.spec().kind else { return None };
    Some(content(media_type, preview.download(query.get("card")?, query.get("picture")?, format)?))
}

fn content(media_type: &'static str, bytes: impl Into<Vec<u8>>) -> Response {
    let mut response = Response::new(bytes.into());
    response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(media_type));
    response
}

fn refusal(status: StatusCode, reason: &str) -> Response {
    let mut response = content("text/plain; charset=utf-8", format!("{reason}\n"));
    *response.status_mut() = status;
    response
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
