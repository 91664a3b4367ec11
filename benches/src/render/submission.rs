//! The CPU's share of a frame, before any pixel is drawn: what a real GPU would wait for.
//!
//! A software renderer shades vertices inside each draw call, so this runs on Mesa's no-op driver,
//! which takes every call and draws nothing. Mesa picks its driver once in a process.

use std::process::Command;
use std::time::Duration;

use tidewheel::Offscreen;
use tidewheel::prelude::*;
use tidewheel_render::{Gpu, Quality, Renderer};

use super::crowd;
use super::frames::SIZE;
use crate::Outcome;
use crate::timing::{best_times, time_once};

const NO_OP_SWITCH: &str = "GALLIUM_NOOP";
const NO_OP_NAME: &str = "NOOP";
const BUDGET: Duration = Duration::from_secs(3);
/// Frames fall between ticks.
const BLEND: f32 = 0.5;

pub fn driver_is_off() -> bool {
    std::env::var_os(NO_OP_SWITCH).is_some()
}

/// Runs this suite again in a process of its own, where it goes straight to [`report`].
pub fn report_with_driver_off() -> Outcome {
    let status = Command::new(std::env::current_exe()?)
        .args(std::env::args_os().skip(1))
        .env(NO_OP_SWITCH, "true")
        .status()?;
    if !status.success() {
        return Err("the run on the no-op driver failed".into());
    }
    Ok(())
}

pub fn report() -> Outcome {
    let offscreen = Offscreen::new()?;
    let gpu = offscreen.gpu();
    let driver = gpu.name();
    if !driver.contains(NO_OP_NAME) {
        println!(
            "\nThe time before any pixel is not measured: {driver} is not Mesa's no-op driver"
        );
        return Ok(());
    }
    println!("\n| before any pixel | tick | scene | renderer | in all | draw calls |");
    println!("|---|---|---|---|---|---|");
    row(gpu, "still", 100_000, still)?;
    row(gpu, "moving", 10_000, moving)
}

fn cube(place: Point3<f32>) -> Visual {
    Visual::shape(Shape::cuboid(0.05, 0.05, 0.05), Color::RED).placed(place)
}

fn still(g: &SignalGen, place: Point3<f32>, _time: Signal<f32>) {
    g.make(cube(place), attrs![]);
}

fn moving(g: &SignalGen, place: Point3<f32>, time: Signal<f32>) {
    let bobbing = time.map(move |time| place + vector(0.0, 0.2 * (time + place.x).sin(), 0.0));
    g.make(cube(place), attrs![position :< bobbing]);
}

/// Layers of 50 by 50, all in the camera's view.
fn place(number: usize) -> Point3<f32> {
    let [x, y, z] = [number % 50, number / 2_500, number / 50 % 50].map(|step| 0.25 * step as f32);
    point(x - 6.0, y, z - 6.0)
}

fn row(
    gpu: &Gpu,
    name: &str,
    count: usize,
    object: fn(&SignalGen, Point3<f32>, Signal<f32>),
) -> Outcome {
    let mut game = Game::new(|g| {
        let eye = Point3::from(crowd::EYE);
        let centre = Point3::from(crowd::TARGET);
        g.set(g.camera(), attrs![position := eye, target := centre]);
        let time = g.time();
        (0..count).for_each(|number| object(g, place(number), time));
    })?;
    let shown = game.scene(BLEND).objects.len();
    if shown != count {
        return Err(format!("{name}: the scene has {shown} objects, not {count}").into());
    }

    let mut renderer = Renderer::new(gpu, Quality::default());
    let mut calls = 0;
    // As in a window that has been open for two seconds.
    for _ in 0..120 {
        game.tick([])?;
        game.with_scene(BLEND, |_| ());
    }
    let times = best_times(BUDGET, || {
        let tick = time_once(|| Ok(game.tick([])?))?;
        let building = time_once(|| Ok(game.with_scene(BLEND, |scene| scene.objects.len())))?;
        let scene = game.scene(BLEND);
        let before = gpu.draw_calls();
        let drawing = time_once(|| Ok(renderer.texture(&scene, SIZE)?))?;
        calls = gpu.draw_calls() - before;
        Ok([tick, building, drawing])
    })?;
    if let Some(notice) = renderer.take_notices().pop() {
        println!("| {count} {name} | not measured: {notice} | | | | |");
        return Ok(());
    }
    let [tick, scene, drawing] = times.map(|seconds| seconds * 1e3);
    let all = tick + scene + drawing;
    println!(
        "| {count} {name} | {tick:.1} ms | {scene:.1} ms | {drawing:.1} ms | {all:.1} ms | {calls} |"
    );
    Ok(())
}
