//! Running a game in a window, in real time.

use std::time::{Duration, Instant};

use winit::application::ApplicationHandler;
use winit::dpi::{LogicalSize, PhysicalSize, Size};
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::{WindowAttributes, WindowId};

use super::painter::Painter;
use super::session::Session;
use super::surface::Surface;
use super::{display, translate};
use crate::clock::Clock;
use crate::error::{Error, Result};
use crate::input::Input;

/// Frames are paced at this share of the screen's period: often enough to leave the timing to
/// vertical sync where there is any, and seldom enough not to spin where there is none.
const PACE: f32 = 0.9;

pub(super) fn run(session: Session, title: &str, size: [u32; 2]) -> Result<()> {
    let size: Size = match session.options.size {
        Some(pixels) => PhysicalSize::<u32>::from(pixels).into(),
        None => LogicalSize::<u32>::from(size).into(),
    };
    let mut host = Host {
        attributes: (WindowAttributes::default().with_title(title)).with_inner_size(size),
        clock: Clock::new(session.game.tick_length()),
        session,
        view: None,
        outcome: Ok(()),
    };
    display::connect()?
        .run_app(&mut host)
        .map_err(Error::no_display)?;
    host.outcome
}

struct Host {
    session: Session,
    attributes: WindowAttributes,
    clock: Clock,
    view: Option<View>,
    outcome: Result<()>,
}

/// The open window. The painter comes first, so that it is dropped while the context lives.
struct View {
    painter: Painter,
    surface: Surface,
    period: Duration,
    last_frame: Instant,
    occluded: bool,
}

impl Host {
    fn open(&mut self, events: &ActiveEventLoop) -> Result<()> {
        let surface = Surface::open(events, self.attributes.clone())?;
        let (inbox, window) = (&self.session.inbox, &surface.window);
        inbox.send(Input::Size(window.inner_size().into()));
        inbox.send(Input::Scale(window.scale_factor() as f32));
        self.view = Some(View {
            painter: self.session.painter(&surface.gpu),
            period: surface.refresh_period().mul_f32(PACE),
            surface,
            last_frame: Instant::now(),
            occluded: false,
        });
        Ok(())
    }

    /// Runs the ticks that are due. They do not wait for a redraw, which a hidden window never gets.
    fn advance(&mut self, events: &ActiveEventLoop) -> Result<()> {
        let Some(view) = &mut self.view else {
            return Ok(());
        };
        let now = Instant::now();
        if now >= view.last_frame + view.period {
            for _ in 0..self.clock.advance(now - view.last_frame) {
                if !self.session.is_over() {
                    self.session.tick()?;
                }
            }
            view.last_frame = now;
            view.surface.window.request_redraw();
        }
        if self.session.is_over() {
            events.exit();
        }
        events.set_control_flow(ControlFlow::WaitUntil(view.last_frame + view.period));
        Ok(())
    }

    fn handle(&mut self, events: &ActiveEventLoop, event: &WindowEvent) -> Result<()> {
        let Some(view) = &mut self.view else {
            return Ok(());
        };
        if let Some(input) = translate::input_of(event) {
            self.session.inbox.send(input);
        }
        match *event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => events.exit(),
            WindowEvent::Resized(_) => view.surface.resize(),
            WindowEvent::Moved(_) => view.period = view.surface.refresh_period().mul_f32(PACE),
            WindowEvent::Occluded(occluded) => view.occluded = occluded,
            WindowEvent::RedrawRequested => {
                let size: [u32; 2] = view.surface.window.inner_size().into();
                if !view.occluded && !size.contains(&0) {
                    view.painter
                        .paint(&self.session.scene(self.clock.blend()), size)?;
                    view.surface.present()?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Keeps the first error, and stops the loop for it.
    fn note(&mut self, events: &ActiveEventLoop, result: Result<()>) {
        if result.is_err() && self.outcome.is_ok() {
            self.outcome = result;
            events.exit();
        }
    }
}

impl ApplicationHandler for Host {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if self.view.is_none() {
            let result = self.open(events);
            self.note(events, result);
        }
    }

    fn window_event(&mut self, events: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let result = self.handle(events, &event);
        self.note(events, result);
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        let result = self.advance(events);
        self.note(events, result);
    }

    // The context must go before the connection to the display does, which is as the loop returns.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        if let Some(mut view) = self.view.take()
            && self.outcome.is_ok()
        {
            self.outcome = self.session.finish(Some(&mut view.painter));
        }
    }
}
