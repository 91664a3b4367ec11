//! A user's own materials, effects and pipelines, and bloom.

use nalgebra::{Isometry3, Vector3};
use tidewheel_render::pipeline::*;
use tidewheel_render::technique::Reflected;
use tidewheel_render::{
    Bitmap, Color, Material, MaterialShader, MeshPoint, PostEffect, Scene, ScenePipeline,
};

use crate::materials::{assert_shows, tile};
use crate::ray_cast::Solid;
use crate::rig::{Rig, SIZE, difference, glowing, light_on, matt, night, quality};
use crate::shadows::{sun, yard};

fn tinted() -> MaterialShader {
    MaterialShader::new(|point, mut paint| {
        let photo = texture::<Planar>("photo").sample(point.uv).xyz();
        // The renderer has a uniform of this name too.
        paint.emissive = photo * uniform::<Vec3>("eye");
        paint
    })
}

#[test]
fn each_object_has_its_own_values_and_each_shader_its_own_names() {
    let gray = Bitmap::linear([1, 1], [128; 4]).unwrap();
    let tinted = tinted().with_texture("photo", gray);
    let other = MaterialShader::new(|_, mut paint| {
        paint.emissive = Expr::splat(uniform::<f32>("eye"));
        paint
    });
    let shaders = [
        (tinted.clone().with("eye", Vec3::x()), Vec3::x() * 0.5),
        (tinted.with("eye", Vec3::y()), Vec3::y() * 0.5),
        (other.with("eye", 0.25), Vec3::repeat(0.25)),
    ];
    let place = |index: usize| [index as f32 * 2.0 - 2.0, 0.0, 0.0];
    let balls = shaders.iter().enumerate();
    let balls = balls.map(|(i, (own, _))| Solid::Ball(place(i), 0.8).object(own.clone().into()));
    let mut rig = Rig::new();
    let scene = tile(Color::RED).with_objects(balls);
    for (index, (_, expected)) in shaders.iter().enumerate() {
        assert_shows(&mut rig, &scene, place(index), *expected);
    }
}

#[test]
fn displaced_vertices_take_their_shadow_and_their_bounds_with_them() {
    let mut rig = Rig::new();
    let shifted = MaterialShader::default().with_displacement(30.0, |mut point| {
        point.position += uniform::<Vec3>("shift");
        point
    });
    let mut pictures = Vec::new();
    for shift in [30.0, 28.0] {
        let mut scene = yard(sun(45.0));
        let ball = &mut scene.objects[2];
        ball.pose = Isometry3::translation(-30.0, 0.0, 0.0) * ball.pose;
        ball.material.shader = Some(shifted.clone().with("shift", Vec3::x() * shift));
        pictures.push(rig.picture(&scene));
    }
    for (shift, picture) in [0.0, -2.0].into_iter().zip(&pictures) {
        let mut scene = yard(sun(45.0));
        scene.objects[2].pose.translation.x += shift;
        assert!(difference(picture, &rig.picture(&scene)) < 0.015);
    }
    assert!(difference(&pictures[0], &pictures[1]) > 0.04);
}

#[test]
fn a_material_can_answer_light_in_its_own_way() {
    let toon = MaterialShader::default().with_lighting(|surface, to_light, arriving| {
        let facing = surface.normal.dot(to_light).step(0.1);
        Reflected::new(surface.color * arriving * facing, Vec3::zeros())
    });
    let scene = tile(matt(Color::GRAY).with_shader(toon)).with_lights([sun(20.0)]);
    assert_shows(&mut Rig::new(), &scene, [0.0; 3], Color::GRAY.to_linear());
}

#[test]
fn effects_run_in_order_and_know_how_far_things_are() {
    let mut rig = Rig::new();
    let affine = PostEffect::new(|frame| {
        screen(|uv| frame.color.sample(uv).xyz() * uniform::<f32>("gain") + uniform::<f32>("lift"))
    });
    let scene = tile(glowing(Color::RED))
        .with_effect(affine.clone().with("gain", 1.0).with("lift", 0.2))
        .with_effect(affine.with("gain", 0.5));
    let expected = Color::RED.to_linear().add_scalar(0.2) * 0.5;
    assert_shows(&mut rig, &scene, [0.0; 3], expected);

    let depth = PostEffect::new(|frame| screen(|uv| frame.distance(uv) / 10.0));
    for samples in [1, 4] {
        rig.renderer.set_quality(quality().with_samples(samples));
        let scene = tile(Color::RED).with_effect(depth.clone());
        assert_shows(&mut rig, &scene, [1.0, 0.0, 1.0], Vector3::x() * 0.6);
    }
}

