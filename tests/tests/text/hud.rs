use tidewheel::Result;
use tidewheel::prelude::*;
use tidewheel_render::{Bitmap, Rect};

use crate::rig::{Rig, extent};

fn text_at(g: &SignalGen, anchor: impl Into<Anchor>, text: &str) -> TextId {
    g.make(Text::new(text).at(anchor), attrs![])
}

fn found(game: &Game, text: &str) -> Rect {
    game.find_text(text)
        .unwrap_or_else(|| panic!("{text:?} is not shown"))
}

#[test]
fn each_anchor_keeps_its_place_at_any_scale() -> Result<()> {
    use Anchor::*;
    let anchors = [
        TopLeft,
        Top,
        TopRight,
        Left,
        Center,
        Right,
        BottomLeft,
        Bottom,
        BottomRight,
    ];
    let mut game = Game::new(|g| {
        for anchor in anchors {
            text_at(g, anchor, &format!("{anchor:?}"));
        }
    })?;
    for scale in [1.0, 1.5, 2.0] {
        game.tick([Input::Size([1600, 900]), Input::Scale(scale)])?;
        for (index, anchor) in anchors.iter().enumerate() {
            let area = found(&game, &format!("{anchor:?}"));
            let spare = (Vector2::new(1600.0, 900.0) - area.size).add_scalar(-32.0 * scale);
            let shares = Vector2::new((index % 3) as f32, (index / 3) as f32) / 2.0;
            let expected = spare.component_mul(&shares).add_scalar(16.0 * scale);
            assert!(
                (area.corner.coords - expected).amax() <= 1.0,
                "{anchor:?} at {scale}"
            );
        }
    }
    Ok(())
}

#[test]
fn text_panels_and_images_are_drawn_in_proportion_to_the_scale() -> Result<()> {
    let mut game = Game::new(|g| {
        let blue = Bitmap::srgb([1, 2], [0, 0, 255, 255, 0, 0, 0, 0]).unwrap();
        let blue = blue.with_filter(tidewheel_render::pipeline::Filter::Nearest);
        let row = Panel::row()
            .background(Color::hex(0xff0000))
            .at(Anchor::TopLeft);
        let row = g.make(row, attrs![]);
        g.make(Icon::new(&blue).size(20.0, 24.0).at(row), attrs![]);
        g.make(
            Text::new("HE").color(Color::hex(0x00ff00)).at(row),
            attrs![],
        );
    })?;
    let mut rig = Rig::new();
    let extents = [1.0, 1.5, 2.0].map(|scale| {
        game.tick([Input::Scale(scale)]).unwrap();
        let picture = rig.picture(game.scene(1.0).overlay, [260, 180]);
        let of = |channel: usize| extent(&picture, |pixel| pixel[channel] > 150).unwrap();
        [0, 1, 2].map(|channel| of(channel).map(|pixels| pixels as f32 / scale))
    });
    let [panel, text, image] = extents[0];
    assert_eq!(panel[..2], [16.0, 16.0]);
    assert_eq!(image, [36.0, 37.0, 56.0, 49.0], "the image's upper half");
    assert!(
        text[0] > 66.0 && text[2] < panel[2] - 20.0,
        "{text:?} in {panel:?}"
    );
    for scaled in extents {
        let mut sides = scaled.as_flattened().iter().zip(extents[0].as_flattened());
        assert!(sides.all(|(a, b)| (a - b).abs() <= 1.0), "{extents:?}");
    }
    Ok(())
}

#[test]
fn in_any_window_a_menu_and_a_long_hint_stay_inside() -> Result<()> {
    let mut game = Game::new(|g| {
        g.hint(["Left drag: throw things about"; 6].join(" · "));
        let menu = g.make(Panel::column(), attrs![]);
        text_at(
            g,
            menu,
            &"A line that is far too long for the window. ".repeat(4),
        );
        g.button(menu, "Play", Key::Enter);
    })?;
    for size in [[1, 1], [160, 90], [300, 900], [640, 360], [3000, 200]] {
        game.tick([Input::Size(size), Input::Scale(2.0)])?;
        let window = Rect::new([-0.5; 2], size.map(|side| side as f32 + 1.0));
        for area in game.scene(1.0).overlay.iter().map(|it| it.area()) {
            let inside = window.contains(area.corner) && window.contains(area.corner + area.size);
            assert!(inside, "{area:?} in {size:?}");
        }
    }
    Ok(())
}

#[test]
fn texts_at_one_anchor_stack_and_close_up_when_one_ends() -> Result<()> {
    let mut game = Game::new(|g| {
        g.scope(|g| {
            text_at(g, Anchor::TopLeft, "first");
            g.end_when(Key::X.pressed());
        });
        text_at(g, Anchor::TopLeft, "");
        text_at(g, Anchor::TopLeft, "second");
    })?;
    let (first, second) = (found(&game, "first"), found(&game, "second"));
    assert!((second.corner.y - (first.corner.y + first.size.y + 8.0)).abs() <= 1.0);
    game.tick([Input::press(Key::X)])?;
    game.idle(1)?;
    assert_eq!(game.find_text("first"), None);
    assert!((found(&game, "second").corner - first.corner).amax() <= 1.0);
    Ok(())
}

