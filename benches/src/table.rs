//! The table of results, in Markdown, printed a row at a time.

/// Prints the head of the table of comparisons.
pub fn head() {
    println!("| workload | ours | peer | speed-up | target | against |");
    println!("|---|---|---|---|---|---|");
}

/// Prints one comparison. Times are seconds a step, and `target` is the speed-up to reach.
pub fn row(workload: &str, ours: f64, peer: f64, target: f64, peer_name: &str) {
    let speed_up = peer / ours;
    let (ours, peer, note) = (micros(ours), micros(peer), missed(speed_up < target));
    println!("| {workload} | {ours} | {peer} | {speed_up:.2} | {target}{note} | {peer_name} |");
}

/// A time in seconds, as microseconds.
pub fn micros(seconds: f64) -> String {
    format!("{:.2} µs", seconds * 1e6)
}

/// What follows a target in the table.
pub fn missed(missed: bool) -> &'static str {
    if missed { " (missed)" } else { "" }
}
