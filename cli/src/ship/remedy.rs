//! What to do about a compiler that cannot build for a platform.

pub(super) fn unknown_target(triple: &str) -> String {
    format!(
        "the compiler knows no target `{triple}`. Windows is x86_64-pc-windows-gnu, \
         and this lists the rest:\n    rustc --print target-list"
    )
}

/// Explains what the compiler said of an empty program.
pub(super) fn for_complaint(complaint: &str, triple: &str) -> String {
    if complaint.contains("E0463") {
        return format!(
            "Rust's standard library for {triple} is not installed. Install it with:\n    \
             rustup target add {triple}"
        );
    }
    let failure = format!("even an empty program cannot be built for {triple}");
    if complaint.contains("linker `") || complaint.contains("linking with") {
        let first_line = complaint.lines().next().unwrap_or_default();
        let cause = first_line.trim_start_matches("error: ");
        format!("{failure}: {cause}.\n{}", linker(triple))
    } else {
        format!("{failure}:\n{complaint}")
    }
}

fn linker(triple: &str) -> String {
    let processor = triple.split('-').next().unwrap_or_default();
    if triple.ends_with("-windows-gnu") {
        let debian = processor.replace('_', "-");
        let fedora = if processor == "i686" { 32 } else { 64 };
        format!(
            "Install MinGW with one of:\n    \
             sudo apt install gcc-mingw-w64-{debian}\n    \
             sudo dnf install mingw{fedora}-gcc\n    \
             sudo pacman -S mingw-w64-gcc\n    \
             brew install mingw-w64"
        )
    } else if triple.ends_with("-windows-msvc") {
        "From another system, use --target x86_64-pc-windows-gnu. On Windows, install the C++ \
         workload of:\n    winget install Microsoft.VisualStudio.2022.BuildTools"
            .to_owned()
    } else if triple.ends_with("-darwin") {
        "Only a Mac has Apple's linker. Install it there with:\n    xcode-select --install"
            .to_owned()
    } else if triple.starts_with("wasm32") {
        "The linker is LLVM's, which rustup's compilers include. With another, install it:\n    \
         sudo apt install lld"
            .to_owned()
    } else {
        let debian = processor.replace('_', "-");
        let variable = triple.to_uppercase().replace('-', "_");
        format!(
            "Install a C compiler for that target, and name it. For Linux, on Debian or Ubuntu:\n    \
             sudo apt install gcc-{debian}-linux-gnu\n    \
             export CARGO_TARGET_{variable}_LINKER={processor}-linux-gnu-gcc"
        )
    }
}
