//! The event loop of a game in a window.

use winit::application::ApplicationHandler;
use winit::dpi::{LogicalSize, PhysicalSize, Size};
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::ActiveEventLoop;
use winit::window::{WindowAttributes, WindowId};

use super::game_window::GameWindow;
use crate::error::Result;
use crate::host::platform::display;
use crate::host::platform::surface::Surface;
use crate::host::session::Session;
use crate::setup::Setup;

#[cfg(not(target_family = "wasm"))]
pub(in crate::host) fn run(session: Session, title: String) -> Result<()> {
    let mut host = Host::new(session, title);
    display::run(&mut host)?;
    host.outcome
}

#[cfg(target_family = "wasm")]
pub(in crate::host) fn run(session: Session, title: String) -> Result<()> {
    display::spawn(Host::new(session, title))
}

struct Host {
    session: Session,
    title: String,
    view: Option<GameWindow>,
    outcome: Result<()>,
}

impl Host {
    fn new(session: Session, title: String) -> Self {
        Self {
            session,
            title,
            view: None,
            outcome: Ok(()),
        }
    }

    fn open(&mut self, events: &ActiveEventLoop) -> Result<()> {
        let size: Size = match self.session.options.size {
            Some(pixels) => PhysicalSize::<u32>::from(pixels).into(),
            None => LogicalSize::<u32>::from(Setup::of(&self.session.game).size).into(),
        };
        let attributes = WindowAttributes::default().with_inner_size(size);
        let surface = Surface::open(events, attributes.with_title(""))?;
        self.view = Some(GameWindow::new(
            surface,
            &mut self.session,
            self.title.clone(),
        ));
        Ok(())
    }

    /// Works on the open window. The first error stops the loop.
    fn with_view(
        &mut self,
        events: &ActiveEventLoop,
        work: impl FnOnce(&mut GameWindow, &mut Session) -> Result<()>,
    ) {
        if let (Some(view), Ok(())) = (&mut self.view, &self.outcome) {
            self.outcome = work(view, &mut self.session);
            events.set_control_flow(view.control_flow());
        }
        if self.outcome.is_err() || self.session.is_over() {
            events.exit();
        }
    }
}

impl ApplicationHandler for Host {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if self.view.is_none() {
            self.outcome = self.open(events);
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
            _ => self.with_view(events, |view, session| view.handle(events, session, &event)),
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let (Some(view), DeviceEvent::MouseMotion { delta: (x, y) }) = (&mut self.view, event) {
            view.mouse_moved(&self.session, [x as f32, y as f32]);
        }
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        self.with_view(events, |view, session| view.idle(events, session));
    }

    fn exiting(&mut self, events: &ActiveEventLoop) {
        self.with_view(events, GameWindow::finish);
        self.view = None;
        #[cfg(target_family = "wasm")]
        display::conclude(&self.outcome, &self.session.game);
    }
}
