//! Sets OpenGL's fixed-function state. Each function takes a context that is current.

use glow::HasContext;

use super::batch::WHOLE_DEPTH_RANGE;
use super::gpu::is_es;
use crate::ir::{BlendFactor, BlendOp, Compare, Cull, Filter, Sampler, State, StencilOp, Wrap};

pub(super) fn toggle(gl: &glow::Context, capability: u32, on: bool) {
    // SAFETY: the calls take no pointers.
    unsafe {
        if on {
            gl.enable(capability);
        } else {
            gl.disable(capability);
        }
    }
}

/// Sets whether colours are encoded as they are written to an sRGB image. On OpenGL ES they always are.
pub(super) fn set_srgb_encoding(gl: &glow::Context, on: bool) {
    if !is_es(gl) {
        toggle(gl, glow::FRAMEBUFFER_SRGB, on);
    }
}

pub(super) fn set_depth_range(gl: &glow::Context, [near, far]: [f32; 2]) {
    // SAFETY: the calls take no pointers.
    unsafe {
        if is_es(gl) {
            gl.depth_range_f32(near, far);
        } else {
            gl.depth_range_f64(near.into(), far.into());
        }
    }
}

/// Sets what every pipeline assumes and other GL code may have changed.
pub(super) fn prepare(gl: &glow::Context) {
    for capability in [
        glow::SCISSOR_TEST,
        glow::DITHER,
        glow::RASTERIZER_DISCARD,
        glow::SAMPLE_ALPHA_TO_COVERAGE,
    ] {
        toggle(gl, capability, false);
    }
    // OpenGL ES has no switch for any of the rest.
    if is_es(gl) {
        return;
    }
    for capability in [
        glow::PRIMITIVE_RESTART,
        glow::DEPTH_CLAMP,
        glow::PROGRAM_POINT_SIZE,
    ] {
        toggle(gl, capability, false);
    }
    // SAFETY: the call takes no pointers.
    unsafe { gl.polygon_mode(glow::FRONT_AND_BACK, glow::FILL) };
    toggle(gl, glow::MULTISAMPLE, true);
    toggle(gl, glow::FRAMEBUFFER_SRGB, true);
    toggle(gl, glow::TEXTURE_CUBE_MAP_SEAMLESS, true);
}

/// Leaves the state that other GL code is likely to assume.
pub(super) fn restore(gl: &glow::Context, units: usize) {
    apply(gl, &State::default());
    set_depth_range(gl, WHOLE_DEPTH_RANGE);
    toggle(gl, glow::DEPTH_TEST, false);
    set_srgb_encoding(gl, false);
    // SAFETY: the calls take no pointers, and only unbind.
    unsafe {
        (0..units as u32).for_each(|unit| gl.bind_sampler(unit, None));
        gl.active_texture(glow::TEXTURE0);
        gl.front_face(glow::CCW);
        gl.use_program(None);
        gl.bind_vertex_array(None);
        gl.bind_buffer(glow::ARRAY_BUFFER, None);
        gl.bind_framebuffer(glow::FRAMEBUFFER, None);
    }
}

/// Makes uploads and read-backs go to memory, with rows tightly packed.
pub(super) fn reset_pixel_transfer(gl: &glow::Context) {
    use glow::{PACK_ROW_LENGTH, PACK_SKIP_PIXELS, PACK_SKIP_ROWS};
    use glow::{UNPACK_ROW_LENGTH, UNPACK_SKIP_PIXELS, UNPACK_SKIP_ROWS};
    let pack = [PACK_ROW_LENGTH, PACK_SKIP_PIXELS, PACK_SKIP_ROWS];
    let unpack = [UNPACK_ROW_LENGTH, UNPACK_SKIP_PIXELS, UNPACK_SKIP_ROWS];
    // SAFETY: the calls take no pointers.
    unsafe {
        gl.bind_buffer(glow::PIXEL_PACK_BUFFER, None);
        gl.bind_buffer(glow::PIXEL_UNPACK_BUFFER, None);
        gl.pixel_store_i32(glow::PACK_ALIGNMENT, 1);
        gl.pixel_store_i32(glow::UNPACK_ALIGNMENT, 1);
        for parameter in pack.into_iter().chain(unpack) {
            gl.pixel_store_i32(parameter, 0);
        }
    }
}

