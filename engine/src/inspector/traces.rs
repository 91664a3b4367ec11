//! The watched signals, as values and as plots of their recent past.

use std::collections::{BTreeMap, VecDeque};

use egui::{Color32, Label, RichText, Sense, Shape, Ui, pos2, remap};
use serde_json::Value;

use crate::game::Game;

/// The colours of a value's first numbers, which are all that is plotted.
const COLORS: [Color32; 3] = [
    Color32::from_rgb(240, 120, 100),
    Color32::from_rgb(130, 210, 120),
    Color32::from_rgb(110, 170, 250),
];

type Numbers = [Option<f32>; COLORS.len()];

/// The numbers in each watched signal, by tick.
pub(crate) struct Traces {
    /// How many ticks are kept.
    span: u64,
    by_name: BTreeMap<String, VecDeque<(u64, Numbers)>>,
}

impl Traces {
    pub(crate) fn new(span: u64) -> Self {
        let by_name = BTreeMap::new();
        Self { span, by_name }
    }

    /// Adds the tick that a game has just run, in place of any later ones.
    pub(crate) fn note(&mut self, game: &Game) {
        let now = game.ticks();
        self.by_name.retain(|_, trace| {
            trace.truncate(trace.partition_point(|&(tick, _)| tick < now));
            trace.drain(..trace.partition_point(|&(tick, _)| tick + self.span < now));
            !trace.is_empty()
        });
        for (name, json) in game.readings().unwrap_or_default() {
            let value = serde_json::from_str(json.get()).unwrap_or_default();
            self.by_name
                .entry(name)
                .or_default()
                .push_back((now, numbers(&value)));
        }
    }

    pub(super) fn show(&self, ui: &mut Ui, game: &Game) {
        let readings = game.readings().unwrap_or_default();
        if readings.is_empty() {
            ui.weak("Name a signal with g.watch to see it here.");
        }
        for (name, json) in readings {
            ui.horizontal(|ui| {
                ui.strong(&name);
                let value = serde_json::from_str(json.get()).unwrap_or_default();
                ui.add(Label::new(RichText::new(brief(&value)).monospace()).truncate());
            });
            if let Some(trace) = self.by_name.get(&name) {
                plot(ui, trace, game.ticks());
            }
        }
    }
}

fn numbers(value: &Value) -> Numbers {
    let number = |value: &Value| {
        value
            .as_bool()
            .map(f32::from)
            .or(value.as_f64().map(|x| x as f32))
    };
    let parts = value
        .as_array()
        .map_or(std::slice::from_ref(value), |parts| parts);
    std::array::from_fn(|index| number(parts.get(index)?))
}

/// A value with its fractions to two places.
fn brief(value: &Value) -> String {
    match value {
        Value::Number(number) if number.is_f64() => {
            format!("{:.2}", number.as_f64().unwrap_or_default())
        }
        Value::Array(parts) => format!(
            "[{}]",
            parts.iter().map(brief).collect::<Vec<_>>().join(", ")
        ),
        other => other.to_string(),
    }
}

fn plot(ui: &mut Ui, trace: &VecDeque<(u64, Numbers)>, now: u64) {
    let all = || {
        trace
            .iter()
            .flat_map(|(_, numbers)| numbers.iter().flatten().copied())
    };
    let (Some(low), Some(high)) = (all().reduce(f32::min), all().reduce(f32::max)) else {
        return;
    };
    let (response, painter) =
        ui.allocate_painter([ui.available_width(), 20.0].into(), Sense::hover());
    let area = response.rect.shrink(2.0);
    response.on_hover_text(format!("from {low} to {high}"));
    painter.rect_filled(area.expand(2.0), 2, ui.visuals().extreme_bg_color);

    let first = trace[0].0;
    let last = trace[trace.len() - 1].0;
    let x = |tick: u64| {
        area.left()
            + area.width() * tick.saturating_sub(first) as f32 / (last - first).max(1) as f32
    };
    let y = |value| match high > low {
        true => remap(value, low..=high, area.bottom()..=area.top()),
        false => area.center().y,
    };
    let stride = 1 + trace.len() / area.width().max(1.0) as usize;
    for (index, color) in COLORS.into_iter().enumerate() {
        let points = trace.iter().step_by(stride);
        let points = points.filter_map(|(tick, numbers)| Some(pos2(x(*tick), y(numbers[index]?))));
        painter.add(Shape::line(points.collect(), (1.0, color)));
    }
    painter.vline(x(now), area.y_range(), (1.0, Color32::WHITE));
}
