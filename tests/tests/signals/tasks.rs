//! Tasks: what the random programs and the laws do not reach.

use tidewheel_frp::Error;
use tidewheel_frp::prelude::*;
use tidewheel_frp::testing::run_for;

fn tick() -> Task<()> {
    Task::until(constant(true))
}

fn failure(task: Task<()>) -> Error {
    run_for(500, move |g| g.run(task.clone())).unwrap_err()
}

#[test]
fn between_any_two_ticks_and_within_each_exactly_one_step_exists() {
    let line = |letter: char| {
        Task::new(move |g| {
            g.execute(|world| world.get_or_default::<String>().push(letter));
            g.on_end(move |world| world.get_or_default::<String>().retain(|it| it != letter));
            g.effectful((), move |world, ()| {
                assert_eq!(world.get(), Some(&letter.to_string()))
            });
            g.stateful(false, |_| true)
        })
    };
    let mut network = Network::new();
    network.start(move |g| g.run(Task::sequence("abc".chars().map(line))));
    for expected in ["a", "a", "b", "b", "c", "c", ""] {
        network.step().unwrap();
        assert_eq!(network.world().get::<String>().unwrap(), expected);
    }
}

#[test]
fn waits_do_not_drift() {
    let ends = run_for(700, |g| g.run(Task::sequence(vec![Task::wait(0.1); 100]))).unwrap();
    assert_eq!(ends.iter().position(Option::is_some), Some(599));
}

#[test]
fn a_loop_that_takes_no_time_is_an_error_that_names_it() {
    fn recursion() -> Task<()> {
        Task::done(()).and_then(|()| recursion())
    }
    let at_times_instant = Task::now(|g| g.execute(|world| world.step_number()))
        .and_then(|step| Task::wait(if step < 100 { 0.1 } else { 0.0 }));
    let lost_at_once = Task::race([tick(), Task::done(())]);
    for task in [
        Task::wait(0.0).repeat(),
        Task::wait(f32::NAN).repeat(),
        tick().then(Task::all([]).map(|_: Vec<()>| ()).repeat()),
        at_times_instant.repeat(),
        lost_at_once.repeat(),
        recursion(),
    ] {
        let error = failure(task);
        assert!(matches!(error, Error::TimelessLoop { .. }), "{error}");
        assert!(error.to_string().contains(file!()), "{error}");
    }
}

#[test]
fn a_task_that_calls_itself_within_a_race_is_stopped() {
    fn deeper() -> Task<()> {
        Task::race([tick().and_then(|()| deeper())])
    }
    assert!(matches!(failure(deeper()), Error::NestedTasks { .. }));
}

#[test]
fn a_step_that_ends_its_scope_with_no_value_is_an_error() {
    let ending = |has_value: bool| {
        Task::new(move |g| {
            g.end_when(constant(true));
            constant(has_value)
        })
    };
    assert!(matches!(failure(ending(false)), Error::StepEnded { .. }));
    let ends = run_for(3, move |g| g.run(ending(true).then(tick())));
    assert_eq!(ends.unwrap(), [None, Some(()), None]);
}

#[test]
fn endless_tasks_leave_nothing_behind() {
    fn recursion() -> Task<()> {
        tick().timeout(1.0).and_then(|_| recursion())
    }
    let mut network = Network::new();
    network.start(|g| {
        (
            g.run(recursion()),
            g.run(Task::now(|_| ()).then(tick()).repeat()),
        )
    });
    network.step().unwrap();
    let before = network.census();
    for _ in 0..1_000 {
        network.step().unwrap();
    }
    assert_eq!(network.census(), before);
}

#[test]
fn a_long_chain_takes_no_stack() {
    let chain = (0..200_000).fold(Task::done(0), |task, _| task.map(|n| n + 1));
    assert_eq!(
        run_for(1, move |g| g.run(chain.clone())).unwrap(),
        [Some(200_000)]
    );
}

#[test]
fn what_now_makes_outlasts_the_task() {
    let counts = run_for(4, |g| {
        let counter = g.run(tick().then(Task::now(|g| g.stateful(0, |n| n + 1))));
        g.hold(g.memo(constant(9)), counter).join()
    });
    assert_eq!(counts.unwrap(), [0, 1, 2, 3]);
}
