//! An open window, and the game that plays in it in real time.

use std::time::Duration;

use nalgebra::Point2;
use web_time::Instant;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::WindowId;

use super::appearance::Appearance;
#[cfg(feature = "inspector")]
use super::inspector::InspectorHost;
use super::pacing::Pacer;
use super::touch::Touches;
use super::translate;
use crate::error::Result;
use crate::event::Input;
#[cfg(feature = "gamepad")]
use crate::host::platform::gamepads::Gamepads;
use crate::host::platform::pointer::Pointer;
use crate::host::platform::speaker::Speaker;
use crate::host::platform::surface::Surface;
use crate::host::session::{Painter, Session};
use crate::input::{InputState, WindowSettings, wants_pointer};

/// A browser times the frames itself, and a game that it hides is paused. On the desktop, that
/// plays on.
const IN_BROWSER: bool = cfg!(target_family = "wasm");

/// Fields drop in order, so all that draws comes before the surface.
pub(super) struct GameWindow {
    /// There is none while the surface is lost.
    painter: Option<Painter>,
    #[cfg(feature = "inspector")]
    inspector: InspectorHost,
    surface: Surface,
    appearance: Appearance,
    #[cfg(feature = "gamepad")]
    gamepads: Gamepads,
    speaker: Speaker,
    pointer: Pointer,
    touches: Touches,
    pacer: Pacer,
    /// When the screen was last asked for its refresh rate.
    rate_read: Instant,
    /// Whether Windows is moving or resizing the window, in a loop of its own that never idles.
    is_dragged: bool,
    occluded: bool,
}

