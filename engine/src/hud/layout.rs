//! Where each widget is in the window. It takes only arithmetic and the fonts' tables, so a game
//! can depend on it.

use fnv::FnvHashMap;
use nalgebra::{Point2, Vector2};
use slotmap::{SecondaryMap, SlotMap};
use tidewheel_render::{Align, Paragraph, Rect};

use super::anchor::{Anchor, PanelId, WidgetKey};
use super::markers::Pixels;
use super::widget::{Kind, Widget};

/// In a window of fewer points than this, the HUD shrinks until it has as many.
const SMALLEST: [f32; 2] = [640.0, 360.0];
/// The points between the window's edge and what is anchored to it.
const MARGIN: f32 = 16.0;
/// The points between things that share an anchor.
const GAP: f32 = 8.0;
/// The points between things over one place in the world.
const MARKER_GAP: f32 = 2.0;
/// What lies in more panels than this is not shown.
const MAX_DEPTH: usize = 32;

#[derive(Clone, Default)]
pub(super) struct Widgets {
    pub(super) all: SlotMap<WidgetKey, Widget>,
    /// From the oldest. Some may have ended.
    pub(super) order: Vec<WidgetKey>,
}

impl Widgets {
    pub(super) fn remove(&mut self, key: WidgetKey) {
        self.all.remove(key);
        if self.order.len() > 2 * self.all.len() {
            self.order.retain(|&other| self.all.contains_key(other));
        }
    }

    fn oldest_first(&self) -> impl Iterator<Item = (WidgetKey, &Widget)> {
        let live = |&key| Some((key, self.all.get(key)?));
        self.order.iter().filter_map(live)
    }
}

/// A window's size in pixels, and its pixels to a point.
pub(super) type Viewport = ([u32; 2], f32);

#[derive(Default)]
pub(super) struct Layout {
    pub(super) viewport: Viewport,
    /// The pixels to a point of the HUD.
    pub(super) unit: f32,
    /// What is shown, from the bottom up.
    pub(super) placed: Vec<Placed>,
    pub(super) paragraphs: SecondaryMap<WidgetKey, Paragraph>,
}

pub(super) struct Placed {
    pub(super) key: WidgetKey,
    /// In whole pixels: from its marker, if it has one.
    area: Rect,
    /// The widget that is anchored over a place, if this is that or lies in it. A marker can then
    /// move without a new layout.
    pub(super) marker: Option<WidgetKey>,
    /// With that of the panels round it.
    pub(super) opacity: f32,
    pub(super) align: Align,
}

impl Placed {
    /// The pixels that it covers, unless its marker cannot be seen.
    pub(super) fn area_given(&self, pixels: &Pixels) -> Option<Rect> {
        let Some(marker) = self.marker else {
            return Some(self.area);
        };
        let corner = self.area.corner + pixels.get(marker)?.coords;
        Some(Rect::new(corner, self.area.size))
    }
}

/// A widget whose size is known, in points.
struct Measured<'a> {
    key: WidgetKey,
    widget: &'a Widget,
    size: Vector2<f32>,
    align: Align,
    contents: Vec<Measured<'a>>,
}

struct Builder<'a> {
    widgets: &'a Widgets,
    contents: SecondaryMap<WidgetKey, Vec<WidgetKey>>,
    before: &'a Layout,
    layout: Layout,
}

impl Layout {
    /// Text that is in `before` is not shaped again.
    pub(super) fn new(widgets: &Widgets, viewport: Viewport, before: &Self) -> Self {
        let pixels = Vector2::from(viewport.0.map(|side| side as f32));
        let unit = pixels
            .component_div(&Vector2::from(SMALLEST))
            .min()
            .min(viewport.1);
        let window = pixels / unit;
        let mut builder = Builder {
            widgets,
            contents: widgets.all.keys().map(|key| (key, Vec::new())).collect(),
            before,
            layout: Self {
                viewport,
                unit,
                ..Self::default()
            },
        };
        let mut roots = Vec::new();
        for (key, widget) in widgets.oldest_first().filter(|(_, it)| it.is_shown()) {
            match widget.anchor {
                Anchor::In(PanelId(panel)) => {
                    if let Some(contents) = builder.contents.get_mut(panel) {
                        contents.push(key);
                    }
                }
                _ => roots.push(key),
            }
        }
        let room = window.x - 2.0 * MARGIN;
        let measure = |key| builder.measure(key, room, widgets.all[key].anchor.align(), 0);
        let roots: Vec<_> = roots.into_iter().map(measure).collect();
        let mut upwards = Vec::from_iter(roots.iter().enumerate());
        upwards.sort_by_key(|(_, root)| root.widget.layer);
        let mut tops = FnvHashMap::default();
        for (index, root) in upwards {
            let area = match (root.widget.anchor, root.widget.anchor.shares()) {
                (_, Some(shares)) => Rect::new(stacked(&roots, index, shares, window), root.size),
                (Anchor::At(pixel), _) => Rect::new(pixel / unit - root.size / 2.0, root.size),
                (Anchor::Over(place, height), _) => {
                    // The first over a point is centred on it, and the next go on top.
                    let top = tops.entry((place, height.to_bits()));
                    let top = top
                        .and_modify(|top| *top -= MARKER_GAP + root.size.y)
                        .or_insert(-root.size.y / 2.0);
                    Rect::new([-root.size.x / 2.0, *top], root.size)
                }
                _ => Rect::new(Point2::origin(), window),
            };
            let marker = matches!(root.widget.anchor, Anchor::Over(..)).then_some(root.key);
            builder.place(root, area, 1.0, marker);
        }
        builder.layout
    }