pub(super) fn apply(gl: &glow::Context, state: &State) {
    toggle(gl, glow::CULL_FACE, state.cull != Cull::Off);
    toggle(gl, glow::DEPTH_TEST, true);
    toggle(gl, glow::POLYGON_OFFSET_FILL, state.depth_bias != [0.0; 2]);
    toggle(gl, glow::STENCIL_TEST, state.stencil.is_some());
    toggle(gl, glow::BLEND, state.blend.is_some());
    let [slope, steps] = state.depth_bias;
    let write = state.color_write;
    // SAFETY: the calls take no pointers.
    unsafe {
        gl.cull_face(match state.cull {
            Cull::Front => glow::FRONT,
            Cull::Back | Cull::Off => glow::BACK,
        });
        gl.depth_func(compare(state.depth_test));
        gl.depth_mask(state.depth_write);
        gl.polygon_offset(slope, steps);
        gl.color_mask(write, write, write, write);
        gl.stencil_mask(!0);
        if let Some(stencil) = state.stencil {
            let ops = [stencil.on_fail, stencil.on_depth_fail, stencil.on_pass];
            let [fail, depth_fail, pass] = ops.map(stencil_op);
            gl.stencil_func(compare(stencil.test), stencil.reference.into(), !0);
            gl.stencil_op(fail, depth_fail, pass);
        }
        if let Some(blend) = state.blend {
            let color = blend.color.map(factor);
            let alpha = blend.alpha.map(factor);
            gl.blend_equation(blend_op(blend.op));
            gl.blend_func_separate(color[0], color[1], alpha[0], alpha[1]);
        }
    }
}

pub(super) fn configure_sampler(gl: &glow::Context, object: glow::Sampler, sampler: &Sampler) {
    // SAFETY: the context owns the sampler, and the call takes no pointers.
    let set = |name, value: u32| unsafe { gl.sampler_parameter_i32(object, name, value as i32) };
    let (minify, magnify) = match sampler.filter {
        Filter::Nearest => (glow::NEAREST, glow::NEAREST),
        Filter::Linear => (glow::LINEAR, glow::LINEAR),
        Filter::Mipmapped => (glow::LINEAR_MIPMAP_LINEAR, glow::LINEAR),
    };
    set(glow::TEXTURE_MIN_FILTER, minify);
    set(glow::TEXTURE_MAG_FILTER, magnify);
    let [across, up] = sampler.wrap.map(|wrap| match wrap {
        Wrap::Clamp => glow::CLAMP_TO_EDGE,
        Wrap::Repeat => glow::REPEAT,
        Wrap::Mirror => glow::MIRRORED_REPEAT,
    });
    set(glow::TEXTURE_WRAP_S, across);
    set(glow::TEXTURE_WRAP_T, up);
    set(glow::TEXTURE_WRAP_R, glow::CLAMP_TO_EDGE);
    if let Some(test) = sampler.compare {
        set(glow::TEXTURE_COMPARE_MODE, glow::COMPARE_REF_TO_TEXTURE);
        set(glow::TEXTURE_COMPARE_FUNC, compare(test));
    }
}

fn compare(test: Compare) -> u32 {
    match test {
        Compare::Never => glow::NEVER,
        Compare::Less => glow::LESS,
        Compare::LessOrEqual => glow::LEQUAL,
        Compare::Equal => glow::EQUAL,
        Compare::NotEqual => glow::NOTEQUAL,
        Compare::GreaterOrEqual => glow::GEQUAL,
        Compare::Greater => glow::GREATER,
        Compare::Always => glow::ALWAYS,
    }
}

fn stencil_op(op: StencilOp) -> u32 {
    match op {
        StencilOp::Keep => glow::KEEP,
        StencilOp::Zero => glow::ZERO,
        StencilOp::Replace => glow::REPLACE,
        StencilOp::Increment => glow::INCR_WRAP,
        StencilOp::Decrement => glow::DECR_WRAP,
        StencilOp::Invert => glow::INVERT,
    }
}

fn blend_op(op: BlendOp) -> u32 {
    match op {
        BlendOp::Add => glow::FUNC_ADD,
        BlendOp::Subtract => glow::FUNC_SUBTRACT,
        BlendOp::ReverseSubtract => glow::FUNC_REVERSE_SUBTRACT,
        BlendOp::Min => glow::MIN,
        BlendOp::Max => glow::MAX,
    }
}

fn factor(factor: BlendFactor) -> u32 {
    match factor {
        BlendFactor::Zero => glow::ZERO,
        BlendFactor::One => glow::ONE,
        BlendFactor::Source => glow::SRC_COLOR,
        BlendFactor::OneMinusSource => glow::ONE_MINUS_SRC_COLOR,
        BlendFactor::SourceAlpha => glow::SRC_ALPHA,
        BlendFactor::OneMinusSourceAlpha => glow::ONE_MINUS_SRC_ALPHA,
        BlendFactor::DestinationAlpha => glow::DST_ALPHA,
        BlendFactor::OneMinusDestinationAlpha => glow::ONE_MINUS_DST_ALPHA,
    }
}
