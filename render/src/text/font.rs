//! Reading and checking font files.

use std::fmt;
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, Mutex, PoisonError, Weak};

use harfrust::font::Blob;
use harfrust::{Buffer, Direction, Script, ShapeOptions, ShapePlan, ShaperFont};
use skrifa::instance::{LocationRef, Size};
use skrifa::raw::TableProvider;
use skrifa::{FontRef, MetadataProvider};

/// The largest font file. The largest in common use, for Chinese, take a tenth of this.
const MAX_BYTES: u64 = 256 << 20;
/// Fonts ask for lines that nearly touch; this is the factor by which they are set apart.
const LEADING: f32 = 1.1;

/// A TrueType or OpenType typeface. Clones share its data and its baked glyphs, and are equal.
///
/// The built-in fonts are from the DejaVu family, which covers Latin, Greek, Cyrillic, Hebrew,
/// Arabic and many symbols. Each adds to a program's size only if it is used.
#[derive(Clone)]
pub struct Font(Arc<Face>);

struct Face {
    id: FontId,
    name: String,
    bytes: Blob,
    shaper: harfrust::Font,
    /// Making a plan takes longer than shaping a word with it.
    plans: Mutex<Vec<Plan>>,
    metrics: Metrics,
}

type Plan = ((Direction, Option<Script>), Arc<ShapePlan>);

/// In ems.
#[derive(Clone, Copy)]
pub(super) struct Metrics {
    /// One unit of the font's own.
    pub(super) unit: f32,
    pub(super) line_height: f32,
    /// From the top of a line.
    pub(super) baseline: f32,
    pub(super) space: f32,
}

/// Tells a font from every other that the program has loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FontId(u64);

/// A font's number for one of its shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Glyph(pub(super) u32);

impl Glyph {
    /// Stands for what the font lacks.
    pub(crate) const PLACEHOLDER: Self = Self(0);
}

/// Knows whether a font is still in use, without keeping it.
pub(crate) struct WeakFont(Weak<Face>);

impl WeakFont {
    pub(crate) fn is_alive(&self) -> bool {
        self.0.strong_count() > 0
    }
}

/// Why a font could not be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FontError {
    /// The file could not be read.
    #[error("cannot read the font {name}: {cause}; check the path")]
    #[non_exhaustive]
    Unreadable {
        /// The file.
        name: String,
        /// What the system said.
        cause: io::Error,
    },
    /// The data is no font that can be drawn.
    #[error("cannot use the font {name}: {cause}; use a whole .ttf, .otf or .ttc file")]
    #[non_exhaustive]
    Invalid {
        /// The file, or the name that came with the bytes.
        name: String,
        /// What is wrong with it.
        cause: String,
    },
}

macro_rules! built_in {
    ($name:literal, $bytes:expr) => {{
        static FONT: LazyLock<Font> = LazyLock::new(|| {
            Font::parse($name.into(), $bytes.into()).expect("the built-in fonts are valid")
        });
        FONT.clone()
    }};
}

impl Default for Font {
    /// DejaVu Sans.
    fn default() -> Self {
        built_in!("DejaVu Sans", dejavu::sans::regular())
    }
}

impl Font {
    /// DejaVu Sans Bold.
    pub fn bold() -> Self {
        built_in!("DejaVu Sans Bold", dejavu::sans::bold())
    }

    /// DejaVu Sans Mono, whose characters all have one width.
    pub fn monospace() -> Self {
        built_in!("DejaVu Sans Mono", dejavu::sans_mono::regular())
    }

