//! One statement may speak of many entries. It has no effect only if it has none on any of them.

use crate::base::source::Span;
use std::collections::BTreeMap;

/// The places whose every part is idle, each with its first cause. `idle` has the place and the
/// cause of each idle part, and `all` the place of each part.
pub fn only_idle(
    idle: Vec<(Span, Span)>,
    all: &mut dyn Iterator<Item = Span>,
) -> impl Iterator<Item = (Span, Span)> + use<> {
    let mut counts = BTreeMap::<Span, (isize, Span)>::new();
    for (span, cause) in idle {
        counts.entry(span).or_insert((0, cause)).0 += 1;
    }
    if !counts.is_empty() {
        all.for_each(|span| _ = counts.entry(span).and_modify(|(count, _)| *count -= 1));
    }
    counts.into_iter().filter_map(|(span, (count, cause))| (count == 0).then_some((span, cause)))
}
