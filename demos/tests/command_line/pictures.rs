use crate::finish;
use crate::process::{demos, folder, picture_size};

#[test]
fn every_listed_demo_saves_a_picture_of_the_size_asked_for_without_a_remark() {
    let folder = folder("listed");
    let list = finish(&mut demos("list")).out;
    assert!(list.starts_with("physics "), "{list}");
    for name in list.lines().filter_map(|line| line.split(' ').next()) {
        let mut command = demos(&format!(
            "{name} --headless --ticks 30 --size 320x200 --screenshot {name}.png"
        ));
        let outcome = finish(command.current_dir(&folder));
        assert_eq!((outcome.code, &*outcome.errors), (Some(0), ""), "{name}");
        assert_eq!(
            picture_size(&folder.join(format!("{name}.png"))),
            [320, 200]
        );
    }
}

#[test]
fn the_shadows_option_changes_the_picture() {
    let folder = folder("shadows-option");
    let picture = |technique| {
        let mut command = demos(&format!(
            "--headless --ticks 1 --size 160x90 --shadows {technique} --screenshot a.png"
        ));
        assert_eq!(finish(command.current_dir(&folder)).code, Some(0));
        std::fs::read(folder.join("a.png")).unwrap()
    };
    assert_eq!(picture("vsm"), picture("vsm"));
    assert_ne!(picture("vsm"), picture("off"));
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_a_picture_is_saved_and_named_and_replaces_no_other() {
    let folder = folder("no-display");
    for name in ["tidewheel-physics.png", "tidewheel-physics-2.png"] {
        let outcome = finish(demos("--size 320x180").current_dir(&folder));
        assert_eq!(outcome.code, Some(0));
        let errors = outcome.errors;
        assert!(
            errors.contains("no display") && errors.contains(name),
            "{errors}"
        );
        assert_eq!(picture_size(&folder.join(name)), [320, 180]);
    }
}
