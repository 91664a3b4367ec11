//! A GPU that counts the questions it is asked, and can pretend to be a smaller one.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char, c_void};
use std::mem::transmute;

use tidewheel::Offscreen;
use tidewheel_render::Gpu;

const OUT_OF_MEMORY: u32 = 0x0505;
const MAX_SHADER_STORAGE_BLOCK_SIZE: u32 = 0x90DE;
const RTLD_NOW: i32 = 2;

/// An image that the driver is asked to find room for.
pub(super) struct Request {
    pub(super) format: u32,
    /// Of one layer or face, with each sample counted.
    pub(super) texels: i32,
}

/// How the GPU falls short.
#[derive(Clone, Copy)]
pub(super) struct Shortage {
    pub(super) storage_bytes: i32,
    pub(super) refuses: fn(&Request) -> bool,
    /// Extensions that it does not list.
    pub(super) hidden: &'static [&'static CStr],
}

impl Shortage {
    pub(super) const NONE: Self = Self {
        storage_bytes: i32::MAX,
        refuses: |_| false,
        hidden: &[],
    };
}

thread_local! {
    static SHORTAGE: Cell<Shortage> = const { Cell::new(Shortage::NONE) };
    static HAS_REFUSED: Cell<bool> = const { Cell::new(false) };
    static WINDOW: Cell<u32> = const { Cell::new(0) };
    static QUESTIONS: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
}

unsafe extern "C" {
    fn dlopen(file: *const c_char, flags: i32) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *const c_void;
}

/// The names of the functions that have waited for an answer since the last call.
pub(super) fn take_questions() -> Vec<&'static str> {
    QUESTIONS.take()
}

pub(super) fn gpu(shortage: Shortage) -> Gpu {
    spy_on(Offscreen::new().unwrap(), shortage)
}

pub(super) fn es_gpu(shortage: Shortage) -> Gpu {
    spy_on(Offscreen::es().unwrap(), shortage)
}

/// Makes a framebuffer stand in for the window's, which an offscreen context lacks.
pub(super) fn set_window(framebuffer: glow::Framebuffer) {
    WINDOW.set(framebuffer.0.get());
}

fn spy_on(offscreen: Offscreen, shortage: Shortage) -> Gpu {
    SHORTAGE.set(shortage);
    WINDOW.set(0);
    // SAFETY: the borrow of the context is dropped at once.
    let make_current = move || _ = unsafe { offscreen.gpu().glow() };
    let loader = |name: &CStr| match name.to_bytes() {
        b"glGetError" => get_error as *const c_void,
        b"glGetIntegerv" => get_integer as *const c_void,
        b"glTexImage2D" => image_2d as *const c_void,
        b"glTexImage3D" => image_3d as *const c_void,
        b"glTexImage2DMultisample" => image_multisample as *const c_void,
        b"glRenderbufferStorageMultisample" => renderbuffer as *const c_void,
        b"glGetStringi" => get_extension as *const c_void,
        b"glBindFramebuffer" => bind_framebuffer as *const c_void,
        _ => real(name),
    };
    // SAFETY: each function is the context's own, or has its signature and calls it.
    unsafe { Gpu::with_context(loader, make_current) }.unwrap()
}

fn real(name: &CStr) -> *const c_void {
    type Loader = unsafe extern "C" fn(*const c_char) -> *const c_void;
    // SAFETY: an `Offscreen` has loaded this library, which has this function with this signature.
    unsafe {
        let egl = dlopen(c"libEGL.so.1".as_ptr(), RTLD_NOW);
        transmute::<*const c_void, Loader>(dlsym(egl, c"eglGetProcAddress".as_ptr()))(name.as_ptr())
    }
}

/// Defines a function that calls OpenGL's own, and then hands its result to the code given.
macro_rules! wrap {
    ($name:ident = $real:literal ($($arg:ident: $ty:ty),*) -> $output:ty, $after:expr) => {
        unsafe extern "system" fn $name($($arg: $ty),*) -> $output {
            type Real = unsafe extern "system" fn($($ty),*) -> $output;
            // SAFETY: that is the function's signature, and the caller vouches for the arguments.
            $after(unsafe { transmute::<*const c_void, Real>(real($real))($($arg),*) })
        }
    };
}

wrap!(get_error = c"glGetError"() -> u32, |code| {
    QUESTIONS.with_borrow_mut(|all| all.push("glGetError"));
    if HAS_REFUSED.take() { OUT_OF_MEMORY } else { code }
});

wrap!(get_integer = c"glGetIntegerv"(parameter: u32, answer: *mut i32) -> (), |()| {
    QUESTIONS.with_borrow_mut(|all| all.push("glGetIntegerv"));
    if parameter == MAX_SHADER_STORAGE_BLOCK_SIZE {
        // SAFETY: the driver has just written one integer there.
        unsafe { *answer = SHORTAGE.get().storage_bytes.min(*answer) };
    }
});

wrap!(image_2d = c"glTexImage2D"(
    target: u32, level: i32, format: u32, width: i32, height: i32,
    border: i32, channels: u32, component: u32, data: *const c_void
) -> (), |()| request(format, width * height));

wrap!(image_3d = c"glTexImage3D"(
    target: u32, level: i32, format: u32, width: i32, height: i32, layers: i32,
    border: i32, channels: u32, component: u32, data: *const c_void
) -> (), |()| request(format, width * height));

wrap!(image_multisample = c"glTexImage2DMultisample"(
    target: u32, samples: i32, format: u32, width: i32, height: i32, fixed: u8
) -> (), |()| request(format, width * height * samples));

wrap!(renderbuffer = c"glRenderbufferStorageMultisample"(
    target: u32, samples: i32, format: u32, width: i32, height: i32
) -> (), |()| request(format, width * height * samples));

wrap!(get_extension = c"glGetStringi"(list: u32, index: u32) -> *const c_char, |name| {
    // SAFETY: the driver has just returned a static C string.
    let is_hidden = SHORTAGE.get().hidden.contains(&unsafe { CStr::from_ptr(name) });
    if is_hidden { c"GL_hidden".as_ptr() } else { name }
});

wrap!(bind_as_asked = c"glBindFramebuffer"(side: u32, framebuffer: u32) -> (), |()| ());

unsafe extern "system" fn bind_framebuffer(side: u32, asked: u32) {
    let framebuffer = if asked == 0 { WINDOW.get() } else { asked };
    // SAFETY: it is the caller's framebuffer, or one that the test made in this context.
    unsafe { bind_as_asked(side, framebuffer) };
}

fn request(format: u32, texels: i32) {
    if (SHORTAGE.get().refuses)(&Request { format, texels }) {
        HAS_REFUSED.set(true);
    }
}
