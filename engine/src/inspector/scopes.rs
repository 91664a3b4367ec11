//! The tree of scopes.

use std::collections::HashMap;

use egui::{CollapsingHeader, Ui};
use tidewheel_frp::{Origin, ScopeInfo};

use crate::game::Game;

/// The most children that are listed under one scope.
const SHOWN: usize = 50;
/// The tree is cut off at this depth.
const DEEPEST: usize = 32;

pub(super) fn show(ui: &mut Ui, game: &Game, scopes: &[ScopeInfo]) {
    let census = game.census();
    ui.weak(format!(
        "{} nodes, {} bodies, {} joints",
        census.nodes, census.bodies, census.joints
    ));
    siblings(ui, scopes);
}

/// Shows scopes of one depth, each followed in `scopes` by all that is within it.
fn siblings(ui: &mut Ui, scopes: &[ScopeInfo]) {
    let depth = scopes.first().map_or(0, |first| first.depth);
    let mut families = scopes.chunk_by(|_, next| next.depth > depth);
    // A scope that a switch replaces stays open, since it has the same origin.
    let mut namesakes = HashMap::new();
    for family in families.by_ref().take(SHOWN) {
        let scope = &family[0];
        let within = &family[1..];
        let number = *namesakes
            .entry(scope.origin)
            .and_modify(|n| *n += 1)
            .or_insert(0);
        let response = if within.is_empty() || depth >= DEEPEST {
            ui.label(title(scope))
        } else {
            let header = CollapsingHeader::new(title(scope)).id_salt((scope.origin, number));
            header
                .default_open(depth < 3)
                .show(ui, |ui| siblings(ui, within))
                .header_response
        };
        response.on_hover_text(format!(
            "{}\n{} nodes of its own",
            scope.origin, scope.nodes
        ));
    }
    if let more @ 1.. = families.count() {
        ui.weak(format!("and {more} more"));
    }
}

fn title(scope: &ScopeInfo) -> String {
    let location = location(scope.label.as_deref(), scope.origin);
    format!("{location}  ({})", scope.total_nodes)
}

pub(super) fn location(label: Option<&str>, origin: Origin) -> String {
    let file = origin.file();
    let within = |folder| file.rsplit_once(folder).map(|(_, within)| within);
    let file = within("src/")
        .or_else(|| within("examples/"))
        .unwrap_or(file);
    let label = label.map_or_else(String::new, |label| format!("{label}  "));
    format!("{label}{file}:{}", origin.line())
}
