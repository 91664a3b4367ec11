//! How crowds and mail grow with their size.

use std::time::Duration;

use tidewheel::prelude::*;
use tidewheel_navigation::{Agent, NavMesh, Progress, Terrain};

use crate::timing::{best_times, time_steps};
use crate::{Outcome, table};

const LIMIT: f64 = 14.0;
const BUDGET: Duration = Duration::from_secs(10);
/// The side of one room of a maze, and how many agents start in each room of its first half.
const ROOM: f32 = 6.0;
const TO_A_ROOM: usize = 10;

pub fn run() -> Outcome {
    table::multiples_head("a tick of", "as named", "ten times as many");
    let small = cross([14, 14], 1_000)?;
    let wide = cross([14, 140], 10_000)?;
    table::multiple("1,000 agents that cross a maze", small, wide, LIMIT);
    // Each has three times as far to go, and three times as many share each gap on the way.
    let square = cross([45, 45], 10_000)?;
    table::multiple("the same, if the maze stays square", small, square, LIMIT);
    let [small, large] = best_times(BUDGET, || Ok([exchange(10_000)?, exchange(100_000)?]))?;
    table::multiple("10,000 entities that exchange mail", small, large, LIMIT);
    Ok(())
}

/// Rooms in columns and rows. Each opens to the one before it in its row or its column, and some to both.
fn maze([columns, rows]: [usize; 2]) -> Outcome<NavMesh> {
    let [x, z] = [columns, rows].map(|rooms| ROOM * rooms as f32 / 2.0);
    let floor = Shape::cuboid(x, 0.5, z);
    let mut terrain = Terrain::new().shape(Isometry3::translation(x, -0.5, z), &floor);
    let mut rng = Rng::new(1);
    for room in (0..columns * rows).filter(|room| room % columns > 0 && room / columns > 0) {
        let middle = middle_of(room % columns, room / columns);
        let [x, z] = if rng.chance(0.5) {
            [1.0, 0.0]
        } else {
            [0.0, 1.0]
        };
        if rng.chance(0.75) {
            let at = middle + vector(-x * ROOM / 2.0, 1.0, -z * ROOM / 2.0);
            let wall = Shape::cuboid(0.2 + z * ROOM / 2.0, 1.0, 0.2 + x * ROOM / 2.0);
            terrain = terrain.shape(at.into(), &wall);
        }
    }
    Ok(terrain.bake()?)
}

fn middle_of(column: usize, row: usize) -> Point3<f32> {
    point(column as f32 + 0.5, 0.0, row as f32 + 0.5) * ROOM
}

/// The seconds of a tick, searches included, until 99 in 100 have crossed to the other half.
fn cross([columns, rows]: [usize; 2], count: usize) -> Outcome<f64> {
    let mesh = maze([columns, rows])?;
    let mut game = Game::new(|g| {
        let level = g.make(&mesh, attrs![]);
        let agents = g.collection(g.at_start(0..count), move |g, number| {
            let room = number / TO_A_ROOM;
            let seat = (number % TO_A_ROOM) as f32;
            let start = middle_of(room / rows, room % rows)
                + vector(seat % 3.0 - 1.0, 0.0, seat / 3.0 - 1.5);
            let goal = point(ROOM * columns as f32 - start.x, 0.0, start.z);
            let agent = g.make(Agent::new(level).placed(start), attrs![goal := Some(goal)]);
            agent.progress().equals(Progress::Arrived)
        });
        g.quit_when(
            agents.view(move |all| all.iter().filter(|&&it| it).count() * 100 >= count * 99),
        );
    })?;
    let start = cpu_time::ProcessTime::now();
    while !game.has_quit() {
        if game.ticks() > 60_000 {
            return Err(format!("{count} agents are stuck").into());
        }
        game.idle(1)?;
    }
    eprintln!("{count} agents crossed {mesh:?} in {} ticks", game.ticks());
    Ok(start.elapsed().as_secs_f64() / game.ticks() as f64)
}

/// The seconds of a tick in which each entity reads one number, and sends another on.
fn exchange(count: usize) -> Outcome<f64> {
    let mut total = None;
    let mut game = Game::new(|g| {
        let places =
            Vec::from_iter((0..count).map(|_| Place::from(g.make(Pivot::new(), attrs![]))));
        // 7,919 is prime, so each hears from exactly one, who is far from it in memory.
        let pairs = Vec::from_iter((0..count).map(|it| (places[it], places[it * 7_919 % count])));
        let entities = g.collection(g.at_start(pairs), |g, (me, friend)| {
            let heard = g.memo(g.mail::<u64>(me).map(|mail| mail.iter().sum::<u64>()));
            g.send(heard.map(move |number| Some((friend, number + 1))));
            heard
        });
        total = Some(g.memo(entities.view(|all| all.iter().sum::<u64>())));
    })?;
    let run = time_steps(31, |_| Ok(game.idle(1).map(|()| 0)?))?;
    if game.sample(total.ok_or("the game did not start")?)? != 31 * count as u64 {
        return Err("mail was lost".into());
    }
    Ok(run.seconds)
}
