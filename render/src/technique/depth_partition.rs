//! Depth partitioning, which keeps distant surfaces from z-fighting.
//!
//! A perspective's depth resolves about `z² / (near × 2²⁴)` at the distance `z`, so what counts is
//! the ratio of far to near. A range with a large ratio is cut into slices with small ones, each
//! drawn with a projection of its own into its own share of one depth image. Unlike reversed depth
//! that needs no clip control, and unlike logarithmic depth it keeps early and per-sample tests.

use crate::pipeline::{Expr, Fragment, Stage, Vec4, fragment_position};

/// The ratio of far to near that one slice serves. Its far end then resolves 1 part in 65,000.
const SLICE_RATIO: f64 = 256.0;
/// A thing that crosses slices is drawn once in each, so beyond this many they grow instead.
const MAX_SLICES: f64 = 4.0;
/// The ratio by which a slice reaches past its seam with another, on either side.
const MARGIN: f64 = 1.2;
const OVERLAP: f64 = MARGIN * MARGIN;
/// A seam that nothing comes near.
const NO_SEAM: f32 = 1e30;
/// The end of each share of the depth image is left unused, so that a rounded depth still tells its
/// slice, and the farthest thing from the sky.
const GUARD: f32 = 1.0 / 1024.0;

/// A range of distances ahead of an eye, in slices of equal ratio.
#[derive(Clone, Copy)]
pub(crate) struct DepthPartition {
    near: f64,
    /// The ratio of each slice's near to the one before.
    step: f64,
    count: u8,
}

/// How a thing that lies in two slices is joined at the seam between them.
#[derive(Clone, Copy, PartialEq, Hash)]
pub(crate) enum Join {
    /// The farther part starts before the seam, so no crack opens. It is for things that write depth.
    Overlap,
    /// Both parts are clipped at the seam. That is true to each sample, but only on triangles that
    /// are not many times as long as the seam is far.
    Clip,
    /// Both parts run past the seam, and [`cross_fade`] from one to the other within a pixel.
    CrossFade,
}

#[derive(Clone, Copy)]
pub(crate) struct DepthSlice {
    pub(crate) near: f32,
    pub(crate) far: f32,
    /// The depths that are stored for `near` and for `far`.
    pub(crate) depth_range: [f32; 2],
    /// The distances at which it fades in and out.
    fades: [f32; 2],
}

impl DepthPartition {
    pub(crate) fn new(near: f32, far: f32) -> Self {
        let ratio = f64::from(far) / f64::from(near);
        let count = (ratio / OVERLAP)
            .log(SLICE_RATIO)
            .ceil()
            .clamp(1.0, MAX_SLICES);
        Self {
            near: near.into(),
            step: (ratio / OVERLAP).powf(count.recip()),
            count: count as u8,
        }
    }

    /// The slices' indices, from the nearest.
    pub(crate) fn indices(self) -> std::ops::Range<u8> {
        0..self.count
    }

    /// The distance at which the slice `index` takes over from the one before.
    pub(crate) fn seam(self, index: u8) -> f32 {
        (self.start(index) * MARGIN) as f32
    }

    fn start(self, index: u8) -> f64 {
        self.near * self.step.powi(index.into())
    }

    /// Whatever the `join`, a slice stores the same depth for the same distance.
    pub(crate) fn slice(self, index: u8, join: Join) -> DepthSlice {
        let start = self.start(index);
        let end = start * self.step * OVERLAP;
        let before = (index > 0).then(|| self.seam(index));
        let after = (index + 1 < self.count).then(|| self.seam(index + 1));
        let (clips, fades) = match join {
            Join::Overlap => ([None, after], [None; 2]),
            Join::Clip => ([before, after], [None; 2]),
            Join::CrossFade => ([None; 2], [before, after]),
        };
        let near = clips[0].map_or(start, f64::from);
        let far = clips[1].map_or(end, f64::from);
        let depth = |distance: f64| {
            let share = (1.0 - start / distance) / (1.0 - start / end) * f64::from(1.0 - GUARD);
            ((f64::from(index) + share) / f64::from(self.count)) as f32
        };
        DepthSlice {
            near: near as f32,
            far: far as f32,
            depth_range: [near, far].map(depth),
            fades: [fades[0].unwrap_or(-NO_SEAM), fades[1].unwrap_or(NO_SEAM)],
        }
    }

    /// The terms for [`distance`](Self::distance).
    pub(crate) fn terms(self, background: f32) -> Vec4 {
        Vec4::new(
            self.near as f32,
            self.step as f32,
            self.count.into(),
            background,
        )
    }

    /// The distance for which `depth` is stored, or the `background` where nothing was drawn.
    pub(crate) fn distance<S: Stage>(terms: Expr<S, Vec4>, depth: Expr<S, f32>) -> Expr<S, f32> {
        let step = terms.y();
        let count = terms.z();
        let index = (depth * count + GUARD / 2.0).floor();
        let share = (depth * count - index) / (1.0 - GUARD);
        let near = terms.x() * step.pow(index);
        let distance = near / (1.0 - share + share / (step * OVERLAP as f32));
        index.lt(count).select(distance, terms.w())
    }
}

impl DepthSlice {
    /// The slice's projection, in which clip z is x times clip w, plus y; then where it fades in and out.
    pub(crate) fn terms(self) -> Vec4 {
        let near = f64::from(self.near);
        let far = f64::from(self.far);
        let lens = [far + near, -2.0 * far * near].map(|term| (term / (far - near)) as f32);
        Vec4::new(lens[0], lens[1], self.fades[0], self.fades[1])
    }
}

/// A fragment's part of its surface's `coverage`, given its slice's [`terms`](DepthSlice::terms). The
/// nearer slice's part, blended over the farther one's, makes up the whole.
pub(crate) fn cross_fade(
    terms: Expr<Fragment, Vec4>,
    coverage: Expr<Fragment, f32>,
) -> Expr<Fragment, f32> {
    let distance = 1.0 / fragment_position().w().max(1e-20);
    let width = (distance.fwidth() / 4.0).clamp(distance * 1e-4, distance * 1e-2);
    let past = ((distance - terms.zw()) / width + 0.5).saturate();
    let farther = coverage * past.y();
    (coverage * past.x() - farther) / (1.0 - farther).max(1e-6)
}
