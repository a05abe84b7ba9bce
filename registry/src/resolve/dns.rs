//! Asks one DNS server one question, over UDP, and over TCP when the answer is too long.
//!
//! The procedure must see referrals, and tell an empty answer from a missing name, so it works with
//! hickory's messages and not with a stub resolver that would fold them into one error.

use super::ResolveError;
use hickory_proto::op::{Edns, Message, MessageType, Query, ResponseCode};
use hickory_proto::rr::{Name, RData, RecordType};
use std::io::{self, ErrorKind, Read, Write};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, TcpStream, UdpSocket};
use std::time::{Duration, Instant};

const UDP_PAYLOAD: u16 = 1232;
/// How often a question is sent within its time.
const TRIES: u32 = 3;

#[derive(Clone, Copy, Debug)]
pub struct Server {
    pub address: SocketAddr,
    pub timeout: Duration,
}

/// A response that is neither a failure nor a refusal.
pub struct Answer {
    name: Name,
    message: Message,
}

impl Server {
    /// `name` is in A-labels. One that is too long for the DNS is missing, and is not asked about.
    pub fn ask(&self, name: &str, kind: RecordType) -> Result<Answer, ResolveError> {
        let mut question = Message::query();
        let Ok(owner) = Name::from_labels(name.split('.').map(str::as_bytes)) else {
            question.metadata.response_code = ResponseCode::NXDomain;
            return Ok(Answer { name: Name::root(), message: question });
        };
        question.metadata.recursion_desired = true;
        question.add_query(Query::query(owner.clone(), kind));
        question.edns.insert(Edns::new()).set_max_payload(UDP_PAYLOAD);
        let message = self.exchange(&question).map_err(|error| match error.kind() {
            ErrorKind::TimedOut | ErrorKind::WouldBlock => ResolveError::Timeout(self.address),
            _ => ResolveError::Network(self.address, error.to_string()),
        })?;
        match message.metadata.response_code {
            ResponseCode::NoError | ResponseCode::NXDomain => Ok(Answer { name: owner, message }),
            ResponseCode::Refused | ResponseCode::NotAuth => {
                Err(ResolveError::NotServed(name.to_owned()))
            }
            code => Err(ResolveError::ServerFailure(name.to_owned(), code.to_string())),
        }
    }

    fn exchange(&self, question: &Message) -> io::Result<Message> {
        let bytes = question.to_vec().map_err(io::Error::other)?;
        match self.over_udp(question, &bytes)? {
            message if message.metadata.truncation => self.over_tcp(question, &bytes),
            message => Ok(message),
        }
    }

    fn over_udp(&self, question: &Message, bytes: &[u8]) -> io::Result<Message> {
        let local: IpAddr = match self.address.ip() {
            address if address.is_loopback() => address,
            IpAddr::V4(_) => Ipv4Addr::UNSPECIFIED.into(),
            IpAddr::V6(_) => Ipv6Addr::UNSPECIFIED.into(),
        };
        let socket = UdpSocket::bind((local, 0))?;
        socket.connect(self.address)?;
        let mut buffer = [0; 4096];
        let mut failure = io::Error::from(ErrorKind::TimedOut);
        for _ in 0..TRIES {
            socket.send(bytes)?;
            let deadline = Instant::now() + self.timeout / TRIES;
            while let Ok(left) = time_left(deadline) {
                socket.set_read_timeout(Some(left))?;
                match socket.recv(&mut buffer) {
                    // A stray datagram must not end the wait for the real answer.
                    Ok(length) => match response_to(question, &buffer[..length]) {
                        Ok(message) => return Ok(message),
                        Err(error) => failure = error,
                    },
                    Err(error) if is_pause(&error) => {}
                    Err(error) => return Err(error),
                }
            }
        }
        Err(failure)
    }

    fn over_tcp(&self, question: &Message, bytes: &[u8]) -> io::Result<Message> {
        let deadline = Instant::now() + self.timeout;
        let mut stream = TcpStream::connect_timeout(&self.address, time_left(deadline)?)?;
        stream.write_all(&[&(bytes.len() as u16).to_be_bytes(), bytes].concat())?;
        let mut read = |count: usize| {
            let (mut buffer, mut filled) = (vec![0; count], 0);
            while filled < count {
                stream.set_read_timeout(Some(time_left(deadline)?))?;
                match stream.read(&mut buffer[filled..])? {
                    0 => return Err(io::Error::from(ErrorKind::UnexpectedEof)),
                    length => filled += length,
                }
            }
            Ok(buffer)
        };
        let length = read(2)?;
        response_to(question, &read(usize::from(u16::from_be_bytes([length[0], length[1]])))?)
    }
}

fn time_left(deadline: Instant) -> io::Result<Duration> {
    let left = deadline.saturating_duration_since(Instant::now());
    if left.is_zero() { Err(ErrorKind::TimedOut.into()) } else { Ok(left) }
}

fn is_pause(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted)
}

fn response_to(question: &Message, bytes: &[u8]) -> io::Result<Message> {
    let answers = |message: &Message| {
        let head = &message.metadata;
        // A server may leave the question out when it reports a failure.
        let is_failure =
            !matches!(head.response_code, ResponseCode::NoError | ResponseCode::NXDomain);
        (head.id, head.message_type) == (question.metadata.id, MessageType::Response)
            && (message.queries == question.queries || message.queries.is_empty() && is_failure)
    };
    let message = Message::from_vec(bytes).ok().filter(answers);
    message.ok_or_else(|| io::Error::other("its reply is no answer to the question"))
}

impl Answer {
    /// Whether the name does not exist, not even through a wildcard.
    pub fn is_missing(&self) -> bool {
        self.message.metadata.response_code == ResponseCode::NXDomain
            && self.message.answers.is_empty()
    }

    /// Whether the server only points to other servers.
    pub fn is_referral(&self) -> bool {
        let Message { metadata, answers, authorities, .. } = &self.message;
        let has = |kind| authorities.iter().any(|record| record.record_type() == kind);
        metadata.response_code == ResponseCode::NoError
            && !metadata.authoritative
            && answers.is_empty()
            && has(RecordType::NS)
            && !has(RecordType::SOA)
    }

    /// Whether the name is the top of a zone, if the question was for its SOA record.
    pub fn is_apex(&self) -> bool {
        self.own().any(|data| matches!(data, RData::SOA(_)))
    }

    /// The zone that the answer came from, in A-labels, if the question was for an SOA record.
    pub fn zone(&self) -> Option<String> {
        let mut records = self.message.answers.iter().chain(&self.message.authorities);
        let soa = records.find(|record| record.record_type() == RecordType::SOA)?;
        Some(soa.name.to_ascii())
    }

    /// The name that this one is an alias of, in A-labels.
    pub fn alias_of(&self) -> Option<String> {
        self.own().find_map(|data| match data {
            RData::CNAME(target) => Some(target.0.to_ascii()),
            _ => None,
        })
    }

    /// The TXT records that are UTF-8, each with its strings joined.
    pub fn texts(&self) -> Vec<String> {
        let text = |data: &RData| match data {
            RData::TXT(txt) => String::from_utf8(txt.txt_data.concat()).ok(),
            _ => None,
        };
        self.own().filter_map(text).collect()
    }

    /// The records at the name itself. Those behind an alias are another holder's word.
    fn own(&self) -> impl Iterator<Item = &RData> {
        self.message.answers.iter().filter(|r| r.name == self.name).map(|record| &record.data)
    }
}
