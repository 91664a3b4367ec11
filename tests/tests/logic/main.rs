//! The words of a whole game: tags and mail, saves, loading, cars and navigation.

mod cars;
mod crashes;
mod entities;
mod examples;
mod folder;
mod loading;
mod navigation;
#[path = "../engine/rolling_back.rs"]
mod rolling_back;
mod saving;
mod sharing;
#[expect(dead_code, reason = "the tests of netplay use the rest")]
#[path = "../engine/netplay/table.rs"]
mod table;
#[path = "../engine/netplay/wire.rs"]
mod wire;
