//! Resolves a variant name to the registered one, label by label (section 2.4 of the paper).

mod dns;

use crate::domain::{a_label, check_idna, u_label};
use crate::{Domain, limits, rules};
use dns::{Answer, Server};
use hickory_proto::rr::RecordType::{SOA, TXT};
use lgrc_runtime::Policy;
use lgrc_runtime::varidx::{self, Record};
use std::collections::{BTreeSet, HashMap};
use std::net::SocketAddr;
use std::time::Duration;

/// Finds registered names through one DNS server, which is recursive or has the zones itself.
#[derive(Clone, Debug)]
pub struct Resolver<'a> {
    server: Server,
    policy: Policy<'a>,
    zone_policies: HashMap<Domain, Policy<'a>>,
}

/// What the DNS says of a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Resolution {
    /// It is this registered name, or a variant of it.
    Registered(Domain),
    /// It is resolved down to a zone that the server refers elsewhere.
    Delegated {
        /// The name, with the labels below that zone as they were.
        name: Domain,
        /// The registered name of the zone.
        zone: Domain,
    },
    /// Neither it nor any name of which it is a variant is registered.
    NotRegistered,
}

/// Why nothing is known of a name. None of these means that it is not registered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ResolveError {
    /// This server did not answer in time.
    #[error("timeout: the server {0} did not answer")]
    Timeout(SocketAddr),
    /// This server cannot be reached or understood, for this reason.
    #[error("cannot ask the server {0}: {1}")]
    Network(SocketAddr, String),
    /// The question about this name got this response code.
    #[error("server failure: the answer for {0} was \"{1}\"")]
    ServerFailure(String, String),
    /// The server refuses questions about this name, or refers them elsewhere.
    #[error("the server refuses to answer for {0}")]
    NotServed(String),
    /// Records of two registered names both claim this label.
    #[error("the zone is at fault: its records give {0} to more than one name")]
    Ambiguous(String),
}

/// What became of one label.
enum Step {
    Label(String),
    Referred,
    Missing,
}

impl<'a> Resolver<'a> {
    /// A resolver that indexes by this policy in every zone that has none of its own.
    pub fn new(address: SocketAddr, policy: Policy<'a>) -> Self {
        let server = Server { address, timeout: Duration::from_secs(3) };
        Self { server, policy, zone_policies: HashMap::new() }
    }

    /// Gives a zone, by its registered name, a policy of its own for the labels directly in it.
    #[must_use]
    pub fn zone_policy(mut self, zone: Domain, policy: Policy<'a>) -> Self {
        self.zone_policies.insert(zone, policy);
        self
    }

