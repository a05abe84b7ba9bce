//! The one definition of a clash, and the key under which clashing labels meet.

use crate::layout::Tables;
use crate::policy::Front;
use crate::{Policy, Reason, Rejection};

type Key<'a, 'b> = Result<&'b str, Rejection<'a>>;

impl<'a> Policy<'a> {
    /// Must these two labels have one holder? They clash when they have the same index, or when
    /// either is a variant of the other, whatever its disposition. A label clashes with itself.
    ///
    /// In a set, they clash if they do under its merged table, or under a member that accepts both.
    ///
    /// Clashing is not transitive. No variant is listed, so the time is polynomial in the lengths.
    ///
    /// # Errors
    /// If either label is invalid, or the policy was built `index_only`.
    pub fn clashes(&self, left: &str, right: &str) -> Result<bool, Rejection<'a>> {
        self.clashes_with(left, right, true)
    }

    /// [`clashes`](Self::clashes) by the table alone.
    pub fn clashes_raw(&self, left: &str, right: &str) -> Result<bool, Rejection<'a>> {
        self.clashes_with(left, right, false)
    }

    /// [`clashes`](Self::clashes) for labels that need not be valid, such as a name that an earlier
    /// table allowed. On valid labels it gives the same answer.
    ///
    /// A label that the table rejects clashes with one that has its
    /// [`index_unchecked`](Self::index_unchecked), or that the mappings lead to or from,
    /// whatever the table's rules say of either.
    pub fn clashes_unchecked(&self, left: &str, right: &str) -> Result<bool, Rejection<'a>> {
        let tables = self.tables_with_variants()?;
        self.whole_set().as_ref().unwrap_or(self).clashes_raw(left, right).or_else(|_| {
            let meet = |tables: &Tables<'a>| {
                Ok(tables.same_index(left, right)?
                    || tables.maps_to(left, right)
                    || tables.maps_to(right, left))
            };
            Ok(meet(tables)? || self.under_some_member([left, right], None, meet)?)
        })
    }

    /// Checks a label and writes its clash key: a string that any two clashing labels share.
    ///
    /// Labels that do not clash may share one too, so the key finds candidates and
    /// [`clashes`](Self::clashes) decides. A table's keys stay the same in every release.
    ///
    /// A key may be empty, and has at most eight characters for each of the label's. 512 bytes hold
    /// that of any U-label, unless the table spells one character as many.
    /// The bytes of `buffer` after the key may be overwritten.
    ///
    /// # Errors
    /// If the label is invalid, or the policy was built `index_only`.
    #[inline]
    pub fn clash_key<'b>(&self, label: &str, buffer: &'b mut [u8]) -> Key<'a, 'b> {
        self.clash_key_with(label, buffer, true)
    }

    /// [`clash_key`](Self::clash_key) by the table alone.
    #[inline]
    pub fn clash_key_raw<'b>(&self, label: &str, buffer: &'b mut [u8]) -> Key<'a, 'b> {
        self.clash_key_with(label, buffer, false)
    }

    /// The clash key of a label that need not be valid. Any two labels for which
    /// [`clashes_unchecked`](Self::clashes_unchecked) holds share it.
    pub fn clash_key_unchecked<'b>(&self, label: &str, buffer: &'b mut [u8]) -> Key<'a, 'b> {
        let length = self.tables_with_variants()?.write_clash_key(label, buffer)?;
        Ok(self.spelt(buffer, length))
    }

    fn clashes_with(&self, left: &str, right: &str, idna: bool) -> Result<bool, Rejection<'a>> {
        let tables = self.tables_with_variants()?;
        self.check_with(left, idna)?;
        self.check_with(right, idna)?;
        let clash = |tables: &Tables<'a>| {
            let varies = |label, other| {
                tables.variant_action(label, other).is_some_and(|(_, action)| !action.invalid)
            };
            Ok(tables.same_index(left, right)? || varies(left, right) || varies(right, left))
        };
        Ok(clash(tables)? || self.under_some_member([left, right], Some(idna), clash)?)
    }

    #[inline]
    fn clash_key_with<'b>(&self, label: &str, buffer: &'b mut [u8], idna: bool) -> Key<'a, 'b> {
        let quick = match &self.front {
            Front::None | Front::Compact(_) | Front::CompactApart(_) => None,
            Front::Fast(fast) => fast.clash_key(label, buffer),
            Front::Set(members) => members.quick_clash_key(label, buffer),
        };
        match quick {
            Some(length) => Ok(self.spelt(buffer, length)),
            None => {
                self.tables_with_variants()?;
                self.check_with(label, idna)?;
                self.clash_key_unchecked(label, buffer)
            }
        }
    }

    pub(crate) fn tables_with_variants(&self) -> Result<&Tables<'a>, Rejection<'a>> {
        let tables = self.tables();
        tables.has_variants.then_some(tables).ok_or(Rejection::whole(Reason::NoVariantLists))
    }
}
