//! A headless run on the desktop.

use std::time::Duration;

use tidewheel_render::Gpu;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::ActiveEventLoop;
use winit::window::{WindowAttributes, WindowId};

use super::offscreen::Offscreen;
use crate::error::Result;
use crate::host::desktop::console::tell;
use crate::host::desktop::display;
use crate::host::desktop::surface::Surface;
use crate::host::session::Session;

/// OpenGL is needed only for a picture. It is opened first, so that its absence shows before a
/// long run.
pub(in crate::host) fn run(mut session: Session) -> Result<()> {
    if session.options.screenshot.is_none() {
        return play(&mut session, None);
    }
    let options = &session.options;
    if options.ticks.is_none() && options.replay.is_none() {
        tell("note: the screenshot is taken when the game quits; --ticks N stops it sooner");
    }
    match Offscreen::new() {
        Ok(offscreen) => play(&mut session, Some(offscreen.gpu())),
        Err(no_egl) => {
            let outcome = None;
            let mut hidden = HiddenWindow { session, outcome };
            let connected = display::run(&mut hidden);
            match (hidden.outcome, connected) {
                (Some(outcome), _) => outcome,
                // On Linux a window is the fallback, and it is the missing EGL that needs mending.
                (None, Err(no_display)) if !cfg!(target_os = "linux") => Err(no_display),
                (None, _) => Err(no_egl.into()),
            }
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
        let surface = Surface::open(events, WindowAttributes::default().with_visible(false));
        self.outcome = Some(surface.and_then(|it| play(&mut self.session, Some(&it.gpu))));
        events.exit();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
}
