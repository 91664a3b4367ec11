//! Links shaders, and uploads their uniforms.

use std::any::Any;
use std::borrow::Cow;
use std::cell::Cell;
use std::rc::{Rc, Weak};

use glow::HasContext;

use super::error::GpuError;
use super::gpu::Gpu;
use super::object::Owned;
use crate::ir::{LAYER_PASS, Program, Type, Value, Variable};

#[derive(Debug)]
pub(super) struct LinkedProgram {
    pub(super) object: Owned<glow::Program>,
    /// In the order of [`Program::uniforms`]. The driver may find one unused, and give it no place.
    uniforms: Vec<(Option<glow::UniformLocation>, Cell<Option<Value>>)>,
    /// Only a vertex shader that stands in for a geometry stage has it.
    layer_pass: Option<glow::UniformLocation>,
}

impl LinkedProgram {
    /// Links `program`, or shares the one that another pipeline linked from the same source.
    pub(super) fn new(
        gpu: &Gpu,
        program: &Program,
        uniforms: &[Variable],
    ) -> Result<Rc<Self>, GpuError> {
        let names: Vec<_> = program
            .uniforms
            .iter()
            .map(|&i| &uniforms[i].name)
            .collect();
        let key = format!("{names:?}{:?}", stages(gpu, program));
        let mut cache = gpu.0.programs.borrow_mut();
        cache.retain(|_, linked| linked.strong_count() > 0);
        let shared = cache.get(&key).and_then(Weak::upgrade);
        if let Some(linked) = shared.and_then(|linked| linked.downcast().ok()) {
            return Ok(linked);
        }

        let object = link(gpu, program)?;
        let gl = gpu.gl();
        // SAFETY: the context is current and owns the program, which is linked.
        let locate = |name: String| unsafe { gl.get_uniform_location(object.handle, &name) };
        // SAFETY: as above, and each location is the program's own.
        unsafe {
            gl.use_program(Some(object.handle));
            for unit in 0..program.units {
                gl.uniform_1_i32(locate(format!("image{unit}")).as_ref(), unit as i32);
            }
            gl.use_program(None);
        }
        let uniforms = names.iter().map(|name| locate(format!("u_{name}")));
        let uniforms = uniforms.map(|place| (place, Cell::new(None))).collect();
        let layer_pass = locate(LAYER_PASS.into());
        let linked = Rc::new(Self {
            object,
            uniforms,
            layer_pass,
        });
        cache.insert(key, Rc::downgrade(&linked) as Weak<dyn Any>);
        Ok(linked)
    }

    /// Says which emission is drawn next, and onto which layer. The program must be in use.
    pub(super) fn set_layer_pass(&self, gl: &glow::Context, emission: i32, layer: i32) {
        if let Some(location) = &self.layer_pass {
            // SAFETY: the context is current, and the location is the program's own.
            unsafe { gl.uniform_2_i32(Some(location), emission, layer) };
        }
    }

    /// Sets the program's uniform `index`, unless it has that value. The program must be in use.
    pub(super) fn upload(&self, gl: &glow::Context, index: usize, value: Value) {
        let (location, current) = &self.uniforms[index];
        if current.replace(Some(value)) == Some(value) {
            return;
        }
        let at = location.as_ref();
        let words = value.words();
        let floats = bytemuck::cast_slice(words);
        let ints = bytemuck::cast_slice(words);
        // SAFETY: the context is current, and each slice holds exactly one value of its type.
        unsafe {
            match value.ty {
                Type::Void => {}
                Type::Bool | Type::Int => gl.uniform_1_i32_slice(at, ints),
                Type::IVec2 => gl.uniform_2_i32_slice(at, ints),
                Type::IVec3 => gl.uniform_3_i32_slice(at, ints),
                Type::IVec4 => gl.uniform_4_i32_slice(at, ints),
                Type::Uint => gl.uniform_1_u32_slice(at, words),
                Type::Float => gl.uniform_1_f32_slice(at, floats),
                Type::Vec2 => gl.uniform_2_f32_slice(at, floats),
                Type::Vec3 => gl.uniform_3_f32_slice(at, floats),
                Type::Vec4 => gl.uniform_4_f32_slice(at, floats),
                Type::Mat2 => gl.uniform_matrix_2_f32_slice(at, false, floats),
                Type::Mat3 => gl.uniform_matrix_3_f32_slice(at, false, floats),
                Type::Mat4 => gl.uniform_matrix_4_f32_slice(at, false, floats),
            }
        }
    }
}

/// The shaders that `gpu` takes for `program`, each after its stage.
pub(super) fn stages<'a>(gpu: &Gpu, program: &'a Program) -> Vec<(u32, Cow<'a, str>)> {
    let kinds = [
        glow::VERTEX_SHADER,
        glow::FRAGMENT_SHADER,
        glow::GEOMETRY_SHADER,
    ]
    .into_iter();
    if gpu.is_es() {
        return kinds.zip(program.es_shaders().map(Cow::from)).collect();
    }
    let sources = [&program.vertex, &program.fragment].into_iter();
    kinds
        .zip(sources.chain(&program.geometry).map(Cow::from))
        .collect()
}

fn link(gpu: &Gpu, program: &Program) -> Result<Owned<glow::Program>, GpuError> {
    let object = gpu.create_program()?;
    let gl = gpu.gl();
    for (stage, source) in stages(gpu, program) {
        // OpenGL keeps a deleted shader for as long as it is attached to a program.
        let shader = gpu.create_shader(stage)?;
        // SAFETY: the context is current and owns both objects.
        unsafe {
            gl.shader_source(shader.handle, &source);
            gl.compile_shader(shader.handle);
            if !gl.get_shader_compile_status(shader.handle) {
                gpu.check_not_lost()?;
                return Err(GpuError::Shader(gl.get_shader_info_log(shader.handle)));
            }
            gl.attach_shader(object.handle, shader.handle);
        }
    }
    // SAFETY: the context is current and owns the program.
    unsafe {
        gl.link_program(object.handle);
        if !gl.get_program_link_status(object.handle) {
            gpu.check_not_lost()?;
            return Err(GpuError::Shader(gl.get_program_info_log(object.handle)));
        }
    }
    Ok(object)
}
