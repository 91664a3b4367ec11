//! Recast's method: sample the level in columns, shrink what can be stood on by the walker's radius,
//! and cut that into convex polygons.

use std::fmt::Display;

use rerecast::{
    Aabb3d, AreaType, BuildContoursFlags, CompactHeightfield, ConvexVolume, DetailNavmesh,
    HeightfieldBuilder, PolygonNavmesh,
};
use tidewheel::plugin::check::{self, Checked};
use tidewheel::prelude::*;

use super::triangles::{self, Triangle};
use crate::mesh::{Edge, NavMesh, Polygon, PolygonId};

const MOST_CELLS: f32 = 4_096.0 * 4_096.0;
/// Recast counts along each axis in 16 bits.
const LONGEST_SIDE: f32 = 60_000.0;
const MOST_CORNERS: u16 = 6;
/// In cells: how far a wall may be straightened, how long an edge may be, and the areas under which
/// an island is dropped and a region joins its neighbour.
const STRAIGHTENING: f32 = 1.3;
const LONGEST_EDGE: u16 = 40;
const LEAST_ISLAND: u16 = 16;
const LEAST_REGION: u16 = 400;

#[derive(Clone, Debug)]
pub(super) struct Doorway {
    pub(super) name: String,
    pub(super) pose: Isometry3<f32>,
    pub(super) half_extents: Vector3<f32>,
}

#[derive(Clone, Debug)]
pub(super) struct Settings {
    pub(super) radius: f32,
    pub(super) height: f32,
    pub(super) step_height: Option<f32>,
    pub(super) max_slope: f32,
    pub(super) cell: Option<f32>,
    pub(super) bounds: Option<[Point3<f32>; 2]>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            radius: 0.4,
            height: 1.8,
            step_height: None,
            max_slope: 45_f32.to_radians(),
            cell: None,
            bounds: None,
        }
    }
}

impl Settings {
    pub(super) fn check(&self) -> Checked {
        check::positive("radius", &self.radius)?;
        check::positive("height", &self.height)?;
        check::amount("step_height", &self.step_height())?;
        check::positive("cell", &self.cell())?;
        let is_fine = self.radius <= 100.0 * self.cell() && self.height <= 1_000.0 * self.cell();
        check::require(
            is_fine,
            "cell",
            self.cell(),
            "at least a hundredth of the walker's size",
        )?;
        let is_slope = (0.0..=1.5).contains(&self.max_slope);
        check::require(
            is_slope,
            "max_slope",
            self.max_slope,
            "from 0 to 1.5 radians",
        )?;
        self.bounds
            .iter()
            .flatten()
            .try_for_each(|it| check::finite("within", it))
    }

    fn cell(&self) -> f32 {
        self.cell.unwrap_or(self.radius / 2.0)
    }

    /// The height of a cell.
    fn layer(&self) -> f32 {
        self.cell() / 4.0
    }

    fn step_height(&self) -> f32 {
        self.step_height.unwrap_or(self.height / 5.0)
    }
}

fn failure(cause: impl Display) -> Refusal {
    Refusal::because(
        "terrain",
        format_args!("{cause}; bake less of it, or with a larger `cell`"),
    )
}

fn nowhere_to_stand() -> Refusal {
    let cause =
        "there is nowhere to stand; add a floor that faces up, and is wider than the walker";
    Refusal::because("terrain", cause)
}

pub(super) fn bake(
    triangles: &[Triangle],
    doorways: &[Doorway],
    settings: &Settings,
) -> Result<NavMesh, Refusal> {
    let mut field = sample(triangles, settings)?;
    field.erode_walkable_area((settings.radius / settings.cell()).ceil() as u16);
    let doors = mark(&mut field, doorways, settings)?;
    field.build_distance_field();
    field
        .build_regions(0, LEAST_ISLAND, LEAST_REGION)
        .map_err(failure)?;
    let contours = field.build_contours(STRAIGHTENING, LONGEST_EDGE, BuildContoursFlags::default());
    let coarse = contours.into_polygon_mesh(MOST_CORNERS).map_err(failure)?;
    let detail = DetailNavmesh::new(&coarse, &field, 6.0 * settings.cell(), settings.layer());
    let polygons = polygons(&coarse, &detail.map_err(failure)?);
    if polygons.is_empty() {
        return Err(nowhere_to_stand());
    }
    for (door, name) in doors.iter().enumerate() {
        let has_floor = polygons.iter().any(|it| it.door == Some(door));
        let expected = "that of a box which reaches down to some floor that can be walked";
        check::require(has_floor, "doorway", name, expected)?;
    }
    Ok(NavMesh::new(
        polygons,
        doors,
        settings.radius,
        settings.height,
    ))
}

fn bounds(points: impl Iterator<Item = Point3<f32>>) -> Option<[Point3<f32>; 2]> {
    points
        .map(|it| [it, it])
        .reduce(|[min, max], [it, _]| [min.inf(&it), max.sup(&it)])
}

