//! The short ways to make the commonest parts of a HUD.

use std::fmt::Display;

use tidewheel_frp::{SignalExpr, SignalGen, attrs};
use tidewheel_render::Color;

use super::anchor::{Anchor, PanelId};
use super::button::{PushButton, PushButtonId};
use super::panel::Panel;
use super::text::{Text, TextId};
use super::widget::SMOKE;
use crate::event::Button;
use crate::sealed::Sealed;

/// The methods of a [`SignalGen`] that put words on the screen, each until its scope ends.
///
/// For more, [`make`](SignalGen::make) a [`Text`], a [`PushButton`], a [`Panel`] or
/// an [`Icon`](crate::Icon).
///
/// ```
/// use tidewheel::prelude::*;
///
/// let mut game = Game::new(|g| {
///     let more = g.button(Anchor::Center, "More", Key::Space);
///     let score = g.count(more.clicked());
///     g.label(Anchor::TopLeft, score.map(|n| format!("Score {n}")));
///     g.hint("Space: score · Esc: quit");
/// })?;
/// game.tick([Input::press(Key::Space)])?;
/// assert!(game.find_text("Score 1").is_some());
/// # Ok::<(), tidewheel::Error>(())
/// ```
pub trait Hud: Sealed {
    /// Shows a signal of strings, numbers or anything else that prints. It is printed only when it
    /// changes.
    fn label(
        &self,
        at: impl Into<Anchor>,
        value: impl SignalExpr<Value: Display + PartialEq>,
    ) -> TextId;

    /// Shows a button that `shortcut` also works.
    fn button(
        &self,
        at: impl Into<Anchor>,
        text: impl Into<String>,
        shortcut: impl Into<Button>,
    ) -> PushButtonId;

    /// Shows a bar, 160 points wide, that fills with `color` as `share` goes from 0 to 1.
    fn gauge(
        &self,
        at: impl Into<Anchor>,
        color: Color,
        share: impl SignalExpr<Value = f32>,
    ) -> PanelId;

    /// Shows the controls, small, at the bottom. Part them with ` · `, and a narrow window breaks
    /// the line only there.
    fn hint(&self, controls: impl AsRef<str>) -> TextId;
}

impl Hud for SignalGen<'_> {
    #[track_caller]
    fn label(
        &self,
        at: impl Into<Anchor>,
        value: impl SignalExpr<Value: Display + PartialEq>,
    ) -> TextId {
        let news = self.scan(None, value, |value, shown| {
            (shown.as_ref() != Some(&value)).then(|| shown.insert(value).to_string())
        });
        self.make(Text::new("").at(at), attrs![text :< news])
    }

    #[track_caller]
    fn button(
        &self,
        at: impl Into<Anchor>,
        text: impl Into<String>,
        shortcut: impl Into<Button>,
    ) -> PushButtonId {
        self.make(PushButton::new(text).at(at).on(shortcut), attrs![])
    }

    #[track_caller]
    fn gauge(
        &self,
        at: impl Into<Anchor>,
        color: Color,
        share: impl SignalExpr<Value = f32>,
    ) -> PanelId {
        let [width, height] = [160.0, 12.0];
        let track = self.make(
            Panel::bar(width, height)
                .background(Color::DARK_GRAY)
                .at(at),
            attrs![],
        );
        let filled = share.map(move |share| share.clamp(0.0, 1.0) * width);
        self.make(
            Panel::bar(0.0, height).background(color).at(track),
            attrs![width :< filled],
        );
        track
    }

    #[track_caller]
    fn hint(&self, controls: impl AsRef<str>) -> TextId {
        let unbroken = controls.as_ref().replace(' ', "\u{a0}");
        let text = Text::new(unbroken.replace("\u{a0}·\u{a0}", "\u{a0}\u{a0}·  "));
        let text = text.size(14.0).background(SMOKE).at(Anchor::Bottom);
        self.make(text, attrs![])
    }
}
