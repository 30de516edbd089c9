//! Takes the connections of the page, on the loopback address only.
//!
//! One thread serves them all, so an idle or slow connection never holds up another.

use std::cell::RefCell;
use std::convert::Infallible;
use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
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

/// How long to wait after failing to take a connection, as when too many are open.
const RETRY_DELAY: Duration = Duration::from_millis(100);

/// Listens on `port`, or for 0 on any that is free. Gives the address that it got, too.
pub fn bind(port: u16) -> io::Result<(TcpListener, SocketAddr)> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
    listener.set_nonblocking(true)?;
    let address = listener.local_addr()?;
    Ok((listener, address))
}

/// Returns only if it cannot start.
pub fn run(listener: TcpListener, preview: Preview) -> io::Result<()> {
    let runtime = runtime::Builder::new_current_thread().enable_all().build()?;
    task::LocalSet::new().block_on(&runtime, async {
        let port = listener.local_addr()?.port();
        let listener = tokio::net::TcpListener::from_std(listener)?;
        let preview = Rc::new(RefCell::new(preview));
        loop {
            if let Ok((stream, _)) = listener.accept().await {
                task::spawn_local(serve(stream, port, preview.clone()));
            } else {
                tokio::time::sleep(RETRY_DELAY).await;
            }
        }
    })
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
