//! The metallic-roughness model: Lambert's diffuse term under a GGX highlight.

use crate::pipeline::{Expr, Mat3, Operand, Stage, Vec3, bundle, mat3};

/// The share of light that paint, stone and glass reflect head-on.
const DIELECTRIC_REFLECTANCE: f32 = 0.04;
/// Lights have no size, so on anything smoother their highlights would fall between pixels.
const LEAST_ROUGHNESS: f32 = 0.12;

bundle! {
    /// One point of a surface, as it is seen.
    #[non_exhaustive]
    pub struct Surface {
        /// The unit normal.
        pub normal: Vec3,
        /// The unit vector towards the viewer.
        pub to_eye: Vec3,
        /// The base colour.
        pub color: Vec3,
        /// From 0 to 1.
        pub metallic: f32,
        /// From 0 to 1.
        pub roughness: f32,
    }
}

bundle! {
    /// Light that leaves a surface towards the viewer.
    #[non_exhaustive]
    pub struct Reflected {
        /// What went into the surface and came out again. A see-through surface gives less.
        pub diffuse: Vec3,
        /// What bounced off it.
        pub specular: Vec3,
    }
}

impl<S: Stage> Reflected<S> {
    /// Light of these two kinds.
    pub fn new(
        diffuse: impl Operand<S, Type = Vec3>,
        specular: impl Operand<S, Type = Vec3>,
    ) -> Self {
        let diffuse = diffuse.expr();
        let specular = specular.expr();
        Self { diffuse, specular }
    }
}

impl<S: Stage> std::ops::Add for Reflected<S> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            diffuse: self.diffuse + other.diffuse,
            specular: self.specular + other.specular,
        }
    }
}

impl<S: Stage> Surface<S> {
    /// A matt surface that is no metal. Both directions must be unit vectors.
    pub fn new(
        normal: Expr<S, Vec3>,
        to_eye: Expr<S, Vec3>,
        color: impl Operand<S, Type = Vec3>,
    ) -> Self {
        Self {
            normal,
            to_eye,
            color: color.expr(),
            metallic: Expr::constant(0.0),
            roughness: Expr::constant(1.0),
        }
    }

    /// The answer to `light` from the unit direction `to_light`. Under a light of 1, a matt surface
    /// that faces it shows its own colour.
    pub fn direct(self, to_light: Expr<S, Vec3>, light: Expr<S, Vec3>) -> Reflected<S> {
        let facing = self.normal.dot(to_light).max(0.0);
        let sum = to_light + self.to_eye;
        let halfway = sum * sum.dot(sum).max(1e-8).inverse_sqrt();
        let alpha = self.roughness.max(LEAST_ROUGHNESS).squared();

        let aligned = self.normal.dot(halfway).saturate().squared();
        let spread = aligned * (alpha.squared() - 1.0) + 1.0;
        let seen = self.seen();
        let masking = 2.0 * (2.0 * facing * seen).mix(facing + seen, alpha);
        let highlight = alpha.squared() / (spread.squared() * masking);
        let fresnel = self.head_on().mix(1.0, grazing(halfway.dot(self.to_eye)));

        let arriving = light * facing;
        Reflected {
            diffuse: self.albedo() * arriving,
            specular: fresnel * highlight * arriving,
        }
    }

    /// The answer to light from all around, given its average about the normal and its value along
    /// [`mirror_ray`](Self::mirror_ray).
    pub fn ambient(self, average: Expr<S, Vec3>, mirrored: Expr<S, Vec3>) -> Reflected<S> {
        let edge_on = self.head_on().max((1.0 - self.roughness).squared());
        Reflected {
            diffuse: self.albedo() * average,
            specular: self.head_on().mix(edge_on, self.rim()) * mirrored,
        }
    }

    /// The direction in which the viewer's ray leaves the surface.
    pub fn mirror_ray(self) -> Expr<S, Vec3> {
        (-self.to_eye).reflect(self.normal)
    }

    /// Fresnel's effect: 0 where the surface is seen head-on, rising to 1 where it is seen edge-on.
    pub fn rim(self) -> Expr<S, f32> {
        grazing(self.seen())
    }

    fn seen(self) -> Expr<S, f32> {
        self.normal.dot(self.to_eye).max(1e-3)
    }

    fn albedo(self) -> Expr<S, Vec3> {
        self.color * (1.0 - self.metallic)
    }

    fn head_on(self) -> Expr<S, Vec3> {
        Expr::<S, Vec3>::splat(DIELECTRIC_REFLECTANCE).mix(self.color, self.metallic)
    }
}

/// Schlick's fifth power.
pub(super) fn grazing<S: Stage>(cosine: Expr<S, f32>) -> Expr<S, f32> {
    let away = (1.0 - cosine).saturate();
    away.squared().squared() * away
}

/// The unit normal of a surface after `linear` has stretched, turned or mirrored it.
///
/// This is the inverse transpose without its division, so a matrix that flattens is fine too: a
/// normal that it takes away becomes zero.
pub fn transform_normal<S: Stage>(linear: Expr<S, Mat3>, normal: Expr<S, Vec3>) -> Expr<S, Vec3> {
    let [x, y, z] = [0, 1, 2].map(|index| linear.column(index));
    let side = x.dot(y.cross(z)).lt(0.0).select(-1.0, 1.0);
    let turned = mat3(y.cross(z), z.cross(x), x.cross(y)) * normal;
    turned * (side * turned.dot(turned).max(1e-36).inverse_sqrt())
}
