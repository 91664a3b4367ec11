//! A game that uses every kind of maths in the engine, and watches the results. A fixture holds its
//! hashes, so it must not change.

use tidewheel::prelude::*;

const KNIGHT: &[u8] = include_bytes!("../../../engine/examples/assets/knight.gltf");

pub(crate) fn program(g: &SignalGen) {
    let hills = (0..81).map(|i| 0.3 * portable::sin(i as f32));
    let ground = Body::fixed(Shape::height_field(12.0, 12.0, 9, hills));
    let ground = g.make(ground, attrs![]);
    g.watch("load", g.contact_force(ground));

    rain(g);
    joints(g);
    let hero = hero(g);
    cameras(g, hero);
    queries(g);
    knight(g, hero);
    hud(g, hero);
    functions(g);
}

fn random_vector(rng: &mut Rng, reach: f32) -> Vector3<f32> {
    Vector3::from_fn(|_, _| rng.range(-reach..reach))
}

fn random_shape(rng: &mut Rng) -> Shape {
    match rng.range(0..7) {
        0 => Shape::ball(0.4),
        1 => Shape::cuboid(0.5, 0.3, 0.4),
        2 => Shape::capsule(0.2, 0.4),
        3 => Shape::cylinder(0.4, 0.3),
        4 => Shape::cone(0.4, 0.4),
        5 => Shape::convex([(); 12].map(|()| random_vector(rng, 0.6))),
        _ => Shape::compound([(); 3].map(|()| {
            let pose = Isometry3::new(random_vector(rng, 0.4), random_vector(rng, 2.0));
            (pose, Shape::cuboid(0.3, 0.1, 0.2))
        })),
    }
}

fn rain(g: &SignalGen) {
    g.collection(g.every(0.15).then_some(()), |g, ()| {
        g.end_when(g.after(3.0));
        let mut rng = g.rng();
        let body = Body::dynamic(random_shape(&mut rng))
            .placed(point(0.0, 5.0, 0.0) + random_vector(&mut rng, 2.0))
            .turned(random_vector(&mut rng, 2.0));
        let spin = random_vector(&mut rng, 5.0);
        let body = g.make(
            body,
            attrs![restitution := rng.range(0.0..0.9), angular_velocity := spin],
        );
        let bumps = g.contacts_begun(body);
        let sparks = bumps.map(|all| all.first().map(|it| it.point));
        g.particles(Particles::new(Color::RED), sparks);
        if rng.chance(0.2) {
            g.set(body, attrs![center_of_mass := point(0.1, 0.05, 0.0)]);
        }
        if rng.chance(0.1) {
            let doll = Ragdoll::humanoid().scaled(0.2).at(1.0, 5.0, 1.0);
            g.make(doll, attrs![velocity := random_vector(&mut rng, 10.0)]);
        }
    });
}

fn joints(g: &SignalGen) {
    let mut rng = g.rng();
    let post = Body::kinematic(Shape::ball(0.1)).at(-5.0, 4.0, 0.0);
    let post = g.make(post, attrs![angular_velocity := vector(0.3, 1.0, 0.0)]);
    let links = [1.0, 2.0, 3.0, 4.0].map(|step| {
        let link = Body::dynamic(Shape::cuboid(0.3, 0.1, 0.1)).at(step - 5.0, 4.0, 0.0);
        g.make(link, attrs![])
    });
    let mut limits = || rng.range(-0.9..-0.1)..=rng.range(0.1..0.9);
    let hinge = Joint::hinge(post, links[0]).axis(Vector3::z());
    let sway = g.time().map(portable::sin);
    let hinge = g.make(
        hinge.limits(limits()),
        attrs![motor := Motor::spring(20.0, 1.0), target :< sway],
    );
    let cone = Joint::cone_twist(links[0], links[1], 0.7).limits(limits());
    g.make(cone, attrs![]);
    g.make(Joint::slider(links[1], links[2]).limits(limits()), attrs![]);
    g.make(Joint::spring(links[2], links[3], 30.0, 1.0), attrs![]);
    g.watch("hinge", (hinge.travel(), hinge.force(), hinge.gap()));
}

fn hero(g: &SignalGen) -> CharacterId {
    let across = g.action(Action::new("across").axis(Key::A, Key::D));
    let jump = g.action(Action::new("jump").on(Key::Space));
    let hero = Character::new(Shape::capsule(0.4, 0.5)).at(2.0, 2.0, 2.0);
    let hero = g.make(hero, attrs![jump :< jump.pressed().then_some(5.0)]);
    let walk = (hero.position(), across.value())
        .map(|(at, across)| Look::new(across, 0.0).rotation() * vector(-at.x, 0.0, -at.z) * 2.0);
    g.set(hero, attrs![walk :< walk]);
    hero
}

