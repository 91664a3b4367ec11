use nalgebra::{Isometry3, Point3, Vector3};

use super::camera::facing;
use super::{Bitmap, Color};

/// A source of light. The default is an afternoon sun that casts soft shadows.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Light {
    /// How the light spreads.
    pub kind: LightKind,
    /// Where the light is. Like a camera, it faces along its own -z.
    pub pose: Isometry3<f32>,
    /// The tint.
    pub color: Color,
    /// At 1, a matt surface that faces the light shows its own colour. For spot and point lights
    /// that holds one unit away, and the light falls off with the square of the distance.
    pub intensity: f32,
    /// The technique for this light's shadows.
    pub shadows: Shadows,
    /// A picture that a spot projects, upright, with the cone touching its four sides.
    pub picture: Option<Bitmap>,
}

/// How a light spreads.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum LightKind {
    /// Parallel rays from far away, as from the sun. Only the pose's rotation matters.
    #[default]
    Directional,
    /// A cone with a soft rim.
    #[non_exhaustive]
    Spot {
        /// The angle from the cone's axis to its rim, in radians, under a right angle.
        half_angle: f32,
    },
    /// Equally in all directions. Only the pose's translation matters.
    Point,
}

/// A technique for shadows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shadows {
    /// The light passes through everything.
    Off,
    /// Hard, blocky shadows from one look at a map of depth: the cheapest.
    Basic,
    /// Smooth edges from four filtered looks at that map.
    Pcf,
    /// Soft shadows from a blurred map of depth and squared depth.
    #[default]
    Variance,
    /// Hard shadows, as exact as a ray from each pixel. Point lights, and OpenGL before 4.3, use
    /// `Pcf` instead, with a [`Notice`](crate::Notice).
    Irregular,
}

impl Default for Light {
    fn default() -> Self {
        Self::directional(Vector3::new(0.55, -0.7, -0.45))
            .with_color(Color::hex(0xfff1dc))
            .with_intensity(1.15)
    }
}

impl Light {
    /// A white sun whose rays travel along `direction`.
    pub fn directional(direction: Vector3<f32>) -> Self {
        Self {
            kind: LightKind::Directional,
            pose: facing(Point3::origin(), direction),
            color: Color::WHITE,
            intensity: 1.0,
            shadows: Shadows::default(),
            picture: None,
        }
    }

    /// A white cone from `position`, as bright at `target` as the sun.
    pub fn spot(position: Point3<f32>, target: Point3<f32>, half_angle: f32) -> Self {
        Self {
            kind: LightKind::Spot { half_angle },
            pose: facing(position, target - position),
            color: Color::WHITE,
            intensity: (target - position).norm_squared(),
            shadows: Shadows::default(),
            picture: None,
        }
    }

    /// A white bulb without shadows, as bright five units away as the sun.
    pub fn point(position: Point3<f32>) -> Self {
        Self {
            kind: LightKind::Point,
            pose: position.into(),
            color: Color::WHITE,
            intensity: 25.0,
            shadows: Shadows::Off,
            picture: None,
        }
    }

    /// Tints the light.
    #[must_use]
    pub fn with_color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// Sets the brightness.
    #[must_use]
    pub fn with_intensity(self, intensity: f32) -> Self {
        Self { intensity, ..self }
    }

    /// Chooses the shadow technique.
    #[must_use]
    pub fn with_shadows(self, shadows: Shadows) -> Self {
        Self { shadows, ..self }
    }

    /// Makes a spot project a picture.
    #[must_use]
    pub fn with_picture(mut self, picture: Bitmap) -> Self {
        self.picture = Some(picture);
        self
    }

    /// Where the light is.
    pub fn position(&self) -> Point3<f32> {
        self.pose.translation.vector.into()
    }

    /// The unit vector along which the light faces.
    pub fn direction(&self) -> Vector3<f32> {
        self.pose.rotation * -Vector3::z()
    }
}
