//! The resolver and the redirector against a scripted server on loopback, which can say what no
//! sound zone would.

use crate::support::*;
use hickory_proto::op::{Message, MessageType, ResponseCode};
use hickory_proto::rr::{RData, Record, RecordType, rdata::TXT};
use lgrc_registry::{Domain, Redirector, Resolution, ResolveError, Resolver};
use std::net::{SocketAddr, UdpSocket};
use std::time::Duration;

/// Lets `script` fill in each response, or drop it. It ends after a few idle seconds.
fn server(script: impl Fn(&mut Message) -> bool + Send + 'static) -> SocketAddr {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    socket.set_read_timeout(Some(Duration::from_secs(30))).unwrap();
    let address = socket.local_addr().unwrap();
    std::thread::spawn(move || {
        let mut buffer = [0; 512];
        while let Ok((length, client)) = socket.recv_from(&mut buffer) {
            let mut message = Message::from_vec(&buffer[..length]).unwrap();
            message.metadata.message_type = MessageType::Response;
            if script(&mut message) {
                socket.send_to(&message.to_vec().unwrap(), client).unwrap();
            }
        }
    });
    address
}

/// Has these records under every `_varidx`, and no other name.
fn with_records(texts: &'static [&str]) -> SocketAddr {
    server(move |message| {
        let question = message.queries[0].clone();
        if question.query_type == RecordType::TXT && question.name.to_ascii().contains("._varidx.")
        {
            for text in texts {
                let data = RData::TXT(TXT::try_from(text.to_string()).unwrap());
                message.add_answer(Record::from_rdata(question.name.clone(), 60, data));
            }
        } else {
            message.metadata.response_code = ResponseCode::NXDomain;
        }
        true
    })
}

fn failing(code: ResponseCode) -> SocketAddr {
    server(move |message| {
        message.metadata.response_code = code;
        true
    })
}

fn domain(text: &str) -> Domain {
    text.parse().unwrap()
}

fn with_resolver<T>(server: SocketAddr, test: impl FnOnce(Resolver<'_>) -> T) -> T {
    test(Resolver::new(server, han(&HAN).compile(&Default::default()).unwrap().policy()))
}

fn resolve(server: SocketAddr, name: &str) -> Result<Resolution, ResolveError> {
    with_resolver(server, |resolver| resolver.resolve_within(&domain(name), &domain("example")))
}

#[test]
fn every_record_is_checked() {
    let server = with_records(&[
        "v=spf1 -all",
        "VARIDX: [臺][風风 -> 颱風",
        "VARIDX: [臺][風风] -> other.test",
        "VARIDX: [臺][風风] -> other／x",
        "VARIDX: [臺][風风] -> other\u{2024}test",
        "VARIDX: [臺][風风] -> \u{202E}x",
        "VARIDX: [颱台][風风] -> 颱風",
        "VARIDX: [臺][風] → 臺風",
    ]);
    assert_eq!(resolve(server, "台风.example"), Ok(Resolution::Registered(domain("颱風.example"))));
    assert_eq!(resolve(server, "臺風.example"), Ok(Resolution::Registered(domain("臺風.example"))));
    assert_eq!(resolve(server, "臺风.example"), Ok(Resolution::NotRegistered));
}

#[test]
fn a_label_in_two_packages_goes_to_neither() {
    let server = with_records(&["VARIDX: [颱台][風] -> 颱風", "VARIDX: [臺台][風] -> 臺風"]);
    assert_eq!(resolve(server, "台風.example"), Err(ResolveError::Ambiguous("台風".into())));
}

#[test]
fn a_failure_is_never_taken_for_not_registered() {
    let outcome = |server| resolve(server, "台风.example").unwrap_err();
    assert!(matches!(outcome(failing(ResponseCode::ServFail)), ResolveError::ServerFailure(..)));
    assert!(matches!(outcome(failing(ResponseCode::Refused)), ResolveError::NotServed(_)));
    let other_question = server(|message| {
        message.metadata.id ^= 1;
        true
    });
    let silent = server(|_| false);
    for (server, status) in [(other_question, 502), (silent, 504)] {
        with_resolver(server, |resolver| {
            let resolver = resolver.timeout(Duration::from_millis(900));
            let error = resolver.resolve(&domain("台风.example")).unwrap_err();
            assert_eq!(error == ResolveError::Timeout(server), server == silent, "{error}");
            let redirector = Redirector::new(resolver, [domain("example")]);
            assert_eq!(redirector.reply("台风.example".as_bytes(), b"/").status, status);
        });
    }
}

#[test]
fn a_host_is_read_in_each_encoding() {
    let server = with_records(&["VARIDX: [臺台][灣湾] -> 臺灣"]);
    let hosts: [&[u8]; 6] = [
        b"XN--KPRW13D.Example.",
        "台湾.example".as_bytes(),
        "臺灣.example".as_bytes(),
        b"%E5%8F%B0%E6%B9%BE.example",
        b"\xCC\xA8\xCD\xE5.example",
        b"\xBB\x4F\xC6\x57.example",
    ];
    with_resolver(server, |resolver| {
        let redirector = Redirector::new(resolver, [domain("example")]);
        for host in hosts {
            let reply = redirector.reply(host, b"/a%20b?c=d&e");
            let target = "http://xn--nnx388a.example/a%20b?c=d&e";
            assert_eq!((reply.status, reply.location.as_deref()), (301, Some(target)), "{host:?}");
        }
    });
}

#[test]
fn ambiguous_bytes_get_a_page_of_choices() {
    let server = with_records(&["VARIDX: [公][司] -> 公司", "VARIDX: [鼠][侗] -> 鼠侗"]);
    let reply = with_resolver(server, |resolver| {
        Redirector::new(resolver, [domain("example")])
            .reply(b"\xB9\xAB\xCB\xBE.example", b"/\"><b>&")
    });
    assert_eq!((reply.status, reply.location), (300, None));
    for choice in ["公司.example", "鼠侗.example"] {
        let url = format!("http://{}/%22%3E%3Cb%3E&amp;", domain(choice).to_ascii());
        assert!(
            reply.body.contains(&format!("<a href=\"{url}\"><bdi>{choice}<")),
            "{}",
            reply.body
        );
    }
}

#[test]
fn no_header_or_path_leads_out_of_the_zones() {
    with_resolver(with_records(&["VARIDX: [ab] -> a"]), |resolver| {
        let redirector = Redirector::new(resolver, [domain("example")]);
        for (host, path, status, location) in [
            ("b.example:8080", "//other.test", 301, Some("http://a.example:8080//other.test")),
            ("b.example", "/\r\nX: y", 301, Some("http://a.example/%0D%0AX:%20y")),
            ("b.example", "@other.test", 400, None),
            ("b.example:80@other.test", "/", 400, None),
            ("other.test/b.example", "/", 400, None),
            ("", "/", 400, None),
            ("b.example.test", "/", 421, None),
            ("b.counterexample", "/", 421, None),
            ("c.example", "/", 404, None),
            ("A.example.", "/", 404, None),
        ] {
            let reply = redirector.reply(host.as_bytes(), path.as_bytes());
            assert_eq!((reply.status, reply.location.as_deref()), (status, location), "{host}");
        }
    });
}
