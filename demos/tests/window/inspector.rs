use crate::physics::{at_rest, lift_and_drop};
use crate::process::folder;
use crate::replay::{assert_same, replayed};

#[test]
#[ignore = "needs an X server and xdotool"]
fn the_inspector_scrubs_back_past_a_drag_and_play_goes_on_from_there() {
    let file = folder("scrubbed").join("run.jsonl");
    let (mut demo, rest) = at_rest(&format!("--record {}", file.display()));
    lift_and_drop(&mut demo, &rest);
    demo.act("key F1");
    demo.wait(60);

    // The timeline runs along the bottom of the window.
    demo.act("mousemove --window WINDOW 500 343 sleep 0.5 mousedown 1 sleep 0.5");
    demo.act("mousemove --window WINDOW 60 343 sleep 0.5 mouseup 1 sleep 0.5");
    demo.act("key F4 sleep 0.5 key F3 sleep 0.5 key F2");
    let went_back = |log: &[crate::process::Line<_>]| {
        log.windows(2).position(|pair| pair[1].tick <= pair[0].tick)
    };
    while went_back(&demo.log).is_none() {
        assert!(demo.log.len() < 3_000, "the game never went back");
        demo.wait(1);
    }
    let resumed = demo.log[demo.log.len() - 1].tick;
    assert!(
        resumed < demo.log.len() as u64 / 5,
        "it went back to tick {resumed}"
    );
    demo.wait(60);
    demo.quit();

    let turn = went_back(&demo.log).unwrap() + 1;
    let kept = [&demo.log[..resumed as usize - 1], &demo.log[turn..]].concat();
    assert!(kept.iter().all(|line| !line.watch.held));
    assert_same(&kept, &replayed("physics", &file));
}
