//! Irregular shadows against a ray from every pixel, edges and all.

use nalgebra::{Isometry3, Orthographic3, Perspective3, Point3, Vector3, Vector4};
use tidewheel_render::backend::{Batch, Layout, Pipeline, Vertices};
use tidewheel_render::pipeline::*;
use tidewheel_render::technique::{IrregularLight, IrregularShadows, irregular_shadows, unmasked};
use tidewheel_render::{Camera, Mesh};

use crate::rig::{Rig, SIZE, centre, float_target, pixels};

/// A box, by its pose and half its sides.
type Block = (Isometry3<f32>, Vector3<f32>);

/// Two fences whose rails are thinner than a pixel, tumbled blocks, and a plank that runs from
/// behind the spot light to far in front of it.
fn yard() -> Vec<Block> {
    let block = |at: [f32; 3], turn: [f32; 3], half: [f32; 3]| {
        (Isometry3::new(at.into(), turn.into()), Vector3::from(half))
    };
    let mut blocks = vec![
        block([0.0, -0.5, 0.0], [0.0; 3], [12.0, 0.5, 12.0]),
        block([3.0, 1.0, 3.0], [0.0, 0.6, 0.0], [1.0; 3]),
        block([-3.0, 2.0, 3.5], [0.5, 0.3, 0.8], [1.2, 0.3, 0.8]),
        block([-4.7, 6.0, -6.0], [0.0, 0.5, 0.0], [0.15, 0.02, 7.0]),
    ];
    for index in 0..16 {
        let along = index as f32 * 0.55 - 4.0;
        let half = 0.01 + index as f32 * 0.003;
        blocks.push(block([along, 1.5, -1.0], [0.0; 3], [half, 1.5, half]));
        blocks.push(block(
            [5.0, 1.5, along],
            [0.6, 0.2, 0.0],
            [0.015, 1.8, 0.015],
        ));
    }
    blocks
}

fn model((pose, half): &Block) -> Mat4 {
    pose.to_homogeneous().prepend_nonuniform_scaling(half)
}

/// The rows of the matrix that takes a block to the cube from -1 to 1.
type Slabs = [[f64; 4]; 4];

fn slabs(block: &Block) -> Slabs {
    let inverse = model(block).cast::<f64>().try_inverse().unwrap();
    inverse.transpose().into()
}

/// Where along a ray it first enters a block.
fn cast(blocks: &[Slabs], from: Point3<f64>, along: Vector3<f64>) -> Option<f64> {
    let from: [f64; 3] = from.into();
    let along: [f64; 3] = along.into();
    let entry = |slabs: &Slabs| {
        let mut enter = f64::MIN;
        let mut leave = f64::MAX;
        for [x, y, z, w] in &slabs[..3] {
            let start = x * from[0] + y * from[1] + z * from[2] + w;
            let speed = x * along[0] + y * along[1] + z * along[2];
            enter = enter.max((-speed.signum() - start) / speed);
            leave = leave.min((speed.signum() - start) / speed);
        }
        (0.0 < enter && enter <= leave).then_some(enter)
    };
    blocks.iter().filter_map(entry).reduce(f64::min)
}

struct Lamp {
    position: Point3<f32>,
    /// The way that every ray runs, for a sun.
    direction: Option<Vector3<f32>>,
    world_to_clip: Mat4,
}

impl Lamp {
    fn new(position: [f32; 3], lens: Mat4, parallel: bool) -> Self {
        let position = Point3::from(position);
        let view = Isometry3::look_at_rh(&position, &Point3::origin(), &Vector3::y());
        Self {
            position,
            direction: parallel.then(|| -position.coords.normalize()),
            world_to_clip: lens * view.to_homogeneous(),
        }
    }

    /// Its depth range holds almost nothing, which must not matter.
    fn sun(position: [f32; 3], half_width: f32) -> Self {
        let lens = Orthographic3::new(-half_width, half_width, -half_width, half_width, 1.0, 2.0);
        Self::new(position, lens.to_homogeneous(), true)
    }

    fn spot() -> Self {
        let lens = Perspective3::new(1.0, 1.9, 0.05, 50.0).to_homogeneous();
        Self::new([-5.0, 7.0, -6.0], lens, false)
    }

    /// Whether a ray from the light meets something before `point`.
    fn is_blocked(&self, blocks: &[Slabs], point: Point3<f64>) -> bool {
        let clip: Vector4<f64> = self.world_to_clip.cast() * point.to_homogeneous();
        let far_up_the_ray = self.direction.map(|along| point - along.cast() * 100.0);
        let from = far_up_the_ray.unwrap_or(self.position.cast());
        let first = cast(blocks, from, point - from);
        clip.xy().amax() < clip.w && first.is_some_and(|share| share < 1.0 - 1e-9)
    }
}

fn camera() -> Camera {
    Camera::looking_at([2.0, 8.0, 12.0].into(), [0.0, 0.0, 1.0].into())
}

fn lens(index: usize) -> Uniform<Mat4> {
    uniform(format!("lamp{index}"))
}

pub(crate) fn shadows(cells: u32, lamps: usize, cull: Cull) -> IrregularShadows {
    let world =
        |v: Attributes| uniform::<Mat4>("model") * v.attribute::<Vec3>("position").extend(1.0);
    let scene = triangles("scene");
    let seen = scene.transform(|v| (uniform::<Mat4>("camera") * world(v), world(v).xyz()));
    let positions = Target::new(Size::Window).with_color(Format::Rgba32F, [0.0; 4]);
    let positions = positions.with_depth().draw(seen.shade(|position| position));
    let lights = Vec::from_iter((0..lamps).map(|index| {
        let casters = scene.transform(|v| (world(v), ()));
        IrregularLight::new(lens(index), cells).with_casters(casters, cull)
    }));
    irregular_shadows(positions.color(0), Size::Window, &lights).unwrap()
}

