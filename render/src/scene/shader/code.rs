//! A shader's closures, and what a trial compilation shows of them.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use super::error::ShaderError;
use crate::graph::with_prefix;
use crate::ir::{Plan, Type};

/// Closures that write the same shaders are equal, so making one anew links nothing.
pub(crate) struct Code<Stages>(Arc<Described<Stages>>);

pub(crate) struct Described<Stages> {
    pub(super) stages: Stages,
    /// A hash of what the stages compile to. It is 0 during the trial.
    pub(crate) id: u64,
    pub(crate) uniforms: Vec<(String, Type)>,
    pub(crate) textures: Vec<String>,
    /// Whether the trial drew from a slot.
    pub(crate) draws_objects: bool,
}

impl<Stages> Described<Stages> {
    /// What the shader's names start with in a pipeline.
    pub(crate) fn prefix(&self) -> String {
        format!("own{:x}_", self.id)
    }

    /// Calls a closure of the user's, so that what it declares gets the prefix.
    pub(super) fn run<T>(&self, call: impl FnOnce(&Stages) -> T) -> T {
        with_prefix(self.prefix(), || call(&self.stages))
    }
}

impl<Stages> Code<Stages> {
    /// `trial` must compile a plan that depends on all that the stages put out.
    pub(super) fn new(
        stages: Stages,
        trial: impl FnOnce(&Described<Stages>) -> Result<Plan, ShaderError>,
    ) -> (Self, Option<ShaderError>) {
        let mut code = Described {
            stages,
            id: 0,
            uniforms: Vec::new(),
            textures: Vec::new(),
            draws_objects: false,
        };
        let outcome = trial(&code).map(|plan| {
            let prefix = code.prefix();
            let own = |name: &String| name.strip_prefix(&prefix).map(String::from);
            let uniforms = plan.uniforms.iter();
            code.uniforms = Vec::from_iter(uniforms.filter_map(|u| Some((own(&u.name)?, u.ty))));
            code.textures = plan.inputs.iter().filter_map(|i| own(&i.name)).collect();
            code.draws_objects = !plan.slots.is_empty();
            let mut hasher = DefaultHasher::new();
            format!("{plan:?}").hash(&mut hasher);
            code.id = hasher.finish();
        });
        (Self(Arc::new(code)), outcome.err())
    }
}

impl<Stages> Deref for Code<Stages> {
    type Target = Described<Stages>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<Stages> Clone for Code<Stages> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<Stages> PartialEq for Code<Stages> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl<Stages> Hash for Code<Stages> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.id.hash(hasher);
    }
}
