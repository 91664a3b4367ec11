//! Mappings in SDL's format, which Steam and the community's `gamecontrollerdb.txt` use.
//!
//! A line is a pad's GUID, its name, and elements such as `a:b0`, `dpup:h0.1` and `lefty:a1~`.

use std::path::PathBuf;
use std::{env, fs};

use evdevil::event::{Abs, Key};

use super::description::{Description, Travel};
use super::layout::Layout;
use super::mapping::{Mapping, Source, Span, Target};
use crate::event::{PadAxis, PadButton};
use crate::host::desktop::console::tell;

const BUTTONS: [(&str, PadButton); 16] = [
    ("a", PadButton::South),
    ("b", PadButton::East),
    ("x", PadButton::West),
    ("y", PadButton::North),
    ("leftshoulder", PadButton::LeftBumper),
    ("rightshoulder", PadButton::RightBumper),
    ("lefttrigger", PadButton::LeftTrigger),
    ("righttrigger", PadButton::RightTrigger),
    ("leftstick", PadButton::LeftStick),
    ("rightstick", PadButton::RightStick),
    ("back", PadButton::Select),
    ("start", PadButton::Start),
    ("dpup", PadButton::Up),
    ("dpdown", PadButton::Down),
    ("dpleft", PadButton::Left),
    ("dpright", PadButton::Right),
];

const STICKS: [(&str, PadAxis); 4] = [
    ("leftx", PadAxis::LeftX),
    ("lefty", PadAxis::LeftY),
    ("rightx", PadAxis::RightX),
    ("righty", PadAxis::RightY),
];

const HATS: [[Abs; 2]; 4] = [
    [Abs::HAT0X, Abs::HAT0Y],
    [Abs::HAT1X, Abs::HAT1Y],
    [Abs::HAT2X, Abs::HAT2Y],
    [Abs::HAT3X, Abs::HAT3Y],
];

#[derive(Debug, thiserror::Error)]
#[error("`{0}` should be like `a:b0`, `dpup:h0.1` or `lefty:a1`")]
pub(super) struct BadElement(String);

/// Lines of mappings, of which a later one overrides an earlier.
pub(super) struct Database(pub(super) String);

impl Database {
    /// Those that came with the game, and then the player's own.
    pub(super) fn load() -> Self {
        let program = env::current_exe().ok();
        let shipped = program.map(|it| it.with_file_name("gamecontrollerdb.txt"));
        let named = env::var_os("SDL_GAMECONTROLLERCONFIG_FILE").filter(|it| !it.is_empty());
        let files = [shipped.filter(|it| it.exists()), named.map(PathBuf::from)];
        let mut texts = Vec::new();
        for file in files.into_iter().flatten() {
            match fs::read(&file) {
                Ok(bytes) => texts.push(String::from_utf8_lossy(&bytes).into_owned()),
                Err(cause) => tell(format_args!(
                    "note: the gamepad mappings in {} cannot be read ({cause})",
                    file.display()
                )),
            }
        }
        texts.extend(env::var("SDL_GAMECONTROLLERCONFIG"));
        Self(texts.join("\n"))
    }

    pub(super) fn mapping(&self, device: &Description) -> Option<Result<Mapping, BadElement>> {
        let wanted = Guid::of(device);
        let entries = || self.0.lines().rev().filter_map(entry);
        let mut found = entries().find(|(guid, _)| *guid == wanted);
        // Another version often means another driver, so its line is only better than a guess.
        if found.is_none() && Layout::of(device) == Layout::Numbered && device.id.vendor() != 0 {
            found = entries().find(|(guid, _)| guid.any_version() == wanted.any_version());
        }
        found.map(|(_, elements)| Numbering::of(device).mapping(elements))
    }
}

/// The GUID and the elements of a line, unless it is a comment or is for another system.
fn entry(line: &str) -> Option<(Guid, &str)> {
    let (guid, rest) = line.trim().split_once(',')?;
    let (_name, elements) = rest.split_once(',')?;
    let is_ours = !elements.contains("platform:") || elements.contains("platform:Linux");
    is_ours.then_some((Guid::parse(guid)?, elements))
}

/// In pairs of bytes: the bus, a checksum of the name, the vendor, 0, the product, 0, the version
/// and 0. With no vendor, the name takes the last six places. The checksum is left at 0 here.
#[derive(Clone, Copy, PartialEq)]
struct Guid([u8; 16]);

