//! An OpenGL renderer whose pipelines are composable, typed values.