    /// Sets how long to wait for each answer. The default is three seconds, and the most an hour.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.server.timeout = timeout.min(Duration::from_secs(3600));
        self
    }

    /// Resolves a name, from the lowest zone above it that exists as it is spelt.
    pub fn resolve(&self, name: &Domain) -> Result<Resolution, ResolveError> {
        let mut outcome = Err(ResolveError::NotServed(name.to_ascii()));
        for ancestor in name.ancestors() {
            let answer = match self.server.ask(&ancestor.to_ascii(), SOA) {
                Err(ResolveError::NotServed(_)) => continue,
                answer => answer?,
            };
            // Behind an alias, the SOA record is that of the alias's target.
            let zone = answer.zone().and_then(|zone| zone.parse().ok());
            if let Some(zone) = zone.filter(|zone| name.is_within(zone)) {
                return self.resolve_within(name, &zone);
            }
            if answer.is_missing() {
                outcome = Ok(Resolution::NotRegistered);
            }
        }
        outcome
    }

    /// Resolves the labels of a name that lie below `zone`. The result lies within `zone` too.
    pub fn resolve_within(&self, name: &Domain, zone: &Domain) -> Result<Resolution, ResolveError> {
        let Some(labels) = name.below(zone) else { return Ok(Resolution::NotRegistered) };
        let mut found = zone.clone();
        for (depth, label) in labels.iter().enumerate() {
            match self.step(label, &found)? {
                Step::Label(registered) => found = found.child(&registered),
                Step::Missing => return Ok(Resolution::NotRegistered),
                Step::Referred if depth == 0 => {
                    return Err(ResolveError::NotServed(zone.to_ascii()));
                }
                Step::Referred => {
                    let name =
                        labels[depth..].iter().fold(found.clone(), |n, label| n.child(label));
                    return Ok(Resolution::Delegated { name, zone: found });
                }
            }
        }
        // A registered label can be longer than its variant.
        let fits = found.to_ascii().len() <= limits::DOMAIN_OCTETS;
        Ok(if fits { Resolution::Registered(found) } else { Resolution::NotRegistered })
    }

    fn step(&self, label: &str, parent: &Domain) -> Result<Step, ResolveError> {
        let policy = *self.zone_policies.get(parent).unwrap_or(&self.policy);
        let owner = varidx::owner_label(&rules::index(policy, label), &mut [0; 63]).to_owned();
        let origin = parent.to_ascii();

        let answer = self.server.ask(&format!("{owner}.{}.{origin}", varidx::SUBDOMAIN), TXT)?;
        if answer.is_referral() {
            return Ok(Step::Referred);
        }
        if let Some(registered) = claimant(&answer, label)? {
            return Ok(Step::Label(registered));
        }

        // The paper's placement. If the index is a zone of its own, these are its holder's records
        // and not the registry's.
        let at_index = format!("{owner}.{origin}");
        let answer = self.server.ask(&at_index, TXT)?;
        let has_records = answer.texts().iter().any(|text| Record::parse(text).is_ok());
        if has_records && !self.server.ask(&at_index, SOA)?.is_apex() {
            match claimant(&answer, label)? {
                Some(registered) => return Ok(Step::Label(registered)),
                // The name exists only to carry the records of others.
                None if owner == a_label(label) => return Ok(Step::Missing),
                None => {}
            }
        }
        self.ordinary(label, parent, policy)
    }

    /// A label that no record claims may still be an alias, or a plain host such as `www`.
    fn ordinary(
        &self,
        label: &str,
        parent: &Domain,
        policy: Policy<'_>,
    ) -> Result<Step, ResolveError> {
        let name = parent.child(label).to_ascii();
        let answer = self.server.ask(&name, SOA)?;
        let itself = Ok(Step::Label(label.to_owned()));
        if answer.is_missing() {
            return Ok(Step::Missing);
        } else if answer.is_apex() || answer.is_referral() {
            return itself;
        }
        let wildcard = self.server.ask(&format!("*.{}", parent.to_ascii()), SOA)?;
        if let Some(target) = answer.alias_of().filter(|t| Some(t) != wildcard.alias_of().as_ref())
        {
            // `www` may be an alias of its neighbour without being a variant of it.
            let is_variant = |of: &String| {
                !label.is_ascii()
                    || policy.variant_disposition(of, label).is_ok_and(|d| d.is_some())
            };
            return match target.parse::<Domain>().ok().as_ref().and_then(|t| t.below(parent)) {
                Some([sibling]) if is_variant(sibling) => Ok(Step::Label(sibling.clone())),
                _ => itself,
            };
        }
        // The wildcard answers for all that lies below a name, unless that name really exists.
        let below = format!("*.{name}");
        let can_ask = below.len() <= limits::DOMAIN_OCTETS;
        if wildcard.is_missing() || can_ask && self.server.ask(&below, SOA)?.is_missing() {
            return itself;
        }
        Ok(Step::Missing)
    }
}

/// The registered label whose record speaks for this one. Other packages may share the index, and
/// a record that is malformed, or leads to anything but one label, is passed over.
fn claimant(answer: &Answer, label: &str) -> Result<Option<String>, ResolveError> {
    let claim = |text: &String| {
        let registered = u_label(Record::parse(text).ok()?.resolve(label)?).ok()?;
        check_idna(&registered).is_ok().then_some(registered)
    };
    let mut claimants: BTreeSet<_> = answer.texts().iter().filter_map(claim).collect();
    match claimants.len() {
        0 | 1 => Ok(claimants.pop_first()),
        _ => Err(ResolveError::Ambiguous(label.to_owned())),
    }
}
