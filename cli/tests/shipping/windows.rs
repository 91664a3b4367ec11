//! Shipping for Windows.

use crate::sandbox::{Outcome, Sandbox};

const TARGET: &[&str] = &["--target", "x86_64-pc-windows-gnu"];

#[test]
#[ignore = "needs the target x86_64-pc-windows-gnu"]
fn a_program_has_no_console_and_needs_no_dll_of_the_compilers() {
    let sandbox = Sandbox::with_game("");
    sandbox.ship(TARGET).succeeds();
    let mut objdump = sandbox.command("x86_64-w64-mingw32-objdump");
    let headers = objdump.args(["-p", "out/game/game.exe"]).output().unwrap();
    let headers = String::from_utf8(headers.stdout).unwrap();
    assert!(headers.contains("(Windows GUI)"));
    assert!(headers.contains("DLL Name: KERNEL32") && !headers.contains("DLL Name: lib"));
}

#[test]
#[ignore = "needs the target x86_64-pc-windows-gnu"]
fn an_asset_that_windows_cannot_unpack_is_refused() {
    let sandbox = Sandbox::with_game("");
    sandbox.write("assets/hero.png", "");
    for name in ["Aux.png", "com1", "what?", "dot.", "HERO.png"] {
        sandbox.write(&format!("assets/{name}"), "");
        sandbox.ship(TARGET).fails_with("needs another name");
        sandbox.remove(&format!("assets/{name}"));
    }
}

#[test]
#[ignore = "needs the target x86_64-pc-windows-gnu"]
fn a_missing_linker_gets_the_command_that_installs_it() {
    let sandbox = Sandbox::with_game("");
    let mut ship = sandbox.ship(TARGET);
    ship.env("CARGO_TARGET_X86_64_PC_WINDOWS_GNU_LINKER", "no-such-gcc");
    ship.fails_with("apt install gcc-mingw-w64-x86-64");
}
