use crate::pipeline::{Expr, Stage, Vec3, bundle};

bundle! {
    /// A sky whose colour depends only on height.
    #[non_exhaustive]
    pub struct Gradient {
        /// The colour along +y.
        pub zenith: Vec3,
        /// The colour all around.
        pub horizon: Vec3,
        /// The colour along -y.
        pub ground: Vec3,
    }
}

impl<S: Stage> Gradient<S> {
    /// A sky of these colours, from the top down.
    pub fn new(zenith: Expr<S, Vec3>, horizon: Expr<S, Vec3>, ground: Expr<S, Vec3>) -> Self {
        Self {
            zenith,
            horizon,
            ground,
        }
    }

    /// The colour along the unit vector `direction`.
    pub fn color(self, direction: Expr<S, Vec3>) -> Expr<S, Vec3> {
        let height = direction.y();
        let rise = height.max(0.0);
        let above = rise * 1.25 / (rise + 0.25);
        // Just below the horizon the ground is far away, and haze gives it the horizon's colour.
        let below = (-height).smoothstep(0.1, 0.8);
        // Mixed as plain light, a pale horizon would turn the lower sky lilac.
        let [zenith, horizon, ground] = [self.zenith, self.horizon, self.ground].map(Expr::sqrt);
        horizon.mix(zenith, above).mix(ground, below).squared()
    }

    /// Roughly the average colour that a surface with the unit `normal` is lit by.
    pub fn average(self, normal: Expr<S, Vec3>) -> Expr<S, Vec3> {
        let pole = self.ground.mix(self.zenith, normal.y() * 0.5 + 0.5);
        pole.mix(self.horizon, 0.5)
    }
}
