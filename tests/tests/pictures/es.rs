//! What OpenGL ES does in place of what it lacks, and what it refuses.

use tidewheel_render::backend::{Batch, Layout, Pipeline, Vertices};
use tidewheel_render::pipeline::*;
use tidewheel_render::{
    GpuError, Light, Material, MeshPoint, Object, Scene, ScenePipeline, Shadows,
};

use crate::resources::draw_calls;
use crate::rig::{Rig, difference, float_target, quality};
use crate::shadows::{MAPPED, sun, yard};

/// Covers the target.
const SHEET: [[f32; 3]; 3] = [[-1.0, -1.0, 0.0], [3.0, -1.0, 0.0], [-1.0, 3.0, 0.0]];

type Corners = [(Expr<Geometry, Vec4>, Expr<Geometry, f32>); 3];

#[track_caller]
fn refused(frame: Framebuffer, feature: Feature) -> String {
    let plan = compile(&[frame.color(0)]).unwrap();
    assert!(plan.es_features().contains(&feature));
    let error = Pipeline::new(&Rig::es().gpu, plan).unwrap_err();
    assert_eq!(error, GpuError::MissingFeature(feature));
    error.to_string()
}

fn reassembled<const M: usize>(
    stage: impl FnOnce(Corners, &mut Emitter<Expr<Geometry, f32>, M>),
) -> Framebuffer {
    let placed = triangles("things").transform(|v| (v.attribute("position"), v.attribute("heat")));
    float_target([1, 1]).draw(placed.reassemble(stage).shade(|heat| heat))
}

#[test]
fn a_geometry_stage_that_needs_its_whole_primitive_is_refused_by_name() {
    let frames = [
        reassembled(|[a, b, _], out| _ = out.emit([a, b])),
        reassembled(|[a, b, c], out| _ = out.emit([a, c, b])),
        reassembled(|[a, b, c], out| _ = out.emit([a, b, (c.0, c.1 * 2.0)])),
        reassembled(|all, out| _ = out.emit(all.map(|(at, _)| (at, all[0].1)))),
        reassembled(|all, out| _ = out.emit(all).only_if(all[0].0.x().gt(0.0))),
    ];
    for frame in frames {
        assert!(refused(frame, Feature::GeometryStage).contains("geometry stage"));
    }
}

#[test]
fn stores_and_copies_of_samples_are_refused() {
    let count = storage_buffer::<i32>("count", Size::square(1));
    refused(
        float_target([1, 1]).with_store(count).cleared(),
        Feature::Stores,
    );

    let base = float_target([1, 1]).with_samples(4).draw(screen(|uv| uv));
    let other = base.draw(screen(|uv| uv.x()).blend(Blend::ADD)).color(0);
    let both = base.draw(screen(|uv| other.sample(uv)));
    refused(both, Feature::MultisampledCopies);
}

#[test]
fn a_multisampled_framebuffer_can_be_read_before_and_after_it_is_drawn_on() {
    let target = Target::new(Size::square(1)).with_color(Format::Rgba16F, [0.0; 4]);
    let base = target
        .with_samples(4)
        .with_depth()
        .draw(screen(|uv| uv.x()));
    let tripled = base.draw(screen(|uv| base.color(0).sample(uv) * 2.0).blend(Blend::ADD));
    let images = [tripled.color(0), base.color(0), base.depth()];
    let all = screen(|uv| {
        let [after, before, depth] = images.map(|image| image.sample(uv).x());
        vec3(after, before, depth)
    });
    for rig in [Rig::new(), Rig::es()] {
        let shown = rig.texels(float_target([1, 1]).draw(all.clone()).color(0));
        assert_eq!(shown, [[1.5, 0.5, 1.0, 1.0]]);
    }
}

/// Each instance goes to the layer that it names, and again, ten times as hot, to the next.
fn scatter() -> Image<Layered> {
    let placed = triangles("things").transform(|v| {
        let layer = v.attribute::<f32>("layer");
        let position = v.attribute::<Vec3>("position").extend(1.0);
        (position, (layer.to_int(), layer + 1.0))
    });
    let sent = placed.reassemble(|corners, out| {
        let (_, (layer, _)) = corners[0];
        out.emit(corners.map(|(at, (_, heat))| (at, heat)))
            .to_layer(layer);
        let tenfold = |heat| repeat(10, Expr::constant(0.0), |sum, _| sum + heat);
        out.emit(corners.map(|(at, (_, heat))| (at, tenfold(heat))))
            .to_layer(layer + 1)
            .only_if(layer.lt(3));
    });
    let target = Target::layered(Size::square(1), 5).with_color(Format::Rgba16F, [0.0; 4]);
    target
        .draw(sent.shade(|heat| heat).blend(Blend::ADD))
        .color(0)
}

