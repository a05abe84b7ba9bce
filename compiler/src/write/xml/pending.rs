use crate::model::Policy;

pub fn single_contexts(policy: &mut Policy) -> Result<(), String> {
    let joined = policy
        .entries
        .iter()
        .any(|e| e.condition.len() > 1 || e.variants.iter().any(|v| v.condition.len() > 1));
    if joined { Err("conditions that join several contexts".into()) } else { Ok(()) }
}
