//! Decides a label's disposition (RFC 7940 sections 8.1 and 8.3), and says why it is rejected.

use crate::layout::{Action, HIT, SPOIL, Tables, Verdict, fits_63_octets};
use crate::{MAX_LABEL_CHARS, Reason, Rejection};

type Test<'a> = Result<(), Rejection<'a>>;

impl<'a> Tables<'a> {
    /// The action that disposes of a label, unless the label is rejected.
    pub fn judge(&self, label: &str, idna: bool) -> Result<Action, Rejection<'a>> {
        self.admit(label, idna)?;
        for action in self.action_list().filter(|action| action.own) {
            if let Some(position) = self.fires_on_own(&action, label) {
                return if action.invalid {
                    Err(self.blame(&action, label, position))
                } else {
                    Ok(action)
                };
            }
        }
        Err(Rejection::whole(Reason::Action))
    }

    /// Everything that comes before the actions, for labels and variants alike.
    pub fn admit(&self, label: &str, idna: bool) -> Test<'a> {
        check_length(label)?;
        self.test_characters(label)?;
        if idna {
            if !fits_63_octets(label) {
                return Err(Rejection::whole(Reason::TooLong));
            }
            self.idna.rows(0).try_for_each(|row| self.test_idna(row, label))?;
        }
        self.test_eligibility(label)
    }

    /// Repeats only the test that the fast path found to fail, to learn the position.
    pub(crate) fn explain(&self, verdict: Verdict, label: &str) -> Option<Rejection<'a>> {
        match verdict {
            Verdict::UnknownCharacter => self.test_characters(label).err(),
            Verdict::Idna(number) => self.test_idna(self.idna.row(0, number)?, label).err(),
            Verdict::Ineligible => self.test_eligibility(label).err(),
            Verdict::InvalidAction(number) => {
                let action = self.action(number)?;
                Some(self.blame(&action, label, self.fires_on_own(&action, label)?))
            }
            Verdict::Valid(..) => None,
        }
    }

    fn test_characters(&self, label: &str) -> Test<'a> {
        match label.chars().position(|c| self.classes.get(c) == 0) {
            Some(position) => Err(Rejection::at(Reason::NotInRepertoire, label, position)),
            None => Ok(()),
        }
    }

    fn test_idna(&self, [automaton, rule]: [u32; 2], label: &str) -> Test<'a> {
        match self.run(automaton, label, false) {
            (true, read) => Err(Rejection::at(Reason::idna(rule), label, read.saturating_sub(1))),
            _ => Ok(()),
        }
    }

    /// Takes the longest eligible entry at each place, and never goes back.
    fn test_eligibility(&self, label: &str) -> Test<'a> {
        let (mut start, mut position) = (0, 0);
        'label: while start < label.len() {
            let mut failed = None;
            for place in self.matches(label, start) {
                failed = self.failing(place.entry.condition, label, start, place.end);
                if failed.is_none() {
                    (start, position) = (place.end, position + place.length);
                    continue 'label;
                }
            }
            return Err(match failed {
                Some([rule, _, message]) => Rejection::at(Reason::Context, label, position)
                    .because(self.text(self.rule_names.get(rule)), self.text(message)),
                None => Rejection::at(Reason::OutsideSequence, label, position),
            });
        }
        Ok(())
    }

    /// Whether an action fires on the label itself, and if so at which character.
    fn fires_on_own(&self, action: &Action, label: &str) -> Option<usize> {
        let mut position = 0;
        if let Some([rule, negated, _]) = self.conditions.row(action.condition, 0) {
            let [_, automaton] = self.rules.row(rule, 0).unwrap_or_default();
            let (matched, read) = self.run(automaton, label, false);
            if matched == (negated != 0) {
                return None;
            }
            position = read.saturating_sub(1);
        }
        let Some(trigger) = action.trigger else { return Some(position) };
        let hit = self.own_trigger(trigger, label)?;
        Some(if action.condition == 0 { hit } else { position })
    }

    /// Whether the reflexive mappings of some split satisfy a trigger, and where one first does.
    ///
    /// Bit n of `clean` says that a split with nothing to spoil the trigger ends n characters
    /// ahead, and bit n of `met` that one such split has also hit it.
    fn own_trigger(&self, trigger: u32, label: &str) -> Option<usize> {
        let (mut clean, mut met, mut first_hit) = (1u64, 0u64, None);
        for (position, (start, _)) in label.char_indices().enumerate() {
            for place in self.places(label, start) {
                let mut apply = |mark| {
                    let effect = self.mark(mark, trigger);
                    if effect & SPOIL == 0 && clean & 1 != 0 {
                        let end = 1 << (place.length & 63);
                        clean |= end;
                        if effect & HIT != 0 || met & 1 != 0 {
                            met |= end;
                            first_hit = first_hit.or(Some(position));
                        }
                    }
                };
                let mut unmapped = true;
                for [condition, mark] in self.own_marks.rows(place.entry.own_marks) {
                    if self.holds(condition, &place) {
                        unmapped = false;
                        apply(mark);
                    }
                }
                if unmapped {
                    apply(0);
                }
            }
            (clean, met) = (clean >> 1, met >> 1);
        }
        first_hit.filter(|_| met & 1 != 0)
    }

    fn blame(&self, action: &Action, label: &str, position: usize) -> Rejection<'a> {
        let (reason, rule) = match self.conditions.row(action.condition, 0) {
            Some([rule, _, _]) => (Reason::Rule, self.text(self.rule_names.get(rule))),
            None => (Reason::Action, ""),
        };
        Rejection::at(reason, label, position).because(rule, self.text(action.message))
    }
}

/// The number of characters in a label of a length that the engine takes.
pub(crate) fn check_length(label: &str) -> Result<usize, Rejection<'static>> {
    // `chars().count()` would link a large vectorised routine into firmware.
    match label.bytes().filter(|byte| byte & 0xC0 != 0x80).count() {
        0 => Err(Rejection::whole(Reason::Empty)),
        length @ ..=MAX_LABEL_CHARS => Ok(length),
        _ => Err(Rejection::whole(Reason::OverLimit)),
    }
}
