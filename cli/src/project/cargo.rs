//! Running cargo. What it says to the user passes through.

use std::env;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

/// A command for the cargo that started this program, or else the one on the path.
pub(super) fn command(subcommand: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.arg(subcommand);
    command
}

pub(super) fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.context("cannot run cargo (https://rustup.rs installs it)")?;
    let subcommand = command.get_args().next().unwrap_or_default();
    ensure!(
        output.status.success(),
        "`cargo {}` failed, for the reason above",
        subcommand.display()
    );
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Runs a `cargo build` of one program, and gives that program's path.
pub(crate) fn build(command: &mut Command) -> Result<PathBuf> {
    #[derive(Deserialize)]
    struct Artifact {
        executable: PathBuf,
    }

    let messages = output(command.arg("--message-format=json-render-diagnostics"))?;
    let mut lines = messages.lines().rev();
    let artifact = lines.find_map(|line| serde_json::from_str::<Artifact>(line).ok());
    Ok(artifact.context("cargo built no program")?.executable)
}
