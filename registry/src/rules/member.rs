//! The table that a name follows: a member of the set, or the registry's only table.

use super::Rules;
use crate::error::quoted;
use crate::{Name, Package, Refusal};
use lgrc_compiler::{Language, Packages, Table};
use lgrc_runtime::Policy;

pub(crate) struct Member {
    /// None for a table that is in no set.
    pub tag: Option<String>,
    /// The languages that the table itself names.
    pub languages: Vec<Language>,
    pub packages: Option<Packages>,
    pub activates: bool,
}

impl Member {
    pub fn all_of(table: &Table) -> Vec<Self> {
        let member = |tag: Option<&str>, table: &Table| Self {
            tag: tag.map(String::from),
            languages: table.languages(),
            packages: table.packages(),
            activates: table.activates_variants(),
        };
        match table.is_set() {
            true => table.members().map(|(tag, table)| member(Some(tag), table)).collect(),
            false => vec![member(None, table)],
        }
    }

    pub fn has_tag(&self, tag: &str) -> bool {
        self.tag.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(tag))
    }

    pub fn language(&self, tag: &str) -> Option<&Language> {
        self.languages.iter().find(|language| language.tag().eq_ignore_ascii_case(tag))
    }

    pub fn whole_package(&self, label: &str) -> Option<Package> {
        let packages = self.packages.as_ref()?;
        Some(Package::around(label, |c| packages.variants_of(c)))
    }

    /// The package that a valid label is to be registered with: the chosen one, or else the table's own.
    pub fn package(
        &self,
        label: &str,
        chosen: Option<&Package>,
    ) -> Result<Option<Package>, Refusal> {
        let (package, fault) = match chosen {
            Some(_) if self.packages.is_none() => return Err(self.no_packages()),
            Some(chosen) => (Some(chosen.clone()), chosen.fault(label)),
            None => {
                let whole = self.whole_package(label);
                let excess = whole.as_ref().and_then(Package::excess);
                (whole, excess)
            }
        };
        fault.map_or(Ok(package), |why| Err(Refusal::Invalid(why)))
    }

    pub fn no_packages(&self) -> Refusal {
        let of = self.tag.as_ref().map(|tag| format!(" of {}", quoted(tag))).unwrap_or_default();
        Refusal::Invalid(format!("the table{of} has no packages, as it is not a Han table"))
    }
}

impl Rules {
    /// None if an update took the name's member out of the set.
    pub(super) fn member_of(&self, name: &Name) -> Option<&Member> {
        self.members.iter().find(|member| member.tag == name.member)
    }

    /// The member that a language names, and the language as the policy spells it.
    pub(super) fn member_for(&self, wanted: &str) -> Result<(&Member, &str), Refusal> {
        let tagged = self.members.iter().find(|member| member.has_tag(wanted));
        let found = tagged.and_then(|member| Some((member, member.tag.as_deref()?)));
        let named = || self.members.iter().find_map(|m| Some((m, m.language(wanted)?.tag())));
        found.or_else(named).ok_or_else(|| {
            let known: Vec<_> = self.languages().into_iter().map(quoted).collect();
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            let wanted = quoted(wanted);
            Refusal::Invalid(format!("{wanted} is no language of the table, which names {known}"))
        })
    }

    /// The tags of the members, then the other languages that their tables name.
    pub(crate) fn languages(&self) -> Vec<&str> {
        let mut all: Vec<_> = self.members.iter().filter_map(|m| m.tag.as_deref()).collect();
        for tag in self.members.iter().flat_map(|member| &member.languages).map(Language::tag) {
            all.extend(Some(tag).filter(|tag| !all.contains(tag)));
        }
        all
    }

    /// The first member that accepts a label.
    pub(super) fn first_member(&self, label: &str) -> Result<&Member, Refusal> {
        let policy = self.policy();
        let tag = policy.languages_of(label).next();
        self.members.iter().find(|member| member.tag.as_deref() == tag).ok_or_else(|| {
            Refusal::Invalid(
                policy
                    .check(label)
                    .err()
                    .map(|why| self.reason(None, label, why))
                    .unwrap_or_default(),
            )
        })
    }

    /// Judges labels and gives their variants as the member does.
    pub(super) fn judge_of(&self, member: &Member) -> Policy<'_> {
        let policy = self.policy();
        member.tag.as_deref().and_then(|tag| policy.language(tag)).unwrap_or(policy)
    }

    /// The member by itself, whose index places its VarIdx records.
    pub(super) fn own_policy_of(&self, member: &Member) -> Policy<'_> {
        let policy = self.policy();
        member.tag.as_deref().and_then(|tag| policy.member(tag)).unwrap_or(policy)
    }

    /// Gives a stored name the member that it follows under these rules: the one that it had, if
    /// that still has its language. `old_tag` is the tag of the earlier table, if it was in no set.
    pub(crate) fn adopt(&self, name: &mut Name, old_tag: Option<&str>) {
        let former = name.member.as_deref().or(old_tag);
        let former = former.and_then(|tag| self.members.iter().find(|member| member.has_tag(tag)));
        let member = match name.language.as_deref() {
            Some(language) => former
                .filter(|member| member.has_tag(language) || member.language(language).is_some())
                .or_else(|| self.member_for(language).ok().map(|(member, _)| member)),
            None => former
                .filter(|member| self.judge_of(member).check(&name.label).is_ok())
                .or_else(|| self.first_member(&name.label).ok())
                .or(former),
        };
        name.member = member.and_then(|member| member.tag.clone());
        name.language = name.language.take().or_else(|| name.member.clone());
    }
}
