use crate::finish;
use crate::landmarks::{TICKS, faults};
use crate::process::{demos, folder, picture_size, read_picture};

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
fn every_demo_shows_its_landmarks_and_a_spoiled_picture_does_not() {
    let folder = folder("landmarks");
    let list = finish(&mut demos("list")).out;
    let mut complaints = Vec::new();
    for name in list.lines().filter_map(|line| line.split(' ').next()) {
        let mut command = demos(&format!(
            "{name} --headless --ticks {TICKS} --size 480x300 --screenshot {name}.png"
        ));
        assert_eq!(finish(command.current_dir(&folder)).code, Some(0));
        let (size, rgba) = read_picture(&folder.join(format!("{name}.png")));
        let found = faults(name, size, &rgba);
        complaints.extend(found.iter().map(|fault| format!("{name}: {fault}")));
        for (how, spoiled) in spoiled_copies(size, &rgba) {
            if faults(name, size, &spoiled).is_empty() {
                complaints.push(format!("{name}: it would pass {how}"));
            }
        }
    }
    assert!(complaints.is_empty(), "{complaints:#?}");
}

/// What a faulty renderer might make of a picture.
fn spoiled_copies([width, _]: [u32; 2], rgba: &[u8]) -> [(&'static str, Vec<u8>); 4] {
    let rows = rgba.rchunks(4 * width as usize);
    let swapped = rgba.chunks(4).flat_map(|it| [it[2], it[1], it[0], it[3]]);
    [
        ("upside down", rows.flatten().copied().collect()),
        ("with red and blue swapped", swapped.collect()),
        ("darkened", rgba.iter().map(|it| it / 2).collect()),
        ("washed out", rgba.iter().map(|it| 128 + it / 2).collect()),
    ]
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
    let all = ["off", "basic", "pcf", "vsm"].map(picture);
    assert_eq!(std::collections::HashSet::from(all).len(), 4);
}

/// Only Mesa heeds these variables.
#[cfg(target_os = "linux")]
#[test]
fn every_demo_draws_on_opengl_3_3_and_irregular_shadows_fall_back_with_one_notice() {
    let folder = folder("opengl-3-3");
    let run = |name: &str, options: &str| {
        let mut command = demos(&format!(
            "{name} --headless --ticks 2 --quality low --size 160x100 --screenshot a.png {options}"
        ));
        let missing = "-GL_ARB_shader_storage_buffer_object -GL_ARB_shader_image_load_store \
                       -GL_ARB_compute_shader -GL_ARB_shader_viewport_layer_array";
        let outcome = finish(command.current_dir(&folder).envs([
            ("MESA_GL_VERSION_OVERRIDE", "3.3FC"),
            ("MESA_GLSL_VERSION_OVERRIDE", "330"),
            ("MESA_SHADER_CACHE_DISABLE", "true"),
            ("MESA_EXTENSION_OVERRIDE", missing),
        ]));
        assert_eq!(outcome.code, Some(0), "{name}: {}", outcome.errors);
        assert_eq!(picture_size(&folder.join("a.png")), [160, 100]);
        (outcome.errors, std::fs::read(folder.join("a.png")).unwrap())
    };
    let list = finish(&mut demos("list")).out;
    for name in list.lines().filter_map(|line| line.split(' ').next()) {
        assert_eq!(run(name, "").0, "", "{name}");
    }
    let (errors, picture) = run("shadows", "--shadows irregular");
    assert_eq!(
        errors,
        "note: irregular shadows need OpenGL 4.3, so PCF shadows are used\n"
    );
    assert!(picture == run("shadows", "--shadows pcf").1);
}

/// With desktop OpenGL held back, a screenshot is drawn on ES. Only Mesa heeds these variables.
#[cfg(target_os = "linux")]
#[test]
fn every_demo_looks_the_same_on_opengl_es_3_0() {
    let folder = folder("opengl-es");
    let es = [
        ("MESA_GL_VERSION_OVERRIDE", "2.1"),
        ("MESA_GLES_VERSION_OVERRIDE", "3.0"),
    ];
    let list = finish(&mut demos("list")).out;
    for name in list.lines().filter_map(|line| line.split(' ').next()) {
        let [desktop, es] = [&[][..], &es].map(|variables| {
            let mut command = demos(&format!(
                "{name} --headless --ticks 2 --quality low --size 160x100 --screenshot a.png"
            ));
            let outcome = finish(command.current_dir(&folder).envs(variables.iter().copied()));
            assert_eq!((outcome.code, &*outcome.errors), (Some(0), ""), "{name}");
            read_picture(&folder.join("a.png")).1
        });
        let differing = desktop.iter().zip(&es).filter(|(a, b)| a.abs_diff(**b) > 2);
        assert!(differing.count() * 1000 <= desktop.len(), "{name}");
    }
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
