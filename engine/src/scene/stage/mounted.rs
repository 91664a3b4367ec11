//! The attributes that place a thing that is drawn.

/// Defines them for a handle whose thing has a `mount` and a flag `visible`.
macro_rules! mounted {
    () => {
        attributes! {
            /// The body that carries it, and to which its pose is relative. It is not drawn once
            /// that body has ended.
            parent: Option<BodyId>, any, |it| it.mount.parent, |it, body| it.mount.attach(body);
            /// Where it is and how it is turned.
            pose: Isometry3<f32>, finite, |it| it.mount.local;
            /// Its pose, for a jump: no frame shows the way there.
            teleport: Isometry3<f32>, finite, |it| it.mount.local, |it, pose| {
                it.mount.local = pose;
                it.mount.cut();
            };
            /// Where it is.
            position: Point3<f32>, finite,
                |it| it.mount.local.translation.vector.into(),
                |it, position| it.mount.local.translation = position.into();
            /// How it is turned.
            rotation: UnitQuaternion<f32>, finite, |it| it.mount.local.rotation;
            /// Whether it is drawn. It reappears where it is, and not on its way from where it was.
            visible: bool, any, |it| it.visible, |it, visible| {
                if !std::mem::replace(&mut it.visible, visible) {
                    it.mount.cut();
                }
            };
        }
    };
}

pub(crate) use mounted;
