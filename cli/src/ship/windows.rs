//! Finishing a Windows program, which is a PE file.

use anyhow::{Context, Result, ensure};

/// Where the DOS header keeps the place of the signature.
const SIGNATURE_POINTER: usize = 0x3c;
const SIGNATURE: &[u8] = b"PE\0\0";
// Offsets from the signature, which are the same in programs of 32 and of 64 bits.
const CHECKSUM: usize = 88;
const SUBSYSTEM: usize = 92;
const GUI: u16 = 2;

/// The libraries that come with a C or C++ compiler, and not with Windows.
const RUNTIME_DLLS: &[&str] = &[
    "libc++.dll",
    "libgcc_s_dw2-1.dll",
    "libgcc_s_seh-1.dll",
    "libstdc++-6.dll",
    "libunwind.dll",
    "libwinpthread-1.dll",
    "MSVCP140.dll",
    "VCRUNTIME140.dll",
];

/// Marks a program as one that needs no console. That is all that `#![windows_subsystem]` changes,
/// since Rust's entry point is the same for both kinds.
pub(super) fn hide_console(program: &mut [u8]) -> Result<()> {
    let failure = "it is not a Windows program";
    let pointer = program.get(SIGNATURE_POINTER..);
    let pointer = pointer.and_then(<[u8]>::first_chunk).context(failure)?;
    let start = u32::from_le_bytes(*pointer) as usize;
    let header = program.get_mut(start..).context(failure)?;
    let is_whole = header.len() >= SUBSYSTEM + 2;
    ensure!(is_whole && header.starts_with(SIGNATURE), failure);
    header[SUBSYSTEM..][..2].copy_from_slice(&GUI.to_le_bytes());
    // Zero stands for no checksum, which only a driver must have.
    header[CHECKSUM..][..4].fill(0);
    Ok(())
}

/// Those that the program names, as it must to import them.
pub(super) fn runtime_dlls(program: &[u8]) -> impl Iterator<Item = &str> {
    let text = String::from_utf8_lossy(program);
    let dlls = RUNTIME_DLLS.iter().copied();
    dlls.filter(move |dll| text.contains(&format!("{dll}\0")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_header_that_is_cut_short_or_foreign_is_refused() {
        let mut program = vec![0; 0x80 + 94];
        program[0x3c] = 0x80;
        assert!(hide_console(&mut program).is_err());
        program[0x80..0x82].copy_from_slice(b"PE");
        for length in 0..program.len() {
            assert!(hide_console(&mut program[..length]).is_err());
        }
        hide_console(&mut program).unwrap();
        assert_eq!(program[0xdc], 2);
    }

    #[test]
    fn a_compilers_dll_is_found() {
        let found = runtime_dlls(b"\xffKERNEL32.dll\0libstdc++-6.dll\0");
        assert_eq!(Vec::from_iter(found), ["libstdc++-6.dll"]);
    }
}
