//! Targets, state and geometry, each through a small pipeline.

use tidewheel_render::backend::{Batch, GpuError, Layout, Pipeline, Texture, Vertices};
use tidewheel_render::pipeline::*;

use crate::rig::{Rig, float_target};

fn constant(value: f32) -> Draw {
    screen(|_| Expr::<Fragment, f32>::constant(value))
}

fn reds(texels: Vec<[f32; 4]>) -> Vec<f32> {
    texels.iter().map(|texel| texel[0]).collect()
}

#[test]
fn a_framebuffer_is_a_value_that_can_be_sampled_and_drawn_on_many_times() {
    let rig = Rig::new();
    let base = float_target([1, 1]).with_stencil().draw(constant(1.0));
    let doubled = base.draw(screen(|uv| base.color(0).sample(uv)).blend(Blend::ADD));
    let raised = base.draw(constant(10.0).blend(Blend::ADD));
    let mut pipeline = rig.load(&[doubled.color(0), raised.color(0), base.color(0)]);
    for _ in 0..2 {
        pipeline.execute([1, 1]).unwrap();
        let outputs = pipeline
            .outputs()
            .iter()
            .map(|output| output.texels(0).unwrap()[0][0]);
        assert_eq!(Vec::from_iter(outputs), [2.0, 11.0, 1.0]);
    }
}

#[test]
fn one_pass_fills_several_images_whose_size_follows_the_window() {
    let rig = Rig::new();
    let target = Target::new(Size::WindowOver(2))
        .with_color(Format::R32F, [0.0; 4])
        .with_color(Format::Rg32F, [0.0; 4]);
    let both = target.draw(screen(|uv| (uv.x(), uv.yx() * 8.0)));
    let mut pipeline = rig.load(&[both.color(0), both.color(1)]);
    pipeline.execute([100, 100]).unwrap();
    pipeline.execute([3, 1]).unwrap();
    assert_eq!(reds(pipeline.outputs()[0].texels(0).unwrap()), [0.25, 0.75]);
    assert_eq!(
        pipeline.outputs()[1].texels(0).unwrap()[1],
        [4.0, 6.0, 0.0, 1.0]
    );
}

#[test]
fn stencil_discard_and_written_depth_mask_later_draws() {
    let rig = Rig::new();
    let mask = screen(|uv| Shaded::new(()).discard_if(uv.x().lt(0.25)));
    let ramp = screen(|uv| Shaded::new(()).with_depth(uv.x())).depth_write(true);
    let inside = screen(|uv| Shaded::new(uv.y()).with_depth(Expr::constant(0.75)))
        .depth_test(Compare::Greater)
        .stencil(Stencil::test(Compare::Equal, 7));
    let masked = float_target([4, 1])
        .with_stencil()
        .draw(mask.stencil(Stencil::write(7)));
    assert_eq!(
        reds(rig.texels(masked.draw(ramp).draw(inside).color(0))),
        [0.0, 0.5, 0.5, 0.0]
    );
}

#[test]
fn mipmaps_are_built_for_drawn_and_supplied_images() {
    let rig = Rig::new();
    let drawn = float_target([4, 4])
        .draw(screen(|uv| uv.x().step(0.75)))
        .color(0);
    let supplied = texture("supplied");
    let mean = |image: Image| {
        image
            .with_filter(Filter::Mipmapped)
            .sample_level(Vec2::zeros(), 2.0)
            .x()
    };
    let means = screen(|_| vec2(mean(drawn), mean(supplied)));
    let mut pipeline = rig.load(&[float_target([1, 1]).draw(means).color(0)]);
    let bytes = Texture::new(&rig.gpu, [2, 1], Format::R8, &[0, 0]).unwrap();
    pipeline.set_texture(supplied, &bytes).unwrap();
    for (byte, expected) in [(0, 0.0), (255, 0.5)] {
        bytes.write([1, 0], [1, 1], &[byte]).unwrap();
        pipeline.execute([1, 1]).unwrap();
        let [drawn, supplied, ..] = pipeline.outputs()[0].texels(0).unwrap()[0];
        assert!(
            drawn == 0.25 && (supplied - expected).abs() < 0.01,
            "{drawn}, {supplied}"
        );
    }
}

#[test]
fn a_geometry_stage_chooses_layers() {
    let rig = Rig::new();
    let spread = screen_triangle().reassemble(|corners, out| {
        for layer in 0..3 {
            let value = Expr::<Geometry, i32>::constant(layer + 5);
            out.emit(corners.map(|(at, _)| (at, value)))
                .to_layer(layer)
                .only_if(value.ne(6));
        }
    });
    let target = Target::layered(Size::square(2), 3).with_color(Format::R32F, [-1.0; 4]);
    let layers = target.draw(spread.shade(|value| value.to_float())).color(0);
    let row =
        screen(|uv| layers.sample(uv.extend(fragment_position().x().floor())) * layers.size().x());
    assert_eq!(
        reds(rig.texels(float_target([3, 1]).draw(row).color(0))),
        [10.0, -2.0, 14.0]
    );
}

