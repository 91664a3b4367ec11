//! Tidewheel's demos, in one program.

mod blur;
mod breakout;
mod catalogue;
mod duel;
mod physics;
mod pipeline;
mod reflection;
#[cfg(test)]
mod rollback;
mod shadows;
mod siege;
#[cfg(test)]
mod soak;
mod text;
mod translucency;
#[cfg(test)]
mod trials;
mod view;

use std::io::{self, Write};
use std::process::ExitCode;

use tidewheel::{Error, Options, Result};

use catalogue::{DEMOS, Demo};

/// How long a demo runs for its picture when there is no display.
const PICTURE_TICKS: u64 = 180;

fn main() -> ExitCode {
    match Options::from_env().and_then(choose) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => error.report(),
    }
}

fn choose(mut options: Options) -> Result<()> {
    let name = (!options.arguments.is_empty()).then(|| options.arguments.remove(0));
    let name = name.as_ref().map(|name| name.to_string_lossy());
    if options.help {
        let usage = "Usage: tidewheel-demos [DEMO] [OPTIONS]\n       tidewheel-demos view FILE [OPTIONS]\n       \
                     tidewheel-demos list";
        let demos = catalogue::listing("  ");
        let options = Options::help_text();
        print(&format!("{usage}\n\nDemos:\n{demos}\n{options}"));
        return Ok(());
    }
    match name.as_deref() {
        Some("list") => print(&catalogue::listing("")),
        Some(name) => run(catalogue::find(name)?, options)?,
        None => run(&DEMOS[0], options)?,
    }
    Ok(())
}

/// Runs a demo, and falls back on a picture of it if there is no display.
fn run(demo: &Demo, mut options: Options) -> Result<()> {
    let cause = match demo.run(options.clone()) {
        Err(Error::NoDisplay { cause, .. }) => cause,
        outcome => return outcome,
    };
    eprintln!("There is no display ({cause}), so the demo runs headless.");
    options.headless = true;
    options.ticks.get_or_insert(PICTURE_TICKS);
    let picture = options
        .screenshot
        .get_or_insert_with(|| demo.unused_picture_name())
        .clone();
    demo.run(options)?;
    eprintln!("Its last frame is in {}.", picture.display());
    Ok(())
}

/// Unlike `print!`, this does not panic when the reader has had enough.
fn print(text: &str) {
    let _ = io::stdout().write_all(text.as_bytes());
}
