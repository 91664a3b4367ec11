//! Values that outlive a run: the ticks played in all runs, a setting, and three saved games.
//! Quit or kill it, start it again, and they are there.

use serde::{Deserialize, Serialize};
use tidewheel::prelude::*;

/// The first version of this game saved only the number of blocks.
#[derive(Clone, Default, Serialize, Deserialize)]
struct Tower {
    blocks: u32,
    tallest: u32,
}

fn main() -> tidewheel::Result<()> {
    App::new("Saving").run(towers)
}

pub(crate) fn towers(g: &SignalGen) {
    let stored = g.stored("total", 0_u64);
    let total = g.stateful(g.get(stored.value()), |ticks| ticks + 1);
    g.set(stored, attrs![value :< total]);
    g.watch("total", total);
    let played = total.map(|ticks| format!("{} s played in all", ticks / 60));
    g.label(Anchor::TopRight, played);
    g.label(Anchor::Top, g.save_failure().unwrap_or(String::new()));

    // The game goes on in the slot that was last chosen.
    let chosen = g.stored("slot", 1_u8);
    for (slot, key) in [(1, Key::Digit1), (2, Key::Digit2), (3, Key::Digit3)] {
        let button = g.button(Anchor::TopLeft, format!("Slot {slot}"), key);
        g.set(chosen, attrs![value :< button.clicked().then_some(slot)]);
    }
    g.switch(g.get(chosen.value()), g.changes(chosen.value()), play);

    let ground = Shape::cuboid(80.0, 0.1, 80.0);
    let tiles = Material::checker(1.5, Color::hex(0x8fae6e), Color::hex(0x7f9f62));
    g.make(Visual::shape(ground, tiles).at(0.0, -0.1, 0.0), attrs![]);
    g.orbit_camera(Orbit::new(point(5.0, 5.0, 11.0), point(0.0, 2.5, 0.0)));
    g.hint("Space: add a block · X: knock it down · 1, 2, 3: choose a slot");
}

fn play(g: &SignalGen, slot: u8) {
    let tower = Stored::new("tower", Tower::default())
        .slot(&format!("tower-{slot}"))
        .version(2)
        .migrate(1, |blocks| Tower {
            blocks,
            tallest: blocks,
        });
    let tower = g.make(tower, attrs![]);
    let add = g.action(Action::new("add").on(Key::Space)).pressed();
    let topple = g.action(Action::new("topple").on(Key::X)).pressed();
    let next = (tower.value(), topple).map(|(tower, topple)| {
        let blocks = if topple { 0 } else { tower.blocks + 1 };
        let tallest = tower.tallest.max(blocks);
        Tower { blocks, tallest }
    });
    g.set(tower, attrs![value :< next.when(add | topple)]);
    g.watch("tower", tower.value());
    let caption =
        move |it: Tower| format!("Slot {slot}: {} blocks, {} at best", it.blocks, it.tallest);
    g.label(Anchor::Top, tower.value().map(caption));

    let color = [Color::RED, Color::YELLOW, Color::BLUE][usize::from(slot) % 3];
    for floor in 0..12 {
        let block = Visual::shape(Shape::cuboid(1.0, 0.25, 1.0), color);
        let block = block.at(0.0, 0.25 + 0.5 * floor as f32, 0.0);
        let twist = UnitQuaternion::from_euler_angles(0.0, 0.25 * floor as f32, 0.0);
        let is_built = tower.value().map(move |tower| tower.blocks > floor);
        g.make(block, attrs![rotation := twist, visible :< is_built]);
    }
}
