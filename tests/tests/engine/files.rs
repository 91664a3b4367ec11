//! Where a relative path leads.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tidewheel::files;

const PATHS: [&str; 4] = ["assets/both", "assets/own", "both", "own"];

/// Stands in for a game, in a copy of this program.
#[test]
#[ignore = "the other test runs it"]
fn read_each() {
    for path in PATHS {
        let bytes = files::read(path).unwrap();
        print!("<{}>", String::from_utf8(bytes).unwrap());
    }
}

/// Makes a folder whose files hold its name.
fn folder(name: &str, paths: &[&str]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("files")
        .join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(folder.join("assets")).unwrap();
    for path in paths {
        fs::write(folder.join(path), name).unwrap();
    }
    folder
}

#[test]
fn a_shipped_game_reads_its_own_assets_and_the_players_other_files() {
    let current = folder("current", &["assets/both", "both"]);
    let package = folder("package", &PATHS);
    let program = folder("shipped", &PATHS).join("game");
    fs::hard_link(env::current_exe().unwrap(), &program).unwrap();
    let reads = |command: &mut Command| {
        command.args(["--ignored", "--nocapture", "files::read_each"]);
        let output = command.current_dir(&current).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };

    let shipped = reads(Command::new(&program).env_remove("CARGO_MANIFEST_DIR"));
    assert!(
        shipped.contains("<shipped><shipped><current><shipped>"),
        "{shipped}"
    );
    let by_cargo = reads(Command::new(&program).env("CARGO_MANIFEST_DIR", package));
    assert!(
        by_cargo.contains("<current><package><current><package>"),
        "{by_cargo}"
    );
}

#[test]
fn a_missing_file_is_named() {
    let message = files::read("assets/no such.txt").unwrap_err().to_string();
    assert!(message.contains("assets/no such.txt"), "{message}");
}
