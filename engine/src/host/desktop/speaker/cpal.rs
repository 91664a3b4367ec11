//! The system's default sound device, through cpal.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{DeviceId, ErrorKind};

use super::connection::{Silence, Stream};
use crate::audio::Output;

struct Device {
    _stream: cpal::Stream,
    id: Option<DeviceId>,
    is_lost: Arc<AtomicBool>,
}

pub(super) fn open(output: &Output) -> Result<Box<dyn Stream>, Silence> {
    let device = cpal::default_host().default_output_device();
    let missing = || Silence::ForNow("there is no audio device: connect one".to_owned());
    let device = device.ok_or_else(missing)?;
    match start(&device, output.clone()) {
        Ok(device) => Ok(Box::new(device)),
        Err(cause) => Err(Silence::ForNow(format!(
            "the audio device cannot be opened ({cause}): choose another in the system's settings"
        ))),
    }
}

fn start(device: &cpal::Device, output: Output) -> Result<Device, cpal::Error> {
    let config = device.default_output_config()?.config();
    output.set_sample_rate(config.sample_rate);
    let is_lost = Arc::new(AtomicBool::new(false));
    let lost = is_lost.clone();
    let on_error = move |error: cpal::Error| {
        if let ErrorKind::DeviceNotAvailable | ErrorKind::StreamInvalidated = error.kind() {
            lost.store(true, Ordering::Relaxed);
        }
    };
    let fill = move |samples: &mut [f32], _: &_| output.fill(samples, config.channels);
    let stream = device.build_output_stream(config, fill, on_error, None)?;
    stream.play()?;
    Ok(Device {
        _stream: stream,
        id: device.id().ok(),
        is_lost,
    })
}

impl Stream for Device {
    fn is_current(&self) -> bool {
        // On macOS a stream follows the default by itself, and asking makes it crackle.
        let is_default = || {
            let default = cpal::default_host().default_output_device();
            default.and_then(|it| it.id().ok()) == self.id
        };
        !self.is_lost.load(Ordering::Relaxed) && (cfg!(target_os = "macos") || is_default())
    }
}
