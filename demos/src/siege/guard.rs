//! The guards, who stand stiff until they are struck and then go limp, and their tomatoes.

use tidewheel::prelude::*;

use super::shock::shock;

const HALF_HEIGHT: f32 = 1.0;
const COAT: Color = Color::PURPLE;
const SKIN: Color = Color::hex(0xf0c49a);
/// The seconds between two throws.
const PATIENCE: f32 = 5.0;
/// The seconds that a tomato takes to reach the hero: time enough to step aside.
const FLIGHT: f32 = 2.0;

/// A guard who still stands.
#[derive(Clone, Copy)]
pub(super) struct Standing {
    pub(super) position: Point3<f32>,
    pub(super) throws: bool,
}

/// A guard with his feet at `post`. He throws now and then while he is `angry`.
pub(super) fn guard(
    g: &SignalGen,
    post: Point3<f32>,
    angry: impl SignalExpr<Value = bool>,
) -> Signal<Option<Standing>> {
    let life = g.scope(|g| {
        let body = statue(g, post);
        let tipped = body
            .pose()
            .map(move |pose| (pose * Vector3::y()).y < 0.85 || pose.translation.y < post.y - 0.3);
        let falls = shock(g, body, 2.5) | tipped;
        g.end_after(falls);
        let pace = g.rng().range(0.8..1.25);
        let throws = g.every(PATIENCE * pace) & angry;
        let standing =
            (body.position(), throws).map(|(position, throws)| Standing { position, throws });
        (standing, (body.pose(), body.velocity()).when(falls))
    });
    // The doll takes the statue's place in the tick in which that ends.
    let falls = g.delay(None, life.filter_map(|(_, falls)| falls));
    let falls = g.first(falls);
    g.on(falls, |g, (pose, velocity)| doll(g, pose, velocity));
    g.memo(life.map_some(|(standing, _)| standing))
}

fn statue(g: &SignalGen, post: Point3<f32>) -> BodyId {
    let body = Body::dynamic(Shape::cylinder(0.45, HALF_HEIGHT)).mass(4.0);
    let body = g.make(body, attrs![position := post + Vector3::y() * HALF_HEIGHT]);
    for (shape, color, x, y) in [
        (Shape::capsule(0.26, 0.25), COAT, 0.0, 0.1),
        (Shape::ball(0.22), SKIN, 0.0, 0.78),
        (Shape::cone(0.26, 0.18), Color::YELLOW, 0.0, 1.06),
        (Shape::capsule(0.08, 0.28), COAT, -0.35, 0.12),
        (Shape::capsule(0.08, 0.28), COAT, 0.35, 0.12),
        (Shape::capsule(0.11, 0.28), Color::DARK_GRAY, -0.14, -0.61),
        (Shape::capsule(0.11, 0.28), Color::DARK_GRAY, 0.14, -0.61),
    ] {
        g.make(
            Visual::shape(shape, color),
            attrs![parent := Some(body), position := point(x, y, 0.0)],
        );
    }
    body
}

fn doll(g: &SignalGen, pose: Isometry3<f32>, velocity: Vector3<f32>) {
    let feet = pose * point(0.0, -HALF_HEIGHT, 0.0);
    let figure = Ragdoll::humanoid()
        .scaled(0.24)
        .turned(pose.rotation.scaled_axis());
    let doll = g.make(
        figure.at(feet.x, feet.y, feet.z),
        attrs![velocity := velocity.cap_magnitude(14.0)],
    );
    for (name, part) in doll.parts() {
        g.show(
            part,
            match name {
                "head" => SKIN,
                _ if name.contains("leg") => Color::DARK_GRAY,
                _ => COAT,
            },
        );
    }
    g.play_now(Sound::sweep(900.0, 220.0, 0.7));
}

/// Lobs a tomato from each place at where the hero then is. It is true when one hits.
pub(super) fn tomatoes(
    g: &SignalGen,
    from: impl SignalExpr<Value = Vec<Point3<f32>>>,
    hero: BodyId,
) -> Signal<bool> {
    let tomatoes = g.collection(from, move |g, from| {
        let start = from + Vector3::y() * 1.8;
        let velocity =
            (g.get(hero.position()) - start) / FLIGHT - g.get(Simulation.gravity()) * FLIGHT / 2.0;
        let tomato = g.make(
            Body::dynamic(Shape::ball(0.3)),
            attrs![position := start, velocity := velocity],
        );
        g.show(tomato, Material::from(Color::RED).with_roughness(0.2));
        let bursts = tomato.contacts().map(|contacts| !contacts.is_empty());
        g.end_after(bursts);
        (tomato.position(), tomato.touches(hero)).when(bursts)
    });
    let splats = tomatoes.view(|all| Vec::from_iter(all.iter().flatten().map(|(at, _)| *at)));
    g.particles(Particles::new(Color::RED), splats);
    g.play_at(Sound::noise(1_500.0, 0.15), splats);
    g.memo(tomatoes.view(|all| all.iter().flatten().any(|(_, hits)| *hits)))
}
