//! What is built, and how.

use crate::sandbox::{Outcome, Sandbox, manifest};

#[test]
fn a_workspace_with_several_programs_needs_a_choice() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "Cargo.toml",
        "[workspace]\nresolver = '3'\nmembers = ['a', 'b']",
    );
    for (package, program) in [("a", "one"), ("b", "two"), ("b", "aux")] {
        sandbox.write(&format!("{package}/Cargo.toml"), &manifest(package, ""));
        let source = format!("fn main() {{ print!(\"{program}\") }}");
        sandbox.write(&format!("{package}/src/bin/{program}.rs"), &source);
    }
    let choices = "-p a\n    -p b --bin aux\n    -p b --bin two";
    sandbox.ship(&[]).fails_with(choices);
    sandbox.ship(&["-p", "c"]).fails_with(choices);
    sandbox.ship(&["-p", "b"]).fails_with("several programs");

    sandbox.ship(&["-p", "b", "--bin", "aux"]).succeeds();
    assert_eq!(sandbox.play("out/game/aux-game"), "aux");
    sandbox.ship(&[]).current_dir(sandbox.path("a")).succeeds();
    assert_eq!(sandbox.play("a/out/game/one"), "one");
    sandbox.write("b/Cargo.toml", &manifest("b", "default-run = 'two'"));
    sandbox.ship(&[]).succeeds();
    assert_eq!(sandbox.play("out/game/two"), "two");
}

#[test]
fn the_program_has_no_symbols_and_no_home_but_keeps_the_users_flags() {
    let home = Sandbox::new();
    home.add_library("part", "license = 'MIT'");
    home.write("part/src/lib.rs", "pub const PLACE: &str = file!();");
    let part = home.path("part");
    let sandbox = Sandbox::with_game(&format!("[dependencies]\npart.path = {part:?}"));
    let source = r#"fn main() { print!("{} {}", part::PLACE, cfg!(mine)) }"#;
    sandbox.write("src/main.rs", source);
    sandbox.write(".cargo/config.toml", "build.rustflags = '--cfg mine'");

    let mut ship = sandbox.ship(&[]);
    ship.env("HOME", home.path("")).env_remove("RUSTFLAGS");
    ship.env("CARGO_TARGET_DIR", home.path("built")).succeeds();
    assert_eq!(sandbox.play("out/game/game"), "~/part/src/lib.rs true");
    assert!(!sandbox.read("out/game/game").contains("4game4main"));
    assert!(home.path("built/ship").exists());
}

#[test]
fn the_profile_and_the_features_can_be_chosen() {
    let sandbox = Sandbox::with_game("[features]\nloud = []");
    let source = r#"fn main() { print!("{} {}", cfg!(debug_assertions), cfg!(feature = "loud")) }"#;
    sandbox.write("src/main.rs", source);
    let played = |options| {
        sandbox.ship(options).succeeds();
        sandbox.play("out/game/game")
    };
    assert_eq!(played(&[]), "false false");
    assert_eq!(played(&["--profile", "dev", "-F", "loud"]), "true true");
    sandbox.write(
        "Cargo.toml",
        &manifest("game", "[profile.ship]\ninherits = 'dev'"),
    );
    assert_eq!(played(&[]), "true false");
}

#[test]
fn what_is_missing_is_named_before_the_build() {
    let sandbox = Sandbox::with_game("");
    let for_target = |triple| sandbox.ship(&["--target", triple]);
    for_target("x86_64-unknown-redox").fails_with("rustup target add x86_64-unknown-redox");
    for_target("windows").fails_with("rustc --print target-list");
    let config = "[target.'cfg(all())']\nlinker = 'no-such-linker'";
    sandbox.write(".cargo/config.toml", config);
    sandbox.ship(&[]).fails_with("`no-such-linker` not found");
    assert!(!sandbox.path("target/ship").exists());
}

#[test]
fn a_misspelt_setting_is_refused() {
    let sandbox = Sandbox::with_game("[package.metadata.tidewheel]\ntitel = 'Raft'");
    sandbox.ship(&[]).fails_with("unknown field `titel`");
}
