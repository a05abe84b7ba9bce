//! Finds the member of a set that accepts a label, or says which came nearest.
//!
//! The characters of a label rule out all but a few members, so only those are asked.

use crate::engine::check_length;
use crate::layout::{FastPath, Roster, Set};
use crate::{Disposition, MAX_LABEL_CHARS, Policy, Reason, Rejection};

/// A disposition, and the length of the index if the fast path wrote it.
type Accepted<'a> = (Disposition<'a>, Option<usize>);
type Judged<'a> = Result<Accepted<'a>, Rejection<'a>>;

/// A set with the code that judges by it. A program that names no set links none of that.
#[derive(Clone, Copy)]
pub(crate) struct Members<'a> {
    pub set: Set<'a>,
    /// The member that alone judges, if a language was named.
    pub named: Option<u8>,
    judge: for<'s> fn(&Members<'s>, &str, Option<&mut [u8]>, bool) -> Judged<'s>,
}

impl<'a> Members<'a> {
    pub const fn new(set: Set<'a>) -> Self {
        Self { set, named: None, judge }
    }

    #[inline]
    pub fn judge(&self, label: &str, buffer: Option<&mut [u8]>, idna: bool) -> Judged<'a> {
        (self.judge)(self, label, buffer, idna)
    }

    /// The length of the clash key, if a fast path can tell.
    pub fn quick_clash_key(&self, label: &str, buffer: &mut [u8]) -> Option<usize> {
        self.set.fast(self.likely(label)?)?.1.clash_key(label, buffer)
    }

    /// No earlier member has the first character, so if this one accepts, it is the first to.
    #[inline(always)]
    fn likely(&self, label: &str) -> Option<u8> {
        match self.named {
            None => self.set.first_holder(label.chars().next()?),
            named => named,
        }
    }

    /// The member that gives a label its disposition and its variants.
    pub fn deciding(
        &self,
        label: &str,
        idna: bool,
    ) -> Result<(u8, Disposition<'a>), Rejection<'a>> {
        let set = &self.set;
        let decide = |member| Ok((member, set.check(member, label, idna)?));
        if let Some(member) = self.named {
            return decide(member);
        }
        check_length(label)?;
        let mut nearest: Option<Rejection> = None;
        for member in set.candidates(label) {
            match decide(member) {
                Err(rejection)
                    if nearest.is_some_and(|known| reach(&known) >= reach(&rejection)) => {}
                Err(rejection) => nearest = Some(rejection),
                accepted => return accepted,
            }
        }
        Err(nearest.unwrap_or_else(|| set.explain(label, idna)))
    }
}

fn judge<'a>(
    members: &Members<'a>,
    label: &str,
    mut buffer: Option<&mut [u8]>,
    idna: bool,
) -> Judged<'a> {
    let set = &members.set;
    if let Some(member) = members.likely(label)
        && let Some((texts, fast)) = set.fast(member)
    {
        if let Some(accepted) = accept(texts, &fast, label, buffer.as_deref_mut()) {
            return Ok(accepted);
        }
        // Most rejected labels have a character that no member has.
        if let Some((position, c)) = fast.first_unknown(label)
            && label.len() <= MAX_LABEL_CHARS
            && c <= '\u{FFFF}'
            && set.holders.get(c) == 0
        {
            return Err(Rejection::unlisted(position as u8, c));
        }
    }
    judge_by_all(members, label, buffer, idna)
}

#[inline(always)]
fn accept<'a>(
    texts: &'a str,
    fast: &FastPath,
    label: &str,
    buffer: Option<&mut [u8]>,
) -> Option<Accepted<'a>> {
    let (verdict, length) = match buffer {
        Some(buffer) => {
            let (verdict, length) = fast.index(label, buffer);
            (verdict, Some(length))
        }
        None => (fast.check(label), None),
    };
    Some((fast.accepted(verdict, texts)?, length))
}

#[inline(never)]
fn judge_by_all<'a>(
    members: &Members<'a>,
    label: &str,
    buffer: Option<&mut [u8]>,
    idna: bool,
) -> Judged<'a> {
    let (member, disposition) = members.deciding(label, idna)?;
    let quick = buffer.and_then(|buffer| members.set.accept_quickly(member, label, Some(buffer)));
    Ok(quick.unwrap_or((disposition, None)))
}

/// How far into a label a member came. A fault of the whole label is found after all of it is read.
fn reach(rejection: &Rejection) -> usize {
    rejection.position().unwrap_or(usize::MAX)
}

impl<'a> Set<'a> {
    /// The verdict of one member.
    pub(crate) fn check(
        &self,
        member: u8,
        label: &str,
        idna: bool,
    ) -> Result<Disposition<'a>, Rejection<'a>> {
        if let Some((disposition, _)) = self.accept_quickly(member, label, None) {
            return Ok(disposition);
        }
        let fast = self.fast(member).map(|(_, fast)| fast);
        Policy::from_layout(self.tables(member)?, fast).check_with(label, idna)
    }

    fn accept_quickly(
        &self,
        member: u8,
        label: &str,
        buffer: Option<&mut [u8]>,
    ) -> Option<Accepted<'a>> {
        let (texts, fast) = self.fast(member)?;
        accept(texts, &fast, label, buffer)
    }

    /// Why no member has all the characters of a label: none has one of them, or it mixes two.
    fn explain(&self, label: &str, idna: bool) -> Rejection<'a> {
        // As the fast path has it, where the member of the first character meets one that none has.
        let first = label.chars().next().and_then(|c| self.first_holder(c));
        if let Some(Err(rejection)) = first.map(|member| self.check(member, label, idna))
            && rejection.reason() == Reason::NotInRepertoire
            && rejection.character().is_some_and(|c| self.holders.get(c) == 0)
        {
            return rejection;
        }
        let (mut left, mut foreign, mut mixed) = (None::<Roster>, None, None);
        for (position, c) in label.chars().enumerate() {
            let holders = self.holders_of(c);
            let both = left.map_or(holders, |left| left.and(holders));
            match (holders.first(), both.first()) {
                (None, _) => foreign = foreign.or(Some(position)),
                (Some(other), None) => mixed = mixed.or(Some((position, other, left))),
                _ => left = Some(both),
            }
        }
        let tag = |roster: Option<Roster>| Some(self.tag(roster?.first()?));
        if let (None, Some((position, other, before))) = (foreign, mixed) {
            let mixes = Rejection::at(Reason::Mixed, label, position);
            return mixes.because(tag(before).unwrap_or(""), self.tag(other));
        }
        // The member that has all the other characters may know this one, for variants only.
        let nearest = left.filter(|_| mixed.is_none()).and_then(|left| left.first());
        nearest.and_then(|member| self.check(member, label, idna).err()).unwrap_or(Rejection::at(
            Reason::NotInRepertoire,
            label,
            foreign.unwrap_or(0),
        ))
    }
}
