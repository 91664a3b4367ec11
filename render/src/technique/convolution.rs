use crate::pipeline::{Expr, Filter, Fragment, Image, Target, Vec2, Vec4, screen};

/// One sample of a [`Kernel`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tap {
    /// Its distance from the centre, in texels.
    pub offset: f32,
    /// Its share of the result.
    pub weight: f32,
}

/// A symmetric filter along one axis, whose weights sum to 1.
///
/// ```
/// # use tidewheel_render::technique::Kernel;
/// let weights: Vec<_> = Kernel::gaussian(5).taps().map(|tap| tap.weight * 16.0).collect();
/// assert_eq!(weights, [1.0, 4.0, 6.0, 4.0, 1.0]);
///
/// let wide = Kernel::gaussian(101);
/// assert_eq!(wide.clone().pruned(1000.0).taps().count(), 37);
/// assert_eq!(wide.merged().pruned(1000.0).taps().count(), 19);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Kernel {
    /// The centre, then the taps on one side of it, outwards.
    half: Vec<Tap>,
}

impl Kernel {
    /// A row of Pascal's triangle with `width` entries, or one more if that is even.
    ///
    /// Entries too small for an `f32` are left out.
    pub fn gaussian(width: u32) -> Self {
        let reach = f64::from(width / 2);
        // Each entry follows from the one before, which keeps wide rows from overflowing.
        let row = std::iter::successors(Some((0.0, 1.0)), |&(offset, weight): &(f64, f64)| {
            let next = weight * (reach - offset) / (reach + offset + 1.0);
            (next > f64::from(f32::MIN_POSITIVE)).then_some((offset + 1.0, next))
        });
        Self::normalised(row.collect())
    }

    /// Replaces neighbouring pairs of whole-texel taps with one tap between them. Linear filtering
    /// then gives the same result from half the fetches.
    pub fn merged(self) -> Self {
        if !self.on_texels() {
            return self;
        }
        let groups = self.half[..1].chunks(1).chain(self.half[1..].chunks(2));
        let merge = |group: &[Tap]| {
            let weight: f64 = group.iter().map(|tap| f64::from(tap.weight)).sum();
            let moment: f64 = group.iter().map(|t| f64::from(t.offset * t.weight)).sum();
            (moment / weight, weight)
        };
        Self::normalised(groups.map(merge).collect())
    }

    /// Drops the outer taps that are more than `tolerance` times lighter than the heaviest.
    pub fn pruned(self, tolerance: f32) -> Self {
        let heaviest = self.taps().map(|tap| tap.weight).fold(0.0, f32::max);
        let last = self
            .half
            .iter()
            .rposition(|t| t.weight * tolerance >= heaviest);
        let kept = self.half[..=last.unwrap_or(0)].iter();
        Self::normalised(kept.map(|t| (t.offset.into(), t.weight.into())).collect())
    }

    /// The taps, from the most negative offset to the most positive.
    pub fn taps(&self) -> impl Iterator<Item = Tap> {
        let mirrored = self.half[1..].iter().rev().map(|tap| Tap {
            offset: -tap.offset,
            ..*tap
        });
        mirrored.chain(self.half.iter().copied())
    }

    fn on_texels(&self) -> bool {
        self.half.iter().all(|tap| tap.offset.fract() == 0.0)
    }

    /// From offsets and weights, the centre first.
    fn normalised(half: Vec<(f64, f64)>) -> Self {
        let total = 2.0 * half.iter().map(|&(_, weight)| weight).sum::<f64>() - half[0].1;
        let tap = |(offset, weight): (f64, f64)| Tap {
            offset: offset as f32,
            weight: (weight / total) as f32,
        };
        let half = half.into_iter().map(tap).filter(|tap| tap.weight > 0.0);
        Self {
            half: half.collect(),
        }
    }
}

/// The weighted sum of `image` around `uv`, along `direction`, which is in texels.
pub fn convolve(
    kernel: &Kernel,
    image: Image,
    uv: Expr<Fragment, Vec2>,
    direction: Vec2,
) -> Expr<Fragment, Vec4> {
    let step = Expr::constant(direction) / image.size();
    let terms = kernel
        .taps()
        .map(|tap| image.sample_level(uv + step * tap.offset, 0.0) * tap.weight);
    let sum = terms.reduce(|sum, term| sum + term);
    sum.unwrap_or_else(|| image.sample(uv))
}

/// Filters `image` across and then up, in two passes onto `target`, which should have the image's
/// size and one colour image.
pub fn blur(kernel: &Kernel, image: Image, target: &Target) -> Image {
    // Taps that fall on texels need no filtering, which a software renderer pays dearly for.
    let filter = if kernel.on_texels() {
        Filter::Nearest
    } else {
        Filter::Linear
    };
    [Vec2::x(), Vec2::y()]
        .into_iter()
        .fold(image, |image, direction| {
            let pass = screen(|uv| convolve(kernel, image.with_filter(filter), uv, direction));
            target.draw(pass).color(0)
        })
}
