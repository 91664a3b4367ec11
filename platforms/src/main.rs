//! Watches all that a platform gives a game, and has a key for each thing that a game can ask of it.
//!
//! Its one argument, if any, is the picture to load in place of its own.

use tidewheel::prelude::*;
use tidewheel::render::Quality;
use tidewheel::{Options, Touch, files};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut options = Options::from_env()?;
    let path = options.arguments.pop();
    let picture = Bitmap::load(path.unwrap_or("assets/checks.png".into()))?;
    let word = String::from_utf8(files::read("assets/a word #1.txt")?)?;
    let app = App::new("Probe").with_size(480, 320);
    app.with_options(options).run(|g| {
        g.watch("word", constant(word));
        scenery(g, picture.clone());
        input(g);
        window(g, picture);
        sound(g);
        failures(g);
        keeping(g);
        g.quit_when(Key::Q.pressed());
    })?;
    Ok(())
}

fn scenery(g: &SignalGen, picture: Bitmap) {
    let floor = g.make(Body::fixed(Shape::cuboid(9.0, 0.5, 9.0)), attrs![]);
    let block = Body::fixed(Shape::cuboid(2.0, 2.0, 2.0)).at(2.0, 2.5, 0.0);
    g.show(floor, Color::GRAY);
    g.show(g.make(block, attrs![]), picture);
    g.hint("Probe");
}

fn input(g: &SignalGen) {
    g.watch("size", Window.size());
    g.watch("scale", Window.scale());
    g.watch("focused", Window.focused());
    g.watch("space", Key::Space.down());
    g.watch("pointer", Mouse.position());
    g.watch("left", MouseButton::Left.down());
    g.watch("right", MouseButton::Right.down());
    let wheel = g.transfer_mut(0.0, Mouse.wheel(), |notches, sum| *sum += notches);
    g.watch("wheel", wheel);
    g.watch("fingers", Touch.fingers());
    g.watch("south", PadButton::South.down());
    g.watch("stick", Pad(0).stick(PadAxis::LeftY));
    let looking = g.toggle(false, Key::L.pressed());
    let look = g.look(Look::default(), looking);
    g.watch("heading", look.map(|look| look.heading));
}

fn window(g: &SignalGen, picture: Bitmap) {
    let dress = Key::D.pressed();
    let pointer = CursorIcon::Picture(picture.clone(), [4, 4]);
    g.set(
        Window,
        attrs![
            title :< dress.then_some("Dressed é <b>".to_owned()),
            icon :< dress.then_some(Some(picture)),
            cursor :< dress.then_some(CursorIcon::Crosshair),
            cursor :< Key::C.pressed().then_some(pointer),
            vsync :< Key::V.pressed().then_some(false),
            fullscreen :< (!Window.fullscreen()).when(Key::F.pressed()),
            quality :< Key::H.pressed().then_some(Some(Quality::default())),
            quality :< Key::J.pressed().then_some(None),
        ],
    );
    g.watch("fullscreen", Window.fullscreen());
}

fn sound(g: &SignalGen) {
    let second =
        (0..48_000).map(|at| portable::sin(std::f32::consts::TAU * at as f32 / 96.0) / 2.0);
    let tone = Sound::from_samples(48_000, second.map(|level| [level; 2]));
    g.play_loop(tone, attrs![]);
}

fn keeping(g: &SignalGen) {
    let saved = g.stored("saved", 0_u32);
    g.set(
        saved,
        attrs![value :< (saved.value() + 1).when(Key::S.pressed())],
    );
    g.watch("saved", saved.value());
    g.watch("save_failure", g.save_failure());

    let files = Key::O
        .pressed()
        .then_some("keep.obj")
        .merge(Key::M.pressed().then_some("moat.obj"));
    g.on(files, |g, file| {
        let level = g.load::<Model>(format!("assets/later/{file}"));
        g.watch(
            "warnings",
            level.value().map_some(|level| level.warnings().len()),
        );
        g.watch("progress", level.progress());
        g.watch("load_failure", level.failure());
    });
}

fn failures(g: &SignalGen) {
    g.effectful(Key::P.pressed(), |_, pressed| {
        assert!(!pressed, "<i>on purpose</i>");
    });
    g.switch(1.0, Key::E.pressed().then_some(-1.0), |g, radius| {
        g.make(Body::sensor(Shape::ball(radius)), attrs![]);
    });
}
