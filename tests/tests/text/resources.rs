use tidewheel_render::{Bitmap, Color, Font, Ink, Overlay, Paragraph, Rect};

use crate::rig::{GREY, Rig, extent, is_lit, night};

#[test]
fn the_atlas_grows_without_losing_a_glyph_and_shrinks_when_its_font_goes() {
    let mut rig = Rig::new();
    let panel = || Overlay::panel(Rect::new([0.0, 0.0], [1.0, 1.0]), 0.0, GREY);
    rig.picture([panel()], [8, 8]);
    let without_glyphs = rig.gpu.live_objects();

    let font = Font::from_bytes("copy", dejavu::sans::regular()).unwrap();
    let letters: Vec<_> = ('A'..='Z')
        .chain('À'..='ſ')
        .chain('А'..='я')
        .chain('α'..='ω')
        .collect();
    let print =
        |rig: &mut Rig, row: &[char]| rig.print(&font, &String::from_iter(row), 16.0, [400, 24]);
    let first: Vec<_> = (letters.chunks(20).map(|row| print(&mut rig, row))).collect();
    rig.picture([panel()], [8, 8]);
    let pages = rig.gpu.live_objects() - without_glyphs;
    assert!(pages >= 2, "{pages} pages");

    for (row, first) in letters.chunks(20).zip(&first) {
        assert_eq!(&print(&mut rig, row), first);
    }
    // One paragraph can draw from several pages, and the last page is as good as a first.
    let (old, new) = (letters[0], letters[letters.len() - 1]);
    let across_pages = print(&mut rig, &[old, new]);
    let alone = print(&mut Rig::new(), &[old, new]);
    assert!(extent(&alone, is_lit).is_some());
    let differences = alone.rgba().iter().zip(across_pages.rgba());
    assert!(differences.into_iter().all(|(a, b)| a.abs_diff(*b) <= 4));

    drop(font);
    rig.picture([panel()], [8, 8]);
    assert_eq!(rig.gpu.live_objects(), without_glyphs);
}

#[test]
fn frames_do_not_wait_for_glyphs_but_come_to_show_them() {
    let mut rig = Rig::new();
    let text = Paragraph::new(&Font::default(), "Tide");
    let scene = night().with_overlay([Overlay::text(text, [0.0, 0.0], 20.0, Ink::default())]);
    let mut frame = || {
        let texture = rig.renderer.texture(&scene, [64, 28]).unwrap();
        texture.unwrap().picture().unwrap()
    };
    assert_eq!(extent(&frame(), is_lit), None);
    let whole = Rig::new().renderer.picture(&scene, [64, 28]).unwrap();
    assert!(extent(&whole, is_lit).is_some());
    assert!((0..10_000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(2));
        frame() == whole
    }));
}

#[test]
fn nothing_leaks_as_texts_and_images_come_and_go() {
    let mut rig = Rig::new();
    let mut objects_after = |round: u32| {
        let text = Paragraph::new(&Font::default(), format!("Score {round}"));
        let image = Bitmap::srgb([1, 1], [round as u8, 0, 0, 255]).unwrap();
        let area = Rect::new([0.0, 0.0], [4.0, 4.0]);
        let overlay = [
            Overlay::text(text, [0.0, 0.0], 8.0, Ink::default()),
            Overlay::image(image, area, 0.0, Color::WHITE),
        ];
        rig.picture(overlay, [8 + round % 5, 8]);
        rig.gpu.live_objects()
    };
    let first = objects_after(0);
    assert_eq!((1..200).map(objects_after).max(), Some(first));
    let gpu = rig.gpu.clone();
    drop(rig);
    assert_eq!(gpu.live_objects(), 0);
}
