//! Meshes, paths and crowds.

use tidewheel::Result;
use tidewheel::prelude::*;
use tidewheel_navigation::{Agent, AgentId, NavMesh, Navigating, Path, Progress, Terrain};

/// A box by its middle and its half extents.
type Block = [[f32; 3]; 2];

const FLOOR: Block = [[0.0, -0.5, 0.0], [12.0, 0.5, 12.0]];

fn terrain(blocks: &[Block]) -> Terrain {
    let add = |terrain: Terrain, &[[x, y, z], [a, b, c]]: &Block| {
        terrain.shape(Isometry3::translation(x, y, z), &Shape::cuboid(a, b, c))
    };
    blocks.iter().fold(Terrain::new(), add)
}

fn path(mesh: &NavMesh, from: Point3<f32>, to: Point3<f32>) -> Path {
    let mut path = None;
    let game =
        Game::new(|g| path = Some(g.path(g.make(mesh, attrs![]), constant(from), constant(to))));
    game.unwrap().sample(path.unwrap()).unwrap()
}

fn crowd(mesh: &NavMesh, trips: &[[Point3<f32>; 2]]) -> Result<(Game, Vec<AgentId>)> {
    let mut agents = Vec::new();
    let game = Game::new(|g| {
        let level = g.make(mesh, attrs![]);
        for &[from, to] in trips {
            agents.push(g.make(Agent::new(level).placed(from), attrs![goal := Some(to)]));
        }
    })?;
    Ok((game, agents))
}

/// Plays until all have arrived, and gives the least distance that there was between any two.
fn all_arrive(
    game: &mut Game,
    agents: &[AgentId],
    ticks: u64,
    mut check: impl FnMut(Point3<f32>),
) -> Result<f32> {
    let mut least = f32::INFINITY;
    let is_there =
        |game: &Game, agent: &AgentId| game.sample(agent.progress()).unwrap() == Progress::Arrived;
    while let Some(late) = agents.iter().find(|agent| !is_there(game, agent)) {
        assert!(
            game.ticks() < ticks,
            "one is still at {}",
            game.sample(late.position())?
        );
        game.idle(1)?;
        let places = Vec::from_iter(agents.iter().map(|it| game.sample(it.position()).unwrap()));
        for (index, place) in places.iter().enumerate() {
            check(*place);
            least = places[..index]
                .iter()
                .map(|it| (it - place).norm())
                .fold(least, f32::min);
        }
    }
    Ok(least)
}

#[test]
fn a_path_is_straight_in_the_open_and_tight_round_a_wall() {
    let mesh = terrain(&[FLOOR, [[0.0, 1.0, 0.0], [0.5, 1.0, 6.0]]])
        .bake()
        .unwrap();
    let open = path(&mesh, point(-10.0, 0.0, -10.0), point(-3.0, 0.0, 10.0));
    assert_eq!(open.points.len(), 2, "{open:?}");
    assert!(open.points.iter().all(|it| it.y.abs() < 0.03), "{open:?}");
    // Round the wall's end, a radius away from it.
    let shortest = 2.0 * Vector2::new(4.1_f32, 5.4).norm() + 1.8;
    let round = path(&mesh, point(-5.0, 0.0, 1.0), point(5.0, 0.0, 1.0));
    assert!(round.reaches_goal);
    assert!(
        (0.97..1.06).contains(&(round.length() / shortest)),
        "{round:?}"
    );
}

#[test]
fn among_random_walls_paths_and_agents_keep_clear_of_them() -> Result<()> {
    for seed in 0..6 {
        let mut rng = Rng::new(seed);
        let mut wall = |_| {
            let [x, z] = [(); 2].map(|()| rng.range(-8.0..8.0));
            let [a, b] = [(); 2].map(|()| rng.range(0.2..1.6));
            [[x, 1.0, z], [a, 1.0, b]]
        };
        let walls = Vec::from_iter((0..14).map(&mut wall));
        let mesh = terrain(&[&walls[..], &[FLOOR]].concat()).bake().unwrap();
        let keeps_clear = |at: Point3<f32>| {
            for &[middle, half] in &walls {
                let outside = (at - Point3::from(middle)).abs() - Vector3::from(half);
                assert!(outside.xz().max() > 0.1, "seed {seed}: {at}");
            }
        };
        let trips = [-10.0, -6.0, -2.0, 2.0, 6.0, 10.0]
            .map(|z| [point(-11.0, 0.0, z), point(11.0, 0.0, -z)]);
        for [from, to] in trips {
            let path = path(&mesh, from, to);
            assert!(
                path.reaches_goal && path.length() < 1.35 * (to - from).norm(),
                "{path:?}"
            );
            for leg in path.points.windows(2) {
                (0..50).for_each(|step| keeps_clear(leg[0].lerp(&leg[1], step as f32 / 50.0)));
            }
        }
        let (mut game, agents) = crowd(&mesh, &trips)?;
        all_arrive(&mut game, &agents, 900, keeps_clear)?;
    }
    Ok(())
}