fn sample(triangles: &[Triangle], settings: &Settings) -> Result<CompactHeightfield, Refusal> {
    let [mut min, mut max] =
        bounds(triangles.iter().flatten().copied()).ok_or_else(nowhere_to_stand)?;
    min.y -= settings.layer();
    max.y += settings.height;
    if let Some([lowest, highest]) = settings.bounds {
        min = min.sup(&lowest);
        max = max.inf(&highest);
    }
    let cells =
        (max - min).component_div(&vector(settings.cell(), settings.layer(), settings.cell()));
    if cells.min() < 1.0 {
        return Err(nowhere_to_stand());
    }
    if cells.x * cells.z > MOST_CELLS || cells.max() > LONGEST_SIDE {
        let size = max - min;
        return Err(failure(format_args!(
            "it is {} by {} by {}, which is too many cells",
            size.x, size.y, size.z
        )));
    }

    let builder = HeightfieldBuilder {
        aabb: Aabb3d {
            min: <[f32; 3]>::from(min).into(),
            max: <[f32; 3]>::from(max).into(),
        },
        cell_size: settings.cell(),
        cell_height: settings.layer(),
    };
    let mut field = builder.build().map_err(failure)?;
    let headroom = (settings.height / settings.layer()).ceil() as u16;
    let climb = (settings.step_height().min(settings.height) / settings.layer()) as u16;
    let flattest = portable::cos(settings.max_slope) - 1e-4;
    for [a, b, c] in triangles {
        let normal = (b - a).cross(&(c - a));
        let area = match normal.y > flattest * normal.norm() {
            true => AreaType::DEFAULT_WALKABLE,
            false => AreaType::NOT_WALKABLE,
        };
        let corners = [a, b, c].map(|&it| <[f32; 3]>::from(it).into());
        field
            .rasterize_triangle(corners, area, climb)
            .map_err(failure)?;
    }
    field.filter_low_hanging_walkable_obstacles(climb);
    field.filter_ledge_spans(headroom, climb);
    field.filter_walkable_low_height_spans(headroom);
    field.into_compact(headroom, climb).map_err(failure)
}

/// Gives the floor of each door an area of its own, and returns their names in that order.
fn mark(
    field: &mut CompactHeightfield,
    doorways: &[Doorway],
    settings: &Settings,
) -> Result<Vec<String>, Refusal> {
    let mut names = Vec::<String>::new();
    for doorway in doorways {
        if !names.contains(&doorway.name) {
            names.push(doorway.name.clone());
        }
        let number = 1 + names
            .iter()
            .take_while(|name| **name != doorway.name)
            .count();
        check::require(
            number < 255,
            "doorway",
            &doorway.name,
            "among the first 254 names",
        )?;

        // A walker keeps as far from a closed door as from a wall.
        let half = doorway.half_extents + vector(1.0, 0.0, 1.0) * settings.radius;
        let corners = triangles::corners(half).map(|it| doorway.pose * it);
        let heights = corners.map(|it| it.y);
        field.mark_convex_poly_area(&ConvexVolume {
            vertices: [0, 1, 5, 4]
                .map(|it| [corners[it].x, corners[it].z].into())
                .into(),
            min_y: heights.into_iter().fold(f32::INFINITY, f32::min) - settings.step_height(),
            max_y: heights.into_iter().fold(f32::NEG_INFINITY, f32::max),
            area: AreaType(number as u8),
        });
    }
    Ok(names)
}

fn polygons(coarse: &PolygonNavmesh, detail: &DetailNavmesh) -> Vec<Polygon> {
    let origin = Point3::from(coarse.aabb.min.to_array());
    let scale = vector(coarse.cell_size, coarse.cell_height, coarse.cell_size);
    let corner = |index: u16| {
        let cell = coarse.vertices[usize::from(index)]
            .to_array()
            .map(f32::from);
        origin + Vector3::from(cell).component_mul(&scale)
    };
    // A surface is rounded up to the top of its cell, and the detail is raised by one more.
    let excess = Vector3::y() * 1.5 * coarse.cell_height;
    let neighbours = coarse.polygon_neighbors.chunks(MOST_CORNERS.into());

    let mut polygons = Vec::new();
    for (index, (corners, neighbours)) in coarse.polygons().zip(neighbours).enumerate() {
        let corners = Vec::from_iter(corners.map(corner));
        let edge = |(at, &from): (usize, &Point3<f32>)| Edge {
            ends: [from, corners[(at + 1) % corners.len()]],
            beyond: Some(neighbours[at])
                .filter(|&it| it != PolygonNavmesh::NO_CONNECTION)
                .map(PolygonId),
        };
        let part = &detail.meshes[index];
        let vertices = &detail.vertices[part.base_vertex_index as usize..];
        let surface = detail.triangles[part.base_triangle_index as usize..].iter();
        let surface = surface.take(part.triangle_count as usize);
        let vertex = |index: u8| Point3::from(vertices[usize::from(index)].to_array()) - excess;
        let area = coarse.areas[index];
        polygons.push(Polygon {
            edges: corners.iter().enumerate().map(edge).collect(),
            surface: surface.map(|it| it.map(vertex)).collect(),
            door: (area != AreaType::DEFAULT_WALKABLE).then(|| usize::from(area.0) - 1),
        });
    }
    polygons
}
