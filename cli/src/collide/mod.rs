//! Finds the labels of a list that share an index, in time and memory proportional to the list.
//!
//! One hash table of ten million labels would miss the cache on each. So `collect` packs each
//! batch into records, sorted into 256 shards by the hash of their index, and `groups` then sorts
//! one shard at a time. A record keeps no index: it is computed again where hashes are equal.

mod collect;
mod groups;
mod names;
mod progress;
mod records;

pub use collect::Collector;
pub use groups::find_groups;
pub use progress::Progress;
pub use records::{Record, Shards};
