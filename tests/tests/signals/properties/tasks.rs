//! The laws of tasks, tried on random ones.

use proptest::collection::vec;
use proptest::prelude::*;
use tidewheel_frp::prelude::*;
use tidewheel_frp::testing::run_for;

const TICKS: usize = 40;

/// What was done in a tick, in order.
type Trail = Vec<u8>;

fn note(world: &mut World, mark: u8) {
    world.get_or_default::<Trail>().push(mark);
}

fn tasks() -> impl Strategy<Value = Task<u8>> {
    let step = |(mark, ticks): (u8, u32)| {
        Task::new(move |g| {
            g.effectful((), move |world, ()| note(world, mark));
            g.stateful(1, |n| n + 1).equals(ticks).then_some(mark)
        })
    };
    let now = |mark| Task::now(move |g| g.execute(|world| note(world, mark))).map(move |()| mark);
    let leaf = prop_oneof![
        (any::<u8>(), 1..4_u32).prop_map(step),
        any::<u8>().prop_map(now)
    ];
    leaf.prop_recursive(3, 8, 3, |inner| {
        prop_oneof![
            (inner.clone(), inner.clone()).prop_map(|(a, b)| a.then(b)),
            vec(inner.clone(), 1..4).prop_map(Task::race),
            vec(inner, 1..4).prop_map(|all| Task::all(all).map(|marks| marks[0])),
        ]
    })
}

/// Each tick's result and trail, with a step after the task to show when that starts.
fn behaviour(task: Task<u8>) -> Vec<(Option<u8>, Trail)> {
    let timeline = run_for(TICKS, move |g| {
        let last = |mark| Task::until(constant(Some(mark)));
        let result = g.embed(constant(1.0), |g| g.run(task.clone().and_then(last)));
        g.effectful(result, |world, result| {
            (result, std::mem::take(world.get_or_default()))
        })
    });
    timeline.unwrap().to_vec()
}

fn ticks(task: &Task<u8>) -> usize {
    let timeline = behaviour(task.clone());
    timeline.iter().position(|it| it.0.is_some()).unwrap()
}

proptest! {
    #![proptest_config(super::seeded())]

    #[test]
    fn then_is_associative_and_done_is_its_unit(a in tasks(), b in tasks(), c in tasks()) {
        let left = a.clone().then(b.clone()).then(c.clone());
        prop_assert_eq!(behaviour(left), behaviour(a.clone().then(b.then(c))));
        prop_assert_eq!(behaviour(Task::done(()).then(a.clone())), behaviour(a.clone()));
        prop_assert_eq!(behaviour(a.clone().and_then(Task::done)), behaviour(a));
    }

    #[test]
    fn race_is_associative_and_never_is_its_unit(a in tasks(), b in tasks(), c in tasks()) {
        let left = Task::race([Task::race([a.clone(), b.clone()]), c.clone()]);
        prop_assert_eq!(behaviour(left), behaviour(Task::race([a.clone(), Task::race([b, c])])));
        prop_assert_eq!(behaviour(Task::race([Task::race([]), a.clone()])), behaviour(a));
    }

    #[test]
    fn lengths_add_up(a in tasks(), b in tasks()) {
        let lengths = [ticks(&a), ticks(&b)];
        let both = [a.clone(), b.clone()];
        prop_assert_eq!(ticks(&a.then(b)), lengths[0] + lengths[1]);
        prop_assert_eq!(ticks(&Task::race(both.clone())), lengths[0].min(lengths[1]));
        prop_assert_eq!(ticks(&Task::all(both).map(|_| 0)), lengths[0].max(lengths[1]));
    }

    #[test]
    fn a_task_that_ends_just_in_time_beats_its_timeout(task in tasks(), seconds in 0..8_usize) {
        let in_time = task.clone().timeout(seconds as f32).map(|value| u8::from(value.is_some()));
        let outcome = behaviour(in_time).into_iter().find_map(|it| it.0);
        prop_assert_eq!(outcome, Some(u8::from(ticks(&task) <= seconds)));
    }
}
