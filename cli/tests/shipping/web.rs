//! Shipping for browsers.

use std::os::unix::fs::PermissionsExt;
use std::{env, fs};

use serde_json::{Value, json};

use crate::sandbox::{NOTICES, Outcome, Sandbox};

const GALLERY: &str = "
    [package.metadata.tidewheel]
    title = '</script> & co'
    background = ['assets/levels']
    gallery = [
        { name = '../Siege', about = 'Towers', args = 'siege --seed 2', picture = 'a.PNG' },
        { name = 'siege', args = '', picture = 'a.PNG' },
        { name = 'bare', args = 'bare' },
    ]";

const MAIN: &str = r#"
    #[wasm_bindgen::prelude::wasm_bindgen(inline_js = "export function greet() {}")]
    extern "C" { fn greet(); }
    fn main() { greet() }"#;

#[test]
#[ignore = "needs the target wasm32-unknown-unknown"]
fn a_site_has_its_page_at_the_top_and_a_manifest_of_its_files() {
    let sandbox = Sandbox::with_game(&format!("{GALLERY}\n[dependencies]\nwasm-bindgen = '0.2'"));
    sandbox.write(
        "Cargo.lock",
        include_str!(concat!(env!("OUT_DIR"), "/Cargo.lock")),
    );
    sandbox.write("src/main.rs", MAIN);
    sandbox.write("assets/a b#.png", "four");
    sandbox.write("assets/levels.txt", "two");
    sandbox.ship(&["--web"]).fails_with("which has no assets");
    sandbox.write("assets/levels/2.obj", "large");
    sandbox.ship(&["--web"]).fails_with("is not there");
    sandbox.write("a.PNG", "picture");
    assert!(sandbox.ship(&["--web"]).succeeds().contains("http.server"));

    let files = sandbox.files("out/game");
    assert!(sandbox.unzip("out/game.zip").0 == files);
    for path in ["game.js", "start.js", "style.css", "gallery/siege.png"] {
        assert!(files.contains_key(path), "{path}");
    }
    assert!(files.contains_key("assets/levels/2.obj"));
    assert!(files.keys().any(|path| path.starts_with("snippets/")));

    let page = sandbox.read("out/game/index.html");
    assert!(page.contains("<title>&lt;/script&gt; &amp; co</title>"));
    let script = page.split_once("application/json\">").unwrap().1;
    let script = script.split_once("</script>").unwrap().0;
    let expected = json!({
        "title": "</script> & co",
        "wasm": { "path": "game_bg.wasm", "bytes": files["game_bg.wasm"].len() },
        "files": [{ "path": "assets/a b#.png", "bytes": 4 }, { "path": "assets/levels.txt", "bytes": 3 }],
        "later": ["assets/levels/2.obj"],
        "notices": NOTICES,
        "gallery": [
            { "name": "../Siege", "about": "Towers", "args": "siege --seed 2", "picture": "gallery/siege.png" },
            { "name": "siege", "about": "", "args": "", "picture": "gallery/picture.1.png" },
            { "name": "bare", "about": "", "args": "bare", "picture": null },
        ],
    });
    assert_eq!(serde_json::from_str::<Value>(script).unwrap(), expected);
}

#[test]
#[ignore = "needs the target wasm32-unknown-unknown"]
fn another_version_of_wasm_bindgen_must_be_on_the_path() {
    let sandbox = Sandbox::with_game("[dependencies]\nwasm-bindgen.path = 'wasm-bindgen'");
    sandbox.add_library("wasm-bindgen", "license = 'MIT'");
    let path = format!(
        "{}:{}",
        sandbox.path("bin").display(),
        env::var("PATH").unwrap()
    );
    let with_tool = |version| {
        let script = format!(
            "#!/bin/sh
            [ \"$1\" = --version ] && exec echo wasm-bindgen {version}
            mkdir \"$3\" && cp \"$1\" \"$3/game_bg.wasm\" && echo mock >\"$3/game.js\""
        );
        sandbox.write("bin/wasm-bindgen", &script);
        let executable = fs::Permissions::from_mode(0o755);
        fs::set_permissions(sandbox.path("bin/wasm-bindgen"), executable).unwrap();
        let mut ship = sandbox.ship(&["--web"]);
        ship.env("PATH", &path);
        ship
    };
    with_tool("1.0.1").fails_with("cargo install wasm-bindgen-cli --version 1.0.0");
    with_tool("1.0.0").succeeds();
    assert_eq!(sandbox.read("out/game/game.js"), "mock\n");
}
