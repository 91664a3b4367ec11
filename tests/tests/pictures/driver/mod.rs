//! What the renderer asks of the driver, and what it does when the driver has too little.

mod extensions;
mod limits;
mod spy;
mod stalls;
mod window;
