//! Judges a label, and makes the name that an application asks for.

use super::{Member, Rules};
use crate::error::quoted;
use crate::{Error, Name, Package, Refusal, limits};
use lgrc_compiler::VariantSet;

/// The member that takes a label, and the language that its name will have.
#[derive(Clone, Copy)]
pub(crate) struct Accepted<'a> {
    pub member: &'a Member,
    language: Option<&'a str>,
}

impl Rules {
    /// Judges a U-label in this language, or else by the first member that takes it.
    pub(crate) fn accept(
        &self,
        label: &str,
        language: Option<&str>,
    ) -> Result<Accepted<'_>, Refusal> {
        let (member, language) = match language {
            Some(wanted) => self.member_for(wanted).map(|(member, tag)| (member, Some(tag)))?,
            None => self.first_member(label).map(|member| (member, member.tag.as_deref()))?,
        };
        match self.fault_under(member, label, language) {
            Some(why) => Err(Refusal::Invalid(why)),
            None => Ok(Accepted { member, language }),
        }
    }

    pub(crate) fn require_language(&self, language: Option<&str>) -> Result<(), Refusal> {
        language.map_or(Ok(()), |language| self.member_for(language).map(drop))
    }

    /// Why a stored name could not be registered under these rules.
    pub(crate) fn fault(&self, name: &Name) -> Option<String> {
        let language = name.language.as_deref();
        match self.member_of(name) {
            Some(member) => self.fault_under(member, &name.label, language),
            None => Some(match language {
                Some(language) => format!("the set offers no table as {}", quoted(language)),
                None => "no table of the set accepts it".into(),
            }),
        }
    }

    /// A name with no key, no holder, no hosting and no activated variants.
    pub(crate) fn draft(
        &self,
        label: &str,
        Accepted { member, language }: Accepted<'_>,
        package: Option<&Package>,
    ) -> Result<Name, Error> {
        let package = member.package(label, package)?;
        // A package has no more parts than labels.
        if let Some(package) = package.as_ref().filter(|package| package.size() > limits::PARTS) {
            self.parts_of_new(member, package)?;
        }
        Ok(Name {
            label: label.to_owned(),
            language: language.map(String::from),
            member: member.tag.clone(),
            package,
            ..Name::default()
        })
    }

    /// The variants in a name's package that the table itself activates, and why there may be more.
    pub(crate) fn activated_by_table(&self, name: &Name) -> (Vec<String>, Option<String>) {
        let mut found = Vec::new();
        let Some(member) = self.member_of(name).filter(|member| member.activates) else {
            return (found, None);
        };
        let set = match VariantSet::new(&self.judge_of(member), &name.label) {
            Ok(set) => set,
            Err(why) => return (found, Some(why.to_string())),
        };
        for (visited, row) in set.list(Some("activated")).enumerate() {
            let (most, among) = (limits::ACTIVATED, limits::VISITED_VARIANTS);
            match row {
                Err(why) => return (found, Some(why.to_string())),
                Ok(_) if found.len() == most || visited == among => {
                    return (found, Some(format!("the limit is {most}, among the first {among}")));
                }
                Ok((variant, _)) => found.extend(
                    Some(variant).filter(|v| name.package.as_ref().is_none_or(|p| p.contains(v))),
                ),
            }
        }
        (found, None)
    }

    fn fault_under(&self, member: &Member, label: &str, language: Option<&str>) -> Option<String> {
        match self.judge_of(member).check(label).map(|disposition| disposition.as_str()) {
            Err(rejection) => Some(self.reason(member.tag.as_deref(), label, rejection)),
            Ok("valid" | "allocatable" | "activated") => {
                // A member's tag stands for all of the member, though it be its first language.
                let language = member.language(language.filter(|tag| !member.has_tag(tag))?)?;
                let lacked = u32::from(label.chars().find(|&c| language.lacks(c))?);
                Some(format!("the language {} lacks U+{lacked:04X}", quoted(language.tag())))
            }
            Ok(other) => {
                Some(format!("the table gives the label the disposition {}", quoted(other)))
            }
        }
    }
}
