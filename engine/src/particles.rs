//! Bursts of small things that fly apart and shrink away.

use std::ops::Range;

use nalgebra::{Isometry3, Point3, Vector3};
use slotmap::{DefaultKey, SlotMap};
use tidewheel_frp::{List, Rng, SignalExpr, SignalGen, World};
use tidewheel_render::{Color, Material, Mesh, Object};

use crate::stage::check::{Checked, Numbers, amount, finite, positive, require};

/// The most particles in one burst.
const MOST: u32 = 10_000;

/// How the bursts of [`g.particles`](crate::Staging::particles) look and move.
///
/// Particles are tumbling cubes that touch nothing. They live side by side in one
/// [`population`](SignalGen::population), keep local time, and share a draw call.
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
        let (up, turn) = (draw(-1.0..1.0), draw(0.0..std::f32::consts::TAU));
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
        g: &mut SignalGen<'_>,
        bursts: impl SignalExpr<Value: IntoIterator<Item: Into<Burst>>>,
    ) {
        g.accept(self.check());
        let swarm = Swarm {
            cube: Object::new(Mesh::default(), self.material.clone()).with_casts_shadow(false),
            size: self.size,
            particles: List::new(),
        };
        let key = g.execute(|world| world.resource::<Swarms>().0.insert(swarm));
        g.on_end(move |world| drop(world.resource::<Swarms>().0.remove(key)));

        let (gravity, rng) = (self.gravity, g.rng());
        let born = g.scan(rng, bursts, move |bursts, rng| {
            let bursts = bursts
                .into_iter()
                .map(Into::into)
                .filter(|it: &Burst| it.position.is_finite());
            let each = bursts.flat_map(|burst| std::iter::repeat_n(burst, self.count as usize));
            each.map(|burst| self.spark(burst, rng))
                .collect::<List<_>>()
        });
        let particles = g.population(born, g.dt(), move |&dt, it| {
            it.velocity += gravity * dt;
            it.last_move = it.velocity * dt;
            it.position += it.last_move;
            it.life -= it.decay * dt;
            it.life > 0.0
        });
        g.effectful(particles, move |world, particles| {
            if let Some(swarm) = world.resource::<Swarms>().0.get_mut(key) {
                swarm.particles = particles;
            }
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
    particles: List<Particle>,
}

/// The world's resource of live emitters.
#[derive(Clone, Default)]
struct Swarms(SlotMap<DefaultKey, Swarm>);

/// Every particle, a share `blend` of the way through its last move.
pub(crate) fn objects(world: &World, blend: f32) -> impl Iterator<Item = Object> {
    let swarms = world
        .get::<Swarms>()
        .into_iter()
        .flat_map(|it| it.0.values());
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
