//! How letters join, which decides their positions under a master key.

use super::Tables;

/// A character's Joining_Type, as the bits below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Joining(pub u32);

impl Joining {
    pub const BACKWARD: u32 = 1;
    pub const FORWARD: u32 = 2;
    pub const TRANSPARENT: u32 = 4;

    pub(crate) fn has(self, bit: u32) -> bool {
        self.0 & bit != 0
    }
}

impl Tables<'_> {
    pub fn joining_of(&self, c: char) -> Joining {
        Joining(self.joining.get(self.classes.get(c)))
    }
}

/// Reads two spellings side by side, for as long as the same places are joined in both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SameJoins {
    open: [bool; 2],
    /// The last character that is not transparent stands at different places in the two.
    apart: bool,
}

impl SameJoins {
    pub const START: Self = Self { open: [false; 2], apart: false };

    pub fn step(self, left: Joining, right: Joining) -> Option<Self> {
        let [left_open, right_open] = self.open;
        let joined = left_open && left.has(Joining::BACKWARD);
        if joined != (right_open && right.has(Joining::BACKWARD)) || (joined && self.apart) {
            return None;
        }
        let clear = |c: Joining| c.has(Joining::TRANSPARENT);
        let open = |was: bool, c: Joining| if clear(c) { was } else { c.has(Joining::FORWARD) };
        Some(Self {
            open: [open(left_open, left), open(right_open, right)],
            apart: if clear(left) && clear(right) {
                self.apart
            } else {
                clear(left) != clear(right)
            },
        })
    }
}
