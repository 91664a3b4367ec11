//! Drawing only part of a see-through object, so that other things can be blended between its parts.

use crate::pipeline::{
    Expr, Fragment, Mat4, Uniform, Vec2, Vec3, Vertex, bundle, front_facing, uniform,
};

/// How much of a see-through object one instance draws. The default is all of it.
#[derive(Clone, Copy, Default, Hash)]
pub(super) struct Part {
    /// Which of the view's cutting planes it lies above, from 1; or, if negative, below.
    pub(super) cut: i8,
    pub(super) faces: Faces,
}

#[derive(Clone, Copy, Default, PartialEq, Hash)]
pub(super) enum Faces {
    Back = -1,
    #[default]
    Both = 0,
    Front = 1,
}

/// The planes in the world at which a view's objects are cut, as columns.
pub(super) fn cut_planes() -> Uniform<Mat4> {
    uniform("cut_planes")
}

bundle! {
    /// What a fragment needs to tell whether it belongs to its instance's [`Part`].
    pub(super) struct PartTest {
        /// Above the cutting plane.
        height: f32,
        part: Vec2 as Flat,
    }
}

impl PartTest<Vertex> {
    pub(super) fn new(part: Expr<Vertex, Vec2>, position: Expr<Vertex, Vec3>) -> Self {
        let index = (part.x().abs() - 1.0).max(0.0).to_int();
        let plane = cut_planes().lift::<Vertex>().column(index);
        let height = plane.dot(position.extend(1.0));
        Self { height, part }
    }
}

impl PartTest<Fragment> {
    pub(super) fn fails(self) -> Expr<Fragment, bool> {
        let side = self.height.ge(0.0).select(1.0, -1.0);
        let face = front_facing().select(1.0, -1.0);
        (side * self.part.x()).lt(0.0) | (face * self.part.y()).lt(0.0)
    }
}
