use std::fs;
use std::path::{Path, PathBuf};

use base64::prelude::*;
use serde_json::json;
use tidewheel::LoadErrorKind::{TooLarge, Unreadable};
use tidewheel::prelude::*;
use tidewheel_tests::gltf::{Gltf, TRIANGLE};

use crate::images::dot;
use crate::measure::{assert_near, assert_refused, assert_warns, corners, parts};

/// A new folder with these files in it.
fn folder(name: &str, files: &[(&str, &[u8])]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("models")
        .join(name);
    let _ = fs::remove_dir_all(&folder);
    for (name, bytes) in files {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

/// Loads the first of the files, from the disk and from memory.
fn both_ways(name: &str, files: &[(&str, &[u8])]) -> [Model; 2] {
    [
        Model::load(folder(name, files).join(files[0].0)),
        Model::from_files(files),
    ]
    .map(Result::unwrap)
}

#[test]
fn a_buffer_is_found_however_its_name_is_spelled() {
    let gltf = Gltf::new(&TRIANGLE);
    for (uri, name) in [
        ("my%20caf%C3%A9.bin", "Mes modèles/my café.bin"),
        ("my café.bin", "Mes modèles/my cafe\u{301}.bin"),
        ("100%25.bin", "Mes modèles/100%25.bin"),
        (r".\Data\a.bin", "Mes modèles/data/A.BIN"),
        ("../common/a.bin", "common/a.bin"),
        ("file:///C:/Users/artist/a.bin", "Mes modèles/a.bin"),
    ] {
        let text = gltf.text(Some(uri));
        for model in both_ways(
            "spelling",
            &[
                ("Mes modèles/A B.GLTF", text.as_bytes()),
                (name, &gltf.data),
            ],
        ) {
            assert_near(&corners(parts(&model)), &TRIANGLE);
        }
    }
}

#[test]
fn embedded_data_loads_with_any_mark_line_end_or_encoding() {
    let gltf = Gltf::new(&TRIANGLE);
    let uri = format!(
        "data:application/gltf-buffer;base64,{}",
        BASE64_STANDARD.encode(&gltf.data)
    );
    let marked = format!("\u{feff}{}", gltf.text(Some(&uri)).replace('\n', "\r\n"));
    let wide: Vec<_> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [
        marked.as_bytes(),
        &marked.as_bytes()[3..],
        &wide,
        &wide[2..],
    ] {
        assert_near(
            &corners(parts(&Model::from_bytes("a", file).unwrap())),
            &TRIANGLE,
        );
    }
}

#[test]
fn an_obj_from_windows_finds_its_materials_and_textures() {
    let obj = "\u{feff}mtllib My Chair.mtl\r\nv 0 0 0\r\nv 1 0 0\r\nv 0 1 0\r\nusemtl Chêne\r\nf 1 2 3\r\n";
    for path in [
        &br"Textures\Old oak.png"[..],
        br"-bm 1 -s 1 1 1 C:\work\old oak.png",
        br"\\server\old oak.png",
    ] {
        let mtl = [b"newmtl Ch\xeane\r\n\tmap_kd ", path, b"\r\n"].concat();
        let files = [
            ("CHAIR.OBJ", obj.as_bytes()),
            ("my chair.MTL", &mtl),
            ("textures/old oak.PNG", &dot([9; 4])),
        ];
        for model in both_ways("windows", &files) {
            assert_warns(&model, &[]);
            assert_eq!(
                parts(&model)[0].material.color_map.as_ref().unwrap().rgba(),
                [9; 4]
            );
        }
    }
}

#[test]
fn a_remote_file_is_never_fetched() {
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    server.set_nonblocking(true).unwrap();
    let uri = format!("http://{}/a", server.local_addr().unwrap());
    let mut gltf = Gltf::new(&TRIANGLE);
    gltf.material(json!({"emissiveTexture": {"index": 0}}));
    (gltf.json["textures"], gltf.json["images"]) = (json!([{"source": 0}]), json!([{"uri": uri}]));
    let folder = folder(
        "remote",
        &[
            ("a.gltf", gltf.text(Some(&uri)).as_bytes()),
            ("a.glb", &gltf.glb()),
        ],
    );
    assert_refused(
        Model::load(folder.join("a.gltf")),
        Unreadable,
        "never fetched",
    );
    assert_warns(
        &Model::load(folder.join("a.glb")).unwrap(),
        &["never fetched"],
    );
    assert!(server.accept().is_err());
}

#[cfg(unix)]
#[test]
fn a_pipe_is_refused_and_not_waited_for() {
    let folder = folder(
        "pipe",
        &[("a.gltf", Gltf::new(&TRIANGLE).text(Some("pipe")).as_bytes())],
    );
    let made = std::process::Command::new("mkfifo")
        .arg(folder.join("pipe"))
        .status();
    assert!(made.unwrap().success());
    for name in ["a.gltf", "pipe"] {
        assert_refused(
            Model::load(folder.join(name)),
            Unreadable,
            "a device or a pipe",
        );
    }
    assert_refused(
        Bitmap::load(folder.join("pipe")),
        Unreadable,
        "a device or a pipe",
    );
}

#[test]
fn a_file_that_cannot_be_read_is_an_error_for_main_to_pass_on() {
    let folder = folder(
        "unreadable",
        &[(
            "a.gltf",
            Gltf::new(&TRIANGLE).text(Some("lost.bin")).as_bytes(),
        )],
    );
    assert_refused(Model::load(&folder), Unreadable, "a folder");
    assert_refused(
        Model::load(folder.join("a.gltf")),
        Unreadable,
        "`lost.bin`: there is no such file",
    );
    let huge = folder.join("huge.glb");
    fs::File::create(&huge)
        .unwrap()
        .set_len(2_000_000_001)
        .unwrap();
    let refusal = Model::load(&huge);
    fs::remove_file(huge).unwrap();
    assert_refused(refusal, TooLarge, "bytes");
    let main = || -> tidewheel::Result<Model> { Ok(Model::load("no such.glb")?) };
    assert!(format!("{:?}", main().unwrap_err()).starts_with("cannot load no such.glb: "));
}
