//! Answers an HTTP request for a variant host with a redirect to the registered one.
//!
//! A target is built only from a configured zone and from single labels that passed IDNA2008, so no
//! header and no record can lead anywhere else. The caller brings the HTTP server.

use crate::{Domain, Resolution, ResolveError, Resolver};
use percent_encoding::{AsciiSet, CONTROLS, percent_decode, percent_encode};
use std::borrow::Cow;

/// What may stand neither in a header nor in an HTML attribute.
const UNSAFE: &AsciiSet = &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>').add(b'\\').add(b'`');
/// Enough for the longest domain name with every byte of its UTF-8 percent-encoded.
const HOST_BYTES: usize = 3072;

/// The redirect service, without its transport.
#[derive(Clone, Debug)]
pub struct Redirector<'a> {
    resolver: Resolver<'a>,
    zones: Vec<Domain>,
}

/// An HTTP response.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reply {
    /// 301 for a redirect, 300 for a choice, 400 for a bad request, 404 for a name that is not
    /// registered, 421 for one outside the zones, and 502 or 504 where the DNS failed or timed out.
    pub status: u16,
    /// The `Location` header, in ASCII.
    pub location: Option<String>,
    /// An HTML page in UTF-8.
    pub body: String,
}

impl<'a> Redirector<'a> {
    /// A service for the names within these zones, and for no others.
    pub fn new(resolver: Resolver<'a>, zones: impl IntoIterator<Item = Domain>) -> Self {
        Self { resolver, zones: zones.into_iter().collect() }
    }

    /// Answers a request, given the bytes of its `Host` header and its path with the query.
    pub fn reply(&self, host: &[u8], path: &[u8]) -> Reply {
        let Some((host, port)) = split_port(host).filter(|_| path.starts_with(b"/")) else {
            return Reply::page(400, "The request has no usable host and path.", "");
        };
        let readings = readings(host);
        if readings.is_empty() {
            return Reply::page(400, "The host is no domain name.", "");
        }
        let zone_of =
            |name: &Domain| name.ancestors().find(|ancestor| self.zones.contains(ancestor));
        let ours: Vec<_> = readings.iter().filter_map(|n| Some((n, zone_of(n)?))).collect();
        if ours.is_empty() {
            return Reply::page(421, "This service does not answer for that host.", "");
        }
        let mut targets = Vec::new();
        for (name, zone) in ours {
            match self.resolver.resolve_within(name, &zone) {
                Ok(Resolution::Registered(name) | Resolution::Delegated { name, .. }) => {
                    targets.extend(Some(name).filter(|name| !targets.contains(name)));
                }
                Ok(Resolution::NotRegistered) => {}
                Err(ResolveError::Timeout(_)) => {
                    return Reply::page(504, "The DNS server did not answer in time.", "");
                }
                Err(_) => return Reply::page(502, "The DNS lookup failed.", ""),
            }
        }
        let url = |name: &Domain| {
            format!("http://{}{port}{}", name.to_ascii(), percent_encode(path, UNSAFE))
        };
        let link = |name: &Domain| {
            let url = url(name).replace('&', "&amp;");
            format!("<li><a href=\"{url}\"><bdi>{name}</bdi></a></li>\n")
        };
        let links = format!("<ul>\n{}</ul>\n", targets.iter().map(link).collect::<String>());
        let as_sent = host.strip_suffix(b".").unwrap_or(host);
        match targets.as_slice() {
            [] => Reply::page(404, "This name is not registered.", ""),
            // A redirect to the same host would come straight back.
            [name] if as_sent.eq_ignore_ascii_case(name.to_ascii().as_bytes()) => {
                Reply::page(404, "No site is served at this name.", "")
            }
            [name] => Reply {
                location: Some(url(name)),
                ..Reply::page(301, "This name is registered under another spelling.", &links)
            },
            _ => Reply::page(300, "This host can be read in more than one way.", &links),
        }
    }
}

impl Reply {
    fn page(status: u16, title: &'static str, more: &str) -> Self {
        let body = format!(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
             <title>{title}</title>\n<p>{title}</p>\n{more}</html>\n"
        );
        Self { status, location: None, body }
    }
}

/// The host, and its port with the colon. No colon is part of a character in GBK or Big5.
fn split_port(header: &[u8]) -> Option<(&[u8], String)> {
    let mut pieces = header.trim_ascii().splitn(2, |&byte| byte == b':');
    let host = pieces.next().filter(|host| host.len() <= HOST_BYTES)?;
    match pieces.next() {
        None | Some([]) => Some((host, String::new())),
        Some(port) => Some((host, format!(":{}", str::from_utf8(port).ok()?.parse::<u16>().ok()?))),
    }
}

/// Each domain name that the bytes spell. As in the paper, no encoding ranks above another.
fn readings(host: &[u8]) -> Vec<Domain> {
    let bytes = Cow::from(percent_decode(host));
    let mut names = Vec::new();
    for encoding in [encoding_rs::UTF_8, encoding_rs::GBK, encoding_rs::BIG5] {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
        names.extend(text.and_then(|text| text.parse().ok()).filter(|name| !names.contains(name)));
    }
    names
}
