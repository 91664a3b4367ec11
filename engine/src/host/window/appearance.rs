//! Making the window follow the game's attributes for it.

use winit::event_loop::ActiveEventLoop;
use winit::window::{self, Cursor, CustomCursor};

use crate::event::{Inbox, Input};
use crate::host::platform::surface::Surface;
use crate::input::{CursorIcon, WindowSettings};

/// Only a change is passed on, so that the game does not fight the player for the window.
pub(super) struct Appearance {
    app_title: String,
    applied: WindowSettings,
    was_fullscreen: bool,
    is_cursor_visible: bool,
}

impl Appearance {
    pub(super) fn new(surface: &Surface, app_title: String) -> Self {
        surface.set_title(&app_title);
        Self {
            app_title,
            applied: WindowSettings::default(),
            was_fullscreen: false,
            is_cursor_visible: true,
        }
    }

    pub(super) fn apply(
        &mut self,
        wanted: &WindowSettings,
        surface: &Surface,
        events: &ActiveEventLoop,
    ) {
        let applied = std::mem::replace(&mut self.applied, wanted.clone());
        if wanted.title != applied.title {
            let own = Some(&wanted.title).filter(|title| !title.is_empty());
            surface.set_title(own.unwrap_or(&self.app_title));
        }
        if wanted.icon != applied.icon {
            surface.set_icon(wanted.icon.as_ref());
        }
        if wanted.cursor != applied.cursor {
            surface.window().set_cursor(cursor(&wanted.cursor, events));
        }
        if wanted.fullscreen != applied.fullscreen {
            surface.set_fullscreen(wanted.fullscreen);
        }
        if wanted.vsync != applied.vsync {
            surface.set_vsync(wanted.vsync);
        }
    }

    /// Hides the cursor while the game wants none, or has captured it.
    pub(super) fn show_cursor(&mut self, surface: &Surface, is_captured: bool) {
        let visible = !is_captured && self.applied.cursor != CursorIcon::Hidden;
        if std::mem::replace(&mut self.is_cursor_visible, visible) != visible {
            surface.window().set_cursor_visible(visible);
        }
    }

    /// Tells the game if somebody else has taken the window into or out of full screen.
    pub(super) fn report(&mut self, surface: &Surface, inbox: &Inbox) {
        let fullscreen = surface.is_fullscreen();
        let has_changed = std::mem::replace(&mut self.was_fullscreen, fullscreen) != fullscreen;
        if has_changed && fullscreen != self.applied.fullscreen {
            inbox.send(Input::Fullscreen(fullscreen));
        }
    }
}

fn cursor(icon: &CursorIcon, events: &ActiveEventLoop) -> Cursor {
    match icon {
        CursorIcon::Arrow | CursorIcon::Hidden => Cursor::default(),
        CursorIcon::Hand => window::CursorIcon::Pointer.into(),
        CursorIcon::Crosshair => window::CursorIcon::Crosshair.into(),
        CursorIcon::Text => window::CursorIcon::Text.into(),
        CursorIcon::Grab => window::CursorIcon::Grab.into(),
        CursorIcon::Grabbing => window::CursorIcon::Grabbing.into(),
        CursorIcon::Wait => window::CursorIcon::Wait.into(),
        CursorIcon::NotAllowed => window::CursorIcon::NotAllowed.into(),
        CursorIcon::Picture(picture, hotspot) => {
            // The attribute has checked that these are small.
            let [width, height] = picture.size().map(|side| side as u16);
            let [x, y] = hotspot.map(|place| place as u16);
            let source = CustomCursor::from_rgba(picture.rgba(), width, height, x, y);
            source.map_or_else(
                |_| Cursor::default(),
                |it| events.create_custom_cursor(it).into(),
            )
        }
    }
}
