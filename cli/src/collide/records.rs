//! Labels packed end to end, with no allocation of their own and no spare capacity.

pub const SHARDS: usize = 256;

/// The hash (4 bytes), the place (8), and the lengths of the label (2) and of its parent (2).
const HEAD: usize = 16;
/// Set in the place of an existing name, so that new labels sort first.
const EXISTING: u64 = 1 << 63;

/// A label, the domain under which it stands, and its place in the lists.
#[derive(Clone, Copy)]
pub struct Record<'a>(&'a [u8]);

/// The records of one batch, while they are written.
pub struct Packer(Vec<Vec<u8>>);

/// The records of one batch, shard after shard.
#[derive(Default)]
pub struct Chunk {
    bytes: Vec<u8>,
    ends: Vec<u32>,
}

/// The records of all the batches.
#[derive(Default)]
pub struct Shards(Vec<Chunk>);

impl<'a> Record<'a> {
    pub fn hash(self) -> u32 {
        u32::from_le_bytes(self.field(0))
    }

    /// Orders records as they were read.
    pub fn place(self) -> u64 {
        u64::from_le_bytes(self.field(4))
    }

    pub fn line(self) -> u64 {
        self.place() & !EXISTING
    }

    pub fn is_existing(self) -> bool {
        self.place() & EXISTING != 0
    }

    pub fn label(self) -> &'a str {
        str::from_utf8(self.label_bytes()).unwrap_or_default()
    }

    /// Empty for a bare label.
    pub fn parent(self) -> &'a str {
        str::from_utf8(self.parent_bytes()).unwrap_or_default()
    }

    pub fn label_bytes(self) -> &'a [u8] {
        &self.0[HEAD..HEAD + self.length(12)]
    }

    pub fn parent_bytes(self) -> &'a [u8] {
        &self.0[HEAD + self.length(12)..]
    }

    fn length(self, at: usize) -> usize {
        u16::from_le_bytes(self.field(at)).into()
    }

    fn field<const N: usize>(self, at: usize) -> [u8; N] {
        self.0[at..].first_chunk().copied().unwrap_or([0; N])
    }
}

impl Default for Packer {
    fn default() -> Self {
        Self(vec![Vec::new(); SHARDS])
    }
}

impl Packer {
    /// The label and the parent must each be shorter than 64 KiB.
    pub fn push(&mut self, hash: u64, line: u64, is_existing: bool, label: &str, parent: &str) {
        let shard = &mut self.0[(hash >> 32) as usize % SHARDS];
        shard.extend((hash as u32).to_le_bytes());
        shard.extend((line | if is_existing { EXISTING } else { 0 }).to_le_bytes());
        shard.extend((label.len() as u16).to_le_bytes());
        shard.extend((parent.len() as u16).to_le_bytes());
        shard.extend_from_slice(label.as_bytes());
        shard.extend_from_slice(parent.as_bytes());
    }

    /// Takes the records out, and leaves the buffers for the next batch.
    pub fn finish(&mut self) -> Chunk {
        let mut bytes = Vec::with_capacity(self.0.iter().map(Vec::len).sum());
        let ends = self.0.iter_mut().map(|shard| {
            bytes.append(shard);
            bytes.len() as u32
        });
        Chunk { ends: ends.collect(), bytes }
    }
}

impl Shards {
    pub fn add(&mut self, chunk: Chunk) {
        self.0.push(chunk);
    }

    /// The records of one shard, in the order in which they were read.
    pub fn records(&self, shard: usize) -> impl Iterator<Item = Record<'_>> {
        self.0.iter().flat_map(move |chunk| {
            let start = shard.checked_sub(1).map_or(0, |before| chunk.ends[before]);
            let mut rest = &chunk.bytes[start as usize..chunk.ends[shard] as usize];
            std::iter::from_fn(move || {
                let head = Record(rest.get(..HEAD)?);
                rest.split_off(..HEAD + head.length(12) + head.length(14)).map(Record)
            })
        })
    }
}
