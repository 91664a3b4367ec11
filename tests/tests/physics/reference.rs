//! The brick, the ghost and the ragdoll.

use crate::rig::*;

const BULLET_RESETS: [f32; 10] = [
    1.617, 2.283, 2.800, 3.233, 3.617, 3.967, 4.283, 4.583, 4.867, 5.133,
];

/// Returns whether the brick is being reset, and the ragdoll.
pub(crate) fn scene(g: &SignalGen<'_>) -> (Signal<bool>, RagdollId) {
    let start = Isometry3::translation(2.0, 20.0, -3.0);
    g.make(Body::fixed(Shape::cuboid(100.0, 1.0, 100.0)), attrs![]);
    let ghost = g.make(Body::sensor(Shape::ball(5.0)), attrs![]);
    let brick = g.make(
        Body::dynamic(Shape::cuboid(5.0, 2.0, 10.0)),
        attrs![pose := start, mass := 1.0, speed_limit := 60.0],
    );
    let hit = g.memo(brick.touches(ghost));
    g.set(brick, attrs![pose :< hit.then_some(start)]);
    (
        hit,
        g.make(Ragdoll::humanoid().at(1.0, 5.0, 10.0), attrs![]),
    )
}

#[test]
fn the_brick_is_reset_when_bullet_resets_it_and_never_stops() {
    let (mut rig, (hit, doll)) = Rig::start(scene);
    let hits = rig.trace(100_000, hit);
    let resets: Vec<usize> = (1..)
        .zip(hits)
        .filter_map(|(tick, hit)| hit.then_some(tick))
        .collect();

    for (i, time) in BULLET_RESETS.into_iter().enumerate() {
        assert_near(resets[i] as f32 / 60.0, time, 0.09);
    }
    assert!(
        resets.windows(2).all(|pair| pair[1] - pair[0] > 10),
        "a reset was doubled"
    );
    assert!(resets[resets.len() - 1] > 100_000 - 20);
    assert!(rig.get(doll.asleep()));
    assert_eq!(rig.0.take_warnings(), []);
}
