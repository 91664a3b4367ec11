use tidewheel_render::{Color, Font, Ink, Notice, Overlay, Paragraph};

use crate::rig::{GREY, Rig, coverage, extent, is_lit, pixels};
use crate::truth::Outline;

fn centre(pixel: [u32; 2]) -> [f32; 2] {
    pixel.map(|index| index as f32 + 0.5)
}

/// What a perfect single-channel field, with texels of `texel` pixels, would show.
fn single_channel(truth: &Outline, texel: f32, pixel: [u32; 2]) -> f32 {
    let at = [0, 1].map(|axis| (centre(pixel)[axis] - truth.pen[axis]) / texel - 0.5);
    let weighted = [[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]].map(|step: [f32; 2]| {
        let node = [0, 1].map(|axis| at[axis].floor() + step[axis]);
        let weight = (1.0 - (node[0] - at[0]).abs()) * (1.0 - (node[1] - at[1]).abs());
        weight * truth.distance([0, 1].map(|axis| (node[axis] + 0.5) * texel + truth.pen[axis]))
    });
    (weighted.iter().sum::<f32>() + 0.5).clamp(0.0, 1.0)
}

#[test]
fn corners_err_by_at_most_a_quarter_of_what_a_single_channel_does() {
    let mut rig = Rig::new();
    let size = [512, 560];
    let texel = 512.0 / 64.0;
    let mut ours = 0.0;
    let mut single = 0.0;
    for letter in "AEKMNWZ47#".chars() {
        let picture = rig.print(&Font::default(), &letter.to_string(), 512.0, size);
        let truth = Outline::new(letter, 512.0);
        let mut errors = [0.0; 2];
        for [corner, _] in &truth.edges {
            for step in pixels([16, 16]) {
                let pixel = [0, 1].map(|axis| (corner[axis] - texel) as u32 + step[axis]);
                let exact = truth.coverage(pixel, 4);
                errors[0] += (coverage(&picture, pixel) - exact).abs();
                errors[1] += (single_channel(&truth, texel, pixel) - exact).abs();
            }
        }
        ours += errors[0];
        single += errors[1];
    }
    println!("wrong pixels at corners: {ours:.1}, and with a single channel {single:.1}");
    assert!(single > 100.0, "a single channel must round corners");
    assert!(ours <= single / 4.0, "{ours} against {single}");
}

#[test]
fn accented_latin_greek_and_cyrillic_fill_their_outlines_with_no_seams() {
    let mut rig = Rig::new();
    let size = [112, 128];
    let mut overlaps = 0;
    for letter in "éÅñçÇąęőŁøßẵơΩλάΐξЖйЯщёҫ".chars() {
        let picture = rig.print(&Font::default(), &letter.to_string(), 100.0, size);
        let truth = Outline::new(letter, 100.0);
        overlaps += pixels(size)
            .filter(|&it| truth.winding(centre(it)) > 1)
            .count();
        for pixel in pixels(size) {
            let drawn = coverage(&picture, pixel);
            let inside = truth.winding(centre(pixel)) > 0;
            if (drawn - f32::from(inside)).abs() > 0.3 {
                let exact = truth.coverage(pixel, 4);
                assert!(
                    (drawn - exact).abs() < 0.45,
                    "{letter} at {pixel:?}: {drawn}, not {exact}"
                );
            }
        }
    }
    assert!(overlaps > 0, "no letter has contours that overlap");
    assert_eq!(rig.renderer.take_notices(), []);
}

#[test]
fn an_accent_typed_apart_is_drawn_on_its_letter() {
    let mut rig = Rig::new();
    let font = Font::default();
    let mut print = |text| rig.print(&font, text, 40.0, [80, 56]);
    assert_eq!(print("e\u{301}и\u{306}"), print("éй"));
    // This pair has no character of its own.
    let [bare, accented] = ["q", "q\u{301}"].map(|it| extent(&print(it), is_lit).unwrap());
    assert!(accented[1] + 5 < bare[1], "{accented:?} over {bare:?}");
    assert!(accented[2] <= bare[2] + 2, "{accented:?} over {bare:?}");
}

#[test]
fn hebrew_words_run_from_the_right() {
    let mut rig = Rig::new();
    let font = Font::default();
    let mut print = |text| rig.print(&font, text, 40.0, [200, 56]);
    let letter = print("ם");
    let phrase = print("אב גם");
    let [_, _, right, bottom] = extent(&letter, is_lit).unwrap();
    assert!(pixels([right, bottom]).all(|[x, y]| letter.pixel(x, y) == phrase.pixel(x, y)));
}

