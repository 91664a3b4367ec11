//! The syntax of MTL.

use tidewheel_render::pipeline::Wrap;

use super::statements::{Statement, number};
use crate::error::{Fault, Loaded};
use crate::model::loader::Loader;

/// What a file says of one material. A map is its options, and then a file's name.
#[derive(Default)]
pub(super) struct Mtl {
    pub(super) diffuse: Option<[f32; 3]>,
    pub(super) emissive: Option<[f32; 3]>,
    pub(super) shininess: Option<f32>,
    pub(super) opacity: Option<f32>,
    pub(super) transparency: Option<f32>,
    pub(super) metallic: Option<f32>,
    pub(super) roughness: Option<f32>,
    pub(super) diffuse_map: Option<String>,
    pub(super) emissive_map: Option<String>,
    pub(super) opacity_map: Option<String>,
    pub(super) bump_map: Option<String>,
    pub(super) normal_map: Option<String>,
}

impl Mtl {
    /// Takes in a statement, if it is one that is read.
    pub(super) fn take(&mut self, statement: &Statement<'_>) -> Loaded {
        match statement.keyword().to_lowercase().as_str() {
            "kd" => self.diffuse = Some(numbers(statement)?),
            "ke" => self.emissive = Some(numbers(statement)?),
            "ns" => self.shininess = Some(scalar(statement)?),
            "d" => self.opacity = Some(scalar(statement)?),
            "tr" => self.transparency = Some(scalar(statement)?),
            "pm" => self.metallic = Some(scalar(statement)?),
            "pr" => self.roughness = Some(scalar(statement)?),
            "map_kd" => self.diffuse_map = Some(name(statement)?),
            "map_ke" => self.emissive_map = Some(name(statement)?),
            "map_d" => self.opacity_map = Some(name(statement)?),
            "map_bump" | "bump" => self.bump_map = Some(name(statement)?),
            "norm" | "map_kn" => self.normal_map = Some(name(statement)?),
            _ => {}
        }
        Ok(())
    }
}

pub(super) fn name(statement: &Statement<'_>) -> Loaded<String> {
    match statement.rest() {
        "" => Err(no_value()),
        name => Ok(name.to_owned()),
    }
}

fn scalar(statement: &Statement<'_>) -> Loaded<f32> {
    numbers(statement).map(|[number]| number)
}

/// One number stands for a grey.
fn numbers<const N: usize>(statement: &Statement<'_>) -> Loaded<[f32; N]> {
    let mut words = statement.words().cycle();
    let mut numbers = [0.0; N];
    for value in &mut numbers {
        *value = number(words.next().ok_or_else(no_value)?)?;
    }
    Ok(numbers)
}

fn no_value() -> Fault {
    Fault::malformed("it has no value")
}

/// The name that follows a map's options, and how those have it wrap.
pub(super) fn after_options<'a>(mut rest: &'a str, loader: &mut Loader<'_>) -> (&'a str, Wrap) {
    const OPTIONS: [&str; 12] = [
        "-blendu", "-blendv", "-bm", "-boost", "-cc", "-clamp", "-imfchan", "-mm", "-o", "-s",
        "-t", "-texres",
    ];
    let mut option = "";
    let mut values = 0;
    let mut wrap = Wrap::Repeat;
    // The last word is always of the name.
    while let Some((word, after)) = rest.split_once(char::is_whitespace) {
        if OPTIONS.contains(&word) {
            option = word;
            values = 0;
        } else if !option.is_empty()
            && (values == 0 || values < most_values(option) && number(word).is_ok())
        {
            values += 1;
            match (option, number(word)) {
                ("-clamp", _) if word == "on" => wrap = Wrap::Clamp,
                ("-o", Ok(0.0)) | ("-s", Ok(1.0)) => {}
                ("-o" | "-s", _) => loader
                    .warnings
                    .ignore("offsets and scales of maps are ignored"),
                _ => {}
            }
        } else {
            break;
        }
        rest = after.trim_start();
    }
    (rest.trim_matches('"'), wrap)
}

fn most_values(option: &str) -> usize {
    match option {
        "-o" | "-s" | "-t" => 3,
        "-mm" => 2,
        _ => 1,
    }
}
