//! The compiler alone, with no GPU.

use tidewheel_render::ir::Command;
use tidewheel_render::pipeline::*;

use crate::rig::float_target;

fn paint<O: Into<Shaded>>(shade: impl FnOnce(Expr<Fragment, Vec2>) -> O) -> Image {
    float_target([4, 4]).draw(screen(shade)).color(0)
}

fn draws(plan: &Plan) -> usize {
    plan.commands
        .iter()
        .filter(|command| matches!(command, Command::Draw(_)))
        .count()
}

#[test]
fn glsl_grows_linearly_and_needs_no_deep_stack() {
    type Step = fn(Expr<Fragment, f32>) -> Expr<Fragment, f32>;
    let steps: [Step; 3] = [|x| x + x, |x| x.sin(), |x| repeat(2, x, |sum, _| sum + x)];
    let on_a_small_stack = std::thread::Builder::new().stack_size(256 * 1024);
    let thread = on_a_small_stack.spawn(move || {
        for step in steps {
            let [short, long] = [1000, 4000].map(|depth| {
                let image = paint(|uv| (0..depth).fold(uv.x(), |x, _| step(x)));
                compile(&[image]).unwrap().programs[0].fragment.len()
            });
            assert!(short < 400_000 && long < 5 * short, "{short}, {long}");
        }
    });
    thread.unwrap().join().unwrap();
}

#[test]
fn glsl_is_readable_and_holds_only_what_is_used() {
    let draw = triangles("things")
        .transform(|v| {
            let normal = v.attribute::<Vec3>("normal");
            let unused = v.attribute::<Vec2>("uv");
            (v.attribute("position"), (normal, unused))
        })
        .shade(|(normal, _)| {
            let facing = || normal.normalize().dot(uniform::<Vec3>("to_light"));
            facing() * (facing() + 1.0)
        });
    let plan = compile(&[float_target([4, 4]).draw(draw).color(0)]).unwrap();
    let expected = "\
#version 330 core
uniform vec3 u_to_light;
in vec3 vertex0;
layout(location = 0) out vec4 color0;

void main() {
    float t1 = dot(normalize(vertex0), u_to_light);
    color0 = vec4(t1 * (t1 + 1.0), 0.0, 0.0, 1.0);
}
";
    assert_eq!(plan.programs[0].fragment, expected);
    assert_eq!(plan.slots[0].attributes.len(), 2);
}

#[test]
fn a_shared_pass_runs_once_an_unused_one_never_and_targets_are_reused() {
    let shared = paint(|uv| uv);
    let _unused = paint(|uv| shared.sample(uv) * 3.0);
    let [left, right] = [1.0, 2.0].map(|gain| paint(|uv| shared.sample(uv) * gain));
    let plan = compile(&[paint(|uv| left.sample(uv) + right.sample(uv))]).unwrap();
    assert_eq!((draws(&plan), plan.textures.len()), (4, 3));

    let chain = (0..1000).fold(shared, |image, _| paint(|uv| image.sample(uv)));
    let plan = compile(&[chain]).unwrap();
    assert_eq!(
        (draws(&plan), plan.textures.len(), plan.programs.len()),
        (1001, 2, 2)
    );
}

#[test]
fn a_plan_prints_and_survives_serialisation() {
    let first = paint(|uv| texture::<Planar>("photo").sample(uv) * uniform::<f32>("gain"));
    let plan = compile(&[paint(|uv| first.with_filter(Filter::Mipmapped).sample(uv))]).unwrap();
    let json = serde_json::to_string(&plan).unwrap();
    assert_eq!(serde_json::from_str::<Plan>(&json).unwrap(), plan);
    let printed = format!("{plan:#}");
    for part in [
        "uniform gain: float",
        "build mipmaps of texture 0",
        "texture(image0",
    ] {
        assert!(printed.contains(part), "{printed}");
    }
}

#[test]
fn meaningless_pipelines_are_refused_with_their_cause() {
    let one = |_| Expr::<Fragment, f32>::constant(1.0);
    let plain = float_target([4, 4]).draw(screen(one));
    let escaped = paint(|uv| {
        let mut leaked = uv.x();
        let _ = repeat(2, uv.x(), |sum, _| std::mem::replace(&mut leaked, sum));
        leaked
    });
    let silent = screen_triangle()
        .reassemble(|_, _: &mut Emitter<(), 3>| {})
        .shade(|()| ());
    let cases = [
        (
            paint(|uv| uv * uniform::<f32>("my gain")),
            "`my gain` cannot name",
        ),
        (
            paint(|uv| uv * uniform::<f32>("a") + uniform::<Vec2>("a")),
            "both as Float and as Vec2",
        ),
        (paint(|uv| (uv, uv)), "gives 2 colours"),
        (paint(|uv| uv.to_int()), "cannot be of type ivec2"),
        (
            paint(|uv| plain.color(0).compare(uv, Compare::Less, 0.5)),
            "used on a colour image",
        ),
        (plain.color(1), "colour image 1"),
        (plain.depth(), "a depth image"),
        (
            plain.draw(screen(one).stencil(Stencil::write(1))).color(0),
            "a stencil image",
        ),
        (plain.draw(silent).color(0), "emits nothing"),
        (float_target([0, 4]).cleared().color(0), "of 0"),
        (texture("photo"), "caller supplies"),
        (escaped, "outside the closure"),
    ];
    for (image, cause) in cases {
        let error = compile(&[image]).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn nothing_that_needs_derivatives_stands_where_it_could_be_skipped() {
    let image: Image = texture("mask");
    let masked = paint(|uv| {
        let hole = uv.x().lt(0.5) | image.sample(uv).w().lt(0.5) | uv.y().dx().lt(0.0);
        Shaded::new(uv).discard_if(hole)
    });
    let glsl = compile(&[masked]).unwrap().programs.remove(0).fragment;
    assert!(glsl.contains("||") && glsl.contains("texture(") && glsl.contains("dFdx("));
    for line in glsl.lines().filter(|line| line.contains("||")) {
        assert!(
            !line.contains("texture(") && !line.contains("dFdx("),
            "{glsl}"
        );
    }
}

#[test]
fn the_longest_chain_of_operations_starts_first() {
    let image = paint(|uv| uv.x().cos().squared() + uv.normalize().y().sqrt().sin().squared());
    let glsl = compile(&[image]).unwrap().programs.remove(0).fragment;
    assert!(
        glsl.find("normalize").unwrap() < glsl.find("cos").unwrap(),
        "{glsl}"
    );
}

#[test]
fn mipmaps_of_depth_are_refused() {
    let depth = float_target([4, 4]).with_depth().cleared().depth();
    let error =
        compile(&[paint(|uv| depth.with_filter(Filter::Mipmapped).sample(uv))]).unwrap_err();
    assert!(error.to_string().contains("mipmaps"), "{error}");
}
