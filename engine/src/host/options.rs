//! The command line that every game has.

use std::ffi::OsString;
use std::net::SocketAddr;
use std::num::NonZeroU32;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{CommandFactory, Parser};
use tidewheel_render::{Quality, Shadows};

use crate::error::{Error, Result};
use crate::event::{MAX_SIDE, Player};
use crate::host::platform::console;

const SHADOWS: [(&str, Shadows); 5] = [
    ("off", Shadows::Off),
    ("basic", Shadows::Basic),
    ("pcf", Shadows::Pcf),
    ("vsm", Shadows::Variance),
    ("irregular", Shadows::Irregular),
];

/// How to run a game: what its command line says.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Run with no window, as fast as possible.
    pub headless: bool,
    /// Stop after this tick.
    pub ticks: Option<u64>,
    /// The frame's `[width, height]`, in pixels.
    pub size: Option<[u32; 2]>,
    /// Start in full screen.
    pub fullscreen: bool,
    /// Save the last frame to this PNG file.
    pub screenshot: Option<PathBuf>,
    /// Print a line of JSON for each tick.
    pub log: bool,
    /// Report the frame rate, and counts of what is alive, on standard error.
    pub stats: bool,
    /// Use this technique for every light that casts shadows.
    pub shadows: Option<Shadows>,
    /// Draw with this quality, whatever the game and the graphics driver.
    pub quality: Option<Quality>,
    /// The seed of the game's random numbers.
    pub seed: Option<u64>,
    /// Keep stored values in this folder, and not in the user's own.
    pub data: Option<PathBuf>,
    /// Save the input to this new file.
    pub record: Option<PathBuf>,
    /// Play the input in this file, and no other.
    pub replay: Option<PathBuf>,
    /// Play that input even where the game no longer does what it did.
    pub unchecked: bool,
    /// Add the input of a [`Monkey`](crate::Monkey) with this seed.
    pub monkey: Option<u64>,
    /// Save the signal graph, as the run leaves it, to this Graphviz file.
    pub graph: Option<PathBuf>,
    /// Play over the network, from this address.
    pub listen: Option<SocketAddr>,
    /// The other players' addresses, in the order of their numbers.
    pub peers: Vec<SocketAddr>,
    /// Who plays on this machine, in a game over the network.
    pub player: Player,
    /// Print the help, and run nothing.
    pub help: bool,
    /// The arguments that are not options, for the game to make sense of.
    pub arguments: Vec<OsString>,
}

// The parser is a type of its own so that clap stays out of the public API.
#[derive(Parser)]
#[command(
    no_binary_name = true,
    disable_help_flag = true,
    args_override_self = true
)]
#[command(help_template = "Options:\n{options}")]
struct CommandLine {
    /// Run with no window, as fast as possible
    #[arg(long)]
    headless: bool,
    /// Stop after N ticks
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = count)]
    ticks: Option<u64>,
    /// The frame's size in pixels, such as 1280x720
    #[arg(long, value_name = "WxH", allow_hyphen_values = true, value_parser = size)]
    size: Option<[u32; 2]>,
    /// Start in full screen
    #[arg(long)]
    fullscreen: bool,
    /// Save the last frame
    #[arg(long, value_name = "FILE.png")]
    screenshot: Option<PathBuf>,
    /// Print a line of JSON for each tick: its time, its hash and the watched signals
    #[arg(long)]
    log: bool,
    /// Report the frame rate, and counts of what is alive, on standard error
    #[arg(long)]
    stats: bool,
    /// Override the game's shadow technique
    #[arg(long, value_name = "TECHNIQUE", ignore_case = true, value_parser = shadows())]
    shadows: Option<Shadows>,
    /// Override the quality, which otherwise suits the graphics driver
    #[arg(long, value_name = "LEVEL", ignore_case = true, value_parser = quality())]
    quality: Option<Quality>,
    /// Seed the game's random numbers
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = count)]
    seed: Option<u64>,
    /// Keep saves and settings in this folder; a headless or random run has none without it
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// Save the input, as the game runs, to a new file
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
    /// Play a recording back, and check that the game does what it did
    #[arg(long, value_name = "FILE", conflicts_with_all = ["seed", "monkey", "listen"])]
    replay: Option<PathBuf>,
    /// Play on where a recording's hashes differ
    #[arg(long, requires = "replay")]
    unchecked: bool,
    /// Play at random
    #[arg(long, value_name = "SEED", allow_negative_numbers = true, value_parser = count)]
    monkey: Option<u64>,
    /// Save the signal graph at the end, for Graphviz
    #[arg(long, value_name = "FILE.dot")]
    graph: Option<PathBuf>,
    /// Play over the network, from this address
    #[arg(long, value_name = "IP:PORT", requires_all = ["peer", "player"], value_parser = address)]
    listen: Option<SocketAddr>,
    /// Another player's address; give each, in the order of their numbers
    #[arg(long, value_name = "IP:PORT", requires = "listen", value_parser = address)]
    peer: Vec<SocketAddr>,
    /// This machine's player, numbered from 0
    #[arg(long, value_name = "N", requires = "listen")]
    player: Option<u8>,
    /// Print this help
    #[arg(long, short)]
    help: bool,
    arguments: Vec<OsString>,
}