#[test]
fn varyings_are_smooth_flat_or_even_on_the_screen() {
    let rig = Rig::new();
    let draw = triangles("slope")
        .transform(|v| {
            let position = v.attribute::<Vec3>("position");
            let w = position.z();
            (
                (position.xy() * w).extend(0.0).extend(w),
                (w, Flat(w), NoPerspective(w)),
            )
        })
        .shade(|(smooth, flat, even)| vec3(smooth, flat, even));
    let mut pipeline = rig.load(&[float_target([1, 1]).draw(draw).color(0)]);
    let corners = rig.positions(&[[-1.0, -1.0, 1.0], [1.0, -1.0, 1.0], [0.0, 1.0, 3.0]]);
    pipeline
        .add(triangles("slope"), Batch::new(&corners))
        .unwrap();
    pipeline.execute([1, 1]).unwrap();
    let shown = Vec4::from(pipeline.outputs()[0].texels(0).unwrap()[0]);
    assert!(
        (shown - Vec4::new(1.5, 3.0, 2.0, 1.0)).amax() < 1e-4,
        "{shown:?}"
    );
}

#[test]
fn batches_override_uniforms_take_instances_and_can_be_removed() {
    let rig = Rig::new();
    let dots = points("dots");
    let value = uniform::<f32>("value");
    let draw = dots
        .transform(|v| {
            (
                (v.attribute::<Vec3>("position") + v.attribute::<f32>("x") * Vec3::x()).extend(1.0),
                (),
            )
        })
        .shade(|()| value.lift());
    let mut pipeline = rig.load(&[float_target([4, 1]).draw(draw).color(0)]);
    let places = [-0.75, -0.25, 0.25, 0.75];
    let places = Vertices::new(&rig.gpu, &Layout::new().with::<f32>("x"), &places).unwrap();
    let batch = |range| Batch::new(&rig.positions(&[[0.0; 3]])).with_instances(&places, range);
    pipeline.set(value, 1.0).unwrap();
    let first = pipeline.add(dots, batch(0..1).with(value, 2.0)).unwrap();
    pipeline.add(dots, batch(2..4)).unwrap();
    for (expected, present) in [([2.0, 0.0, 1.0, 1.0], true), ([0.0, 0.0, 1.0, 1.0], false)] {
        pipeline.execute([1, 1]).unwrap();
        assert_eq!(reds(pipeline.outputs()[0].texels(0).unwrap()), expected);
        assert_eq!(pipeline.remove(first), present);
    }
}

#[test]
fn subtraction_takes_the_stored_value_from_the_new_one() {
    let blend = Blend::new(BlendOp::Subtract, BlendFactor::One, BlendFactor::One);
    let stored = float_target([1, 1]).draw(constant(1.0));
    let difference = stored.draw(constant(5.0).blend(blend));
    assert_eq!(reds(Rig::new().texels(difference.color(0))), [4.0]);
}

#[test]
fn a_draw_with_more_images_than_one_stage_can_read_is_over_the_limit() {
    let images = (0..40_u8).map(|shade| float_target([1, 1]).draw(constant(shade.into())).color(0));
    let total = screen(|uv| {
        images
            .map(|image| image.sample(uv))
            .reduce(|a, b| a + b)
            .unwrap()
    });
    let plan = compile(&[float_target([1, 1]).draw(total).color(0)]).unwrap();
    let error = Pipeline::new(&Rig::new().gpu, plan).unwrap_err();
    assert!(matches!(error, GpuError::OverLimit { .. }), "{error}");
}

#[test]
fn a_depth_texture_that_is_given_cannot_have_mipmaps() {
    let rig = Rig::new();
    let input = texture::<Planar>("depth");
    let mut first = rig.load(&[float_target([4, 4]).with_depth().cleared().depth()]);
    let blurred = screen(|uv| input.with_filter(Filter::Mipmapped).sample(uv));
    let mut second = rig.load(&[float_target([1, 1]).draw(blurred).color(0)]);
    first
        .execute([1, 1])
        .and(second.set_texture(input, &first.outputs()[0]))
        .unwrap();
    assert!(
        second
            .execute([1, 1])
            .unwrap_err()
            .to_string()
            .contains("mipmaps")
    );
}
