//! Water, added to the engine from outside. A `Float` is a new kind of object, with attributes, and
//! the game still rewinds, replays and rolls back.

use tidewheel::plugin::{Frame, Plugin, Report, StateHasher, Store, attributes, check, handle};
use tidewheel::prelude::*;
use tidewheel::render::{Object, Scene};

/// Holds up one point of a body while that is under water.
#[derive(Clone)]
struct Float {
    body: BodyId,
    point: Point3<f32>,
    lift: f32,
    depth: f32,
}

#[derive(Clone, Default)]
struct Water {
    floats: Store<Float>,
    seconds: f32,
}

handle! {
    /// A live [`Float`].
    struct FloatId(Float) in Water.floats;
}

impl FloatId {
    attributes! {
        /// The upward force for each unit of depth.
        lift: f32, check::amount, |it| it.lift;
        /// How far under water it is.
        depth: f32, |it| it.depth;
    }
}

impl Make for Float {
    type Object = FloatId;

    fn make(self, g: &SignalGen) -> Result<FloatId, Refusal> {
        check::amount("lift", &self.lift)?;
        Ok(FloatId::add(g, self))
    }
}

impl Plugin for Water {
    fn before_physics(&mut self, world: &mut World) {
        self.seconds += world.dt();
        for float in self.floats.values_mut() {
            let Some(pose) = float.body.pose().get(world) else {
                continue;
            };
            let at = pose * float.point;
            float.depth = (level(self.seconds) - at.y).max(0.0);
            let push = Vector3::y() * float.lift * float.depth.min(1.0);
            if let Err(refusal) = float.body.force_at().set(world, (push, at)) {
                world.warn(refusal);
            }
        }
    }

    fn draw(&self, frame: &Frame, scene: &mut Scene) {
        let seconds = self.seconds - (1.0 - frame.blend()) * frame.world().dt();
        let water = Material::from(Color::hex(0x0f7fc4).with_alpha(0.55)).with_roughness(0.2);
        let surface = Object::new(Mesh::default(), water)
            .with_scale(vector(900.0, 0.001, 900.0))
            .with_pose(Isometry3::translation(0.0, level(seconds), 0.0));
        scene.objects.push(surface);
    }

    fn hash_state(&self, _: &World, hasher: &mut StateHasher) {
        hasher.write_f32(self.seconds);
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        report.add("floats", self.floats.len());
    }
}

/// The height of the swell.
fn level(seconds: f32) -> f32 {
    0.12 * portable::sin(1.5 * seconds)
}

pub(crate) fn harbour(g: &SignalGen) {
    let bed = Body::fixed(Shape::cuboid(450.0, 0.5, 450.0)).at(0.0, -3.0, 0.0);
    let tiles = Material::checker(2.0, Color::hex(0x3fc2b4), Color::hex(0x37b5ab));
    g.show(g.make(bed, attrs![]), tiles);
    g.orbit_camera(Orbit::new(point(4.0, 5.0, 8.0), Point3::origin()));
    g.drag_with(MouseButton::Left);
    g.hint("Drag: push the raft · Space: drop a crate · S: spring a leak");

    let raft = Body::dynamic(Shape::cuboid(2.5, 0.25, 2.0)).mass(4.0);
    let raft = g.make(raft, attrs![linear_damping := 1.5, angular_damping := 1.5]);
    g.show(raft, Color::BROWN);
    let leak = g.action(Action::new("leak").on(Key::S));
    let floats = [[-2.0, -1.5], [-2.0, 1.5], [2.0, -1.5], [2.0, 1.5]].map(|[x, z]| {
        let float = Float {
            body: raft,
            point: point(x, -0.25, z),
            lift: 80.0,
            depth: 0.0,
        };
        g.make(float, attrs![])
    });
    g.set(floats[3], attrs![lift :< leak.down().either(0.0, 80.0)]);
    let draught = floats[3].depth();
    g.label(Anchor::Top, draught.map(|it| format!("Draught {it:.2}")));

    let drop = g.action(Action::new("drop").on(Key::Space));
    g.collection(drop.pressed() | g.every(1.5), |g, ()| {
        let place = point(g.rng().range(-2.0..2.0), 3.0, g.rng().range(-1.5..1.5));
        let cargo = Body::dynamic(Shape::cuboid(0.4, 0.4, 0.4)).placed(place);
        g.show(g.make(cargo, attrs![]), Color::ORANGE);
        g.end_when(g.after(12.0));
    });
}

fn main() -> tidewheel::Result<()> {
    App::new("Plugin").run(harbour)
}
