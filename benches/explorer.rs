//! The real explorer in a 200×60 pseudo-terminal: from a key's write to the last byte of its frame.

#![allow(clippy::unwrap_used)]

#[path = "../tests/common/mod.rs"]
mod common;

use std::time::{Duration, Instant};

use common::pty::{Pty, command, size};
use common::{PROGRAM, cpu_ticks, process_status};

const INSTANCES: [&str; 3] = ["-N 2 -K 2 -M 4", "-N 10 -K 9 -M 18", "-N 2 -K 13 -M 26"];
const ROUNDS: usize = 3;
const MOVES: &str = "lllllhsSbBnjjk.t\rv";
const ASIDE: &str = "cj\rlj\rtc";
const CANCELLATION: &str = "clllllllllxlllxc";
const SIDE_BY_SIDE: &str = "ClljntClljntC";
const PICTURE: &str = "allllhbta";
const TOUR_STEPS: usize = 24;
/// From Rate back to Result, and through its list by rows, by pages and to both ends.
const RESULT: [&str; 12] =
    ["8", "h", "j", "j", "\x1b[6~", "\x1b[6~", "\x1b[F", "k", "\x1b[5~", "t", "\x1b[H", "j"];

fn press(pty: &mut Pty, keys: &str) -> Duration {
    let frames = pty.frames.len();
    let pressed = Instant::now();
    pty.send(keys).until("a frame", |pty| pty.frames.len() > frames);
    let latency = pty.frames[frames].saturating_duration_since(pressed);
    // Frames that show background results would be mistaken for the next key's.
    while pty.receive(Duration::from_millis(1)) {}
    latency
}

fn milliseconds(duration: Duration) -> f64 {
    duration.as_secs_f64() * 1000.0
}

fn main() {
    println!(
        "{:18} {:>6} {:>9} {:>9} {:>12} {:>12} {:>9} {:>10}",
        "instance",
        "keys",
        "p50 ms",
        "p99 ms",
        "p99 / first",
        "1st frame ms",
        "peak MB",
        "idle ticks"
    );
    let mut baseline = None;
    for instance in INSTANCES {
        let started = Instant::now();
        let mut pty = Pty::start(
            command(PROGRAM, &format!("{instance} --seed 1 --no-motion")),
            size(200, 60),
        );
        let first_frame = pty.shows("q quit").frames[0] - started;
        let mut latencies = Vec::new();
        for (stage, share) in (0..ROUNDS)
            .flat_map(|_| (2..=9).chain([0]))
            .flat_map(|stage| [0, 1, 25, 50, 75, 100].map(|share| (stage, share)))
        {
            latencies.push(press(&mut pty, &stage.to_string()));
            format!("g{share}%").chars().for_each(|key| _ = press(&mut pty, &key.to_string()));
            latencies.push(press(&mut pty, "\r"));
            let aside = match stage {
                2 | 3 | 6 => ASIDE,
                5 => CANCELLATION,
                _ => "",
            };
            latencies.extend(aside.chars().map(|key| press(&mut pty, &key.to_string())));
            latencies.extend(MOVES.chars().map(|key| press(&mut pty, &key.to_string())));
            press(&mut pty, "\x1b[27u");
            latencies.extend(PICTURE.chars().map(|key| press(&mut pty, &key.to_string())));
            latencies.extend(SIDE_BY_SIDE.chars().map(|key| press(&mut pty, &key.to_string())));
            // Enter starts an entry if a step has gone back into Setup. Escape, in its unambiguous form, ends it.
            press(&mut pty, "\x1b[27u");
        }
        for _ in 0..ROUNDS {
            latencies.extend(RESULT.iter().map(|keys| press(&mut pty, keys)));
        }
        let tour = std::iter::once("A").chain(["l"; TOUR_STEPS]);
        latencies.extend(tour.map(|key| press(&mut pty, key)));
        while pty.receive(Duration::from_millis(500)) {}
        let ticks = cpu_ticks(pty.process()).unwrap_or(0);
        std::thread::sleep(Duration::from_secs(2));
        let idle = cpu_ticks(pty.process()).unwrap_or(0) - ticks;
        latencies.sort();
        let [median, tail] =
            [50, 99].map(|percent| milliseconds(latencies[latencies.len() * percent / 100]));
        println!(
            "{instance:18} {:>6} {median:>9.2} {tail:>9.2} {:>12.2} {:>12.1} {:>9.1} {idle:>10}",
            latencies.len(),
            tail / *baseline.get_or_insert(tail),
            milliseconds(first_frame),
            process_status(pty.process(), "VmHWM").unwrap_or(0) as f64 * 1024.0 / 1e6,
        );
    }
}
