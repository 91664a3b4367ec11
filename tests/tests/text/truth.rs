//! A letter's outline straight from the font file, in pixels.

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::pen::PathElement;
use skrifa::{FontRef, MetadataProvider};
use tidewheel_render::{Font, Paragraph};

type Point = [f32; 2];

pub(crate) struct Outline {
    /// Where the baseline starts when the letter is printed at the top left.
    pub(crate) pen: Point,
    pub(crate) edges: Vec<[Point; 2]>,
}

impl Outline {
    /// A letter of the default font, with `em` pixels to the em.
    pub(crate) fn new(letter: char, em: f32) -> Self {
        let font = FontRef::new(dejavu::sans::regular()).unwrap();
        let glyph = font
            .outline_glyphs()
            .get(font.charmap().map(letter).unwrap());
        let mut path = Vec::new();
        let unscaled = (Size::unscaled(), LocationRef::default());
        glyph.unwrap().draw(unscaled, &mut path).unwrap();

        let baseline = (Paragraph::new(&Font::default(), letter).lines()[0].start.y * em).round();
        let place = |x: f32, y: f32| [x * em / 2048.0, baseline - y * em / 2048.0];
        let mut edges = Vec::new();
        let mut contour = Vec::<Point>::new();
        for element in path {
            match element {
                PathElement::MoveTo { x, y } | PathElement::LineTo { x, y } => {
                    contour.push(place(x, y));
                }
                PathElement::QuadTo { cx0, cy0, x, y } => {
                    let a = *contour.last().unwrap();
                    let b = place(cx0, cy0);
                    let c = place(x, y);
                    let at = |t: f32| lerp(lerp(a, b, t), lerp(b, c, t), t);
                    contour.extend((1..=6).map(|step| at(step as f32 / 6.0)));
                }
                PathElement::CurveTo { .. } => unreachable!("TrueType has no cubic curves"),
                PathElement::Close => {
                    contour.push(contour[0]);
                    contour.dedup();
                    edges.extend(contour.windows(2).map(|pair| [pair[0], pair[1]]));
                    contour.clear();
                }
            }
        }
        let pen = [0.0, baseline];
        Self { pen, edges }
    }

    /// How many contours lie round a point.
    pub(crate) fn winding(&self, [x, y]: Point) -> i32 {
        let crossing = |&[a, b]: &[Point; 2]| {
            let direction = i32::from(b[1] > y) - i32::from(a[1] > y);
            direction * i32::from(direction != 0 && lerp(a, b, (y - a[1]) / (b[1] - a[1]))[0] < x)
        };
        self.edges.iter().map(crossing).sum::<i32>().abs()
    }

    /// To the nearest edge, and positive inside.
    pub(crate) fn distance(&self, p: Point) -> f32 {
        let to_edge = |&[a, b]: &[Point; 2]| {
            let dx = b[0] - a[0];
            let dy = b[1] - a[1];
            let t = ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy);
            let nearest = lerp(a, b, t.clamp(0.0, 1.0));
            (p[0] - nearest[0]).hypot(p[1] - nearest[1])
        };
        let distance = self.edges.iter().map(to_edge).fold(f32::MAX, f32::min);
        if self.winding(p) > 0 {
            distance
        } else {
            -distance
        }
    }

    /// The share of a pixel that is inside, from `side`² samples.
    pub(crate) fn coverage(&self, [x, y]: [u32; 2], side: u32) -> f32 {
        let at = |pixel: u32, step: u32| pixel as f32 + (step as f32 + 0.5) / side as f32;
        let inside = |index: &u32| self.winding([at(x, index % side), at(y, index / side)]) > 0;
        (0..side * side).filter(inside).count() as f32 / (side * side) as f32
    }
}

fn lerp(a: Point, b: Point, t: f32) -> Point {
    [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * t)
}