    pub(super) fn find(&self, key: WidgetKey) -> Option<&Placed> {
        self.placed.iter().find(|placed| placed.key == key)
    }
}

/// The corner of `roots[index]`, among those that share its anchor.
fn stacked(
    roots: &[Measured<'_>],
    index: usize,
    shares: Vector2<f32>,
    window: Vector2<f32>,
) -> Point2<f32> {
    let root = &roots[index];
    let height = |others: &[Measured<'_>]| -> f32 {
        let mates = others
            .iter()
            .filter(|it| it.widget.anchor == root.widget.anchor);
        mates.map(|it| it.size.y + GAP).sum()
    };
    let older = height(&roots[..index]) + clearance(roots, shares, window);
    let newer = height(&roots[index + 1..]);
    let stack = root.size + Vector2::new(0.0, older + newer);
    let spare = (window - stack).add_scalar(-2.0 * MARGIN);
    let above = if shares.y > 0.5 { newer } else { older };
    Point2::new(MARGIN, MARGIN + above) + spare.component_mul(&shares)
}

/// How far a corner's stack keeps from its edge, to clear what is at the middle of that edge.
fn clearance(roots: &[Measured<'_>], shares: Vector2<f32>, window: Vector2<f32>) -> f32 {
    let sizes = |shares| {
        let mates = roots
            .iter()
            .filter(move |it| it.widget.anchor.shares() == Some(shares));
        mates.map(|it| it.size)
    };
    let middle = Vector2::new(0.5, shares.y);
    let [own, other] = [shares, middle].map(|it| sizes(it).map(|size| size.x).fold(0.0, f32::max));
    let is_corner = shares.iter().all(|&share| share != 0.5);
    match is_corner && MARGIN + own + GAP > (window.x - other) / 2.0 {
        true => sizes(middle).map(|size| size.y + GAP).sum(),
        false => 0.0,
    }
}

/// The axis along which a panel's contents follow each other.
fn axis(widget: &Widget) -> usize {
    usize::from(widget.kind != Kind::Row)
}

/// The room that a panel's contents take together.
fn extent(widget: &Widget, contents: &[Measured<'_>]) -> Vector2<f32> {
    let mut extent = contents
        .iter()
        .fold(Vector2::zeros(), |most, it| it.size.sup(&most));
    let along = contents.iter().map(|it| it.size[axis(widget)] + widget.gap);
    extent[axis(widget)] = (along.sum::<f32>() - widget.gap).max(0.0);
    extent
}

impl<'a> Builder<'a> {
    fn measure(&mut self, key: WidgetKey, room: f32, around: Align, depth: usize) -> Measured<'a> {
        let widget = &self.widgets.all[key];
        let align = widget.align.unwrap_or(around);
        let room = room - 2.0 * widget.padding.x;
        let inside = self.contents.remove(key).filter(|_| depth < MAX_DEPTH);
        let contents: Vec<_> = inside
            .into_iter()
            .flatten()
            .map(|key| self.measure(key, room, align, depth + 1))
            .collect();
        let needed = match widget.kind {
            Kind::Text | Kind::Button => {
                let paragraph = widget
                    .content
                    .set(self.before.paragraphs.get(key), align, room);
                let size = paragraph.size() * widget.content.size;
                self.layout.paragraphs.insert(key, paragraph);
                size
            }
            Kind::Icon | Kind::Column | Kind::Row => extent(widget, &contents),
        };
        Measured {
            key,
            widget,
            size: (needed + 2.0 * widget.padding).sup(&widget.least),
            align,
            contents,
        }
    }

    fn place(&mut self, it: &Measured<'_>, area: Rect, around: f32, marker: Option<WidgetKey>) {
        let widget = it.widget;
        let unit = self.layout.unit;
        let corner = area.corner + widget.offset;
        let opacity = around * widget.opacity;
        let [near, far] = [corner, corner + area.size].map(|at| (at * unit).map(f32::round));
        self.layout.placed.push(Placed {
            key: it.key,
            area: Rect::new(near, far - near),
            marker,
            opacity,
            align: it.align,
        });

        let along = axis(widget);
        let shares = Vector2::new(it.align.share(), 0.5);
        let block = extent(widget, &it.contents);
        let spare = area.size - 2.0 * widget.padding - block;
        let mut next = corner + widget.padding + spare.component_mul(&shares);
        let is_button =
            |it: &Measured<'_>| widget.kind == Kind::Column && it.widget.kind == Kind::Button;
        let buttons = it.contents.iter().filter(|it| is_button(it));
        let widest_button = buttons.map(|it| it.size.x).fold(0.0, f32::max);
        for content in &it.contents {
            let mut size = content.size;
            if is_button(content) {
                size.x = widest_button;
            }
            let mut across = (block - size).component_mul(&shares);
            across[along] = 0.0;
            self.place(content, Rect::new(next + across, size), opacity, marker);
            next[along] += size[along] + widget.gap;
        }
    }
}
