//! Frames and lights a glTF or OBJ model of any size, and plays its animations.

mod wheel;

use tidewheel::prelude::*;

/// The longest side that the model is given, whatever its own units.
const SIZE: f32 = 6.0;
/// The camera's field of view, in radians. A narrow one distorts little.
const LENS: f32 = 0.6;

pub(crate) fn program(g: &SignalGen) {
    show(g, wheel::model());
}

pub(crate) fn show(g: &SignalGen, model: Model) {
    let named = model.clips().chain([("At rest", Clip::REST)]);
    let (names, clips): (Vec<_>, Vec<_>) = named.map(|(name, it)| (name.to_owned(), it)).unzip();
    let count = clips.len();
    let warnings: Vec<_> = model
        .warnings()
        .iter()
        .take(3)
        .map(|it| it.to_string())
        .collect();
    g.make(
        Text::new(warnings.join("\n")).size(14.0).at(Anchor::Top),
        attrs![],
    );
    let model = framed(g, model, clips[0]);

    let chosen = g
        .count(Key::Tab.pressed())
        .map(move |tabs| tabs as usize % count);
    let playing = g.toggle(true, Key::Space.pressed());
    let clock = g.integral(0.0, playing.map(f32::from));
    let clip = chosen.map(move |chosen| clips[chosen]);
    g.make(model, attrs![clip :< clip, time :< clock, fade := 0.2]);
    if count > 1 {
        g.label(
            Anchor::TopLeft,
            chosen.map(move |chosen| names[chosen].clone()),
        );
    }
    let animation = if count > 1 {
        "Tab: next clip · Space: pause · "
    } else {
        ""
    };
    g.hint(format!(
        "Right drag: orbit · Wheel: zoom · {animation}Esc: quit"
    ));
    g.watch("clock", clock);
    g.quit_when(Key::Escape.pressed());
}

/// Stands the model on a floor, and aims the camera at all the room that `clip` takes.
fn framed(g: &SignalGen, model: Model, clip: Clip) -> Model {
    let model = model.fitted(SIZE);
    let [min, max] = model.bounds_during(clip);
    let factor = SIZE / (max - min).max().max(SIZE / 1000.0);
    // The gap keeps a flat model out of the floor.
    let foot = vector((min.x + max.x) / 2.0, min.y, (min.z + max.z) / 2.0);
    let model = model
        .moved(-foot)
        .scaled(factor)
        .moved(vector(0.0, SIZE / 500.0, 0.0));
    let extent = (max - min) * factor;

    let [width, height] = g.snapshot(Window.size()).map(|side| side.max(1) as f32);
    let half_angle = portable::atan(portable::tan(LENS / 2.0) * (width / height).min(1.0));
    let distance = extent.norm().max(SIZE) / 2.0 / portable::sin(half_angle);
    let target = point(0.0, extent.y / 2.0, 0.0);
    let eye = target + vector(0.5, 0.36, 1.0).normalize() * distance;
    g.orbit_camera(Orbit::new(eye, target).all_round());
    g.set(g.camera(), attrs![fov_y := LENS]);
    g.set(g.sun(), attrs![direction := vector(0.45, -1.0, -0.75)]);
    g.set(g.sky(), attrs![ambient := 0.8]);

    let tiles = Material::checker(1.5, Color::hex(0x575d68), Color::hex(0x4e545e));
    let above = g.camera().position().driven().map(|eye| eye.y > 0.0);
    g.make(
        Visual::shape(Shape::cuboid(400.0, 0.5, 400.0), tiles),
        attrs![position := point(0.0, -0.5, 0.0), visible :< above, casts_shadow := false],
    );
    model
}

#[cfg(test)]
mod tests;
