//! What a game asks of its window.

use std::sync::LazyLock;

use tidewheel_frp::World;
use tidewheel_render::{Bitmap, Quality};

use crate::event::Input;
use crate::plugin::attributes;
use crate::plugin::check::{Checked, any, require};

/// The longest side of a cursor that every browser shows, in pixels.
const LARGEST_CURSOR: u32 = 128;
const LARGEST_ICON: u32 = 512;

/// The game's window, or without one the frame that a screenshot would have.
///
/// Its attributes are part of the game's state, so they rewind and replay with it.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let mut game = Game::new(|g| {
///     let jumps = g.count(Key::Space.pressed());
///     g.set(Window, attrs![
///         title :< jumps.map(|jumps| format!("{jumps} jumps")),
///         cursor := CursorIcon::Crosshair,
///         fullscreen :< (!Window.fullscreen()).when(Key::F.pressed()),
///     ]);
/// })?;
/// game.tick([Input::press(Key::F)])?;
/// assert!(game.sample(Window.fullscreen())?);
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Window;

/// How the pointer looks over the window.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum CursorIcon {
    /// The system's usual one.
    #[default]
    Arrow,
    /// A pointing hand, for what can be clicked.
    Hand,
    /// A cross, for aiming.
    Crosshair,
    /// A bar, for text.
    Text,
    /// An open hand, for what can be dragged.
    Grab,
    /// A closed hand, for what is being dragged.
    Grabbing,
    /// For a game that is busy.
    Wait,
    /// For what cannot be done.
    NotAllowed,
    /// None at all. The pointer still moves.
    Hidden,
    /// A picture of up to 128×128 pixels, and the `[x, y]` in it that points.
    Picture(Bitmap, [u32; 2]),
}

/// The world's resource behind the attributes. The host makes the window follow it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct WindowSettings {
    pub(crate) title: String,
    pub(crate) icon: Option<Bitmap>,
    pub(crate) cursor: CursorIcon,
    pub(crate) fullscreen: bool,
    pub(crate) vsync: bool,
    pub(crate) quality: Option<Quality>,
}

impl Default for WindowSettings {
    fn default() -> Self {
        Self {
            title: String::new(),
            icon: None,
            cursor: CursorIcon::Arrow,
            fullscreen: false,
            vsync: true,
            quality: None,
        }
    }
}

impl WindowSettings {
    pub(crate) fn of(world: &World) -> &Self {
        static UNSET: LazyLock<WindowSettings> = LazyLock::new(WindowSettings::default);
        world.get().unwrap_or(&UNSET)
    }

    /// Takes on what the player did to the window.
    pub(super) fn follow(world: &mut World, input: &[Input]) {
        for input in input {
            if let &Input::Fullscreen(fullscreen) = input {
                world.get_or_default::<Self>().fullscreen = fullscreen;
            }
        }
    }
}

impl Window {
    attributes! {
        /// The text in its title bar, or its tab. While that is empty, it has the app's title.
        title: String, any, |it| it.title;
        /// The picture in its title bar, or its tab, of up to 512×512 pixels. Wayland and macOS
        /// show none.
        icon: Option<Bitmap>, small, |it| it.icon;
        /// How the pointer looks.
        cursor: CursorIcon, showable, |it| it.cursor;
        /// Whether it fills the screen. The player can change this too, as Escape does in a
        /// browser; and a browser goes to full screen only soon after a key or a click.
        fullscreen: bool, any, |it| it.fullscreen;
        /// Whether frames wait for the screen, as they do at first. Without that they come sooner,
        /// but may tear. A browser always waits.
        vsync: bool, any, |it| it.vsync;
        /// How much work goes into a frame. With `None` it is the app's, or else what suits the
        /// graphics driver. `--quality` overrides it.
        quality: Option<Quality>, any, |it| it.quality;
    }

    fn find(self, world: &World) -> Option<&WindowSettings> {
        Some(WindowSettings::of(world))
    }

    fn find_mut(self, world: &mut World) -> Option<&mut WindowSettings> {
        Some(world.get_or_default())
    }
}

fn small(name: &'static str, icon: &Option<Bitmap>) -> Checked {
    let mut sides = icon.iter().flat_map(Bitmap::size);
    let fits = sides.all(|side| side <= LARGEST_ICON);
    require(fits, name, icon, "a picture of up to 512×512 pixels")
}

fn showable(name: &'static str, cursor: &CursorIcon) -> Checked {
    let CursorIcon::Picture(picture, [x, y]) = cursor else {
        return Ok(());
    };
    let [width, height] = picture.size();
    let fits = width.max(height) <= LARGEST_CURSOR && *x < width && *y < height;
    let expected = "a picture of up to 128×128 pixels, and a point inside it";
    require(fits, name, cursor, expected)
}
