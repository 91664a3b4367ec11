//! A material's own vertex, paint and lighting code.

use std::sync::Arc;

use super::Shader;
use super::code::{Code, Described};
use super::error::ShaderError;
use crate::pipeline::{
    Attributes, Expr, Format, Fragment, Mat4, Plan, Size, Target, Vec2, Vec3, Vec4, Vertex, bundle,
    compile, triangles, uniform,
};
use crate::technique::{Reflected, Surface, transform_normal};

bundle! {
    /// A point of an object's surface.
    #[non_exhaustive]
    pub struct MeshPoint {
        /// Where it is in the world.
        pub position: Vec3,
        /// Its normal in the world. Between vertices it is shorter than 1.
        pub normal: Vec3,
        /// Where it is in its mesh.
        pub local: Vec3,
        /// Its texture coordinates.
        pub uv: Vec2,
        /// The material's base colour, linear, with its opacity. In a [`MaterialShader`] the
        /// vertex's own colour is part of it.
        pub color: Vec4,
    }
}

bundle! {
    /// What a surface is like at one pixel, before it is lit. Colours are linear.
    #[non_exhaustive]
    pub struct Paint {
        /// The base colour and the opacity, whose meaning the material's `alpha_mode` gives.
        pub color: Vec4,
        /// The normal in the world, on the side that is seen.
        pub normal: Vec3,
        /// From 0 to 1.
        pub metallic: f32,
        /// From 0 to 1.
        pub roughness: f32,
        /// The light given off, which may be above 1.
        pub emissive: Vec3,
        /// The share of the sky's light that arrives.
        pub occlusion: f32,
    }
}

impl MeshPoint<Vertex> {
    /// A vertex from the slot of a [`ScenePipeline`](super::ScenePipeline), placed in the world.
    pub fn new(vertex: Attributes) -> Self {
        Self::placed(vertex, vertex.attribute("model"))
    }

    pub(crate) fn placed(vertex: Attributes, model: Expr<Vertex, Mat4>) -> Self {
        let local = vertex.attribute::<Vec3>("position");
        Self {
            position: (model * local.extend(1.0)).xyz(),
            normal: transform_normal(model.to_mat3(), vertex.attribute("normal")),
            local,
            uv: vertex.attribute("uv"),
            color: vertex.attribute("color"),
        }
    }
}

type Direction = Expr<Fragment, Vec3>;
type Displace = dyn Fn(MeshPoint<Vertex>) -> MeshPoint<Vertex> + Send + Sync;
type Repaint = dyn Fn(MeshPoint<Fragment>, Paint<Fragment>) -> Paint<Fragment> + Send + Sync;
type Relight = dyn Fn(Surface<Fragment>, Direction, Direction) -> Reflected<Fragment> + Send + Sync;

/// The code of a [`MaterialShader`].
#[derive(Clone, Default)]
pub struct MaterialStages {
    displace: Option<Arc<Displace>>,
    reach: f32,
    paint: Option<Arc<Repaint>>,
    light: Option<Arc<Relight>>,
}

/// Code that alters a [`Material`](crate::Material), in every pass: the object keeps its lights,
/// shadows and reflections. The default alters nothing.
///
/// ```
/// use tidewheel_render::{Material, MaterialShader, pipeline::*};
///
/// let lava = MaterialShader::new(|point, mut paint| {
///     let wave = (point.position.x() * 3.0 + uniform::<f32>("time")).sin().saturate();
///     paint.emissive = wave * Vec3::new(4.0, 0.6, 0.1);
///     paint
/// });
/// let material = Material::from(lava.with("time", 2.5));
/// ```
pub type MaterialShader = Shader<MaterialStages>;

impl Default for MaterialShader {
    fn default() -> Self {
        Self::from_code(Code::new(MaterialStages::default(), trial))
    }
}

impl MaterialShader {
    /// Changes the paint that the material's own colours and maps give to each pixel.
    pub fn new(
        paint: impl Fn(MeshPoint<Fragment>, Paint<Fragment>) -> Paint<Fragment> + Send + Sync + 'static,
    ) -> Self {
        let stages = MaterialStages {
            paint: Some(Arc::new(paint)),
            ..MaterialStages::default()
        };
        Self::from_code(Code::new(stages, trial))
    }

