use nalgebra::{
    ComplexField, Isometry3, Matrix4, Point2, Point3, UnitQuaternion, Vector2, Vector3,
};

/// A perspective camera. It looks along its own -z, with +y up and +x to the right.
///
/// Pixels are counted from the top left corner of the frame, so the first pixel's centre is
/// (0.5, 0.5). Sizes are `[width, height]`.
///
/// ```
/// # use nalgebra::{Point2, Point3};
/// # use tidewheel_render::Camera;
/// let camera = Camera::looking_at(Point3::new(0.0, 20.0, 30.0), Point3::origin());
/// let pixel = Point2::new(100.0, 300.0);
/// let point = camera.ray(pixel, [640, 360]).at(25.0);
/// assert!((camera.project(point, [640, 360]).unwrap() - pixel).norm() < 0.001);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// Where the camera is, and how it is turned.
    pub pose: Isometry3<f32>,
    /// The angle from the bottom of the frame to the top, in radians.
    pub fov_y: f32,
    /// Nothing closer than this is drawn. It must be above zero.
    pub near: f32,
    /// Nothing farther than this is drawn.
    pub far: f32,
    /// The share of the light beyond white that spreads into a glow. At 0 it costs nothing.
    pub bloom: f32,
}

/// A half-line in world space.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CameraRay {
    /// Where it starts.
    pub origin: Point3<f32>,
    /// The unit vector along it.
    pub direction: Vector3<f32>,
}

impl CameraRay {
    /// The point `distance` from the origin.
    pub fn at(&self, distance: f32) -> Point3<f32> {
        self.origin + self.direction * distance
    }
}

impl Default for Camera {
    fn default() -> Self {
        Self::looking_at(Point3::new(0.0, 6.0, 14.0), Point3::new(0.0, 2.0, 0.0))
    }
}

impl Camera {
    /// An upright camera at `eye` with `target` in the middle of its frame.
    pub fn looking_at(eye: Point3<f32>, target: Point3<f32>) -> Self {
        Self {
            pose: facing(eye, target - eye),
            fov_y: 55f32.to_radians(),
            near: 0.1,
            far: 1000.0,
            bloom: 0.0,
        }
    }

    /// Sets the vertical field of view, in radians.
    #[must_use]
    pub fn with_fov_y(self, fov_y: f32) -> Self {
        Self { fov_y, ..self }
    }

    /// Sets the nearest and farthest distances that are drawn.
    #[must_use]
    pub fn with_range(self, near: f32, far: f32) -> Self {
        Self { near, far, ..self }
    }

    /// Makes things that are brighter than white glow. 0.5 is a fair amount.
    #[must_use]
    pub fn with_bloom(self, bloom: f32) -> Self {
        Self { bloom, ..self }
    }

    /// Where the camera is.
    pub fn position(&self) -> Point3<f32> {
        self.pose.translation.vector.into()
    }

    /// The ray from the camera through `pixel` of a frame of `size`.
    pub fn ray(&self, pixel: Point2<f32>, size: [u32; 2]) -> CameraRay {
        let offset = (pixel.coords - extent(size) / 2.0) / self.focal_length(size);
        CameraRay {
            origin: self.position(),
            direction: self.pose.rotation * Vector3::new(offset.x, -offset.y, -1.0).normalize(),
        }
    }

    /// Where `point` appears in a frame of `size`, which may be outside it, or `None` if the point
    /// is not in front of the camera.
    pub fn project(&self, point: Point3<f32>, size: [u32; 2]) -> Option<Point2<f32>> {
        let local = self.pose.inverse_transform_point(&point);
        let offset = Vector2::new(local.x, -local.y) * (self.focal_length(size) / -local.z);
        (local.z < 0.0).then(|| (extent(size) / 2.0 + offset).into())
    }

    /// The matrix that takes world space to OpenGL's clip space, for a frame of `size`.
    pub fn world_to_clip(&self, size: [u32; 2]) -> Matrix4<f32> {
        let zoom = Vector2::repeat(2.0 * self.focal_length(size)).component_div(&extent(size));
        perspective(zoom, self.near, self.far) * self.pose.inverse().to_homogeneous()
    }

    /// The distance from the eye to the frame, in pixels.
    fn focal_length(&self, size: [u32; 2]) -> f32 {
        extent(size).y / 2.0 / ComplexField::tan(self.fov_y / 2.0)
    }
}

/// The lens that magnifies x and y by `zoom`. Unlike nalgebra's, it panics on no input.
fn perspective(zoom: Vector2<f32>, near: f32, far: f32) -> Matrix4<f32> {
    let mut lens = Matrix4::zeros();
    lens.m11 = zoom.x;
    lens.m22 = zoom.y;
    lens.m33 = (far + near) / (near - far);
    lens.m34 = 2.0 * far * near / (near - far);
    lens.m43 = -1.0;
    lens
}

/// A minimised window has no pixels, yet rays through it must stay finite.
fn extent(size: [u32; 2]) -> Vector2<f32> {
    size.map(|side| side.max(1) as f32).into()
}

/// The upright pose at `position` whose -z is `direction`; unturned if there is no direction.
pub(super) fn facing(position: Point3<f32>, direction: Vector3<f32>) -> Isometry3<f32> {
    let rotation = direction
        .try_normalize(0.0)
        .map_or_else(UnitQuaternion::identity, |forward| {
            let vertical = forward.xz().norm() < 1e-4;
            let up = if vertical {
                Vector3::z() * forward.y
            } else {
                Vector3::y()
            };
            UnitQuaternion::face_towards(&-forward, &up)
        });
    Isometry3::from_parts(position.into(), rotation)
}
