use nalgebra::{Point2, Vector2};

use super::{Bitmap, Color, Ink};
use crate::text::Paragraph;

/// An upright rectangle of the frame, in pixels from its top left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rect {
    /// Its own top left corner.
    pub corner: Point2<f32>,
    /// Its width and height.
    pub size: Vector2<f32>,
}

impl Rect {
    /// A rectangle from its top left corner and its size.
    pub fn new(corner: impl Into<Point2<f32>>, size: impl Into<Vector2<f32>>) -> Self {
        let corner = corner.into();
        let size = size.into();
        Self { corner, size }
    }

    /// Its middle.
    pub fn center(&self) -> Point2<f32> {
        self.corner + self.size / 2.0
    }

    /// Whether `point` is inside, or on the top or left side.
    pub fn contains(&self, point: Point2<f32>) -> bool {
        (0..2).all(|axis| (0.0..self.size[axis]).contains(&(point[axis] - self.corner[axis])))
    }
}

/// Something flat that is drawn over the finished picture of the world. Lengths are in pixels.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Overlay {
    /// See [`Overlay::text`].
    #[non_exhaustive]
    Text {
        /// What it says.
        paragraph: Paragraph,
        /// The paragraph's top left corner. Baselines go to the nearest whole pixel.
        corner: Point2<f32>,
        /// The size of the type: one em.
        size: f32,
        /// Its colours.
        ink: Ink,
    },
    /// See [`Overlay::panel`] and [`Overlay::image`].
    #[non_exhaustive]
    Panel {
        /// What it covers.
        area: Rect,
        /// The radius of its corners.
        radius: f32,
        /// Its colour, which multiplies the image's.
        color: Color,
        /// What is stretched over it.
        image: Option<Bitmap>,
    },
}

impl Overlay {
    /// A paragraph, with `size` pixels to the em.
    pub fn text(paragraph: Paragraph, corner: impl Into<Point2<f32>>, size: f32, ink: Ink) -> Self {
        Self::Text {
            paragraph,
            corner: corner.into(),
            size,
            ink,
        }
    }

    /// A rectangle of one colour, with rounded corners.
    pub fn panel(area: Rect, radius: f32, color: Color) -> Self {
        Self::Panel {
            area,
            radius,
            color,
            image: None,
        }
    }

    /// A picture with rounded corners. A white `tint` leaves its colours as they are.
    pub fn image(image: Bitmap, area: Rect, radius: f32, tint: Color) -> Self {
        Self::Panel {
            area,
            radius,
            color: tint,
            image: Some(image),
        }
    }

    /// What it says, if it is text.
    pub fn paragraph(&self) -> Option<&Paragraph> {
        match self {
            Self::Text { paragraph, .. } => Some(paragraph),
            Self::Panel { .. } => None,
        }
    }

    /// What it covers, leaving out any outline and glow.
    pub fn area(&self) -> Rect {
        match *self {
            Self::Panel { area, .. } => area,
            Self::Text {
                ref paragraph,
                corner,
                size,
                ..
            } => Rect::new(corner, paragraph.size() * size),
        }
    }
}
