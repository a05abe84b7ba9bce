//! What one table says about names: which are valid, what each claims, and which two collide.
//!
//! Nothing here touches the database. Two names that collide always share a *bucket*, the skeleton
//! of a label that they claim, so the store has only to fetch the names in a few buckets.

use crate::domain::u_label;
use crate::error::quoted;
use crate::master_keys::Numbering;
use crate::{Application, Error, Name, Package, Part, Refusal, limits};
use lgrc_compiler::{Compiled, Options, Profile, Table, Target, VariantSet};
use lgrc_runtime::Policy;
use std::collections::BTreeSet;

/// Holds the index of 63 characters that each become a sequence of 63.
const INDEX_BYTES: usize = 63 * 63 * 4;

/// A table, compiled for registration.
pub struct Rules {
    compiled: Compiled,
    pub(crate) profile: Profile,
    pub(crate) numbering: Numbering,
    /// Whether a label and its valid variants are proved to share an index.
    pub(crate) sound: bool,
}

/// Whether a valid label and each of its valid variants share an index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Soundness {
    /// They do.
    Proved,
    /// This label and this variant of it do not.
    Refuted(String, String),
    /// The search ran out of its budget.
    Undecided,
}

impl Rules {
    /// Compiles a table.
    pub fn new(table: &Table) -> Result<Self, Error> {
        let compiled = table.compile(&Options::new())?;
        let has_groups = compiled.policy().has_master_key();
        let gvt = has_groups.then(|| table.convert(Target::Gvt).ok()).flatten();
        let numbering = Numbering::merge("", &gvt.unwrap_or_default());
        Ok(Self { compiled, profile: table.profile(), numbering, sound: false })
    }

    /// Whether the table gives each label a package, as Han tables do.
    pub fn has_packages(&self) -> bool {
        self.profile.has_packages()
    }

    /// The U-label of typed text, and the parts of its package: the table's own, or this one.
    pub fn partition(
        &self,
        typed: &str,
        package: Option<&Package>,
    ) -> Result<(String, Vec<Part>), Refusal> {
        let label = self.valid_label(typed)?;
        let package = self.package(&label, package)?.ok_or_else(no_packages)?;
        Ok((label, self.parts(&package).unwrap_or_default()))
    }

