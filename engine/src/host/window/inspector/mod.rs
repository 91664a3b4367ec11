//! A window's inspector, and carrying out what it asks for.

mod overlay;

use std::path::PathBuf;
use std::time::Duration;

use tidewheel_render::Renderer;
use winit::event::WindowEvent;

use super::translate;
use crate::error::Result;
use crate::event::{Button, Input, Key};
use crate::game::Game;
use crate::host::platform::console::tell;
use crate::host::platform::speaker::Speaker;
use crate::host::platform::surface::Surface;
use crate::host::session::Session;
use crate::input::InputState;
use crate::inspector::{Command, Panels, Subject, Traces};
use crate::replay::Rewind;
use overlay::Overlay;

/// How far back a game can be taken.
const SPAN: Duration = Duration::from_secs(30);

pub(super) struct InspectorHost {
    /// Made when it is first opened.
    overlay: Option<Overlay>,
    panels: Panels,
    traces: Traces,
    is_open: bool,
    /// While it is paused, the ticks that it has been asked to run all the same.
    pause: Option<u32>,
    /// Whether the game's input has fallen out of step with the devices.
    input_is_stale: bool,
}

impl InspectorHost {
    pub(super) fn new(session: &mut Session) -> Self {
        // The other players of a shared game would not go back too.
        if session.options.listen.is_none() {
            session.rewind = Some(Rewind::new(&session.game, SPAN));
        }
        Self {
            overlay: None,
            panels: Panels::default(),
            traces: Traces::new(SPAN.div_duration_f32(session.game.tick_length()) as u64),
            is_open: false,
            pause: None,
            input_is_stale: false,
        }
    }

    pub(super) fn is_open(&self) -> bool {
        self.is_open
    }

    /// How many of the ticks that are due may run.
    pub(super) fn allow(&mut self, due: u32, speaker: &mut Speaker) -> u32 {
        let Some(steps) = &mut self.pause else {
            return due;
        };
        speaker.pause();
        std::mem::take(steps)
    }

    pub(super) fn note_tick(&mut self, game: &Game) {
        self.traces.note(game);
    }

    pub(super) fn see(&mut self, surface: &Surface, event: &WindowEvent) {
        if let Some(overlay) = self.overlay.as_mut().filter(|_| self.is_open) {
            overlay.take(surface.window(), event);
        }
    }

    /// Whether some input is meant for the inspector, and not for the game.
    pub(super) fn takes(&mut self, surface: &Surface, input: &Input) -> bool {
        if *input == Input::press(Key::F1) {
            self.is_open = !self.is_open && self.make_overlay(surface);
            self.pause = None;
            return true;
        }
        let Some(overlay) = self.overlay.as_ref().filter(|_| self.is_open) else {
            return false;
        };
        // A release always gets through, or its button would stick.
        match input {
            Input::Press(Button::Mouse(_)) | Input::Wheel(_) => overlay.has_pointer(),
            Input::Press(Button::Key(key)) => Panels::KEYS.contains(key),
            _ => false,
        }
    }

    /// Drops what it has on the GPU. It is made anew when it is next drawn.
    pub(super) fn lose_overlay(&mut self) {
        self.overlay = None;
    }

    fn make_overlay(&mut self, surface: &Surface) -> bool {
        if self.overlay.is_none() {
            let made = Overlay::new(&surface.gpu, surface.window());
            self.overlay = made
                .inspect_err(|cause| {
                    tell(format_args!(
                        "warning: the inspector cannot be drawn: {cause}"
                    ))
                })
                .ok();
        }
        self.overlay.is_some()
    }

    pub(super) fn draw(
        &mut self,
        surface: &Surface,
        session: &mut Session,
        renderer: &mut Renderer,
    ) -> Result<()> {
        self.is_open = self.is_open && self.make_overlay(surface);
        renderer.time_passes(self.is_open);
        session.game.time_scopes(self.is_open);
        let mut commands = Vec::new();
        if let Some(overlay) = self.overlay.as_mut().filter(|_| self.is_open) {
            let subject = Subject {
                game: &session.game,
                reach: session.rewind.as_ref().map(Rewind::range),
                is_paused: self.pause.is_some(),
                traces: &self.traces,
                passes: renderer.pass_times(),
            };
            overlay.draw(surface.window(), |ui| {
                commands = self.panels.show(ui, &subject)
            });
        }
        for command in commands {
            self.carry_out(command, session)?;
        }
        if self.input_is_stale {
            resume_input(surface, session);
        }
        self.input_is_stale &= self.pause.is_some();
        Ok(())
    }

    fn carry_out(&mut self, command: Command, session: &mut Session) -> Result<()> {
        match (command, &session.rewind) {
            (Command::SaveGraph, _) => {
                let path = unused_name(&session.name);
                let saved = session
                    .save_graph(&path)
                    .map(|()| format!("Saved as {}", path.display()));
                self.panels
                    .report(saved.unwrap_or_else(|error| error.to_string()));
            }
            (_, None) => {}
            (Command::Play, _) => self.pause = None,
            (Command::GoTo(tick), Some(rewind)) => {
                let beyond = tick > *rewind.range().end();
                if tick != session.game.ticks() && !beyond {
                    rewind.seek(&mut session.game, tick)?;
                }
                self.pause = Some(beyond.into());
                self.input_is_stale = true;
            }
        }
        Ok(())
    }
}

/// Rewrites the inbox, so that the game's next tick has let go of what was held in the past, knows
/// the window as it is, and has missed what was pressed during the pause.
fn resume_input(surface: &Surface, session: &Session) {
    let inbox = &session.source.receiver.inbox;
    let state = InputState::of(session.game.world());
    let waiting: Vec<_> = session.source.receiver.take().collect();
    let pointer = waiting
        .iter()
        .rfind(|it| matches!(it, Input::Pointer(_)))
        .cloned();
    let messages = waiting
        .into_iter()
        .filter(|it| matches!(it, Input::Message(_) | Input::Fullscreen(_)));
    let focus = [false, surface.window().has_focus()].map(Input::Focus);
    let fresh = state
        .now
        .releases()
        .chain(focus)
        .chain(translate::shape_of(surface.window()));
    fresh
        .chain(pointer)
        .chain(messages)
        .for_each(|input| inbox.send(input));
}

/// A name for a graph in the current folder that no file has.
fn unused_name(game: &str) -> PathBuf {
    let stem = game.replace(|letter: char| !letter.is_alphanumeric(), "-");
    let mut names = (1..).map(|number| PathBuf::from(format!("{stem}-signals-{number}.dot")));
    names.find(|name| !name.exists()).unwrap_or_default()
}
