//! The engine's particles, built from their own source as if by another crate.

use tidewheel::Result;
use tidewheel::prelude::*;

#[expect(
    dead_code,
    unreachable_pub,
    unused_imports,
    reason = "one test uses little of it"
)]
#[path = "../../../engine/src/scene/particles/mod.rs"]
mod particles;

#[test]
fn particles_built_outside_the_engine_do_what_its_own_do() -> Result<()> {
    let places = || Key::Space.pressed().then_some(point(1.0, 2.0, 3.0));
    let mut games = [
        Game::new(|g| {
            g.particles(Particles::new(Color::RED), places());
            g.make(
                Particles::new(Color::BLUE),
                attrs![attached_to := g.camera().into()],
            );
        })?,
        Game::new(|g| {
            particles::Particles::new(Color::RED).burst_at(g, places());
            let stream = particles::Particles::new(Color::BLUE);
            g.make(stream, attrs![attached_to := g.camera().into()]);
        })?,
    ];
    for game in &mut games {
        game.tick([Input::press(Key::Space)])?;
        game.idle(9)?;
    }
    let [inside, outside] = games.map(|game| game.scene(1.0).objects);
    assert_eq!(inside.len(), 21);
    assert_eq!(inside, outside);
    Ok(())
}
