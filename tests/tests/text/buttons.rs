use tidewheel::Result;
use tidewheel::prelude::*;

const AWAY: Input = Input::Pointer([5.0, 5.0]);

/// P hides the menu, E disables its first button, and B covers it with a backdrop.
fn menu(g: &SignalGen) {
    let [shown, enabled] = [Key::P, Key::E].map(|key| g.toggle(true, key.pressed()));
    let menu = g.make(Panel::column(), attrs![visible :< shown]);
    let play = g.button(menu, "Play", Key::Enter);
    let quit = g.button(menu, "Quit the game", Key::Q);
    g.set(play, attrs![enabled :< enabled]);
    g.make(Panel::backdrop(), attrs![visible :< Key::B.down()]);
    let clicks = (g.count(play.clicked()), g.count(quit.clicked()));
    g.watch("clicks", clicks);
    g.watch("hovered", play.hovered());
    g.watch("over_hud", Mouse.over_hud());
}

fn on(game: &Game, text: &str) -> Input {
    Input::Pointer(game.find_text(text).unwrap().center().into())
}

fn drag(game: &mut Game, from: Input, to: Input) -> Result<[u32; 2]> {
    let left = MouseButton::Left;
    game.tick([from, Input::press(left), to, Input::release(left)])?;
    game.idle(2)?;
    game.watched("clicks")
}

fn tap(game: &mut Game, key: Key) -> Result<[u32; 2]> {
    game.tick([Input::press(key), Input::release(key)])?;
    game.idle(1)?;
    game.watched("clicks")
}

#[test]
fn a_click_must_start_and_end_on_the_button() -> Result<()> {
    let mut game = Game::new(menu)?;
    let [play, quit] = ["Play", "Quit the game"].map(|text| on(&game, text));
    assert_eq!(drag(&mut game, play.clone(), play.clone())?, [1, 0]);
    assert!(game.watched::<bool>("hovered")? && game.watched::<bool>("over_hud")?);
    assert_eq!(drag(&mut game, AWAY, play.clone())?, [1, 0]);
    assert_eq!(drag(&mut game, play.clone(), quit.clone())?, [1, 0]);
    assert_eq!(drag(&mut game, quit.clone(), quit)?, [1, 1]);
    assert_eq!(drag(&mut game, play, AWAY)?, [1, 1]);
    assert!(!game.watched::<bool>("hovered")? && !game.watched::<bool>("over_hud")?);
    Ok(())
}

#[test]
fn a_key_works_a_button_once_however_long_it_is_held() -> Result<()> {
    let mut game = Game::new(menu)?;
    game.tick([Input::press(Key::Enter)])?;
    game.idle(5)?;
    assert_eq!(game.watched::<[u32; 2]>("clicks")?, [1, 0]);
    Ok(())
}

#[test]
fn a_hidden_disabled_or_covered_button_takes_no_clicks() -> Result<()> {
    let mut game = Game::new(menu)?;
    let play = on(&game, "Play");
    for switch in [Key::P, Key::E] {
        tap(&mut game, switch)?;
        assert_eq!(drag(&mut game, play.clone(), play.clone())?, [0, 0]);
        assert_eq!(tap(&mut game, Key::Enter)?, [0, 0]);
        tap(&mut game, switch)?;
    }
    game.tick([Input::press(Key::B)])?;
    assert_eq!(drag(&mut game, play.clone(), play.clone())?, [0, 0]);
    game.tick([Input::release(Key::B)])?;
    assert_eq!(drag(&mut game, play.clone(), play)?, [1, 0]);
    Ok(())
}

#[test]
fn the_key_that_opens_a_screen_does_not_also_work_its_button() -> Result<()> {
    let mut game = Game::new(|g| {
        let clicked = g.switch((), Key::Enter.pressed().then_some(()), |g, ()| {
            g.button(Anchor::Center, "Next", Key::Enter).clicked()
        });
        g.watch("clicked", clicked);
    })?;
    game.tick([Input::press(Key::Enter)])?;
    assert!(!game.watched::<bool>("clicked")?);
    Ok(())
}

#[test]
fn a_button_is_hit_where_it_is_drawn_at_any_scale_and_size() -> Result<()> {
    for (size, scale) in [
        ([640, 360], 1.0),
        ([1920, 1080], 1.5),
        ([2560, 1440], 2.0),
        ([200, 300], 2.0),
    ] {
        let mut game = Game::new(menu)?;
        game.tick([Input::Size(size), Input::Scale(scale)])?;
        let face = game.scene(1.0).overlay[1].area();
        let (near, far) = (face.corner, face.corner + face.size);
        for (corner, inwards) in [(near, 0.5), (far, -0.5)] {
            for (step, hovered) in [(inwards, true), (-inwards, false)] {
                game.tick([Input::Pointer([corner.x + step, corner.y + inwards])])?;
                assert_eq!(game.watched::<bool>("hovered")?, hovered, "{size:?}");
            }
        }
    }
    Ok(())
}

