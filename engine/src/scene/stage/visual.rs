//! Things that are drawn, and their attributes.

use nalgebra::{Point3, Vector3};
use tidewheel_frp::{Make, Refusal, SignalGen, World};
use tidewheel_physics::{BodyId, Physics, Shape};
use tidewheel_render::{Color, Material, Mesh, Translucency};

use super::check::{material, translucency};
use super::objects::VisualState;
use super::shader::{Owner, ShaderId};
use super::state::Stage;
use crate::placed_handle;
use crate::plugin::check::{amount, any, finite, share};
use crate::plugin::{Plugin, attributes};
use crate::scene::hierarchy::{Pivot, PivotId, parent_attribute};

/// Something to draw, for [`make`](SignalGen::make). Physics does not know of it.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let game = Game::new(|g| {
///     let time = g.time();
///     let bobbing = time.map(|time| point(0.0, 2.0 + portable::sin(time), 0.0));
///     g.make(Visual::shape(Shape::ball(0.5), Color::YELLOW), attrs![position :< bobbing]);
/// })?;
/// assert_eq!(game.scene(1.0).objects.len(), 1);
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Visual {
    form: Form,
    material: Material,
    position: Point3<f32>,
}

#[derive(Clone, Debug)]
enum Form {
    Body(BodyId),
    Shape(Shape),
    Mesh(Mesh),
}

impl Visual {
    /// A body, in whatever shape and pose it has. [`g.show`](crate::Staging::show) is short for
    /// making one.
    pub fn body(body: impl Into<BodyId>, material: impl Into<Material>) -> Self {
        Self::new(Form::Body(body.into()), material)
    }

    /// A shape.
    pub fn shape(shape: Shape, material: impl Into<Material>) -> Self {
        Self::new(Form::Shape(shape), material)
    }

    /// Any triangles.
    pub fn mesh(mesh: Mesh, material: impl Into<Material>) -> Self {
        Self::new(Form::Mesh(mesh), material)
    }

    /// Starts it at this position, on its body if it has one.
    #[must_use]
    pub fn at(self, x: f32, y: f32, z: f32) -> Self {
        self.placed(Point3::new(x, y, z))
    }

    /// [`at`](Self::at) for a point that is computed.
    #[must_use]
    pub fn placed(self, position: Point3<f32>) -> Self {
        Self { position, ..self }
    }

    fn new(form: Form, material: impl Into<Material>) -> Self {
        let material = material.into();
        Self {
            form,
            material,
            position: Point3::origin(),
        }
    }

    /// Also gives the shape that its body has now, if it shows one.
    fn state(
        self,
        world: &mut World,
        pivot: PivotId,
    ) -> Result<(VisualState, Option<Shape>), Refusal> {
        let mut body_shape = None;
        let (mesh, size) = match self.form {
            Form::Mesh(mesh) => (mesh, Vector3::repeat(1.0)),
            Form::Shape(shape) => Stage::join(world).meshes.of(&shape)?,
            Form::Body(body) => {
                let live = world.get::<Physics>().and_then(|it| it.body(body));
                let live = live.ok_or_else(|| Refusal::new("body", body, "alive"))?;
                let shape = body_shape.insert(live.shape().clone());
                pivot.set_parent(world, Some(body))?;
                Stage::join(world).meshes.of(shape)?
            }
        };
        let state = VisualState {
            color: self.material.color,
            look: Stage::join(world).looks.share(mesh, self.material),
            size,
            scale: Vector3::repeat(1.0),
            pivot,
        };
        Ok((state, body_shape))
    }
}

impl Make for Visual {
    type Object = VisualId;

    fn make(self, g: &SignalGen<'_>) -> Result<VisualId, Refusal> {
        material("material", &self.material)?;
        let pivot = Pivot::new().placed(self.position).make(g)?;
        let (state, body_shape) = g.execute(|world| self.state(world, pivot))?;
        let visual = VisualId::add(g, pivot, state);
        if let Some(shape) = body_shape {
            g.execute(|world| Stage::join(world).body_shapes.insert(visual.id, shape));
        }
        Ok(visual)
    }
}

placed_handle! {
    /// A live [`Visual`]. Frames blend its motion between ticks, but for a write to `teleport`.
    pub struct VisualId(VisualState) in Stage.visuals;
}

impl From<VisualId> for ShaderId {
    fn from(visual: VisualId) -> Self {
        Self(Owner::Visual(visual.id))
    }
}

impl VisualId {
    parent_attribute!();

    attributes! {
        /// A stretch along its own axes. A negative factor mirrors it.
        scale: Vector3<f32>, finite, |it| it.scale;
        /// Whether it blocks light.
        casts_shadow: bool, any,
            |it| it.look.casts_shadow,
            |it, value| it.own_look().casts_shadow = value;
        /// Its whole material.
        material: Material, material, |it| it.material(), |it, value| {
            it.color = value.color;
            it.own_look().material = value;
        };
        /// Its material's base colour and opacity.
        color: Color, finite, |it| it.color;
        /// The light that its material gives off.
        emissive: Color, finite,
            |it| it.look.material.emissive,
            |it, value| it.own_look().material.emissive = value;
        /// A factor on that light. Above 1 it can bloom.
        emissive_strength: f32, amount,
            |it| it.look.material.emissive_strength,
            |it, value| it.own_look().material.emissive_strength = value;
        /// How light travels inside it.
        translucency: Option<Translucency>, translucency,
            |it| it.look.material.translucency,
            |it, value| it.own_look().material.translucency = value;
        /// How metallic its material is, from 0 to 1.
        metallic: f32, share,
            |it| it.look.material.metallic,
            |it, value| it.own_look().material.metallic = value;
        /// How rough its material is, from 0 to 1.
        roughness: f32, share,
            |it| it.look.material.roughness,
            |it, value| it.own_look().material.roughness = value;
    }
}
