//! Streams of events, as the kernel's drivers make them, read by all but the scanner.

mod desk;
mod layouts;
mod mappings;
mod models;
mod reading;
