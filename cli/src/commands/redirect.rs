//! `lgrc redirect`

use super::resolve::ResolverArgs;
use crate::{Outcome, http, output};
use anyhow::Context;
use hyper::Response;
use hyper::header::{CACHE_CONTROL, CONTENT_TYPE, HOST, LOCATION};
use hyper::http::request::Parts;
use lgrc_registry::{Domain, Redirector};
use std::net::{SocketAddr, TcpListener};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    resolver: ResolverArgs,
    /// A zone within which to redirect. Repeat it for several
    #[arg(long = "zone", value_name = "NAME", required = true)]
    zones: Vec<Domain>,
    /// Where to listen. Port 0 takes any that is free
    #[arg(long, value_name = "ADDRESS:PORT", default_value = "127.0.0.1:8080")]
    listen: SocketAddr,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Outcome> {
        let redirector = Redirector::new(self.resolver.build()?, self.zones);
        let listener = TcpListener::bind(self.listen);
        let listener = listener.with_context(|| format!("cannot listen on {}", self.listen))?;
        output::print(format!("listening on http://{}/\n", listener.local_addr()?))?;
        http::serve(listener, move |request| respond(&redirector, request))?;
        Ok(Outcome::Fine)
    }
}

fn respond(redirector: &Redirector<'_>, request: &Parts) -> Response<String> {
    // A host in the request line takes the place of the header (RFC 9112 section 3.2.2).
    let headers: Vec<_> = request.headers.get_all(HOST).iter().collect();
    let host = match (request.uri.authority(), headers.as_slice()) {
        (Some(authority), _) => authority.as_str().as_bytes(),
        (None, [host]) => host.as_bytes(),
        (None, _) => b"",
    };
    let query = request.uri.query().map(|query| format!("?{query}")).unwrap_or_default();
    let reply = redirector.reply(host, format!("{}{query}", request.uri.path()).as_bytes());
    let response = Response::builder().status(reply.status);
    // A name can be released, so not even a permanent redirect may be kept for long.
    let response = match reply.location {
        Some(location) => response.header(LOCATION, location).header(CACHE_CONTROL, "max-age=3600"),
        None => response.header(CACHE_CONTROL, "no-store"),
    };
    let response = response.header(CONTENT_TYPE, "text/html; charset=utf-8").body(reply.body);
    response.expect("a reply's status is valid, and its location is printable ASCII")
}
