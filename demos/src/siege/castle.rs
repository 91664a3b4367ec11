//! Towers, walls and kegs of powder.

use tidewheel::physics::Physics;
use tidewheel::prelude::*;

use super::levels::{Plan, STOREY};
use super::shock::shock;

const STONE: Color = Color::hex(0xc9c2b2);
const TIMBER: Color = Color::hex(0xb07a48);
/// How far a keg's blast reaches.
const BLAST: f32 = 7.0;

/// Builds a castle, and counts the blocks that have been knocked out of place.
pub(super) fn castle(g: &SignalGen, plan: &Plan) -> Signal<u32> {
    let mut toppled = Vec::new();
    for &(x, z, storeys) in plan.towers {
        for y in (0..storeys).map(|storey| f32::from(storey) * STOREY) {
            for (dx, dz) in [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)] {
                toppled.push(block(
                    g,
                    point(x + dx, y + 1.0, z + dz),
                    [0.3, 1.0, 0.3],
                    STONE,
                ));
            }
            toppled.push(block(g, point(x, y + 2.2, z), [1.5, 0.2, 1.5], TIMBER));
        }
    }
    for &(x, z, length, courses) in plan.walls {
        for course in 0..courses {
            let blocks = length - course % 2;
            for along in (0..blocks).map(|number| f32::from(2 * number + 1) - f32::from(blocks)) {
                let at = point(x + along, f32::from(course) + 0.5, z);
                toppled.push(block(g, at, [0.96, 0.5, 0.5], Color::GRAY));
            }
        }
    }
    for &(x, z) in plan.kegs {
        keg(g, x, z);
    }
    g.transfer(
        0,
        fold(toppled, 0, |sum, now| sum + u32::from(now)),
        |now, sum| sum + now,
    )
}

/// One block. It is true once, when the block has moved.
fn block(g: &SignalGen, home: Point3<f32>, [x, y, z]: [f32; 3], color: Color) -> Signal<bool> {
    let block = g.make(
        Body::dynamic(Shape::cuboid(x, y, z)),
        attrs![position := home, friction := 0.7],
    );
    let shade = g.rng().range(0.0..0.14);
    g.show(
        block,
        Material::from(color.mix(Color::BLACK, shade)).with_roughness(0.9),
    );
    g.till(block.position().map(move |at| (at - home).norm() > 1.0))
}

/// A keg that explodes at a hard blow, which another's blast is too.
fn keg(g: &SignalGen, x: f32, z: f32) {
    let blast = g.scope(|g| {
        let keg = g.make(
            Body::dynamic(Shape::cylinder(0.65, 0.8)).at(x, 0.8, z),
            attrs![],
        );
        g.show(keg, Color::RED);
        for y in [-0.45, 0.45] {
            let hoop = Visual::shape(Shape::cylinder(0.68, 0.07), Color::DARK_GRAY);
            g.make(
                hoop,
                attrs![parent := Some(keg), position := point(0.0, y, 0.0)],
            );
        }
        let lit = shock(g, keg, 3.0);
        g.end_after(lit);
        keg.position().when(lit)
    });
    let blast = blast.map(Option::flatten);
    let fire = Material::from(Color::ORANGE).with_emissive(Color::ORANGE);
    g.particles(Particles::new(fire).count(80).size(0.6).speed(16.0), blast);
    g.on(blast, |g, centre| {
        g.play_now(Sound::noise(140.0, 1.2).with_volume(2.0));
        for (body, offset) in g.execute(|world| loose_near(world, centre)) {
            let kick =
                (offset + Vector3::y() * 2.0).cap_magnitude(1.0) * 3.0 * (BLAST - offset.norm());
            g.set(body, attrs![velocity :~ move |velocity| velocity + kick]);
        }
    });
}

/// The dynamic bodies within a blast's reach, each with its offset from the centre.
fn loose_near(world: &World, centre: Point3<f32>) -> Vec<(BodyId, Vector3<f32>)> {
    let bodies = world.get::<Physics>().into_iter().flat_map(Physics::bodies);
    let loose = bodies.filter(|body| body.kind() == BodyKind::Dynamic);
    let offsets = loose.map(|body| (body.id(), body.pose() * Point3::origin() - centre));
    offsets.filter(|(_, it)| it.norm() < BLAST).collect()
}
