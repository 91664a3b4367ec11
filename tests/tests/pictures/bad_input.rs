use std::fmt::{Debug, Display};

use nalgebra::Point3;
use tidewheel_render::backend::{Batch, Layout, Pipeline, Texture, Vertices};
use tidewheel_render::pipeline::*;
use tidewheel_render::{Gpu, GpuError, Light, Notice, Object, Scene, Shadows};

use crate::rig::{Rig, SIZE, float_target, quality};

#[track_caller]
fn refused<T: Debug>(result: Result<T, impl Display>, cause: &str) {
    let error = result.expect_err(cause).to_string();
    assert!(error.contains(cause), "{error}");
}

#[test]
fn no_context_is_an_error() {
    // SAFETY: a loader may return null.
    let gpu = unsafe { Gpu::new(|_| std::ptr::null()) };
    assert_eq!(gpu.unwrap_err(), GpuError::NoContext);
}

#[test]
fn a_minimised_window_draws_nothing_and_drawing_resumes() {
    let mut rig = Rig::new();
    let scene = Scene::default().with_objects([Object::default()]);
    let before = rig.picture(&scene);
    let calls = rig.gpu.draw_calls();
    rig.renderer.draw(&scene, [0, 0]).unwrap();
    assert!(
        rig.renderer
            .picture(&scene, [0, 7])
            .unwrap()
            .rgba()
            .is_empty()
    );
    assert_eq!(rig.gpu.draw_calls(), calls);
    refused(
        rig.renderer.picture(&scene, [8, u32::MAX]),
        "allows at most",
    );
    assert_eq!(rig.picture(&scene), before);
}

#[test]
fn a_meaningless_camera_or_sky_is_an_error() {
    let mut rig = Rig::new();
    let mut check = |cause, spoil: fn(&mut Scene)| {
        let mut scene = Scene::default();
        spoil(&mut scene);
        refused(rig.renderer.picture(&scene, SIZE), cause);
    };
    check("in radians", |scene| scene.camera.fov_y = 60.0);
    check("near", |scene| scene.camera.near = 0.0);
    check("far", |scene| scene.camera.far = 0.01);
    check("pose", |scene| scene.camera.pose.translation.x = f32::NAN);
    check("haze", |scene| scene.sky.haze = -1.0);
    check("colour", |scene| scene.sky.zenith.g = f32::NAN);
}

#[test]
fn bad_objects_and_lights_are_left_out_with_one_notice() {
    let mut rig = Rig::new();
    let good = Scene::default().with_objects([Object::default()]);
    let mut bad = good.clone();
    bad.objects
        .push(Object::default().with_scale([1.0, f32::NAN, 1.0].into()));
    bad.lights.push(Light::default().with_intensity(f32::NAN));
    assert_eq!(rig.picture(&bad), rig.picture(&good));
    assert!(matches!(
        rig.renderer.take_notices()[..],
        [Notice::InvalidObject { .. }, Notice::InvalidLight { .. }]
    ));
    rig.picture(&bad);
    assert_eq!(rig.renderer.take_notices(), []);
}

#[test]
fn fallbacks_are_announced() {
    let mut rig = Rig::new();
    rig.renderer.set_quality(quality().with_samples(1000));
    let bulb = Light::point(Point3::new(0.0, 5.0, 0.0)).with_shadows(Shadows::Irregular);
    rig.picture(&Scene::default().with_lights(vec![bulb; 9]));
    assert!(matches!(
        rig.renderer.take_notices()[..],
        [
            Notice::QualityChanged { asked: 1000, .. },
            Notice::NoIrregularPointShadows | Notice::NoIrregularShadows,
            Notice::TooManyLights { limit: 8, .. }
        ]
    ));
}

#[test]
fn wrong_names_types_and_data_say_what_is_expected() {
    let rig = Rig::new();
    let other = Rig::new();
    let slot = triangles("things");
    let gain = uniform::<f32>("gain");
    let photo = texture::<Planar>("photo");
    let draw = slot
        .transform(|v| (v.attribute::<Vec3>("position").extend(1.0), ()))
        .shade(|()| photo.sample(Vec2::zeros()) * gain);
    let mut pipeline = rig.load(&[float_target([4, 4]).draw(draw).color(0)]);
    let corners = rig.positions(&[[0.0; 3]; 3]);
    let with = |layout| Batch::new(&Vertices::new(&rig.gpu, &layout, &[0.0; 6]).unwrap());

    refused(pipeline.set(uniform("gian"), 1.0), "there are: gain");
    refused(pipeline.set(uniform("gain"), 1), "must be Float, but Int");
    refused(
        pipeline.add(triangles("thing"), Batch::new(&corners)),
        "there are: things",
    );
    refused(
        pipeline.add(lines("things"), Batch::new(&corners)),
        "must be Triangles",
    );
    refused(
        pipeline.add(slot, with(Layout::new().with::<Vec3>("place"))),
        "there are: place",
    );
    refused(
        pipeline.add(slot, with(Layout::new().with::<Vec2>("position"))),
        "must be Vec3",
    );
    refused(
        pipeline.add(slot, Batch::new(&other.positions(&[]))),
        "another OpenGL context",
    );
    let own = pipeline.outputs()[0].clone();
    refused(own.picture(), "execute its pipeline first");
    refused(pipeline.set_texture(photo, &own), "draws into");

    pipeline
        .add(slot, Batch::new(&corners).with_instances(&corners, 2..4))
        .unwrap();
    refused(pipeline.execute([1, 1]), "uniform `gain` has no value");
    pipeline.set(gain, 1.0).unwrap();
    refused(pipeline.execute([1, 1]), "texture `photo` has no value");
    let dot = Texture::new(&rig.gpu, [1, 1], Format::R8, &[0]).unwrap();
    pipeline.set_texture(photo, &dot).unwrap();
    refused(pipeline.execute([1, 1]), "instances 2..4, but there are 3");

    let layout = Layout::new().with::<Vec3>("position");
    refused(
        Vertices::new(&rig.gpu, &layout, &[0.0; 4]),
        "not a whole number",
    );
    refused(
        Vertices::indexed(&rig.gpu, &layout, &[0.0; 3], &[1]),
        "index 1",
    );
    refused(
        Texture::new(&rig.gpu, [2, 2], Format::Rgba8, &[0; 4]),
        "take 16 bytes",
    );
    refused(dot.write([1, 0], [1, 1], &[0]), "stay inside");

    let mut plan = pipeline.plan().clone();
    plan.programs[0].fragment += "nonsense";
    refused(Pipeline::new(&rig.gpu, plan.clone()), "refused a shader");
    rig.gpu.take_debug_errors();
    plan.programs.clear();
    refused(Pipeline::new(&rig.gpu, plan), "refers to a program");
}

#[test]
fn the_drivers_complaints_are_collected() {
    let mut rig = Rig::new();
    // A context without a window has no framebuffer to present to.
    rig.renderer.draw(&Scene::default(), SIZE).unwrap();
    assert!(!rig.gpu.take_debug_errors().is_empty());
}
