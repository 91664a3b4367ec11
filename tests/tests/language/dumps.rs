//! A plan as text, as a graph and as JSON.

use tidewheel_render::GpuError;
use tidewheel_render::backend::Pipeline;
use tidewheel_render::pipeline::*;
use tidewheel_render::technique::cube_background;

use crate::rig::{Rig, float_target};
use crate::stores::census;

#[test]
fn a_plan_read_back_from_json_is_the_same_and_runs() {
    let plan = compile(&[census()]).unwrap();
    let copy: Plan = serde_json::from_str(&serde_json::to_string(&plan).unwrap()).unwrap();
    assert_eq!(copy, plan);
    let rig = Rig::new();
    let loaded = Pipeline::new(&rig.gpu, copy.clone());
    if rig.gpu.is_es() {
        assert_eq!(
            loaded.unwrap_err(),
            GpuError::MissingFeature(Feature::Stores)
        );
    } else {
        let mut pipeline = loaded.unwrap();
        pipeline.execute([7, 5]).unwrap();
        assert_eq!(pipeline.outputs()[0].texels(0).unwrap()[0][0], 35.0);
    }

    let mut spoilt = copy;
    spoilt.stores.clear();
    let error = Pipeline::new(&rig.gpu, spoilt).unwrap_err().to_string();
    assert!(error.contains("refers to a store"), "{error}");
}

#[test]
fn a_plan_keeps_and_prints_what_stands_in_for_its_geometry_stage() {
    let cube = Target::cube(1).with_color(Format::Rgba32F, [0.0; 4]);
    let plan = compile(&[cube.draw(cube_background(|ray| ray)).color(0)]).unwrap();
    assert!(format!("{plan:#}").contains("vertex on OpenGL ES\n#version 300 es"));
    let copy = serde_json::from_str(&serde_json::to_string(&plan).unwrap()).unwrap();
    let rig = Rig::es();
    let mut pipeline = Pipeline::new(&rig.gpu, copy).unwrap();
    pipeline.execute([1, 1]).unwrap();
    let below = Vec4::from(pipeline.outputs()[0].texels(3).unwrap()[0]);
    assert!((below.xyz() + Vec3::y()).amax() < 1e-5, "{below:?}");
}

#[test]
fn a_plan_prints_its_commands_and_on_request_its_glsl() {
    let plan = compile(&[census()]).unwrap();
    let commands = "\
clear store 0
on target 0
  clear to []
  draw one triangle with program 0, writing store 0
on target 1
  clear to [[0.0, 0.0, 0.0, 0.0]]
barrier
  draw one triangle with program 1, reading store 0
";
    assert!(plan.to_string().contains(commands), "{plan}");
    assert!(!plan.to_string().contains("atomicAdd"));
    assert!(format!("{plan:#}").contains("atomicAdd(buffer0[0], 1);"));
}

#[test]
fn the_graph_follows_the_data_through_reused_textures() {
    let paint = |source: Image| float_target([4, 4]).draw(screen(|uv| source.sample(uv)));
    let chain = (0..2).fold(paint(texture("a \"photo\"")), |frame, _| {
        paint(frame.color(0))
    });
    let things = triangles("things").transform(|v| (v.attribute("position"), ()));
    let plan = compile(&[chain.draw(things.shade(|()| ())).color(0)]).unwrap();
    let expected = r#"digraph pipeline {
    rankdir = LR;
    slot0 [label = "things", shape = ellipse];
    input0 [label = "a \"photo\"", shape = note];
    step2 [label = "program 0", shape = box];
    step5 [label = "program 0", shape = box];
    step8 [label = "program 0", shape = box];
    step9 [label = "program 1", shape = box];
    output0 [label = "output 0", shape = doubleoctagon];
    input0 -> step2;
    slot0 -> step9;
    step2 -> step5 [label = "texture 0", style = solid];
    step5 -> step8 [label = "texture 1", style = solid];
    step8 -> step9 [label = "texture 0", style = dashed];
    step9 -> output0 [label = "texture 0", style = solid];
}
"#;
    assert_eq!(plan.to_graphviz(), expected);
}

#[test]
fn a_plan_with_a_nul_in_a_name_is_refused() {
    let tinted = screen(|uv| uv * uniform::<f32>("gain"));
    let mut plan = compile(&[float_target([1, 1]).draw(tinted).color(0)]).unwrap();
    plan.uniforms[0].name.push('\0');
    assert!(Pipeline::new(&Rig::new().gpu, plan).is_err());
}
