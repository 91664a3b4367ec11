//! Storage buffers, images and atomics.

use std::process::Command as Process;

use tidewheel_render::GpuError;
use tidewheel_render::backend::Pipeline;
use tidewheel_render::ir::Command;
use tidewheel_render::pipeline::*;

use crate::rig::{Rig, float_target};

const SIZE: Size = Size::Fixed([8, 4]);

fn column() -> Expr<Fragment, i32> {
    fragment_position().x().to_int()
}

fn row() -> Expr<Fragment, i32> {
    fragment_position().y().to_int()
}

/// An image of `value` at each index below `count`.
fn chart(count: u32, value: impl FnOnce(Expr<Fragment, i32>) -> Expr<Fragment, i32>) -> Image {
    let draw = screen(|_| value(column()).to_float());
    float_target([count, 1]).draw(draw).color(0)
}

fn integers(texels: Vec<[f32; 4]>) -> Vec<i32> {
    texels.iter().map(|texel| texel[0] as i32).collect()
}

fn counter() -> Store<i32, i32> {
    storage_buffer("counter", Size::square(1))
}

fn count() -> Draw {
    screen(|_| Writes::new().atomic(Atomic::Add, counter(), 0, 1).0)
}

/// A pipeline that counts the pixels of the window.
pub(crate) fn census() -> Image {
    let counted = Target::new(Size::Window)
        .with_store(counter())
        .draw(count());
    chart(1, |_| counted.stored(counter()).get(0))
}

#[test]
fn each_atomic_combines_every_fragment_in_buffers_and_images() {
    type Fold = fn(i32, i32) -> i32;
    let cases: [(Atomic, Fold); 6] = [
        (Atomic::Add, |a, b| a + b),
        (Atomic::Min, i32::min),
        (Atomic::Max, i32::max),
        (Atomic::And, |a, b| a & b),
        (Atomic::Or, |a, b| a | b),
        (Atomic::Xor, |a, b| a ^ b),
    ];
    let rig = Rig::new();
    let size = Size::Fixed([8, 1]);
    let buffer = storage_buffer("b", size);
    let image = storage_image("i", size);
    let both = |write: &dyn Fn(Writes) -> Writes| screen(|_| write(Writes::new()));
    for (atomic, fold) in cases {
        let at = column().extend(0);
        let first = column() * 5 + 3;
        let value = column() * row() * 7 - row() + 1;
        let filled = Target::new(SIZE)
            .with_store(buffer)
            .with_store(image)
            .draw(both(&|e| {
                e.write(buffer, column(), first).write(image, at, first)
            }))
            .draw(both(&|e| {
                let (e, _) = e.atomic(atomic, buffer, column(), value);
                e.atomic(atomic, image, at, value).0
            }));
        let expected = (0..8).map(|x| (0..4).map(|y| x * y * 7 - y + 1).fold(x * 5 + 3, fold));
        let expected = Vec::from_iter(expected);
        let in_buffer = chart(8, |x| filled.stored(buffer).get(x));
        let in_image = chart(8, |x| filled.stored(image).get(x.extend(0)));
        assert_eq!(integers(rig.texels(in_buffer)), expected, "{atomic:?}");
        assert_eq!(integers(rig.texels(in_image)), expected, "{atomic:?}");
    }
}

#[test]
fn a_counter_gives_each_chosen_fragment_a_place_of_its_own() {
    let list = storage_buffer("list", SIZE);
    let append = screen(|_| {
        Writes::new().when(column().lt(3), |effects| {
            effects.when(row().ge(2), |effects| {
                let (effects, place) = effects.atomic(Atomic::Add, counter(), 0, 1);
                effects.write(list, place, row() * 10 + column())
            })
        })
    });
    let target = Target::new(SIZE).with_store(counter()).with_store(list);
    let listed = target.draw(append).stored(list);
    let mut found = integers(Rig::new().texels(chart(7, |index| listed.get(index))));
    found.sort_unstable();
    assert_eq!(found, [0, 20, 21, 22, 30, 31, 32]);
}

#[test]
fn every_type_of_element_comes_back_as_it_was_written() {
    fn check<T: Element>(rig: &Rig, value: T) {
        let buffer = storage_buffer("b", SIZE);
        let image = storage_image("i", SIZE);
        let value = Expr::constant(value);
        let at = IVec2::new(7, 3);
        let write = screen(|_| {
            Writes::new()
                .write(buffer, 31, value)
                .write(image, at, value)
        });
        let filled = Target::new(SIZE)
            .with_store(buffer)
            .with_store(image)
            .draw(write);
        let same = filled.stored(buffer).get(31).eq(value) & filled.stored(image).get(at).eq(value);
        assert_eq!(
            rig.texels(chart(1, |_| same.to_int()))[0][0],
            1.0,
            "{}",
            T::TYPE
        );
    }
    let rig = Rig::new();
    check(&rig, -7);
    check(&rig, u32::MAX);
    check(&rig, 0.1);
    check(&rig, IVec2::new(1, -2));
    check(&rig, IVec4::new(1, -2, 3, i32::MAX));
    check(&rig, Vec2::new(0.1, -2e9));
    check(&rig, Vec4::new(0.1, -2e9, 3.0, 4.0));
}