impl Options {
    /// Reads this process's command line, or in a browser the `args` of the page's address.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    pub fn from_env() -> Result<Self> {
        console::prepare();
        Self::parse(console::arguments()).inspect_err(console::note_failure)
    }

    /// Reads arguments, without the program's name.
    ///
    /// # Errors
    /// If an option is unknown, or its value makes no sense.
    pub fn parse(arguments: impl IntoIterator<Item: Into<OsString> + Clone>) -> Result<Self> {
        let line = CommandLine::try_parse_from(arguments).map_err(|error| {
            let text = error.to_string();
            let complaint = text.split("\nUsage:").next().unwrap_or(&text);
            let complaint = complaint
                .trim_start_matches("error: ")
                .replace("\n\n", "\n");
            Error::usage(complaint.trim_end())
        })?;
        Ok(Self {
            headless: line.headless,
            ticks: line.ticks,
            size: line.size,
            fullscreen: line.fullscreen,
            screenshot: line.screenshot,
            log: line.log,
            stats: line.stats,
            shadows: line.shadows,
            quality: line.quality,
            seed: line.seed,
            data: line.data,
            record: line.record,
            replay: line.replay,
            unchecked: line.unchecked,
            monkey: line.monkey,
            graph: line.graph,
            listen: line.listen,
            peers: line.peer,
            player: Player(line.player.unwrap_or(0)),
            help: line.help,
            arguments: line.arguments,
        })
    }

    /// A description of each option, for a game's own help.
    pub fn help_text() -> String {
        CommandLine::command().render_help().to_string()
    }
}

fn count(text: &str) -> Result<u64, &'static str> {
    text.parse().or(Err("give a whole number, zero or more"))
}

fn address(text: &str) -> Result<SocketAddr, &'static str> {
    text.parse()
        .or(Err("give an IP address and a port, such as 127.0.0.1:7000"))
}

fn size(text: &str) -> Result<[u32; 2], String> {
    let side = |text: &str| Some(text.trim().parse::<NonZeroU32>().ok()?.get());
    let sides = text
        .split_once(['x', 'X', '×'])
        .and_then(|(w, h)| Some([side(w)?, side(h)?]));
    sides
        .filter(|sides| sides.iter().all(|&side| side <= MAX_SIDE))
        .ok_or_else(|| format!("give a width and a height from 1 to {MAX_SIDE}, such as 1280x720"))
}

fn quality() -> impl TypedValueParser<Value = Quality> {
    let level = |given: String| match given.to_ascii_lowercase().as_str() {
        "low" => Quality::software(),
        "medium" => Quality::integrated(),
        _ => Quality::default(),
    };
    PossibleValuesParser::new(["low", "medium", "high"]).map(level)
}

fn shadows() -> impl TypedValueParser<Value = Shadows> {
    PossibleValuesParser::new(SHADOWS.map(|(name, _)| name)).map(|given| {
        let named = SHADOWS
            .iter()
            .find(|(name, _)| given.eq_ignore_ascii_case(name));
        named.map_or_else(Shadows::default, |(_, shadows)| *shadows)
    })
}
