//! The table of results, in Markdown, printed a row at a time.

/// Prints the head of the table of comparisons.
pub fn head() {
    println!("| workload | ours | peer | speed-up | target | against |");
    println!("|---|---|---|---|---|---|");
}

/// Prints one comparison. Times are seconds a step, and `target` is the speed-up to reach.
pub fn row(workload: &str, ours: f64, peer: f64, target: f64, peer_name: &str) {
    let speed_up = peer / ours;
    let note = missed(speed_up < target);
    comparison(workload, ours, peer, &format!("{target}{note}"), peer_name);
}

/// Prints a comparison that has no speed-up to reach.
pub fn row_without_target(workload: &str, ours: f64, peer: f64, peer_name: &str) {
    comparison(workload, ours, peer, "none", peer_name);
}

fn comparison(workload: &str, ours: f64, peer: f64, target: &str, peer_name: &str) {
    let speed_up = peer / ours;
    let decimals = if speed_up < 0.1 { 3 } else { 2 };
    let ours = micros(ours);
    let peer = micros(peer);
    println!("| {workload} | {ours} | {peer} | {speed_up:.decimals$} | {target} | {peer_name} |");
}

/// Prints the head of a table of multiples, after an empty line.
pub fn multiples_head(title: &str, base: &str, time: &str) {
    println!("\n| {title} | {base} | {time} | multiple | limit |");
    println!("|---|---|---|---|---|");
}

/// Prints `time` as a multiple of `base`, which should be at most `limit`. Both are seconds.
pub fn multiple(name: &str, base: f64, time: f64, limit: f64) {
    let multiple = time / base;
    let note = missed(multiple > limit);
    let base = micros(base);
    let time = micros(time);
    println!("| {name} | {base} | {time} | {multiple:.1} | {limit}{note} |");
}

/// A time in seconds, as microseconds.
pub fn micros(seconds: f64) -> String {
    format!("{:.2} µs", seconds * 1e6)
}

/// What follows a target in the table.
pub fn missed(missed: bool) -> &'static str {
    if missed { " (missed)" } else { "" }
}