#[test]
fn writes_repeat_in_loops_and_like_ones_are_not_merged() {
    let add = |effects: Writes| effects.atomic(Atomic::Add, counter(), 0, 1).0;
    let draw = screen(|_| {
        let looped = repeat(column(), add(add(Writes::new())), |effects, _| {
            repeat(2, effects, |effects, _| add(effects))
        });
        (Expr::<Fragment, f32>::constant(0.5), looped)
    });
    let rig = Rig::new();
    let frame = float_target([8, 4]).with_store(counter()).draw(draw);
    let total = rig.texels(chart(1, |_| frame.stored(counter()).get(0)));
    assert_eq!(
        integers(total),
        [4 * (0..8).map(|x| 2 + 2 * x).sum::<i32>()]
    );
    assert_eq!(rig.texels(frame.color(0))[31][0], 0.5);
}

#[test]
fn only_fragments_that_pass_the_depth_test_write() {
    let wall = screen(|_| Shaded::new(()).with_depth(column().lt(3).select(0.1, 1.0)));
    let walled = Target::new(SIZE)
        .with_depth()
        .with_store(counter())
        .draw(wall.depth_write(true));
    let counted = walled.draw(count().depth_test(Compare::LessOrEqual));
    let total = chart(1, |_| counted.stored(counter()).get(0));
    assert_eq!(integers(Rig::new().texels(total)), [5 * 4]);
}

#[test]
fn a_store_is_a_value_that_later_draws_do_not_change() {
    let tally = storage_image("tally", Size::square(1));
    let origin = IVec2::zeros();
    let add = |amount: Expr<Fragment, i32>| {
        let (effects, _) = Writes::new().atomic(Atomic::Add, counter(), 0, amount);
        screen(|_| effects.atomic(Atomic::Add, tally, origin, amount).0)
    };
    let once = Target::new(SIZE)
        .with_store(counter())
        .with_store(tally)
        .draw(add(Expr::constant(1)));
    let twice = once.draw(add(once.stored(counter()).get(0)));
    let rig = Rig::new();
    let in_buffers = chart(2, |x| {
        x.eq(0).select(
            once.stored(counter()).get(0),
            twice.stored(counter()).get(0),
        )
    });
    let in_images = chart(2, |x| {
        x.eq(0).select(
            once.stored(tally).get(origin),
            twice.stored(tally).get(origin),
        )
    });
    assert_eq!(integers(rig.texels(in_buffers)), [32, 32 + 32 * 32]);
    assert_eq!(integers(rig.texels(in_images)), [32, 32 + 32 * 32]);
}

#[test]
fn places_that_do_not_exist_take_nothing_and_read_as_zero() {
    let short = storage_buffer("short", Size::Fixed([2, 1]));
    let write = screen(|_| Writes::new().write(short, column() - 3, column()));
    let written = Target::new(SIZE)
        .with_store(short)
        .draw(write)
        .stored(short);
    let read = chart(6, |x| written.get(x - 2) + written.get(i32::MAX));
    assert_eq!(integers(Rig::new().texels(read)), [0, 0, 3, 4, 0, 0]);
}

#[test]
fn stores_follow_the_window_start_each_frame_empty_and_are_freed() {
    let marks = storage_buffer("marks", Size::Window);
    let mark = screen(|_| {
        let last = uniform::<i32>("pixels").lift() - 1;
        Writes::new().atomic(Atomic::Add, marks, last, 1).0
    });
    let marked = Target::new(Size::Window).with_store(marks).draw(mark);
    let rig = Rig::new();
    let before = rig.gpu.live_objects();
    let last = chart(1, |_| {
        marked
            .stored(marks)
            .get(uniform::<i32>("pixels").lift() - 1)
    });
    let mut pipeline = rig.load(&[last]);
    for [width, height] in [[3, 2], [3, 2], [300, 170], [300, 170], [1, 1]] {
        let pixels = (width * height) as i32;
        pipeline.set(uniform("pixels"), pixels).unwrap();
        pipeline.execute([width, height]).unwrap();
        assert_eq!(integers(pipeline.outputs()[0].texels(0).unwrap()), [pixels]);
    }
    drop(pipeline);
    assert_eq!(rig.gpu.live_objects(), before);
}

