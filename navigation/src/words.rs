//! The methods of `g`.

use tidewheel::prelude::*;

use crate::level::{DoorId, NavMeshId};
use crate::mesh::Path;

mod sealed {
    pub trait Sealed {}

    impl Sealed for tidewheel::frp::SignalGen<'_> {}
}

/// The methods of a [`SignalGen`] that find the way.
pub trait Navigating: sealed::Sealed {
    /// The way between two points, to draw, to measure or to follow by your own rules. It is found
    /// anew whenever either moves, or a door does. For a crowd, [`Agent`](crate::Agent)s are cheaper.
    fn path(
        &self,
        level: NavMeshId,
        from: impl SignalExpr<Value = Point3<f32>>,
        to: impl SignalExpr<Value = Point3<f32>>,
    ) -> Signal<Path>;

    /// The door in the [doorway](crate::Terrain::doorway) of that name. Drive its `open`.
    fn door(&self, level: NavMeshId, name: &str) -> DoorId;
}

impl Navigating for SignalGen<'_> {
    #[track_caller]
    fn path(
        &self,
        level: NavMeshId,
        from: impl SignalExpr<Value = Point3<f32>>,
        to: impl SignalExpr<Value = Point3<f32>>,
    ) -> Signal<Path> {
        let live = observe(move |world| level.find(world).cloned());
        self.scan(
            (None, Path::default()),
            (live, from, to),
            |(level, from, to), (asked, path)| {
                let question = level.as_ref().map(|level| (from, to, level.doors));
                if std::mem::replace(asked, question) != question {
                    *path = level
                        .map(|it| it.mesh.path(from, to, &it.doors))
                        .unwrap_or_default();
                }
                path.clone()
            },
        )
    }

    #[track_caller]
    fn door(&self, level: NavMeshId, name: &str) -> DoorId {
        self.accept(self.execute(|world| DoorId::named(world, level, name)))
    }
}