#[test]
fn an_outline_and_a_glow_lie_at_their_distances() {
    let mut rig = Rig::new();
    let size = [140, 150];
    let em = 120.0;
    let [red, blue] = [0xff0000, 0x0000ff].map(Color::hex);
    let ink = Ink::plain(Color::hex(0x00ff00));
    let ink = ink.with_outline(0.05, red).with_glow(0.15, blue);
    let text = Overlay::text(Paragraph::new(&Font::default(), "K"), [0.0, 0.0], em, ink);
    let picture = rig.picture([text], size);
    let truth = Outline::new('K', em);
    for pixel in pixels(size) {
        let [r, g, b, _] = picture.pixel(pixel[0], pixel[1]).unwrap();
        let outside = -truth.distance(centre(pixel));
        let as_expected = match outside {
            ..-1.5 => [r, g, b] == [0, 255, 0],
            2.5..5.0 => [r, g, b] == [255, 0, 0],
            7.0..10.0 => r + g == 0 && b > 180,
            16.0..20.0 => r + g == 0 && (40..140).contains(&b),
            25.0.. => [r, g, b] == [0; 3],
            _ => true,
        };
        assert!(as_expected, "{pixel:?}, {outside} outside: {:?}", [r, g, b]);
    }
}

#[test]
fn small_text_has_as_much_ink_as_its_outlines_hold() {
    let mut rig = Rig::new();
    for em in [10.0, 14.0, 20.0] {
        let mut drawn = 0.0;
        let mut exact = 0.0;
        for letter in "gaRe".chars() {
            let picture = rig.print(&Font::default(), &letter.to_string(), em, [20, 28]);
            let truth = Outline::new(letter, em);
            drawn += pixels([20, 28])
                .map(|it| coverage(&picture, it))
                .sum::<f32>();
            exact += pixels([20, 28])
                .map(|it| truth.coverage(it, 4))
                .sum::<f32>();
        }
        assert!(
            (drawn / exact - 1.0).abs() < 0.12,
            "{em}: {drawn} for {exact}"
        );
    }
}

#[test]
fn a_missing_glyph_is_a_hollow_box_with_one_notice() {
    let mut rig = Rig::new();
    let pictures = [(); 3].map(|()| rig.print(&Font::default(), "漢", 50.0, [40, 64]));
    let [left, top, right, bottom] = extent(&pictures[0], is_lit).unwrap();
    assert!(right - left > 20 && bottom - top > 30);
    let middle = [(left + right) / 2, (top + bottom) / 2];
    assert_eq!(coverage(&pictures[0], middle), 0.0);
    let notices = rig.renderer.take_notices();
    assert!(matches!(
        notices[..],
        [Notice::MissingGlyph {
            character: '漢',
            ..
        }]
    ));
    assert!(notices[0].to_string().contains("U+6F22"));
}

#[test]
fn text_with_no_meaning_is_left_out_with_a_notice() {
    let mut rig = Rig::new();
    let text = Paragraph::new(&Font::default(), "x");
    let mut wide = Ink::plain(GREY);
    wide.outline = f32::NAN;
    let overlay = [
        Overlay::text(text.clone(), [f32::NAN, 0.0], 20.0, Ink::default()),
        Overlay::text(text.clone(), [0.0, 0.0], f32::INFINITY, Ink::default()),
        Overlay::text(text.clone(), [0.0, 20.0], -20.0, Ink::default()),
        Overlay::text(text, [0.0, 0.0], 20.0, wide),
    ];
    assert_eq!(extent(&rig.picture(overlay, [32, 32]), is_lit), None);
    assert!(matches!(
        rig.renderer.take_notices()[..],
        [Notice::InvalidOverlay { .. }]
    ));
}

/// A speck is a pixel that is clearly inked though it lies well outside the outline, or the reverse.
#[test]
fn magnified_glyphs_have_no_specks_where_channels_clash() {
    let mut rig = Rig::new();
    let size = [300, 320];
    let mut specks = Vec::new();
    for letter in "&@%§ßæ¾®∰☂✂❄♞Жξ".chars() {
        let picture = rig.print(&Font::default(), &letter.to_string(), 256.0, size);
        let truth = Outline::new(letter, 256.0);
        let is_speck = |&pixel: &[u32; 2]| {
            let inside = truth.winding(centre(pixel)) > 0;
            let wrong = (coverage(&picture, pixel) - f32::from(inside)).abs() > 0.5;
            wrong && truth.distance(centre(pixel)).abs() > 2.0
        };
        specks.push((letter, pixels(size).filter(is_speck).count()));
    }
    println!("{specks:?}");
    assert!(specks.iter().all(|&(_, count)| count == 0), "{specks:?}");
}
