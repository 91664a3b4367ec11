//! Making a character.

use std::f32::consts::FRAC_PI_4;

use nalgebra::Point3;
use rapier3d::math::Vector;
use tidewheel_frp::{Make, Refusal, SignalGen};

use super::handle::CharacterId;
use crate::body::Body;
use crate::shape::Shape;
use crate::state::{CharacterRecord, Physics};

/// The description of a body that walks, which [`SignalGen::make`] turns into a [`CharacterId`].
///
/// It stays upright along y, slides along walls, climbs slopes and steps, rides what it stands on,
/// and falls under gravity. By its mass it pushes, is pushed and weighs on dynamic bodies.
///
/// ```
/// # use tidewheel_frp::prelude::*;
/// # use tidewheel_physics::prelude::*;
/// let mut network = Network::new();
/// let (stick, _) = network.external(Vector3::<f32>::x());
/// let (jump_pressed, _) = network.external(false);
/// network.step_with(|g| {
///     g.make(
///         Character::new(Shape::capsule(0.4, 0.5)).at(0.0, 0.9, 0.0),
///         attrs![walk :< stick * 4.0, jump :< jump_pressed.then_some(5.0)],
///     )
/// })?;
/// # Ok::<(), tidewheel_frp::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a description does nothing until it is made"]
pub struct Character(Body);

impl Character {
    /// A character of this shape, which must be convex. A capsule moves most smoothly.
    #[track_caller]
    pub fn new(shape: Shape) -> Self {
        Self(Body::kinematic(shape))
    }

    /// Starts its centre at this position, instead of the origin.
    pub fn at(self, x: f32, y: f32, z: f32) -> Self {
        Self(self.0.at(x, y, z))
    }

    /// [`at`](Self::at) for a place that is computed.
    pub fn placed(self, centre: Point3<f32>) -> Self {
        Self(self.0.placed(centre))
    }

    /// Starts it with this mass, instead of its volume. The heavier it is, the harder it pushes and
    /// the less it is pushed.
    pub fn mass(self, mass: f32) -> Self {
        Self(self.0.mass(mass))
    }
}

impl Make for Character {
    type Object = CharacterId;

    fn make(self, g: &SignalGen<'_>) -> Result<CharacterId, Refusal> {
        let shape = self.0.shape.collider()?;
        self.0.shape.check_for_character()?;
        let record = CharacterRecord {
            walk: Vector::ZERO,
            jump: 0.0,
            max_slope: FRAC_PI_4,
            step_height: shape.compute_local_aabb().extents().y / 5.0,
            flight: Vector::ZERO,
            ride: Vector::ZERO,
            stagger: Vector::ZERO,
            shoved: Vector::ZERO,
            sinking: None,
            velocity: Vector::ZERO,
            footing: None,
        };
        let body = self.0.make(g)?;
        g.execute(|world| {
            let physics = world.get_or_default::<Physics>();
            physics.characters.insert(body, record);
            if let Some(mut body) = physics.edit(body) {
                body.choose_pairs();
            }
        });
        g.on_end(move |world| {
            world.get_or_default::<Physics>().characters.remove(&body);
        });
        Ok(CharacterId(body))
    }
}
