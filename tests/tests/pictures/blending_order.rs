//! See-through things, against rays that blend all that they meet in order.

use nalgebra::{Isometry3, Point3, Vector3};
use tidewheel_render::{Color, Material, Mesh, Object, Scene};

use crate::resources::draw_calls;
use crate::rig::{Rig, SIZE, centre, light_at, light_on, night, pixels, unlit};

const RED: Color = Color::rgb(0.9, 0.0, 0.0).with_alpha(0.7);
const GREEN: Color = Color::rgb(0.0, 0.9, 0.0).with_alpha(0.7);
const BLUE: Color = Color::rgb(0.0, 0.0, 0.9).with_alpha(0.7);

#[derive(Clone, Copy)]
enum Shape {
    Ball(f32),
    /// With no height, it is a pane.
    Cuboid([f32; 3]),
}

#[derive(Clone, Copy)]
struct Glass {
    shape: Shape,
    pose: Isometry3<f32>,
    color: Color,
    double_sided: bool,
}

fn glass(shape: Shape, at: [f32; 3], color: Color) -> Glass {
    Glass {
        shape,
        pose: at.into(),
        color,
        double_sided: matches!(shape, Shape::Cuboid([_, 0.0, _])),
    }
}

fn water() -> Glass {
    glass(Shape::Cuboid([20.0, 0.0, 20.0]), [0.0; 3], BLUE)
}

/// An upright pane that runs `degrees` from the x axis.
fn pane(half_width: f32, at: [f32; 3], degrees: f32, color: Color) -> Glass {
    let mut pane = glass(Shape::Cuboid([half_width, 0.0, 2.0]), at, color);
    pane.pose *= Isometry3::rotation(Vector3::y() * degrees.to_radians());
    pane.pose *= Isometry3::rotation(Vector3::x() * 90_f32.to_radians());
    pane
}

impl Glass {
    fn object(&self) -> Object {
        let mesh = match self.shape {
            Shape::Ball(radius) => Mesh::ball(radius),
            Shape::Cuboid([x, 0.0, z]) => Mesh::plane(x, z),
            Shape::Cuboid([x, y, z]) => Mesh::cuboid(x, y, z),
        };
        let material = unlit(self.color).with_double_sided(self.double_sided);
        Object::new(mesh.unwrap(), material).with_pose(self.pose)
    }

    /// The distances at which a ray meets a side that is drawn.
    fn hits(&self, from: Point3<f32>, along: Vector3<f32>) -> Vec<f32> {
        let from = self.pose.inverse_transform_point(&from).coords;
        let along = self.pose.inverse_transform_vector(&along);
        let mut enter = f32::MIN;
        let mut leave = f32::MAX;
        match self.shape {
            Shape::Ball(radius) => {
                let closest = -from.dot(&along);
                let half_chord = (radius * radius - (from + along * closest).norm_squared()).sqrt();
                enter = closest - half_chord;
                leave = closest + half_chord;
            }
            Shape::Cuboid(half) => {
                for axis in 0..3 {
                    let ahead = half[axis].copysign(along[axis]);
                    enter = enter.max((-ahead - from[axis]) / along[axis]);
                    leave = leave.min((ahead - from[axis]) / along[axis]);
                }
            }
        }
        let sides = 1 + usize::from(self.double_sided && enter < leave);
        let hits = [enter, leave].into_iter().take(sides);
        hits.filter(|&at| enter <= leave && at > 0.0).collect()
    }
}

fn blend(things: &[Glass], back_to_front: &[usize]) -> Vector3<f32> {
    let colors = back_to_front.iter().map(|&index| things[index].color);
    colors.fold(Vector3::zeros(), |behind, it| {
        behind.lerp(&it.to_linear(), it.a)
    })
}

fn scene_of(things: &[Glass], eye: [f32; 3], target: [f32; 3]) -> Scene {
    night(eye, target).with_objects(things.iter().map(Glass::object))
}

