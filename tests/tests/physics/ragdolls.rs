//! The humanoid.

use crate::rig::*;

#[test]
fn the_humanoid_is_made_whole_wherever_it_is_put() {
    Rig::start(|g| {
        let doll = g.make(
            Ragdoll::humanoid()
                .scaled(0.5)
                .turned(Vector3::y() * std::f32::consts::PI)
                .at(1.0, 5.0, 10.0),
            attrs![],
        );
        assert_eq!(
            (doll.bodies().len(), doll.joints().len(), doll.part("tail")),
            (11, 10, None)
        );
        for (part, place) in [
            (doll.head(), [1.0, 9.35, 10.0]),
            (doll.part("left lower arm").unwrap(), [2.75, 8.625, 10.0]),
        ] {
            assert!((g.get(part.position()) - Point3::from(place)).norm() < 1e-5);
        }
        assert!(g.get(doll.gap()) < 1e-5);
        assert!(
            doll.joints()
                .all(|joint| g.get(joint.travel()).abs() < 1e-5)
        );
        assert!(
            doll.bodies()
                .all(|part| g.snapshot(part.contacts()).is_empty())
        );
    });
}

#[test]
fn the_whole_figure_is_moved_and_thrown() {
    let (mut rig, doll) = Rig::start(|g| {
        g.make(
            Ragdoll::humanoid(),
            attrs![position := Point3::origin(), velocity := Vector3::new(3.0, 5.0, 0.0)],
        )
    });
    rig.run(60);
    assert!((rig.get(doll.position()) - Point3::new(3.0, 0.0, 0.0)).norm() < 0.02);
    assert!((rig.get(doll.velocity()) - Vector3::new(3.0, -5.0, 0.0)).norm() < 0.01);
}

#[test]
fn an_awkward_landing_gains_no_energy_and_comes_to_rest() {
    let mut rng = Rng::new(6);
    for scale in [1.0, 0.19] {
        for drop in 0..16 {
            // The lowest start partly within the floor.
            let height = (drop as f32 - 1.0) * scale;
            let turn = Vector3::from_fn(|_, _| rng.range(-2.0..2.0));
            let (mut rig, doll) = Rig::start(|g| {
                g.make(
                    Body::fixed(Shape::cuboid(100.0, 9.0, 100.0)).at(0.0, -9.0, 0.0),
                    attrs![],
                );
                g.make(
                    Ragdoll::humanoid().scaled(scale).turned(turn),
                    attrs![position := Point3::new(0.0, height + 2.0 * scale, 0.0)],
                )
            });
            // Per unit of mass, and leaving out spin.
            let energy = |rig: &Rig| {
                let of = |part: BodyId| {
                    10.0 * rig.get(part.position()).y
                        + rig.get(part.velocity()).norm_squared() / 2.0
                };
                doll.bodies().map(of).sum::<f32>() / 11.0
            };
            let ceiling = energy(&rig).max(60.0 * scale) + 0.5;
            let rests = (0..20 * 60).any(|_| {
                rig.run(1);
                assert!(
                    energy(&rig) < ceiling,
                    "{} in drop {drop} at scale {scale}",
                    energy(&rig)
                );
                rig.get(doll.asleep())
            });
            assert!(
                rests && rig.get(doll.gap()) < 0.03,
                "drop {drop} at scale {scale}"
            );
        }
    }
}

#[test]
fn a_ragdoll_hurled_at_a_thin_floor_stays_whole_and_above_it() {
    let mut rng = Rng::new(7);
    for speed in [20.0, 40.0, 60.0, 100.0] {
        let (mut rig, doll) = Rig::start(|g| {
            g.make(Body::fixed(Shape::cuboid(100.0, 0.05, 100.0)), attrs![]);
            let doll = Ragdoll::humanoid()
                .turned(Vector3::from_fn(|_, _| rng.range(-2.0..2.0)))
                .at(0.0, 15.0, 0.0);
            g.make(doll, attrs![velocity := Vector3::y() * -speed])
        });
        let widest = rig.trace(90, doll.gap()).into_iter().fold(0.0, f32::max);
        assert!(widest < 0.25, "{widest} at {speed}");
        assert!(
            doll.bodies().all(|part| rig.get(part.position()).y > 0.0),
            "at {speed}"
        );
    }
}

#[test]
fn a_figure_that_hangs_from_a_fixed_part_comes_to_rest() {
    let (mut rig, lamp) = Rig::start(|g| {
        let lamp = Ragdoll::new()
            .part("hook", Body::fixed(Shape::ball(0.1)).at(0.0, 2.0, 0.0))
            .part("shade", cube())
            .joint(Joint::point("hook", "shade").at(0.0, 2.0, 0.0));
        g.make(lamp, attrs![])
    });
    rig.until(120, lamp.asleep());
}
