//! A heading, a few words and some buttons.

use tidewheel::prelude::*;

/// Shows a menu, and yields the value of the choice that is made. Enter makes the first, and
/// Backspace the last.
pub(super) fn menu<T: Clone + 'static>(
    g: &SignalGen,
    at: Anchor,
    heading: &str,
    words: &str,
    choices: &[(&str, T)],
) -> Event<T> {
    let panel = g.make(
        Panel::column().at(at).padding(20.0).align(Align::Center),
        attrs![],
    );
    g.make(
        Text::new(heading)
            .at(panel)
            .size(42.0)
            .bold()
            .color(Color::YELLOW),
        attrs![],
    );
    g.make(Text::new(words).at(panel).size(20.0), attrs![]);
    let shortcuts = [
        Action::new("confirm").on(Key::Enter).on(PadButton::South),
        Action::new("back").on(Key::Backspace).on(PadButton::East),
    ];
    let made = choices
        .iter()
        .zip(shortcuts)
        .map(|((text, value), shortcut)| {
            let button = g.make(PushButton::new(*text).at(panel), attrs![]);
            let shortcut = g.action(shortcut);
            (button.clicked() | shortcut.pressed()).then_some(value.clone())
        });
    let made = fold(made, None, Option::or);
    // The press that opened this menu must not also answer it.
    let is_ready = g.delay(false, constant(true));
    g.memo(made.gate(is_ready))
}
