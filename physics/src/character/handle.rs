//! A character's attributes.

use std::f32::consts::FRAC_PI_2;

use nalgebra::{Isometry3, Point3, Vector3};
use tidewheel_frp::expr::Observe;
use tidewheel_frp::{Attr, ReadOnly, World};

use crate::attribute::{read_only, writable};
use crate::check::{self, Checked};
use crate::convert::{raw_vector, vector};
use crate::id::BodyId;
use crate::state::{CharacterRecord, Physics};

/// A character that has been made. Its methods are its attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CharacterId(pub(super) BodyId);

impl CharacterId {
    /// Its kinematic body, which has its contacts, groups, rotation, mass and gravity scale.
    ///
    /// While that is made another [kind](BodyId::kind) of body, the character does not walk.
    pub fn body(self) -> BodyId {
        self.0
    }

    /// Where its centre is. A write teleports it.
    #[track_caller]
    pub fn position(self) -> Attr<Self, Point3<f32>> {
        Attr::new(
            self,
            "position",
            |world, id| id.0.position().get(world),
            |world, id, position| {
                let Some(rotation) = id.0.rotation().get(world) else {
                    return Ok(());
                };
                let position = check::point("position", position)?;
                id.0.teleport()
                    .set(world, Isometry3::from_parts(position.into(), rotation))
            },
        )
    }

    /// The level velocity at which it tries to go, on the ground and in the air. The y is ignored.
    #[track_caller]
    pub fn walk(self) -> Attr<Self, Vector3<f32>> {
        writable!(
            self,
            "walk",
            check::vector,
            |it| vector(it.walk),
            |it, walk| it.walk = raw_vector(walk)
        )
    }

    /// The upward speed with which it jumps in the coming tick, if it is
    /// [`grounded`](Self::grounded).
    #[track_caller]
    pub fn jump(self) -> Attr<Self, f32> {
        writable!(
            self,
            "jump",
            check::non_negative,
            |it| it.jump,
            |it, speed| it.jump = speed
        )
    }

    /// A velocity that it gains at once, even in the air, and keeps until it lands: a blast or a
    /// springboard. Writes add up, and it reads as zero.
    #[track_caller]
    pub fn launch(self) -> Attr<Self, Vector3<f32>> {
        writable!(
            self,
            "launch",
            check::vector,
            |_| Vector3::zeros(),
            |it, gain| it.flight += raw_vector(gain)
        )
    }

    /// The steepest slope that it can stand on or climb, in radians. The default is π/4.
    #[track_caller]
    pub fn max_slope(self) -> Attr<Self, f32> {
        writable!(
            self,
            "max_slope",
            |name, angle| check::between(name, angle, 0.0, FRAC_PI_2),
            |it| it.max_slope,
            |it, angle| it.max_slope = angle,
        )
    }

    /// The highest step that it walks up, or down without falling. The default is a fifth of its
    /// height.
    #[track_caller]
    pub fn step_height(self) -> Attr<Self, f32> {
        writable!(
            self,
            "step_height",
            check::non_negative,
            |it| it.step_height,
            |it, height| it.step_height = height
        )
    }

    /// How it really moved in the last tick.
    #[track_caller]
    pub fn velocity(self) -> ReadOnly<Self, Vector3<f32>> {
        read_only!(self, "velocity", |it| vector(it.velocity))
    }

    /// Whether the last tick left it standing on something.
    #[track_caller]
    pub fn grounded(self) -> ReadOnly<Self, bool> {
        read_only!(self, "grounded", |it| it.footing.is_some())
    }

    /// What it stands on.
    #[track_caller]
    pub fn ground(self) -> ReadOnly<Self, Option<BodyId>> {
        read_only!(self, "ground", |it| it
            .footing
            .map(|footing| footing.ground))
    }

    /// Whether its [`body`](Self::body) [`touches`](BodyId::touches) another.
    pub fn touches<B: Into<BodyId>>(
        self,
        other: B,
    ) -> Observe<impl Fn(&World) -> bool + Copy + use<B>> {
        self.body().touches(other)
    }

    fn read<T>(world: &World, id: Self, get: impl FnOnce(&CharacterRecord) -> T) -> Option<T> {
        world.get::<Physics>()?.characters.get(&id.0).map(get)
    }

    fn write<T: PartialEq>(
        world: &mut World,
        id: Self,
        value: T,
        get: impl FnOnce(&CharacterRecord) -> T,
        check: impl FnOnce(T) -> Checked<T>,
        set: impl FnOnce(&mut CharacterRecord, T),
    ) -> Checked {
        if let Some(record) = world.get_or_default::<Physics>().characters.get_mut(&id.0)
            && get(record) != value
        {
            set(record, check(value)?);
        }
        Ok(())
    }
}

impl From<CharacterId> for BodyId {
    fn from(character: CharacterId) -> Self {
        character.body()
    }
}
