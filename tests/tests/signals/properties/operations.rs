//! The laws of the operations on attributes.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use tidewheel_frp::prelude::*;
use tidewheel_frp::testing::{run, run_for};
use tidewheel_frp::{Context, Ops};

use crate::dial::{Dial, NewDial};

#[derive(Clone, Copy, Debug)]
enum Op {
    Assign(i64),
    Update(i64),
}

fn lists() -> impl Strategy<Value = Vec<Op>> {
    vec(
        prop_oneof![
            (0..99_i64).prop_map(Op::Assign),
            (0..99_i64).prop_map(Op::Update)
        ],
        0..8,
    )
}

fn meaning(level: i64, list: &[Op]) -> i64 {
    list.iter().fold(level, |level, op| match op {
        Op::Assign(x) => *x,
        Op::Update(x) => 2 * level + x,
    })
}

fn spell<C: Context>(ops: &mut Ops<Dial, C>, list: &[Op], effectful: bool) {
    let level = ops.object().level();
    for &op in list {
        match (op, effectful) {
            (Op::Assign(x), false) => ops.assign(level, x),
            (Op::Assign(x), true) => ops.assign_with(level, move |_| x),
            (Op::Update(x), false) => ops.update(level, move |old| 2 * old + x),
            (Op::Update(x), true) => ops.update_with(level, move |_, old| 2 * old + x),
        };
    }
}

proptest! {
    #![proptest_config(super::seeded())]

    /// This covers get after set, set after set, and the composition of updates.
    #[test]
    fn operations_apply_in_order_whether_pure_or_effectful(
        first in 0..99_i64,
        list in lists(),
        effectful: bool,
    ) {
        let mut network = Network::new();
        let [made, set, outside] = network.step_with(|g| {
            let made = g.make(NewDial(first), |ops| spell(ops, &list, effectful));
            let [set, outside] = [(); 2].map(|()| g.make(NewDial(first), attrs![]));
            g.set(set, |ops| spell(ops, &list, effectful));
            assert_eq!([g.get(made.level()), g.get(set.level())], [meaning(first, &list), first]);
            [made, set, outside]
        }).unwrap();
        network.world_mut().set(outside, |ops| spell(ops, &list, effectful)).unwrap();
        for dial in [made, set, outside] {
            prop_assert_eq!(network.sample(dial.level()), Ok(meaning(first, &list)));
        }
    }

    #[test]
    fn two_lists_are_their_concatenation_and_setting_what_was_got_changes_nothing(
        first in lists(),
        second in lists(),
    ) {
        let levels = run_for(2, |g| {
            let dial = g.make(NewDial(1), attrs![]);
            let got = g.get(dial.level());
            g.set(dial, attrs![level := got]);
            g.set(dial, |ops| spell(ops, &first, false));
            g.set(dial, |ops| spell(ops, &second, false));
            dial.level()
        });
        prop_assert_eq!(levels.unwrap(), [1, meaning(1, &[first, second].concat())]);
    }

    #[test]
    fn the_latest_driver_with_a_value_wins_and_driven_foretells_it(
        writes in vec(proptest::array::uniform3(option::of(0..99_i64)), 1..20),
    ) {
        let levels = run(writes.clone(), |g, writes| {
            let dial = g.make(NewDial(-1), attrs![]);
            let driven = g.memo(dial.level().driven());
            (0..3).for_each(|n| g.drive(dial.level(), writes.map(move |writes| writes[n])));
            (dial.level(), driven)
        });
        let expected = writes.iter().scan(-1, |level, writes| {
            let next = writes.iter().flatten().last().copied().unwrap_or(*level);
            Some((std::mem::replace(level, next), next))
        });
        prop_assert_eq!(levels.unwrap(), expected.collect::<Vec<_>>());
    }

    #[test]
    fn an_attribute_that_drives_itself_is_a_stateful_signal(list in lists(), first in 0..99_i64) {
        let next = move |level| meaning(level, &list) % 1_000;
        let pairs = run_for(8, |g| {
            let dial = g.make(NewDial(first), attrs![|dial| level :< dial.level().map(next.clone())]);
            (dial.level(), g.stateful(first, next))
        });
        let (driven, stateful): (Vec<_>, Vec<_>) = pairs.unwrap().into_iter().unzip();
        prop_assert_eq!(driven, stateful);
    }
}