#[test]
fn stairs_lead_to_a_floor_that_lies_over_another() -> Result<()> {
    let mut blocks = vec![FLOOR, [[6.0, 2.9, 0.0], [3.0, 0.1, 3.0]]];
    let top = |step: u8| 0.25 * f32::from(step);
    blocks.extend((1..=12).map(|it| {
        [
            [2.0 * top(it) - 3.25, top(it) / 2.0, 0.0],
            [0.25, top(it) / 2.0, 1.5],
        ]
    }));
    let mesh = terrain(&blocks).bake().unwrap();
    let upstairs = point(7.0, 3.0, 0.0);
    let (mut game, agents) = crowd(&mesh, &[[point(7.0, 0.0, 0.0), upstairs]])?;
    all_arrive(&mut game, &agents, 600, |_| ())?;
    assert!(game.ticks() > 300);
    assert!((game.sample(agents[0].position())? - upstairs).norm() < 0.15);
    Ok(())
}

#[test]
fn a_goal_that_cannot_be_reached_is_a_value_and_the_path_ends_nearest_to_it() -> Result<()> {
    let mesh = terrain(&[FLOOR, [[5.0, 1.0, 0.0], [0.5, 1.0, 12.0]]])
        .bake()
        .unwrap();
    let start = point(-5.0, 0.0, 0.0);
    for (goal, end) in [
        (point(9.0, 0.0, 3.0), point(4.0, 0.0, 3.0)),
        (point(-1e9, 0.0, 0.0), point(0.0, 0.0, 0.0)),
    ] {
        let path = path(&mesh, start, goal);
        assert!(!path.reaches_goal);
        let (mut game, agents) = crowd(&mesh, &[[start, goal]])?;
        game.idle(300)?;
        assert_eq!(game.sample(agents[0].progress())?, Progress::Unreachable);
        let last = path.points[path.points.len() - 1];
        assert!((game.sample(agents[0].position())? - last).norm() < 0.15);
        assert!(goal.x < 0.0 || (last - end).norm() < 0.3, "{last}");
    }
    assert_eq!(path(&mesh, point(99.0, 0.0, 0.0), start), Path::default());
    assert_eq!(
        path(&mesh, point(f32::NAN, 0.0, 0.0), start),
        Path::default()
    );
    Ok(())
}

#[test]
fn an_agent_waits_at_a_shut_door_and_goes_on_when_it_opens() -> Result<()> {
    let walls = [-6.5, 6.5].map(|z| [[0.0, 1.0, z], [0.3, 1.0, 5.5]]);
    let doorway = Isometry3::translation(0.0, 1.0, 0.0);
    let mesh =
        terrain(&[FLOOR, walls[0], walls[1]]).doorway("gate", doorway, vector(0.1, 1.0, 1.0));
    let mesh = mesh.bake().unwrap();
    let mut agents = Vec::new();
    let mut game = Game::new(|g| {
        let level = g.make(&mesh, attrs![]);
        g.set(
            g.door(level, "gate"),
            attrs![open :< g.time().map(|time| !(0.5..5.0).contains(&time))],
        );
        agents.push(g.make(
            Agent::new(level).at(-6.0, 0.0, 0.0),
            attrs![goal := Some(point(6.0, 0.0, 0.0))],
        ));
    })?;
    game.idle(290)?;
    assert_eq!(game.sample(agents[0].progress())?, Progress::Unreachable);
    assert!((-1.0..-0.3).contains(&game.sample(agents[0].position())?.x));
    all_arrive(&mut game, &agents, 500, |_| ())?;

    let refusal = Game::new(|g| _ = g.door(g.make(&mesh, attrs![]), "hatch")).unwrap_err();
    assert!(refusal.to_string().contains("[\"gate\"]"), "{refusal}");
    Ok(())
}

#[test]
fn agents_that_cross_keep_apart() -> Result<()> {
    let mesh = terrain(&[FLOOR]).bake().unwrap();
    for (count, least) in [(2_u8, 0.75), (24, 0.5)] {
        let trip = |number| {
            let way = Look::new(
                std::f32::consts::TAU * f32::from(number) / f32::from(count),
                0.0,
            )
            .direction();
            [(way * 9.0).into(), (way * -9.0).into()]
        };
        let (mut game, agents) = crowd(&mesh, &Vec::from_iter((0..count).map(trip)))?;
        let nearest = all_arrive(&mut game, &agents, 700, |_| ())?;
        assert!(nearest > least, "{count} came within {nearest}");
    }
    Ok(())
}

