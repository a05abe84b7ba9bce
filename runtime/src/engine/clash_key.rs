//! Spells the clash key of a label, which the compiler has reduced to a spelling of each character.

use super::judge::check_length;
use crate::layout::{Piece, Tables};
use crate::{Reason, Rejection, label};

impl<'a> Tables<'a> {
    /// How a character is spelt in a clash key, and how if it is the last that is spelt at all.
    pub fn key_spellings(&self, c: char) -> [Piece<'a>; 2] {
        match self.clash_keys.search(c as u32) {
            Some([_, inner, last]) => [self.piece(inner), self.piece(last)],
            None => {
                let index = self.plain_index(c, 0);
                [index.clone(), index]
            }
        }
    }

    /// Writes the clash key of any label, valid or not, and returns its length.
    pub(crate) fn write_clash_key(
        &self,
        label: &str,
        buffer: &mut [u8],
    ) -> Result<usize, Rejection<'a>> {
        check_length(label)?;
        let mut written = 0;
        let mut write = |piece: Piece| {
            for c in piece {
                written = label::push(buffer, written, c)
                    .ok_or(Rejection::whole(Reason::BufferTooSmall))?;
            }
            Ok(())
        };
        // Only the next character that is spelt shows that this one is not the last.
        let mut waiting = None;
        for c in label.chars() {
            let spellings = self.key_spellings(c);
            if spellings[0].clone().next().is_some()
                && let Some([inner, _]) = waiting.replace(spellings)
            {
                write(inner)?;
            }
        }
        waiting.map_or(Ok(()), |[_, last]| write(last))?;
        Ok(written)
    }
}
