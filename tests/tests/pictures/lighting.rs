use nalgebra::{Point3, Vector3};
use tidewheel_render::{Color, Light, Material, Pattern, Picture, Scene, Shadows, Sky};

use crate::ray_cast::Solid;
use crate::rig::{Rig, SIZE, glowing, light_at, light_on, matt, night, pixels, quality};
use crate::shadows::YARD;

fn floor(material: Material) -> Scene {
    night([0.0, 12.0, 0.0], [0.0; 3]).with_objects([YARD[0].object(material)])
}

#[test]
fn lights_add_up_by_lamberts_law_and_the_inverse_square() {
    let bulb = Point3::new(3.0, 2.0, 0.0);
    let lamp = Point3::new(-3.0, 4.0, 0.0);
    let lights = [
        Light::directional(Vector3::new(0.8, -0.6, 0.0)).with_color(Color::hex(0xff0000)),
        Light::point(bulb)
            .with_intensity(2.5)
            .with_color(Color::hex(0x00ff00)),
        Light::spot(lamp, Point3::new(-3.0, 0.0, 0.0), 0.6).with_color(Color::hex(0x0000ff)),
    ];
    let scene = floor(matt(Color::LIGHT_GRAY)).with_lights(lights);
    let picture = Rig::new().picture(&scene);
    for x in [-4.5, -3.0, 1.0, 3.0, 6.0] {
        let from = |light: Point3<f32>| light.y / (light - Point3::new(x, 0.0, 0.0)).norm().powi(3);
        let spot = if x < 0.0 { 16.0 * from(lamp) } else { 0.0 };
        let arriving = Vector3::new(0.6, 2.5 * from(bulb), spot);
        let expected = arriving.component_mul(&Color::LIGHT_GRAY.to_linear());
        let shown = light_on(&picture, &scene, [x, 0.0, 0.0]);
        assert!(
            (shown - expected).amax() < 0.02,
            "at {x}: {shown:?}, not {expected:?}"
        );
    }
}

#[test]
fn a_highlight_lies_where_the_light_is_mirrored_and_never_clips() {
    let light = Light::point(Point3::new(6.0, 12.0, 3.0)).with_intensity(40.0);
    let scene = floor(Material::from(Color::BLACK).with_roughness(0.3)).with_lights([light]);
    let picture = Rig::new().picture(&scene);
    let peak = pixels()
        .map(|p| light_at(&picture, p).x)
        .fold(0.0, f32::max);
    assert!(light_on(&picture, &scene, [3.0, 0.0, 1.5]).x > 0.95 * peak);
    assert!(light_on(&picture, &scene, [-3.0, 0.0, 1.5]).x < 0.1 * peak);
    assert!(peak > 0.2 && peak < 1.0);
}

#[test]
fn the_sky_is_the_background_the_ambient_light_and_the_haze() {
    let mut rig = Rig::new();
    let [red, green, blue] = [0xc00000, 0x00c000, 0x0000c0].map(Color::hex);
    let sky = Sky::gradient(blue, green, red).with_haze(0.0);
    for (target, color) in [
        ([0.0, 1.0, 0.0], blue),
        ([1.0, 0.0, 0.0], green),
        ([0.0, -1.0, 0.0], red),
    ] {
        let scene = night([0.0; 3], target).with_sky(sky.clone());
        let shown = light_on(&rig.picture(&scene), &scene, target);
        assert!((shown - color.to_linear()).amax() < 0.02, "{shown:?}");
    }

    let mut seen = |material, sky| {
        let scene = floor(material).with_sky(sky);
        light_on(&rig.picture(&scene), &scene, [0.0; 3])
    };
    let lit = seen(matt(Color::WHITE), sky.clone());
    assert!(lit.z > 0.1 && lit.x < 0.01);
    assert_eq!(
        seen(matt(Color::WHITE), sky.clone().with_ambient(0.0)),
        Vector3::zeros()
    );
    let hazy = seen(
        matt(Color::BLACK),
        sky.with_ambient(0.0).with_haze(1.0 / 12.0),
    );
    assert!((hazy - green.to_linear() * 0.632).amax() < 0.01);
}

#[test]
fn patterns_are_fixed_in_the_world_and_fade_to_their_mean() {
    let mut rig = Rig::new();
    let sun = Light::directional(-Vector3::y())
        .with_intensity(0.7)
        .with_shadows(Shadows::Off);
    let size = 2.0;
    let color = Color::WHITE;
    let on_black =
        |pattern| floor(matt(Color::BLACK).with_pattern(pattern)).with_lights([sun.clone()]);

    let mut scene = on_black(Pattern::checker(size, color));
    let picture = rig.picture(&scene);
    for (x, z, white) in [
        (1.0, 1.0, false),
        (3.0, 1.0, true),
        (-1.0, 1.0, true),
        (-1.0, -1.0, false),
    ] {
        assert_eq!(light_on(&picture, &scene, [x, 0.0, z]).x > 0.35, white);
    }
    scene.objects[0].material.pattern = Pattern::checker(0.003, color);
    let picture = rig.picture(&scene);
    assert!(pixels().all(|pixel| (light_at(&picture, pixel).x - 0.35).abs() < 0.03));

    let scene = on_black(Pattern::grid(6.0, color));
    let picture = rig.picture(&scene);
    assert!(light_on(&picture, &scene, [6.0, 0.0, 3.0]).x > 0.5);
    assert!(light_on(&picture, &scene, [3.0, 0.0, 3.0]).x < 0.05);
}

#[test]
fn multisampling_blends_edges() {
    let mut rig = Rig::new();
    let ball = Solid::Ball([0.0; 3], 3.0).object(glowing(Color::LIGHT_GRAY));
    let scene = night([0.0, 0.0, 10.0], [0.0; 3]).with_objects([ball]);
    let partial = |picture: Picture| {
        assert_eq!(picture.size(), SIZE);
        pixels()
            .filter(|&p| (0.1..0.55).contains(&light_at(&picture, p).x))
            .count()
    };
    assert_eq!(partial(rig.picture(&scene)), 0);
    rig.renderer.set_quality(quality().with_samples(4));
    assert!(partial(rig.picture(&scene)) > 100);
}