    pub(crate) fn policy(&self) -> Policy<'_> {
        self.compiled.policy()
    }

    pub(crate) fn prove(&mut self, table: &Table) -> Soundness {
        let soundness = match table.index_split(&self.compiled) {
            Some(None) => Soundness::Proved,
            Some(Some([label, variant])) => Soundness::Refuted(label, variant),
            None => Soundness::Undecided,
        };
        self.sound = soundness == Soundness::Proved;
        soundness
    }

    /// Why a U-label cannot be registered, in this language or in any.
    pub(crate) fn fault(&self, label: &str, language: Option<&str>) -> Option<String> {
        match self.policy().check(label).map(|disposition| disposition.as_str()) {
            Err(rejection) => Some(rejection.to_string()),
            Ok("valid" | "allocatable" | "activated") => {
                let c = self.profile.outside_language(language?, label)?;
                Some(format!("the language {} lacks U+{:04X}", quoted(language?), u32::from(c)))
            }
            Ok(other) => {
                Some(format!("the table gives the label the disposition {}", quoted(other)))
            }
        }
    }

    /// The name that an application asks for, with the variants that the table activates.
    pub(crate) fn draft(&self, application: &Application) -> Result<Name, Refusal> {
        let Application { label, holder, language, package, hosting } = application;
        let label = self.valid_label(label)?;
        let language = language.as_deref().map(|name| self.language(name)).transpose()?;
        if let Some(why) = language.and_then(|_| self.fault(&label, language)) {
            return Err(Refusal::Invalid(why));
        }
        let mut name = Name {
            package: self.package(&label, package.as_ref())?,
            label,
            holder: holder.clone(),
            language: language.map(String::from),
            hosting: hosting.clone(),
            ..Name::default()
        };
        if self.profile.activates {
            let mut activated = self.some_variants(&name.label, Some("activated"));
            activated.retain(|variant| name.package.as_ref().is_none_or(|p| p.contains(variant)));
            activated.truncate(limits::ACTIVATED);
            activated.sort();
            name.activated = activated;
        }
        self.set_keys(&mut name);
        Ok(name)
    }

    /// The least that a registration of this label would claim.
    pub(crate) fn least_claim(&self, label: &str) -> Name {
        let package = self.has_packages().then(|| Package::around(label, |_| ""));
        let mut name = Name { label: label.to_owned(), package, ..Name::default() };
        self.set_keys(&mut name);
        name
    }

    pub(crate) fn whole_package(&self, label: &str) -> Option<Package> {
        self.has_packages().then(|| Package::around(label, |c| self.profile.variants_of(c)))
    }

    /// Works out `key` and `other_keys` from the rest of a name.
    pub(crate) fn set_keys(&self, name: &mut Name) {
        name.key = self.key(&name.label);
        let mut keys = BTreeSet::new();
        if !self.only_overlap_counts(name) {
            keys.extend(name.activated.iter().map(|variant| self.key(variant)));
            if !self.sound {
                let variants = self.some_variants(&name.label, None);
                let valid = variants.iter().filter(|v| self.policy().check(v).is_ok());
                keys.extend(valid.map(|variant| self.key(variant)));
            }
        }
        name.other_keys = keys.into_iter().filter(|key| *key != name.key).collect();
    }

    /// The buckets in which a name must be found. None if its package has too many.
    pub(crate) fn buckets(&self, name: &Name) -> Option<BTreeSet<String>> {
        let mut buckets: BTreeSet<_> = name.labels().map(|l| self.profile.skeleton(l)).collect();
        if let Some(package) = &name.package {
            let parts =
                package.partition(limits::PARTS_AFTER_UPDATE, |c| self.profile.skeleton_of(c));
            buckets.extend(parts?.into_iter().map(|part| part.index));
        }
        Some(buckets)
    }

    /// The parts of a package under this table's index. None if there are too many.
    pub(crate) fn parts(&self, package: &Package) -> Option<Vec<Part>> {
        package.partition(limits::PARTS_AFTER_UPDATE, |c| self.index_of(c))
    }

    /// Whether two names may not both be held.
    pub(crate) fn collide(&self, a: &Name, b: &Name) -> bool {
        let overlap =
            a.package.as_ref().zip(b.package.as_ref()).is_some_and(|(a, b)| a.overlaps(b));
        let reaches = |a: &Name, b: &Name| b.labels().any(|l| self.disposition(a, l).is_some());
        overlap
            || a.labels().any(|label| b.owns(label))
            || b.labels().any(|label| a.owns(label))
            || !(self.only_overlap_counts(a) && self.only_overlap_counts(b))
                && (a.keys().any(|key| b.keys().any(|other| key == other))
                    || reaches(a, b)
                    || reaches(b, a))
    }

    /// What a label is to a name: `allocatable` if the holder may use it, None if it is no variant.
    pub(crate) fn standing(&self, name: &Name, variant: &str) -> Option<&str> {
        let in_package = name.package.as_ref().map(|package| package.contains(variant));
        if self.only_overlap_counts(name) {
            return in_package?.then_some("allocatable");
        }
        match (self.disposition(name, variant), in_package) {
            (Some("allocatable" | "activated"), None | Some(true)) => Some("allocatable"),
            (Some("allocatable" | "activated"), Some(false)) | (None, Some(true)) => {
                Some("blocked")
            }
            (disposition, _) => disposition,
        }
    }

    /// Whether one more package of this size would overfill the records at an index.
    pub(crate) fn is_crowded<'a>(names: impl Iterator<Item = &'a Name>) -> bool {
        // Beside the text, a record has its header, its tag and a length for every 255 octets.
        let octets =
            |name: &Name| Some(name.package.as_ref()?.to_string().len() + name.label.len());
        let sizes: Vec<_> = names.filter_map(octets).map(|text| text + text / 250 + 32).collect();
        sizes.len() > limits::PACKAGES_AT_INDEX
            || sizes.iter().sum::<usize>() > limits::OCTETS_AT_INDEX
    }

    /// Where the table blocks no variant, a package is all that a name claims.
    fn only_overlap_counts(&self, name: &Name) -> bool {
        name.package.is_some() && self.profile.allots_every_variant
    }

    fn disposition(&self, name: &Name, other: &str) -> Option<&str> {
        Some(self.policy().variant_disposition(&name.label, other).ok()??.as_str())
    }

    fn key(&self, label: &str) -> String {
        self.numbering.spell(&index(self.policy(), label))
    }

    fn index_of(&self, c: char) -> Option<char> {
        let mut buffer = [0; 16];
        let index = self.policy().index_unchecked(c.encode_utf8(&mut [0; 4]), &mut buffer);
        index.ok().and_then(|index| index.chars().next()).or(Some(c))
    }

    fn some_variants(&self, label: &str, only: Option<&str>) -> Vec<String> {
        let policy = self.policy();
        let Ok(set) = VariantSet::new(&policy, label) else { return Vec::new() };
        let listed = set.list(only).take(limits::VISITED_VARIANTS);
        listed.map_while(Result::ok).map(|(variant, _)| variant).collect()
    }

    fn valid_label(&self, typed: &str) -> Result<String, Refusal> {
        let label = u_label(typed).map_err(Refusal::Invalid)?;
        self.fault(&label, None).map_or(Ok(label), |why| Err(Refusal::Invalid(why)))
    }

    fn language(&self, wanted: &str) -> Result<&str, Refusal> {
        self.profile.languages().find(|name| name.eq_ignore_ascii_case(wanted)).ok_or_else(|| {
            let known: Vec<_> = self.profile.languages().map(quoted).collect();
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            Refusal::Invalid(format!(
                "{} is no language of the table, which names {known}",
                quoted(wanted)
            ))
        })
    }

    fn package(&self, label: &str, chosen: Option<&Package>) -> Result<Option<Package>, Refusal> {
        let package = match (self.whole_package(label), chosen) {
            (None, None) => return Ok(None),
            (None, Some(_)) => return Err(no_packages()),
            (Some(whole), chosen) => chosen.cloned().unwrap_or(whole),
        };
        if let Some(why) = package.fault(label) {
            return Err(Refusal::Invalid(why));
        }
        if package.partition(limits::PARTS, |c| self.index_of(c)).is_none() {
            let why = format!("the package passes the limit of {} records", limits::PARTS);
            return Err(Refusal::Invalid(why));
        }
        Ok(Some(package))
    }
}

/// The index of any label, valid or not.
pub(crate) fn index(policy: Policy<'_>, label: &str) -> String {
    let write = |buffer: &mut [u8]| policy.index_unchecked(label, buffer).map(String::from).ok();
    write(&mut [0; 512])
        .or_else(|| write(&mut vec![0; INDEX_BYTES]))
        .unwrap_or_else(|| label.into())
}

fn no_packages() -> Refusal {
    Refusal::Invalid("the table has no packages, as it is not a Han table".into())
}
