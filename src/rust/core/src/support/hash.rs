//! Hashes of sets that do not depend on the order of their elements.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use crate::Vertex;

/// The SplitMix64 output function. Stored fits hold graph fingerprints made
/// with it, so it must never change.
#[inline]
pub fn mix(x: u64) -> u64 {
    let x = x.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let x = (x ^ (x >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ (x >> 31)
}

/// Stands for a vertex set. At 128 bits, the chance of any collision among a
/// billion sets is below 1e-20.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Hash)]
pub struct SetKey(u64, u64);

impl SetKey {
    pub fn of(set: &[Vertex]) -> Self {
        let mut key = Self::default();
        set.iter().for_each(|&v| key.flip(v));
        key
    }

    /// Adds the vertex, or removes it if it is in the set.
    #[inline]
    pub fn flip(&mut self, v: Vertex) {
        self.flip_counted(v, 1);
    }

    /// The same, for a set of (vertex, count) pairs.
    #[inline]
    pub fn flip_counted(&mut self, v: Vertex, count: u64) {
        let first = mix(u64::from(v) ^ mix(count));
        self.0 ^= first;
        self.1 ^= mix(first ^ u64::from(v));
    }
}

/// A map for keys made of 64-bit words, several times as fast as the default.
pub type MixMap<K, V> = HashMap<K, V, BuildHasherDefault<MixHasher>>;

#[derive(Default)]
pub struct MixHasher(u64);

impl Hasher for MixHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word.into());
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        self.0 = mix(self.0 ^ word);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
