//! The page's address, which is the command line, and where a program's words go.

use std::ffi::OsString;
use std::fmt::Display;
use std::io;
use std::sync::Once;

use web_sys::{UrlSearchParams, console};

use super::page::{self, Status};

/// The words of `?args=`.
pub(in crate::host) fn arguments() -> impl Iterator<Item = OsString> {
    let query = page::window().location().search().unwrap_or_default();
    let parameters = UrlSearchParams::new_with_str(&query).ok();
    let line = parameters.and_then(|it| it.get("args")).unwrap_or_default();
    words(&line).into_iter().map(OsString::from)
}

/// Spaces part the words, except between double quotes.
fn words(line: &str) -> Vec<String> {
    let mut is_quoted = false;
    let parts = line.split(|letter: char| {
        is_quoted ^= letter == '"';
        letter.is_whitespace() && !is_quoted
    });
    let words = parts.filter(|part| !part.is_empty());
    words.map(|word| word.replace('"', "")).collect()
}

pub(crate) fn print(line: &str) -> io::Result<()> {
    console::log_1(&line.into());
    Ok(())
}

pub(in crate::host) fn tell(line: impl Display) {
    console::info_1(&line.to_string().into());
}

/// Sees to it that a panic will be shown.
pub(crate) fn prepare() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            show_failure(&format_args!("The game {panic}"));
            earlier(panic);
        }));
    });
}

/// Keeps an error, for the page to show if the program ends without running a game.
pub(in crate::host) fn note_failure(error: &impl Display) {
    prepare();
    let _ = page::root().set_attribute("data-tidewheel-cause", &error.to_string());
}

/// Puts an error on the page.
pub(crate) fn show_failure(error: &impl Display) {
    if !page::has_failed() {
        let message = error.to_string();
        console::error_1(&message.as_str().into());
        page::say(Status::Failed, &message);
    }
}
