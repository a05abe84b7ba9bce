//! The public face of a compiled policy.

use crate::layout::{Compact, FastPath, Set, Tables, Verdict, rarely};
use crate::set::Members;
use crate::{Reason, Rejection, Spellings, Variants, label};
use core::fmt;

/// A compiled policy: one table, or a set of tables. Generated code holds one in a `static`.
///
/// Methods take a U-label, and apply IDNA2008 (RFC 5891 section 4) and the table. Those that end
/// in `_raw` apply the table alone. None maps case or width: see `lgrc-compiler` for typed text.
///
/// ```
/// use lgrc_runtime::{Policy, Rejection};
///
/// fn is_free<'a>(policy: &Policy<'a>, label: &str, taken: &[&str]) -> Result<bool, Rejection<'a>> {
///     policy.check(label)?;
///     taken.iter().try_fold(true, |free, name| Ok(free && !policy.clashes_unchecked(label, name)?))
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Policy<'a> {
    pub(crate) front: Front<'a>,
    /// For a set, its merged table.
    pub(crate) tables: Tables<'a>,
    /// Its data may spell anything, where the compiler's spells whole characters.
    #[cfg(feature = "unchecked-utf8")]
    pub(crate) is_image: bool,
}

/// What judges a label before the general engine does, or in its place.
/// A set shares the room of the fast path, so that a firmware with one table pays nothing for sets.
#[derive(Clone, Copy)]
// A tag of its own is quicker to test than one that hides in a field.
#[repr(u8)]
pub(crate) enum Front<'a> {
    None,
    Fast(FastPath<'a>),
    Compact(Compact<'a>),
    /// Generated code keeps it outside the policy, so that the linker can drop the general tables.
    CompactApart(&'a Compact<'a>),
    Set(Members<'a>),
}

/// What a policy says of a label or a variant that it does not reject.
///
/// The usual ones are `valid`, `blocked`, `allocatable` and `activated`. A table may add its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Disposition<'a>(pub(crate) &'a str);

type Judged<'a, 'b> = Result<(Disposition<'a>, &'b str), Rejection<'a>>;

impl<'a> Policy<'a> {
    #[doc(hidden)]
    pub const fn from_layout(tables: Tables<'a>, fast: Option<FastPath<'a>>) -> Self {
        match fast {
            Some(fast) => Self::new(Front::Fast(fast), tables),
            None => Self::new(Front::None, tables),
        }
    }

    #[doc(hidden)]
    pub const fn from_compact(tables: Tables<'a>, compact: Compact<'a>) -> Self {
        Self::new(Front::Compact(compact), tables)
    }

    #[doc(hidden)]
    pub const fn from_compact_apart(tables: Tables<'a>, compact: &'a Compact<'a>) -> Self {
        Self::new(Front::CompactApart(compact), tables)
    }

    #[doc(hidden)]
    pub const fn from_set(merged: Tables<'a>, set: Set<'a>) -> Self {
        Self::new(Front::Set(Members::new(set)), merged)
    }

    #[doc(hidden)]
    pub fn tables(&self) -> &Tables<'a> {
        &self.tables
    }

    /// May this label be registered?
    #[inline]
    pub fn check(&self, label: &str) -> Result<Disposition<'a>, Rejection<'a>> {
        self.check_with(label, true)
    }

    /// [`check`](Self::check) by the table alone.
    #[inline]
    pub fn check_raw(&self, label: &str) -> Result<Disposition<'a>, Rejection<'a>> {
        self.check_with(label, false)
    }

    /// Checks a label and writes its index or master key. Labels with equal indexes clash, but
    /// under some tables others do too: [`clashes`](Self::clashes) decides.
    ///
    /// 512 bytes hold the index of any U-label, unless the table spells one character as many.
    /// The bytes of `buffer` after the index may be overwritten.
    #[inline]
    pub fn index<'b>(&self, label: &str, buffer: &'b mut [u8]) -> Result<&'b str, Rejection<'a>> {
        self.judge_with(label, buffer, true).map(|(_, index)| index)
    }

    /// [`index`](Self::index) by the table alone.
    #[inline]
    pub fn index_raw<'b>(
        &self,
        label: &str,
        buffer: &'b mut [u8],
    ) -> Result<&'b str, Rejection<'a>> {
        self.judge_with(label, buffer, false).map(|(_, index)| index)
    }

    /// The disposition and the index, for the price of the index.
    #[inline]
    pub fn judge<'b>(&self, label: &str, buffer: &'b mut [u8]) -> Judged<'a, 'b> {
        self.judge_with(label, buffer, true)
    }

    /// [`judge`](Self::judge) by the table alone.
    #[inline]
    pub fn judge_raw<'b>(&self, label: &str, buffer: &'b mut [u8]) -> Judged<'a, 'b> {
        self.judge_with(label, buffer, false)
    }

    /// The index of a label that need not be valid, as a resolver needs it.
    /// A character that the table does not cover stands for itself.
    pub fn index_unchecked<'b>(
        &self,
        label: &str,
        buffer: &'b mut [u8],
    ) -> Result<&'b str, Rejection<'a>> {
        let length = self.tables.write_index(label, buffer)?;
        Ok(self.spelt(buffer, length))
    }

    /// The variants of a label, one at a time in code point order, without the label itself.
    ///
    /// This visits the spellings that the table drops, too. Where there is an allocator,
    /// `lgrc_compiler::VariantSet` counts and filters without visiting anything.
    pub fn variants<'s>(&'s self, label: &'s str) -> Result<Variants<'s, 'a>, Rejection<'a>> {
        Variants::new(self.tables_for(label, true)?, label, true)
    }

    /// [`variants`](Self::variants) by the table alone.
    pub fn variants_raw<'s>(&'s self, label: &'s str) -> Result<Variants<'s, 'a>, Rejection<'a>> {
        Variants::new(self.tables_for(label, false)?, label, false)
    }

    /// Is `other` a variant of `label`, and with which disposition? The error is about `label`.
    pub fn variant_disposition(
        &self,
        label: &str,
        other: &str,
    ) -> Result<Option<Disposition<'a>>, Rejection<'a>> {
        Ok(self.tables_for(label, true)?.variant_disposition(label, other, true))
    }

    /// [`variant_disposition`](Self::variant_disposition) by the table alone.
    pub fn variant_disposition_raw(
        &self,
        label: &str,
        other: &str,
    ) -> Result<Option<Disposition<'a>>, Rejection<'a>> {
        Ok(self.tables_for(label, false)?.variant_disposition(label, other, false))
    }

    /// Every spelling that has this master key, such as `G31B G40M G28F G18I`, in code point order.
    /// Use [`check`](Self::check) to learn which of them could be registered.
    pub fn spellings<'s>(&'s self, master_key: &str) -> Result<Spellings<'s, 'a>, Rejection<'a>> {
        Spellings::new(&self.tables, master_key)
    }

    /// Whether the index is a master key, and not itself a label.
    pub fn has_master_key(&self) -> bool {
        self.tables.master_key
    }

    #[inline]
    pub(crate) fn check_with(
        &self,
        label: &str,
        idna: bool,
    ) -> Result<Disposition<'a>, Rejection<'a>> {
        let mut verdict = 0;
        if let Some(fast) = self.fast() {
            verdict = fast.check(label);
            if let Some(disposition) = fast.accepted(verdict, self.tables.texts) {
                return Ok(disposition);
            }
        }
        // As arms of one `match`, the layouts would cost the fast path an indirect jump.
        rarely();
        match &self.front {
            Front::Compact(compact) | &Front::CompactApart(compact) => {
                Ok(compact.judge(label, None, idna)?.0)
            }
            Front::Set(members) => Ok(members.judge(label, None, idna)?.0),
            Front::None | Front::Fast(_) => self.check_in_general(label, idna, verdict),
        }
    }

    #[inline]
    fn judge_with<'b>(&self, label: &str, buffer: &'b mut [u8], idna: bool) -> Judged<'a, 'b> {
        let mut verdict = 0;
        if let Some(fast) = self.fast() {
            let length;
            (verdict, length) = fast.index(label, buffer);
            if let Some(disposition) = fast.accepted(verdict, self.tables.texts) {
                return Ok((disposition, self.spelt(buffer, length)));
            }
        }
        rarely();
        let (disposition, length) = match &self.front {
            Front::Compact(compact) | &Front::CompactApart(compact) => {
                let (disposition, length) = compact.judge(label, Some(buffer), idna)?;
                (disposition, length.ok_or(Rejection::whole(Reason::BufferTooSmall))?)
            }
            Front::Set(members) => {
                let (disposition, length) = members.judge(label, Some(buffer), idna)?;
                (disposition, length.map_or_else(|| self.tables.write_index(label, buffer), Ok)?)
            }
            Front::None | Front::Fast(_) => {
                let disposition = self.check_in_general(label, idna, verdict)?;
                (disposition, self.tables.write_index(label, buffer)?)
            }
        };
        Ok((disposition, self.spelt(buffer, length)))
    }

    const fn new(front: Front<'a>, tables: Tables<'a>) -> Self {
        Self {
            front,
            tables,
            #[cfg(feature = "unchecked-utf8")]
            is_image: false,
        }
    }

    /// The text that the policy has written at the start of a buffer.
    #[inline]
    pub(crate) fn spelt<'b>(&self, buffer: &'b [u8], length: usize) -> &'b str {
        #[cfg(feature = "unchecked-utf8")]
        if self.is_image {
            return label::validated(buffer, length);
        }
        label::text(buffer, length)
    }

    #[inline]
    pub(crate) fn fast(&self) -> Option<&FastPath<'a>> {
        match &self.front {
            Front::Fast(fast) => Some(fast),
            _ => None,
        }
    }

    fn check_in_general(
        &self,
        label: &str,
        idna: bool,
        verdict: usize,
    ) -> Result<Disposition<'a>, Rejection<'a>> {
        let verdict = self.fast().and_then(|fast| fast.verdict(verdict));
        // The fast path always applies IDNA2008, so its word on that is no use to a raw check.
        let verdict = verdict.filter(|verdict| idna || !matches!(verdict, Verdict::Idna(_)));
        if let Some(rejection) = verdict.and_then(|verdict| self.tables.explain(verdict, label)) {
            return Err(rejection);
        }
        let action = self.tables.judge(label, idna)?;
        Ok(Disposition(self.tables.text(action.disposition)))
    }
}

impl fmt::Debug for Policy<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Policy").finish_non_exhaustive()
    }
}

impl<'a> Disposition<'a> {
    /// The disposition as the table names it.
    pub fn as_str(&self) -> &'a str {
        self.0
    }
}

impl PartialEq<&str> for Disposition<'_> {
    fn eq(&self, other: &&str) -> bool {
        self.0 == *other
    }
}

impl fmt::Display for Disposition<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}
