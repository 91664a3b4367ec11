//! What all parts of the HUD have in common.

/// Defines attributes of a widget's handle, each as `name: Type, check, |it| it.field;`.
///
/// A write of the value that is already there changes nothing, so a steady driver causes no layout.
macro_rules! widget_attributes {
    ($($(#[$doc:meta])* $name:ident: $T:ty, $check:expr, |$it:ident| $field:expr;)*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub fn $name(self) -> tidewheel_frp::Attr<Self, $T> {
            tidewheel_frp::Attr::new(
                self,
                stringify!($name),
                |world, id| HudState::widget(world, id.0).map(|$it| Clone::clone(&$field)),
                |world, id, value: $T| {
                    if HudState::widget(world, id.0).is_some_and(|$it| $field != value) {
                        $check(stringify!($name), &value)?;
                        let $it = &mut world.get_or_default::<HudState>().edit().all[id.0];
                        $field = value;
                    }
                    Ok(())
                },
            )
        }
    )*};
}

/// Makes `$Description`, which wraps a [`Widget`], something that can be made into an `$Id`, and
/// gives both what all parts of the HUD have.
macro_rules! widget {
    ($Description:ident => $Id:ident) => {
        impl $Description {
            /// Puts it at an [`Anchor`](crate::Anchor), or in a panel. At first it is at the centre.
            #[must_use]
            pub fn at(mut self, anchor: impl Into<crate::Anchor>) -> Self {
                self.0.anchor = anchor.into();
                self
            }
        }

        impl tidewheel_frp::Make for $Description {
            type Object = $Id;

            fn make(self, g: &tidewheel_frp::SignalGen<'_>) -> Result<$Id, tidewheel_frp::Refusal> {
                HudState::add(g, self.0).map($Id)
            }
        }

        impl $Id {
            /// Where it is.
            #[track_caller]
            pub fn anchor(self) -> tidewheel_frp::Attr<Self, crate::Anchor> {
                tidewheel_frp::Attr::new(
                    self,
                    "anchor",
                    |world, id| Some(HudState::widget(world, id.0)?.anchor),
                    |world, id, anchor| {
                        if id.anchor().get(world).is_some_and(|old| old != anchor) {
                            super::widget::place("anchor", &anchor)?;
                            HudState::set_anchor(world, id.0, anchor);
                        }
                        Ok(())
                    },
                )
            }

            widget_attributes! {
                /// The points by which it is moved right and down from there. Its neighbours stay.
                offset: nalgebra::Vector2<f32>, check::finite, |it| it.offset;
                /// Whether it is shown. While it is not, it takes no room and no clicks.
                visible: bool, check::any, |it| it.visible;
                /// From 0 to 1, for fading it with all that is in it.
                opacity: f32, check::share, |it| it.opacity;
                /// It lies over all of a lower layer, and older things of its own. The default is 0.
                /// What is in a panel keeps to that panel's.
                layer: i32, check::any, |it| it.layer;
                /// Its least width, in points.
                width: f32, check::amount, |it| it.least.x;
                /// Its least height, in points.
                height: f32, check::amount, |it| it.least.y;
                /// The radius of its corners, in points.
                radius: f32, check::amount, |it| it.radius;
            }

            /// The pixels that it covered when the last tick ended, if it was shown.
            pub fn bounds(
                self,
            ) -> tidewheel_frp::expr::Observe<
                impl Fn(&tidewheel_frp::World) -> Option<tidewheel_render::Rect> + Copy,
            > {
                tidewheel_frp::observe(move |world| world.get::<HudState>()?.bounds(self.0))
            }
        }
    };
}

pub(super) use {widget, widget_attributes};