#[test]
fn a_pipeline_of_ones_own_gets_the_objects_and_the_camera() {
    let mut rig = Rig::new();
    let flat = ScenePipeline::new(|scene| {
        let placed = scene.objects.transform(|vertex| {
            let point = MeshPoint::new(vertex);
            (
                scene.world_to_clip * point.position.extend(1.0),
                point.color,
            )
        });
        let draw = placed.shade(|color| color * uniform::<f32>("gain"));
        let frame = Target::new(Size::Window).with_color(Format::Srgba8, [0.0; 4]);
        frame.with_depth().draw(draw).color(0)
    });
    let mut scene = yard(sun(45.0));
    for (object, color) in scene
        .objects
        .iter_mut()
        .zip([Color::GRAY, Color::RED, Color::BLUE])
    {
        object.material.color = color;
    }
    let own = rig.picture(&scene.clone().with_pipeline(flat.with("gain", 1.0)));
    assert!(difference(&own, &rig.picture(&scene)) > 0.5);
    scene
        .objects
        .iter_mut()
        .for_each(|it| it.material.unlit = true);
    assert_eq!(difference(&own, &rig.picture(&scene)), 0.0);
}

#[test]
fn mistakes_say_what_exists_and_drawing_goes_on() {
    let mut rig = Rig::new();
    let fixed = ScenePipeline::new(|_| Target::new(Size::square(4)).with_depth().cleared().depth());
    let two_colors = PostEffect::new(|_| screen(|uv| (uv, uv)));
    for (scene, cause) in [
        (
            tile(tinted().with("eey", 1.0)),
            "no uniform called `eey`; it reads: eye",
        ),
        (
            tile(tinted().with("eye", 1.0)),
            "`eye` is of type vec3, not float",
        ),
        (tile(tinted()), "texture `photo` is not set"),
        (Scene::default().with_pipeline(fixed), "Size::Window"),
        (
            Scene::default().with_effect(two_colors.with("gain", 1.0)),
            "gives 2 colours",
        ),
    ] {
        let error = rig.renderer.picture(&scene, SIZE).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    assert_shows(
        &mut rig,
        &tile(glowing(Color::RED)),
        [0.0; 3],
        Color::RED.to_linear(),
    );
}

#[test]
fn only_what_is_brighter_than_white_blooms() {
    let mut rig = Rig::new();
    let mut beside = |strength: f32, bloom| {
        let bulb: Material = glowing(Color::WHITE).with_emissive_strength(strength);
        let mut scene = night([0.0, 0.0, 10.0], [0.0; 3]);
        scene.objects.push(Solid::Ball([0.0; 3], 1.0).object(bulb));
        scene.camera.bloom = bloom;
        let picture = rig.picture(&scene);
        [0.0, 1.3, 2.0, 4.0].map(|x| light_on(&picture, &scene, [x, 0.0, 0.0]).x)
    };
    let glow = beside(4.0, 0.5);
    assert!(
        glow.is_sorted_by(|near, far| near > far) && glow[1] > 0.1,
        "{glow:?}"
    );
    assert_eq!(beside(4.0, 0.0)[1..], [0.0; 3]);
    assert_eq!(beside(0.5, 0.5), beside(0.5, 0.0));
}

#[test]
fn a_uniform_that_was_never_set_gets_one_notice() {
    let mut rig = Rig::new();
    let fade = PostEffect::new(|_| screen(|uv| uv * uniform::<f32>("gain")));
    let mut notices = |effect| {
        rig.picture(&Scene::default().with_effect(effect));
        Vec::from_iter(rig.renderer.take_notices().iter().map(ToString::to_string))
    };
    assert!(notices(fade.clone().with("gain", 0.0)).is_empty());
    assert!(
        notices(fade.clone())
            .concat()
            .contains("`gain` was never set")
    );
    assert!(notices(fade).is_empty());
}
