//! The polygons together: finding a point on them, and sliding along them.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Index;
use std::sync::Arc;

use tidewheel::prelude::*;
use tidewheel::render::MeshData;

use super::polygon::{Edge, Polygon, PolygonId};

/// The side of a square of the index, in walkers' radii. A point is found within one of these.
const SQUARE: f32 = 10.0;
/// How many polygons one move may cross.
const MOST_CROSSED: usize = 16;

/// Where a walker can stand, from [`Terrain::bake`](crate::Terrain::bake). Clones share it.
///
/// `g.make(&mesh, attrs![])` puts it into a game, with all its doors open.
#[derive(Clone)]
pub struct NavMesh(Arc<Surface>);

struct Surface {
    polygons: Vec<Polygon>,
    /// The polygons whose bounds meet each square.
    squares: BTreeMap<[i32; 2], Vec<PolygonId>>,
    doors: Vec<String>,
    radius: f32,
    height: f32,
}

/// A point on the mesh.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spot {
    pub(crate) polygon: PolygonId,
    pub(crate) point: Point3<f32>,
}

/// Which doors are closed.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Doors([u64; 4]);

impl Doors {
    pub(crate) fn is_open(&self, door: usize) -> bool {
        self.0[door / 64] >> (door % 64) & 1 == 0
    }

    pub(crate) fn set_open(&mut self, door: usize, open: bool) {
        if self.is_open(door) != open {
            self.0[door / 64] ^= 1 << (door % 64);
        }
    }
}

fn square(at: Point2<f32>, radius: f32) -> [i32; 2] {
    [at.x, at.y].map(|it| (it / (SQUARE * radius)).floor() as i32)
}

impl NavMesh {
    pub(crate) fn new(
        polygons: Vec<Polygon>,
        doors: Vec<String>,
        radius: f32,
        height: f32,
    ) -> Self {
        let mut squares = BTreeMap::<_, Vec<_>>::new();
        for (id, polygon) in (0..=u16::MAX).map(PolygonId).zip(&polygons) {
            let corners = polygon.edges.iter().map(|edge| edge.ends[0].xz());
            let first = polygon.edges[0].ends[0].xz();
            let [left, near] = square(corners.clone().fold(first, |a, b| a.inf(&b)), radius);
            let [right, far] = square(corners.fold(first, |a, b| a.sup(&b)), radius);
            for x in left..=right {
                for z in near..=far {
                    squares.entry([x, z]).or_default().push(id);
                }
            }
        }
        Self(Arc::new(Surface {
            polygons,
            squares,
            doors,
            radius,
            height,
        }))
    }

    /// The nearest point at which the walker can stand, if there is one within ten of its radii.
    pub fn nearest(&self, point: Point3<f32>) -> Option<Point3<f32>> {
        Some(self.locate(point)?.point)
    }

    /// Its surface, to show with `Visual::mesh` and see what has been baked.
    pub fn surface(&self) -> MeshData {
        let triangles = self.0.polygons.iter().flat_map(|it| &it.surface);
        let corners = Vec::from_iter(triangles.flatten().copied());
        let indices =
            (0..corners.len() as u32 / 3).map(|it| [0, 1, 2].map(|corner| 3 * it + corner));
        MeshData::new(corners, indices.collect())
    }

    pub(crate) fn radius(&self) -> f32 {
        self.0.radius
    }

    pub(crate) fn height(&self) -> f32 {
        self.0.height
    }

    pub(crate) fn doors(&self) -> &[String] {
        &self.0.doors
    }

    pub(crate) fn locate(&self, point: Point3<f32>) -> Option<Spot> {
        let [x, z] = square(point.xz(), self.radius());
        let around =
            [-1, 0, 1].map(|dx| [-1, 0, 1].map(|dz| [x.saturating_add(dx), z.saturating_add(dz)]));
        let near = around
            .as_flattened()
            .iter()
            .filter_map(|it| self.0.squares.get(it));
        let spots = near.flatten().map(|&polygon| Spot {
            polygon,
            point: self[polygon].nearest(point.xz()),
        });
        // What stands on the floor has its middle above it, perhaps nearer to a table's top.
        let distance = |spot: &Spot| {
            let mut offset = point - spot.point;
            offset.y -= offset.y.clamp(0.0, self.height() / 2.0);
            offset.norm()
        };
        let nearest = spots.min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.filter(|spot| distance(spot) <= SQUARE * self.radius())
    }

    /// The polygon beyond an edge of `from`, unless it is behind a closed door. Whoever is caught
    /// in the doorway can still get out.
    pub(super) fn through(&self, from: PolygonId, edge: &Edge, doors: &Doors) -> Option<PolygonId> {
        let beyond = edge.beyond?;
        let door = self[beyond].door;
        (door.is_none_or(|door| doors.is_open(door)) || door == self[from].door).then_some(beyond)
    }

    /// Moves a short way towards `target`, along any wall that is in the way, and tells of each
    /// polygon that it enters.
    pub(crate) fn slide(
        &self,
        from: PolygonId,
        target: Point2<f32>,
        doors: &Doors,
        mut enter: impl FnMut(PolygonId),
    ) -> Spot {
        let mut polygon = from;
        let mut previous = None;
        for _ in 0..MOST_CROSSED {
            let edges = self[polygon]
                .edges
                .iter()
                .filter(|edge| edge.is_beyond(target));
            let exits = edges.map(|edge| {
                let beyond = self
                    .through(polygon, edge, doors)
                    .filter(|&it| Some(it) != previous);
                // At a corner, an open edge wins over the wall that ends there.
                let handicap = if beyond.is_some() {
                    0.0
                } else {
                    1e-3 * self.radius()
                };
                ((edge.nearest(target) - target).norm() + handicap, beyond)
            });
            let Some((_, Some(next))) = exits.min_by(|a, b| a.0.total_cmp(&b.0)) else {
                break;
            };
            previous = Some(std::mem::replace(&mut polygon, next));
            enter(next);
        }
        let point = self[polygon].nearest(target);
        Spot { polygon, point }
    }
}

impl Index<PolygonId> for NavMesh {
    type Output = Polygon;

    fn index(&self, id: PolygonId) -> &Polygon {
        &self.0.polygons[usize::from(id.0)]
    }
}

impl fmt::Debug for NavMesh {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NavMesh")
            .field("polygons", &self.0.polygons.len())
            .field("doors", &self.0.doors)
            .finish_non_exhaustive()
    }
}