    /// Reads a font file. Of a collection it takes the first font, and of a variable font the
    /// default style.
    ///
    /// # Errors
    /// If the file cannot be read, is over 256 MiB, is damaged, or holds no outlines.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FontError> {
        let name = path.as_ref().display().to_string();
        match tidewheel_files::read_up_to(path.as_ref(), MAX_BYTES) {
            Ok(bytes) => Self::from_bytes(name, bytes),
            Err(cause) if cause.kind() == io::ErrorKind::FileTooLarge => Err(FontError::Invalid {
                name,
                cause: too_large(),
            }),
            Err(cause) => Err(FontError::Unreadable { name, cause }),
        }
    }

    /// Takes the contents of a font file, such as `include_bytes!` gives. `name` is for messages.
    ///
    /// # Errors
    /// As for [`load`](Self::load).
    pub fn from_bytes(
        name: impl Into<String>,
        bytes: impl AsRef<[u8]> + Send + Sync + 'static,
    ) -> Result<Self, FontError> {
        let shared: Arc<dyn AsRef<[u8]> + Send + Sync> = Arc::new(bytes);
        Self::parse(name.into(), shared.into())
    }

    /// The path or the name that it was loaded under.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    fn parse(name: String, bytes: Blob) -> Result<Self, FontError> {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let parts = check(&bytes).and_then(|font| {
            let shaper = harfrust::Font::new(bytes.clone(), 0).ok_or("its tables are damaged")?;
            Ok((shaper, Metrics::of(&font)))
        });
        match parts {
            Ok((shaper, metrics)) => Ok(Self(Arc::new(Face {
                id: FontId(COUNT.fetch_add(1, Ordering::Relaxed)),
                plans: Mutex::default(),
                name,
                bytes,
                shaper,
                metrics,
            }))),
            Err(cause) => Err(FontError::Invalid { name, cause }),
        }
    }

    pub(crate) fn id(&self) -> FontId {
        self.0.id
    }

    pub(crate) fn downgrade(&self) -> WeakFont {
        WeakFont(Arc::downgrade(&self.0))
    }

    /// The glyphs of the digits.
    pub(crate) fn digits(&self) -> Vec<Glyph> {
        let charmap = self.tables().map(|tables| tables.charmap());
        let glyphs = ('0'..='9').filter_map(|digit| charmap.as_ref()?.map(digit));
        glyphs.map(|glyph| Glyph(glyph.to_u32())).collect()
    }

    pub(super) fn metrics(&self) -> Metrics {
        self.0.metrics
    }

    pub(super) fn tables(&self) -> Option<FontRef<'_>> {
        FontRef::from_index(&self.0.bytes, 0).ok()
    }

    pub(super) fn shaper(&self) -> ShaperFont<'_, '_> {
        ShaperFont::new(&self.0.shaper)
    }

    /// Turns the characters in `buffer` into glyphs.
    pub(super) fn shape(&self, shaper: &ShaperFont<'_, '_>, buffer: &mut Buffer) {
        buffer.guess_segment_properties();
        let plan = self.plan((buffer.direction(), buffer.script()));
        if harfrust::shape(shaper, buffer, ShapeOptions::new().plan(Some(&plan))).is_err() {
            buffer.clear();
        }
    }

    fn plan(&self, key: (Direction, Option<Script>)) -> Arc<ShapePlan> {
        let mut plans = self.0.plans.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, plan)) = plans.iter().find(|(other, _)| *other == key) {
            return plan.clone();
        }
        let plan = Arc::new(ShapePlan::new(&self.0.shaper, key.0, key.1, None, &[]));
        plans.push((key, plan.clone()));
        plan
    }
}

impl Metrics {
    fn of(font: &FontRef<'_>) -> Self {
        let size = Size::unscaled();
        let style = LocationRef::default();
        let metrics = font.metrics(size, style);
        let unit = 1.0 / f32::from(metrics.units_per_em);
        let ascent = (metrics.ascent * unit).clamp(0.5, 2.0);
        let descent = (metrics.descent * unit).abs().min(1.5);
        let line_height = (ascent + descent).max(1.0) * LEADING;
        let space = font
            .charmap()
            .map(' ')
            .and_then(|space| font.glyph_metrics(size, style).advance_width(space));
        Self {
            unit,
            line_height,
            baseline: (line_height + ascent - descent) / 2.0,
            space: space.map_or(0.25, |width| width * unit),
        }
    }
}

fn too_large() -> String {
    format!("it is larger than the limit of {} MiB", MAX_BYTES >> 20)
}

fn check(bytes: &[u8]) -> Result<FontRef<'_>, String> {
    match bytes {
        [] => return Err("it is empty".into()),
        [b'w', b'O', b'F', b'F' | b'2', ..] => return Err("it is a compressed web font".into()),
        _ if bytes.len() as u64 > MAX_BYTES => return Err(too_large()),
        _ => {}
    }
    let font = FontRef::from_index(bytes, 0)
        .map_err(|_| "it does not begin as TrueType or OpenType does")?;
    for table in font.table_directory().table_records() {
        let end = u64::from(table.offset()) + u64::from(table.length());
        if end > bytes.len() as u64 {
            let tag = table.tag();
            let length = bytes.len();
            return Err(format!(
                "it is cut off after {length} bytes, but its table `{tag}` needs {end}"
            ));
        }
    }
    let damaged = |table| format!("its table `{table}` is missing or damaged");
    let units = font.head().map_err(|_| damaged("head"))?.units_per_em();
    font.hmtx().map_err(|_| damaged("hmtx"))?;
    if !(16..=16_384).contains(&units) {
        return Err(format!("it has {units} units to the em, not 16 to 16384"));
    }
    if !font.charmap().has_map() {
        return Err("it maps no Unicode characters to its glyphs".into());
    }
    if font.outline_glyphs().format().is_none() {
        return Err("it has no outlines that can be read, and bitmaps are not drawn".into());
    }
    Ok(font)
}

impl PartialEq for Font {
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id()
    }
}

impl Eq for Font {}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Font({:?})", self.name())
    }
}
