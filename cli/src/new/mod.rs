//! `cargo tidewheel new`: a project with a small game in it.

mod engine;
mod lock;
mod names;
mod quoting;
mod template;

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use anyhow::{Context, Result, bail};

use crate::report;
use engine::Engine;
use names::Names;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The game's title. Its folder and package are named after it
    name: String,
    /// A checkout or git repository of Tidewheel [default: where this program was installed from]
    #[arg(long, value_name = "PATH_OR_URL")]
    engine: Option<String>,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let names = Names::new(&options.name)?;
    let engine = match &options.engine {
        Some(place) => Engine::at(place)?,
        None => Engine::of_this_program()?,
    };

    let folder = Path::new(&names.folder);
    let shown = report::shell_word(folder);
    match fs::create_dir(folder) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            bail!("{shown} already exists. Choose another name, or move it away")
        }
        outcome => outcome.with_context(|| format!("cannot make the folder {shown}"))?,
    }
    for (path, bytes) in template::files(&names, &engine) {
        if let Err(error) = write(&folder.join(path), &bytes) {
            // The folder is new, so all that it holds was written here.
            let _ = fs::remove_dir_all(folder);
            return Err(error).with_context(|| format!("cannot write {path} in {shown}"));
        }
    }

    report::status("Created", format!("{:?} in {shown}", names.title));
    report::status("Engine", engine.dependency());
    report::line(format!("\nTo play it:\n    cd {shown}\n    cargo run"));
    Ok(())
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    fs::File::create_new(path)?.write_all(bytes)
}