    /// Changes each vertex. None may move farther than `reach`, in world units, or the object
    /// could be culled while it is in view.
    #[must_use]
    pub fn with_displacement(
        self,
        reach: f32,
        displace: impl Fn(MeshPoint<Vertex>) -> MeshPoint<Vertex> + Send + Sync + 'static,
    ) -> Self {
        let mut stages = self.code.stages.clone();
        stages.displace = Some(Arc::new(displace));
        stages.reach = reach.abs();
        Self::from_code(Code::new(stages, trial)).inheriting(&self)
    }

    /// Replaces [`Surface::direct`]: the answer to one light, given the unit vector towards it and
    /// the light that arrives, shadows included.
    #[must_use]
    pub fn with_lighting(
        self,
        light: impl Fn(
            Surface<Fragment>,
            Expr<Fragment, Vec3>,
            Expr<Fragment, Vec3>,
        ) -> Reflected<Fragment>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        let mut stages = self.code.stages.clone();
        stages.light = Some(Arc::new(light));
        Self::from_code(Code::new(stages, trial)).inheriting(&self)
    }
}

impl Described<MaterialStages> {
    /// How far vertices can move, if there is a vertex stage.
    pub(crate) fn reach(&self) -> Option<f32> {
        self.stages.displace.as_ref().map(|_| self.stages.reach)
    }

    pub(crate) fn displace(&self, point: MeshPoint<Vertex>) -> MeshPoint<Vertex> {
        self.run(|stages| stages.displace.as_ref().map_or(point, |own| own(point)))
    }

    pub(crate) fn paint(&self, at: MeshPoint<Fragment>, paint: Paint<Fragment>) -> Paint<Fragment> {
        self.run(|stages| stages.paint.as_ref().map_or(paint, |own| own(at, paint)))
    }

    pub(crate) fn light(
        &self,
        surface: Surface<Fragment>,
        to_light: Direction,
        arriving: Direction,
    ) -> Reflected<Fragment> {
        self.run(|stages| match &stages.light {
            Some(own) => own(surface, to_light, arriving),
            None => surface.direct(to_light, arriving),
        })
    }
}

/// Runs each stage on inputs that can be told apart, and puts out all that they give.
fn trial(code: &Described<MaterialStages>) -> Result<Plan, ShaderError> {
    let [color, finish] = ["color", "finish"].map(|name| uniform::<Vec4>(name).lift());
    let [normal, emissive, to_eye, to_light, arriving] =
        ["normal", "emissive", "to_eye", "to_light", "arriving"].map(|n| uniform::<Vec3>(n).lift());
    let placed = triangles("trial").transform(|vertex| {
        let point = code.displace(MeshPoint::new(vertex));
        (point.position.extend(1.0), point)
    });
    let draw = placed.shade(|point| {
        let given = Paint {
            color,
            normal,
            metallic: finish.x(),
            roughness: finish.y(),
            emissive,
            occlusion: finish.z(),
        };
        let paint = code.paint(point, given);
        let lit = code.light(paint.surface(to_eye), to_light, arriving);
        (
            (point.position, point.normal, point.local, point.uv),
            (point.color, paint.color, paint.normal, paint.emissive),
            [paint.metallic, paint.roughness, paint.occlusion],
            lit,
        )
    });
    let target = (0..13).fold(Target::new(Size::Window), |target, _| {
        target.with_color(Format::Rgba32F, [0.0; 4])
    });
    Ok(compile(&[target.draw(draw).color(0)])?)
}

impl Paint<Fragment> {
    /// The painted surface as it is seen from the unit direction `to_eye`.
    pub(crate) fn surface(self, to_eye: Direction) -> Surface<Fragment> {
        Surface {
            normal: self.normal,
            to_eye,
            color: self.color.xyz(),
            metallic: self.metallic,
            roughness: self.roughness,
        }
    }
}
