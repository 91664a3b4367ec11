//! The inspector's layout.

use std::ops::RangeInclusive;
use std::time::Duration;

use egui::{CollapsingHeader, Frame, Grid, Panel, ScrollArea, Ui};

use super::costs::Costs;
use super::scopes;
use super::timeline::{self, Command};
use super::traces::Traces;
use super::wireframes::Wireframes;
use crate::event::Key;
use crate::game::Game;

/// What the inspector looks at.
pub(crate) struct Subject<'a> {
    pub(crate) game: &'a Game,
    /// The ticks that it can go to, if it can go anywhere.
    pub(crate) reach: Option<RangeInclusive<u64>>,
    pub(crate) is_paused: bool,
    pub(crate) traces: &'a Traces,
    /// How long each of the renderer's passes took.
    pub(crate) passes: &'a [(&'static str, Duration)],
}

#[derive(Default)]
pub(crate) struct Panels {
    wireframes: Wireframes,
    costs: Costs,
    /// What became of the last export.
    report: String,
}

impl Panels {
    /// The keys that work the timeline, and that the game does not see while it is shown.
    pub(crate) const KEYS: [Key; 3] = [Key::F2, Key::F3, Key::F4];

    pub(crate) fn report(&mut self, report: String) {
        self.report = report;
    }

    pub(crate) fn show(&mut self, ui: &mut Ui, subject: &Subject<'_>) -> Vec<Command> {
        let game = subject.game;
        let mut commands = Vec::new();
        self.wireframes.draw(ui, game);
        let scopes = game.network().scopes();
        // The first is the network's own.
        let scopes = scopes.get(1..).unwrap_or_default();
        self.costs.note(game.ticks(), scopes);
        let frame = Frame::side_top_panel(ui.style())
            .inner_margin(8)
            .multiply_with_opacity(0.94);
        Panel::bottom("timeline").frame(frame).show(ui, |ui| {
            commands.extend(timeline::show(
                ui,
                game,
                subject.reach.clone(),
                subject.is_paused,
            ));
        });
        Panel::left("details")
            .frame(frame)
            .default_size(290.0)
            .show(ui, |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    ui.horizontal(|ui| self.wireframes.switches(ui));
                    section(ui, "Watched", |ui| subject.traces.show(ui, game));
                    section(ui, "Costliest scopes", |ui| self.costs.show(ui));
                    section(ui, "Scopes", |ui| {
                        scopes::show(ui, game, scopes);
                        commands.extend(
                            ui.button("Export to Graphviz")
                                .clicked()
                                .then_some(Command::SaveGraph),
                        );
                        if !self.report.is_empty() {
                            ui.weak(&self.report);
                        }
                    });
                    section(ui, "Time", |ui| {
                        let passes = subject.passes.iter().copied();
                        ui.columns(2, |columns| {
                            times(&mut columns[0], "Tick", game.timings());
                            times(&mut columns[1], "Frame", passes);
                        });
                    });
                    section(ui, "Plugins", |ui| {
                        ui.indent("plugins", |ui| plugins(ui, game));
                    });
                });
            });
        commands
    }
}

fn section(ui: &mut Ui, title: &str, body: impl FnOnce(&mut Ui)) {
    CollapsingHeader::new(title)
        .default_open(true)
        .show_unindented(ui, body);
}

fn plugins(ui: &mut Ui, game: &Game) {
    for (index, report) in game.reports().enumerate() {
        if report.rows().len() == 0 {
            continue;
        }
        let header = CollapsingHeader::new(report.plugin()).id_salt(index);
        header.show(ui, |ui| {
            Grid::new(index).spacing([6.0, 0.0]).show(ui, |ui| {
                for (label, value) in report.rows() {
                    ui.label(label);
                    ui.monospace(value);
                    ui.end_row();
                }
            });
        });
    }
}

fn times<'a>(ui: &mut Ui, title: &str, rows: impl Iterator<Item = (&'a str, Duration)>) {
    Grid::new(title).spacing([6.0, 0.0]).show(ui, |ui| {
        ui.strong(title);
        ui.weak("ms");
        ui.end_row();
        for (name, time) in rows {
            ui.label(name);
            ui.monospace(format!("{:6.2}", time.as_secs_f64() * 1e3));
            ui.end_row();
        }
    });
}
