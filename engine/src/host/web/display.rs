//! Handing the page's events to a game.

use winit::application::ApplicationHandler;
use winit::event_loop::EventLoop;
use winit::platform::web::EventLoopExtWebSys;

use super::console;
use super::page::{self, Status};
use crate::error::{Error, Result};
use crate::game::Game;

/// Returns at once. The page keeps `host` until it exits.
pub(in crate::host) fn spawn(host: impl ApplicationHandler + 'static) -> Result<()> {
    let events = EventLoop::new().map_err(|_| Error::no_display("the page already runs a game"))?;
    events.spawn_app(host);
    Ok(())
}

/// Tells the page how a game ended, since nobody else is left to hear.
pub(in crate::host) fn conclude(outcome: &Result<()>, game: &Game) {
    match outcome {
        Err(error) => console::show_failure(error),
        Ok(()) if game.has_quit() => page::set_status(Status::Ended),
        Ok(()) => page::set_status(Status::Stopped),
    }
}