#[test]
fn a_text_is_shaped_again_only_when_it_changes() -> Result<()> {
    let mut game = Game::new(|g| {
        let score = g.count(Key::Space.pressed());
        g.make(
            Text::new(""),
            attrs![text :< constant(String::from("Steady"))],
        );
        g.label(Anchor::TopLeft, score);
    })?;
    // Holding the old overlay keeps its addresses from being used again.
    let before = game.scene(1.0).overlay;
    let same = |game: &Game| -> Vec<_> {
        let address = |it: &tidewheel_render::Overlay| it.paragraph().unwrap().lines().as_ptr();
        let now = game.scene(1.0).overlay;
        (now.iter()
            .zip(&before)
            .map(|(a, b)| address(a) == address(b)))
        .collect()
    };
    game.idle(3)?;
    assert_eq!(same(&game), [true, true]);
    game.tick([Input::press(Key::Space)])?;
    assert_eq!(same(&game), [true, false]);
    found(&game, "1");
    Ok(())
}

#[test]
fn what_is_in_a_panel_that_has_ended_or_in_itself_is_not_shown() -> Result<()> {
    let mut game = Game::new(|g| {
        let panel = g.make(Panel::column(), attrs![|it| anchor := it.into()]);
        text_at(g, panel, "circular");
        let mut inner = None;
        g.scope(|g| {
            inner = Some(g.make(Panel::column(), attrs![]));
            g.end_when(Key::X.pressed());
        });
        text_at(g, inner.unwrap(), "orphan");
    })?;
    found(&game, "orphan");
    game.tick([Input::press(Key::X)])?;
    game.idle(1)?;
    assert_eq!(game.scene(1.0).overlay, []);
    Ok(())
}

#[test]
fn a_meaningless_value_is_refused_by_name() -> Result<()> {
    for (text, name) in [
        (Text::new("x").size(-1.0), "size"),
        (Text::new("x").wrap(f32::NAN), "wrap"),
        (Text::new("x").glow(f32::NAN, Color::RED), "glow"),
        (
            Text::new("x").at(Anchor::At([f32::NAN, 0.0].into())),
            "anchor",
        ),
        (Text::new("x".repeat(100_001)), "100,000 bytes"),
    ] {
        let error = Game::new(|g| _ = g.make(text, attrs![])).unwrap_err();
        assert!(error.to_string().contains(name), "{error}");
    }
    let mut game = Game::new(|g| _ = g.make(Text::new("x"), attrs![size :< constant(f32::NAN)]))?;
    game.idle(3)?;
    assert_eq!(game.take_warnings().len(), 1);
    assert!(found(&game, "x").size.y > 20.0);
    Ok(())
}

#[test]
fn a_gauge_fills_by_its_share_and_no_further() {
    for (share, filled) in [(-1.0, 0.0), (0.25, 0.25), (3.0, 1.0)] {
        let game = Game::new(|g| _ = g.gauge(Anchor::Top, Color::RED, constant(share))).unwrap();
        let [track, bar] = [0, 1].map(|index| game.scene(1.0).overlay[index].area());
        assert!((bar.size.x / track.size.x - filled).abs() < 0.01 && bar.corner == track.corner);
    }
}

#[test]
fn a_corner_gives_way_to_the_middle_of_its_edge_only_when_they_would_meet() -> Result<()> {
    for (middle, gives_way) in [("M".repeat(2), false), ("M".repeat(30), true)] {
        let game = App::new("narrow").with_size(640, 360).start(|g| {
            text_at(g, Anchor::BottomLeft, "A long corner");
            text_at(g, Anchor::Bottom, &middle);
        })?;
        let [corner, middle] = ["A long corner", &middle].map(|text| found(&game, text));
        assert_eq!(
            corner.corner.y + corner.size.y <= middle.corner.y,
            gives_way
        );
    }
    Ok(())
}

#[test]
fn a_higher_layer_lies_over_newer_things() -> Result<()> {
    let game = Game::new(|g| {
        g.make(Text::new("Over"), attrs![layer := 1]);
        g.make(Text::new("Under"), attrs![]);
    })?;
    let overlay = game.scene(1.0).overlay;
    assert!(
        overlay
            .iter()
            .map(|it| it.paragraph().unwrap().text())
            .eq(["Under", "Over"])
    );
    Ok(())
}

#[test]
fn a_hint_is_found_by_the_text_that_it_was_given() {
    let game = Game::new(|g| _ = g.hint("Space: jump · Esc: quit")).unwrap();
    assert!(game.find_text("Space: jump · Esc: quit").is_some());
    assert!(game.find_text("Space: jump").is_none());
}
