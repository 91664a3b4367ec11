//! An open window, and the game that plays in it in real time.

use std::time::{Duration, Instant};

use winit::event::WindowEvent;

#[cfg(feature = "gamepad")]
use super::gamepads::Gamepads;
#[cfg(feature = "inspector")]
use super::inspecting::Inspecting;
use super::painter::Painter;
use super::pointer::Pointer;
use super::session::Session;
use super::speaker::Speaker;
use super::surface::Surface;
use super::translate;
use crate::clock::Clock;
use crate::controls::wants_pointer;
use crate::error::Result;
use crate::input::Input;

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
    last_frame: Instant,
    occluded: bool,
}

impl View {
    pub(super) fn new(surface: Surface, session: &mut Session) -> Self {
        translate::shape_of(&surface.window).for_each(|input| session.source.inbox.send(input));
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
            last_frame: Instant::now(),
            occluded: false,
        }
    }

    pub(super) fn next_frame(&self) -> Instant {
        self.last_frame + self.period
    }

    /// Runs the ticks that are due. They do not wait for a redraw, which a hidden window never gets.
    pub(super) fn advance(&mut self, session: &mut Session) -> Result<()> {
        let now = Instant::now();
        if now < self.next_frame() {
            return Ok(());
        }
        #[cfg(feature = "gamepad")]
        self.gamepads.poll(&session.source.inbox);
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
        self.pointer.capture(&self.surface.window, captured);
        self.surface.window.request_redraw();
        Ok(())
    }

    pub(super) fn handle(&mut self, session: &mut Session, event: &WindowEvent) -> Result<()> {
        let input = translate::input_of(event);
        #[cfg(feature = "inspector")]
        let input = self.inspecting.sift(&self.surface, event, input);
        match input {
            // A captured pointer goes nowhere, and the mouse's own motion counts instead.
            Some(Input::Pointer(_)) if self.pointer.is_captured => {}
            Some(input) => session.source.inbox.send(input),
            None => {}
        }
        match *event {
            WindowEvent::Resized(_) => self.surface.resize(),
            WindowEvent::Moved(_) => self.period = self.surface.refresh_period().mul_f32(PACE),
            WindowEvent::Occluded(occluded) => self.occluded = occluded,
            WindowEvent::RedrawRequested => self.draw(session)?,
            _ => {}
        }
        Ok(())
    }

    pub(super) fn mouse_moved(&self, session: &Session, by: [f32; 2]) {
        if self.pointer.is_captured {
            session.source.inbox.send(Input::Motion(by));
        }
    }

    fn draw(&mut self, session: &mut Session) -> Result<()> {
        let size: [u32; 2] = self.surface.window.inner_size().into();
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
        let scale = self.surface.window.scale_factor() as f32;
        self.painter
            .paint(&session.scene(blend, (size, scale)), size)?;
        #[cfg(feature = "inspector")]
        self.inspecting
            .draw(&self.surface, session, &mut self.painter.renderer)?;
        self.surface.present()
    }
}
