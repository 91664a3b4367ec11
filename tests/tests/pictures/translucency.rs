use std::f32::consts::TAU;

use nalgebra::{Point3, Vector3};
use tidewheel_render::pipeline::*;
use tidewheel_render::technique::Dipole;
use tidewheel_render::{
    Color, Light, Mesh, MeshData, Notice, Object, Scene, Shadows, Translucency,
};

use crate::ray_cast::Solid;
use crate::rig::{Rig, float_target, light_on, matt, night, quality, shipped_qualities};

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

/// The dipole's response, summed over a slab's lit face, at `depth` below that face, which must
/// be at least twice the source's depth.
fn dipole_sum(material: Translucency, channel: usize, depth: f32) -> f32 {
    let n = material.refractive_index;
    let absorption = material.absorption[channel];
    let extinction = material.scattering[channel] + absorption;
    let attenuation = (3.0 * absorption * extinction).sqrt();
    let fresnel = -1.440 / (n * n) + 0.710 / n + 0.668 + 0.0636 * n;
    let below = 1.0 / extinction;
    let above = below * (1.0 + 4.0 / 3.0 * (1.0 + fresnel) / (1.0 - fresnel));
    // Over a plane at the distance h from a pole, z (σ d + 1) exp(-σ d) / d³ sums to this.
    let pole = |z: f32, h: f32| TAU * z * (-attenuation * h).exp() / h;
    let poles = pole(below, (depth - below).abs()) + pole(above, depth + above);
    material.scattering[channel] / extinction / (2.0 * TAU) * poles
}

/// The light that translucency adds at the middle of a wide slab's face, as a share of what enters.
/// With no `depth` that face is lit, and otherwise the one so far behind it.
fn rendered_sum(
    rig: &mut Rig,
    material: Option<Translucency>,
    depth: f32,
    entering: f32,
) -> Vector3<f32> {
    let index = material.map_or(1.0, |it| it.refractive_index);
    let transmitted = 1.0 - ((index - 1.0) / (index + 1.0)).powi(2);
    let direction = if depth == 0.0 {
        -Vector3::z()
    } else {
        Vector3::z()
    };
    let light = Light::directional(direction).with_shadows(Shadows::Off);
    let slab = Solid::Cuboid([0.0; 3], [100.0, 100.0, depth.max(1.0) / 2.0]);
    let mut scene = night([0.0, 0.0, 40.0], [0.0; 3])
        .with_objects([slab.object(matt(Color::WHITE))])
        .with_lights([light.with_intensity(entering / transmitted)]);
    let opaque = light_on(&rig.picture(&scene), &scene, [0.0; 3]);
    scene.objects[0].material.translucency = material;
    (light_on(&rig.picture(&scene), &scene, [0.0; 3]) - opaque) / entering
}

#[test]
fn a_lit_face_of_marble_gives_back_the_dipoles_integral() {
    let mut rig = Rig::new();
    let integral = Vector3::new(0.8302, 0.7910, 0.7526);
    for quality in shipped_qualities() {
        rig.renderer.set_quality(quality);
        let marble = rendered_sum(&mut rig, Some(Translucency::MARBLE), 0.0, 0.35);
        assert!((marble - integral).amax() < 0.025, "{marble:?}");
        assert_eq!(rendered_sum(&mut rig, None, 0.0, 0.35), Vector3::zeros());
    }
}

#[test]
fn a_slab_lit_from_behind_passes_what_the_dipole_says() {
    let mut rig = Rig::new();
    for quality in shipped_qualities() {
        rig.renderer.set_quality(quality);
        for material in [
            Translucency::MARBLE,
            Translucency::JADE,
            Translucency::WAX,
            Translucency::SKIN,
        ] {
            for depth in [3.0, 8.0] {
                let expected = Vector3::from_fn(|channel, _| dipole_sum(material, channel, depth));
                let rendered = rendered_sum(&mut rig, Some(material), depth, 0.5 / expected.max());
                let error = (rendered - expected).amax() / expected.max();
                println!("{error:.3} at {depth} of {material:?}");
                assert!(error < 0.03, "{rendered:?} for {expected:?}");
            }
        }
    }
}
