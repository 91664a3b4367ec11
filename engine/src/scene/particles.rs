//! Bursts of small things that fly apart and shrink away.

use std::ops::Range;

use nalgebra::{Isometry3, Point3, Vector3};
use slotmap::{DefaultKey, SlotMap};
use tidewheel_frp::{Rng, SignalExpr, SignalGen, World};
use tidewheel_render::{Color, Material, Mesh, Object};

use crate::game::check::{Checked, Numbers, amount, finite, positive, require};

/// The most particles in one burst.
const MOST: u32 = 10_000;

/// How the bursts of [`g.particles`](crate::Staging::particles) look and move.
///
/// Particles are tumbling cubes that touch nothing. They cost no nodes, and share a draw call.
/// They keep local time until their scope ends, and the game's after that.
#[derive(Clone, Debug, PartialEq)]
pub struct Particles {
    material: Material,
    count: u32,
    size: f32,
    speed: f32,
    seconds: f32,
    gravity: Vector3<f32>,
}

impl Particles {
    /// Bursts of 16, up to 0.2 across, that fly at up to 6 units a second, fall, and last up to 0.8 s.
    pub fn new(material: impl Into<Material>) -> Self {
        Self {
            material: material.into(),
            count: 16,
            size: 0.2,
            speed: 6.0,
            seconds: 0.8,
            gravity: Vector3::y() * -10.0,
        }
    }

    /// Sets how many make a burst, up to 10,000.
    #[must_use]
    pub fn count(self, count: u32) -> Self {
        Self { count, ..self }
    }

    /// Sets how large they start.
    #[must_use]
    pub fn size(self, size: f32) -> Self {
        Self { size, ..self }
    }

    /// Sets the speed of the fastest.
    #[must_use]
    pub fn speed(self, speed: f32) -> Self {
        Self { speed, ..self }
    }

    /// Sets how long the longest-lived last.
    #[must_use]
    pub fn seconds(self, seconds: f32) -> Self {
        Self { seconds, ..self }
    }

    /// Sets their acceleration.
    #[must_use]
    pub fn gravity(self, gravity: Vector3<f32>) -> Self {
        Self { gravity, ..self }
    }

    fn check(&self) -> Checked {
        require(self.count <= MOST, "count", self.count, "at most 10,000")?;
        amount("size", &self.size)?;
        amount("speed", &self.speed)?;
        positive("seconds", &self.seconds)?;
        finite("gravity", &self.gravity)
    }

    fn spark(&self, burst: Burst, rng: &mut Rng) -> Particle {
        let mut draw = |range: Range<f32>| rng.range(range);
        let up = draw(-1.0..1.0);
        let turn = draw(0.0..std::f32::consts::TAU);
        let level = (1.0 - up * up).sqrt();
        Particle {
            position: burst.position,
            last_move: Vector3::zeros(),
            velocity: Vector3::new(turn.cos() * level, up, turn.sin() * level)
                * self.speed
                * draw(0.3..1.0),
            life: 1.0,
            decay: 1.0 / (self.seconds * draw(0.5..1.0)),
            color: burst.color.unwrap_or(self.material.color),
        }
    }

    #[track_caller]
    pub(crate) fn emit(
        self,
        g: &SignalGen<'_>,
        bursts: impl SignalExpr<Value: IntoIterator<Item: Into<Burst>>>,
    ) {
        g.accept(self.check());
        let swarm = Swarm {
            cube: Object::new(Mesh::default(), self.material.clone()).with_casts_shadow(false),
            size: self.size,
            gravity: self.gravity,
            dt: 0.0,
            has_ended: false,
            particles: Vec::new(),
        };
        let key = g.execute(|world| world.get_or_default::<Swarms>().live.insert(swarm));
        g.on_end(move |world| world.get_or_default::<Swarms>().live[key].has_ended = true);
        g.effectful((bursts, g.dt()), move |world, (bursts, dt)| {
            let Swarms { live, rng } = world.get_or_default();
            let bursts = bursts.into_iter().map(Into::into);
            let each = bursts
                .filter(|it: &Burst| it.position.is_finite())
                .flat_map(|burst| std::iter::repeat_n(burst, self.count as usize));
            live[key]
                .particles
                .extend(each.map(|burst| self.spark(burst, rng)));
            live[key].dt = dt;
        });
    }
}

/// Where particles burst from: a `Point3`, or a `(Point3, Color)` to colour that burst alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Burst {
    position: Point3<f32>,
    color: Option<Color>,
}

impl From<Point3<f32>> for Burst {
    fn from(position: Point3<f32>) -> Self {
        let color = None;
        Self { position, color }
    }
}

impl From<(Point3<f32>, Color)> for Burst {
    fn from((position, color): (Point3<f32>, Color)) -> Self {
        let color = Some(color);
        Self { position, color }
    }
}

#[derive(Clone, Copy)]
struct Particle {
    position: Point3<f32>,
    last_move: Vector3<f32>,
    velocity: Vector3<f32>,
    /// From 1 down to 0.
    life: f32,
    /// The life lost in a second.
    decay: f32,
    color: Color,
}

#[derive(Clone)]
struct Swarm {
    cube: Object,
    size: f32,
    gravity: Vector3<f32>,
    /// The local time that this tick takes.
    dt: f32,
    has_ended: bool,
    particles: Vec<Particle>,
}

/// The world's resource of emitters that are live, or whose particles are.
#[derive(Clone, Default)]
struct Swarms {
    live: SlotMap<DefaultKey, Swarm>,
    /// Apart from the game's, so that adding sparks changes nothing else.
    rng: Rng,
}

/// Moves every particle. Once its scope has ended, a swarm keeps the game's time.
pub(crate) fn end_tick(world: &mut World) {
    let tick = world.dt();
    let Some(swarms) = world.get_mut::<Swarms>() else {
        return;
    };
    swarms.live.retain(|_, swarm| {
        let dt = if swarm.has_ended { tick } else { swarm.dt };
        swarm.particles.retain_mut(|it| {
            it.velocity += swarm.gravity * dt;
            it.last_move = it.velocity * dt;
            it.position += it.last_move;
            it.life -= it.decay * dt;
            it.life > 0.0
        });
        !(swarm.has_ended && swarm.particles.is_empty())
    });
}

/// Every particle, a share `blend` of the way through its last move.
pub(crate) fn objects(world: &World, blend: f32) -> impl Iterator<Item = Object> {
    let swarms = world
        .get::<Swarms>()
        .into_iter()
        .flat_map(|it| it.live.values());
    swarms.flat_map(move |swarm| {
        swarm.particles.iter().map(move |it| {
            let position = it.position - it.last_move * (1.0 - blend.min(1.0));
            let mut cube = swarm.cube.clone();
            cube.pose = Isometry3::new(position.coords, it.velocity);
            cube.scale = Vector3::repeat(swarm.size * it.life.sqrt());
            cube.material.color = it.color;
            cube
        })
    })
}
