//! Tags, mail, and following what may end.

use tidewheel::Result;
use tidewheel::prelude::*;

fn pivot(g: &SignalGen, x: f32) -> Place {
    g.make(Pivot::new().at(x, 0.0, 0.0), attrs![]).into()
}

/// A pivot whose last tick is `last`.
fn mortal(g: &SignalGen, x: f32, last: u64) -> Place {
    let mut made = Place::WORLD;
    g.until(at(last), |g| made = pivot(g, x));
    made
}

fn at(tick: u64) -> impl SignalExpr<Value = bool> + Copy {
    observe(move |world| world.step_number() == tick)
}

/// A signal's values in tick 0 and the ticks after it.
fn timeline<T: Clone + 'static>(
    ticks: u64,
    program: impl FnOnce(&SignalGen) -> Signal<T>,
) -> Result<Vec<T>> {
    let mut output = None;
    let mut game = Game::new(|g| output = Some(program(g)))?;
    let mut values = vec![game.sample(output.unwrap())?];
    for _ in 0..ticks {
        game.idle(1)?;
        values.push(game.sample(output.unwrap())?);
    }
    Ok(values)
}

#[test]
fn mail_arrives_in_the_next_tick_in_the_order_of_sending_whoever_reads_first() -> Result<()> {
    let mail = timeline(2, |g| {
        let [me, other] = [0.0; 2].map(|x| pivot(g, x));
        let early = g.mail::<char>(me);
        g.send(g.at_start([(me, 'a'), (other, 'x')]));
        g.broadcast(g.at_start(['b']));
        g.collection(g.at_start(['c', 'd']), move |g, letter| {
            g.send(g.at_start([(me, letter)]))
        });
        g.send(at(0).then_some((me, 7_u8)));
        g.broadcast(at(1).then_some('e'));
        let all = [early, g.mail(me), g.mail(other), g.mail(Place::WORLD)];
        g.memo(fold(all, String::new(), |text, mail| {
            text + &String::from_iter(mail) + "|"
        }))
    })?;
    assert_eq!(mail, ["||||", "abcd|abcd|xb|b|", "e|e|e|e|"]);
    Ok(())
}

#[test]
fn mail_to_what_has_ended_is_dropped_and_does_not_reach_its_successor() -> Result<()> {
    let mail = timeline(4, |g| {
        let gone = mortal(g, 0.0, 1);
        g.send(constant(Some((gone, 1_u8))));
        let heir = g.switch(false, at(2).then_some(true), |g, _| {
            g.mail::<u8>(pivot(g, 0.0))
        });
        g.memo((g.mail::<u8>(gone), heir).map(|(own, heirs)| [own.len(), heirs.len()]))
    })?;
    assert_eq!(mail, [[0, 0], [1, 0], [0, 0], [0, 0], [0, 0]]);
    Ok(())
}

#[test]
fn the_latest_tag_shows_in_whatever_order_they_end() -> Result<()> {
    let shown = |lasts: [u64; 3]| {
        timeline(3, |g| {
            let thing = pivot(g, 0.0);
            for (letter, last) in "abc".chars().zip(lasts) {
                g.until(at(last), |g| _ = g.tag(thing, letter));
            }
            let near = g.tagged::<char>().within(1.0, constant(Point3::origin()));
            let both = (g.tagged::<char>().on(thing), near).map(|(on, near)| {
                assert_eq!(
                    Vec::from_iter(on),
                    Vec::from_iter(near.iter().map(|it| it.tag))
                );
                on.unwrap_or('-')
            });
            g.memo(both)
        })
        .map(String::from_iter)
    };
    assert_eq!(shown([0, 1, 2])?, "ccc-");
    assert_eq!(shown([2, 1, 0])?, "cba-");
    assert_eq!(shown([2, 0, 1])?, "cca-");
    assert_eq!(shown([0, 2, 1])?, "ccb-");
    Ok(())
}

#[test]
fn things_within_reach_come_nearest_first_and_leave_as_they_end() -> Result<()> {
    let found = timeline(2, |g| {
        let body = g.make(Body::fixed(Shape::ball(0.1)).at(2.0, 0.0, 0.0), attrs![]);
        let carried = g.make(
            Pivot::new().at(-3.0, 0.0, 0.0),
            attrs![attached_to := body.into()],
        );
        g.tag(mortal(g, 3.0, 0), 'c');
        let tag = g.tag(body, 'b');
        g.set(tag, attrs![value :< at(1).then_some('B')]);
        g.tag(carried, 'a');
        g.tag(pivot(g, 4.1), 'x');
        g.tag(pivot(g, 0.0), "another type");
        let near = g.tagged::<char>().within(4.0, constant(Point3::origin()));
        g.memo(near.map(|near| String::from_iter(near.iter().map(|it| it.tag))))
    })?;
    assert_eq!(found, ["abc", "ab", "aB"]);
    Ok(())
}

#[test]
fn contacts_give_the_tags_of_what_they_touch() -> Result<()> {
    let harm = timeline(1, |g| {
        let me = g.make(Body::kinematic(Shape::ball(1.0)), attrs![]);
        for (x, damage) in [
            (0.5, Some(2_u32)),
            (-0.5, None),
            (0.0, Some(3)),
            (9.0, Some(50)),
        ] {
            let arrow = g.make(Body::sensor(Shape::ball(0.1)).at(x, 0.0, 0.0), attrs![]);
            damage.map(|damage| g.tag(arrow, damage));
        }
        let blows = g.tagged::<u32>().among(g.contacts_begun(me));
        g.memo(blows.map(|all| all.iter().map(|it| it.1).sum::<u32>()))
    })?;
    assert_eq!(harm, [5, 0]);
    Ok(())
}

#[test]
fn a_target_is_followed_until_it_ends() -> Result<()> {
    let places = timeline(3, |g| {
        let targets = [mortal(g, 1.0, 0), mortal(g, 2.0, 2)];
        g.memo(g.locate(constant(targets)).map_some(|it| it.x))
    })?;
    assert_eq!(places, [Some(1.0), Some(2.0), Some(2.0), None]);
    Ok(())
}

#[test]
fn a_step_of_a_task_can_end_while_its_body_is_touched() -> Result<()> {
    let touching = timeline(12, |g| {
        let ball = g.make(Body::dynamic(Shape::ball(0.5)).at(0.0, 1.0, 0.0), attrs![]);
        g.run(Task::new(|g| {
            g.make(Body::fixed(Shape::cuboid(1.0, 0.5, 1.0)), attrs![]);
            at(9)
        }));
        g.memo(
            (ball.contacts(), g.contacts_ended(ball)).map(|(now, ended)| [now.len(), ended.len()]),
        )
    })?;
    assert_eq!(touching[9..], [[1, 0], [0, 1], [0, 0], [0, 0]]);
    Ok(())
}
