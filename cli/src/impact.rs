//! What a new version of a policy does to the names that a registry already holds.

use crate::labels::LabelList;
use crate::labels::judge::Judge;
use lgrc_compiler::Compiled;
use rustc_hash::FxHashMap;

pub struct Effect {
    pub kind: &'static str,
    pub names: Vec<String>,
    pub message: String,
    /// False for a line that neither policy takes.
    pub is_change: bool,
}

/// The names that share an index under the new policy.
struct Group {
    /// The line of its first name, which orders the report.
    line: u64,
    /// Each U-label with its old index.
    members: Vec<(String, Option<String>)>,
}

pub fn on_names(
    names: LabelList,
    policies: [&Compiled; 2],
    raw: bool,
) -> anyhow::Result<Vec<Effect>> {
    let judges = || policies.map(|compiled| Judge::new(compiled.policy(), raw));
    let is_label = |text: &str| judges().iter_mut().any(|judge| judge.text(text).is_ok());
    let ([mut old, mut new], mut effects) = (judges(), Vec::new());
    let mut groups = FxHashMap::<String, Group>::default();
    names.try_for_each(is_label, |line| {
        let old_index = old.line(line).ok().map(|accepted| accepted.index.to_owned());
        match new.line(line) {
            Ok(accepted) => {
                let empty = Group { line: line.number, members: Vec::new() };
                let group = groups.entry(accepted.index.to_owned()).or_insert(empty);
                group.members.push((accepted.u_label.to_owned(), old_index));
            }
            Err(refusal) => {
                let (kind, verb) = match old_index {
                    Some(_) => ("name-becomes-invalid", "becomes invalid"),
                    None => ("name-stays-invalid", "is invalid under both policies"),
                };
                let message =
                    format!("\"{}\" on line {} {verb}: {refusal:#}", line.text, line.number);
                let names = vec![line.text.to_owned()];
                effects.push(Effect { kind, names, message, is_change: old_index.is_some() });
            }
        }
        Ok(())
    })?;
    let mut groups: Vec<Group> = groups.into_values().filter(|g| g.members.len() > 1).collect();
    groups.sort_unstable_by_key(|group| group.line);
    effects.extend(groups.into_iter().filter_map(new_collision));
    Ok(effects)
}

fn new_collision(Group { mut members, .. }: Group) -> Option<Effect> {
    members.sort_unstable();
    members.dedup();
    let ((_, first), others) = members.split_first()?;
    others.iter().find(|(_, index)| index.is_none() || index != first)?;
    let names: Vec<String> = members.into_iter().map(|(name, _)| name).collect();
    let quoted: Vec<String> = names.iter().map(|name| format!("\"{name}\"")).collect();
    let message = format!("{} begin to collide", quoted.join(" and "));
    Some(Effect { kind: "names-begin-to-collide", names, message, is_change: true })
}
