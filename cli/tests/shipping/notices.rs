//! The licence notices.

use crate::sandbox::{NOTICES, Outcome, Sandbox};

/// What the ship said, and its notices.
fn ship(sandbox: &Sandbox) -> (String, String) {
    let said = sandbox.ship(&[]).succeeds();
    (said, sandbox.read(&format!("out/game/{NOTICES}")))
}

#[test]
fn only_what_is_linked_is_listed() {
    let sandbox = Sandbox::with_game(
        "[workspace]
        members = ['sibling']
        [dependencies]
        direct.path = 'direct'
        derive.path = 'derive'
        [dev-dependencies]
        for-tests.path = 'for-tests'
        [build-dependencies]
        for-builds.path = 'for-builds'
        [target.'cfg(windows)'.dependencies]
        foreign.path = 'foreign'",
    );
    let direct = "[dependencies]
        indirect.path = '../indirect'
        unused = { path = '../unused', optional = true }";
    sandbox.add_library("direct", direct);
    let sibling = "[dependencies]\ndirect = { path = '../direct', features = ['unused'] }";
    sandbox.add_library("sibling", sibling);
    sandbox.add_library("derive", "[lib]\nproc-macro = true");
    for name in ["indirect", "unused", "for-tests", "for-builds", "foreign"] {
        sandbox.add_library(name, "");
    }
    let (_, notices) = ship(&sandbox);
    let listed = notices
        .lines()
        .filter_map(|line| line.strip_suffix(" 1.0.0"));
    assert_eq!(Vec::from_iter(listed), ["direct", "indirect"]);
    assert!(notices.contains("Copyright The Rust Project Developers"));
    assert!(notices.contains("UNICODE LICENSE V3"));
}

#[test]
fn a_crates_own_texts_are_given_once_each() {
    let sandbox = Sandbox::with_game("[dependencies]\na.path = 'a'\nb.path = 'b'");
    sandbox.add_library("a", "license = 'MIT'");
    sandbox.add_library("b", "license-file = 'terms'");
    let owed = [
        "a/LICENSE-MIT",
        "a/NOTICE",
        "a/LICENSES/Zlib.txt",
        "a/assets/set/LICENSE",
        "a/fonts/Hack.txt",
        "b/terms",
    ];
    let not_owed = [
        "a/src/notice.rs",
        "a/tests/data/LICENSE",
        "a/fonts/Hack.ttf",
    ];
    for path in owed.iter().chain(&not_owed) {
        sandbox.write(path, &format!("<{path}>"));
    }
    sandbox.write("b/COPYING", "  <a/NOTICE>\r\n");
    sandbox.write("LICENSE-SHARED", "<shared>");
    sandbox.write("b/LICENSE-SHARED", "../LICENSE-SHARED");

    let (said, notices) = ship(&sandbox);
    let count = |path| notices.matches(&format!("<{path}>")).count();
    assert_eq!(owed.map(count), [1; 6]);
    assert_eq!(not_owed.map(count), [0; 3]);
    assert!(!notices.contains("../LICENSE-SHARED"));
    assert!(!said.contains("warning"), "{said}");
}

#[test]
fn a_crate_with_no_text_gets_the_standard_one_or_a_warning() {
    let licences = [
        ("both", "license = '(GPL-3.0-only OR ISC) AND OFL-1.1'"),
        ("slash", "license = 'MIT/Apache-2.0'"),
        ("odd", "license = 'MIT AND LicenseRef-Ours'"),
        ("silent", ""),
        ("private", "publish = false"),
    ];
    let dependencies = licences.map(|(name, _)| format!("{name}.path = '{name}'\n"));
    let sandbox = Sandbox::with_game(&format!(
        "[workspace]\n[dependencies]\n{}",
        dependencies.concat()
    ));
    for (name, licence) in licences {
        sandbox.add_library(name, licence);
    }
    let (said, notices) = ship(&sandbox);
    assert!(notices.contains("SIL OPEN FONT LICENSE") && notices.contains("ISC License"));
    assert!(!notices.contains("GNU GENERAL PUBLIC LICENSE"));
    let warned = said
        .lines()
        .filter_map(|line| line.strip_prefix("warning: the licence of "));
    let warned = warned.filter_map(|rest| rest.split(' ').next());
    assert_eq!(Vec::from_iter(warned), ["odd", "silent"]);
}