#[test]
fn hovering_and_pressing_each_change_the_look() -> Result<()> {
    let mut game = Game::new(menu)?;
    let mut looks = Vec::new();
    for input in [
        AWAY,
        on(&game, "Play"),
        Input::press(MouseButton::Left),
        AWAY,
    ] {
        game.tick([input])?;
        looks.push(game.scene(1.0).overlay);
    }
    assert!(looks[0] != looks[1] && looks[1] != looks[2] && looks[0] != looks[2]);
    assert_eq!(looks[0], looks[3]);
    Ok(())
}

#[test]
fn a_checkpoint_in_the_middle_of_a_click_finishes_it_again() -> Result<()> {
    let mut game = Game::new(menu)?;
    game.tick([on(&game, "Play"), Input::press(MouseButton::Left)])?;
    let (saved, look) = (game.checkpoint(), game.scene(1.0).overlay);
    for _ in 0..2 {
        game.tick([Input::release(MouseButton::Left)])?;
        assert_eq!(tap(&mut game, Key::P)?, [1, 0]);
        game.restore(&saved)?;
        assert_eq!(game.scene(1.0).overlay, look);
    }
    Ok(())
}

#[test]
fn a_press_on_a_button_does_not_pick_up_the_body_behind_it() -> Result<()> {
    let mut game = Game::new(|g| {
        g.make(Body::dynamic(Shape::ball(5.0)), attrs![]);
        g.button(Anchor::Center, "Play", Key::Enter);
        let grab = g.drag_with(MouseButton::Left);
        g.watch("held", grab.is_some());
    })?;
    let (left, button) = (MouseButton::Left, on(&game, "Play"));
    let beside = Input::Pointer([740.0, 400.0]);
    for (from, to, held) in [(&button, &beside, false), (&beside, &button, true)] {
        game.tick([from.clone(), Input::press(left), to.clone()])?;
        game.idle(2)?;
        assert_eq!(game.watched::<bool>("held")?, held);
        game.tick([Input::release(left)])?;
    }
    Ok(())
}

#[test]
fn a_click_on_the_hud_works_no_action_unless_the_pointer_is_captured() -> Result<()> {
    let mut game = Game::new(|g| {
        let button = g.button(Anchor::Center, "Play", Key::Enter);
        let fire = g.action(Action::new("fire").on(MouseButton::Left));
        g.look(Look::default(), Key::C.down());
        g.watch(
            "clicks",
            (
                g.count(button.clicked()),
                g.count(fire.pressed() | fire.released()),
            ),
        );
    })?;
    let play = on(&game, "Play");
    assert_eq!(drag(&mut game, play.clone(), play.clone())?, [1, 0]);
    assert_eq!(drag(&mut game, play.clone(), AWAY)?, [1, 0]);
    assert_eq!(drag(&mut game, AWAY, play.clone())?, [1, 2]);
    game.tick([Input::press(Key::C)])?;
    assert_eq!(drag(&mut game, play, AWAY)?, [1, 4]);
    Ok(())
}

#[test]
fn a_monkey_finds_a_small_button() -> Result<()> {
    for seed in 0..5 {
        let mut game =
            Game::new(|g| g.quit_when(g.button(Anchor::TopLeft, "x", Key::Q).clicked()))?;
        let mut monkey = tidewheel::Monkey::new(seed);
        for _ in 0..1_000 {
            game.tick(monkey.input(game.world()))?;
        }
        assert!(game.has_quit(), "seed {seed}");
    }
    Ok(())
}

#[test]
fn a_shortcut_is_dead_while_a_panel_covers_its_button() {
    type Cover = fn(&SignalGen);
    let covers: [(Cover, u32); 5] = [
        (|g| _ = g.make(Panel::backdrop(), attrs![]), 0),
        (
            |g| {
                _ = g.make(
                    Panel::bar(400.0, 300.0).at(Anchor::At([640.0, 360.0].into())),
                    attrs![],
                )
            },
            0,
        ),
        (
            |g| {
                _ = g.make(
                    Panel::bar(10.0, 300.0).at(Anchor::At([640.0, 360.0].into())),
                    attrs![],
                )
            },
            1,
        ),
        (|g| _ = g.make(Panel::backdrop(), attrs![layer := -1]), 1),
        (|g| _ = g.make(Panel::backdrop(), attrs![opacity := 0.0]), 1),
    ];
    for (index, (cover, clicks)) in covers.into_iter().enumerate() {
        let mut game = Game::new(|g| {
            let next = g.button(Anchor::Center, "Next", Key::E);
            g.watch("clicks", g.count(next.clicked()));
            cover(g);
        })
        .unwrap();
        game.tick([Input::press(Key::E)]).unwrap();
        assert_eq!(game.watched::<u32>("clicks").unwrap(), clicks, "{index}");
    }
}
