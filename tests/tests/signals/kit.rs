//! The public testing kit.

use tidewheel_frp::testing::{Check, Timeline, Verdict};

fn digits() -> Check<'static, u32> {
    Check::new(|rng| rng.range(0..10)).simplify(|&digit| 0..digit)
}

fn anything(_: &Timeline<u32, u32>) -> Verdict {
    Ok(())
}

#[test]
fn a_failure_shrinks_to_a_short_input_and_prints_as_a_timeline() {
    let failure = digits().signal(
        |g, digit| g.delay(0, digit),
        |timeline| timeline.always(|&digit, &last| last < 7 || digit < 3),
    );
    let failure = failure.unwrap_err();
    assert_eq!((failure.inputs(), failure.step()), (&[7, 3][..], Some(1)));
    let text = failure.to_string();
    assert!(
        text.starts_with(&format!("`always` is false at step 1 ({}", file!())),
        "{text}"
    );
    let table = "step  input  output\n   0  7      0\n   1  3      7  <- here\n";
    assert!(text.ends_with(table), "{text}");
}

#[test]
fn a_true_property_is_tried_on_every_case_and_a_seed_repeats_its_inputs() {
    let inputs_of = |seed| {
        let mut seen = Vec::new();
        let system = |inputs: &[u32]| {
            seen.push(inputs.to_vec());
            Ok::<_, String>(inputs.to_vec())
        };
        digits()
            .seed(seed)
            .cases(3)
            .steps(40)
            .hold(8)
            .system(system, anything)
            .unwrap();
        seen
    };
    let first = inputs_of(1);
    let second = inputs_of(2);
    assert_eq!((first.len(), first[0].len()), (3, 40));
    assert_eq!(first[1..], second[..2]);
    assert_ne!(first[0], first[1]);
    assert!(
        first[0].chunk_by(u32::eq).count() < 20,
        "inputs are held: {:?}",
        first[0]
    );
}

#[test]
fn an_error_or_a_panic_in_the_system_is_shrunk_too() {
    let failing = |inputs: &[u32]| match inputs.iter().filter(|&&digit| digit > 4).count() {
        ..3 => Ok(inputs.to_vec()),
        _ => Err("too many"),
    };
    let failed = digits().system(failing, anything).unwrap_err();
    let panicking = |inputs: &[u32]| failing(inputs).map_err(|error| -> &str { panic!("{error}") });
    let panicked = digits().system(panicking, anything).unwrap_err();
    assert!(failed.to_string().starts_with("the run failed: too many"));
    assert!(
        panicked
            .to_string()
            .starts_with("the run panicked: too many")
    );
    assert_eq!(
        [failed.into_inputs(), panicked.into_inputs()],
        [[5, 5, 5]; 2]
    );
}

#[test]
fn something_that_never_happens_keeps_its_whole_run() {
    let never_ten = |timeline: &Timeline<u32, u32>| timeline.eventually(|_, &out| out == 10);
    let failure = digits()
        .steps(30)
        .signal(|_, digit| digit, never_ten)
        .unwrap_err();
    assert_eq!((failure.inputs(), failure.step()), (&[0; 30][..], None));
    assert!(
        failure.to_string().ends_with("0-29  0      0\n"),
        "{failure}"
    );
}

#[test]
fn shrinking_does_not_slip_to_another_assertion() {
    let property = |timeline: &Timeline<u32, u32>| {
        timeline.eventually(|&digit, _| digit == 2)?;
        timeline.always(|&digit, _| digit != 9)
    };
    let mut inputs = digits()
        .signal(|_, digit| digit, property)
        .unwrap_err()
        .into_inputs();
    inputs.sort();
    assert_eq!(inputs, [2, 9]);
}

#[test]
fn until_needs_its_release_and_its_condition_before_that() {
    let verdict = |outputs: [u8; 3]| {
        let timeline = Timeline::new([(); 3], outputs);
        timeline
            .until(|(), &n| n == 0, |(), &n| n == 1)
            .map_err(|violation| violation.step())
    };
    assert_eq!(verdict([0, 1, 2]), Ok(()));
    assert_eq!(verdict([0, 2, 1]), Err(Some(1)));
    assert_eq!(verdict([0, 0, 0]), Err(None));
}

#[test]
fn a_check_steps_at_the_length_that_it_is_given() {
    let check = Check::new(|_| ())
        .steps(3)
        .dt(std::time::Duration::from_secs(2));
    let times =
        |run: &tidewheel_frp::testing::Timeline<(), f32>| run.eventually(|(), &time| time == 4.0);
    check.signal(|g, _| g.time(), times).unwrap();
}
