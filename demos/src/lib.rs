//! Tidewheel's demos.
