//! What a policy says about names: which are valid, what each claims, and which two collide.
//!
//! Nothing here touches the database, and the policy decides every clash.

mod char_keys;
mod claims;
mod draft;
mod keys;
mod member;
mod soundness;

pub use soundness::Soundness;

pub(crate) use claims::Standing;
pub(crate) use draft::Accepted;
pub(crate) use keys::Buckets;

use crate::domain::u_label;
use crate::master_keys::Numbering;
use crate::{Error, Package, Part, Refusal, limits};
use char_keys::CharKeys;
use lgrc_compiler::{Answers, Table, Target};
use lgrc_runtime::{Policy, Rejection};
use member::Member;

/// A table or a set of tables, compiled for registration.
pub struct Rules {
    answers: Answers,
    /// The members of a set, or the one table.
    members: Vec<Member>,
    pub(crate) numbering: Numbering,
    char_keys: CharKeys,
}

impl Rules {
    /// Compiles a table.
    pub fn new(table: &Table) -> Result<Self, Error> {
        let answers = Answers::new(table.clone())?;
        let gvt = answers.policy().has_master_key().then(|| table.convert(Target::Gvt));
        let gvt = gvt.transpose().map_err(|why| Error::Policy(why.to_string()))?;
        let numbering = Numbering::merge("", &gvt.unwrap_or_default());
        Ok(Self { answers, members: Member::all_of(table), numbering, char_keys: CharKeys::new() })
    }

    /// Whether the table, or some member of the set, gives each label a package, as Han tables do.
    pub fn has_packages(&self) -> bool {
        self.members.iter().any(|member| member.packages.is_some())
    }

    /// The U-label of typed text, and the parts of its package: the table's own, or this one.
    pub fn partition(
        &self,
        typed: &str,
        package: Option<&Package>,
    ) -> Result<(String, Vec<Part>), Refusal> {
        self.partition_in(None, typed, package)
    }

    /// [`partition`](Self::partition) in a language, which in a set names the member.
    pub fn partition_in(
        &self,
        language: Option<&str>,
        typed: &str,
        package: Option<&Package>,
    ) -> Result<(String, Vec<Part>), Refusal> {
        let label = u_label(typed).map_err(Refusal::Invalid)?;
        let member = self.accept(&label, language)?.member;
        let package = member.package(&label, package)?.ok_or_else(|| member.no_packages())?;
        Ok((label, self.parts_of_new(member, &package)?))
    }

    pub(crate) fn prove(&self, table: &Table) -> Soundness {
        let compiled = self.answers.compiled().expect("the rules were made from a table");
        Soundness::of(table.index_soundness(compiled, limits::PROOF_STEPS))
    }

    fn policy(&self) -> Policy<'_> {
        self.answers.policy()
    }

    /// The reason as `lgrc label` gives it, for a U-label that the policy or this member rejects.
    fn reason(&self, member: Option<&str>, label: &str, rejection: Rejection) -> String {
        let judge = self.answers.judge(false);
        let judge = if let Some(tag) = member { judge.language(tag) } else { Ok(judge) };
        // A judge maps its text, and may so come to speak of another label.
        let full = judge.ok().and_then(|mut judge| {
            let invalid = judge.text(label).err()?;
            (invalid.rejection() == Some(rejection)).then(|| invalid.to_string())
        });
        full.unwrap_or_else(|| rejection.to_string())
    }
}
