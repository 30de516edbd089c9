//! Takes the connections of the page, on the loopback address only.
//!
//! One thread serves them all, so an idle or slow connection never holds up another.

use std::cell::RefCell;
use std::convert::Infallible;
use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::rc::Rc;
use std::time::Duration;

use http_body_util::Full;
use hyper::body::{Bytes, Incoming};
use hyper::server::conn::http1;
use hyper_util::rt::TokioIo;
use tokio::net::TcpStream;
use tokio::{runtime, task};

use super::preview::Preview;
use super::routes;
use crate::source::{Report, describe_io_error};

/// How long to wait after failing to take a connection, as when too many are open.
const RETRY_DELAY: Duration = Duration::from_millis(100);

pub struct Server {
    listener: TcpListener,
    port: u16,
}

impl Server {
    /// Port 0 is any that is free.
    pub fn bind(port: u16) -> Result<Self, Report> {
        let listen = || {
            let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
            listener.set_nonblocking(true)?;
            Ok(Self { port: listener.local_addr()?.port(), listener })
        };
        listen().map_err(|error| {
            Report::error(format!("cannot listen on port {port}: {}", describe_io_error(&error)))
                .hint("without `--port`, a free one is chosen")
        })
    }

    pub fn address(&self) -> String {
        format!("http://{}:{}/", Ipv4Addr::LOCALHOST, self.port)
    }

    pub fn run(self, preview: Preview) -> Result<(), Report> {
        let runtime = runtime::Builder::new_current_thread().enable_all().build();
        runtime
            .and_then(|runtime| task::LocalSet::new().block_on(&runtime, self.accept(preview)))
            .map_err(|error| {
                Report::error(format!("cannot take requests: {}", describe_io_error(&error)))
            })
    }

    async fn accept(self, preview: Preview) -> io::Result<()> {
        let listener = tokio::net::TcpListener::from_std(self.listener)?;
        let preview = Rc::new(RefCell::new(preview));
        loop {
            if let Ok((stream, _)) = listener.accept().await {
                task::spawn_local(serve(stream, self.port, preview.clone()));
            } else {
                tokio::time::sleep(RETRY_DELAY).await;
            }
        }
    }
}

/// Answers the requests of one connection. If that breaks, the page has gone and needs no answer.
async fn serve(stream: TcpStream, port: u16, preview: Rc<RefCell<Preview>>) {
    // Otherwise an answer can wait 40 ms for an acknowledgement, which is felt in a drag.
    let _ = stream.set_nodelay(true);
    let service = hyper::service::service_fn(|request: hyper::Request<Incoming>| {
        let response = routes::respond(&request.into_parts().0, port, &mut preview.borrow_mut());
        std::future::ready(Ok::<_, Infallible>(response.map(Full::<Bytes>::from)))
    });
    let _ = http1::Builder::new()
        .half_close(true)
        .serve_connection(TokioIo::new(stream), service)
        .await;
}
