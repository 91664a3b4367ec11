//! `cargo tidewheel ship`: a folder and a zip that a player can run.

mod archive;
mod assets;
mod bundle;
mod compiler;
mod delivery;
mod desktop;
mod notices;
mod platform;
mod profile;
mod remedy;
mod web;
mod windows;

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::project::{self, Package, Project, Selection, Settings};
use crate::report;
use crate::scratch::Scratch;
use bundle::{Bundle, Content};
use compiler::Compiler;
use delivery::Destination;
use platform::System;
use web::Site;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Ship for browsers
    #[arg(long, conflicts_with = "target")]
    web: bool,
    /// Ship for another system, such as x86_64-pc-windows-gnu
    #[arg(long, value_name = "TRIPLE")]
    target: Option<String>,
    /// The folder to fill; the zip is DIR.zip [default: dist/PROGRAM-PLATFORM]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The cargo profile to build with; `dev` is quick
    #[arg(long, value_name = "NAME", default_value = profile::SHIP)]
    profile: String,
    #[command(flatten)]
    selection: Selection,
}

/// Whatever can be refused is refused before the build, which is long.
pub(crate) fn run(options: &Options) -> Result<()> {
    let project = Project::find(&options.selection)?;
    let settings = Settings::of(&project.package)?;
    let title = settings.title.as_ref().unwrap_or(&project.program);
    let triple = options.web.then_some(platform::WEB);
    let compiler = Compiler::new(triple.or(options.target.as_deref()))?;
    let platform = compiler.platform();
    compiler.check()?;

    let name = format!("{}-{}", project.program, platform.label());
    let usual_folder = project.workspace_root.join("dist").join(name);
    let destination = Destination::new(options.out.as_ref().unwrap_or(&usual_folder))?;
    destination.check_outside(&assets::folder(&project))?;

    let crates = project.linked_crates(platform.triple())?;
    let mut bundle = assets::collect(&project, platform)?;
    let notices = notices::write(title, &project, &crates)?;
    bundle.add(notices::FILE_NAME, Content::Bytes(notices.into()));

    let build = || build(&project, &compiler, &options.profile, &crates);
    if platform.system() == System::Web {
        let site = Site::plan(title, &settings, &project, &crates, &bundle)?;
        destination.check(bundle.paths().chain(site.paths()))?;
        let keep_names = options.profile != profile::SHIP;
        let built = build()?;
        let scratch = Scratch::within(&project.target_directory)?;
        site.assemble(&built, keep_names, scratch.path(), &mut bundle)?;
        deliver(&bundle, &destination, None)?;
        web::say_how_to_serve(&destination.folder());
    } else {
        let file_name = desktop::file_name(&project.program, platform);
        destination.check(bundle.paths().chain([file_name.as_str()]))?;
        bundle.add(&file_name, desktop::program(&build()?, platform)?);
        deliver(
            &bundle,
            &destination,
            Some(&desktop::stem(&project.program)),
        )?;
    }
    Ok(())
}

fn build(
    project: &Project,
    compiler: &Compiler,
    profile: &str,
    crates: &[Package],
) -> Result<PathBuf> {
    let mut command = project.build_command();
    command.args(["--profile", profile]);
    // Other profiles keep their flags, so that they share what `cargo build` has made.
    let is_final = profile == profile::SHIP;
    compiler.configure(&mut command, is_final)?;
    if is_final {
        let platform = compiler.platform();
        for setting in profile::settings(&project.workspace_root, platform, crates)? {
            command.args(["--config", &setting]);
        }
    }
    project::build(&mut command)
}

fn deliver(bundle: &Bundle, destination: &Destination, zip_root: Option<&str>) -> Result<()> {
    destination.deliver(bundle, zip_root)?;
    report::status("Shipped", destination.folder().display());
    let zip = destination.zip();
    report::status("Zipped", format!("{} ({})", zip.display(), size(&zip)?));
    Ok(())
}

fn size(file: &Path) -> Result<String> {
    Ok(format!("{:.2} MB", file.metadata()?.len() as f64 / 1e6))
}
