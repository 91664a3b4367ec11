//! Working out a game's hash.

use std::fmt;
use std::hash::Hasher;

use fnv::FnvHasher;

/// What a [`Plugin`](super::Plugin) writes its state into. Its result is the same on every
/// platform, whatever the width of a `usize`. Write a slice of those one by one, since its own
/// `hash` writes their memory.
#[derive(Default)]
pub struct StateHasher(FnvHasher);

impl StateHasher {
    /// Writes a number's bits. With `enhanced-determinism` all NaNs are alike, since theirs depend
    /// on the processor.
    pub fn write_f32(&mut self, number: f32) {
        const QUIET_NAN: u32 = 0x7fc0_0000;
        if cfg!(feature = "enhanced-determinism") && number.is_nan() {
            self.write_u32(QUIET_NAN);
        } else {
            self.write_u32(number.to_bits());
        }
    }
}

impl Hasher for StateHasher {
    fn finish(&self) -> u64 {
        self.0.finish()
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0.write(bytes);
    }

    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    fn write_isize(&mut self, number: isize) {
        self.write_i64(number as i64);
    }
}

impl fmt::Debug for StateHasher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "StateHasher({:016x})", self.finish())
    }
}
