//! Seeded random numbers.

use std::ops::{Range, RangeInclusive};

use crate::expr::Signal;
use crate::signal_gen::SignalGen;

/// A small generator of random numbers (SplitMix64), not fit for secrets.
///
/// Its sequence for a seed is fixed for good, since recordings depend on it.
///
/// ```
/// # use tidewheel_frp::prelude::*;
/// let mut rng = Rng::new(0);
/// assert_eq!(rng.next_u64(), 0xe220_a839_7b1d_cdaf);
/// assert_eq!(rng.clone().range(1..=6), rng.range(1..7));
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rng(u64);

impl Rng {
    /// The generator for a seed.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// Sixty-four random bits.
    pub fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ bits >> 31
    }

    /// A number in `range`, or its start if it is empty.
    pub fn range<T>(&mut self, range: impl RandomRange<T>) -> T {
        range.place(self.next_u64())
    }

    /// True with the given probability.
    pub fn chance(&mut self, probability: f32) -> bool {
        self.range(0.0..1.0) < probability
    }

    /// One of `choices`, if there are any.
    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> Option<&'a T> {
        choices.get(self.range(0..choices.len()))
    }
}

/// What [`Rng::range`] can draw from: `a..b` or `a..=b`, of any of Rust's numbers up to 64 bits.
///
/// This trait is sealed.
pub trait RandomRange<T>: sealed::Place<T> {}

impl<T: sealed::Number> RandomRange<T> for Range<T> {}
impl<T: sealed::Number> RandomRange<T> for RangeInclusive<T> {}

mod sealed {
    use super::{Range, RangeInclusive};

    pub trait Place<T> {
        /// Maps 64 random bits evenly onto the range.
        #[doc(hidden)]
        fn place(self, bits: u64) -> T;
    }

    pub trait Number: Sized {
        fn within(range: Range<Self>, bits: u64) -> Self;
        fn up_to(first: Self, last: Self, bits: u64) -> Self;
    }

    impl<T: Number> Place<T> for Range<T> {
        fn place(self, bits: u64) -> T {
            T::within(self, bits)
        }
    }

    impl<T: Number> Place<T> for RangeInclusive<T> {
        fn place(self, bits: u64) -> T {
            let (first, last) = self.into_inner();
            T::up_to(first, last, bits)
        }
    }

    fn whole(start: i128, end: i128, bits: u64) -> i128 {
        let width = (end - start).max(0) as u128;
        start + ((width * u128::from(bits)) >> 64) as i128
    }

    macro_rules! numbers {
        (integers $($T:ty)*) => {$(
            impl Number for $T {
                fn within(range: Range<Self>, bits: u64) -> Self {
                    whole(range.start as i128, range.end as i128, bits) as Self
                }

                fn up_to(first: Self, last: Self, bits: u64) -> Self {
                    whole(first as i128, last as i128 + 1, bits) as Self
                }
            }
        )*};
        (floats $($T:ty)*) => {$(
            impl Number for $T {
                fn within(range: Range<Self>, bits: u64) -> Self {
                    let digits = Self::MANTISSA_DIGITS;
                    let share = (bits >> (64 - digits)) as Self / (1_u64 << digits) as Self;
                    let value = range.start + (range.end - range.start) * share;
                    if range.contains(&value) { value } else { range.start }
                }

                fn up_to(first: Self, last: Self, bits: u64) -> Self {
                    Self::within(first..last, bits)
                }
            }
        )*};
    }

    numbers!(integers i8 i16 i32 i64 isize u8 u16 u32 u64 usize);
    numbers!(floats f32 f64);
}

/// The world's resource from which every `Rng` of a network is seeded.
#[derive(Clone, Default)]
pub(crate) struct Seeds(pub(crate) Rng);

impl SignalGen<'_> {
    /// A new generator of random numbers, for values that are drawn once. Its seed follows from
    /// the [network's](crate::Network::set_seed), and from how many were made before it.
    ///
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run_for};
    /// let roll = |g: &SignalGen| constant(g.rng().range(0..1_000_000));
    /// assert_eq!(run_for(1, roll)?, run_for(1, roll)?);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn rng(&self) -> Rng {
        self.execute(|world| Rng::new(world.get_or_default::<Seeds>().0.next_u64()))
    }

    /// A new random value in each step, drawn by `draw` from an [`rng`](Self::rng) of its own.
    ///
    /// ```text
    /// random(a die)  4  5  3  4
    /// ```
    /// ```
    /// # use tidewheel_frp::{prelude::*, testing::run_for};
    /// assert_eq!(run_for(4, |g| g.random(|rng| rng.range(1..7)))?, [4, 5, 3, 4]);
    /// # Ok::<(), tidewheel_frp::Error>(())
    /// ```
    #[track_caller]
    pub fn random<T: Clone + 'static>(&self, draw: impl Fn(&mut Rng) -> T + 'static) -> Signal<T> {
        let rng = self.rng();
        self.scan(rng, (), move |(), rng| draw(rng))
    }
}
