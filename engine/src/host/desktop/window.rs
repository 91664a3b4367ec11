//! An open window, and the game that plays in it in real time.

use std::time::{Duration, Instant};

use winit::event::WindowEvent;
use winit::window::WindowId;

#[cfg(feature = "gamepad")]
use super::gamepads::Gamepads;
#[cfg(feature = "inspector")]
use super::inspector::InspectorHost;
use super::pacing::Pacer;
use super::pointer::Pointer;
use super::speaker::Speaker;
use super::surface::Surface;
use super::translate;
use crate::error::Result;
use crate::event::Input;
use crate::host::session::{Painter, Session};
use crate::input::{InputState, wants_pointer};

/// Fields drop in order, so all that draws comes before the surface.
pub(super) struct GameWindow {
    pub(super) painter: Painter,
    #[cfg(feature = "inspector")]
    inspector: InspectorHost,
    surface: Surface,
    #[cfg(feature = "gamepad")]
    gamepads: Gamepads,
    speaker: Speaker,
    pointer: Pointer,
    pacer: Pacer,
    /// When the screen was last asked for its refresh rate.
    rate_read: Instant,
    /// Whether Windows is moving or resizing the window, in a loop of its own that never idles.
    is_dragged: bool,
    occluded: bool,
}

impl GameWindow {
    pub(super) fn new(surface: Surface, session: &mut Session) -> Self {
        translate::shape_of(surface.window())
            .for_each(|input| session.source.receiver.inbox.send(input));
        let mut pacer = Pacer::new(session.game.tick_length(), Instant::now());
        pacer.set_refresh_rate(surface.refresh_millihertz());
        Self {
            painter: session.painter(&surface.gpu),
            #[cfg(feature = "inspector")]
            inspector: InspectorHost::new(session),
            #[cfg(feature = "gamepad")]
            gamepads: Gamepads::open(),
            speaker: Speaker::Unused,
            pointer: Pointer::default(),
            pacer,
            rate_read: Instant::now(),
            surface,
            is_dragged: false,
            occluded: false,
        }
    }

    pub(super) fn window_id(&self) -> WindowId {
        self.surface.window().id()
    }

    pub(super) fn next_frame(&self) -> Instant {
        self.pacer.next_request()
    }

    /// Asks for a frame when one is due. Ticks do not wait long for it, since a hidden window gets none.
    pub(super) fn idle(&mut self, session: &mut Session) -> Result<()> {
        self.is_dragged = false;
        let now = Instant::now();
        let Some(due) = self.pacer.request(now) else {
            return Ok(());
        };
        // Wayland has no event for a move to another screen, and names none for a new window.
        if now - self.rate_read > Duration::from_secs(1) {
            self.pacer
                .set_refresh_rate(self.surface.refresh_millihertz());
            self.rate_read = now;
        }
        self.surface.window().request_redraw();
        self.run_ticks(due, session)
    }

    fn run_ticks(&mut self, due: u32, session: &mut Session) -> Result<()> {
        #[cfg(feature = "gamepad")]
        self.gamepads.poll(&session.source.receiver.inbox);
        #[cfg(feature = "inspector")]
        let due = self.inspector.allow(due, &mut self.speaker);
        for _ in 0..due {
            if session.is_over() {
                break;
            }
            session.tick()?;
            self.speaker.hear(&session.game);
            #[cfg(feature = "inspector")]
            self.inspector.note_tick(&session.game);
        }
        let captured = wants_pointer(session.game.world()) && session.source.recording.is_none();
        #[cfg(feature = "inspector")]
        let captured = captured && !self.inspector.is_open();
        let last_seen = InputState::of(session.game.world()).pointer();
        self.pointer
            .capture(self.surface.window(), captured, last_seen.into());
        Ok(())
    }

    pub(super) fn handle(&mut self, session: &mut Session, event: &WindowEvent) -> Result<()> {
        let input = translate::input_of(event, self.surface.window().scale_factor());
        #[cfg(feature = "inspector")]
        let input = self.inspector.filter_input(&self.surface, event, input);
        match input {
            // A captured pointer goes nowhere, and the mouse's own motion counts instead.
            Some(Input::Pointer(_)) if self.pointer.is_captured => {}
            Some(input) => session.source.receiver.inbox.send(input),
            None => {}
        }
        if cfg!(windows) && matches!(event, WindowEvent::Moved(_) | WindowEvent::Resized(_)) {
            self.is_dragged = true;
            self.surface.window().request_redraw();
        }
        match *event {
            WindowEvent::Resized(_) => self.surface.resize(),
            WindowEvent::Occluded(occluded) => self.occluded = occluded,
            WindowEvent::RedrawRequested => {
                let due = self.pacer.frame(Instant::now());
                self.run_ticks(due, session)?;
                self.draw(session)?;
                if self.is_dragged {
                    self.surface.window().request_redraw();
                }
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn mouse_moved(&mut self, session: &Session, by: [f32; 2]) {
        if let Some(by) = self.pointer.motion(by) {
            session.source.receiver.inbox.send(Input::Motion(by));
        }
    }

    fn draw(&mut self, session: &mut Session) -> Result<()> {
        let size: [u32; 2] = self.surface.window().inner_size().into();
        if self.occluded || size.contains(&0) {
            return Ok(());
        }
        let blend = self.pacer.blend();
        #[cfg(feature = "inspector")]
        let blend = if self.inspector.is_open() { 1.0 } else { blend };
        let scale = self.surface.window().scale_factor() as f32;
        self.painter
            .paint(&session.scene(blend, (size, scale)), size)?;
        #[cfg(feature = "inspector")]
        self.inspector
            .draw(&self.surface, session, &mut self.painter.renderer)?;
        self.surface.present()
    }
}