#[test]
fn barriers_stand_between_a_write_and_each_later_use_and_nowhere_else() {
    let outline = |image: Image| -> String {
        let commands = compile(&[image]).unwrap().commands;
        let letter = |command: &Command| match command {
            Command::Draw(_) => Some('d'),
            Command::ClearStore(_) => Some('0'),
            Command::CopyStore { .. } => Some('c'),
            Command::Barrier => Some('|'),
            _ => None,
        };
        commands.iter().filter_map(letter).collect()
    };
    let once = float_target([1, 1]).with_store(counter()).draw(count());
    let read = |frame: Framebuffer| frame.stored(counter()).get::<Fragment>(0);
    assert_eq!(outline(chart(1, |x| x)), "d");
    assert_eq!(outline(chart(1, |_| read(once))), "0d|d");
    assert_eq!(
        outline(chart(1, |_| read(once) + read(once.draw(count())))),
        "0d|cd|d"
    );

    let seen = chart(1, |_| read(once));
    let again = screen(|uv| {
        let amount = seen.sample(uv).x().to_int();
        Writes::new().atomic(Atomic::Add, counter(), 0, amount).0
    });
    assert_eq!(outline(once.draw(again).color(0)), "0d|d|d|");
}

#[test]
fn only_programs_that_use_stores_need_a_newer_glsl() {
    let census = census();
    let plan = compile(&[chart(1, |_| census.fetch(IVec2::zeros()).x().to_int())]).unwrap();
    let versions = plan.programs.iter().map(|program| &program.vertex[..12]);
    assert!(versions.eq(["#version 430", "#version 430", "#version 330"]));
    assert_eq!(plan.features(), [Feature::Stores]);
    assert_eq!(compile(&[chart(1, |x| x)]).unwrap().features(), []);
}

/// Mesa reads the version to offer once, so the test runs itself again in another process.
#[test]
fn opengl_3_3_says_that_it_lacks_stores() {
    const OVERRIDE: &str = "MESA_GL_VERSION_OVERRIDE";
    let rig = Rig::new();
    let loaded = Pipeline::new(&rig.gpu, compile(&[census()]).unwrap());
    if std::env::var_os(OVERRIDE).is_some() {
        assert!(!rig.gpu.supports(Feature::Stores));
        assert_eq!(
            loaded.unwrap_err(),
            GpuError::MissingFeature(Feature::Stores)
        );
        return;
    }
    assert!(rig.gpu.supports(Feature::Stores) && loaded.is_ok());
    let mut old = Process::new(std::env::current_exe().unwrap());
    let output = old.arg("opengl_3_3_says").env(OVERRIDE, "3.3FC").output();
    let printed = String::from_utf8(output.unwrap().stdout).unwrap();
    assert!(printed.contains("ok. 1 passed"), "{printed}");
}

#[test]
fn misused_stores_are_refused_with_their_cause() {
    let blank = || float_target([1, 1]);
    let counting = || blank().with_store(counter());
    let discarding =
        screen(|uv| Shaded::new(Writes::new().write(counter(), 0, 1)).discard_if(uv.x().gt(0.5)));
    let floats = storage_buffer::<f32>("counter", Size::square(1));
    let empty = storage_image::<f32>("empty", Size::square(0));
    let cases = [
        (blank().draw(count()), "a store `counter` of int"),
        (
            blank().with_store(floats).draw(count()),
            "a store `counter` of int",
        ),
        (
            counting().with_store(floats).cleared(),
            "two stores of one name",
        ),
        (blank().with_store(empty).cleared(), "of 0"),
        (counting().draw(discarding), "use `Writes::when`"),
    ];
    for (frame, cause) in cases {
        let error = compile(&[frame.color(0)]).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn sizes_and_counts_over_the_gpus_limits_are_refused() {
    let rig = Rig::new();
    let vast = Size::square(u32::MAX);
    let blank = || float_target([1, 1]);
    let many = Vec::from_iter((0..200).map(|i| storage_buffer::<i32>(format!("s{i}"), SIZE)));
    let crowded = many
        .iter()
        .fold(blank(), |target, &store| target.with_store(store));
    let write_all = screen(|_| {
        many.iter()
            .fold(Writes::new(), |e, &store| e.write(store, 0, 1))
    });
    let cases = [
        (
            blank()
                .with_store(storage_buffer::<Vec4>("b", vast))
                .cleared(),
            "buffer in bytes",
        ),
        (
            blank()
                .with_store(storage_image::<f32>("i", vast))
                .cleared(),
            "side of a storage image",
        ),
        (crowded.draw(write_all), "number of storage buffers"),
        (float_target([1, u32::MAX]).cleared(), "side of an image"),
        (blank().with_samples(1000).cleared(), "number of samples"),
    ];
    for (frame, cause) in cases {
        let loaded = Pipeline::new(&rig.gpu, compile(&[frame.color(0)]).unwrap());
        let error = loaded.and_then(|mut pipeline| pipeline.execute([1, 1]));
        let error = error.unwrap_err().to_string();
        assert!(
            error.contains(cause) && error.contains("at most"),
            "{error}"
        );
    }
}
