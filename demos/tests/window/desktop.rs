//! A demo that runs in a window, and a hand on its mouse and keyboard.

use std::fmt::Debug;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::process::Line;

/// How long a healthy demo may go without a tick.
const SILENCE: Duration = Duration::from_secs(60);

pub(crate) struct Playing<Watch> {
    child: Child,
    lines: Receiver<String>,
    window: String,
    /// Every tick so far that has been looked at.
    pub(crate) log: Vec<Line<Watch>>,
}

impl<Watch: DeserializeOwned + Clone + Debug> Playing<Watch> {
    /// Starts a demo, waits for its window, and gives it the keyboard.
    pub(crate) fn start(mut command: Command) -> Self {
        assert!(
            std::env::var_os("DISPLAY").is_some(),
            "this test needs an X server"
        );
        command
            .args(["--log", "--stats"])
            .env_remove("WAYLAND_DISPLAY");
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (sender, lines) = channel();
        let out = BufReader::new(child.stdout.take().unwrap());
        std::thread::spawn(move || {
            out.lines()
                .map_while(Result::ok)
                .try_for_each(|line| sender.send(line))
        });
        let window = String::new();
        let log = Vec::new();
        let mut playing = Self {
            child,
            lines,
            window,
            log,
        };
        playing.wait(2);
        playing.window = xdotool(&format!(
            "search --onlyvisible --pid {}",
            playing.child.id()
        ));
        playing.act("windowfocus --sync WINDOW");
        playing
    }

    /// Runs an xdotool command, in which `WINDOW` stands for the demo's.
    pub(crate) fn act(&self, command: &str) {
        xdotool(&command.replace("WINDOW", &self.window));
    }

    pub(crate) fn point_at(&self, [x, y]: [f32; 2]) {
        self.act(&format!("mousemove --window WINDOW {x:.0} {y:.0}"));
    }

    /// Reads on until a tick passes `test`, and fails if none does within `ticks`.
    #[track_caller]
    pub(crate) fn until(&mut self, ticks: usize, mut test: impl FnMut(&Watch) -> bool) -> Watch {
        for _ in 0..ticks {
            let watch = self.wait(1);
            if test(&watch) {
                return watch;
            }
        }
        panic!("gave up at {:?}", self.log.last());
    }

    /// Reads some more ticks, and returns the last.
    pub(crate) fn wait(&mut self, ticks: usize) -> Watch {
        for _ in 0..ticks {
            let line = self
                .lines
                .recv_timeout(SILENCE)
                .expect("the demo has stopped ticking");
            self.log.push(serde_json::from_str(&line).unwrap());
        }
        self.log[self.log.len() - 1].watch.clone()
    }

    /// Presses Esc, checks that the demo ends well with nothing to say, and returns its statistics.
    pub(crate) fn quit(&mut self) -> Value {
        let (remarks, statistics) = self.quit_with_remarks();
        assert_eq!(remarks, "");
        statistics
    }

    /// The same, but returns what the demo had to say too.
    pub(crate) fn quit_with_remarks(&mut self) -> (String, Value) {
        self.act("key Escape");
        for _ in 0..3_000 {
            let Ok(line) = self.lines.recv_timeout(SILENCE) else {
                let mut errors = String::new();
                self.child
                    .stderr
                    .take()
                    .unwrap()
                    .read_to_string(&mut errors)
                    .unwrap();
                assert!(self.child.wait().unwrap().success(), "{errors}");
                let (remarks, statistics) =
                    errors.split_at(errors.trim_end().rfind('\n').map_or(0, |end| end + 1));
                return (
                    remarks.to_owned(),
                    serde_json::from_str(statistics).unwrap(),
                );
            };
            self.log.push(serde_json::from_str(&line).unwrap());
        }
        panic!("Esc did not end the demo");
    }
}

impl<Watch> Drop for Playing<Watch> {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
        let _ = Command::new("xdotool")
            .args(["mouseup", "1", "mouseup", "3"])
            .status();
    }
}

fn xdotool(arguments: &str) -> String {
    let output = Command::new("xdotool").args(arguments.split(' ')).output();
    let output = output.expect("this test needs xdotool");
    assert!(output.status.success(), "xdotool {arguments}: {output:?}");
    String::from_utf8(output.stdout).unwrap().trim().to_owned()
}
