//! The event loop of a game in a window.

use winit::application::ApplicationHandler;
use winit::dpi::{LogicalSize, PhysicalSize, Size};
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::window::{WindowAttributes, WindowId};

use super::display;
use super::surface::Surface;
use super::window::GameWindow;
use crate::error::Result;
use crate::host::session::Session;
use crate::setup::Setup;

pub(in crate::host) fn run(session: Session, title: &str) -> Result<()> {
    let size: Size = match session.options.size {
        Some(pixels) => PhysicalSize::<u32>::from(pixels).into(),
        None => LogicalSize::<u32>::from(Setup::of(&session.game).size).into(),
    };
    let mut host = Host {
        attributes: WindowAttributes::default()
            .with_title(title)
            .with_inner_size(size),
        session,
        view: None,
        outcome: Ok(()),
    };
    display::run(&mut host)?;
    host.outcome
}

struct Host {
    session: Session,
    attributes: WindowAttributes,
    view: Option<GameWindow>,
    outcome: Result<()>,
}

impl Host {
    /// Works on the open window. The first error stops the loop.
    fn with_view(
        &mut self,
        events: &ActiveEventLoop,
        work: impl FnOnce(&mut GameWindow, &mut Session) -> Result<()>,
    ) {
        if let (Some(view), Ok(())) = (&mut self.view, &self.outcome) {
            self.outcome = work(view, &mut self.session);
            events.set_control_flow(ControlFlow::WaitUntil(view.next_frame()));
        }
        if self.outcome.is_err() || self.session.is_over() {
            events.exit();
        }
    }
}

impl ApplicationHandler for Host {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if self.view.is_none() {
            let surface = Surface::open(events, self.attributes.clone());
            self.outcome =
                surface.map(|it| self.view = Some(GameWindow::new(it, &mut self.session)));
            self.with_view(events, |_, session| session.begin());
        }
    }

    fn window_event(&mut self, events: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        // The window of an earlier run may have something left to say.
        if self.view.as_ref().is_none_or(|view| view.window_id() != id) {
            return;
        }
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => events.exit(),
            _ => self.with_view(events, |view, session| view.handle(session, &event)),
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let (Some(view), DeviceEvent::MouseMotion { delta: (x, y) }) = (&mut self.view, event) {
            view.mouse_moved(&self.session, [x as f32, y as f32]);
        }
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        self.with_view(events, GameWindow::idle);
    }

    fn exiting(&mut self, events: &ActiveEventLoop) {
        self.with_view(events, |view, session| {
            session.finish(Some(&mut view.painter))
        });
        self.view = None;
    }
}