impl GameWindow {
    pub(super) fn new(surface: Surface, session: &mut Session, title: String) -> Self {
        translate::shape_of(surface.window())
            .for_each(|input| session.source.receiver.inbox.send(input));
        if session.options.fullscreen {
            surface.set_fullscreen(true);
        }
        let mut pacer = Pacer::new(session.game.tick_length(), Instant::now());
        pacer.set_refresh_rate(surface.refresh_millihertz());
        Self {
            painter: Some(session.painter(&surface.gpu)),
            #[cfg(feature = "inspector")]
            inspector: InspectorHost::new(session),
            appearance: Appearance::new(&surface, title),
            #[cfg(feature = "gamepad")]
            gamepads: Gamepads::open(),
            speaker: Speaker::Unused,
            pointer: Pointer::default(),
            touches: Touches::default(),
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

    pub(super) fn control_flow(&self) -> ControlFlow {
        match IN_BROWSER {
            true => ControlFlow::Wait,
            false => ControlFlow::WaitUntil(self.pacer.next_request()),
        }
    }

    /// Asks for a frame when one is due. Ticks do not wait long for it, since a hidden window gets none.
    pub(super) fn idle(&mut self, events: &ActiveEventLoop, session: &mut Session) -> Result<()> {
        if IN_BROWSER {
            return Ok(());
        }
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
        self.run_ticks(due, session)?;
        self.follow(events, session);
        Ok(())
    }

    fn run_ticks(&mut self, due: u32, session: &mut Session) -> Result<()> {
        let inbox = &session.source.receiver.inbox;
        self.appearance.report(&self.surface, inbox);
        #[cfg(feature = "gamepad")]
        self.gamepads.poll(inbox);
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
        Ok(())
    }

    /// Does to the window and the pointer what the game asks.
    fn follow(&mut self, events: &ActiveEventLoop, session: &Session) {
        let world = session.game.world();
        let settings = WindowSettings::of(world);
        self.appearance.apply(settings, &self.surface, events);
        self.pacer.set_vsync(settings.vsync || self.occluded);

        let captured = wants_pointer(world) && session.source.recording.is_none();
        #[cfg(feature = "inspector")]
        let captured = captured && !self.inspector.is_open();
        let last_seen = InputState::of(world).pointer();
        self.pointer
            .capture(self.surface.window(), captured, last_seen.into());
        self.appearance
            .show_cursor(&self.surface, self.pointer.is_captured());
    }

    pub(super) fn handle(
        &mut self,
        events: &ActiveEventLoop,
        session: &mut Session,
        event: &WindowEvent,
    ) -> Result<()> {
        self.pass_on(session, event);
        if cfg!(windows) && matches!(event, WindowEvent::Moved(_) | WindowEvent::Resized(_)) {
            self.is_dragged = true;
            self.surface.window().request_redraw();
        }
        match *event {
            // A canvas would be blank from then until its next frame.
            WindowEvent::Resized(_) if IN_BROWSER => self.frame(events, session)?,
            WindowEvent::Resized(_) => self.surface.resize(),
            WindowEvent::Occluded(occluded) => {
                self.occluded = occluded;
                if IN_BROWSER {
                    self.pacer.skip_to(Instant::now());
                }
            }
            WindowEvent::RedrawRequested => self.frame(events, session)?,
            _ => {}
        }
        Ok(())
    }

    /// Sends the game the input that an event amounts to.
    fn pass_on(&mut self, session: &Session, event: &WindowEvent) {
        #[cfg(feature = "inspector")]
        self.inspector.see(&self.surface, event);
        let inputs = match *event {
            WindowEvent::Touch(touch) => {
                let place = Point2::from(<[f32; 2]>::from(touch.location));
                self.touches.input(touch.id, touch.phase, place)
            }
            // A captured pointer goes nowhere, and the mouse's own motion counts instead.
            WindowEvent::CursorMoved { .. } if self.pointer.is_captured() => Vec::new(),
            _ => Vec::from_iter(translate::input_of(
                event,
                self.surface.window().scale_factor(),
            )),
        };
        for input in inputs {
            #[cfg(feature = "inspector")]
            if self.inspector.takes(&self.surface, &input) {
                continue;
            }
            session.source.receiver.inbox.send(input);
        }
    }

    pub(super) fn mouse_moved(&mut self, session: &Session, by: [f32; 2]) {
        if let Some(by) = self.pointer.motion(by) {
            session.source.receiver.inbox.send(Input::Motion(by));
        }
    }

    fn frame(&mut self, events: &ActiveEventLoop, session: &mut Session) -> Result<()> {
        if IN_BROWSER || self.is_dragged {
            self.surface.window().request_redraw();
        }
        self.recover(session)?;
        let size: [u32; 2] = self.surface.window().inner_size().into();
        let is_visible = !self.occluded && !size.contains(&0) && self.painter.is_some();
        if IN_BROWSER && !is_visible {
            self.pacer.skip_to(Instant::now());
        }
        let due = self.pacer.frame(Instant::now());
        self.run_ticks(due, session)?;
        self.follow(events, session);
        if !is_visible {
            return Ok(());
        }
        if IN_BROWSER {
            self.surface.resize();
        }
        let drawn = self.draw(session, size);
        // What failed for want of a context is drawn when that is back.
        if self.surface.is_lost() {
            Ok(())
        } else {
            drawn
        }
    }

    /// Drops what drew on a surface that has been lost, and makes it anew when that is back.
    fn recover(&mut self, session: &Session) -> Result<()> {
        if self.surface.is_lost() {
            self.painter = None;
            #[cfg(feature = "inspector")]
            self.inspector.lose_overlay();
            self.surface.recover()?;
        }
        if self.painter.is_none() && !self.surface.is_lost() {
            self.painter = Some(session.painter(&self.surface.gpu));
        }
        Ok(())
    }

    fn draw(&mut self, session: &mut Session, size: [u32; 2]) -> Result<()> {
        let Some(painter) = &mut self.painter else {
            return Ok(());
        };
        let is_still = session.is_over();
        #[cfg(feature = "inspector")]
        let is_still = is_still || self.inspector.is_open();
        let blend = if is_still { 1.0 } else { self.pacer.blend() };
        let scale = self.surface.window().scale_factor() as f32;
        painter.set_quality(session.quality());
        session.with_scene(blend, (size, scale), |scene| painter.paint(scene, size))?;
        #[cfg(feature = "inspector")]
        self.inspector
            .draw(&self.surface, session, &mut painter.renderer)?;
        self.surface.present()
    }

    pub(super) fn finish(&mut self, session: &mut Session) -> Result<()> {
        session.finish(self.painter.as_mut())
    }
}
