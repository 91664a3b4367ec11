use crate::finish;
use crate::process::{demos, folder};

#[test]
fn a_bad_command_line_gets_its_cause_and_the_remedy() {
    for (arguments, cause, remedy) in [
        ("--headles", "--headles", "--headless"),
        ("--ticks -3", "'-3'", "whole number"),
        ("--ticks", "--ticks", "--help"),
        ("--size 0x10", "'0x10'", "1280x720"),
        ("--size -640x360", "'-640x360'", "1280x720"),
        ("--size NaNxNaN", "'NaNxNaN'", "1280x720"),
        ("--size 99999x2", "'99999x2'", "16384"),
        ("--shadows blurry", "'blurry'", "vsm"),
        ("fysics", "`fysics`", "physics"),
        ("view a.glb b.glb", "b.glb", "--help"),
        ("physics again", "again", "--help"),
    ] {
        let outcome = finish(&mut demos(arguments));
        assert_eq!(outcome.code, Some(2), "{arguments}");
        let errors = outcome.errors;
        assert!(
            errors.contains(cause) && errors.contains(remedy),
            "{arguments}: {errors}"
        );
    }
}

#[test]
fn a_screenshot_that_cannot_be_saved_stops_the_run_before_it_starts() {
    let folder = folder("unwritable");
    std::fs::create_dir(folder.join("folder.png")).unwrap();
    std::fs::write(folder.join("notes.txt"), "keep me").unwrap();
    for path in ["missing/frame.png", "folder.png", "notes.txt"] {
        let mut command = demos(&format!("--headless --ticks 5 --log --screenshot {path}"));
        let outcome = finish(command.current_dir(&folder));
        assert_eq!((outcome.code, &*outcome.out), (Some(1), ""), "{path}");
        let errors = outcome.errors;
        assert!(
            errors.contains(path) && errors.contains("may write to"),
            "{errors}"
        );
    }
    assert_eq!(std::fs::read(folder.join("notes.txt")).unwrap(), b"keep me");
}

#[cfg(target_os = "linux")]
#[test]
fn without_opengl_only_a_picture_is_refused() {
    let folder = folder("no-gl");
    let run = |arguments| {
        let mut command = demos(arguments);
        finish(
            command
                .current_dir(&folder)
                .env("__EGL_VENDOR_LIBRARY_FILENAMES", "none.json"),
        )
    };
    assert_eq!(run("--headless --ticks 5").code, Some(0));
    let outcome = run("--headless --ticks 5 --screenshot frame.png");
    assert_eq!(outcome.code, Some(1));
    assert!(
        outcome.errors.contains("install a graphics driver"),
        "{}",
        outcome.errors
    );
    assert!(!folder.join("frame.png").exists());
}

#[test]
fn help_names_every_demo_and_option() {
    let help = finish(&mut demos("--help"));
    assert_eq!(help.code, Some(0));
    for word in [
        "physics",
        "list",
        "--headless",
        "--ticks",
        "--size",
        "--screenshot",
        "--log",
        "--shadows",
    ] {
        assert!(help.out.contains(word), "{word}");
    }
}

#[test]
fn a_model_that_cannot_be_loaded_is_named_with_its_fault() {
    let folder = folder("bad-model");
    std::fs::write(folder.join("a.obj"), "v 0 0 0\nf 1 2 3").unwrap();
    let outcome = finish(demos("view a.obj").current_dir(&folder));
    assert_eq!(outcome.code, Some(1));
    let errors = outcome.errors;
    assert!(errors.contains("a.obj: line 2: vertex 2"), "{errors}");
}
