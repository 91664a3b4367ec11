//! The syntax of MTL.

use tidewheel_render::pipeline::Wrap;

use super::statements::{Statement, number};
use crate::model::error::{Fault, Loaded};
use crate::model::loader::Loader;

/// The statements that are read: their spellings in lower case, `tobj`'s, and how many numbers
/// they take. Those with none take a name.
const KEYWORDS: [(&[&str], &str, usize); 13] = [
    (&["newmtl"], "newmtl", 0),
    (&["kd"], "Kd", 3),
    (&["ke"], "Ke", 3),
    (&["ns"], "Ns", 1),
    (&["d"], "d", 1),
    (&["tr"], "Tr", 1),
    (&["pm"], "Pm", 1),
    (&["pr"], "Pr", 1),
    (&["map_kd"], "map_Kd", 0),
    (&["map_ke"], "map_Ke", 0),
    (&["map_d"], "map_d", 0),
    (&["map_bump", "bump"], "bump", 0),
    (&["norm", "map_kn"], "norm", 0),
];

/// The statement as `tobj` takes it, if it is one that is read.
pub(super) fn tidied(statement: &Statement<'_>) -> Loaded<Option<String>> {
    let spelling = statement.keyword().to_lowercase();
    let Some(&(_, keyword, count)) = KEYWORDS.iter().find(|it| it.0.contains(&&*spelling)) else {
        return Ok(None);
    };
    let words: Vec<_> = match count {
        0 => vec![statement.rest()],
        // One number stands for a grey.
        _ => statement
            .words()
            .cycle()
            .take(count)
            .map(|word| number(word).map(|_| word))
            .collect::<Loaded<_>>()?,
    };
    match words.join(" ") {
        value if value.is_empty() => Err(Fault::malformed("it has no value")),
        value => Ok(Some(format!("{keyword} {value}\n"))),
    }
}

/// The name that follows a map's options, and how those have it wrap.
pub(super) fn after_options<'a>(mut rest: &'a str, loader: &mut Loader<'_>) -> (&'a str, Wrap) {
    const OPTIONS: [&str; 12] = [
        "-blendu", "-blendv", "-bm", "-boost", "-cc", "-clamp", "-imfchan", "-mm", "-o", "-s",
        "-t", "-texres",
    ];
    let (mut option, mut values, mut wrap) = ("", 0, Wrap::Repeat);
    // The last word is always of the name.
    while let Some((word, after)) = rest.split_once(char::is_whitespace) {
        if OPTIONS.contains(&word) {
            (option, values) = (word, 0);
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
