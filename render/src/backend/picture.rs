use std::fmt;

/// Pixels in memory: red, green, blue and alpha bytes, row by row from the top.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Picture {
    size: [u32; 2],
    rgba: Vec<u8>,
}

impl Picture {
    /// From rows in OpenGL's order, bottom first.
    pub(super) fn from_bottom_up(size: [u32; 2], rgba: &[u8]) -> Self {
        let rows: Vec<_> = rgba.rchunks((size[0] as usize * 4).max(1)).collect();
        let rgba = rows.concat();
        Self { size, rgba }
    }

    /// The width and height.
    pub fn size(&self) -> [u32; 2] {
        self.size
    }

    /// All the bytes, as image encoders take them.
    pub fn rgba(&self) -> &[u8] {
        &self.rgba
    }

    /// The pixel `x` from the left and `y` from the top, if there is one.
    pub fn pixel(&self, x: u32, y: u32) -> Option<[u8; 4]> {
        let [width, height] = self.size;
        let (pixels, _) = self.rgba.as_chunks();
        (x < width && y < height).then(|| pixels[y as usize * width as usize + x as usize])
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture({}×{})", self.size[0], self.size[1])
    }
}
