//! Translucent shadow maps, after Dachsbacher and Stamminger: light enters where the lamp sees the
//! surface, and a dipole says how much of it comes out anywhere else.

use std::f32::consts::{PI, SQRT_2};

use super::reflectance::grazing;
use super::tone::BRIGHTEST;
use crate::pipeline::{
    Expr, Filter, Format, Fragment, Framebuffer, Image, Size, Stage, Target, Vec2, Vec3, Vec4,
    bundle, vec3,
};

const NEAR_WEIGHT: f32 = 1.0 / 18.0;
const FAR_WEIGHT: f32 = 1.0 / 24.0;
/// A quarter of the twelve far samples, in spacings of the near ones.
const FAR_OFFSETS: [[f32; 2]; 3] = [[2.0, 2.0], [2.6, 0.9], [0.9, 2.6]];
/// The samples' distances from the middle, in spacings, each with the weight of all that lie there.
const RINGS: [(f32, f32); 4] = [
    (0.0, NEAR_WEIGHT),
    (1.0, 4.0 * NEAR_WEIGHT),
    (SQRT_2, 4.0 * NEAR_WEIGHT),
    (2.777, 12.0 * FAR_WEIGHT),
];
/// The spacing of the near samples, as a share of how far light has spread when it comes out.
const SPACING: f32 = 0.8;

bundle! {
    /// The dipole model of light that scatters many times: a source below the point where it enters
    /// and a sink above. Each field is for red, green and blue.
    pub struct Dipole {
        albedo: Vec3,
        attenuation: Vec3,
        below: Vec3,
        above: Vec3,
    }
}

impl<S: Stage> Dipole<S> {
    /// From the reduced scattering and the absorption, both per world unit, and the refractive
    /// `index`.
    pub fn new(scattering: Expr<S, Vec3>, absorption: Expr<S, Vec3>, index: Expr<S, f32>) -> Self {
        let extinction = scattering + absorption;
        let reflected = -1.440 / index.squared() + 0.710 / index + 0.668 + 0.0636 * index;
        let below = 1.0 / extinction;
        Self {
            albedo: scattering / extinction,
            attenuation: (3.0 * absorption * extinction).sqrt(),
            below,
            above: below * (1.0 + 4.0 / 3.0 * (1.0 + reflected) / (1.0 - reflected)),
        }
    }

    /// The share of the light entering a surface with the unit `normal` that comes out of each unit
    /// of area at `offset` from there.
    pub fn response(self, offset: Expr<S, Vec3>, normal: Expr<S, Vec3>) -> Expr<S, Vec3> {
        let squared = offset.dot(offset);
        let height = offset.dot(normal);
        let pole = |depth: Expr<S, Vec3>, side: f32| {
            // A thin part's far side can pass through the source, where the model is infinite.
            let distance = (depth * (depth + height * (2.0 * side)) + squared).max(depth.squared());
            let inverse = distance.inverse_sqrt();
            let paths = self.attenuation * distance * inverse;
            depth * (paths + 1.0) * (-paths).exp() * inverse.squared() * inverse
        };
        self.albedo / (4.0 * PI) * (pole(self.below, 1.0) + pole(self.above, -1.0))
    }

    /// The [`response`](Self::response) at `depth` under a flat surface, summed over all of it.
    fn response_to_plane(self, depth: Expr<S, f32>) -> Expr<S, Vec3> {
        let pole = |own_depth: Expr<S, Vec3>, height: Expr<S, Vec3>| {
            // The response is level over a disc, as far as it is kept from being infinite.
            let rim = height.max(own_depth);
            let paths = self.attenuation * rim;
            let disc = (1.0 - (height / rim).squared()) * (paths + 1.0) * 0.5;
            own_depth / rim * (-paths).exp() * (1.0 + disc)
        };
        let source = pole(self.below, (self.below - depth).abs());
        self.albedo * 0.5 * (source + pole(self.above, self.above + depth))
    }
}

/// The share of light that crosses a surface with the refractive `index`, at an angle with `cosine`
/// to its normal, by Schlick's form of Fresnel's law.
pub fn transmittance<S: Stage>(cosine: Expr<S, f32>, index: Expr<S, f32>) -> Expr<S, f32> {
    let head_on = ((index - 1.0) / (index + 1.0)).squared();
    (1.0 - head_on) * (1.0 - grazing(cosine))
}

