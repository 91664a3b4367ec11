//! A level, as far as walking goes.

use tidewheel::physics::Physics;
use tidewheel::plugin::check;
use tidewheel::prelude::*;

use super::recast::{self, Doorway, Settings};
use super::triangles::{self, Triangle};
use crate::mesh::NavMesh;

/// What a [`NavMesh`] is baked from: the level's floors and walls, its doorways, and who walks it.
///
/// Baking takes from a few milliseconds for a room to seconds for a town. Do it before the game
/// starts, or in an [`Asset`](tidewheel::Asset) of your own that loads in the background.
#[derive(Clone, Debug, Default)]
#[must_use = "a terrain does nothing until it is baked"]
pub struct Terrain {
    parts: Vec<(Isometry3<f32>, Shape)>,
    doorways: Vec<Doorway>,
    settings: Settings,
}

impl Terrain {
    /// Nothing yet, for a walker of radius 0.4 and height 1.8.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a floor, a wall or anything else that is in the way.
    pub fn shape(mut self, pose: Isometry3<f32>, shape: &Shape) -> Self {
        self.parts.push((pose, shape.clone()));
        self
    }

    /// Adds every triangle of a model at rest.
    pub fn model(self, pose: Isometry3<f32>, model: &Model) -> Self {
        self.shape(pose, &model.triangle_mesh())
    }

    /// Adds the world's fixed, solid bodies. Make a door's body kinematic, to leave it out.
    pub fn fixed_bodies(mut self, world: &World) -> Self {
        let bodies = world.get::<Physics>().into_iter().flat_map(Physics::bodies);
        let fixed = bodies.filter(|it| it.kind() == BodyKind::Fixed && !it.is_sensor());
        self.parts
            .extend(fixed.map(|it| (it.pose(), it.shape().clone())));
        self
    }

    /// Names the floor within a box, which [a door](crate::Navigating::door) can then close. The
    /// box should reach from wall to wall, as the door does. There may be 254 names.
    pub fn doorway(mut self, name: &str, pose: Isometry3<f32>, half_extents: Vector3<f32>) -> Self {
        self.doorways.push(Doorway {
            name: name.to_owned(),
            pose,
            half_extents,
        });
        self
    }

    /// Sets the size of those who walk here. The mesh keeps `radius` away from walls and drops,
    /// and `height` under ceilings.
    pub fn walker(mut self, radius: f32, height: f32) -> Self {
        self.settings.radius = radius;
        self.settings.height = height;
        self
    }

    /// Sets the highest step that can be walked up, which is otherwise a fifth of the walker's
    /// height, as for a `Character`.
    pub fn step_height(mut self, height: f32) -> Self {
        self.settings.step_height = Some(height);
        self
    }

    /// Sets the steepest slope that can be walked, in radians. It is otherwise 45°.
    pub fn max_slope(mut self, angle: f32) -> Self {
        self.settings.max_slope = angle;
        self
    }

    /// Sets the size of the squares in which the level is sampled, which is otherwise half the
    /// walker's radius. Twice the size bakes four times as fast, and may miss a narrow gap.
    pub fn cell(mut self, size: f32) -> Self {
        self.settings.cell = Some(size);
        self
    }

    /// Leaves out all that is outside a box, such as most of a floor that runs to the horizon.
    pub fn within(mut self, min: Point3<f32>, max: Point3<f32>) -> Self {
        self.settings.bounds = Some([min, max]);
        self
    }

    /// Works out where the walker can stand.
    ///
    /// # Errors
    /// If a shape or a size makes no sense, if the level has more than 4,096 cells squared, if a
    /// doorway has no floor, or if there is nowhere to stand.
    pub fn bake(&self) -> Result<NavMesh, Refusal> {
        self.settings.check()?;
        let mut triangles = Vec::<Triangle>::new();
        for (pose, shape) in &self.parts {
            check::finite("pose", pose)?;
            shape.check()?;
            triangles::add(&mut triangles, *pose, shape)?;
        }
        for doorway in &self.doorways {
            check::finite("pose", &doorway.pose)?;
            for extent in &doorway.half_extents {
                check::positive("half_extents", extent)?;
            }
        }
        recast::bake(&triangles, &self.doorways, &self.settings)
    }
}