#[test]
fn instances_choose_their_layers() {
    for rig in [Rig::new(), Rig::es()] {
        let mut pipeline = rig.load(&[scatter()]);
        let layout = Layout::new().with::<f32>("layer");
        let layers = Vertices::new(&rig.gpu, &layout, &[0.0, 1.0, 3.0]).unwrap();
        let batch = Batch::new(&rig.positions(&SHEET)).with_instances(&layers, 0..3);
        pipeline.add(triangles("things"), batch).unwrap();
        pipeline.execute([1, 1]).unwrap();
        let heat = [0, 1, 2, 3, 4].map(|layer| pipeline.outputs()[0].texels(layer).unwrap()[0][0]);
        assert_eq!(heat, [1.0, 12.0, 20.0, 4.0, 0.0]);
    }
}

#[test]
fn vertices_cannot_choose_their_layers_nor_be_longer_than_a_browser_allows() {
    let rig = Rig::es();
    let mut pipeline = rig.load(&[scatter()]);
    let mut refusal = |layout: Layout, floats: usize| {
        let vertices = Vertices::new(&rig.gpu, &layout, &vec![0.0; floats]).unwrap();
        let instances = rig.positions(&SHEET);
        let batch = Batch::new(&vertices).with_instances(&instances, 0..1);
        let error = pipeline.add(triangles("things"), batch).unwrap_err();
        error.to_string()
    };
    let error = refusal(Layout::new().with::<f32>("layer"), 1);
    assert!(
        error.contains("geometry stage") && error.contains("`layer`"),
        "{error}"
    );
    let long = ["a", "b", "c", "d"]
        .iter()
        .fold(Layout::new(), Layout::with::<Mat4>);
    assert!(refusal(long, 64).contains("at most 255"));
}

#[test]
fn cascades_point_shadows_and_mirrors_look_as_on_the_desktop() {
    let mut rigs = [Rig::new(), Rig::es()];
    for technique in MAPPED {
        let mut scene = yard(sun(45.0).with_shadows(technique));
        let bulb = Light::point([1.0, 4.0, 2.0].into()).with_shadows(technique);
        scene.lights.push(bulb);
        scene.objects[0].scale *= 20.0;
        scene.objects[2].material = Material::mirror();
        let [desktop, es] = rigs.each_mut().map(|rig| {
            rig.renderer
                .set_quality(quality().with_samples(4).with_shadow_map(256, 9));
            rig.picture(&scene)
        });
        assert_eq!(difference(&desktop, &es), 0.0, "{technique:?}");
    }
}

#[test]
fn a_caster_is_drawn_only_onto_the_layers_that_it_touches() {
    let calls = |place: [f32; 3]| {
        let bulb = Light::point([0.0; 3].into()).with_shadows(Shadows::Pcf);
        let cubes = vec![Object::default().with_pose(place.into()); 50];
        let scene = Scene::default().with_lights([bulb]).with_objects(cubes);
        draw_calls(&mut Rig::es(), &scene)
    };
    assert_eq!(calls([0.0, -5.0, -5.0]), calls([0.0, 0.0, -8.0]) + 1);
}

#[test]
fn a_scenes_own_pipeline_can_compute_a_layer() {
    let pipeline = ScenePipeline::new(|scene| {
        let placed = scene.objects.transform(|vertex| {
            let position = MeshPoint::new(vertex).position.extend(1.0);
            (scene.world_to_clip * position, vertex.instance() + 1)
        });
        let sent = placed.reassemble(|corners, out| {
            out.emit(corners.map(|(at, _)| (at, ())))
                .to_layer(corners[0].1);
        });
        let layers = Target::layered(Size::Window, 2).with_color(Format::Rgba8, [0.0; 4]);
        let layers = layers.draw(sent.shade(|()| Expr::<Fragment, f32>::constant(1.0)));
        let frame = Target::new(Size::Window).with_color(Format::Srgba8, [0.0; 4]);
        frame
            .draw(screen(|uv| layers.color(0).sample(uv.extend(1.0))))
            .color(0)
    });
    let scene = Scene::default()
        .with_objects([Object::default()])
        .with_pipeline(pipeline);
    let picture = Rig::es().picture(&scene);
    assert!(picture.rgba().contains(&255));
    assert!(picture == Rig::new().picture(&scene));
}
