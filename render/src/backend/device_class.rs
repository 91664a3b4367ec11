//! Guesses a device's power from its name, which is all that OpenGL and browsers tell of it.

/// Roughly how much a device can draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DeviceClass {
    /// The CPU draws.
    Software,
    /// It shares the CPU's memory, as in most laptops and every phone.
    Integrated,
    /// A card of its own, or as strong as one.
    Discrete,
}

const SOFTWARE: &[&str] = &[
    "llvmpipe",
    "softpipe",
    "swiftshader",
    "software",
    "basic render",
];

/// The GPUs of phones and small boards, and what a browser that hides the device calls it.
const SMALL: &[&str] = &[
    "adreno",
    "immortalis",
    "maleoon",
    "mali",
    "mozilla",
    "powervr",
    "tegra",
    "v3d",
    "videocore",
    "vivante",
    "webkit",
    "xclipse",
];

impl DeviceClass {
    pub(super) fn of(name: &str) -> Self {
        let name = name.to_lowercase().replace("(tm)", " ").replace("(r)", " ");
        if SOFTWARE.iter().any(|sign| name.contains(sign)) {
            return Self::Software;
        }
        let words = name.split(|it: char| !it.is_ascii_alphanumeric());
        let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
        if is_integrated(&words) {
            Self::Integrated
        } else {
            Self::Discrete
        }
    }
}

fn is_integrated(words: &[&str]) -> bool {
    let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
    let after = |word| {
        let pair = words.windows(2).find(|pair| pair[0] == word);
        pair.map_or("", |pair| pair[1])
    };
    if has(SMALL) {
        true
    } else if has(&["intel"]) {
        // The cards are the Arc A770, B580, Pro and so on.
        !after("arc").starts_with(['a', 'b', 'p'])
    } else if has(&["radeon"]) {
        // A processor's is just "Graphics", a "Vega 8", or a number such as "780M".
        let model = after("radeon");
        let is_numbered = model.len() == 4 && model.ends_with('m');
        let is_small_vega = after("vega").parse().is_ok_and(|units: u32| units <= 11);
        model == "graphics"
            || is_numbered
            || is_small_vega
            || has(&["r5", "r7"]) && has(&["graphics"])
    } else if has(&["apple"]) {
        !has(&["pro", "max", "ultra", "nvidia"])
    } else {
        // Mesa gives some of AMD's only by their code names.
        has(&["raven", "raven2", "renoir", "rembrandt", "vangogh"])
    }
}

#[cfg(test)]
mod tests {
    use super::DeviceClass;

    #[track_caller]
    fn check(class: DeviceClass, names: &[&str]) {
        for name in names {
            assert_eq!(DeviceClass::of(name), class, "{name}");
        }
    }

    #[test]
    fn software_renderers_are_known_through_a_browser_too() {
        let names = [
            "llvmpipe (LLVM 15.0.6, 256 bits)",
            "ANGLE (Google, Vulkan 1.3.0 (SwiftShader Device (Subzero) (0x0000C0DE)), SwiftShader driver)",
            "ANGLE (Microsoft, Microsoft Basic Render Driver Direct3D11 vs_5_0 ps_5_0, D3D11)",
            "Apple Software Renderer",
        ];
        check(DeviceClass::Software, &names);
    }

    #[test]
    fn laptops_phones_and_hidden_devices_are_integrated() {
        let names = [
            "Mesa Intel(R) UHD Graphics 620 (KBL GT2)",
            "ANGLE (Intel, Intel(R) Iris(R) Xe Graphics (0x00009A49) Direct3D11 vs_5_0 ps_5_0, D3D11)",
            "Intel(R) Arc(TM) Graphics",
            "Intel(R) Arc(TM) 140V GPU (16GB)",
            "ANGLE (AMD, AMD Radeon(TM) Graphics (0x00001638) Direct3D11 vs_5_0 ps_5_0, D3D11)",
            "AMD Radeon(TM) RX Vega 10 Graphics",
            "AMD Radeon 780M (radeonsi, phoenix, LLVM 18.1.8, DRM 3.57)",
            "AMD Custom GPU 0405 (vangogh, LLVM 15.0.7, DRM 3.52)",
            "ANGLE (Apple, ANGLE Metal Renderer: Apple M1, Unspecified Version)",
            "Apple GPU",
            "ANGLE (Qualcomm, Adreno (TM) 640, OpenGL ES 3.2)",
            "Mali-G78",
            "PowerVR Rogue GE8320",
            "NVIDIA Tegra X1",
            "V3D 4.2",
            "WebKit WebGL",
        ];
        check(DeviceClass::Integrated, &names);
    }

    #[test]
    fn cards_and_unknown_devices_are_discrete() {
        let names = [
            "NVIDIA GeForce RTX 3060/PCIe/SSE2",
            "ANGLE (NVIDIA, NVIDIA GeForce GTX 1060 6GB Direct3D11 vs_5_0 ps_5_0, D3D11)",
            "AMD Radeon RX 6800M (radeonsi, navi22, LLVM 15.0.7, DRM 3.49)",
            "Radeon RX Vega 64",
            "ANGLE (Intel, Intel(R) Arc(TM) A770 Graphics Direct3D11 vs_5_0 ps_5_0, D3D11)",
            "ANGLE (Apple, ANGLE Metal Renderer: Apple M2 Max, Unspecified Version)",
            "Something New",
        ];
        check(DeviceClass::Discrete, &names);
    }
}
