//! Running a game with no window, as fast as possible.

use std::time::Duration;

use tidewheel_render::Gpu;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::{WindowAttributes, WindowId};

use super::display;
use super::session::Session;
use super::surface::Surface;
use crate::error::Result;
use crate::offscreen::Offscreen;

/// OpenGL is needed only for a picture. It is opened first, so that its absence shows before a
/// long run.
pub(super) fn run(mut session: Session) -> Result<()> {
    if session.options.screenshot.is_none() {
        return play(&mut session, None);
    }
    match Offscreen::new() {
        Ok(offscreen) => play(&mut session, Some(offscreen.gpu())),
        Err(no_egl) => {
            let outcome = None;
            let mut hidden = HiddenWindow { session, outcome };
            // If this fails too, it is the missing EGL that the user needs to hear of.
            let _ = display::connect().map(|events| events.run_app(&mut hidden));
            hidden.outcome.unwrap_or(Err(no_egl.into()))
        }
    }
}

fn play(session: &mut Session, gpu: Option<&Gpu>) -> Result<()> {
    session.begin()?;
    while !session.is_over() {
        let before = session.game.ticks();
        session.tick()?;
        if session.game.ticks() == before {
            // It is waiting for another player.
            std::thread::sleep(Duration::from_millis(1));
        }
    }
    session.finish(gpu.map(|gpu| session.painter(gpu)).as_mut())
}

/// macOS, and Windows as a rule, give OpenGL only to a window.
struct HiddenWindow {
    session: Session,
    outcome: Option<Result<()>>,
}

impl ApplicationHandler for HiddenWindow {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if let Ok(surface) = Surface::open(events, WindowAttributes::default().with_visible(false))
        {
            self.outcome = Some(play(&mut self.session, Some(&surface.gpu)));
        }
        events.exit();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
}
