//! The plugin that moves particles and draws them.

use std::f32::consts::TAU;

use super::description::{Burst, MOST, Particles};
use crate::frp::{Rng, World};
use crate::nalgebra::{ComplexField, Isometry3, Point3, Vector3};
use crate::plugin::{Frame, Id, Plugin, Report, Store};
use crate::render::{Color, Mesh, Object, Scene};
use crate::{PivotId, Poses};

#[derive(Clone, Default)]
pub(super) struct ParticleSystems {
    /// Those whose scopes are live, or whose particles are.
    pub(super) systems: Store<System>,
    pub(super) emitters: Store<Emitter>,
    /// Apart from the game's, so that adding sparks changes nothing else.
    pub(super) rng: Rng,
}

/// Particles of one description.
#[derive(Clone)]
pub(super) struct System {
    description: Particles,
    cube: Object,
    /// The local time that this tick takes.
    pub(super) dt: f32,
    pub(super) has_ended: bool,
    particles: Vec<Particle>,
}

/// Feeds a system from a place.
#[derive(Clone)]
pub(super) struct Emitter {
    pub(super) system: Id<System>,
    pub(super) pivot: PivotId,
    /// Particles in a second.
    pub(super) rate: f32,
    /// The share of the next particle that has built up.
    pub(super) owed: f32,
}

#[derive(Clone, Copy)]
struct Particle {
    position: Point3<f32>,
    /// How far it went in the latest tick, or would have in the whole of it.
    last_move: Vector3<f32>,
    velocity: Vector3<f32>,
    /// The share of the latest tick that had passed when it appeared.
    born: f32,
    /// From 1 down to 0.
    life: f32,
    /// The life lost in a second.
    decay: f32,
    color: Color,
}

impl Plugin for ParticleSystems {
    /// Once its scope has ended, a system keeps the game's time.
    fn end_tick(&mut self, world: &mut World) {
        self.systems.retain(|system| {
            let dt = if system.has_ended {
                world.dt()
            } else {
                system.dt
            };
            let gravity = system.description.gravity;
            system.particles.retain_mut(|it| it.fly(gravity, dt, 0.0));
            !(system.has_ended && system.particles.is_empty())
        });
        let mut moments = [0.0, 1.0].map(|blend| Poses::new(world, blend));
        for emitter in self.emitters.values_mut() {
            if let [Some(from), Some(to)] = moments.each_mut().map(|it| it.shown(emitter.pivot)) {
                let path = [from, to].map(|pose| Point3::from(pose.translation.vector));
                emitter.emit(&mut self.systems[emitter.system], path, &mut self.rng);
            }
        }
    }

    fn draw(&self, frame: &Frame<'_>, scene: &mut Scene) {
        let blend = frame.blend();
        for system in self.systems.values() {
            for particle in system.particles.iter().filter(|it| it.born <= blend) {
                let position = particle.position - particle.last_move * (1.0 - blend);
                let cube = scene.objects.push_mut(system.cube.clone());
                cube.pose = Isometry3::new(position.coords, particle.velocity);
                cube.scale = Vector3::repeat(system.description.size * particle.life.sqrt());
                cube.material.color = particle.color;
            }
        }
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        let particles = self.systems.values().map(|it| it.particles.len());
        report.add("particles", particles.sum::<usize>());
    }
}

impl System {
    pub(super) fn new(description: Particles) -> Self {
        let cube = Object::new(Mesh::default(), description.material.clone());
        Self {
            description,
            cube: cube.with_casts_shadow(false),
            dt: 0.0,
            has_ended: false,
            particles: Vec::new(),
        }
    }

    pub(super) fn burst(&mut self, burst: Burst, rng: &mut Rng) {
        for _ in 0..self.description.count {
            let particle = Particle::new(&self.description, burst, rng);
            self.particles.push(particle);
        }
    }
}

impl Emitter {
    /// Spreads this tick's particles evenly over its path, so that a fast trail has no clumps.
    fn emit(&mut self, system: &mut System, [from, to]: [Point3<f32>; 2], rng: &mut Rng) {
        let gained = (self.rate * system.dt).clamp(0.0, MOST as f32);
        let total = self.owed + gained;
        // Rounding must not put off a particle that is due just as the tick ends.
        let due = (total + 1e-4).floor();
        for number in 1..=due as u32 {
            let born = ((number as f32 - self.owed) / gained).min(1.0);
            let burst = Burst::from(from.lerp(&to, born));
            let mut particle = Particle::new(&system.description, burst, rng);
            if particle.fly(system.description.gravity, system.dt, born) {
                system.particles.push(particle);
            }
        }
        self.owed = total - due;
    }
}

impl Particle {
    fn new(description: &Particles, burst: Burst, rng: &mut Rng) -> Self {
        let up = rng.range(-1.0..1.0_f32);
        let turn = rng.range(0.0..TAU);
        let level = (1.0 - up * up).sqrt();
        let (sin, cos) = ComplexField::sin_cos(turn);
        let direction = Vector3::new(cos * level, up, sin * level);
        Self {
            position: burst.position,
            last_move: Vector3::zeros(),
            velocity: direction * description.speed * rng.range(0.3..1.0_f32),
            born: 0.0,
            life: 1.0,
            decay: 1.0 / (description.seconds * rng.range(0.5..1.0_f32)),
            color: burst.color.unwrap_or(description.material.color),
        }
    }

    /// Moves it through what is left of a tick of `dt` after the share `born`, and returns whether
    /// it lives on.
    fn fly(&mut self, gravity: Vector3<f32>, dt: f32, born: f32) -> bool {
        let seconds = dt * (1.0 - born);
        self.velocity += gravity * seconds;
        self.last_move = self.velocity * dt;
        self.position += self.velocity * seconds;
        self.born = born;
        self.life -= self.decay * seconds;
        self.life > 0.0
    }
}