/// The first channel of each output, row by row from the top.
fn run(rig: &Rig, outputs: &[Image], lamps: &[Lamp], size: [u32; 2]) -> Vec<Vec<u32>> {
    let mut pipeline: Pipeline = rig.load(outputs);
    let cube = Mesh::cuboid(1.0, 1.0, 1.0).unwrap();
    let floats = Vec::from_iter(cube.data().positions.iter().flat_map(|p| [p.x, p.y, p.z]));
    let layout = Layout::new().with::<Vec3>("position");
    let indices = &cube.data().triangles;
    let cube = Vertices::indexed(&rig.gpu, &layout, &floats, indices.as_flattened()).unwrap();
    for block in yard() {
        let batch = Batch::new(&cube).with(uniform("model"), model(&block));
        pipeline.add(triangles("scene"), batch).unwrap();
    }
    pipeline
        .set(uniform("camera"), camera().world_to_clip(size))
        .unwrap();
    for (index, lamp) in lamps.iter().enumerate() {
        pipeline.set(lens(index), lamp.world_to_clip).unwrap();
    }
    pipeline.execute(size).unwrap();
    let read = pipeline.outputs().iter().map(|output| {
        let texels = output.texels(0).unwrap();
        let rows = texels.rchunks(output.size()[0] as usize);
        rows.flatten().map(|texel| texel[0] as u32).collect()
    });
    read.collect()
}

/// The mask that rays give.
fn truth(lamps: &[Lamp]) -> Vec<u32> {
    let blocks = Vec::from_iter(yard().iter().map(slabs));
    let camera = camera();
    let judge = |pixel| {
        let ray = camera.ray(centre(pixel), SIZE);
        let from = ray.origin.cast();
        let along = ray.direction.cast();
        let point = from + along * cast(&blocks, from, along)?;
        let bit =
            |(index, lamp): (usize, &Lamp)| u32::from(lamp.is_blocked(&blocks, point)) << index;
        Some(lamps.iter().enumerate().map(bit).sum())
    };
    pixels().map(|pixel| judge(pixel).unwrap_or(0)).collect()
}

#[test]
fn every_pixel_agrees_with_rays_whatever_the_grid() {
    let rig = Rig::new();
    let lamps = [
        Lamp::sun([4.0, 7.0, -6.0], 18.0),
        Lamp::sun([-9.0, 1.8, 3.0], 18.0),
        Lamp::spot(),
    ];
    let truth = truth(&lamps);
    let agreement = |mask: &[u32], bit: usize| {
        let same = mask
            .iter()
            .zip(&truth)
            .filter(|&(a, b)| (a ^ b) >> bit & 1 == 0);
        same.count() as f32 / truth.len() as f32
    };
    let masks = [(64, Cull::Back), (1024, Cull::Back), (64, Cull::Off)].map(|(cells, cull)| {
        let found = shadows(cells, lamps.len(), cull);
        let read = screen(|_| unmasked(found.mask, 2));
        let outputs = [
            found.mask,
            found.overflow,
            float_target(SIZE).draw(read).color(0),
        ];
        let [mask, overflow, spot] = run(&rig, &outputs, &lamps, SIZE).try_into().unwrap();
        let shares = [0, 1, 2].map(|bit| agreement(&mask, bit));
        println!("{cells} cells, {cull:?}: {shares:?}");
        assert!(
            shares.iter().all(|&share| share >= 0.999),
            "{cells}: {shares:?}"
        );
        assert_eq!(overflow, [0]);
        assert!(
            mask.iter()
                .zip(spot)
                .all(|(bits, lit)| (bits & 4 == 0) == (lit == 1))
        );
        mask
    });
    assert!(masks[0] == masks[1], "the grid changed the picture");
    let no_shadows = vec![0; truth.len()];
    assert!((0..3).all(|bit| agreement(&no_shadows, bit) < 0.97));
}

#[test]
fn a_cell_too_full_to_finish_is_reported_for_its_light() {
    let lamps = [
        Lamp::sun([4.0, 7.0, -6.0], 18.0),
        Lamp::sun([4.0, 7.0, -6.0], 1e4),
    ];
    let overflow = shadows(15, 2, Cull::Back).overflow;
    assert_eq!(run(&Rig::new(), &[overflow], &lamps, [300, 200]), [[0b10]]);
}

#[test]
fn no_lights_shadow_nothing_and_too_many_or_no_cells_are_refused() {
    let size = Size::square(2);
    let positions = float_target([2, 2]).cleared().color(0);
    let with = |count, cells| {
        irregular_shadows(
            positions,
            size,
            &vec![IrregularLight::new(Mat4::identity(), cells); count],
        )
    };
    let rig = Rig::new();
    for count in [0, 24] {
        assert!(
            rig.texels(with(count, 4).unwrap().mask)
                .iter()
                .all(|texel| texel[0] == 0.0)
        );
    }
    assert!(with(25, 4).unwrap_err().to_string().contains("at most 24"));
    assert!(
        compile(&[with(1, 0).unwrap().mask])
            .unwrap_err()
            .to_string()
            .contains("of 0")
    );
}
