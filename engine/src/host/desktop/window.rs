//! An open window, and the game that plays in it in real time.

use std::time::{Duration, Instant};

use winit::event::WindowEvent;
use winit::window::WindowId;

#[cfg(feature = "gamepad")]
use super::gamepads::Gamepads;
#[cfg(feature = "inspector")]
use super::inspector::Inspecting;
use super::pointer::Pointer;
use super::speaker::Speaker;
use super::surface::Surface;
use super::translate;
use crate::controls::wants_pointer;
use crate::error::Result;
use crate::event::Input;
use crate::host::clock::Clock;
use crate::host::session::{Painter, Session};
use crate::input::InputState;

/// Frames are paced at this share of the screen's period: often enough to leave the timing to
/// vertical sync where there is any, and seldom enough not to spin where there is none.
const PACE: f32 = 0.9;

/// Fields drop in order, so all that draws comes before the surface.
pub(super) struct View {
    pub(super) painter: Painter,
    #[cfg(feature = "inspector")]
    inspecting: Inspecting,
    surface: Surface,
    #[cfg(feature = "gamepad")]
    gamepads: Gamepads,
    speaker: Speaker,
    pointer: Pointer,
    clock: Clock,
    period: Duration,
    period_read: Instant,
    last_frame: Instant,
    /// Whether Windows is moving or resizing the window, in a loop of its own that never idles.
    is_dragged: bool,
    occluded: bool,
}

impl View {
    pub(super) fn new(surface: Surface, session: &mut Session) -> Self {
        translate::shape_of(surface.window())
            .for_each(|input| session.source.arrivals.inbox.send(input));
        Self {
            painter: session.painter(&surface.gpu),
            #[cfg(feature = "inspector")]
            inspecting: Inspecting::new(session),
            #[cfg(feature = "gamepad")]
            gamepads: Gamepads::open(),
            speaker: Speaker::Unused,
            pointer: Pointer::default(),
            clock: Clock::new(session.game.tick_length()),
            period: surface.refresh_period().mul_f32(PACE),
            surface,
            period_read: Instant::now(),
            last_frame: Instant::now(),
            is_dragged: false,
            occluded: false,
        }
    }

    pub(super) fn window_id(&self) -> WindowId {
        self.surface.window().id()
    }

    pub(super) fn next_frame(&self) -> Instant {
        self.last_frame + self.period
    }

    /// Ticks do not wait for a redraw, which a hidden window never gets.
    pub(super) fn idle(&mut self, session: &mut Session) -> Result<()> {
        self.is_dragged = false;
        self.advance(session)
    }

    /// Runs the ticks that are due.
    fn advance(&mut self, session: &mut Session) -> Result<()> {
        let now = Instant::now();
        if now < self.next_frame() {
            return Ok(());
        }
        // Wayland has no event for a move to another screen, and names none for a new window.
        if now - self.period_read > Duration::from_secs(1) {
            self.period = self.surface.refresh_period().mul_f32(PACE);
            self.period_read = now;
        }
        #[cfg(feature = "gamepad")]
        self.gamepads.poll(&session.source.arrivals.inbox);
        let due = self
            .clock
            .advance(now - std::mem::replace(&mut self.last_frame, now));
        #[cfg(feature = "inspector")]
        let due = self.inspecting.allow(due, &mut self.speaker);
        for _ in 0..due {
            if session.is_over() {
                break;
            }
            session.tick()?;
            self.speaker.hear(&session.game);
            #[cfg(feature = "inspector")]
            self.inspecting.note_tick(&session.game);
        }
        let captured = wants_pointer(session.game.world()) && session.source.recording.is_none();
        #[cfg(feature = "inspector")]
        let captured = captured && !self.inspecting.is_open();
        let last_seen = InputState::of(session.game.world()).pointer();
        self.pointer
            .capture(self.surface.window(), captured, last_seen.into());
        self.surface.window().request_redraw();
        Ok(())
    }

    pub(super) fn handle(&mut self, session: &mut Session, event: &WindowEvent) -> Result<()> {
        let input = translate::input_of(event, self.surface.window().scale_factor());
        #[cfg(feature = "inspector")]
        let input = self.inspecting.sift(&self.surface, event, input);
        match input {
            // A captured pointer goes nowhere, and the mouse's own motion counts instead.
            Some(Input::Pointer(_)) if self.pointer.is_captured => {}
            Some(input) => session.source.arrivals.inbox.send(input),
            None => {}
        }
        if cfg!(windows) && matches!(event, WindowEvent::Moved(_) | WindowEvent::Resized(_)) {
            self.is_dragged = true;
            self.surface.window().request_redraw();
        }
        match *event {
            WindowEvent::Resized(_) => self.surface.resize(),
            WindowEvent::Occluded(occluded) => self.occluded = occluded,
            WindowEvent::RedrawRequested if self.is_dragged => {
                self.advance(session)?;
                self.draw(session)?;
                self.surface.window().request_redraw();
            }
            WindowEvent::RedrawRequested => self.draw(session)?,
            _ => {}
        }
        Ok(())
    }

    pub(super) fn mouse_moved(&self, session: &Session, by: [f32; 2]) {
        if self.pointer.is_captured {
            session
                .source
                .arrivals
                .inbox
                .send(Input::Motion(self.pointer.motion(by)));
        }
    }

    fn draw(&mut self, session: &mut Session) -> Result<()> {
        let size: [u32; 2] = self.surface.window().inner_size().into();
        if self.occluded || size.contains(&0) {
            return Ok(());
        }
        let blend = self.clock.blend();
        #[cfg(feature = "inspector")]
        let blend = if self.inspecting.is_open() {
            1.0
        } else {
            blend
        };
        let scale = self.surface.window().scale_factor() as f32;
        self.painter
            .paint(&session.scene(blend, (size, scale)), size)?;
        #[cfg(feature = "inspector")]
        self.inspecting
            .draw(&self.surface, session, &mut self.painter.renderer)?;
        self.surface.present()
    }
}
