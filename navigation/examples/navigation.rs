//! A crowd that walks to a flag. Click to move the flag, and work the two doors: with one shut they
//! go round, and with both shut there is no way.

use tidewheel::prelude::*;
use tidewheel_navigation::{Agent, NavMeshId, Navigating, Progress, Terrain};

/// Each one's middle, and half its size, as x and z.
const WALLS: [[f32; 4]; 5] = [
    [0.0, -8.5, 0.3, 1.5],
    [0.0, 0.0, 0.3, 4.0],
    [0.0, 8.5, 0.3, 1.5],
    [-6.0, -0.5, 2.5, 0.3],
    [6.0, 0.5, 3.0, 0.3],
];
const DOORS: [(&str, f32, Key); 2] = [("far", -5.5, Key::Digit1), ("near", 5.5, Key::Digit2)];

fn main() -> tidewheel::Result<()> {
    App::new("Navigation").run(courtyard)
}

pub(crate) fn courtyard(g: &SignalGen) {
    let floor = Body::fixed(Shape::cuboid(14.0, 0.5, 10.0)).at(0.0, -0.5, 0.0);
    let tiles = Material::checker(2.0, Color::hex(0xd9d5cb), Color::hex(0xc6c2b8));
    g.show(g.make(floor, attrs![]), tiles);
    for [x, z, width, depth] in WALLS {
        let wall = Body::fixed(Shape::cuboid(width, 0.6, depth)).at(x, 0.6, z);
        g.show(g.make(wall, attrs![]), Color::hex(0x7d8a99));
    }
    let mut terrain = g.execute(|world| Terrain::new().fixed_bodies(world));
    for (name, z, _) in DOORS {
        let middle = Isometry3::translation(0.0, 0.6, z);
        terrain = terrain.doorway(name, middle, vector(0.15, 0.6, 1.5));
    }
    let level = g.make(&g.accept(terrain.bake()), attrs![]);
    for (name, z, key) in DOORS {
        let open = g.toggle(true, g.action(Action::new(name).on(key)).pressed());
        g.set(g.door(level, name), attrs![open :< open]);
        let sunk = g.spring(Spring::new(3.0), open.either(-0.55, 0.6));
        let leaf = Visual::shape(Shape::cuboid(0.15, 0.6, 1.5), Color::BROWN);
        g.make(
            leaf,
            attrs![position :< sunk.map(move |y| point(0.0, y, z))],
        );
    }

    let ground = |ray: Ray| ray.meet_plane(Point3::origin(), Vector3::y());
    let clicked = Mouse.ray().map(ground).gate(MouseButton::Left.pressed());
    let flag = g.hold(point(11.0, 0.0, 1.0), clicked);
    let pole = Visual::shape(Shape::cone(0.4, 1.0), Color::RED);
    g.make(pole, attrs![position :< flag + vector(0.0, 1.0, 0.0)]);
    let crowd = g.collection(g.at_start(0..48), move |g, n| walker(g, level, n, flag));
    g.watch("arrived", crowd.view(|all| all.iter().sum::<u32>()));

    let path = g.path(level, constant(point(-11.0, 0.0, 0.0)), flag);
    let distance = path.map(|path| match path.reaches_goal {
        true => format!(
            "The flag is a walk of {:.0} m from the start",
            path.length()
        ),
        false => "There is no way from the start to the flag".to_owned(),
    });
    g.label(Anchor::Top, distance);
    g.hint("Click: move the flag · 1, 2: work the doors");
    g.orbit_camera(Orbit::new(point(0.0, 17.5, 14.5), point(0.0, 0.0, 2.0)));
}

/// Yields 1 once it has arrived.
fn walker(g: &SignalGen, level: NavMeshId, number: u8, flag: Signal<Point3<f32>>) -> Signal<u32> {
    let start = point(
        f32::from(number % 3) - 12.5,
        0.0,
        f32::from(number / 3) - 7.5,
    );
    let agent = g.make(
        Agent::new(level).placed(start),
        attrs![goal :< flag.map(Some)],
    );
    let color = agent.progress().map(|progress| match progress {
        Progress::Arrived => Color::GREEN,
        Progress::Unreachable => Color::ORANGE,
        _ => Color::BLUE,
    });
    let figure = Visual::shape(Shape::capsule(0.33, 0.3), Color::BLUE).at(0.0, 0.63, 0.0);
    g.make(figure, attrs![attached_to := agent.into(), color :< color]);
    g.memo(agent.progress().equals(Progress::Arrived).either(1, 0))
}
