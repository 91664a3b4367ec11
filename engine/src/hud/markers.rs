//! The parts of the HUD that follow something in the world.

use nalgebra::{Isometry3, Point2, Point3, Vector3};
use slotmap::SecondaryMap;
use tidewheel_frp::World;
use tidewheel_render::Camera;

use super::anchor::{Anchor, WidgetKey};
use crate::plugin::Plugin;
use crate::scene::{Hierarchy, PivotId, Poses};

/// For each widget that is anchored over a place, a pivot that is attached there, and the height.
#[derive(Clone, Default)]
pub(super) struct Markers(SecondaryMap<WidgetKey, (PivotId, f32)>);

/// Where each marker that can be seen is in a frame, in pixels.
pub(super) type Pixels = SecondaryMap<WidgetKey, Point2<f32>>;

impl Markers {
    /// Attaches a widget's pivot if its anchor is over a place, and otherwise does without.
    pub(super) fn follow(&mut self, key: WidgetKey, anchor: Anchor, world: &mut World) {
        let Anchor::Over(place, height) = anchor else {
            return self.remove(key, world);
        };
        let pivot = match self.0.get(key) {
            Some(&(pivot, _)) => pivot,
            None => Hierarchy::join(world).insert(Isometry3::identity()),
        };
        // It carries nothing, so it cannot make a cycle.
        let _ = pivot.attach(world, place);
        self.0.insert(key, (pivot, height));
    }

    /// Ends a widget's pivot, if it has one.
    pub(super) fn remove(&mut self, key: WidgetKey, world: &mut World) {
        if let Some((pivot, _)) = self.0.remove(key) {
            pivot.end(world);
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Replaces `pixels` with those for a camera and a frame of `size`.
    pub(super) fn project(
        &self,
        poses: &mut Poses<'_>,
        camera: &Camera,
        size: [u32; 2],
        pixels: &mut Pixels,
    ) {
        pixels.clear();
        for (key, &(pivot, height)) in &self.0 {
            let point = poses.shown(pivot).map(|pose| pose.translation.vector);
            let point = point.map(|it| Point3::from(it + Vector3::y() * height));
            if let Some(pixel) = point.and_then(|it| camera.project(it, size))
                && pixel.iter().all(|it| it.is_finite())
            {
                pixels.insert(key, pixel);
            }
        }
    }
}
