//! egui, between a window's events and its framebuffer.

use tidewheel_render::Gpu;
use winit::event::WindowEvent;
use winit::window::Window;

pub(super) struct Overlay {
    context: egui::Context,
    events: egui_winit::State,
    painter: egui_glow::Painter,
    _gpu: Gpu,
}

impl Overlay {
    pub(super) fn new(gpu: &Gpu, window: &Window) -> Result<Self, egui_glow::PainterError> {
        // SAFETY: the painter stays in this struct, which is bound to this thread by its `Gpu` and
        // drops that last.
        let gl = unsafe { gpu.glow() }.clone();
        let painter = egui_glow::Painter::new(gl, "", None, false)?;
        let context = egui::Context::default();
        context.set_theme(egui::Theme::Dark);
        let scale = window.scale_factor() as f32;
        let side = painter.max_texture_side();
        let root = egui::ViewportId::ROOT;
        let events =
            egui_winit::State::new(context.clone(), root, window, Some(scale), None, Some(side));
        Ok(Self {
            context,
            events,
            painter,
            _gpu: gpu.clone(),
        })
    }

    pub(super) fn take(&mut self, window: &Window, event: &WindowEvent) {
        // It is drawn anew in every frame, so it need not ask for one.
        let _ = self.events.on_window_event(window, event);
    }

    /// Whether the pointer is over a panel, or dragging something on one.
    pub(super) fn has_pointer(&self) -> bool {
        self.context.egui_wants_pointer_input()
    }

    /// Lays out the panels, and draws them over the frame.
    pub(super) fn draw(&mut self, window: &Window, panels: impl FnMut(&mut egui::Ui)) {
        let mut output = self
            .context
            .run_ui(self.events.take_egui_input(window), panels);
        self.events
            .handle_platform_output(window, output.platform_output);
        let size = window.inner_size().into();
        let scale = output.pixels_per_point;
        let triangles = self.context.tessellate(output.shapes, scale);
        self.painter
            .paint_and_update_textures(size, scale, &triangles, &mut output.textures_delta);
    }
}

impl Drop for Overlay {
    fn drop(&mut self) {
        self.painter.destroy();
    }
}
