//! Tests of Tidewheel's public API.