/// How many of the judged pixels are wrong, and how many would be if things went by their centres.
fn wrong_pixels(rig: &mut Rig, things: &[Glass], scene: &Scene) -> [usize; 2] {
    let met = |pixel| {
        let ray = scene.camera.ray(centre(pixel), SIZE);
        let mut hits = Vec::new();
        for (index, thing) in things.iter().enumerate() {
            hits.extend(
                thing
                    .hits(ray.origin, ray.direction)
                    .iter()
                    .map(|&at| (at, index)),
            );
        }
        hits.sort_by(|a, b| b.0.total_cmp(&a.0));
        Vec::from_iter(hits.into_iter().map(|hit| hit.1))
    };
    let distance =
        |index: usize| (things[index].pose * Point3::origin() - scene.camera.position()).norm();
    let picture = rig.picture(scene);
    let mut wrong = [0; 2];
    for [x, y] in pixels().filter(|[x, y]| x % 4 == 2 && y % 4 == 2) {
        let mut order = met([x, y]);
        let around = [
            [x - 2, y - 2],
            [x + 2, y - 2],
            [x - 2, y + 2],
            [x + 2, y + 2],
        ];
        if order.len() < 2 || around.into_iter().any(|pixel| met(pixel) != order) {
            continue;
        }
        let truth = blend(things, &order);
        order.sort_by(|&a, &b| distance(b).total_cmp(&distance(a)));
        for (count, shown) in wrong
            .iter_mut()
            .zip([light_at(&picture, [x, y]), blend(things, &order)])
        {
            *count += usize::from((shown - truth).amax() > 0.02);
        }
    }
    wrong
}

/// From all round and at each of `heights`, of which some view must be one that centres get wrong.
#[track_caller]
fn check(things: &[Glass], target: [f32; 3], distance: f32, heights: &[f32]) {
    let mut rig = Rig::new();
    let mut wrong_by_centres = 0;
    for &height in heights {
        for step in 0..7 {
            let (x, z) = (step as f32 * 0.9 + 0.2).sin_cos();
            let eye = [target[0] + x * distance, height, target[2] + z * distance];
            let [wrong, by_centres] =
                wrong_pixels(&mut rig, things, &scene_of(things, eye, target));
            assert_eq!(wrong, 0, "from {eye:?}");
            wrong_by_centres += by_centres;
        }
    }
    assert!(wrong_by_centres > 20, "{wrong_by_centres}");
}

#[test]
fn things_over_and_under_water_keep_their_sides_from_above_and_below() {
    let bubble = glass(Shape::Ball(1.0), [-9.0, 1.5, 0.0], RED);
    let jellyfish = glass(Shape::Ball(1.2), [-8.0, -1.5, 1.0], GREEN);
    let windscreen = pane(1.5, [-10.0, 2.1, 2.5], 30.0, GREEN);
    check(
        &[water(), bubble, jellyfish, windscreen],
        [-9.0, 0.0, 0.0],
        7.0,
        &[6.0, 0.5, -5.0],
    );
}

#[test]
fn what_pierces_water_is_blended_on_both_sides() {
    let buoy = glass(Shape::Ball(1.5), [-9.0, 0.3, 0.0], RED);
    let fin = pane(1.0, [-9.0, -0.2, 3.0], 20.0, GREEN);
    check(&[water(), buoy, fin], [-9.0, 0.0, 1.0], 7.0, &[4.0, -4.0]);
    let pool = glass(Shape::Cuboid([20.0, 3.0, 20.0]), [0.0, -3.0, 0.0], BLUE);
    check(&[pool, buoy, fin], [-9.0, 0.0, 1.0], 7.0, &[4.0]);
}

#[test]
fn glass_inside_glass_lies_between_its_back_and_its_front() {
    for outer in [Shape::Ball(3.0), Shape::Cuboid([3.0, 2.0, 2.5])] {
        for double_sided in [false, true] {
            let case = Glass {
                double_sided,
                ..glass(outer, [0.0; 3], BLUE)
            };
            let flask = glass(Shape::Ball(1.5), [1.2, 0.0, 0.0], RED);
            let drop = glass(Shape::Ball(0.7), [1.6, 0.0, 0.3], GREEN);
            check(&[drop, case, flask], [0.0; 3], 7.0, &[2.5]);
        }
    }
}

#[test]
fn a_dome_lies_behind_what_shares_it_with_the_eye() {
    let dome = Glass {
        double_sided: true,
        ..glass(Shape::Ball(9.0), [0.0; 3], BLUE)
    };
    let ball = glass(Shape::Ball(1.5), [3.0, 0.0, 0.0], RED);
    check(&[dome, ball], [3.0, 0.0, 0.0], 4.0, &[1.0]);
}

#[test]
fn panes_at_an_angle_and_panes_that_cross() {
    let long = pane(6.0, [0.0; 3], 0.0, BLUE);
    let beside = pane(1.5, [4.0, 0.0, 1.5], 50.0, RED);
    let across = pane(2.0, [-3.0, 0.1, 0.5], 80.0, GREEN);
    check(&[long, beside, across], [0.0; 3], 9.0, &[1.0, 6.0]);
}

