//! The rules of the engine's layout, which `docs/architecture.md` gives.

use std::fs;
use std::path::{Path, PathBuf};

/// Each may import only those before it.
const LAYERS: [&str; 20] = [
    "sealed",
    "state_hash",
    "error",
    "event",
    "game",
    "input",
    "scene",
    "entity",
    "vehicle",
    "storage",
    "loading",
    "hud",
    "audio",
    "controls",
    "setup",
    "replay",
    "net",
    "inspector",
    "host",
    "app",
];

/// Each line of code under a path of the workspace, without comments, and where it is.
fn code(path: &str) -> Vec<(PathBuf, String)> {
    let mut pending = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)];
    let mut lines = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|it| it.unwrap().path()));
            continue;
        }
        let text = fs::read_to_string(path.with_extension("rs")).unwrap();
        let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let code = product.lines().filter(|it| !it.trim().starts_with("//"));
        lines.extend(code.map(|line| (path.clone(), line.to_owned())));
    }
    assert!(!lines.is_empty());
    lines
}

#[track_caller]
fn assert_lacks(path: &str, words: &[impl AsRef<str>]) {
    for (file, line) in code(path) {
        let found = words.iter().find(|word| line.contains(word.as_ref()));
        assert!(found.is_none(), "{}: {line}", file.display());
    }
}

#[test]
fn imports_run_one_way() {
    for (index, layer) in LAYERS.iter().enumerate() {
        let mut later = Vec::from_iter(LAYERS[index + 1..].iter().map(|it| format!("crate::{it}")));
        if later.contains(&"crate::game".to_owned()) {
            later.push("crate::plugin".to_owned());
        }
        assert_lacks(&format!("engine/src/{layer}"), &later);
    }
}

#[test]
fn the_tick_names_no_subsystem() {
    let subsystems = [
        "tidewheel_physics",
        "tidewheel_assets",
        "kira",
        "winit",
        "egui",
        "ggrs",
    ];
    assert_lacks("engine/src/game", &subsystems);
}

#[test]
fn only_hosts_know_a_platform_a_clock_or_a_disk() {
    let outside = [
        "fs::",
        "File::",
        "Instant",
        "SystemTime",
        "std::env",
        "std::process",
        "std::thread",
        "target_",
        "cfg(windows",
        "cfg(unix",
        "winit::",
        "glutin",
        "cpal",
        "gilrs",
    ];
    assert_lacks("assets/src", &outside);
    for layer in LAYERS.iter().filter(|&&it| it != "host") {
        assert_lacks(&format!("engine/src/{layer}"), &outside);
    }
}
