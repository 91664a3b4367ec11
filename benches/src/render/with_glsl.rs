//! The same pass as in `generated`, in hand-written GLSL on bare OpenGL.
//!
//! It is the last user of its context, so it sets its state once and frees nothing.

use bytemuck::cast_slice;
use glow::{Context, HasContext, PixelPackData};
use nalgebra::Vector3;
use tidewheel_render::Gpu;

use super::crowd;
use super::frames::{SIZE, Side};
use crate::Outcome;

const WIDTH: i32 = SIZE[0] as i32;
const HEIGHT: i32 = SIZE[1] as i32;

pub struct Pass {
    gpu: Gpu,
    indices: i32,
}

impl Pass {
    pub fn new(gpu: &Gpu) -> Outcome<Self> {
        // SAFETY: the context is only borrowed.
        let gl = unsafe { gpu.glow() };
        use_program(gl)?;
        bind_target(gl)?;
        let indices = bind_geometry(gl)?;
        let gpu = gpu.clone();
        Ok(Self { gpu, indices })
    }

    fn gl(&self) -> &Context {
        // SAFETY: the context is only borrowed.
        unsafe { self.gpu.glow() }
    }
}

fn use_program(gl: &Context) -> Outcome {
    let stages = [
        (glow::VERTEX_SHADER, include_str!("blocks.vert")),
        (glow::FRAGMENT_SHADER, include_str!("blocks.frag")),
    ];
    let camera = crowd::camera().world_to_clip(SIZE);
    let to_sun = -Vector3::from(crowd::SUNLIGHT).normalize();
    // SAFETY: the context is current and owns the objects, and each slice holds one whole value.
    unsafe {
        let program = gl.create_program()?;
        for (stage, source) in stages {
            let shader = gl.create_shader(stage)?;
            gl.shader_source(shader, source);
            gl.compile_shader(shader);
            gl.attach_shader(program, shader);
        }
        gl.link_program(program);
        if !gl.get_program_link_status(program) {
            return Err(gl.get_program_info_log(program).into());
        }
        gl.use_program(Some(program));
        let place = |name| gl.get_uniform_location(program, name);
        gl.uniform_matrix_4_f32_slice(place("camera").as_ref(), false, camera.as_slice());
        gl.uniform_3_f32_slice(place("eye").as_ref(), &crowd::EYE);
        gl.uniform_3_f32_slice(place("to_sun").as_ref(), to_sun.as_slice());
        gl.uniform_2_f32(place("finish").as_ref(), 0.0, crowd::ROUGHNESS);
        gl.uniform_2_f32(place("lights").as_ref(), crowd::SUN, crowd::AMBIENT);
    }
    Ok(())
}

fn bind_target(gl: &Context) -> Outcome {
    let images = [
        (glow::COLOR_ATTACHMENT0, glow::SRGB8_ALPHA8),
        (glow::DEPTH_ATTACHMENT, glow::DEPTH_COMPONENT24),
    ];
    // SAFETY: the context is current and owns the objects, and the calls take no pointers.
    unsafe {
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(gl.create_framebuffer()?));
        for (attachment, format) in images {
            let image = Some(gl.create_renderbuffer()?);
            gl.bind_renderbuffer(glow::RENDERBUFFER, image);
            gl.renderbuffer_storage(glow::RENDERBUFFER, format, WIDTH, HEIGHT);
            gl.framebuffer_renderbuffer(glow::FRAMEBUFFER, attachment, glow::RENDERBUFFER, image);
        }
        gl.viewport(0, 0, WIDTH, HEIGHT);
        gl.clear_color(0.0, 0.0, 0.0, 0.0);
        gl.disable(glow::SCISSOR_TEST);
        for capability in [glow::DEPTH_TEST, glow::CULL_FACE, glow::FRAMEBUFFER_SRGB] {
            gl.enable(capability);
        }
    }
    Ok(())
}

/// Leaves the buffer of instances bound, and returns the number of indices.
fn bind_geometry(gl: &Context) -> Outcome<i32> {
    let (floats, indices) = crowd::vertices()?;
    // SAFETY: the context is current and owns the objects, and offsets are into a bound buffer.
    unsafe {
        let attributes = |first: u32, lengths: &[i32], divisor| {
            let stride = 4 * lengths.iter().sum::<i32>();
            let mut offset = 0;
            for (location, &length) in (first..).zip(lengths) {
                gl.enable_vertex_attrib_array(location);
                gl.vertex_attrib_pointer_f32(location, length, glow::FLOAT, false, stride, offset);
                gl.vertex_attrib_divisor(location, divisor);
                offset += 4 * length;
            }
        };
        gl.bind_vertex_array(Some(gl.create_vertex_array()?));
        gl.bind_buffer(glow::ELEMENT_ARRAY_BUFFER, Some(gl.create_buffer()?));
        gl.buffer_data_u8_slice(
            glow::ELEMENT_ARRAY_BUFFER,
            cast_slice(&indices),
            glow::STATIC_DRAW,
        );
        gl.bind_buffer(glow::ARRAY_BUFFER, Some(gl.create_buffer()?));
        gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, cast_slice(&floats), glow::STATIC_DRAW);
        attributes(0, &[3, 3], 0);
        gl.bind_buffer(glow::ARRAY_BUFFER, Some(gl.create_buffer()?));
        attributes(2, &[4, 4, 4, 4, 3], 1);
    }
    Ok(indices.len() as i32)
}

impl Side for Pass {
    fn gpu(&self) -> &Gpu {
        &self.gpu
    }

    fn draw(&mut self, frame: u64) -> Outcome {
        let gl = self.gl();
        let floats = crowd::instances(frame);
        let count = crowd::CUBES as i32 + 1;
        // SAFETY: the context is current, and the buffers hold every vertex and instance drawn.
        unsafe {
            gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, cast_slice(&floats), glow::STREAM_DRAW);
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
            gl.draw_elements_instanced(glow::TRIANGLES, self.indices, glow::UNSIGNED_INT, 0, count);
        }
        Ok(())
    }

    fn picture(&self) -> Outcome<Vec<u8>> {
        let gl = self.gl();
        let mut rgba = vec![0; (WIDTH * HEIGHT * 4) as usize];
        let into = PixelPackData::Slice(Some(&mut rgba));
        // SAFETY: the context is current, and there is room for four bytes of every pixel.
        unsafe { gl.read_pixels(0, 0, WIDTH, HEIGHT, glow::RGBA, glow::UNSIGNED_BYTE, into) };
        Ok(Vec::from_iter(rgba.rchunks(WIDTH as usize * 4)).concat())
    }
}