impl Guid {
    fn of(device: &Description) -> Self {
        let id = device.id;
        let pairs = [
            id.bus().raw(),
            0,
            id.vendor(),
            0,
            id.product(),
            0,
            id.version(),
            0,
        ];
        let mut bytes = [0; 16];
        bytes.copy_from_slice(pairs.map(u16::to_le_bytes).as_flattened());
        if id.vendor() == 0 {
            let name = &device.name.as_bytes()[..device.name.len().min(11)];
            bytes[4..].fill(0);
            bytes[4..][..name.len()].copy_from_slice(name);
        }
        Self(bytes)
    }

    fn parse(text: &str) -> Option<Self> {
        let mut bytes = u128::from_str_radix(text, 16).ok()?.to_be_bytes();
        bytes[2..4].fill(0);
        Some(Self(bytes))
    }

    fn any_version(mut self) -> Self {
        self.0[12..14].fill(0);
        self
    }
}

/// A device's controls, in the order in which SDL counts them.
struct Numbering {
    keys: Vec<Key>,
    axes: Vec<Abs>,
    hats: Vec<[Abs; 2]>,
}

impl Numbering {
    fn of(device: &Description) -> Self {
        let buttons = device.keys.range(Key::BTN_JOYSTICK..);
        let other_keys = device.keys.range(..Key::BTN_JOYSTICK);
        let is_digital = |axis| matches!(device.axes.get(axis), Some(Travel(-1, 1)));
        let hats = HATS.iter().filter(|hat| hat.iter().any(is_digital));
        let hats = Vec::from_iter(hats.copied());
        let axes = device.axes.keys();
        let axes = axes.filter(|axis| !hats.as_flattened().contains(axis));
        Self {
            keys: buttons.chain(other_keys).copied().collect(),
            axes: axes.copied().collect(),
            hats,
        }
    }

    fn mapping(&self, elements: &str) -> Result<Mapping, BadElement> {
        let mut mapping = Mapping::default();
        for element in elements.split(',').map(str::trim) {
            let (name, control) = element.split_once(':').unwrap_or((element, "?"));
            // The format has more than a game can read, such as `guide`, and leaves some empty.
            let Some(target) = target(name).filter(|_| !control.is_empty()) else {
                continue;
            };
            let control = Control::parse(control).ok_or_else(|| BadElement(element.to_owned()))?;
            // One line serves models with and without some control.
            if let Some(source) = self.source(control) {
                mapping.bind(source, target);
            }
        }
        Ok(mapping)
    }

    fn source(&self, control: Control) -> Option<Source> {
        Some(match control {
            Control::Button(number) => Source::Key(*self.keys.get(number)?),
            Control::Axis(number, span) => Source::Axis(*self.axes.get(number)?, span),
            Control::HatX(number, span) => Source::Axis(self.hats.get(number)?[0], span),
            Control::HatY(number, span) => Source::Axis(self.hats.get(number)?[1], span),
        })
    }
}

/// What follows an element's colon.
enum Control {
    Button(usize),
    Axis(usize, Span),
    HatX(usize, Span),
    HatY(usize, Span),
}

impl Control {
    fn parse(text: &str) -> Option<Self> {
        let (span, text) = signed(text);
        let (span, text) = match text.strip_suffix('~') {
            Some(text) => (span.reversed(), text),
            None => (span, text),
        };
        match text.split_at_checked(1)? {
            ("b", number) => Some(Self::Button(number.parse().ok()?)),
            ("a", number) => Some(Self::Axis(number.parse().ok()?, span)),
            ("h", rest) => {
                let (number, direction) = rest.split_once('.')?;
                let number = number.parse().ok()?;
                match direction {
                    "1" => Some(Self::HatY(number, Span::NEGATIVE)),
                    "2" => Some(Self::HatX(number, Span::POSITIVE)),
                    "4" => Some(Self::HatY(number, Span::POSITIVE)),
                    "8" => Some(Self::HatX(number, Span::NEGATIVE)),
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

fn target(name: &str) -> Option<Target> {
    let (span, name) = signed(name);
    if let Some(&(_, button)) = BUTTONS.iter().find(|(it, _)| *it == name) {
        return Some(Target::Button(button));
    }
    let &(_, axis) = STICKS.iter().find(|(it, _)| *it == name)?;
    Some(Target::Stick(axis, span))
}

/// A sign before an axis picks half of it.
fn signed(text: &str) -> (Span, &str) {
    match text.split_at_checked(1) {
        Some(("+", rest)) => (Span::POSITIVE, rest),
        Some(("-", rest)) => (Span::NEGATIVE, rest),
        _ => (Span::WHOLE, text),
    }
}
