//! Keeping walkers apart. Each swerves from those whom it would soon run into, and is pushed out
//! of those whom it overlaps.

use std::collections::HashMap;

use tidewheel::prelude::*;

/// How far apart two walkers notice each other, in their radii.
const SIGHT: f32 = 5.0;
/// The seconds ahead in which a collision matters.
const FORESIGHT: f32 = 1.0;
/// How many others one walker heeds, so that a heap of them costs no more.
const MOST_HEEDED: usize = 24;

/// What others need to know of a walker.
#[derive(Clone, Copy)]
pub(super) struct Disc {
    pub(super) position: Point3<f32>,
    pub(super) velocity: Vector2<f32>,
    pub(super) radius: f32,
    /// The goal at which it has come to rest, if it has.
    pub(super) rests_at: Option<Point3<f32>>,
    /// Its place among all the walkers.
    pub(super) rank: u32,
}

/// What its neighbours make a walker do.
#[derive(Default)]
pub(super) struct Response {
    /// A level direction, of length up to about 1.
    pub(super) swerve: Vector2<f32>,
    pub(super) push: Vector2<f32>,
    /// Whether it touches one who rests at its own goal.
    pub(super) has_joined: bool,
}

/// The walkers, sorted by the square that each is in. The grid wraps round, so it fits any level.
pub(super) struct Neighbours {
    discs: Vec<Disc>,
    /// Where each square's discs start.
    starts: Vec<u32>,
    square: f32,
    side: usize,
}

impl Neighbours {
    pub(super) fn new(discs: &[Disc]) -> Self {
        let widest = discs.iter().map(|it| it.radius).fold(0.0, f32::max);
        let side = (2 * discs.len().isqrt()).max(4).next_power_of_two();
        let mut all = Self {
            discs: discs.to_vec(),
            starts: vec![0; side * side + 1],
            square: SIGHT * widest,
            side,
        };
        for disc in discs {
            let square = all.square_of(disc, [0, 0]);
            all.starts[square] += 1;
        }
        let mut total = 0;
        for start in &mut all.starts {
            total += *start;
            *start = total;
        }
        for disc in discs.iter().rev() {
            let square = all.square_of(disc, [0, 0]);
            all.starts[square] -= 1;
            all.discs[all.starts[square] as usize] = *disc;
        }
        all
    }

    fn square_of(&self, disc: &Disc, offset: [i32; 2]) -> usize {
        let wrapped = |at: f32, offset: i32| {
            let square = ((at / self.square).floor() as i32).wrapping_add(offset);
            square.cast_unsigned() as usize & (self.side - 1)
        };
        wrapped(disc.position.z, offset[1]) * self.side + wrapped(disc.position.x, offset[0])
    }

    /// `height` is how far above or below it another can be, and still be in the way.
    pub(super) fn respond(
        &self,
        own: &Disc,
        wish: Vector2<f32>,
        goal: Option<Point3<f32>>,
        height: f32,
    ) -> Response {
        let squares = [0, -1, 1]
            .into_iter()
            .flat_map(|z| [0, -1, 1].map(|x| self.square_of(own, [x, z])));
        let near = squares
            .flat_map(|it| &self.discs[self.starts[it] as usize..self.starts[it + 1] as usize]);
        let is_heeded = |other: &&Disc| {
            let offset = other.position - own.position;
            let sight = SIGHT * own.radius.max(other.radius);
            other.rank != own.rank
                && offset.y.abs() < height
                && offset.xz().norm_squared() < sight * sight
        };
        let mut response = Response::default();
        for other in near.filter(is_heeded).take(MOST_HEEDED) {
            let away = (own.position - other.position).xz();
            let distance = away.norm();
            let room = own.radius + other.radius;
            if distance < room {
                let direction = away
                    .try_normalize(1e-4 * room)
                    .unwrap_or_else(|| parting(own, other));
                response.push += direction * (room - distance) / 2.0;
            }
            response.has_joined |=
                distance < 1.1 * room && goal.is_some() && other.rests_at == goal;
            response.swerve += swerve(away, wish - other.velocity, room);
        }
        response.push = response.push.cap_magnitude(own.radius / 2.0);
        response.swerve = response.swerve.cap_magnitude(1.0);
        response
    }
}

/// How many rest at each goal, by its bits.
pub(super) type Huddles = HashMap<[u32; 3], u32>;

fn bits(goal: Point3<f32>) -> [u32; 3] {
    <[f32; 3]>::from(goal).map(f32::to_bits)
}

pub(super) fn huddles(discs: &[Disc]) -> Huddles {
    let mut huddles = Huddles::new();
    for goal in discs.iter().filter_map(|it| it.rests_at) {
        *huddles.entry(bits(goal)).or_default() += 1;
    }
    huddles
}

/// Whether a walker is as near to its goal as those who rest there leave room for. Without this, a
/// queue would stop as soon as its head had.
pub(super) fn is_in_huddle(disc: &Disc, goal: Option<Point3<f32>>, huddles: &Huddles) -> bool {
    goal.is_some_and(|goal| {
        let count = huddles.get(&bits(goal)).copied().unwrap_or(0);
        (disc.position - goal).xz().norm() <= disc.radius * (1.0 + 1.5 * (count as f32).sqrt())
    })
}

/// A way for two on the very same spot to part, opposite for each and different for each pair.
fn parting(own: &Disc, other: &Disc) -> Vector2<f32> {
    let (z, x) = portable::sin_cos((own.rank + other.rank) as f32 * 2.4);
    Vector2::new(x, z) * if own.rank < other.rank { 1.0 } else { -1.0 }
}

/// Sideways from another who is `away` behind, at a relative velocity.
fn swerve(away: Vector2<f32>, closing: Vector2<f32>, room: f32) -> Vector2<f32> {
    let speed = closing.norm();
    let seconds = -away.dot(&closing) / (speed * speed);
    if speed < 1e-3 || !(0.0..FORESIGHT).contains(&seconds) {
        return Vector2::zeros();
    }
    let right = Vector2::new(-closing.y, closing.x) / speed;
    let miss = away.dot(&right);
    let depth = (1.0 - miss.abs() / (1.2 * room)).max(0.0);
    // Head on, both keep right.
    let way = if miss < -0.15 * room { -right } else { right };
    way * depth * (1.0 - seconds / FORESIGHT) * 1.5
}
