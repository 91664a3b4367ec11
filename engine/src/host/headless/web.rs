//! A headless run in a page, in slices between which the page can breathe.

use std::time::Duration;

use tidewheel_render::Gpu;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_time::Instant;

use crate::error::Result;
use crate::host::session::Session;
use crate::host::web::page::{self, Status};
use crate::host::web::{console, surface};

const SLICE: Duration = Duration::from_millis(100);

pub(in crate::host) fn run(mut session: Session) -> Result<()> {
    let wants_picture = session.options.screenshot.is_some();
    let gpu = wants_picture.then(surface::offscreen).transpose()?;
    session.begin()?;
    page::set_status(Status::Running);
    carry_on(session, gpu);
    Ok(())
}

fn carry_on(mut session: Session, gpu: Option<Gpu>) {
    if let Err(error) = play_slice(&mut session, gpu.as_ref()) {
        console::show_failure(&error);
    } else if session.is_over() {
        page::set_status(Status::Stopped);
    } else {
        let next = Closure::once_into_js(move || carry_on(session, gpu));
        let _ = page::window().set_timeout_with_callback(next.unchecked_ref());
    }
}

fn play_slice(session: &mut Session, gpu: Option<&Gpu>) -> Result<()> {
    let end = Instant::now() + SLICE;
    while !session.is_over() {
        if Instant::now() > end {
            return Ok(());
        }
        session.tick()?;
    }
    session.finish(gpu.map(|gpu| session.painter(gpu)).as_mut())
}
