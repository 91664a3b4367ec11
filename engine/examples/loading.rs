//! A level that loads while the game runs, behind a bar that fills. R drops it all and loads it
//! again, and M asks for a file that is not there.

use tidewheel::prelude::*;

fn main() -> tidewheel::Result<()> {
    App::new("Loading").run(keep("engine/examples/assets"))
}

pub(crate) fn keep(folder: &'static str) -> impl FnOnce(&SignalGen) {
    move |g| {
        g.orbit_camera(Orbit::new(point(3.0, 4.5, 9.0), point(0.0, 1.2, -1.0)));
        g.hint("R: load it again · M: load one that is missing");
        let again = g.action(Action::new("again").on(Key::R)).pressed();
        let missing = Key::M.pressed().then_some("moat.obj");
        let file = again.then_some("keep.obj").merge(missing);
        g.switch("keep.obj", file, move |g, file| level(g, folder, file));
    }
}

/// All that it loads is freed when its scope ends, unless another has asked for the same.
fn level(g: &SignalGen, folder: &str, file: &str) {
    let walls = g.load::<Model>(format!("{folder}/{file}"));
    let knight = g.load::<Model>(format!("{folder}/knight.gltf"));
    let banner = g.load::<Bitmap>(format!("{folder}/banner.png"));
    let fanfare = g.load::<Sound>(format!("{folder}/fanfare.wav"));

    let sum = walls.progress() + knight.progress() + banner.progress() + fanfare.progress();
    let progress = g.memo(sum / 4.0);
    let failure = walls.failure().merge(knight.failure());
    let failure = failure.merge(banner.failure()).merge(fanfare.failure());
    let all = (
        walls.value(),
        knight.value(),
        banner.value(),
        fanfare.value(),
    );
    let ready = g.first(all.map(|(a, b, c, d)| Some((a?, b?, c?, d?))));
    g.watch("progress", progress);

    g.until(ready, |g| {
        let screen = g.make(Panel::column(), attrs![]);
        g.label(screen, failure.unwrap_or("Loading".to_owned()));
        g.gauge(screen, Color::YELLOW, progress);
    });
    g.on(ready, |g, (walls, knight, banner, fanfare)| {
        g.make(&walls, attrs![]);
        let swing = knight.clip("swing").unwrap_or_default();
        g.make(&knight, attrs![clip := swing, time :< g.time()]);
        for x in [-2.25, 2.25] {
            let cloth = Visual::shape(Shape::cuboid(0.55, 0.8, 0.02), banner.clone());
            g.make(cloth.at(x, 1.4, -3.55), attrs![]);
        }
        g.play_now(fanfare);
    });
}
