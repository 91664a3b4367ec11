use tidewheel_frp::Rng;
use tidewheel_render::{Align, Font, Ink, Overlay, Paragraph};

use crate::rig::{GREY, Rig, extent, is_lit};

fn set(text: &str) -> Paragraph {
    Paragraph::new(&Font::default(), text)
}

fn lines(paragraph: &Paragraph) -> Vec<&str> {
    let lines = paragraph.lines().iter();
    lines
        .map(|it| &paragraph.text()[it.range.clone()])
        .collect()
}

#[test]
fn pairs_are_kerned_in_the_layout_and_in_the_picture() {
    let width = |text| set(text).size().x;
    assert_eq!(width("HH"), 2.0 * width("H"));
    // The font's own figure for this pair is -131 of 2,048 units.
    assert_eq!(width("AV") - width("A") - width("V"), -131.0 / 2048.0);

    let mut rig = Rig::new();
    let mut right = |it| extent(&rig.print(&Font::default(), it, 100.0, [160, 128]), is_lit);
    let shift = right("AV").unwrap()[2] - right("V").unwrap()[2];
    assert!((shift as f32 - 100.0 * (width("AV") - width("V"))).abs() <= 1.0);
}

#[test]
fn lines_break_between_words_and_inside_only_those_too_long() {
    let wrapped = |text, like| set(text).arranged(Align::Left, set(like).size().x);
    let verse = wrapped("time and tide  wait for no-one", "wait for no-");
    assert_eq!(lines(&verse), ["time and", "tide  wait", "for no-one"]);
    assert_eq!(
        lines(&wrapped("well-known", "well-kno")),
        ["well-", "known"]
    );
    assert_eq!(
        lines(&wrapped("a 1234567", "123")),
        ["a", "123", "456", "7"]
    );
    assert_eq!(
        lines(&wrapped("xxx 10\u{a0}km", "xxx 10 k")),
        ["xxx", "10\u{a0}km"]
    );
    assert_eq!(lines(&verse.arranged(Align::Left, f32::INFINITY)).len(), 1);
}

#[test]
fn line_breaks_of_every_system_and_a_byte_order_mark_change_nothing() {
    let clean = set("one\n\ntwo");
    assert_eq!(lines(&clean), ["one", "", "two"]);
    for text in ["one\r\n\r\ntwo\r\n", "one\r\rtwo", "\u{feff}one\n\ntwo\0"] {
        assert_eq!(
            (set(text).size(), set(text).missing()),
            (clean.size(), None),
            "{text:?}"
        );
    }
    assert_eq!(set("").size().norm(), 0.0);
}

#[test]
fn wrapping_any_text_loses_nothing_and_keeps_to_the_width() {
    let alphabet: Vec<_> = "aaaeWWfi..--    \n\t\u{301}éЖλאבسلام漢".chars().collect();
    let mut rng = Rng::new(5);
    for _ in 0..200 {
        let length = rng.range(0..60);
        let text: String = (0..length).filter_map(|_| rng.pick(&alphabet)).collect();
        let width = rng.range(3.0..12.0);
        let paragraph = set(&text).arranged(Align::Right, width);
        let visible = |text: &str| text.split_whitespace().collect::<String>();
        assert_eq!(visible(&lines(&paragraph).concat()), visible(&text));
        assert!(paragraph.size().x <= width + 0.01, "{text:?} in {width}");
    }
}

#[test]
fn a_short_line_is_drawn_left_centred_or_right() {
    let mut rig = Rig::new();
    let text = set("H\nHHHHH");
    let step = set("H").size().x * 20.0;
    let starts = [Align::Left, Align::Center, Align::Right].map(|align| {
        let text = text.arranged(align, f32::INFINITY);
        let first_line = Overlay::text(text, [0.0, 0.0], 20.0, Ink::plain(GREY));
        extent(&rig.picture([first_line], [90, 24]), is_lit).unwrap()[0] as f32
    });
    for (start, letters) in starts.into_iter().zip([0.0, 2.0, 4.0]) {
        assert!(
            (start - starts[0] - letters * step).abs() <= 1.0,
            "{starts:?}"
        );
    }
}
