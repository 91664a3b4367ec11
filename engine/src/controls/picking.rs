//! Between the window's pixels and the world.

use nalgebra::{Point2, Point3};
use tidewheel_frp::expr::Observe;
use tidewheel_frp::{SignalExpr, World, observe};
use tidewheel_physics::Ray;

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
    /// is behind the camera.
    pub fn project(
        self,
        point: impl SignalExpr<Value = Point3<f32>>,
    ) -> impl SignalExpr<Value = Option<Point2<f32>>> {
        (observe(Stage::camera), point, self.size())
            .map(|(camera, point, size)| camera.project(point, size))
    }
}