#[test]
fn a_pane_may_lie_askew_in_its_own_mesh() {
    let things = [
        pane(6.0, [0.0; 3], 45.0, BLUE),
        glass(Shape::Ball(0.8), [3.5, 0.0, -2.0], RED),
    ];
    let mut scene = scene_of(&things, [0.0, 0.0, 8.0], [2.0, 0.0, 0.0]);
    let mut data = scene.objects[0].mesh.data().clone();
    for position in &mut data.positions {
        *position = things[0].pose * *position;
    }
    scene.objects[0].mesh = Mesh::new(data).unwrap();
    scene.objects[0].pose = Isometry3::identity();
    let [wrong, by_centres] = wrong_pixels(&mut Rig::new(), &things, &scene);
    assert!(
        wrong == 0 && by_centres > 5,
        "{wrong}, and {by_centres} by centres"
    );
}

#[test]
fn a_mirror_sorts_from_where_it_stands() {
    let bubble = glass(Shape::Ball(3.0), [-15.0, 3.5, 0.0], RED);
    // The water's centre is nearer to the mirror than the bubble's.
    let mut scene = scene_of(&[water(), bubble], [-8.0, 8.0, 0.0], [-2.0, 9.0, 0.0]);
    let chrome = Material::mirror().with_color(Color::WHITE);
    let towards_bubble = Vector3::new(-13.0, -5.5, 0.0).normalize();
    let towards_camera = Vector3::new(-6.0, -1.0, 0.0).normalize();
    let on_mirror = Point3::new(-2.0, 9.0, 0.0) + (towards_bubble + towards_camera).normalize();
    let mirror = Object::new(Mesh::ball(1.0).unwrap(), chrome);
    scene
        .objects
        .push(mirror.with_pose([-2.0, 9.0, 0.0].into()));
    scene.objects[0].scale = Vector3::repeat(3.0);
    let shown = light_on(&Rig::new().picture(&scene), &scene, on_mirror.into());
    assert!(
        (shown - blend(&[water(), bubble], &[0, 1])).amax() < 0.03,
        "{shown:?}"
    );
}

#[test]
fn ten_thousand_particles_are_sorted_about_water_in_a_few_draw_calls() {
    let mut rig = Rig::new();
    let cube = Mesh::cuboid(0.1, 0.1, 0.1).unwrap();
    let mut scene = scene_of(&[water()], [-6.0, 6.0, 0.0], [-10.0, 0.0, 0.0]);
    let without = draw_calls(&mut rig, &scene);
    let place = |index: u32, y: f32| {
        [
            (index % 100) as f32 * 0.3 - 18.0,
            y,
            (index / 100) as f32 * 0.3 - 7.0,
        ]
    };
    for index in 0..5000 {
        for (y, color) in [(0.2, RED), (-0.2, GREEN)] {
            let particle = Object::new(cube.clone(), unlit(color));
            scene
                .objects
                .push(particle.with_pose(place(index, y).into()));
        }
    }
    assert!(draw_calls(&mut rig, &scene) <= without + 4);
    let picture = rig.picture(&scene);
    for index in (2315..2330).chain(2715..2730) {
        assert_eq!(
            light_on(&picture, &scene, place(index, 0.3)).imax(),
            0,
            "{index}"
        );
    }
    // Green lies under the water, so where there is blue it is never on top.
    assert!(
        pixels().all(
            |pixel| light_at(&picture, pixel).imax() != 1 || light_at(&picture, pixel).z == 0.0
        )
    );
}

#[test]
fn a_stack_of_shelves_with_things_between_them() {
    let scatter = |seed: u32| (seed * 7919 % 101) as f32 / 50.0 - 1.0;
    let mut things = Vec::new();
    for index in 0..24_u32 {
        let [x, z, size, turn] = [0, 1, 2, 3].map(|part| scatter(index * 4 + part));
        let shape = match index % 3 {
            0 => Shape::Cuboid([4.0 + size, 0.0, 2.0]),
            1 => Shape::Ball(0.2),
            _ => Shape::Cuboid([2.0 + size, 0.2, 0.3]),
        };
        let color = [RED, GREEN, BLUE, RED, BLUE][index as usize % 5];
        let mut thing = glass(shape, [x * 2.5, index as f32 * 0.45 - 5.0, z * 2.5], color);
        thing.pose *= Isometry3::rotation(Vector3::y() * turn * 3.0);
        things.push(thing);
    }
    check(&things, [0.0; 3], 9.0, &[5.0]);
}
