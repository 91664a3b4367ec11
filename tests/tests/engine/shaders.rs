use tidewheel::Result;
use tidewheel::prelude::*;
use tidewheel::render::pipeline::{Expr, screen, uniform};

fn fade() -> PostEffect {
    PostEffect::new(|frame| screen(|uv| frame.color.sample(uv) * uniform::<f32>("gain")))
}

#[test]
fn signals_drive_uniforms_and_effects_end_with_their_scope() -> Result<()> {
    let mut game = Game::new(|g| {
        let glow = MaterialShader::new(|_, mut paint| {
            paint.emissive = Expr::splat(uniform::<f32>("heat"));
            paint
        });
        let ball = g.make(Visual::shape(Shape::ball(1.0), glow), attrs![]);
        g.uniform(ball, "heat", g.stateful(1.0, |heat| heat + 1.0));
        g.post_effect(fade().with("gain", 0.25));
        g.switch(true, Key::R.pressed().then_some(false), |g, fading| {
            if fading {
                let effect = g.post_effect(fade());
                g.uniform(effect, "gain", constant(0.5));
            }
        });
    })?;
    let heat = |game: &Game| {
        let shader = game.scene(1.0).objects[0].material.shader.clone();
        shader.unwrap().get::<f32>("heat").unwrap()
    };
    let gains = |game: &Game| {
        let effects = game.scene(1.0).effects;
        Vec::from_iter(effects.iter().map(|it| it.get::<f32>("gain").unwrap()))
    };
    // Building the game was its first step.
    game.idle(3)?;
    assert_eq!((heat(&game), gains(&game)), (4.0, vec![0.25, 0.5]));
    let checkpoint = game.checkpoint();

    game.tick([Input::press(Key::R)])?;
    game.idle(1)?;
    assert_eq!((heat(&game), gains(&game)), (6.0, vec![0.25]));
    game.restore(&checkpoint)?;
    assert_eq!((heat(&game), gains(&game)), (4.0, vec![0.25, 0.5]));
    Ok(())
}

#[test]
fn a_wrong_uniform_fails_with_what_exists() {
    let check = |cause, program: fn(&SignalGen)| {
        let error = Game::new(program).err().unwrap().to_string();
        assert!(
            error.contains(cause) && error.contains("shaders.rs"),
            "{error}"
        );
    };
    check("it reads: gain", |g| {
        let effect = g.post_effect(fade());
        g.uniform(effect, "gian", constant(0.0));
    });
    check("is of type float, not int", |g| {
        let effect = g.post_effect(fade());
        g.uniform(effect, "gain", constant(1));
    });
    check("it reads: gain", |g| {
        _ = g.post_effect(fade().with("gian", 1.0))
    });
    check("whose material has a shader", |g| {
        let ball = g.make(Visual::shape(Shape::ball(1.0), Color::RED), attrs![]);
        g.uniform(ball, "heat", constant(0.0));
    });
}
