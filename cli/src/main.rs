//! `cargo tidewheel`: starts a game, and ships it.

mod file_name;
mod new;
mod project;
mod report;
mod scratch;
mod ship;

use std::env;
use std::process::ExitCode;

use clap::Parser;

/// Starts and ships Tidewheel games.
#[derive(Parser)]
#[command(bin_name = "cargo tidewheel", version)]
enum Command {
    /// Start a project, with a small game and a test of it
    New(new::Options),
    /// Make a folder and a zip that a player can run
    Ship(ship::Options),
}

fn main() -> ExitCode {
    let mut arguments: Vec<_> = env::args_os().collect();
    // Cargo passes on the name of its subcommand.
    if arguments.get(1).is_some_and(|first| first == "tidewheel") {
        arguments.remove(1);
    }
    let outcome = match Command::parse_from(arguments) {
        Command::New(options) => new::run(&options),
        Command::Ship(options) => ship::run(&options),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            report::error(&error);
            ExitCode::FAILURE
        }
    }
}
