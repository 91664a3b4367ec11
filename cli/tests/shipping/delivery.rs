//! The folder and the zip, and what they may replace.

use std::fs;

use crate::sandbox::{NOTICES, Outcome, Sandbox};

const IN_THE_WAY: &str = "nothing was shipped";

fn shipped_once() -> Sandbox {
    let sandbox = Sandbox::with_game("");
    sandbox.write("assets/maps/first", "1");
    sandbox.ship(&[]).succeeds();
    sandbox
}

#[test]
fn the_zip_holds_the_folder_and_the_program_can_run() {
    let sandbox = Sandbox::with_game("[package.metadata.tidewheel]\ntitle = '../<b>'");
    sandbox.write("assets/a b/潮.txt", "tide");
    sandbox.tidewheel(&["ship"]).succeeds();
    let written = sandbox.list("dist");
    let zip = written.iter().find(|path| path.ends_with(".zip")).unwrap();
    let folder = format!("dist/{}", zip.strip_suffix(".zip").unwrap());
    assert_eq!(
        sandbox.list(&folder),
        [NOTICES, "assets/a b/潮.txt", "game"]
    );
    assert_eq!(sandbox.play(&format!("{folder}/game")), "played");

    let (zipped, programs) = sandbox.unzip(&format!("dist/{zip}"));
    let files = sandbox.files(&folder).into_iter();
    assert!(
        files
            .map(|(path, bytes)| (format!("game/{path}"), bytes))
            .eq(zipped)
    );
    assert_eq!(programs, ["game/game"]);
}

#[test]
fn shipping_again_replaces_its_own_files_and_leaves_the_rest() {
    let sandbox = Sandbox::with_game("");
    for name in ["stale/file", "edited", "becomes-folder", "becomes-file/x"] {
        sandbox.write(&format!("assets/{name}"), "old");
    }
    sandbox.ship(&[]).succeeds();
    sandbox.write("out/game/assets/edited", "own");
    sandbox.write("out/game/.git/HEAD", "own");
    fs::remove_dir_all(sandbox.path("assets")).unwrap();
    sandbox.write("assets/becomes-folder/x", "new");
    sandbox.write("assets/becomes-file", "new");
    sandbox.ship(&[]).succeeds();

    let assets = ["becomes-file", "becomes-folder/x", "edited"];
    assert_eq!(sandbox.list("out/game/assets"), assets);
    assert!(!sandbox.path("out/game/assets/stale").exists());
    assert_eq!(sandbox.read("out/game/.git/HEAD"), "own");
    assert_eq!(sandbox.unzip("out/game.zip").0.len(), 4);
    assert_eq!(fs::read_dir(sandbox.path("out")).unwrap().count(), 3);
}

#[test]
fn a_changed_file_stops_the_ship_until_it_is_moved() {
    let sandbox = shipped_once();
    for path in ["out/game/assets/maps/first", "out/game.zip"] {
        sandbox.write(path, "2");
        let before = sandbox.files("out");
        assert!(sandbox.ship(&[]).fails_with(IN_THE_WAY).contains(path));
        assert!(sandbox.files("out") == before);
        sandbox.remove(path);
        sandbox.ship(&[]).succeeds();
    }
}

#[test]
fn a_users_file_stops_the_ship_before_the_build() {
    for path in [
        "game",
        "game.zip",
        "game/game",
        "game/game/x",
        ".game.shipped",
    ] {
        let sandbox = Sandbox::with_game("");
        sandbox.write(&format!("out/{path}"), "{}");
        let said = sandbox.ship(&[]).fails_with("Move it away");
        assert!(!said.contains("Compiling"));
        assert_eq!(sandbox.list("out"), [path]);
    }
}

#[test]
fn nothing_is_written_or_removed_through_a_link() {
    let sandbox = shipped_once();
    fs::remove_dir_all(sandbox.path("out/game/assets")).unwrap();
    sandbox.link("out/game/assets", "../../assets");
    sandbox.ship(&[]).fails_with(IN_THE_WAY);
    assert_eq!(sandbox.list("assets"), ["maps/first"]);
}

#[test]
fn the_project_and_its_assets_are_no_place_to_ship_to() {
    let sandbox = Sandbox::new();
    sandbox.write("game/Cargo.toml", &crate::sandbox::manifest("game", ""));
    sandbox.write("game/src/main.rs", "fn main() {}");
    sandbox.write("game/assets/map", "1");
    for (out, cause) in [(".", IN_THE_WAY), ("x/../assets/y", "among the assets")] {
        let mut ship = sandbox.tidewheel(&["ship", "--out", out]);
        ship.current_dir(sandbox.path("game")).fails_with(cause);
    }
    assert_eq!(sandbox.list("game/assets"), ["map"]);
}

#[test]
fn a_failed_build_leaves_the_last_ship_whole() {
    let sandbox = shipped_once();
    let before = sandbox.files("out");
    sandbox.write("src/main.rs", "fn main() { oops }");
    sandbox.ship(&[]).fails_with("cannot find value `oops`");
    assert!(sandbox.files("out") == before);
}
