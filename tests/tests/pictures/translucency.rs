use std::f32::consts::TAU;

use nalgebra::{Point3, Vector3};
use tidewheel_render::pipeline::*;
use tidewheel_render::technique::Dipole;
use tidewheel_render::{
    Color, Light, Mesh, MeshData, Notice, Object, Scene, Shadows, Translucency,
};

use crate::ray_cast::Solid;
use crate::rig::{Rig, float_target, light_on, matt, night, quality};

/// Marble's response along a flat surface, at distances `step` apart that start at half a step.
fn marble_response(rig: &Rig, count: u32, step: f32) -> Vec<Vec3> {
    let marble = Translucency::MARBLE;
    let [scattering, absorption] = [marble.scattering, marble.absorption].map(Expr::constant);
    let dipole = Dipole::new(
        scattering,
        absorption,
        Expr::constant(marble.refractive_index),
    );
    let offset = fragment_position().x() * step * Vec3::x();
    let draw = screen(|_| dipole.response(offset, Expr::constant(Vec3::y())));
    let texels = rig.texels(float_target([count, 1]).draw(draw).color(0));
    texels.into_iter().map(|it| Vec4::from(it).xyz()).collect()
}

#[test]
fn marbles_dipole_has_the_known_value_and_integral() {
    let rig = Rig::new();
    let at_one = marble_response(&rig, 1, 2.0)[0];
    assert!(
        (at_one - Vec3::new(0.03485, 0.03433, 0.03368)).amax() < 1e-5,
        "{at_one:?}"
    );

    let step = 0.02;
    let rings = marble_response(&rig, 4096, step).into_iter().enumerate();
    let total: Vec3 = rings
        .map(|(i, it)| it * (TAU * (i as f32 + 0.5) * step * step))
        .sum();
    assert!(
        (total - Vec3::new(0.8302, 0.7910, 0.7526)).amax() < 3e-4,
        "{total:?}"
    );
}

/// Its front is flat, and it thickens from nothing at x = -20 to 10 at x = 20. It is lit from behind.
fn wedge(translucency: Option<Translucency>) -> Scene {
    let mut data = Mesh::cuboid(20.0, 20.0, 5.0).unwrap().data().clone();
    for p in &mut data.positions {
        *p = Point3::new(p.x, p.y, (p.z - 5.0) * (p.x + 20.0) / 40.0);
    }
    let mesh = Mesh::new(MeshData::new(data.positions, data.triangles)).unwrap();
    let mut material = matt(Color::WHITE);
    material.translucency = translucency;
    night([0.0, 0.0, 40.0], [0.0; 3])
        .with_objects([Object::new(mesh, material)])
        .with_lights([Light::directional(Vector3::z()).with_shadows(Shadows::Pcf)])
}

fn profile(rig: &mut Rig, scene: &Scene) -> Vec<Vector3<f32>> {
    let picture = rig.picture(scene);
    Vec::from_iter((-7..=7).map(|step| light_on(&picture, scene, [step as f32 * 2.0, 0.0, 0.0])))
}

#[test]
fn a_wedge_lit_from_behind_dims_steadily_with_its_thickness() {
    let mut rig = Rig::new();
    rig.renderer.set_quality(quality().with_shadow_map(256, 1));
    let marble = profile(&mut rig, &wedge(Some(Translucency::MARBLE)));
    assert!(
        marble.is_sorted_by(|thin, thick| thin.x > thick.x),
        "{marble:?}"
    );
    assert!(marble[0].x > 0.1 && marble[0].x > 4.0 * marble[14].x && marble[14].x > 0.0);

    // Skin lets red through, and jade green.
    assert_eq!(
        profile(&mut rig, &wedge(Some(Translucency::SKIN)))[3].imax(),
        0
    );
    assert_eq!(
        profile(&mut rig, &wedge(Some(Translucency::JADE)))[3].imax(),
        1
    );

    assert!(
        profile(&mut rig, &wedge(None))
            .iter()
            .all(|it| it.max() == 0.0)
    );
    let mut shaded = wedge(Some(Translucency::MARBLE));
    let screen = Solid::Cuboid([0.0, 0.0, -20.0], [30.0, 30.0, 1.0]);
    shaded.objects.push(screen.object(matt(Color::BLACK)));
    assert!(profile(&mut rig, &shaded).iter().all(|it| it.max() == 0.0));
}

#[test]
fn a_meaningless_translucency_is_announced() {
    let mut rig = Rig::new();
    rig.picture(&wedge(Some(Translucency::MILK.scaled(0.0))).with_lights([]));
    assert!(matches!(
        rig.renderer.take_notices()[..],
        [Notice::InvalidObject { .. }]
    ));
}
