//! A policy as one run of bytes, which a program can take without being rebuilt.

mod bounds;
mod checksum;
pub mod container;

use crate::Policy;
use crate::layout::{Fast, FastPath, Flat, Sink, Source, Tables};
use crate::policy::Front;
use container::{Container, ImageError, VERSION};

impl<'a> Policy<'a> {
    /// Borrows the policy of an image that `lgrc compile -o FILE.lgrc` wrote, at any alignment.
    ///
    /// This reads every byte for the checksum, so keep the policy rather than calling it again.
    /// The checksum finds accidents, and proves nothing about who made the image. But whatever
    /// the bytes, no method of the policy panics, reads outside them or runs for ever.
    ///
    /// ```
    /// use lgrc_runtime::{ImageError, Policy};
    ///
    /// assert_eq!(Policy::from_bytes(b"<lgr/>").unwrap_err(), ImageError::NotAnImage);
    /// ```
    ///
    /// # Errors
    /// If the bytes are not one whole, undamaged image of this runtime's version.
    pub fn from_bytes(image: &'a [u8]) -> Result<Self, ImageError> {
        let container = Container::open(image)?;
        if container.version != VERSION {
            return Err(ImageError::OtherVersion(container.version));
        }
        let policy = container.records().and_then(|mut records| Self::read(&mut records));
        policy.ok_or(ImageError::Malformed)
    }

    fn read(source: &mut Source<'a>) -> Option<Self> {
        let tables = Tables::read(source).filter(Tables::is_bounded)?;
        let policy = match u32::read(source)? {
            0 => Self::from_layout(tables, None),
            1 => Self::from_layout(tables, Some(FastPath::new(Fast::read(source)?))),
            2 => Self::from_compact(tables, Flat::read(source)?),
            3 => Self::from_set(tables, Flat::read(source).filter(bounds::members_are_bounded)?),
            _ => return None,
        };
        Some(Self {
            #[cfg(feature = "unchecked-utf8")]
            is_image: true,
            ..policy
        })
    }

    /// Writes the records that `from_bytes` reads.
    #[doc(hidden)]
    pub fn write_records(&self, sink: &mut impl Sink) {
        self.tables.write(sink);
        match &self.front {
            Front::None => sink.word(0),
            Front::Fast(fast) => write_front(1, &fast.tables, sink),
            Front::Compact(compact) | &Front::CompactApart(compact) => {
                write_front(2, compact, sink)
            }
            Front::Set(members) => write_front(3, &members.set, sink),
        }
    }
}

fn write_front<'a>(kind: u32, front: &impl Flat<'a>, sink: &mut impl Sink) {
    sink.word(kind);
    front.write(sink);
}
