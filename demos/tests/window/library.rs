use std::cell::Cell;
use std::rc::Rc;

use tidewheel::prelude::*;
use tidewheel::{Offscreen, OffscreenError, Options, Result};

use crate::process::{folder, picture_size};

#[test]
#[ignore = "needs an X server"]
fn any_thread_runs_one_game_after_another_and_another_context_does_them_no_harm() -> Result<()> {
    let play = |name: &str| {
        let picture = folder(name).join("last.png");
        let mut options = Options::parse(["--ticks", "10", "--size", "320x180"])?;
        options.screenshot = Some(picture.clone());
        let latest = Rc::new(Cell::new(0));
        let noted = latest.clone();
        App::new(name).with_options(options).run(|g| {
            g.effectful((), move |world, ()| noted.set(world.step_number()));
            g.make(Visual::shape(Shape::ball(3.0), Color::RED), attrs![]);
            g.on(g.after(0.1), |_, ()| match Offscreen::new() {
                Ok(_) | Err(OffscreenError::ThreadTaken { .. }) => {}
                Err(other) => panic!("{other}"),
            });
        })?;
        assert_eq!((latest.get(), picture_size(&picture)), (10, [320, 180]));
        Offscreen::new()?;
        Ok(())
    };
    std::thread::spawn(move || play("first").and(play("second")))
        .join()
        .unwrap()
}