/// An orbiting camera for five seconds, and then one that follows the hero.
fn cameras(g: &SignalGen, hero: CharacterId) {
    g.switch(false, g.after(5.0).then_some(true), move |g, follows| {
        if follows {
            let look = g.time().map(|time| Look::new(time, -0.3));
            g.follow_camera(hero, look, vector(0.5, 1.0, 6.0));
        } else {
            g.orbit_camera(Orbit::new(point(3.0, 7.0, 9.0), point(0.0, 1.0, 0.0)));
        }
    });
    g.drag_with(MouseButton::Left);
    g.watch("camera", g.camera().world_pose());
    g.watch("pixel", Window.project(hero.position()));
}

fn queries(g: &SignalGen) {
    let start = g
        .time()
        .map(|time| Isometry3::new(vector(0.0, 9.0, 0.0), vector(time, 0.3, 0.0)));
    let down = vector(0.1, -1.0, 0.0);
    let ray = start.map(move |start| Ray::new(start * point(1.0, 1.0, 0.0), down));
    let probe = random_shape(&mut Rng::new(3));
    let hits = [
        g.cast_ray(ray, CastFilter::solid()),
        g.cast_shape(probe, start, constant(down), CastFilter::solid()),
        g.nearest_body(constant(point(0.0, 2.0, 0.0)), CastFilter::solid()),
    ];
    for (name, hit) in ["ray", "sweep", "nearest"].into_iter().zip(hits) {
        let found = hit.map(|hit| hit.map(|it| (it.point, it.normal, it.distance)));
        g.watch(name, found);
    }
}

fn knight(g: &SignalGen, hero: CharacterId) {
    let model = Model::from_bytes("knight.gltf", KNIGHT).unwrap();
    let swing = model.clip("swing").unwrap();
    let knight = g.make(
        &model,
        attrs![clip := swing, time :< g.time(), attached_to := hero.into()],
    );
    g.watch("hand", g.node(knight, "hand").world_pose());
    for (x, shape) in [(-1.0, model.convex_hull()), (1.0, model.compound())] {
        g.make(Body::dynamic(shape).at(x, 2.0, -2.0), attrs![]);
    }
    let statue = Body::fixed(model.triangle_mesh()).at(-1.0, 0.0, 1.0);
    g.make(statue, attrs![]);
}

/// The monkey clicks wherever this button has been laid out.
fn hud(g: &SignalGen, hero: CharacterId) {
    let button = g.button(Anchor::over(hero, 1.0), "Waved, over the hero", Key::Enter);
    g.watch("hovers", g.count(button.hovered()));
}

fn functions(g: &SignalGen) {
    let share = g.random(|rng| rng.range(0.0..1.0_f32));
    let precise_share = g.random(|rng| rng.range(0.0..1.0_f64));
    g.watch("single", share.map(|x| every_function(x, x + 1.0)));
    g.watch("double", precise_share.map(|x| every_function(x, x + 1.0)));
    g.watch("spring", g.spring(Spring::new(2.0), share));

    let shade = |x| Color::from_linear(Color::rgb(x, x, x).to_linear() * 0.7).r;
    g.watch("shade", share.map(shade));
    let ball = Mesh::ball(1.0).unwrap();
    g.watch("vertices", constant(ball.data().positions[40..50].to_vec()));

    let turn = share.map(|x| {
        let from = UnitQuaternion::from_euler_angles(x, 2.0 * x, 0.5);
        let to = UnitQuaternion::rotation_between(&Vector3::x(), &vector(x, 1.0, 0.2)).unwrap();
        let turn = from.slerp(&to, x).powf(0.3);
        (turn.euler_angles(), turn.scaled_axis(), turn.angle_to(&to))
    });
    g.watch("turn", turn);
}

fn every_function<T: portable::Float>(share: T, more: T) -> Vec<T> {
    use portable::*;
    let of_one = [
        sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, atanh, exp, exp2, exp_m1, ln,
        ln_1p, log2, log10, cbrt,
    ];
    let of_two = [atan2, log, powf, hypot];
    let mut results = vec![acosh(more), powi(more, -7), mul_add(share, more, share)];
    results.extend(of_one.map(|function| function(share)));
    results.extend(of_two.map(|function| function(share, more)));
    results
}
