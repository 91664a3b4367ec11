use std::path::PathBuf;

use skrifa::FontRef;
use tidewheel_frp::Rng;
use tidewheel_render::{Font, Notice};

use crate::rig::{Rig, extent, is_lit};

fn file(name: &str, bytes: &[u8]) -> PathBuf {
    // The run on OpenGL ES goes on beside this one.
    let run = std::env::var("MESA_GLES_VERSION_OVERRIDE").unwrap_or_default();
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(run + name);
    std::fs::write(&path, bytes).unwrap();
    path
}

#[test]
fn a_font_file_draws_as_its_built_in_twin_does() {
    let font = Font::load(file("Grasse Été.TTF", dejavu::sans::bold())).unwrap();
    let mut rig = Rig::new();
    let [loaded, bold, regular] =
        [font, Font::bold(), Font::default()].map(|it| rig.print(&it, "Tide", 20.0, [64, 28]));
    assert_eq!(loaded, bold);
    assert_ne!(loaded, regular);
}

#[test]
fn a_bad_file_is_named_with_its_cause() {
    let whole = dejavu::sans::regular();
    let huge = file("huge.ttf", whole);
    let sparse = std::fs::File::options().write(true).open(&huge).unwrap();
    sparse.set_len(300 << 20).unwrap();
    for (path, cause) in [
        (file("empty.ttf", b""), "empty"),
        (
            file("page.ttf", b"<!DOCTYPE html><title>404</title>"),
            "does not begin",
        ),
        (file("web.woff2", b"wOF2\0\x01\0\0"), "web font"),
        (file("half.ttf", &whole[..whole.len() / 2]), "cut off"),
        (huge.clone(), "256 MiB"),
        (huge.with_file_name("absent.ttf"), "cannot read"),
        (env!("CARGO_TARGET_TMPDIR").into(), "cannot read"),
    ] {
        let message = Font::load(&path).unwrap_err().to_string();
        assert!(message.contains(&*path.to_string_lossy()), "{message}");
        assert!(message.contains(cause), "{message}");
    }
    std::fs::remove_file(huge).unwrap();
}

#[test]
fn a_mutated_font_gives_an_error_or_glyphs() {
    let whole = dejavu::sans::regular();
    let tables = FontRef::new(whole)
        .unwrap()
        .table_directory()
        .table_records();
    // The start of each table holds its structure, and that of `glyf` the letters drawn here.
    let mut targets = vec![(0, 12 + 16 * tables.len())];
    for table in tables {
        let times = if table.tag() == "glyf" { 8 } else { 1 };
        let target = (table.offset() as usize, (table.length() as usize).min(4000));
        targets.extend(std::iter::repeat_n(target, times));
    }
    let mut rig = Rig::new();
    let mut rng = Rng::new(1);
    let mut refused = 0;
    let mut drawn = 0;
    for round in 0..150 {
        let mut bytes = whole.to_vec();
        let (start, length) = targets[round % targets.len()];
        for _ in 0..=length / rng.range(8..60) {
            bytes[start + rng.range(0..length)] = rng.next_u64() as u8;
        }
        match Font::from_bytes("mutant.ttf", bytes) {
            Ok(font) => {
                let picture = rig.print(&font, "AV &Á", 12.0, [48, 20]);
                drawn += usize::from(extent(&picture, is_lit).is_some());
            }
            Err(error) => {
                assert!(error.to_string().contains("mutant.ttf"));
                refused += 1;
            }
        }
    }
    assert!(
        refused > 3 && drawn > 100,
        "{refused} refused, {drawn} drawn"
    );
    assert!(
        rig.renderer
            .take_notices()
            .iter()
            .any(|it| matches!(it, Notice::DamagedGlyph { .. }))
    );
}
