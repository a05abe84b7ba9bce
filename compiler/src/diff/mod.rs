//! Compares two policies by what they mean, over all labels.

mod collisions;
mod guards;
mod same_index;
#[cfg(test)]
mod tests;
mod variants;
mod verdicts;

use crate::Compiled;
use crate::prove::quote;
use crate::search::{Lens, Outcome, Witness, letters};
use std::collections::BTreeSet;

/// A way in which two policies can differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum DifferenceKind {
    /// Only the new policy takes the label.
    NewlyValid,
    /// Only the old policy takes the label.
    NewlyInvalid,
    /// Both take the label, with different dispositions.
    Disposition,
    /// Both take the first label, and disagree on the second as its variant.
    Variants,
    /// Both take the two labels, which collide only under the new policy.
    NewCollision,
    /// Both take the two labels, which collide only under the old policy.
    LostCollision,
}

/// The shortest labels that show one kind of difference.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// What differs.
    pub kind: DifferenceKind,
    /// One label or two, which the runtime has confirmed.
    pub witness: Vec<String>,
    /// The difference in a sentence.
    pub message: String,
}

/// The policies are equivalent if both lists are empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// At most one of each kind.
    pub differences: Vec<Difference>,
    /// The kinds of difference that were neither found nor ruled out, each with the reason.
    pub undecided: Vec<(DifferenceKind, String)>,
}

/// The old policy and the new.
struct Pair<'c> {
    lenses: [Lens<'c>; 2],
    /// The characters of both.
    chars: Vec<char>,
    /// For each, the guards that the other lacks. A guard that both have cannot part them.
    unshared: [BTreeSet<u32>; 2],
}

impl Compiled {
    /// Compares this policy with a new one, on the labels that IDNA2008 allows. The search for
    /// each kind of difference may take `budget` steps.
    ///
    /// ```
    /// use lgrc_compiler::{DEFAULT_BUDGET, Loader, Options};
    ///
    /// let compile = |text: &str| Loader::new().bytes("t.txt", text).load()?.compile(&Options::new());
    /// let comparison = compile("U+0061\n")?.diff(&compile("U+0061\nU+0062\n")?, DEFAULT_BUDGET);
    /// assert_eq!(comparison.differences[0].kind.name(), "newly-valid");
    /// assert_eq!(comparison.differences[0].witness, ["b"]);
    /// # Ok::<(), lgrc_compiler::Diagnostics>(())
    /// ```
    pub fn diff(&self, new: &Self, budget: usize) -> Comparison {
        compare([self, new], true, budget)
    }

    /// [`diff`](Self::diff) by the tables alone.
    pub fn diff_raw(&self, new: &Self, budget: usize) -> Comparison {
        compare([self, new], false, budget)
    }
}

fn compare(policies: [&Compiled; 2], idna: bool, budget: usize) -> Comparison {
    use DifferenceKind as Kind;
    let mut comparison = Comparison::default();
    let has_variants = policies.iter().all(|policy| policy.tables.has_variants);
    if has_variants && policies[0].tables == policies[1].tables {
        return comparison;
    }
    let mut lenses = policies.map(Lens::new);
    lenses.iter_mut().for_each(|lens| lens.idna = idna);
    let chars = letters::ordered(policies.iter().flat_map(|policy| policy.chars.iter().copied()));
    let mut pair = Pair { unshared: guards::unshared(&lenses, &chars), lenses, chars };
    let same_index = same_index::find_other(&mut pair, &mut { budget }) == Outcome::Exhausted;
    for kind in Kind::ALL {
        let left = &mut { budget };
        let outcome = match kind {
            Kind::NewlyValid => verdicts::find(&mut pair, [false, true], left),
            Kind::NewlyInvalid => verdicts::find(&mut pair, [true, false], left),
            Kind::Disposition => verdicts::find(&mut pair, [true, true], left),
            Kind::Variants if !has_variants => {
                comparison
                    .undecided
                    .push((kind, "a policy was compiled without its variant lists".into()));
                continue;
            }
            Kind::Variants => variants::find(&mut pair, left),
            Kind::NewCollision | Kind::LostCollision if same_index => Outcome::Exhausted,
            Kind::NewCollision => collisions::find(&mut pair, 1, left),
            Kind::LostCollision => collisions::find(&mut pair, 0, left),
        };
        match outcome {
            Outcome::Exhausted => {}
            Outcome::Found(witness) => comparison.differences.push(pair.describe(kind, witness)),
            Outcome::Undecided(doubt) => comparison.undecided.push((kind, doubt.reason(budget))),
        }
    }
    comparison
}

impl Pair<'_> {
    /// Starts a search afresh. A side on which a rejection is of interest needs its own guards.
    fn watch(&mut self, rejections: [bool; 2]) {
        for (side, lens) in self.lenses.iter_mut().enumerate() {
            lens.choose(if rejections[side] {
                self.unshared[side].clone()
            } else {
                BTreeSet::new()
            });
        }
    }

    fn refine(&mut self, labels: &[String]) -> bool {
        self.lenses[0].refine(labels) | self.lenses[1].refine(labels)
    }

    fn tables(&self) -> [lgrc_runtime::layout::Tables<'_>; 2] {
        [self.lenses[0].machine.tables, self.lenses[1].machine.tables]
    }

    fn describe(&self, kind: DifferenceKind, witness: Witness) -> Difference {
        let [label, other] = witness.each_ref().map(|text| quote(text));
        let [old, new] = self.lenses.each_ref().map(|lens| match kind {
            DifferenceKind::Variants => {
                lens.judge_variant(&witness[0], &witness[1]).unwrap_or("no variant").to_owned()
            }
            _ => match lens.compiled.judge(&witness[0], !lens.idna) {
                Ok((disposition, _)) => disposition.to_owned(),
                Err(rejection) => format!("invalid ({rejection})"),
            },
        });
        let message = match kind {
            DifferenceKind::Variants => {
                format!("as a variant of {label}, {other} was {old} and is now {new}")
            }
            DifferenceKind::NewCollision => {
                format!("{label} and {other} did not collide, and now do")
            }
            DifferenceKind::LostCollision => {
                format!("{label} and {other} collided, and now do not")
            }
            _ => format!("{label} was {old} and is now {new}"),
        };
        Difference {
            kind,
            witness: witness.into_iter().filter(|text| !text.is_empty()).collect(),
            message,
        }
    }
}

impl DifferenceKind {
    const ALL: [Self; 6] = [
        Self::NewlyValid,
        Self::NewlyInvalid,
        Self::Disposition,
        Self::Variants,
        Self::NewCollision,
        Self::LostCollision,
    ];

    /// A stable name, such as `newly-valid`.
    pub fn name(self) -> &'static str {
        [
            "newly-valid",
            "newly-invalid",
            "disposition",
            "variants",
            "new-collision",
            "lost-collision",
        ][self as usize]
    }
}
