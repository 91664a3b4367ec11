//! From winit's events to a game's input.

use winit::event::{ElementState, MouseScrollDelta, WindowEvent};
use winit::keyboard::{KeyCode, PhysicalKey};

use crate::event::{Button, Input, Key, MouseButton, for_each_key};

/// How many points of a touchpad's scrolling count as one notch of a wheel. A browser gives a
/// wheel's turns in points too, and about this many for each notch.
const POINTS_PER_NOTCH: f32 = if cfg!(target_family = "wasm") {
    100.0
} else {
    40.0
};

/// The input that a window's event amounts to, if any, with `scale` pixels to a point.
pub(super) fn input_of(event: &WindowEvent, scale: f64) -> Option<Input> {
    Some(match *event {
        // X11 and Windows make up a press for each key that is down as the window gains focus,
        // such as the Tab of Alt+Tab.
        WindowEvent::KeyboardInput {
            ref event,
            is_synthetic: false,
            ..
        } if !event.repeat => change(key(event.physical_key)?.into(), event.state),
        WindowEvent::MouseInput { state, button, .. } => change(mouse(button)?.into(), state),
        WindowEvent::CursorMoved { position, .. } => Input::Pointer(position.into()),
        WindowEvent::MouseWheel { delta, .. } => Input::Wheel(match delta {
            MouseScrollDelta::LineDelta(_, notches) => notches,
            MouseScrollDelta::PixelDelta(pixels) => {
                pixels.to_logical::<f32>(scale).y / POINTS_PER_NOTCH
            }
        }),
        WindowEvent::Resized(size) => Input::Size(size.into()),
        WindowEvent::ScaleFactorChanged { scale_factor, .. } => Input::Scale(scale_factor as f32),
        WindowEvent::Focused(focused) => Input::Focus(focused),
        _ => return None,
    })
}

fn change(button: Button, state: ElementState) -> Input {
    match state {
        ElementState::Pressed => Input::Press(button),
        ElementState::Released => Input::Release(button),
    }
}

fn key(key: PhysicalKey) -> Option<Key> {
    macro_rules! translate {
        ($($ours:ident $winit:ident),*) => {
            match key {
                $(PhysicalKey::Code(KeyCode::$winit) => Some(Key::$ours),)*
                _ => None,
            }
        };
    }
    for_each_key!(translate)
}

fn mouse(button: winit::event::MouseButton) -> Option<MouseButton> {
    use winit::event::MouseButton as Winit;
    Some(match button {
        Winit::Left => MouseButton::Left,
        Winit::Right => MouseButton::Right,
        Winit::Middle => MouseButton::Middle,
        Winit::Back => MouseButton::Back,
        Winit::Forward => MouseButton::Forward,
        Winit::Other(_) => return None,
    })
}

/// The input that tells a game its window's size and scale.
pub(super) fn shape_of(window: &winit::window::Window) -> impl Iterator<Item = Input> + use<> {
    let size = window.inner_size().into();
    let scale = window.scale_factor() as f32;
    [Input::Size(size), Input::Scale(scale)].into_iter()
}