/// Where light enters an object, and how much.
///
/// The map's space has world units, x and y across the light, z along it, and the object within
/// `radius` of its origin. The images cover `-radius` to `radius`.
#[derive(Clone, Copy, Debug)]
pub struct EntryMap {
    light: Image,
    surface: Image,
}

impl EntryMap {
    /// The target to draw the object on, from the light, with [`texel`](Self::texel).
    pub fn target(side: u32) -> Target {
        let target = Target::new(Size::square(side)).with_depth();
        target
            .with_color(Format::Rgba16F, [0.0; 4])
            .with_color(Format::Rgba16F, [0.0; 4])
    }

    /// The two colours of a point that `light` enters. `normal` and `place` are in the map's space.
    pub fn texel(
        light: Expr<Fragment, Vec3>,
        normal: Expr<Fragment, Vec3>,
        place: Expr<Fragment, Vec3>,
        radius: Expr<Fragment, f32>,
    ) -> [Expr<Fragment, Vec4>; 2] {
        [
            light.min(BRIGHTEST).extend(1.0),
            normal.extend(place.z() / radius),
        ]
    }

    /// The map that was drawn on a [`target`](Self::target).
    pub fn drawn(framebuffer: Framebuffer) -> Self {
        Self::new([0, 1].map(|index| framebuffer.color(index)))
    }

    /// The map in that target's two colour images, which may come from another pipeline.
    pub fn new(images: [Image; 2]) -> Self {
        let [light, surface] = images.map(|image| image.with_filter(Filter::Mipmapped));
        Self { light, surface }
    }

    /// The light that comes out at `exit`, from 21 samples around its place in the map.
    pub fn scattered(
        self,
        dipole: Dipole<Fragment>,
        exit: Expr<Fragment, Vec3>,
        radius: Expr<Fragment, f32>,
    ) -> Expr<Fragment, Vec3> {
        // Texels beside the object are zero, so at its edge the rest is scaled up by the cover.
        let entry = |at: Expr<Fragment, Vec2>, level: Expr<Fragment, f32>| {
            let uv = at / radius * 0.5 + 0.5;
            let [light, surface] = [self.light, self.surface].map(|i| i.sample_level(uv, level));
            let surface = surface / light.w().max(1e-3);
            // Clamping would draw the edge of a coarse level out for ever.
            let beyond = (at.x().abs().max(at.y().abs()) / radius - 1.0) * 4.0;
            let light = light.xyz() * (1.0 - beyond).saturate();
            (light, at.extend(surface.w() * radius), surface.xyz())
        };
        // Light spreads about as far as it travels, so the samples follow the thickness.
        let thickness = exit.z() - entry(exit.xy(), Expr::constant(0.0)).1.z();
        let free_path = dipole.below.dot(Vec3::repeat(0.5));
        let spacing = (thickness.squared() + free_path.squared()).sqrt() * SPACING;
        let level = (spacing * self.light.size().x() / (2.0 * radius)).log2() - 1.0;

        let steps = [-1.0, 0.0, 1.0];
        let near = steps.iter().flat_map(|&y| steps.map(|x| [x, y]));
        let far = FAR_OFFSETS.iter();
        let far = far.flat_map(|&[x, y]| [[x, y], [-y, x], [-x, -y], [y, -x]]);
        let near = near.map(|offset| (offset, NEAR_WEIGHT, level));
        let samples = near.chain(far.map(|offset| (offset, FAR_WEIGHT, level + 1.0)));
        let zero = Expr::constant(Vec3::zeros());
        let sum = samples.fold(zero, |sum, (offset, weight, level)| {
            let (light, place, normal) = entry(exit.xy() + spacing * Vec2::from(offset), level);
            sum + light * dipole.response(exit - place, normal) * weight
        });
        // The samples reach only so far, and are too sparse for the response's peak. So they are scaled
        // to give the whole response under a flat surface.
        let depth = thickness.max(0.0);
        let facing_light = Expr::constant(-Vec3::z());
        let on_plane = RINGS.iter().fold(zero, |sum, &(distance, weight)| {
            let offset = vec3(spacing * distance, 0.0, depth);
            sum + dipole.response(offset, facing_light) * weight
        });
        sum / on_plane.max(1e-30) * dipole.response_to_plane(depth)
    }
}