#[test]
fn two_crowds_pass_in_a_corridor_and_a_heap_spreads_out() -> Result<()> {
    let mesh = terrain(&[[[0.0, -0.5, 0.0], [20.0, 0.5, 2.0]]])
        .bake()
        .unwrap();
    let trips =
        [-1.0, 1.0].map(|side| [[point(12.0 * side, 0.0, 0.0), point(-14.0 * side, 0.0, 0.0)]; 15]);
    let (mut game, agents) = crowd(&mesh, trips.as_flattened())?;
    all_arrive(&mut game, &agents, 1_200, |_| ())?;
    game.idle(60)?;
    for (index, agent) in agents.iter().enumerate() {
        let place = game.sample(agent.position())?;
        assert!(place.x * trips[index / 15][0][1].x > 100.0, "{place}");
        for other in &agents[..index] {
            assert!((game.sample(other.position())? - place).norm() > 0.7);
        }
    }
    Ok(())
}

#[test]
fn an_agent_guides_a_character_after_a_target_that_moves() -> Result<()> {
    let mut game = Game::new(|g| {
        for [[x, y, z], [a, b, c]] in [FLOOR, [[0.0, 1.0, 0.0], [0.5, 1.0, 6.0]]] {
            g.make(Body::fixed(Shape::cuboid(a, b, c)).at(x, y, z), attrs![]);
        }
        let mesh = g.execute(|world| Terrain::new().fixed_bodies(world).bake());
        let level = g.make(&g.accept(mesh), attrs![]);
        let prey = g.tween(
            point(5.0, 0.0, 9.0),
            point(8.0, 0.0, -4.0),
            4.0,
            Ease::Linear,
        );
        let hunter = g.make(
            Character::new(Shape::capsule(0.35, 0.5)).at(-6.0, 0.9, 0.0),
            attrs![],
        );
        let agent = g.make(
            Agent::new(level).guiding(hunter),
            attrs![goal :< prey.map(Some)],
        );
        g.set(hunter, attrs![walk :< agent.velocity()]);
        g.watch("gap", (hunter.position() - prey).map(|gap| gap.xz().norm()));
    })?;
    game.idle(600)?;
    assert!(game.watched::<f32>("gap")? < 0.3);
    Ok(())
}

#[test]
fn a_model_and_every_kind_of_shape_are_in_the_way() {
    let keep = Model::load(format!("{}/keep.obj", crate::examples::ASSETS)).unwrap();
    let mesh = Terrain::new().model(Isometry3::identity(), &keep);
    let mesh = mesh
        .within(point(-9.0, -1.0, -9.0), point(9.0, 9.0, 9.0))
        .bake()
        .unwrap();
    let behind = path(&mesh, point(0.0, 0.0, -2.0), point(0.0, 0.0, -6.0));
    assert!(behind.reaches_goal && behind.length() > 20.0, "{behind:?}");

    let parts = [(Isometry3::identity(), Shape::cuboid(2.0, 2.0, 2.0))];
    for shape in [
        Shape::ball(2.0),
        Shape::capsule(2.0, 1.0),
        Shape::cylinder(2.0, 2.0),
        Shape::cone(4.0, 4.0),
        Shape::compound(parts),
    ] {
        let mesh = terrain(&[FLOOR]).shape(Isometry3::translation(0.0, 1.0, 0.0), &shape);
        let round = path(
            &mesh.bake().unwrap(),
            point(-6.0, 0.0, 0.0),
            point(6.0, 0.0, 0.0),
        );
        assert!(
            round.reaches_goal && round.length() > 12.7,
            "{shape:?}: {round:?}"
        );
    }
}

#[test]
fn a_terrain_that_cannot_be_baked_says_why() {
    let floor = || terrain(&[FLOOR]);
    let aloft = Isometry3::translation(0.0, 9.0, 0.0);
    for (terrain, cause) in [
        (Terrain::new(), "nowhere to stand"),
        (terrain(&[[[0.0; 3], [0.2; 3]]]), "nowhere to stand"),
        (terrain(&[[[0.0; 3], [9e3, 1.0, 9e3]]]), "too many cells"),
        (terrain(&[[[f32::NAN; 3], [1.0; 3]]]), "pose"),
        (terrain(&[[[0.0; 3], [-1.0; 3]]]), "positive"),
        (floor().walker(0.0, 1.0), "radius"),
        (floor().cell(1e-6), "cell"),
        (floor().max_slope(f32::NAN), "max_slope"),
        (
            floor().doorway("hatch", aloft, Vector3::repeat(1.0)),
            "hatch",
        ),
    ] {
        let message = terrain.bake().unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
