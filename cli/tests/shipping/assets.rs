//! Links and odd files among the assets.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;

use crate::sandbox::{Outcome, Sandbox};

#[test]
fn links_become_files_and_what_is_hidden_or_no_file_stays_behind() {
    let sandbox = Sandbox::with_game("");
    sandbox.write("art/hero.png", "hero");
    sandbox.link("assets/art", "../art");
    sandbox.link("assets/alias.png", "art/hero.png");
    sandbox.write("assets/.env", "private");
    sandbox.write("assets/.DS_Store", "");
    sandbox.command("mkfifo").arg("assets/pipe").succeeds();
    let said = sandbox.ship(&[]).succeeds();
    assert_eq!(
        sandbox.list("out/game/assets"),
        ["alias.png", "art/hero.png"]
    );
    assert!(!sandbox.path("out/game/assets/alias.png").is_symlink());
    assert_eq!(said.matches("is left out").count(), 2, "{said}");
}

#[test]
fn a_link_that_is_broken_circular_or_leads_outside_is_refused() {
    let elsewhere = Sandbox::new();
    elsewhere.write("diary", "private");
    let sandbox = Sandbox::with_game("");
    let links = [
        ("gone".into(), "leads nowhere"),
        ("link".into(), "leads nowhere"),
        (".".into(), "a folder that holds it"),
        ("..".into(), "a folder that holds it"),
        (elsewhere.path("diary"), "outside the project"),
    ];
    for (target, cause) in links {
        sandbox.link("assets/link", target);
        sandbox.ship(&[]).fails_with(cause);
        sandbox.remove("assets/link");
    }
    assert!(!sandbox.path("out").exists());
}

#[test]
#[cfg_attr(target_vendor = "apple", ignore = "its disks refuse such names")]
fn a_name_that_a_zip_cannot_keep_is_refused() {
    for name in [&b"a\\..\\up"[..], b"two\nlines", b"\xff"] {
        let sandbox = Sandbox::with_game("");
        sandbox.write("assets/fine", "");
        fs::write(sandbox.path("assets").join(OsStr::from_bytes(name)), "").unwrap();
        sandbox.ship(&[]).fails_with("needs another name");
    }
}
