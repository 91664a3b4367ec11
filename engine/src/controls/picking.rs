//! Between the window's pixels and the world.

use nalgebra::{Point2, Point3};
use tidewheel_frp::expr::{Map, Observe};
use tidewheel_frp::{SignalExpr, World, observe};
use tidewheel_physics::Ray;
use tidewheel_render::Camera;

use crate::input::{InputState, Mouse, Window};
use crate::scene::Stage;

impl Mouse {
    /// The ray from the camera through the pointer.
    pub fn ray(self) -> Observe<impl Fn(&World) -> Ray + Copy> {
        observe(|world| {
            let input = InputState::of(world);
            let ray = Stage::camera(world).ray(input.pointer(), input.size);
            Ray::new(ray.origin, ray.direction)
        })
    }
}

impl Window {
    /// Where a point of the world appears, in pixels from the top left corner; or `None` while it
    /// is behind the camera. To keep a part of the HUD there, use [`Anchor::over`](crate::Anchor::over).
    pub fn project<P: SignalExpr<Value = Point3<f32>>>(self, point: P) -> Projected<P> {
        let view: fn(&World) -> View = |world| (Stage::camera(world), InputState::of(world).size);
        let project: fn((View, Point3<f32>)) -> _ =
            |((camera, size), point)| camera.project(point, size);
        (observe(view), point).map(project)
    }
}

/// A camera, and the size of its frame.
type View = (Camera, [u32; 2]);

/// It is named, since an `impl SignalExpr` would hide that it is `Copy` whenever `P` is.
type Projected<P> =
    Map<(Observe<fn(&World) -> View>, P), fn((View, Point3<f32>)) -> Option<Point2<f32>>>;
