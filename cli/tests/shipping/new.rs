//! Starting a project. The tests of the engine compile its game, and play it.

use std::fs;
use std::path::Path;

use toml::Table;

use crate::sandbox::{Outcome, Sandbox, tool};

fn manifest(sandbox: &Sandbox, folder: &str) -> Table {
    toml::from_str(&sandbox.read(&format!("{folder}/Cargo.toml"))).unwrap()
}

fn engine(sandbox: &Sandbox, folder: &str, key: &str) -> String {
    let value = &manifest(sandbox, folder)["dependencies"]["tidewheel"][key];
    value.as_str().unwrap().to_owned()
}

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

#[test]
fn a_project_is_whole_and_works_within_another_workspace() {
    let sandbox = Sandbox::with_game("[workspace]");
    sandbox.tidewheel(&["new", "raft"]).succeeds();
    let files = ".gitignore Cargo.lock Cargo.toml README.md assets/crate.png clippy.toml \
                 src/main.rs src/tests.rs";
    assert_eq!(sandbox.list("raft").join(" "), files);
    let path = engine(&sandbox, "raft", "path");
    assert_eq!(path, checkout().join("engine").canonicalize().unwrap());

    let mut cargo = sandbox.command(env!("CARGO"));
    cargo.args(["metadata", "--no-deps", "--manifest-path=raft/Cargo.toml"]);
    cargo.succeeds();
}

#[test]
fn a_project_optimises_the_crates_that_the_engines_workspace_does() {
    let sandbox = Sandbox::new();
    sandbox.tidewheel(&["new", "raft"]).succeeds();
    let ours = manifest(&sandbox, checkout().to_str().unwrap());
    let theirs = manifest(&sandbox, "raft");
    let overrides = |manifest: &Table| {
        let table = manifest["profile"]["dev"]["package"].as_table().unwrap();
        let mut table = table.clone();
        // A new project has no navigation.
        table.retain(|name, _| !name.starts_with("tidewheel") && name != "rerecast");
        table
    };
    assert_eq!(overrides(&theirs), overrides(&ours));
}

#[test]
fn a_name_stays_text() {
    let long = "潮".repeat(200);
    let names = [
        ("MyGame", "MyGame", "mygame"),
        ("Bob's \"Raft\" 2", "bobs-raft-2", "bobs-raft-2"),
        ("<script>{{engine}}", "script-engine", "script-engine"),
        ("AC/DC\\..\\x", "ac-dc-x", "ac-dc-x"),
        ("Über Größe", "über-größe", "uber-groe"),
        (&long, &long[..144], "game"),
        ("2048", "2048", "game-2048"),
        ("NUL", "NUL-game", "nul-game"),
        ("tidewheel", "tidewheel", "tidewheel-game"),
        ("build", "build", "build-game"),
    ];
    for (name, folder, package) in names {
        let sandbox = Sandbox::new();
        sandbox.tidewheel(&["new", name]).succeeds();
        let written = &manifest(&sandbox, folder)["package"];
        assert_eq!(written["name"].as_str(), Some(package));
        assert_eq!(
            written["metadata"]["tidewheel"]["title"].as_str(),
            Some(name)
        );
        let main = sandbox.read(&format!("{folder}/src/main.rs"));
        assert!(main.contains(&format!("const TITLE: &str = {name:?};")));
        assert!(
            !sandbox
                .read(&format!("{folder}/README.md"))
                .contains("<script>")
        );
    }
}

#[test]
fn what_is_no_name_makes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("here/note", "");
    let absolute = sandbox.path("raft");
    let refusals = [
        ("", "no letter"),
        ("..", "no letter"),
        ("a\nb", "control character"),
        ("../raft", "is a path"),
        (absolute.to_str().unwrap(), "is a path"),
    ];
    for (name, cause) in refusals {
        let mut new = sandbox.tidewheel(&["new", name]);
        new.current_dir(sandbox.path("here")).fails_with(cause);
    }
    assert_eq!(sandbox.list("."), ["here/note"]);
}

#[test]
fn nothing_is_overwritten() {
    let sandbox = Sandbox::new();
    sandbox.write("folder/README.md", "mine");
    sandbox.write("file", "mine");
    sandbox.link("link", "folder");
    let before = sandbox.files(".");
    for name in ["folder", "file", "link"] {
        let mut new = sandbox.tidewheel(&["new", name]);
        new.fails_with("already exists");
    }
    assert_eq!(sandbox.files("."), before);
}

#[test]
fn the_engine_is_a_checkout_or_a_repository() {
    let sandbox = Sandbox::new();
    let new = |name, engine| sandbox.tidewheel(&["new", name, "--engine", engine]);
    let stand_in = crate::sandbox::manifest("tidewheel", "");
    sandbox.write("a \"copy\"/engine/Cargo.toml", &stand_in);
    new("a", "a \"copy\"").succeeds();
    assert_eq!(
        engine(&sandbox, "a", "path"),
        sandbox.path("a \"copy\"/engine")
    );
    new("b", "git@example.org:me/engine").succeeds();
    assert_eq!(
        engine(&sandbox, "b", "git"),
        "ssh://git@example.org/me/engine"
    );
    new("c", "a").fails_with("there is no Tidewheel in");
    assert!(!sandbox.path("c").exists());
}

#[test]
fn a_tool_that_came_from_git_gives_its_own_commit() {
    let sandbox = Sandbox::new();
    let source = "git+https://example.org/engine?branch=next#0123abc";
    let list = format!("[v1]\n'cargo-tidewheel 0.1.1 ({source})' = ['cargo-tidewheel']");
    sandbox.write(".crates.toml", &list);
    fs::create_dir(sandbox.path("bin")).unwrap();
    // A copy that this process wrote could still be open in a child of another test.
    sandbox.command("cp").args([&tool(), "bin"]).succeeds();
    let mut installed = sandbox.command(sandbox.path("bin/cargo-tidewheel"));
    installed.args(["new", "raft"]).succeeds();
    assert_eq!(
        engine(&sandbox, "raft", "git"),
        "https://example.org/engine"
    );
    assert_eq!(engine(&sandbox, "raft", "rev"), "0123abc");
}
